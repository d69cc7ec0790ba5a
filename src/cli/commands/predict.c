/* The command `predict`. */
#include "cli/batch.h"
#include "cli/output.h"
#include "figures/ahead.h"
#include "figures/estimates.h"
#include "figures/prediction.h"
#include "study/json_check.h"

#include <string.h>

typedef ARRAY(Prediction) Splits;

extern const Command predict_command;

/* Tells the last two tables from those of the other schemes. CSV has no titles. */
static void name_scheme(Call *call, const Fit *fit) {
    char *name = fit_scheme_name(fit);
    Table *agreement = &call->tables.items[call->tables.count - 1];
    table_title(agreement, "%s, under %s", agreement->title, name);
    if (output_is_csv(call, &predict_command)) {
        table_add_last_column(agreement - 1, "scheme", name);
        table_add_last_column(agreement, "scheme", name);
    }
    free(name);
}

static void put_first(Tables *tables, Table table) {
    ARRAY_PUSH(*tables, table);
    memmove(tables->items + 1, tables->items, (tables->count - 1) * sizeof table);
    tables->items[0] = table;
}

/* Adds one scheme's results to the call, and its splits that finished to `finished`. */
static bool add_scheme(Call *call, const Analysis *analysis, json_t *json, Splits *finished,
                       Error *err) {
    Predictions all;
    bool ok = predictions_run(call, analysis, &all, err);
    char *name = spec_format(&analysis->given.spec);
    for (size_t i = 0; i < json_array_size(all.json); i++)
        json_object_set_new(json_array_get(all.json, i), "weights", json_text(name));
    json_array_extend(json, all.json);
    for (size_t i = 0; i < all.problems.count; i++)
        ARRAY_PUSH(call->failures, call->args.specs.count > 1
                                       ? format_string("%s: %s", name, all.problems.items[i])
                                       : xstrdup(all.problems.items[i]));
    int count = (int)all.splits.count;
    if (count) {
        ARRAY_PUSH(call->tables, figure_prediction(call->data, all.splits.items, count));
        ARRAY_PUSH(call->tables, figure_prediction_agreement(call->data, all.splits.items, count));
    }
    if (count && call->args.specs.count > 1)
        name_scheme(call, &all.splits.items->fit);
    if (ok && count && call->args.specs.count > 1) /* they are ranked */
        ok = call_add_columns(call, analysis, NULL, err);
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(*finished, all.splits.items[i]);
    free(name);
    predictions_free(&all);
    return ok;
}

static bool add_splits(Call *call, int runs, Error *err) {
    call_warn_if_future_is_known(call);
    Analysis analysis = call_analysis(call, runs);
    json_t *json = json_array();
    Splits finished = {0};
    bool ok = add_scheme(call, &analysis, json, &finished, err);
    for (size_t i = 1; ok && i < call->args.specs.count; i++) {
        analysis.given.spec = call->args.specs.items[i];
        ok = add_scheme(call, &analysis, json, &finished, err);
    }
    if (ok && finished.count) {
        const Prediction *first = finished.items;
        call->json = call->json ? call->json : json_object();
        json_object_set(call->json, "splits", json);
        if (call->args.specs.count > 1)
            put_first(&call->tables, figure_held_out(first, (int)finished.count));
        ARRAY_PUSH(call->plots, figure_fan(call->data, first->train, first, QUANTITY_FEATURES));
        ARRAY_PUSH(call->plots, figure_fan(call->data, first->train, first, QUANTITY_EDGES));
        if (call->args.specs.count > 1) { /* L_t does not depend on the scheme */
            Plot *edges = &call->plots.items[call->plots.count - 1];
            plot_title(edges, "%s, under %s", edges->title,
                       spec_name(&first->fit.params.spec).text);
        }
        call->plots_as_text = true;
    }
    json_decref(json);
    ARRAY_FREE(finished);
    return ok;
}

static bool add_outlook(Call *call, Error *err) {
    const Matrix *matrix = &call->data->matrix;
    Outlook *outlook = NEW(Outlook, 1);
    bool ok = ahead_outlook(matrix, &call->args.given, call->args.number[OPT_AHEAD], outlook, err);
    if (ok) {
        call->json = json_pack("{so s[]}", "ahead", json_outlook(matrix, outlook), "splits");
        call->tables = figures_outlook(call->data, outlook);
        ARRAY_PUSH(call->plots, figure_outlook_plot(call->data, outlook, true));
        call->plots_as_text = true;
    }
    free(outlook);
    return ok;
}

static bool run(Call *call, Error *err) {
    int runs = 0;
    if (!call_runs(call, DEFAULT_RUNS, 1, &runs, err) || !call_open(call, err))
        return false;
    bool ahead = call->args.text[OPT_AHEAD];
    return (!ahead || add_outlook(call, err)) &&
           ((ahead && !call->args.text[OPT_TRAIN]) || add_splits(call, runs, err));
}

const Command predict_command = {
    .name = "predict",
    .usage = "SOURCE [-w SPEC]... [--train SHARE,...] [--ahead N] [OPTION]...",
    .summary = "predict the later actions from the first, or look past the end",
    .details =
        "For each share or date, fits on the first T* actions, simulates on from them R times "
        "(default 100), and scores the rest: m1*, m2*, and one step ahead the log-loss and "
        "the precision at 10. Several -w are set side by side. The plots are of the first "
        "scheme and split. If a split fails, the others "
        "still finish, and the exit status is 1. --ahead N forecasts the number of features after "
        "N more actions, with a 95% band, and shows how the same forecast would have done earlier "
        "in the data; it makes no splits unless --train is given.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(KSTAR) |
               TAKES(TRAIN) | TAKES(AHEAD) | TAKES(PLOT),
    .several_schemes = true,
    .run = run};
