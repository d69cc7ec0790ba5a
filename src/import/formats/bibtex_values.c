#include "import/formats/bibtex_values.h"

#include "base/ascii.h"
#include "import/text/markup.h"
#include "import/text/person.h"
#include "import/text/unicode.h"

#include <string.h>

char *bibtex_peel(char *value) {
    size_t length = strlen(value);
    if (!markup_is_group(value, length))
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

/* Copies of the parts between each `mark` that is outside braces. */
static Strings split_outside_braces(const char *text, const char *mark) {
    Strings parts = {0};
    size_t length = strlen(mark);
    int depth = 0;
    for (const char *at = text;; at++) {
        depth += (*at == '{') - (*at == '}');
        if (*at && (depth || *at != *mark || ascii_ncasecmp(at, mark, length) != 0))
            continue;
        char *part = xstrndup(text, (size_t)(at - text));
        ARRAY_PUSH(parts, xstrdup(trim(part)));
        free(part);
        if (!*at)
            return parts;
        text = at + length;
        at = text - 1;
    }
}

/* Braces around the whole list mark one group, unless most of what they hold is "Surname, Given".
 */
static char *peel_list(char *list) {
    if (!markup_is_group(list, strlen(list)) || strstr(list, "Inc") || strstr(list, "Ltd"))
        return list;
    Strings names = split_outside_braces(list + 1, " and ");
    size_t inverted = 0;
    for (size_t i = 0; i < names.count; i++)
        inverted += strchr(names.items[i], ',') || strchr(names.items[i], '{') ||
                    starts_with(names.items[i], "others");
    bool people = strchr(list, ',') && 2 * inverted > names.count;
    strings_free(&names);
    return people ? bibtex_peel(list) : list;
}

/* The value of "key=value" among the parts, which may be in quotes; or "". */
static char *named_part(const Strings *parts, const char *key) {
    for (size_t i = 0; i < parts->count; i++) {
        char *part = parts->items[i], *at = part + (*part == '"');
        if (ascii_ncasecmp(at, key, strlen(key)) != 0)
            continue;
        at += strlen(key) + strspn(at + strlen(key), " ");
        if (*at != '=')
            continue;
        if (*part == '"' && at[strlen(at) - 1] == '"')
            at[strlen(at) - 1] = '\0';
        return trim(at + 1);
    }
    return "";
}

/* biblatex's "family=Oak, given=Bea, prefix=van". */
static bool add_named_parts(Record *record, const Strings *parts) {
    const char *family = named_part(parts, "family"), *given = named_part(parts, "given");
    const char *prefix = named_part(parts, "prefix");
    if (!*given)
        given = named_part(parts, "given-i");
    if (!*family && !*given)
        return false;
    char *name = format_string("%s %s%s%s", prefix, family, *family && *given ? ", " : "", given);
    record_add_item(record, FIELD_AUTHORS, trim(name));
    free(name);
    return true;
}

/* The Cochrane Library writes "Oak, B, Elm, C, and Ash, D". */
static bool add_pairs(Record *record, const Strings *parts) {
    size_t count = parts->count - !*parts->items[parts->count - 1];
    if (count < 4 || count % 2)
        return false;
    for (size_t i = 1; i < count; i += 2)
        if (name_shape(parts->items[i]).words)
            return false;
    for (size_t i = 0; i < count; i += 2) {
        char *name = format_string("%s, %s", parts->items[i], parts->items[i + 1]);
        record_add_item(record, FIELD_AUTHORS, name);
        free(name);
    }
    return true;
}

/* "Carl {Elm Fir}", whose braces hold the surname together. */
static bool add_braced_surname(Record *record, const char *name) {
    Strings words = split_outside_braces(name, " ");
    const char *last = words.items[words.count - 1];
    bool braced = words.count > 1 && markup_is_group(last, strlen(last)) && strchr(last, ' ') &&
                  last[1] != '(' && !strchr(last, ',');
    if (braced) {
        char *turned = format_string("%s, %.*s", last, (int)(strlen(name) - strlen(last)), name);
        record_add_item(record, FIELD_AUTHORS, trim(turned));
        free(turned);
    }
    strings_free(&words);
    return braced;
}

void bibtex_add_authors(Record *record, char *list, bool as_written) {
    Strings names = split_outside_braces(peel_list(list), " and ");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        Strings parts = split_outside_braces(name, ",");
        bool added = add_named_parts(record, &parts) ||
                     (names.count > 1 && add_pairs(record, &parts)) ||
                     (parts.count == 1 && !as_written && add_braced_surname(record, name));
        /* A list typed with commas or semicolons, against the rules, is left to be split later. */
        if (!added)
            (names.count > 1 || *name == '{' ? record_add_item : record_add)(record, FIELD_AUTHORS,
                                                                             name);
        strings_free(&parts);
    }
    strings_free(&names);
}

/* What ISO 8601-2's months from 21 on start with: the seasons, then those of the north and of the
 * south, quarters, thirds and halves. */
static const char *const year_divisions[] = {
    "spring", "summer", "autumn", "winter", "spring", "summer", "autumn",
    "winter", "Sep",    "Dec",    "Mar",    "Jun",    "Jan",    "Apr",
    "Jul",    "Oct",    "Jan",    "May",    "Sep",    "Jan",    "Jul"};

char *bibtex_date(const char *date) {
    date += strspn(date, "./ "); /* a range with no start has only its end to go by */
    if (strspn(date, ASCII_DIGITS "X") != 4 || !ascii_is_digit(*date))
        return xstrdup(date);
    char *start = xstrdup(date);
    bool open_end = start[4] == '/' && !ascii_is_digit(start[5]);
    start[strcspn(start, start[4] == '-' || open_end ? "/?~%" : "?~%")] = '\0';
    for (char *unknown = start; (unknown = strchr(unknown, 'X'));)
        *unknown = '0';
    bool divided = start[4] == '-' && strspn(start + 5, ASCII_DIGITS) == 2 && !start[7];
    long division = divided ? strtol(start + 5, NULL, 10) - 21 : -1;
    if (division < 0 || division >= (long)COUNT(year_divisions))
        return start;
    char *named = format_string("%.4s %s", start, year_divisions[division]);
    free(start);
    return named;
}

char *bibtex_month(const char *month, const char *day) {
    size_t digits = strspn(month, ASCII_DIGITS);
    bool numeric = digits >= 1 && digits <= 2 && !strpbrk(month, ASCII_LETTERS);
    const char *end = month + digits + strcspn(month + digits, ASCII_DIGITS);
    long last = strtol(end, NULL, 10);
    /* "7--9" and "7/8" are ranges, while "7-15" has a day and "7/2001" a year. */
    if (numeric && last <= 12)
        return format_string("%.*s %.*s", (int)digits, month,
                             day ? (int)strspn(day, ASCII_DIGITS) : 0, day ? day : "");
    return day && ascii_is_alpha(*month) ? format_string("%s %s", month, day) : xstrdup(month);
}
