/* Runs each search of `surprises` for a report. */
#include "export/report_surprises.h"

#include "figures/surprises/groups.h"
#include "figures/surprises/surprises.h"
#include "stats/predict.h"

enum { MOST_ROWS = 15, MOST_COLUMNS = 3 };
static const double TRAINING_SHARE = 0.75;

static void add_found(const Model *model, Surprises *surprises, SurpriseParts *parts) {
    Table table = figure_surprises(surprises, model, surprises_rows(surprises, MOST_ROWS));
    ARRAY_PUSH(*parts, (SurprisePart){.table = table});
    surprises_free(surprises);
}

/* Returns whether there were groups to compare. Only a measure in which they differ is plotted. */
static bool add_groups(const Model *model, const ActionCounts *counts, const char *column,
                       SurpriseParts *parts, Task *task) {
    GroupSurprises groups = {0};
    Error left_out;
    bool any = group_surprises_begin(model->data, column, &groups, &left_out) &&
               groups.groups.count > 1 &&
               group_surprises_count(model, counts, &groups, task, &left_out);
    if (any) {
        SurprisePart part = {.table = figure_group_ratios(&groups, model)};
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            if (measure_applies(&groups, measure) && (!column || groups_differ(&groups, measure)))
                ARRAY_PUSH(part.plots, figure_group_plot(&groups, measure));
        ARRAY_PUSH(*parts, part);
    }
    group_surprises_free(&groups);
    return any;
}

bool report_find_surprises(const Model *model, SurpriseParts *parts, Task *task, Error *err) {
    const Teams *teams = &model->data->teams;
    Surprises surprises;
    Error left_out;
    if (surprises_of_features(model, predict_train_size(model->data, TRAINING_SHARE), &surprises,
                              task, &left_out))
        add_found(model, &surprises, parts);
    if (surprises_of_pairs(model, &surprises, task, &left_out))
        add_found(model, &surprises, parts);
    ActionCounts counts;
    if (action_counts_find(model, &counts, task, &left_out)) {
        add_groups(model, &counts, NULL, parts, task);
        for (int i = 0, shown = 0; i < teams->text_column_count && shown < MOST_COLUMNS; i++)
            shown += add_groups(model, &counts, teams->text_columns[i].name, parts, task);
    }
    action_counts_free(&counts);
    return task_advance(task, 0, err);
}

void surprise_parts_free(SurpriseParts *parts) {
    for (size_t i = 0; i < parts->count; i++) {
        table_free(&parts->items[i].table);
        plots_free(&parts->items[i].plots);
    }
    ARRAY_FREE(*parts);
}
