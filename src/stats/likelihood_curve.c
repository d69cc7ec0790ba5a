/* The profile likelihood of one fitted parameter, and its interval. */
#include "stats/likelihood_curve.h"

#include "stats/fit/fit_alpha_beta.h"

#include <math.h>
#include <string.h>

enum { MOST_TRIES = 40 };

static double penalised(const Fit *fit) {
    return fit->loglik_new + fit->loglik_old - fit_penalty(fit);
}

/* Only cancelling fails. */
static bool curve_at(const Network *data, const LikelihoodCurve *curve, double value,
                     double *loglik, Task *task, Error *err) {
    Fit *refit = NEW(Fit, 1);
    Params asked = curve->asked;
    param_set(&asked, curve->param, value);
    /* New and old features have likelihoods of their own, so only one is fitted again. */
    bool valid = true;
    if (curve->param <= PARAM_BETA) {
        refit->loglik_old = curve->old_part;
        refit->params = asked;
        fit_alpha_beta(&data->matrix, refit);
    } else {
        valid = fit_network(data, &asked, refit, task, err);
    }
    *loglik = valid ? penalised(refit) : NAN;
    free(refit);
    return task_advance(task, 0, err);
}

/* The end of the parameter's range on that side, or just inside it if it is excluded. */
static double limit_of(const ParamInfo *info, double estimate, int side) {
    double limit = side < 0 ? info->low : info->high;
    bool excluded = side < 0 ? info->low_excluded : info->high_excluded;
    return excluded && isfinite(limit) ? limit + (estimate - limit) * 1e-3 : limit;
}

typedef struct {
    const Network *data;
    LikelihoodCurve *curve;
    int first;
} Tracer;

typedef struct {
    double distance, drop;
} Probe;

/* The drop grows about as a power of the distance: the square about a peak, and the first at an end
 * of the range. */
static double next_distance(Probe last, Probe before) {
    if (!isfinite(last.drop) || last.drop <= 1e-6)
        return last.distance * (isfinite(last.drop) ? 30 : 0.1);
    double power = log(last.drop / before.drop) / log(last.distance / before.distance);
    power = isfinite(power) ? CLAMP(power, 0.1, 4) : 2;
    return last.distance * fmin(pow(INTERVAL_DROP / last.drop, 1 / power), 100);
}

static bool find_end(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Tracer *tracer = context;
    LikelihoodCurve *curve = tracer->curve;
    ParamInfo info = param_info(&curve->asked, curve->param);
    int side = index ? 1 : -1;
    double *end = index ? &curve->interval.high : &curve->interval.low;
    double size = curve->estimate ? fabs(curve->estimate) : 1e-4;
    double limit = limit_of(&info, curve->estimate, side);
    double room = fmin(fabs(limit - curve->estimate), 1e9 * size);
    double inside = 0, outside = INFINITY, distance = fmin(0.05 * size, room);
    Probe before = {NAN, NAN};
    for (int i = 0; room > 0 && i < MOST_TRIES; i++) {
        double loglik, value = curve->estimate + side * distance;
        if (!curve_at(tracer->data, curve, side < 0 ? fmax(value, limit) : fmin(value, limit),
                      &loglik, part, err))
            return false;
        Probe last = {distance, isnan(loglik) ? INFINITY : curve->maximum - loglik};
        *(last.drop < INTERVAL_DROP ? &inside : &outside) = distance;
        if (inside == room)
            break;
        distance = fmin(next_distance(last, before), room);
        if (fabs(last.drop - INTERVAL_DROP) < 0.01 || inside > 0.9999 * outside) {
            distance = CLAMP(distance, inside, outside);
            break;
        }
        if (distance <= inside || distance >= outside)
            distance = (inside + outside) / 2;
        before = last;
    }
    *end = inside < room ? curve->estimate + side * distance : index ? info.high : info.low;
    return true;
}

/* Nearly twice as wide as the interval, with round ends. */
static void choose_range(LikelihoodCurve *curve, const ParamInfo *info) {
    double below = curve->estimate - curve->interval.low;
    double above = curve->interval.high - curve->estimate, far = 4 * fmax(fabs(curve->estimate), 1);
    below = isfinite(below) ? 1.8 * below : far;
    above = isfinite(above) ? 1.8 * above : far;
    double unit = pow(10, floor(log10(fmax(below + above, 1e-300))) - 1);
    SweepRange *range = &curve->range;
    memcpy(range->name, info->name, sizeof range->name);
    range->from =
        fmax(unit * floor((curve->estimate - below) / unit), limit_of(info, curve->estimate, -1));
    range->to =
        fmin(unit * ceil((curve->estimate + above) / unit), limit_of(info, curve->estimate, 1));
    range->points = CURVE_POINTS;
}

bool curve_begin(const Network *data, const Fit *fit, Param param, LikelihoodCurve *curve,
                 Task *task, Error *err) {
    ParamInfo info = param_info(&fit->params, param);
    if (fit->status[param] == ESTIMATE_UNKNOWN)
        return FAIL(err, "%s", fit->unknown);
    if (!fit_is_estimated(fit, param))
        return FAIL_USAGE(err, "%s is not fitted here, so it has no curve", info.name);
    if (!isfinite(penalised(fit)))
        return FAIL(err, "the data cannot happen at the values that are held: leave delta to be "
                         "fitted, or give it a value above 0");
    *curve = (LikelihoodCurve){fit_asked(fit), penalised(fit) - fit->loglik_new, param,
                               fit_value(fit, param), .maximum = penalised(fit)};
    for (int i = 0; i < MAX_SWEEP_POINTS; i++)
        curve->loglik[i] = NAN;
    Tracer tracer = {data, curve, 0};
    if (!task_parallel(task, "finding the interval", 2, find_end, &tracer, err))
        return false;
    choose_range(curve, &info);
    return true;
}

static bool fill_point(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Tracer *tracer = context;
    LikelihoodCurve *curve = tracer->curve;
    int point = tracer->first + index;
    return curve_at(tracer->data, curve, sweep_range_value(&curve->range, point),
                    &curve->loglik[point], part, err);
}

bool curve_fill(const Network *data, LikelihoodCurve *curve, int first, int count, Task *task,
                Error *err) {
    ParamInfo info = param_info(&curve->asked, curve->param);
    Tracer tracer = {data, curve, first};
    return param_check(&info, NULL, sweep_range_value(&curve->range, first), err) &&
           param_check(&info, NULL, sweep_range_value(&curve->range, first + count - 1), err) &&
           task_parallel(task, "refitting", count, fill_point, &tracer, err);
}
