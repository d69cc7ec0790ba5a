/* The parts of the manual page that come from the tables, in roff. */
#include "cli/generate/generate.h"

/* As roff, with `code` in bold. A blank line starts an indented paragraph. */
static void add_roff(Text *out, const char *text) {
    static const char *const escapes[128] = {
        ['-'] = "\\-", ['\\'] = "\\e", ['\''] = "\\(aq", ['^'] = "\\(ha", ['~'] = "\\(ti"};
    bool code = false;
    for (const char *at = text; *at; at++) {
        const char *escape = *at & 0x80 ? NULL : escapes[(unsigned char)*at];
        if (*at == '.' && (at == text || at[-1] == '\n'))
            text_add(out, "\\&");
        if (*at == '`') {
            code = !code;
            text_add(out, code ? "\\fB" : "\\fR");
        } else if (starts_with(at, "\n\n")) {
            text_add(out, "\n.IP");
        } else if (escape) {
            text_add(out, escape);
        } else {
            text_add_char(out, *at);
        }
    }
}

static void add_in_font(Text *out, char font, const char *prefix, const char *text) {
    text_printf(out, "\\f%c", font);
    add_roff(out, prefix);
    add_roff(out, text);
    text_add(out, "\\fR");
}

static void add_line(Text *out, const char *text) {
    add_roff(out, text);
    text_add_char(out, '\n');
}

void man_commands(Text *out) {
    for (const Command *const *command = commands + 1; *command; command++) {
        text_add(out, ".TP\n");
        add_in_font(out, 'B', "", (*command)->name);
        text_add(out, *(*command)->usage ? " " : "");
        add_line(out, (*command)->usage);
        add_line(out, (*command)->details);
    }
}

static void add_takers(Text *out, int index) {
    const char *before = "For ";
    for (const Command *const *command = commands; *command; command++) {
        if (command_takes(*command, index)) {
            text_printf(out, "%s%s", before, (*command)->name ? (*command)->name : "the explorer");
            before = ", ";
        }
    }
    text_add(out, *before == ',' ? ".\n" : "");
}

static void add_option(Text *out, int index) {
    Option option = option_at(index);
    text_add(out, ".TP\n");
    if (option.letter) {
        add_in_font(out, 'B', "-", (char[]){option.letter, '\0'});
        text_add(out, ", ");
    }
    add_in_font(out, 'B', "--", option.name);
    if (option.argument)
        add_in_font(out, 'I', " ", option.argument);
    text_add_char(out, '\n');
    char *help = option_sentence(&option);
    add_line(out, help);
    free(help);
    if (option.more)
        add_line(out, option.more);
}

void man_options(Text *out) {
    for (OptionGroup group = 0; group < GROUP_COUNT; group++) {
        text_printf(out, ".SS %s\n", option_groups[group].heading);
        if (option_groups[group].introduction)
            add_line(out, option_groups[group].introduction);
        for (int index = 0; index < ALL_OPTION_COUNT; index++) {
            if (option_group(index) != group)
                continue;
            add_option(out, index);
            if (group < GROUP_ALWAYS)
                add_takers(out, index);
        }
    }
}

void man_presets(Text *out) {
    for (int i = 0; i < preset_count; i++) {
        text_add(out, ".TP 14\n");
        add_in_font(out, 'B', "", presets[i].name);
        text_add_char(out, '\n');
        add_line(out, presets[i].formula);
    }
}
