/* Groups of actions, from a column of texts or of numbers. */
#include "model/factors/groups.h"

#include "base/ascii.h"
#include "base/number.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

enum { RARE_ACTIONS = 10, RARE_ONE_IN = 100 };

Groups groups_new(int actions) {
    Groups groups = {.of = NEW(int, (size_t)actions + 1)};
    for (int t = 0; t <= actions; t++)
        groups.of[t] = -1;
    return groups;
}

int groups_add(Groups *groups, char *name) {
    ARRAY_PUSH(groups->names, name);
    return groups->count++;
}

void groups_free(Groups *groups) {
    free(groups->of);
    strings_free(&groups->names);
    *groups = (Groups){0};
}

typedef struct {
    const char *text;
    int value, actions;
} Category;

static int by_frequency(const void *a, const void *b) {
    const Category *x = a, *y = b;
    return x->actions != y->actions ? y->actions - x->actions : strcmp(x->text, y->text);
}

static void group_texts(const TextColumn *column, int actions, int known, int most, Groups *out) {
    int values = column->values.count, seen = 0, kept = 0;
    Category *categories = NEW(Category, values);
    for (int value = 0; value < values; value++)
        categories[value] = (Category){names_get(&column->values, value), value, 0};
    for (int t = 1; t <= known; t++)
        if (column->value[t] >= 0)
            seen += categories[column->value[t]].actions++ == 0;
    qsort(categories, values, sizeof *categories, by_frequency);
    while (kept < seen && (categories[kept].actions >= RARE_ACTIONS ||
                           categories[kept].actions * RARE_ONE_IN >= known))
        kept++;
    kept = seen <= MIN(kept + 1, most) ? seen : MIN(kept, most - 1);
    out->pooled = seen - kept;

    int *group = NEW(int, values);
    for (int i = 0; i < values; i++)
        group[categories[i].value] = i < kept      ? groups_add(out, xstrdup(categories[i].text))
                                     : out->pooled ? kept
                                                   : -1;
    int taken = names_find(&column->values, "other");
    if (out->pooled)
        groups_add(out, xstrdup(taken >= 0 && group[taken] < kept ? "(rare values)" : "other"));
    for (int t = 1; t <= actions; t++)
        if (column->value[t] >= 0)
            out->of[t] = group[column->value[t]];
    free(group);
    free(categories);
}

static char *name_range(double low, double high) {
    return low == high ? xstrdup(number_exact(low).text)
                       : format_string("%s to %s", number_exact(low).text, number_exact(high).text);
}

static void group_numbers(const double *value, int actions, int known, int most, Groups *out) {
    double *sorted = NEW(double, known);
    size_t count = 0;
    int distinct = 0;
    for (int t = 1; t <= known; t++)
        if (!isnan(value[t]))
            sorted[count++] = value[t];
    gsl_sort(sorted, 1, count);
    for (size_t i = 0; i < count; i++)
        distinct += i == 0 || sorted[i] != sorted[i - 1];
    out->ordered = true;
    out->quartiles = distinct > most;

    double *highest = NEW(double, most);
    for (size_t first = 0, last; first < count; first = last + 1) {
        size_t quarter = 4 * first / count + 1;
        last = out->quartiles ? (quarter * count - 1) / 4 : first;
        while (last + 1 < count && sorted[last + 1] == sorted[last])
            last++;
        highest[groups_add(out, name_range(sorted[first], sorted[last]))] = sorted[last];
    }
    for (int t = 1; out->count && t <= actions; t++) {
        int group = 0;
        while (group < out->count - 1 && value[t] > highest[group])
            group++;
        if (out->quartiles ? !isnan(value[t]) : value[t] == highest[group])
            out->of[t] = group;
    }
    free(highest);
    free(sorted);
}

static bool fail_unknown(const Teams *teams, const char *column, Error *err) {
    Text known = {0};
    for (int i = 0; i < teams->text_column_count; i++)
        text_printf(&known, "%s%s", known.count ? ", " : "", teams->text_columns[i].name);
    for (int i = 0; i < teams->attribute_count; i++)
        text_printf(&known, "%s%s", known.count ? ", " : "", teams->attributes[i].name);
    error_set(err, ERROR_USAGE, "the dataset has no column '%s'; %s%s", column,
              known.count ? "its columns are " : "it has no columns of its own",
              text_string(&known));
    text_free(&known);
    return false;
}

bool groups_of_column(const Teams *teams, const char *column, int most, Groups *out, Error *err) {
    const Attribute *numbers = teams_attribute(teams, column);
    const TextColumn *texts = numbers ? NULL : teams_text_column(teams, column, NULL);
    for (int i = 0; !numbers && !texts && i < teams->attribute_count; i++)
        if (!ascii_casecmp(teams->attributes[i].name, column))
            numbers = &teams->attributes[i];
    *out = (Groups){0};
    if (!numbers && !texts)
        return fail_unknown(teams, column, err);
    int known = teams->horizon ? MIN(teams->horizon, teams->actions) : teams->actions;
    *out = groups_new(teams->actions);
    if (numbers)
        group_numbers(numbers->value, teams->actions, known, most, out);
    else
        group_texts(texts, teams->actions, known, most, out);
    return true;
}
