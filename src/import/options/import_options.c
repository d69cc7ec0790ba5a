#include "import/options/import_options.h"

#include "base/number.h"
#include "import/dates/date.h"
#include "import/formats/format.h"

#include <limits.h>
#include <string.h>

const ImportOption import_option_table[READ_OPTION_COUNT] = {
    [READ_FORMAT] = {"format", "NAME", "the format, if it is not to be told from the content"},
    [READ_ENCODING] = {"encoding", "NAME", "the encoding, such as latin2 or shift_jis"},
    [READ_DELIMITER] = {"delimiter", "CHAR", "what parts a table's cells, such as ; or tab"},
    [READ_SEPARATOR] = {"separator", "CHAR", "what parts a list in a cell: a sign, space or none"},
    [READ_ROWS] = {"rows", "actions|pairs", "a row is an action, or an action and one feature"},
    [READ_TABLE] = {"table", "NAME", "the table or view of a SQLite database"},
    [READ_QUERY] = {"query", "SELECT", "the rows to take from a SQLite database"},
    [READ_TIME] = {"time", "COL", "the column of dates; none keeps the file's order"},
    [READ_AGENTS] = {"agents", "COL", "the column that lists who acted"},
    [READ_FEATURES] = {"features", "COL", "the column that lists features, such as keywords"},
    [READ_TEXT] = {"text", "COL,...", "columns of text whose keywords are the features"},
    [READ_HASHTAGS] = {"hashtags", "COL", "the column whose hashtags are the features"},
    [READ_FOLLOWERS] = {"followers", "COL", "the column of follower counts"},
    [READ_ID] = {"id", "COL", "the column that identifies an action"},
    [READ_TITLE] = {"title", "COL", "the column that names an action on screen"},
    [READ_WEIGHT] = {"weight", "COL", "the column of weights, one for each feature"},
    [READ_IGNORE] = {"ignore", "COL,...", "columns to leave unused"},
    [READ_FOLLOWS] = {"follows", "FILE", "follower,followed pairs to count followers from"},
    [READ_STOP_WORDS] = {"stop-words", "FILE", "more words that are no keywords"},
    [READ_NAMES] = {"names", "initials|verbatim", "shorten names to p.kaste, or keep them"},
    [READ_DATES] = {"dates", "dmy|mdy|ymd", "the order in dates such as 01/02/03"},
    [READ_DECIMAL] = {"decimal", "point|comma", "the decimal mark in numbers such as 1,234"},
    [READ_FROM] = {"from", "DATE", "keep actions from this year, month or day on"},
    [READ_TO] = {"to", "DATE", "keep actions up to the end of this year, month or day"},
    [READ_WEEKDAYS] = {"weekdays", "DAY,...", "keep actions on these days, such as sat,sun"},
    [READ_MIN_FEATURES] = {"min-features", "N", "keep actions with at least N features"},
};

static char character_named(const char *value) {
    static const struct {
        const char *name;
        char character;
    } named[] = {{"tab", '\t'},      {"\\t", '\t'},     {"space", ' '},        {"comma", ','},
                 {"semicolon", ';'}, {"newline", '\n'}, {NO_COLUMN, ITEM_MARK}};
    for (size_t i = 0; i < COUNT(named); i++)
        if (!strcasecmp(value, named[i].name))
            return named[i].character;
    return (char)(strlen(value) == 1 && *value != '"' ? *value : 0);
}

static bool is_choice(const char *choices, const char *value) {
    for (; *choices; choices += strspn(choices, "|")) {
        size_t length = strcspn(choices, "|");
        if (strlen(value) == length && !strncasecmp(choices, value, length))
            return true;
        choices += length;
    }
    return false;
}

static bool check_format(const char *value, Error *err) {
    Text choices = {0};
    for (const Format *const *format = formats; *format; format++)
        text_printf(&choices, "%s|", (*format)->name);
    text_add(&choices, FORMAT_SQLITE "|" FORMAT_GIT);
    bool ok = is_choice(choices.items, value) ||
              FAIL_USAGE(err, "--format takes %s, not '%s'", choices.items, value);
    text_free(&choices);
    return ok;
}

/* What the option takes, if the value is not that; otherwise NULL. */
static const char *expected(ImportKey key, const char *value) {
    const char *argument = import_option_table[key].argument;
    Date date;
    unsigned days = 0;
    long long count = 0;
    switch (key) {
    case READ_ENCODING:
        return *value && encoding_known(value) ? NULL : "a name that `iconv -l` lists";
    case READ_DELIMITER:
    case READ_SEPARATOR:
        return character_named(value) ? NULL : "one character, tab, space or none";
    case READ_FROM:
    case READ_TO:
        return date_parse(value, (DateHints){0}, &date) && !date.possible
                   ? NULL
                   : "a date such as 2014, 2014-02 or 2014-02-17";
    case READ_WEEKDAYS:
        return weekdays_parse(value, &days) ? NULL : "days such as sat,sun or mon-fri";
    case READ_MIN_FEATURES:
        return parse_integer(value, &count) && count >= 0 && count <= INT_MAX
                   ? NULL
                   : "a whole number from 0";
    default:
        if (strchr(argument, '|'))
            return is_choice(argument, value) ? NULL : argument;
        return *value ? NULL : argument;
    }
}

bool import_options_set(ImportOptions *import_options, const char *name, const char *value,
                        Error *err) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        if (strcmp(import_option_table[key].name, name) != 0)
            continue;
        const char *wanted = value ? expected(key, value) : NULL;
        if (wanted)
            return FAIL_USAGE(err, "--%s takes %s, not '%s'", name, wanted, value);
        if (value && key == READ_FORMAT && !check_format(value, err))
            return false;
        char *copy = xstrdup(value);
        free(import_options->value[key]);
        import_options->value[key] = copy;
        return true;
    }
    return FAIL_USAGE(err, "unknown option --%s", name);
}

bool import_options_is(const ImportOptions *import_options, ImportKey key, const char *value) {
    return import_options->value[key] && !strcasecmp(import_options->value[key], value);
}

char import_options_character(const ImportOptions *import_options, ImportKey key) {
    return (char)(import_options->value[key] ? character_named(import_options->value[key]) : 0);
}

const ImportOption *import_options_first_set(const ImportOptions *import_options) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (import_options->value[key])
            return &import_option_table[key];
    return NULL;
}

ImportOptions import_options_copy(const ImportOptions *import_options) {
    ImportOptions copy;
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        copy.value[key] = xstrdup(import_options->value[key]);
    return copy;
}

void import_options_free(ImportOptions *import_options) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        free(import_options->value[key]);
    *import_options = (ImportOptions){0};
}
