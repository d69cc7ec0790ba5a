/* Reads the conditions of --where, and tests each action. */
#include "import/cleaning/where.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/suggest.h"
#include "import/io/input.h"
#include "model/data/spelling.h"

#include <math.h>
#include <string.h>

enum { VALUES_LISTED = 12 };

typedef struct {
    char *text; /* holds the other two */
    const char *column;
    char *value;
    bool negated;
} Condition;

/* A semicolon ends a condition only if another one follows it. */
static Condition next_condition(const char **at) {
    const char *end = strchr(*at, '=');
    do
        end += 1 + strcspn(end + 1, ";");
    while (*end && end[1 + strcspn(end + 1, ";=")] != '=');
    Condition condition = {.text = xstrndup(*at, (size_t)(end - *at))};
    char *sign = strchr(condition.text, '=');
    condition.negated = sign > condition.text && sign[-1] == '!';
    condition.value = trim(sign + 1);
    sign[-(int)condition.negated] = '\0';
    condition.column = trim(condition.text);
    *at = end + (*end == ';');
    return condition;
}

static bool mark_text(const TextColumn *column, int actions, const char *value, bool *matches) {
    bool *wanted = NEW(bool, column->values.count), found = !*value;
    int exact = names_find(&column->values, value);
    Text key = {0}, other = {0};
    spelling_key(value, &key);
    for (int v = 0; v < column->values.count; v++) {
        spelling_key(names_get(&column->values, v), &other);
        wanted[v] = exact >= 0 ? v == exact : !strcmp(text_string(&key), text_string(&other));
        found |= wanted[v];
    }
    for (int t = 1; t <= actions; t++)
        matches[t] |= column->value[t] < 0 ? !*value : wanted[column->value[t]];
    text_free(&key);
    text_free(&other);
    free(wanted);
    return found;
}

static bool fail_value(const TextColumn *column, const char *value, Error *err) {
    Suggestion suggestion = {.typed = value};
    Text known = {0};
    for (int v = 0; v < column->values.count; v++) {
        suggestion_offer(&suggestion, names_get(&column->values, v));
        if (v < VALUES_LISTED)
            text_printf(&known, "%s%s", v ? ", " : "", names_get(&column->values, v));
    }
    if (column->values.count > VALUES_LISTED)
        text_printf(&known, " and %d more", column->values.count - VALUES_LISTED);
    error_set(err, ERROR_FAILED, "--where: no action has the %s '%s'; the values are %s",
              column->name, value, text_string(&known));
    suggestion_append(&suggestion, NULL, err);
    text_free(&known);
    return false;
}

static bool mark_texts(const TextColumn *column, int actions, char *values, bool *matches,
                       Error *err) {
    if (mark_text(column, actions, values, matches))
        return true;
    while (values) {
        const char *value = trim(strsep(&values, ","));
        if (!mark_text(column, actions, value, matches))
            return fail_value(column, value, err);
    }
    return true;
}

static bool mark_numbers(const Attribute *attribute, int actions, char *values, bool *matches,
                         Error *err) {
    while (values) {
        const char *value = trim(strsep(&values, ","));
        double number = NAN;
        if (*value && !parse_double(value, &number))
            return FAIL_USAGE(err, "--where: %s holds numbers, and '%s' is none", attribute->name,
                              value);
        for (int t = 1; t <= actions; t++)
            matches[t] |= *value ? attribute->value[t] == number : isnan(attribute->value[t]);
    }
    return true;
}

/* Text columns count first, then the attributes. -1 if there is none of that name. */
static int find_column(const Teams *teams, const char *name, Error *err) {
    const TextColumn *column = teams_text_column(teams, name, NULL);
    if (column)
        return (int)(column - teams->text_columns);
    for (int i = 0; i < teams->attribute_count; i++)
        if (!ascii_casecmp(teams->attributes[i].name, name))
            return teams->text_column_count + i;
    Text known = {0};
    for (int i = 0; i < teams->text_column_count; i++)
        text_printf(&known, "%s%s", known.count ? ", " : "", teams->text_columns[i].name);
    for (int i = 0; i < teams->attribute_count; i++)
        text_printf(&known, "%s%s", known.count ? ", " : "", teams->attributes[i].name);
    error_set(err, ERROR_USAGE, "--where: no column is named '%s'; %s%s", name,
              known.count ? "the columns are " : "this dataset has no text columns or attributes",
              text_string(&known));
    text_free(&known);
    return -1;
}

bool where_mark(const Teams *teams, const char *conditions, bool *kept, Error *err) {
    int actions = teams->actions, texts = teams->text_column_count;
    int columns = texts + teams->attribute_count;
    /* The actions that match some = of each column; and after those, that match any != at all. */
    bool **matches = NEW(bool *, columns + 1), ok = true;
    Text room = {0};
    for (const char *at = as_utf8(conditions, &room); ok && *at;) {
        Condition condition = next_condition(&at);
        int column = find_column(teams, condition.column, err);
        ok = column >= 0;
        if (ok) {
            bool **marks = &matches[condition.negated ? columns : column];
            *marks = *marks ? *marks : NEW(bool, actions + 1);
            ok = column < texts ? mark_texts(&teams->text_columns[column], actions, condition.value,
                                             *marks, err)
                                : mark_numbers(&teams->attributes[column - texts], actions,
                                               condition.value, *marks, err);
        }
        free(condition.text);
    }
    for (int t = 1; t <= actions; t++)
        kept[t] = true;
    for (int column = 0; column <= columns; column++) {
        for (int t = 1; matches[column] && t <= actions; t++)
            kept[t] &= matches[column][t] == (column < columns);
        free(matches[column]);
    }
    free((void *)matches);
    text_free(&room);
    return ok;
}
