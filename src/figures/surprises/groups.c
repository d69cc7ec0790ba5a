/* Groups of actions, or periods, against what the model expects of them. */
#include "figures/surprises/groups.h"

#include <math.h>

static const char *const measure_names[MEASURE_COUNT] = {"new features", "old features",
                                                         "the team's own old features"};

static double ratio_of(const GroupRow *row, Measure measure) {
    const GroupCount *count = &row->of[measure];
    return count->expected > 0 ? count->observed / count->expected : NAN;
}

bool measure_applies(const GroupSurprises *surprises, Measure measure) {
    return !isnan(ratio_of(&surprises->all, measure));
}

static const char *group_word(const GroupSurprises *surprises) {
    return surprises->column ? surprises->column : period_word(surprises->unit);
}

static void describe_extremes(Text *says, const GroupSurprises *surprises, Measure measure) {
    int lowest = -1, highest = -1;
    for (int group = 0; group < surprises->groups.count; group++) {
        double ratio = ratio_of(&surprises->rows[group], measure);
        if (isnan(ratio))
            continue;
        if (lowest < 0 || ratio < ratio_of(&surprises->rows[lowest], measure))
            lowest = group;
        if (highest < 0 || ratio > ratio_of(&surprises->rows[highest], measure))
            highest = group;
    }
    if (lowest != highest)
        text_printf(
            says, ", from %.2f (%s) to %.2f (%s)", ratio_of(&surprises->rows[lowest], measure),
            surprises->groups.names.items[lowest], ratio_of(&surprises->rows[highest], measure),
            surprises->groups.names.items[highest]);
}

static void describe_tests(Text *says, const GroupSurprises *surprises) {
    int unclear = 0, tested = 0;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        tested += !isnan(surprises->p[measure]);
        if (!groups_differ(surprises, measure))
            continue;
        text_printf(says, "%s differ in %s (p = %.3f)", says->count ? "They also" : "The groups",
                    measure_names[measure], surprises->p[measure]);
        describe_extremes(says, surprises, measure);
        text_add(says, ". ");
    }
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (!isnan(surprises->p[measure]) && !groups_differ(surprises, measure))
            text_printf(says, "%s in %s (p = %.3f)",
                        unclear++     ? ", or"
                        : says->count ? "They do not clearly differ"
                                      : "The groups do not clearly differ",
                        measure_names[measure], surprises->p[measure]);
    text_add(says, unclear ? ". " : "");
    text_add(says, tested ? "The test compares only actions of about the same time."
                   : surprises->groups.count < 2
                       ? "There is only one group, so there is nothing to shuffle or test."
                       : "There is no test: the groups never act at about the same time, so the "
                         "blocks leave nothing to shuffle.");
}

static void describe(Text *says, const GroupSurprises *surprises) {
    const Groups *groups = &surprises->groups;
    if (surprises->column)
        describe_tests(says, surprises);
    else
        text_add(says, "A ratio of 1 is what the model expects. Periods are not tested: read them "
                       "against their intervals.");
    if (groups->quartiles)
        text_printf(says, " %s has many values, and is cut at its quartiles.", surprises->column);
    if (groups->pooled)
        text_printf(says, " %s rare values are pooled as %s.", format_count(groups->pooled).text,
                    groups->names.items[groups->count - 1]);
    int empty = surprises->all.actions;
    for (int group = 0; group < groups->count; group++)
        empty -= surprises->rows[group].actions;
    if (empty)
        text_printf(says, " %s action%s no %s, and %s in no group.", format_count(empty).text,
                    empty > 1 ? "s have" : " has", surprises->column ? "value" : "date",
                    empty > 1 ? "are" : "is");
}

static Table begin_table(const GroupSurprises *surprises, const Model *model, const char *what) {
    Table table = {0};
    table_title(&table, "%s by %s, under %s", what, group_word(surprises),
                spec_name(&model->params.spec).text);
    table_column(&table, group_word(surprises), COLUMN_TEXT);
    table_column(&table, "actions", COLUMN_NUMBER);
    return table;
}

Table figure_group_ratios(const GroupSurprises *surprises, const Model *model) {
    Table table = begin_table(surprises, model, "Observed over expected features");
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        if (!measure_applies(surprises, measure))
            continue;
        table_column(&table, measure_keys[measure], COLUMN_NUMBER);
        table_column(&table, "95%", COLUMN_NUMBER)->optional = 1;
    }
    for (int group = 0; group <= surprises->groups.count; group++) {
        bool all = group == surprises->groups.count;
        const GroupRow *row = all ? &surprises->all : &surprises->rows[group];
        table_text(&table, all ? "all actions" : surprises->groups.names.items[group]);
        table_integer(&table, row->actions);
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
            if (!measure_applies(surprises, measure))
                continue;
            const GroupCount *count = &row->of[measure];
            char *interval = format_string("%s-%s", format_fixed(count->low, 2).text,
                                           format_fixed(count->high, 2).text);
            table_fixed(&table, ratio_of(row, measure), 2);
            table_text(&table, isnan(count->low) ? "-" : interval)->style = STYLE_DIM;
            free(interval);
        }
    }
    describe(&table.sentence, surprises);
    return table;
}

Table figure_group_counts(const GroupSurprises *surprises, const Model *model) {
    static const char *const heads[] = {"observed", "expected", "ratio", "low", "high"};
    Table table = begin_table(surprises, model, "Observed and expected features");
    table_column(&table, "measure", COLUMN_TEXT);
    for (size_t i = 0; i < COUNT(heads); i++)
        table_column(&table, heads[i], COLUMN_NUMBER);
    for (int group = 0; group < surprises->groups.count; group++) {
        const GroupRow *row = &surprises->rows[group];
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
            table_text(&table, surprises->groups.names.items[group]);
            table_integer(&table, row->actions);
            table_text(&table, measure_keys[measure]);
            table_integer(&table, row->of[measure].observed);
            table_fixed(&table, row->of[measure].expected, 1);
            table_fixed(&table, ratio_of(row, measure), 2);
            table_fixed(&table, row->of[measure].low, 2);
            table_fixed(&table, row->of[measure].high, 2);
        }
    }
    return table;
}

/* Names the axis's ticks, and gives each group its place. A period without actions keeps its own.
 */
static void place_groups(const GroupSurprises *surprises, Axis *axis, double *x) {
    const Groups *groups = &surprises->groups;
    int first = surprises->column ? 0 : period_number(groups->names.items[0], surprises->unit);
    for (int group = 0; group < groups->count; group++) {
        const char *name = groups->names.items[group];
        int place = surprises->column ? group : period_number(name, surprises->unit) - first;
        while ((int)axis->names.count < place) {
            char *empty = period_name(first + (int)axis->names.count, surprises->unit);
            axis_add_name(axis, empty);
            free(empty);
        }
        axis_add_name(axis, name);
        x[group] = place;
    }
}

Plot figure_group_plot(const GroupSurprises *surprises, Measure measure) {
    size_t count = surprises->groups.count;
    Plot plot = {.y = {.label = "observed / expected", .tight = true}};
    static const char *const titles[MEASURE_COUNT] = {"New features", "Old features",
                                                      "The team's own old features"};
    plot_title(&plot, "%s", titles[measure]);
    double *x = NEW(double, 4 * count), *ratio = x + count, *low = ratio + count;
    double *high = low + count, all = ratio_of(&surprises->all, measure);
    place_groups(surprises, &plot.x, x);
    double largest = all;
    for (size_t group = 0; group < count; group++) {
        ratio[group] = ratio_of(&surprises->rows[group], measure);
        largest = fmax(largest, ratio[group]);
    }
    for (size_t group = 0; group < count; group++) {
        const GroupCount *of = &surprises->rows[group].of[measure];
        /* A group of a few actions has an interval that would flatten all the others. */
        low[group] = isnan(of->low) ? ratio[group] : of->low;
        high[group] = isnan(of->high) ? ratio[group] : of->high > 3 * largest ? INFINITY : of->high;
    }
    plot_line(&plot, "all", STYLE_GUIDE, (double[]){-0.5, x[count - 1] + 0.5}, (double[]){all, all},
              2);
    plot_intervals(&plot, "observed / expected", STYLE_REAL, x, ratio, low, high, count);
    free(x);
    return plot;
}
