/* The table of the READING options. */
#include "import/reader/read_options.h"

#include "base/ascii.h"
#include "import/values/cell.h"

#include <string.h>

const ImportOption import_option_table[READ_OPTION_COUNT] = {
    [READ_FORMAT] = {"format", "NAME", "the format, if it is not to be told from the content"},
    [READ_ENCODING] = {"encoding", "NAME", "the encoding, such as latin2 or shift_jis"},
    [READ_DELIMITER] = {"delimiter", "CHAR", "what parts a table's cells, such as ; or tab"},
    [READ_SEPARATOR] = {"separator", "CHAR", "what parts a list in a cell: a sign, space or none"},
    [READ_HEADER] = {"header", "yes|no", "whether a table's first row names its columns"},
    [READ_ROWS] = {"rows", "actions|pairs", "a row is an action, or an action and one feature"},
    [READ_TABLE] = {"table", "NAME", "a database's table or view, or a workbook's sheet"},
    [READ_QUERY] = {"query", "SELECT", "the rows to take from a SQLite database"},
    [READ_TIME] = {"time", "COL", "the column of dates; none keeps the file's order"},
    [READ_AGENTS] = {"agents", "COL", "the column that lists who acted"},
    [READ_FEATURES] = {"features", "COL", "the column that lists features, or a matrix's: A..Z"},
    [READ_TEXT] = {"text", "COL,...", "columns of text whose keywords are the features"},
    [READ_HASHTAGS] = {"hashtags", "COL", "the column whose hashtags are the features"},
    [READ_FOLLOWERS] = {"followers", "COL", "the column of follower counts"},
    [READ_ID] = {"id", "COL,...", "the columns that identify an action, and join its rows"},
    [READ_TITLE] = {"title", "COL", "the column that names an action on screen"},
    [READ_WEIGHT] = {"weight", "COL", "the column of weights, one for each feature"},
    [READ_IGNORE] = {"ignore", "COL,...", "columns to leave unused"},
    [READ_FOLLOWS] = {"follows", "FILE", "follower,followed pairs to count followers from"},
    [READ_STOP_WORDS] = {"stop-words", "FILE", "more words that are no keywords"},
    [READ_NAMES] = {"names", "initials|verbatim",
                    "shorten names to p.kaste, or keep them as written"},
    [READ_DATES] = {"dates", "dmy|mdy|ymd", "the order in dates such as 01/02/03"},
    [READ_DECIMAL] = {"decimal", "point|comma", "the decimal mark in numbers such as 1,234"},
    [READ_FROM] = {"from", "DATE", "keep actions from this year, month or day on"},
    [READ_TO] = {"to", "DATE", "keep actions up to the end of this year, month or day"},
    [READ_WEEKDAYS] = {"weekdays", "DAY,...", "keep actions on these days, such as sat,sun"},
    [READ_WHERE] = {"where", "COLUMN=VALUE", "keep actions with this value; != leaves them out"},
    [READ_MIN_FEATURES] = {"min-features", "N", "keep actions with at least N features"},
    [READ_MIN_DEGREE] = {"min-degree", "N", "keep features that at least N actions have"},
    [READ_MAX_DEGREE] = {"max-degree", "N", "keep features that at most N actions have"},
    [READ_EXCLUDE] = {"exclude", "FEATURE,...", "features to leave out; * stands for any text"},
    [READ_THESAURUS] = {"thesaurus", "FILE", "merge or drop the features and agents that it lists"},
};

char character_named(const char *value) {
    static const struct {
        const char *name;
        char character;
    } named[] = {{"tab", '\t'},      {"\\t", '\t'},     {"space", ' '},        {"comma", ','},
                 {"semicolon", ';'}, {"newline", '\n'}, {NO_COLUMN, ITEM_MARK}};
    for (size_t i = 0; i < COUNT(named); i++)
        if (!ascii_casecmp(value, named[i].name))
            return named[i].character;
    return (char)(strlen(value) == 1 && *value != '"' ? *value : 0);
}

bool import_options_is(const ImportOptions *options, ImportKey key, const char *value) {
    return options->value[key] && !ascii_casecmp(options->value[key], value);
}

char import_options_character(const ImportOptions *options, ImportKey key) {
    return (char)(options->value[key] ? character_named(options->value[key]) : 0);
}

const ImportOption *import_options_first_set(const ImportOptions *options) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (options->value[key])
            return &import_option_table[key];
    return NULL;
}

ImportOptions import_options_copy(const ImportOptions *options) {
    ImportOptions copy;
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        copy.value[key] = xstrdup(options->value[key]);
    return copy;
}

void import_options_free(ImportOptions *options) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        free(options->value[key]);
    *options = (ImportOptions){0};
}
