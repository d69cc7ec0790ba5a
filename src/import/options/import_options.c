/* Checks and sets the values of the READING options. */
#include "import/options/import_options.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/dates/date.h"
#include "import/formats/format.h"

#include <limits.h>
#include <string.h>

static bool is_choice(const char *choices, const char *value) {
    for (; *choices; choices += strspn(choices, "|")) {
        size_t length = strcspn(choices, "|");
        if (strlen(value) == length && !ascii_ncasecmp(choices, value, length))
            return true;
        choices += length;
    }
    return false;
}

static bool check_format(const char *value, Error *err) {
    Text choices = {0};
    for (const Format *const *format = formats; *format; format++)
        text_printf(&choices, "%s|", (*format)->name);
    text_add(&choices, OTHER_FORMATS);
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
    case READ_WHERE:
        return strcspn(value, "=") > strspn(value, " !") && strchr(value, '=') ? NULL : argument;
    case READ_MIN_FEATURES:
    case READ_MIN_DEGREE:
    case READ_MAX_DEGREE:
        return parse_integer(value, &count) && count >= 0 && count <= INT_MAX
                   ? NULL
                   : "a whole number from 0";
    default:
        if (strchr(argument, '|'))
            return is_choice(argument, value) ? NULL : argument;
        return *value ? NULL : argument;
    }
}

bool import_options_set(ImportOptions *options, const char *name, const char *value, Error *err) {
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        if (strcmp(import_option_table[key].name, name) != 0)
            continue;
        const char *wanted = value ? expected(key, value) : NULL;
        if (wanted)
            return FAIL_USAGE(err, "--%s takes %s, not '%s'", name, wanted, value);
        if (value && key == READ_FORMAT && !check_format(value, err))
            return false;
        char *copy = xstrdup(value);
        free(options->value[key]);
        options->value[key] = copy;
        return true;
    }
    return FAIL_USAGE(err, "unknown option --%s", name);
}

bool import_options_add(ImportOptions *options, const char *name, const char *value, Error *err) {
    static const struct {
        ImportKey key;
        char joint;
    } repeatable[] = {{READ_EXCLUDE, ','}, {READ_WHERE, ';'}};
    for (size_t i = 0; i < COUNT(repeatable); i++) {
        ImportKey key = repeatable[i].key;
        if (!options->value[key] || strcmp(name, import_option_table[key].name) != 0 ||
            expected(key, value))
            continue;
        char *both = format_string("%s%c%s", options->value[key], repeatable[i].joint, value);
        free(options->value[key]);
        options->value[key] = both;
        return true;
    }
    return import_options_set(options, name, value, err);
}

Strings import_options_to_list(const ImportOptions *options) {
    Strings list = {0};
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        const char *value = options->value[key];
        if (!value)
            continue;
        char *full =
            strcmp(import_option_table[key].argument, "FILE") ? NULL : realpath(value, NULL);
        ARRAY_PUSH(list, xstrdup(import_option_table[key].name));
        ARRAY_PUSH(list, full ? full : xstrdup(value));
    }
    return list;
}

bool import_options_from_list(ImportOptions *options, const Strings *list, Error *err) {
    for (size_t i = 0; i + 1 < list->count; i += 2)
        if (!import_options_set(options, list->items[i], list->items[i + 1], err))
            return false;
    return true;
}
