/* share/doc/reference.md: every command and option, in Markdown. */
#include "cli/generate/generate.h"
#include "cli/help.h"

#include <string.h>

enum { PAGE_WIDTH = 100 };

/* The tables' texts mark code as Markdown does. In a table's cell even code must escape its bars.
 */
static void add_prose(Text *out, const char *text, bool in_cell) {
    for (bool code = false; *text; text++) {
        code ^= *text == '`';
        if ((in_cell && *text == '|') || (!code && strchr("*<\\", *text)))
            text_add_char(out, '\\');
        text_add_char(out, *text);
    }
}

static void add_paragraph(Text *out, const char *text) {
    Text escaped = {0};
    add_prose(&escaped, text, false);
    text_add_char(out, '\n');
    for (const char *line = text_string(&escaped), *rest; *line; line = rest) {
        int length = (int)glyphs_line(line, PAGE_WIDTH, true, &rest);
        bool like_list = strchr("-+", *line) && line[1] == ' ';
        text_printf(out, "%s%.*s\n", like_list ? "\\" : "", length, line);
    }
    text_free(&escaped);
}

static void add_command(Text *out, const Command *command) {
    char *usage = help_usage(command);
    text_printf(out, "\n### %s\n\n    %s\n", command->name ? command->name : "The explorer", usage);
    free(usage);
    add_paragraph(out, command->details);
    Text taken = {0};
    for (OptionKey key = 0; key < OPT_COUNT; key++)
        if (command_takes(command, key) && !(TAKES_ALWAYS >> key & 1))
            text_printf(&taken, "%s`--%s`", taken.count ? ", " : "Options: ", options[key].name);
    if (taken.count)
        add_paragraph(out, taken.items);
    text_free(&taken);
}

static void add_option(Text *out, int index) {
    Option option = option_at(index);
    char *help = option_sentence(&option);
    Text cell = {0};
    if (option.letter)
        text_printf(&cell, "`-%c`, ", option.letter);
    text_printf(&cell, "`--%s%s%s`", option.name, option.argument ? " " : "",
                option.argument ? option.argument : "");
    text_add(out, "| ");
    add_prose(out, cell.items, true);
    text_add(out, " | ");
    add_prose(out, help, true);
    text_add(out, option.more ? " " : "");
    add_prose(out, option.more ? option.more : "", true);
    text_add(out, " |\n");
    text_free(&cell);
    free(help);
}

void markdown_reference(Text *out) {
    text_add(out, "# Reference: commands and options\n");
    add_paragraph(out,
                  "[commands.md](commands.md) has examples, and says what a SOURCE is and what "
                  "`--json` prints. This page is made from the program's own tables by "
                  "`make -C build reference`, so it says what `--help` and `man actfeat` say.");
    text_add(out, "\n| command | what it does |\n|---|---|\n");
    for (const Command *const *command = commands + 1; *command; command++)
        text_printf(out, "| [`%s`](#%s) | %s |\n", (*command)->name, (*command)->name,
                    (*command)->summary);
    text_add(out, "\n## Commands\n");
    for (const Command *const *command = commands; *command; command++)
        add_command(out, *command);
    text_add(out, "\n## Options\n");
    for (OptionGroup group = 0; group < GROUP_COUNT; group++) {
        text_printf(out, "\n### %s\n", option_groups[group].heading);
        if (option_groups[group].introduction)
            add_paragraph(out, option_groups[group].introduction);
        text_add(out, "\n| option | meaning |\n|---|---|\n");
        for (int index = 0; index < ALL_OPTION_COUNT; index++)
            if (option_group(index) == group)
                add_option(out, index);
    }
}
