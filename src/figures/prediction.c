#include "figures/prediction.h"

#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/indicator.h"
#include "figures/match.h"

#include <math.h>

void describe_split(Text *says, const Network *data, const Prediction *split) {
    double real = data->matrix.features[data->matrix.actions];
    text_printf(says, "From %s action%s, the predicted L_T is ", format_count(split->train).text,
                plural(split->train));
    describe_gap(says, split->simulated.mean.L_T, real);
    text_printf(says, " the data's %s", format_count(real).text);
    if (!isnan(split->precision_at_10))
        text_printf(says, ", and a later action shows %s%% of the features ranked likeliest for it",
                    format_fixed(100 * split->precision_at_10, 0).text);
    if (split->fit.status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        text_add(says, "; beta is on the boundary, so the model fits poorly");
    text_add_char(says, '.');
}

/* About the split that looks furthest ahead. */
static void describe(Text *says, const Network *data, const Prediction *splits, int count) {
    const Prediction *split = splits;
    for (int i = 1; i < count; i++)
        if (splits[i].train < split->train)
            split = &splits[i];
    if (count)
        describe_split(says, data, split);
    else
        text_add(says, "No split has a result.");
    bool infinite = false;
    for (int i = 0; i < count; i++)
        infinite |= isinf(splits[i].logloss) != 0;
    if (infinite)
        text_add(says,
                 " A log-loss of inf means that the model ruled out something that happened.");
}

Table figure_prediction(const Network *data, const Prediction *splits, int count) {
    Table table = {0};
    char *caption = dataset_caption(data), *scheme = count ? fit_scheme_name(&splits->fit) : NULL;
    table_title(&table, "Prediction for %s%s%s from the first T* actions", caption,
                count ? " under " : "", count ? scheme : "");
    free(caption);
    free(scheme);
    Params params = count ? splits->fit.params : params_unset();
    int listed = params_count(&params);
    while (listed > PARAM_SCHEME && param_info(&params, listed - 1).minor)
        listed--;
    table_column(&table, "T*", COLUMN_NUMBER);
    table_column(&table, "% of T", COLUMN_NUMBER);
    estimates_add_columns(&table, NULL);
    for (Param param = PARAM_SCHEME; param < listed; param++)
        table_column(&table, param_info(&params, param).name, COLUMN_NUMBER);
    table_column(&table, "L_T", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "log-loss", COLUMN_NUMBER);
    table_column(&table, "precision@10", COLUMN_NUMBER);
    for (const Prediction *split = splits; split < splits + count; split++) {
        table_integer(&table, split->train);
        table_fixed(&table, 100.0 * split->train / data->matrix.actions, 0);
        estimates_add_cells(&table, &split->fit, NULL);
        for (Param param = PARAM_SCHEME; param < listed; param++)
            estimates_add_cell(&table, &split->fit, param);
        table_fixed(&table, split->simulated.mean.L_T, 1);
        table_fixed(&table, split->logloss, 3);
        table_fixed(&table, split->precision_at_10, 4);
    }
    describe(&table.sentence, data, splits, count);
    return table;
}

Table figure_prediction_agreement(const Network *data, const Prediction *splits, int count) {
    MatchRow *rows = NEW(MatchRow, count);
    for (int i = 0; i < count; i++)
        rows[i] = (MatchRow){.train = splits[i].train, .match = &splits[i].match};
    Table table = figure_match(rows, count, true);
    table_title(&table, "Agreement with the %s actions after T*, cell by cell",
                dataset_label(data));
    free(rows);
    return table;
}

typedef struct {
    const Prediction *split;
} HeldOutRow;

static int compare_splits(const void *left, const void *right) {
    const Prediction *a = ((const HeldOutRow *)left)->split,
                     *b = ((const HeldOutRow *)right)->split;
    if (a->train != b->train)
        return b->train - a->train;
    return a->logloss < b->logloss ? -1 : a->logloss > b->logloss ? 1 : (a > b) - (a < b);
}

Table figure_held_out(const Prediction *splits, int count) {
    HeldOutRow *rows = NEW(HeldOutRow, count);
    for (int i = 0; i < count; i++)
        rows[i].split = &splits[i];
    qsort(rows, count, sizeof *rows, compare_splits);
    Table table = {0};
    table_title(&table, "The schemes on held-out actions");
    table_column(&table, "T*", COLUMN_NUMBER);
    table_column(&table, "scheme", COLUMN_TEXT);
    table_column(&table, "log-loss", COLUMN_NUMBER);
    table_column(&table, "above the lowest", COLUMN_NUMBER);
    table_column(&table, "precision@10", COLUMN_NUMBER);
    for (int i = 0, lowest = 0; i < count; i++) {
        const Prediction *split = rows[i].split;
        lowest = split->train == rows[lowest].split->train ? lowest : i;
        char *name = fit_scheme_name(&split->fit);
        table_integer(&table, split->train);
        table_text(&table, name);
        table_fixed(&table, split->logloss, 3);
        table_fixed(&table, split->logloss - rows[lowest].split->logloss, 3);
        table_fixed(&table, split->precision_at_10, 4);
        free(name);
    }
    text_add(&table.sentence, "A lower log-loss predicts the next action better. That only ranks "
                              "the schemes: `actfeat check` says whether one fits.");
    free(rows);
    return table;
}

Tables figures_prediction(const Network *data, const Prediction *splits, int count) {
    Tables tables = {0};
    ARRAY_PUSH(tables, figure_prediction(data, splits, count));
    ARRAY_PUSH(tables, figure_prediction_agreement(data, splits, count));
    return tables;
}

Plot figure_fan(const Network *data, int train, const Prediction *split, Quantity quantity) {
    int steps = data->matrix.actions;
    Plot plot = figure_growth(&(Growth){.data = data, .steps = steps}, quantity);
    if (split)
        growth_add_ensemble(&plot, "predicted mean", STYLE_RUN, &split->simulated, quantity, steps);
    char *label = format_string("T* = %d", train);
    plot_marker(&plot, label, train);
    free(label);
    return plot;
}

Plot figure_fan_error(const Network *data, int train, const Prediction *split, Quantity quantity) {
    const Matrix *real = &data->matrix;
    bool edges = quantity == QUANTITY_EDGES;
    Plot plot = {.x = {.label = "t", .whole = true}, .y.label = "% above the data"};
    plot_title(&plot, "%s  error after T*, in %%", edges ? "e(t)" : "L_t");
    plot_line(&plot, dataset_label(data), STYLE_REAL, (double[]){train, real->actions},
              (double[]){0, 0}, 2);
    if (!split)
        return plot;
    Ensemble errors = split->simulated;
    Band *band = edges ? &errors.edges : &errors.features;
    for (int i = 0; i < errors.points; i++) {
        int t = (int)errors.t[i];
        double happened = edges ? (double)real->edges[t] : real->features[t];
        double *values[] = {&band->mean[i], &band->low[i], &band->high[i]};
        for (size_t v = 0; v < COUNT(values); v++)
            *values[v] = 100 * (*values[v] / happened - 1);
    }
    growth_add_ensemble(&plot, "predicted mean", STYLE_RUN, &errors, quantity, real->actions);
    return plot;
}
