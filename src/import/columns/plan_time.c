/* Which columns date the actions. */
#include "import/columns/planner.h"

#include "base/number.h"
#include "import/dates/date.h"

#include <string.h>

static bool is_small_number(const char *cell) {
    double value = 0;
    return parse_double(cell, &value) && !cell_is_date(cell) && value < 1e9;
}

/* Such as the day on which the entry was added. */
static bool is_spare_date(const Planner *planner, int column) {
    const Sample *sample = planner->sample;
    const NameSense *sense = sample_sense(sample, column);
    return !planner->plan->bibliographic && planner_is_free(planner, column) &&
           sense->has_word[MEANS_SPARE_DATE] && !sense->has_word[MEANS_OTHER] &&
           !key_contains(sample_key(sample, column), "user account author profile") &&
           sample_share(sample, column, cell_is_date) >= 0.8;
}

/* A number passes for a date only under a name that hints at one, and if no date is written out. */
static int date_by_values(const Planner *planner) {
    int counted = NO_SUCH_COLUMN;
    for (int column = 0; column < planner->plan->columns; column++) {
        const NameSense *sense = sample_sense(planner->sample, column);
        if (!planner_is_free(planner, column) || sense->has_word[MEANS_OTHER_DATE])
            continue;
        if (sample_share(planner->sample, column, cell_is_written_date) >= 0.8)
            return column;
        if (counted < 0 &&
            (sense->has_word[MEANS_TIME_WORD] || planner->sample->conventions.headless) &&
            sample_share(planner->sample, column, cell_is_date) >= 0.8)
            counted = column;
    }
    return counted;
}

/* Beside a paper's year, most other dates are those of the database that lists it. */
static bool may_date_action(const Planner *planner, int column) {
    const char *key = sample_key(planner->sample, column);
    return !planner->plan->bibliographic || planner->plan->year < 0 || !strcmp(key, "date") ||
           sample_sense(planner->sample, column)->has_word[MEANS_PAPER_DATE];
}

static void choose_loose_date(Planner *planner) {
    Plan *plan = planner->plan;
    int column = planner_named(planner, MEANS_DATE);
    bool counter = column >= 0 && sample_share(planner->sample, column, is_small_number) > 0.5;
    bool no_dates = column >= 0 && !counter && *sample_first(planner->sample, column) &&
                    sample_share(planner->sample, column, cell_is_date) == 0;
    if (no_dates && !strcmp(sample_key(planner->sample, column), "t"))
        column = NO_SUCH_COLUMN; /* it may stand for a title or a tag */
    int other = column < 0 || counter || (no_dates && plan->year < 0) ? date_by_values(planner)
                                                                      : NO_SUCH_COLUMN;
    if (other >= 0 || (counter && plan->year >= 0))
        column = other;
    for (int spare = 0; column < 0 && plan->year < 0 && spare < plan->columns; spare++)
        if (is_spare_date(planner, spare))
            column = spare;
    if (column >= 0 && may_date_action(planner, column))
        ARRAY_PUSH(plan->dates, column);
}

static void add_named(Planner *planner, Meaning meaning, Ints *columns) {
    const Plan *plan = planner->plan;
    const char *names = plan->aliases->names[meaning];
    for (int column = 0; (column = planner_next_named(planner, &names)) >= 0;)
        if (meaning == MEANS_ARXIV || planner_is_free(planner, column))
            ARRAY_PUSH(*columns, column);
    for (int column = 0; plan->aliases->kind == KIND_ANY && column < plan->columns; column++)
        if (plan_match(plan, planner->sample, column, meaning) == MATCH_EXACT &&
            (meaning == MEANS_ARXIV ? !planner->ignored[column] : planner_is_free(planner, column)))
            ARRAY_PUSH(*columns, column);
}

/* The year of a date that has its own, or 0. */
static int year_of(const char *cell) {
    Date date;
    if (!date_parse(cell, (DateHints){0}, &date))
        return 0;
    return date_settle(date, (DateOrder)(date.likely & -date.likely)).part[0];
}

/* Whether at least half of the rows that have both dates have them within `years` of each other. */
static bool dates_agree(const Sample *sample, int first, int second, int years) {
    size_t both = 0, near = 0;
    for (size_t i = 0; i < sample->rows.count; i++) {
        int a = year_of(row_cell(&sample->rows.items[i], first)),
            b = year_of(row_cell(&sample->rows.items[i], second));
        both += a && b;
        near += a && b && abs(a - b) <= years;
    }
    return 2 * near >= both;
}

/* An empty date may be filled only from a column that is about the same event. */
static void choose_spare_dates(Planner *planner, bool chosen) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    int first = plan->dates.items[0];
    if (plan->year >= 0 && !dates_agree(sample, first, plan->year, plan->bibliographic)) {
        int *const parts[] = {&plan->year, &plan->month, &plan->day};
        for (size_t i = 0; i < COUNT(parts); i++) {
            if (*parts[i] >= 0 && !planner->stated[*parts[i]])
                plan->roles[*parts[i]] = ROLE_UNUSED;
            *parts[i] = NO_SUCH_COLUMN;
        }
    }
    for (int column = 0; !chosen && column < plan->columns; column++) {
        if (is_spare_date(planner, column)) {
            ARRAY_PUSH(plan->spare_dates, column);
            ARRAY_PUSH(plan->spare_date_names, xstrdup(sample->names.items[column]));
        }
    }
}

/* Only the name tells a time of day from a length of time. */
static int clock_column(const Planner *planner) {
    const Sample *sample = planner->sample;
    for (int column = 0; column < planner->plan->columns; column++)
        if (planner_is_free(planner, column) &&
            (sample->conventions.headless ||
             plan_match(planner->plan, sample, column, MEANS_CLOCK) >= MATCH_CLOSE) &&
            sample_share(sample, column, cell_is_clock) > 0.5)
            return column;
    return NO_SUCH_COLUMN;
}

void planner_choose_time(Planner *planner) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    if (import_options_is(planner->options, READ_TIME, NO_COLUMN))
        return;
    plan->seasons_are_quarters = sample->conventions.seasons_are_quarters;
    plan->days_from_1904 = sample->conventions.days_from_1904;
    bool chosen = plan->dates.count, loose = plan->aliases->kind == KIND_ANY;
    int first = chosen ? plan->dates.items[0] : NO_SUCH_COLUMN;
    if (chosen && key_contains(sample_key(sample, first), "year")) {
        plan->year = first;
        plan->dates.count = 0;
    } else if (!chosen || sample_share(sample, first, cell_is_date) < 1) {
        plan->year = planner_give(planner, planner_named(planner, MEANS_YEAR), ROLE_TIME);
    }
    if (!chosen && plan->year >= 0) {
        plan->month = planner_give(planner, planner_named(planner, MEANS_MONTH), ROLE_TIME);
        plan->day = plan->month < 0
                        ? NO_SUCH_COLUMN
                        : planner_give(planner, planner_named(planner, MEANS_DAY), ROLE_TIME);
    }
    plan->clock = planner_give(planner, clock_column(planner), ROLE_TIME);
    if (!chosen && !loose)
        add_named(planner, MEANS_DATE, &plan->dates);
    if (!chosen && loose)
        choose_loose_date(planner);
    if (!chosen) {
        add_named(planner, MEANS_EARLY_DATE, &plan->early_dates);
        add_named(planner, MEANS_ARXIV, &plan->arxiv);
        add_named(planner, MEANS_REGISTERED, &plan->registered);
    }
    for (size_t i = 0; i < plan->dates.count; i++)
        planner_give(planner, plan->dates.items[i], ROLE_TIME);
    if (loose && plan->dates.count)
        choose_spare_dates(planner, chosen);
    plan->ordinal = plan->dates.count && plan->year < 0 &&
                    (sample->conventions.times_are_order ||
                     sample_share(sample, plan->dates.items[0], is_small_number) > 0.5);
}
