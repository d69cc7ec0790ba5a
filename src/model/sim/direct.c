#include "model/sim/direct.h"

#include "model/weights/feature_state.h"

typedef struct {
    double delta;
    Matrix *matrix;
    FeatureState state;
    size_t stride;         /* L_T */
    unsigned char *coarse; /* [t % 16][feature] */
} Direct;

static void fetch_coarse_bytes(Direct *direct, int t, int first, int end) {
    for (int k = first; k < end; k++) {
        philox4x32_ctr_t block =
            rng_coarse_block(direct->state.rng, t, feature_state_identity(&direct->state, k));
        for (int place = 0; place < CELLS_PER_BLOCK; place++)
            direct->coarse[place * direct->stride + k] = rng_coarse_byte(&block, place);
    }
}

static void add_edge(Direct *direct, int t, int k, Identity feature) {
    const FeatureState *state = &direct->state;
    double weight = 1;
    if (state->weights->edge)
        weight = weights_draw_edge(
            state->weights, rng_uniform(state->rng, DRAW_EDGE, t, feature.birth, feature.rank));
    matrix_add(direct->matrix, k, weight);
}

/* Whether u < P, fetching the rest of u only if its coarse byte leaves that open. */
static void settle_cell(Direct *direct, int t, int k, unsigned coarse) {
    FeatureState *state = &direct->state;
    double limit = 256 * inclusion_probability(direct->delta, feature_state_attachment(state, k));
    Identity feature = feature_state_identity(state, k);
    if (coarse + 1 <= limit ||
        (coarse < limit &&
         coarse + rng_uniform(state->rng, DRAW_CELL_FINE, t, feature.birth, feature.rank) < limit))
        add_edge(direct, t, k, feature);
}

static void draw_old_features(Direct *direct, int t) {
    const FeatureState *state = &direct->state;
    const int *features = direct->matrix->features;
    int count = features[t - 1];
    fetch_coarse_bytes(direct, t, t % CELLS_PER_BLOCK ? features[t - 2] : 0, count);

    /* The envelope of 256 P, a little high to be safe from rounding. */
    double margin = 256 * (1 + 1e-9), base = margin * direct->delta / 2;
    double gain =
        margin * (1 - direct->delta) * state->scale * state->weights->feature_factor.largest;
    const unsigned char *coarse = direct->coarse + t % CELLS_PER_BLOCK * direct->stride;
    const double *sum = state->sum;
    for (int k = 0; k < count; k++)
        if (__builtin_expect(coarse[k] < base + gain * sum[k], 0))
            settle_cell(direct, t, k, coarse[k]);
}

bool direct_run_numbered(const Model *model, int number, Matrix *run, Task *task, Error *err) {
    Rng rng = {model->params.seed, number};
    int *new_count = NEW(int, model->steps + 1), features = 0;
    long long cells = 0;
    for (int t = 1; t <= model->steps; t++) {
        cells += features + 1;
        features += new_count[t] = quantile_poisson(params_lambda(&model->params, t),
                                                    rng_uniform(rng, DRAW_NEW_COUNT, t, 0, 0));
    }
    task_stage(task, "simulating", cells);
    matrix_init(run, model->weights->edge);
    Direct direct = {.delta = model->params.delta,
                     .matrix = run,
                     .stride = features,
                     .coarse = NEW(unsigned char, (size_t)features *CELLS_PER_BLOCK)};
    feature_state_init(&direct.state, model->weights, run, features, rng);
    bool ok = true;
    for (int t = 1; ok && t <= model->steps; t++) {
        int old = run->features[t - 1];
        matrix_begin_row(run, (size_t)old + new_count[t]);
        if (t > 1) {
            feature_state_advance(&direct.state);
            draw_old_features(&direct, t);
        }
        for (int rank = 0; rank < new_count[t]; rank++)
            add_edge(&direct, t, old + rank, (Identity){t, rank});
        ok = evaluator_check(&direct.state.evaluator, err) && task_advance(task, old + 1, err);
    }
    feature_state_free(&direct.state);
    free(direct.coarse);
    free(new_count);
    if (!ok)
        matrix_free(run);
    return ok;
}

bool direct_run(const Model *model, Matrix *run, Task *task, Error *err) {
    return direct_run_numbered(model, 0, run, task, err);
}
