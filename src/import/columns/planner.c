#include "import/columns/planner.h"

#include "import/dates/date.h"

bool planner_is_free(const Planner *planner, int column) {
    return !planner->ignored[column] && !planner->plan->roles[column];
}

int planner_give(Planner *planner, int column, Role role) {
    if (column >= 0 && !planner->plan->roles[column])
        planner->plan->roles[column] = role;
    return column;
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
