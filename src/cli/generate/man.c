#include "base/ascii.h"
#include "cli/generate/generate.h"

#include <string.h>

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
    char *help = option_help(commands[0], &option);
    if (help[strcspn(help, " ,")] != ',') /* "alpha, beta" are names */
        *help = ascii_upper(*help);
    add_roff(out, help);
    text_add(out, ".\n");
    free(help);
    if (option.more)
        add_line(out, option.more);
}

static void add_options(Text *out, const char *heading, OptionSet set) {
    text_printf(out, ".SS %s\n", heading);
    for (OptionKey key = 0; key < OPT_COUNT; key++) {
        if (!(set >> key & 1))
            continue;
        add_option(out, key);
        if (set != TAKES_ALWAYS)
            add_takers(out, key);
    }
}

void man_options(Text *out) {
    const OptionSet model = TAKES_MODEL | TAKES(STEPS);
    add_options(out, "The model", model);
    add_options(out, "Single commands and the explorer", ~(model | TAKES_ALWAYS));
    add_options(out, "Everywhere", TAKES_ALWAYS);
    text_add(out, ".SS Reading files\nThese go with \\fBimport\\fR and with any \\fISOURCE\\fR.\n"
                  "A stored dataset takes only the filters, from \\fB\\-\\-from\\fR on.\n");
    for (int index = OPT_COUNT; index < ALL_OPTION_COUNT; index++)
        add_option(out, index);
}

void man_presets(Text *out) {
    for (int i = 0; i < preset_count; i++) {
        text_add(out, ".TP 14\n");
        add_in_font(out, 'B', "", presets[i].name);
        text_add_char(out, '\n');
        add_line(out, presets[i].formula);
    }
}
