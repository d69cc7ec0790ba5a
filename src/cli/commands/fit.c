#include "cli/command.h"
#include "figures/estimates.h"
#include "figures/growth.h"

/* ln L_t against ln t with the line of slope beta, and e(t) against mu_e(t). */
static bool add_plots(Session *session, const Fit *fit, Error *err) {
    Model *model = model_new(&fit->params, session->data, 0, session->task, err);
    if (!model)
        return false;
    Means means = means_compute(model);
    Growth growth = {.data = session->data,
                     .means = &means,
                     .steps = model->steps,
                     .log = true,
                     .beta = fit->params.beta};
    ARRAY_PUSH(session->plots, figure_growth(&growth, QUANTITY_FEATURES));
    growth.log = session->args.text[OPT_LOG] != NULL;
    ARRAY_PUSH(session->plots, figure_growth(&growth, QUANTITY_EDGES));
    means_free(&means);
    model_free(model);
    return true;
}

static bool run(Session *session, Error *err) {
    Analysis analysis = session_analysis(session, session->args.number[OPT_RUNS]);
    Fit fit;
    if (!session_open(session, err) ||
        !study_fit(session->source, &analysis, &fit, session->task, err))
        return false;
    session->json = json_fit(&analysis.given.spec, &fit);
    ARRAY_PUSH(session->tables, figure_estimates(session->data, &fit));
    ARRAY_PUSH(session->tables, figure_fit_quality(session->data, &fit));
    if (*fit.unknown && session->args.text[OPT_JSON]) /* the tables say it themselves */
        ARRAY_PUSH(session->warnings, xstrdup(fit.unknown));
    return !session->args.text[OPT_PLOT] || add_plots(session, &fit, err);
}

const Command fit_command = {
    .name = "fit",
    .usage = "SOURCE [-w SPEC] [--runs R] [OPTION]...",
    .summary = "estimate alpha, beta, delta and eta",
    .details =
        "Estimates the parameters by maximum likelihood; one that is given is held. With "
        "eta=fit in the scheme, eta is fitted together with delta. With --runs, it simulates "
        "and refits R runs, for each estimate's mean, MSE and 95% interval.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(PLOT) | TAKES(LOG),
    .run = run};
