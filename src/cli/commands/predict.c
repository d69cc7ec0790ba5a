#include "cli/batch.h"
#include "figures/prediction.h"

static void show(Call *call, const Predictions *all) {
    const Network *data = call->data;
    const Prediction *first = all->splits.items;
    call->json = json_pack("{sO}", "splits", all->json);
    call->tables = figures_prediction(data, first, (int)all->splits.count);
    ARRAY_PUSH(call->plots, figure_fan(data, first->train, first, QUANTITY_FEATURES));
    ARRAY_PUSH(call->plots, figure_fan(data, first->train, first, QUANTITY_EDGES));
    call->plots_as_text = true;
}

static bool run(Call *call, Error *err) {
    int runs = 0;
    if (!call_runs(call, DEFAULT_RUNS, 1, &runs, err) || !call_open(call, err))
        return false;
    Analysis analysis = call_analysis(call, runs);
    Predictions all;
    bool ok = predictions_run(call, &analysis, &all, err);
    if (ok && all.splits.count)
        show(call, &all);
    call->failures = all.problems;
    all.problems = (Strings){0};
    predictions_free(&all);
    return ok;
}

const Command predict_command = {
    .name = "predict",
    .usage = "SOURCE [-w SPEC] [--train SHARE,...] [--runs R] [OPTION]...",
    .summary = "fit on the first actions and predict the rest",
    .details =
        "For each share, fits on the first T* actions, simulates on from them R times "
        "(default 100), and scores the rest: m1*, m2*, and one step ahead the log-loss and "
        "the precision at 10. The plots are of the first split. If a split fails, the others "
        "still finish, and the exit status is 1.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(KSTAR) |
               TAKES(TRAIN) | TAKES(PLOT),
    .run = run};
