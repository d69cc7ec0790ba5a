#include "import/columns/planner.h"

#include "base/number.h"
#include "import/dates/date.h"

#include <string.h>

bool planner_is_free(const Planner *planner, int column) {
    return !planner->ignored[column] && !planner->plan->roles[column];
}

int planner_give(Planner *planner, int column, Role role) {
    if (column >= 0 && !planner->plan->roles[column])
        planner->plan->roles[column] = role;
    return column;
}

void planner_choose(Planner *planner, int *column, Role role, int candidate) {
    if (*column < 0 && !planner->options->value[role_info[role].option])
        *column = planner_give(planner, candidate, role);
}

bool planner_means(const Planner *planner, int column, Meaning meaning) {
    return column >= 0 && key_in_list(sample_key(planner->sample, column),
                                      planner->plan->aliases->names[meaning], ' ');
}

int planner_next_named(const Planner *planner, const char **names) {
    for (NameKey key; next_key(names, ' ', &key);) {
        int column = names_find(&planner->sample->keys, key.text);
        if (column >= 0 && !planner->ignored[column])
            return column;
    }
    return NO_SUCH_COLUMN;
}

int planner_named(const Planner *planner, Meaning meaning) {
    const char *names = planner->plan->aliases->names[meaning];
    int empty = NO_SUCH_COLUMN;
    for (int column = 0; (column = planner_next_named(planner, &names)) >= 0;) {
        if (planner_is_free(planner, column) && *sample_first(planner->sample, column))
            return column;
        if (planner_is_free(planner, column) && empty < 0)
            empty = column;
    }
    return empty;
}

bool cell_is_date(const char *cell) {
    Date date;
    return date_parse(cell, (DateHints){0}, &date);
}

bool cell_is_written_date(const char *cell) {
    double value = 0;
    return cell_is_date(cell) && !parse_double(cell, &value);
}

bool cell_is_prose(const char *cell) {
    size_t spaces = 0, marks = 0;
    for (; *cell; cell++) {
        spaces += *cell == ' ';
        marks += strchr(";|,\x1f", *cell) != NULL;
    }
    return spaces >= 4 * (marks + 1);
}
