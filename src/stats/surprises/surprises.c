/* Rising and falling features, and which of many tests count as found. */
#include "stats/surprises/surprises.h"

#include "stats/surprises/history_walk.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double poisson_upper_tail(double observed, double expected) {
    return observed < 1 ? 1 : expected > 0 ? gsl_cdf_gamma_P(expected, observed, 1) : 0;
}

static double poisson_lower_tail(double observed, double expected) {
    return expected > 0 ? gsl_cdf_gamma_Q(expected, observed + 1, 1) : 1;
}

/* Half the Poisson deviance, which still orders counts whose p is too small for a double. */
static double deviance(const Surprise *surprise) {
    double observed = surprise->observed, expected = surprise->expected;
    return (observed > 0 ? observed * log(observed / expected) : 0) - observed + expected;
}

static int by_p(const void *a, const void *b) {
    const Surprise *x = a, *y = b;
    if (x->p != y->p)
        return x->p < y->p ? -1 : 1;
    if (deviance(x) != deviance(y))
        return deviance(x) > deviance(y) ? -1 : 1;
    return x->feature != y->feature ? x->feature - y->feature : x->other - y->other;
}

void surprises_rank(Surprises *surprises) {
    ARRAY_RESERVE(surprises->list, 1);
    qsort(surprises->list.items, surprises->list.count, sizeof(Surprise), by_p);
    for (int rank = 1; rank <= (int)surprises->list.count; rank++)
        if (surprises->list.items[rank - 1].p <= FALSE_DISCOVERY_RATE * rank / surprises->tested)
            surprises->found = rank;
}

void surprises_free(Surprises *surprises) {
    ARRAY_FREE(surprises->list);
}

typedef struct {
    const Model *model;
    const Surprises *tested;
    double *expected; /* [stretch][place in the list] */
} FeatureSums;

static void add_action(void *context, int stretch, FeatureState *state) {
    const FeatureSums *sums = context;
    size_t count = sums->tested->list.count;
    for (size_t i = 0; i < count; i++)
        sums->expected[stretch * count + i] +=
            walk_probability(sums->model, state, sums->tested->list.items[i].feature);
}

bool surprises_of_features(const Model *model, int train, Surprises *out, Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    *out = (Surprises){.train = train};
    if (train < 0 || train >= matrix->actions)
        return FAIL(err, "no action comes after the first %d, so nothing can rise or fall", train);
    int *before = matrix_degrees(matrix, train), *after = matrix_degrees(matrix, matrix->actions);
    for (int k = 0; k < matrix->features[train]; k++)
        if (before[k] >= LEAST_USES)
            ARRAY_PUSH(out->list, (Surprise){k, -1, .observed = after[k] - before[k]});
    free(before);
    free(after);

    size_t count = out->list.count;
    FeatureSums sums = {model, out, NEW(double, WALK_STRETCHES *count)};
    bool ok = history_walk(model, train + 1, add_action, &sums, task, err);
    for (size_t i = 0; i < count; i++) {
        Surprise *one = &out->list.items[i];
        for (size_t stretch = 0; stretch < WALK_STRETCHES; stretch++)
            one->expected += sums.expected[stretch * count + i];
        one->p = fmin(1, 2 * fmin(poisson_upper_tail(one->observed, one->expected),
                                  poisson_lower_tail(one->observed, one->expected)));
    }
    free(sums.expected);
    out->tested = (int)count;
    surprises_rank(out);
    if (!ok)
        surprises_free(out);
    return ok;
}
