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
    const char *before = options->value[READ_EXCLUDE];
    if (!before || strcmp(name, import_option_table[READ_EXCLUDE].name) != 0)
        return import_options_set(options, name, value, err);
    char *both = format_string("%s,%s", before, value);
    bool ok = import_options_set(options, name, both, err);
    free(both);
    return ok;
}
