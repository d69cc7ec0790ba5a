/* The lists for _describe and _arguments in share/completions/_actfeat.in. */
#include "cli/generate/generate.h"

#include <string.h>

/* Within single quotes, with a backslash before each of `special`. */
static void add_quoted(Text *out, const char *text, const char *special) {
    for (; *text; text++) {
        if (strchr(special, *text))
            text_add_char(out, '\\');
        if (*text == '\'')
            text_add(out, "'\\''");
        else if (*text != '`')
            text_add_char(out, *text);
    }
}

static void add_action(Text *out, Values values, const char *argument) {
    char *words = values_join(values, argument, " ");
    if (*words)
        text_printf(out, ":(%s)", words);
    else
        text_add(out, values == VALUES_FILES      ? ":_files"
                      : values == VALUES_SETTINGS ? ":_actfeat_names settings"
                      : values == VALUES_DATASETS ? ":_actfeat_names list"
                      : values == VALUES_SOURCES  ? ":_actfeat_sources"
                                                  : ": ");
    free(words);
}

void zsh_commands(Text *out) {
    for (const Command *const *command = commands + 1; *command; command++) {
        text_printf(out, "        '%s:", (*command)->name);
        add_quoted(out, (*command)->summary, "");
        text_add(out, "'\n");
    }
}

static void add_option(Text *out, const Command *command, const Option *option, bool by_letter) {
    bool repeats = option->values == VALUES_PRESETS && command->several_schemes;
    text_printf(out, "        '%s", repeats ? "*" : "");
    if (by_letter)
        text_printf(out, "-%c%s[", option->letter, option->argument ? "+" : "");
    else
        text_printf(out, "--%s%s[", option->name, option->argument ? "=" : "");
    add_quoted(out, option->help, "[]\\");
    text_add_char(out, ']');
    if (option->argument) {
        text_add_char(out, ':');
        add_quoted(out, option->argument, ":");
        add_action(out, option_values(command, option), option->argument);
    }
    text_add(out, "'\n");
}

static void add_arm(Text *out, const Command *command) {
    text_printf(out, "    %s) specs=(\n", command->name ? command->name : "*");
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        Option option = option_at(i);
        if (!command_takes(command, i))
            continue;
        add_option(out, command, &option, false);
        if (option.letter)
            add_option(out, command, &option, true);
    }
    if (command->name && command->most_operands) {
        text_printf(out, "        '%c:argument", command->most_operands == ANY_NUMBER ? '*' : '2');
        add_action(out, operand_values(command), NULL);
        text_add(out, "'\n");
    }
    for (int operand = 2; operand <= command->most_operands; operand++)
        text_printf(out, "        '%d:argument: '\n", operand + 1);
    text_add(out, "    ) ;;\n");
}

void zsh_arguments(Text *out) {
    for (const Command *const *command = commands + 1; *command; command++)
        add_arm(out, *command);
    add_arm(out, commands[0]);
}
