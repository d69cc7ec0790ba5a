/* actfeat likelihood: the curve of each fitted parameter, with the others refitted. */
#include "cli/command.h"
#include "figures/growth.h"
#include "figures/likelihood_curve.h"

#include <math.h>
#include <string.h>

typedef ARRAY(LikelihoodCurve) Curves;

static json_t *json_curve(const LikelihoodCurve *curve) {
    json_t *points = json_array();
    for (int i = 0; i < curve->range.points; i++)
        json_array_append_new(points, json_pack("{so so}", "value",
                                                json_finite(sweep_range_value(&curve->range, i)),
                                                "loglik", json_finite(curve->loglik[i])));
    return json_pack("{so so so so so so}", "parameter", json_text(curve->range.name), "estimate",
                     json_finite(curve->estimate), "loglik", json_finite(curve->maximum), "low",
                     json_finite(curve->interval.low), "high", json_finite(curve->interval.high),
                     "points", points);
}

static void show(Call *call, const Fit *fit, const Curves *curves) {
    json_t *list = json_array();
    for (size_t i = 0; i < curves->count; i++) {
        const LikelihoodCurve *curve = &curves->items[i];
        const Params *given = &call->args.given;
        json_array_append_new(list, json_curve(curve));
        ARRAY_PUSH(call->plots, figure_curve_plot(curve, param_is_free(given, curve->param)
                                                             ? NAN
                                                             : param_get(given, curve->param)));
    }
    call->json = json_pack("{so so}", "weights", json_spec(&call->args.given.spec), "curves", list);
    call->plots_as_text = true;
    ARRAY_PUSH(call->tables, figure_curve_intervals(curves->items, (int)curves->count, fit,
                                                    call->data->matrix.actions));
    Table points = figure_curve_points(curves->items, (int)curves->count);
    points.secondary = true;
    ARRAY_PUSH(call->tables, points);
    char *caption = params_caption(&fit->params);
    ARRAY_PUSH(call->remarks, format_string("Model: %s", caption));
    free(caption);
}

typedef struct {
    Param param;
    SweepRange range; /* with no points if it is left to the curve */
} Wanted;

typedef ARRAY(Wanted) WantedCurves;

/* Reads each --vary, and leaves its parameter to be fitted even if it was given a value. */
static bool read_wanted(const Arguments *args, Params *given, WantedCurves *wanted, Error *err) {
    for (size_t i = 0; i < args->varied.count; i++) {
        const char *text = args->varied.items[i];
        Wanted next = {0};
        bool ranged = strchr(text, '=');
        if ((ranged && !sweep_parse(text, &next.range, err)) ||
            !param_lookup(given, ranged ? next.range.name : text, &next.param, err))
            return false;
        param_set_free(given, next.param);
        ARRAY_PUSH(*wanted, next);
    }
    return true;
}

static bool trace(const Call *call, const Fit *fit, const Wanted *wanted, LikelihoodCurve *curve,
                  Error *err) {
    if (!curve_begin(call->data, fit, wanted->param, curve, call->task, err))
        return false;
    if (wanted->range.points)
        curve->range = wanted->range;
    return curve_fill(call->data, curve, 0, curve->range.points, call->task, err);
}

static bool run(Call *call, Error *err) {
    Analysis analysis = call_analysis(call, 0);
    WantedCurves wanted = {0};
    Fit *fit = NEW(Fit, 1);
    bool ok = read_wanted(&call->args, &analysis.given, &wanted, err) && call_open(call, err) &&
              study_fit(call->source, &analysis, fit, call->task, err);
    for (Param param = 0; ok && !call->args.varied.count && param < params_count(&fit->params);
         param++)
        if (fit_is_estimated(fit, param) && !param_info(&fit->params, param).minor)
            ARRAY_PUSH(wanted, (Wanted){.param = param});
    if (ok && !wanted.count)
        ok = *fit->unknown ? FAIL(err, "%s", fit->unknown)
                           : FAIL_USAGE(err, "every parameter is held; name one with --vary");
    Curves curves = {0};
    ARRAY_RESERVE(curves, wanted.count);
    for (; ok && curves.count < wanted.count; curves.count++)
        ok = trace(call, fit, &wanted.items[curves.count], &curves.items[curves.count], err);
    if (ok)
        show(call, fit, &curves);
    ARRAY_FREE(curves);
    ARRAY_FREE(wanted);
    free(fit);
    return ok;
}

const Command likelihood_command = {
    .name = "likelihood",
    .usage = "SOURCE [--vary PARAM[=FROM:TO:POINTS]]... [OPTION]...",
    .summary = "draw the likelihood of a parameter, and find its interval",
    .details = "Gives the log-likelihood at 25 values of each fitted parameter, with the others "
               "refitted at each, and the 95% interval in which it is within 1.92 of its maximum. "
               "--vary chooses the parameters, and their ranges if you wish. One that it names is "
               "fitted even if it has a value, which the plot then marks.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(VARY) | TAKES(PLOT),
    .run = run};
