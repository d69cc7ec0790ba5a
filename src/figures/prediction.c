/* The tables and plots of predictions from the first actions. */
#include "figures/prediction.h"

#include "figures/ahead.h"
#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/indicator.h"
#include "figures/match.h"

#include <math.h>

bool split_forecast(const Network *data, const Prediction *split, Ahead *out) {
    Params asked = fit_asked(&split->fit);
    Error too_few;
    return ahead_forecast(&data->matrix, &asked, split->train, data->matrix.actions - split->train,
                          out, &too_few);
}

/* With no band, where there is none. */
static AheadPoint predicted_features(const Network *data, const Prediction *split) {
    Ahead ahead;
    return split_forecast(data, split, &ahead)
               ? ahead_end(&ahead)
               : (AheadPoint){0, split->simulated.mean.L_T, NAN, NAN};
}

void describe_split(Text *says, const Network *data, const Prediction *split) {
    double real = data->matrix.features[data->matrix.actions];
    text_printf(says, "From %s action%s, the predicted number of features is ",
                format_count(split->train).text, plural(split->train));
    AheadPoint end = predicted_features(data, split);
    describe_gap(says, end.mean, real);
    text_printf(says, " the data's %s%s", format_count(real).text,
                real < end.low || real > end.high ? " (outside the band)" : "");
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
    bool dated = data->labels && data->labels[1].date;
    table_column(&table, "T*", COLUMN_NUMBER);
    table_column(&table, "% of T", COLUMN_NUMBER)->optional = 3;
    if (dated)
        table_column(&table, "up to", COLUMN_TEXT)->optional = 1;
    table_column(&table, "features", COLUMN_NUMBER);
    table_column(&table, "95% from", COLUMN_NUMBER);
    table_column(&table, "to", COLUMN_NUMBER);
    table_column(&table, "log-loss", COLUMN_NUMBER);
    table_column(&table, "precision@10", COLUMN_NUMBER);
    for (Param param = 0; param < params_count(&params); param++)
        if (!param_info(&params, param).minor)
            table_column(&table, param_info(&params, param).name, COLUMN_NUMBER)->optional = 2;
    for (const Prediction *split = splits; split < splits + count; split++) {
        table_integer(&table, split->train);
        table_fixed(&table, 100.0 * split->train / data->matrix.actions, 0);
        if (dated) {
            const char *date = data->labels[split->train].date;
            char *day = format_string("%.10s", date ? date : "");
            table_text(&table, day);
            free(day);
        }
        AheadPoint end = predicted_features(data, split);
        table_fixed(&table, end.mean, end.mean < 100);
        table_integer(&table, end.low);
        table_integer(&table, end.high);
        table_fixed(&table, split->logloss, 3);
        table_fixed(&table, split->precision_at_10, 4);
        for (Param param = 0; param < params_count(&params); param++)
            if (!param_info(&params, param).minor)
                estimates_add_cell(&table, &split->fit, param);
    }
    describe(&table.sentence, data, splits, count);
    return table;
}

Table figure_prediction_agreement(const Network *data, const Prediction *splits, int count) {
    MatchRow *rows = NEW(MatchRow, count);
    for (int i = 0; i < count; i++)
        rows[i] = (MatchRow){.train = splits[i].train, .match = &splits[i].match};
    Table table = figure_match(rows, count, true);
    table_title(&table, "Agreement with the %sdata after T*, cell by cell",
                data->synthetic ? "synthetic " : "");
    table.secondary = true;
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
    Ahead ahead;
    if (split && quantity == QUANTITY_FEATURES && split_forecast(data, split, &ahead))
        ahead_add_to_plot(&plot, "model: predicted", &ahead);
    else if (split)
        growth_add_ensemble(&plot, "model: predicted", STYLE_RUN, &split->simulated, quantity,
                            steps);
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
    plot_line(&plot, "data", STYLE_REAL, (double[]){train, real->actions}, (double[]){0, 0}, 2);
    if (!split)
        return plot;
    Ahead ahead;
    if (!edges && split_forecast(data, split, &ahead)) {
        for (AheadPoint *point = ahead.point; point < ahead.point + ahead.points; point++) {
            double scale = 100.0 / real->features[(int)point->t];
            *point = (AheadPoint){point->t, point->mean * scale - 100, point->low * scale - 100,
                                  point->high * scale - 100};
        }
        ahead_add_to_plot(&plot, "model: predicted", &ahead);
        return plot;
    }
    Ensemble errors = split->simulated;
    Band *band = edges ? &errors.edges : &errors.features;
    for (int i = 0; i < errors.points; i++) {
        int t = (int)errors.t[i];
        double happened = edges ? (double)real->edges[t] : real->features[t];
        double *values[] = {&band->mean[i], &band->low[i], &band->high[i]};
        for (size_t v = 0; v < COUNT(values); v++)
            *values[v] = 100 * (*values[v] / happened - 1);
    }
    growth_add_ensemble(&plot, "model: predicted", STYLE_RUN, &errors, quantity, real->actions);
    return plot;
}
