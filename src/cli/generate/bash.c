/* The arms of the `case` statements in share/completions/actfeat.bash.in. */
#include "cli/generate/generate.h"

static void add_action(Text *out, Values values, const char *argument) {
    char *words = values_join(values, argument, " ");
    if (*words)
        text_printf(out, " _actfeat_words '%s'", words);
    free(words);
    text_add(out, values == VALUES_FILES      ? " _actfeat_files"
                  : values == VALUES_SETTINGS ? " _actfeat_names settings"
                  : values == VALUES_DATASETS ? " _actfeat_names list"
                  : values == VALUES_SOURCES  ? " _actfeat_sources"
                                              : "");
    text_add(out, " ;;\n");
}

/* The explorer's arm matches any word, so it comes last. */
static void add_arms(Text *out, void (*add_body)(Text *out, const Command *command)) {
    for (const Command *const *command = commands + 1; *command; command++) {
        text_printf(out, "    %s)", (*command)->name);
        add_body(out, *command);
    }
    text_add(out, "    *)");
    add_body(out, commands[0]);
}

void bash_commands(Text *out) {
    text_add(out, "    _actfeat_words 'help");
    for (const Command *const *command = commands + 1; *command; command++)
        text_printf(out, " %s", (*command)->name);
    text_add(out, "'\n");
}

static void add_options(Text *out, const Command *command) {
    text_add(out, " _actfeat_words '");
    for (int i = 0; i < ALL_OPTION_COUNT; i++)
        if (command_takes(command, i))
            text_printf(out, " --%s", option_at(i).name);
    text_add(out, "' ;;\n");
}

void bash_options(Text *out) {
    add_arms(out, add_options);
}

static void add_value_arm(Text *out, const char *pattern, const Option *option, Values values) {
    text_printf(out, "    %s:--%s", pattern, option->name);
    if (option->letter)
        text_printf(out, " | %s:-%c", pattern, option->letter);
    text_add_char(out, ')');
    add_action(out, values, option->argument);
}

void bash_values(Text *out) {
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        Option option = option_at(i);
        if (!option.argument)
            continue;
        Values usual = option_values(commands[0], &option);
        for (const Command *const *command = commands + 1; *command; command++)
            if (option_values(*command, &option) != usual)
                add_value_arm(out, (*command)->name, &option, option_values(*command, &option));
        add_value_arm(out, "*", &option, usual);
    }
}

static void add_operand(Text *out, const Command *command) {
    add_action(out, operand_values(command), NULL);
}

void bash_operands(Text *out) {
    add_arms(out, add_operand);
}
