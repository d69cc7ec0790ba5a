#include "cli/batch.h"

static void show(Call *call, const Comparisons *all) {
    json_t *schemes = json_array();
    for (int i = 0; i < all->count; i++) {
        const Scheme *scheme = &all->schemes[i];
        json_array_append_new(
            schemes, scheme->result
                         ? json_comparison(&all->specs[i], scheme->result)
                         : json_failed_comparison(&all->specs[i], all->checked, scheme->problem));
    }
    call->json = json_pack("{so so}", "real", json_data(call->data), "schemes", schemes);
    call->tables = figures_comparison(call->data, all->schemes, all->count);
    ARRAY_PUSH(call->plots, figure_scheme_features(call->data, all->schemes, all->count));
    ARRAY_PUSH(call->plots, figure_scheme_edges(call->data, all->schemes, all->count, false));
    call->plots_as_text = true;
    ARRAY_PUSH(
        call->remarks,
        format_string("A rank does not say that a scheme fits: `actfeat check` tests that.%s",
                      all->among_all ? ""
                                     : " With -w all, compare ranks every scheme, each with "
                                       "its parameters fitted."));
}

static bool run(Call *call, Error *err) {
    int runs = 0;
    if (!call_runs(call, DEFAULT_RUNS, 1, &runs, err) || !call_open(call, err))
        return false;
    Comparisons all;
    bool ok = comparisons_run(call, runs, call->args.all_schemes || call->args.text[OPT_CHECK],
                              &all, err);
    if (ok && comparisons_any(&all))
        show(call, &all);
    comparisons_free(&all);
    return ok;
}

const Command compare_command = {
    .name = "compare",
    .usage = "SOURCE [-w SPEC|all]... [--runs R] [--kstar K,...] [OPTION]...",
    .summary = "rank weight schemes on a dataset",
    .details = "Fits each scheme, simulates it R times (default 100), and gives its AIC, its "
               "indicators beside the real ones, m1 and m2. With no -w it takes flat; pub and col "
               "if there are agents; and followers if there are follower counts. -w all takes "
               "every scheme that the data supports, with its parameters fitted, and adds the "
               "log-loss on the held-out last quarter and the worst trait. If a named scheme "
               "fails, the others still finish, and the exit status is 1.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(KSTAR) |
               TAKES(BOOTSTRAP) | TAKES(CHECK) | TAKES(PLOT),
    .several_schemes = true,
    .all_schemes = true,
    .run = run};
