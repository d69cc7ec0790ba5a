#include "cli/command.h"
#include "figures/estimates.h"
#include "figures/factors/learned.h"
#include "figures/growth.h"

/* ln L_t against ln t with the line of slope beta, and e(t) against mu_e(t); or the factors of
 * `learned`. */
static bool add_plots(Call *call, const Fit *fit, Error *err) {
    if (spec_is_learned(&fit->params.spec)) {
        Plots plots = {0};
        figure_all_factors(fit, NULL, &plots);
        for (size_t i = 0; i < plots.count; i++)
            ARRAY_PUSH(call->plots, plots.items[i]);
        ARRAY_FREE(plots);
        call->plots_as_text = true;
        if (call->plots.count)
            return true;
    }
    Model *model = model_new(&fit->params, call->data, 0, call->task, err);
    if (!model)
        return false;
    Means means = model_means(model);
    Growth growth = {.data = call->data,
                     .means = &means,
                     .steps = model->steps,
                     .log = true,
                     .beta = fit->params.beta};
    ARRAY_PUSH(call->plots, figure_growth(&growth, QUANTITY_FEATURES));
    growth.log = call->args.text[OPT_LOG] != NULL;
    ARRAY_PUSH(call->plots, figure_growth(&growth, QUANTITY_EDGES));
    call->plots_as_text = true;
    means_free(&means);
    model_free(model);
    return true;
}

/* What the tables say, and the JSON cannot. */
static void warn(Call *call, const Fit *fit) {
    if (*fit->unknown)
        ARRAY_PUSH(call->warnings, xstrdup(fit->unknown));
    if (fit->status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        ARRAY_PUSH(call->warnings, xstrdup("beta is on its boundary: the model fits poorly"));
    Text little = {0};
    if (describe_little_data(&little, fit))
        ARRAY_PUSH(call->warnings, text_take(&little));
    for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++)
        if (fit->status[param] == ESTIMATE_BOUNDARY)
            ARRAY_PUSH(call->warnings, format_string("%s is at an end of the range searched",
                                                     param_info(&fit->params, param).name));
}

static bool run(Call *call, Error *err) {
    Analysis analysis = call_analysis(call, call->args.number[OPT_RUNS]);
    Fit fit;
    if (!call_open(call, err) || !study_fit(call->source, &analysis, &fit, call->task, err))
        return false;
    call->json = json_fit(&analysis.given.spec, &fit);
    ARRAY_PUSH(call->tables, figure_estimates(call->data, &fit));
    ARRAY_PUSH(call->tables, figure_fit_quality(call->data, &fit));
    ARRAY_PUSH(call->tables, figure_robust_intervals(call->data, &fit));
    if (spec_is_learned(&fit.params.spec))
        figure_learned_tables(&fit, &call->tables);
    if (call->args.text[OPT_JSON])
        warn(call, &fit);
    if (call->args.text[OPT_PLOT])
        return add_plots(call, &fit, err);
    Error no_plots; /* the estimates stand without them */
    if (!call->args.text[OPT_JSON] && !call->args.text[OPT_AS] && !*fit.unknown)
        add_plots(call, &fit, &no_plots);
    return task_advance(call->task, 0, err);
}

const Command fit_command = {
    .name = "fit",
    .usage = "SOURCE [-w SPEC] [--runs R] [OPTION]...",
    .summary = "estimate alpha, beta, delta and the scheme's parameters",
    .details =
        "Estimates the parameters by maximum likelihood; one that is given is held. Those of the "
        "scheme that are marked fit, as in -w habit:eta=fit, are fitted together with delta. "
        "alpha and beta get sandwich intervals, which hold on bursty data. With --runs, it "
        "simulates "
        "and refits R runs, for each estimate's mean, MSE and 95% interval.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(PLOT) | TAKES(LOG),
    .run = run};
