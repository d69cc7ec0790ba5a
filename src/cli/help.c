/* The text of --help. */
#include "cli/help.h"

#include "cli/choices.h"

#include <string.h>

enum { HELP_COLUMN = 26, HELP_WIDTH = 80 };

char *help_usage(const Command *command) {
    return format_string("actfeat%s%s%s%s", command->name ? " " : "",
                         command->name ? command->name : "", *command->usage ? " " : "",
                         command->usage);
}

/* Goes on from column `indent`. */
static void add_wrapped(Text *out, const char *text, int indent) {
    for (const char *rest; *text; text = rest) {
        text_add_bytes(out, text, glyphs_line(text, HELP_WIDTH - indent, true, &rest));
        text_printf(out, "\n%*s", *rest ? indent : 0, "");
    }
}

static void add_option(Text *out, const Command *command, const Option *option) {
    size_t start = out->count;
    if (option->letter)
        text_printf(out, "  -%c, --%s", option->letter, option->name);
    else
        text_printf(out, "  --%s", option->name);
    if (option->argument)
        text_printf(out, " %s", option->argument);
    int used = (int)(out->count - start);
    if (used + 2 > HELP_COLUMN) {
        text_add_char(out, '\n');
        used = 0;
    }
    text_printf(out, "%*s", HELP_COLUMN - used, "");
    char *help = option_help(command, option);
    add_wrapped(out, help, HELP_COLUMN);
    free(help);
}

/* Those of `set` that the command takes. */
static void add_options(Text *out, const char *heading, const Command *command, OptionSet set) {
    size_t start = out->count;
    for (int index = 0; index < ALL_OPTION_COUNT; index++) {
        if (!(set >> MIN(index, OPT_COUNT) & 1) || !command_takes(command, index))
            continue;
        if (out->count == start)
            text_printf(out, "\n%s:\n", heading);
        Option option = option_at(index);
        add_option(out, command, &option);
    }
}

static void add_commands(Text *out) {
    text_add(out, "\nCommands (each has its own --help):\n");
    for (const Command *const *command = commands + 1; *command; command++)
        text_printf(out, "  %-10s%s\n", (*command)->name, (*command)->summary);
}

static void add_common_options(Text *out) {
    Text line = {0};
    for (OptionKey key = 0; key < OPT_COUNT; key++)
        if (TAKES_ALWAYS >> key & 1 && key != OPT_HELP && key != OPT_VERSION)
            text_printf(&line, "%s--%s", line.count ? ", " : "Every command also takes ",
                        options[key].name);
    text_add(&line, "; see `actfeat --help`.");
    add_wrapped(out, line.items, 0);
    text_free(&line);
}

/* They are listed once, by the command whose job is to read files. */
static bool lists_reading_options(const Command *command) {
    return command->options & TAKES(APPEND);
}

char *help_text(const Command *command) {
    Text out = {0};
    char *usage = help_usage(command);
    text_printf(&out, "Usage: %s\n", usage);
    free(usage);
    if (!command->name)
        text_add(&out, "       actfeat COMMAND ...\n");
    text_add_char(&out, '\n');
    add_wrapped(&out, command->details, 0);
    if (!command->name)
        add_commands(&out);
    add_options(&out, "Options", command, ~(TAKES_ALWAYS | TAKES_IMPORT));
    if (lists_reading_options(command))
        add_options(&out, "Reading files, and filters", command, TAKES_IMPORT);
    else if (command->options & TAKES_IMPORT)
        text_add(&out,
                 "\n`actfeat import --help` lists the options for reading files, and the filters\n"
                 "such as --from and --where. They go with any SOURCE.\n");
    if (command->name) {
        text_add_char(&out, '\n');
        add_common_options(&out);
    } else {
        add_options(&out, "Everywhere", command, TAKES_ALWAYS);
        text_add(&out, "\nThe manual is `man actfeat`.\n");
    }
    return text_take(&out);
}
