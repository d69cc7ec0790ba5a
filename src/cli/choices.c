/* The values that an option or an operand can take, for help and completion. */
#include "cli/choices.h"

#include "import/formats/format.h"
#include "model/scheme/presets.h"
#include "model/theory/theory.h"
#include "stats/indicators.h"
#include "tui/state/screen.h"

#include <string.h>

Option option_at(int index) {
    if (index < OPT_COUNT)
        return options[index];
    const ImportOption *row = &import_option_table[index - OPT_COUNT];
    return (Option){row->name, row->argument, row->help,
                    .values = index - OPT_COUNT == READ_FORMAT ? VALUES_READERS : VALUES_ANY};
}

bool command_takes(const Command *command, int index) {
    OptionSet taken = command->options | TAKES_ALWAYS;
    if (taken & TAKES(PLOT))
        taken |= TAKES(SIZE) | TAKES(PANEL) | TAKES(CALENDAR);
    return taken >> MIN(index, OPT_COUNT) & 1;
}

Values option_values(const Command *command, const Option *option) {
    if (option->values == VALUES_TABLE_FORMATS && command->exports)
        return VALUES_EXPORT_FORMATS;
    if (option->values || !option->argument)
        return option->values;
    if (strstr(option->argument, "FILE"))
        return VALUES_FILES;
    return strchr(option->argument, '|') && !strchr(option->argument, '=') ? VALUES_LISTED
                                                                           : VALUES_ANY;
}

Values operand_values(const Command *command) {
    const char *word = command->usage + (*command->usage == '[');
    return starts_with(word, "SOURCE") ? VALUES_SOURCES
           : starts_with(word, "FILE") ? VALUES_FILES
           : starts_with(word, "NAME") ? VALUES_DATASETS
           : starts_with(word, "CASE") ? VALUES_CASES
                                       : VALUES_ANY;
}

/* With a | after each. */
static void add_words(Values values, const char *argument, Text *words) {
    switch (values) {
    case VALUES_LISTED:
        text_printf(words, "%s|", argument);
        break;
    case VALUES_PRESETS:
        for (int i = 0; i < preset_count; i++)
            text_printf(words, "%s|", presets[i].name);
        break;
    case VALUES_SCREENS:
        for (int i = 0; i < screen_count; i++)
            text_printf(words, "%s|", screens[i]->name);
        break;
    case VALUES_INDICATORS:
        for (int i = 0; i < indicator_count; i++)
            text_printf(words, "%s|", indicator_option(i));
        break;
    case VALUES_CASES:
        for (int i = 0; i < theory_case_count; i++)
            text_printf(words, "%s|", theory_cases[i].name);
        break;
    case VALUES_READERS:
        for (const Format *const *format = formats; *format; format++)
            text_printf(words, "%s|", (*format)->name);
        text_add(words, OTHER_FORMATS "|");
        break;
    case VALUES_TABLE_FORMATS:
        text_add(words, "text|csv|tsv|latex|markdown|html|");
        break;
    case VALUES_EXPORT_FORMATS:
        text_add(words, "csv|mtx|graphml|");
        break;
    default:
        break;
    }
}

char *values_join(Values values, const char *argument, const char *separator) {
    Text words = {0}, joined = {0};
    add_words(values, argument, &words);
    for (const char *word = text_string(&words); *word; word = strchr(word, '|') + 1)
        text_printf(&joined, "%s%.*s", joined.count ? separator : "", (int)strcspn(word, "|"),
                    word);
    text_free(&words);
    return text_take(&joined);
}

char *option_help(const Command *command, const Option *option) {
    Values values = option_values(command, option);
    bool said = values == VALUES_LISTED || values == VALUES_PRESETS;
    char *words = values_join(said ? VALUES_ANY : values, NULL, ", ");
    char *help = format_string("%s%s%s", option->help, *words ? ": " : "", words);
    free(words);
    return help;
}
