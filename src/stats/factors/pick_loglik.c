/* Scores each action on the history before it. */
#include "stats/factors/pick_loglik.h"

#include "stats/factors/inclination.h"

enum { POWERS = 4 };
#define SMALL_RATE (1.0 / 256)

/* An action's cells under coin flips. The many small rates enter through the sums of their powers.
 */
typedef struct {
    double delta;
    ARRAY(Reuse) shown;
    Doubles large;
    double small, powers[POWERS];
} Cells;

static double loglik_given(double g, void *context) {
    const Cells *cells = context;
    double delta = cells->delta, sum = cells->small * log1p(-delta / 2);
    for (size_t i = 0; i < cells->shown.count; i++)
        sum += log(inclusion_probability(delta, pick_probability(g * cells->shown.items[i].rate)));
    for (size_t i = 0; i < cells->large.count; i++)
        sum += log(inclusion_probability(delta, exp(-g * cells->large.items[i])));
    /* ln(1 - p + p e^-x) has the cumulants of a coin with chance p for its series. */
    double p = (1 - delta) / (1 - delta / 2), variance = p * (1 - p), power = 1;
    const double cumulant[POWERS] = {p, variance, variance * (1 - 2 * p),
                                     variance * (1 - 6 * variance)};
    for (int i = 0; i < POWERS; i++) {
        power *= -g / (i + 1);
        sum += cumulant[i] * power * cells->powers[i];
    }
    return sum;
}

static void add_unshown(Cells *cells, double rate) {
    if (rate > SMALL_RATE) {
        ARRAY_PUSH(cells->large, rate);
        return;
    }
    cells->small++;
    double power = 1;
    for (int i = 0; i < POWERS; i++)
        cells->powers[i] += power *= rate;
}

static double action_loglik(const PickMethods *methods, const PickHistory *history,
                            InclinationLaw *law, Cells *cells) {
    const Matrix *matrix = history->matrix;
    int t = history->t;
    *cells = (Cells){cells->delta, cells->shown, .large = cells->large};
    cells->shown.count = cells->large.count = 0;
    bool reached = true;
    for (int i = 0; i < matrix_old_count(matrix, t); i++) {
        double rate = methods->rate(history, matrix->column[matrix->edges[t - 1] + i]);
        ARRAY_PUSH(cells->shown, (Reuse){.rate = rate});
        reached &= rate > 0;
    }
    if (cells->delta == 0) {
        double picks = 0;
        for (Pool pool = 0; pool < POOL_COUNT; pool++)
            picks += history->mean[pool];
        return reached
                   ? inclination_integrate(law, picks, cells->shown.items, (int)cells->shown.count)
                         .loglik
                   : -INFINITY;
    }
    bool *shown = NEW(bool, matrix->features[t]);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        shown[matrix->column[edge]] = true;
    for (int k = 0; k < matrix->features[t - 1]; k++)
        if (!shown[k])
            add_unshown(cells, methods->rate(history, k));
    free(shown);
    return inclination_average(law, loglik_given, cells);
}

bool pick_loglik(const Weights *weights, const Matrix *matrix, double delta, int first,
                 double *loglik, Task *task, Error *err) {
    const PickMethods *methods = weights->family->history;
    PickHistory *history = weights_open_history(weights, matrix, matrix->features[matrix->actions]);
    InclinationLaw law = inclination_law(weights->factors->spread);
    Cells cells = {.delta = delta};
    *loglik = 0;
    bool ok = true;
    for (int t = 2; ok && t <= matrix->actions; t++) {
        if (t >= first || t % 64 == 0)
            methods->go_to(history, t);
        if (t >= first && matrix->features[t - 1])
            *loglik += action_loglik(methods, history, &law, &cells);
        ok = task_advance(task, 1, err);
    }
    ARRAY_FREE(cells.shown);
    ARRAY_FREE(cells.large);
    inclination_law_free(&law);
    methods->close(history);
    return ok;
}
