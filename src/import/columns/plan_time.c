/* Which columns date the actions. */
#include "import/columns/planner.h"

#include "base/number.h"

#include <string.h>

/* Parts of the names of dates that are not the action's. */
#define OTHER_DATES                                                                                \
    "access export retriev download added modif updat edited scrap crawl collect fetch import "    \
    "harvest extract query search index birth dob join regist user account profile expir last"

/* Parts of the names of a paper's own dates. */
#define PAPER_DATES "pub issue cover submit"

static bool is_small_number(const char *cell) {
    double value = 0;
    return parse_double(cell, &value) && !cell_is_date(cell) && value < 1e9;
}

static bool is_clock(const char *cell) {
    return strcspn(cell, ":") <= 2 && strchr(cell, ':');
}

/* A number passes for a date only under a name that hints at one, and if no date is written out. */
static int date_by_values(const Planner *planner) {
    int counted = NO_SUCH_COLUMN;
    for (int column = 0; column < planner->plan->columns; column++) {
        const char *key = sample_key(planner->sample, column);
        if (!planner_is_free(planner, column) || key_contains(key, OTHER_DATES))
            continue;
        if (sample_share(planner->sample, column, cell_is_written_date) >= 0.8)
            return column;
        if (counted < 0 && key_contains(key, "date time year epoch column released granted") &&
            sample_share(planner->sample, column, cell_is_date) >= 0.8)
            counted = column;
    }
    return counted;
}

/* Beside a paper's year, most other dates are those of the database that lists it. */
static bool may_date_action(const Planner *planner, int column) {
    const char *key = sample_key(planner->sample, column);
    return !planner->plan->bibliographic || planner->plan->year < 0 || !strcmp(key, "date") ||
           key_contains(key, PAPER_DATES);
}

static void choose_loose_date(Planner *planner) {
    Plan *plan = planner->plan;
    int column = planner_named(planner, MEANS_DATE);
    bool counter = column >= 0 && sample_share(planner->sample, column, is_small_number) > 0.5;
    if (column >= 0 && !counter && !strcmp(sample_key(planner->sample, column), "t") &&
        *sample_first(planner->sample, column) &&
        sample_share(planner->sample, column, cell_is_date) == 0 &&
        sample_share(planner->sample, column, cell_is_number) == 0)
        column = NO_SUCH_COLUMN; /* it may stand for a title or a tag */
    int other = column < 0 || counter ? date_by_values(planner) : NO_SUCH_COLUMN;
    if (other >= 0 || (counter && plan->year >= 0))
        column = other;
    if (column >= 0 && may_date_action(planner, column))
        ARRAY_PUSH(plan->dates, column);
}

static void add_named(Planner *planner, Meaning meaning, Ints *columns) {
    const char *names = planner->plan->aliases->names[meaning];
    for (int column = 0; (column = planner_next_named(planner, &names)) >= 0;)
        if (meaning == MEANS_ARXIV || planner_is_free(planner, column))
            ARRAY_PUSH(*columns, column);
}

void planner_choose_time(Planner *planner) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    if (import_options_is(planner->options, READ_TIME, NO_COLUMN))
        return;
    plan->seasons_are_quarters = sample->conventions.seasons_are_quarters;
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
    int clock = planner_named(planner, MEANS_CLOCK);
    if (clock >= 0 && sample_share(sample, clock, is_clock) > 0.5)
        plan->clock = planner_give(planner, clock, ROLE_TIME);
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
    plan->ordinal = plan->dates.count && plan->year < 0 &&
                    (sample->conventions.times_are_order ||
                     sample_share(sample, plan->dates.items[0], is_small_number) > 0.5);
}
