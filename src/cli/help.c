#include "cli/help.h"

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

static void add_option(Text *out, const Option *option) {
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
    add_wrapped(out, option->help, HELP_COLUMN);
}

static void add_options(Text *out, const char *heading, const Command *command, uint64_t set) {
    if (set & ~TAKES_IMPORT)
        text_printf(out, "\n%s:\n", heading);
    for (OptionKey key = 0; key < OPT_COUNT; key++) {
        Option option = options[key];
        if (key == OPT_AS && command->exports)
            option.help = "csv, mtx or graphml, whatever the extension";
        if (set >> key & 1)
            add_option(out, &option);
    }
}

static void add_commands(Text *out) {
    text_add(out, "\nCommands (each has its own --help):\n");
    for (const Command *const *command = commands + 1; *command; command++)
        text_printf(out, "  %-10s%s\n", (*command)->name, (*command)->summary);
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
    add_options(&out, "Options", command, command->options);
    if (command->options & TAKES_IMPORT && command->name) {
        text_add(&out, "\nReading files:\n");
        for (const ImportOption *row = import_option_table;
             row < import_option_table + READ_OPTION_COUNT; row++)
            add_option(&out,
                       &(Option){.name = row->name, .argument = row->argument, .help = row->help});
    }
    add_options(&out, "Everywhere", command, TAKES_ALWAYS);
    if (!command->name)
        text_add(&out,
                 "\n`actfeat import --help` lists the options for reading files; they go with any\n"
                 "SOURCE. The manual is `man actfeat`.\n");
    return text_take(&out);
}
