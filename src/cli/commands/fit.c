/* The command `fit`: estimates, intervals and findings. */
#include "cli/batch.h"
#include "figures/estimates.h"
#include "figures/factors/factors.h"
#include "figures/growth.h"

/* ln L_t against ln t with the line of slope beta, and e(t) against mu_e(t); or the factors. */
static bool add_plots(Call *call, const Fit *fit, Error *err) {
    call->plots_as_text = call->plots_secondary = true;
    figure_all_factors(fit, NULL, &call->plots);
    if (call->plots.count)
        return true;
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
    means_free(&means);
    model_free(model);
    return true;
}

/* Each effect that the text states. */
static json_t *json_findings(const Fit *fit) {
    json_t *findings = json_array();
    TermOrder order = terms_in_order(fit);
    for (const PoolTerm *which = order.item; which < order.item + order.count; which++) {
        if (term_estimates(fit, *which)->effect != EFFECT_FOUND)
            continue;
        Text text = {0};
        describe_finding(&text, fit, *which);
        const char *pool = pool_info[which->pool].name;
        json_array_append_new(
            findings, json_pack("{ss ss? sf so}", "term", term_info[which->term].name, "pool",
                                *pool ? pool : NULL, "p", term_estimates(fit, *which)->p, "text",
                                json_text(text_string(&text))));
        text_free(&text);
    }
    return findings;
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
    if (describe_withheld(&little, fit))
        ARRAY_PUSH(call->warnings, text_take(&little));
    for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++)
        if (fit_is_cut_short(fit, param))
            ARRAY_PUSH(call->warnings, format_string("%s is at an end of the range searched",
                                                     param_info(&fit->params, param).name));
}

/* The pools' shares lead, where there are some. */
static void add_tables(Call *call, const Fit *fit) {
    bool pools = spec_has_several_pools(&fit->params.spec);
    if (pools)
        figure_factor_tables(fit, &call->tables);
    Table estimates = figure_estimates(call->data, fit);
    if (call->verbose)
        estimates_add_rough_betas(&estimates, fit);
    ARRAY_PUSH(call->tables, estimates);
    ARRAY_PUSH(call->tables, figure_fit_quality(call->data, fit));
    ARRAY_PUSH(call->tables, figure_robust_intervals(call->data, fit));
    if (!pools)
        figure_factor_tables(fit, &call->tables);
}

static bool run(Call *call, Error *err) {
    Analysis analysis = call_analysis(call, call->args.number[OPT_RUNS]);
    Fit fit;
    if (!call_open(call, err) || !study_fit(call->source, &analysis, &fit, call->task, err))
        return false;
    call->json = json_fit(&analysis.given.spec, &fit);
    json_object_set_new(call->json, "findings", json_findings(&fit));
    add_tables(call, &fit);
    if (!spec_has_factors(&fit.params.spec) && !call_add_columns(call, &analysis, call->json, err))
        return false;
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
        "alpha and beta get intervals that allow for bursts of new features (sandwich intervals). "
        "Under mixture it leads with the share of each pool; under mixture and learned it states "
        "each effect that passes its test. With --runs, it simulates and refits R runs, for each "
        "estimate's mean, MSE and 95% interval.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(PLOT) | TAKES(LOG),
    .run = run};
