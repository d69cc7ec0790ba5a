/* Held-out prediction: the fit of the first actions, its runs and its scores. */
#include "stats/predict.h"

#include "model/weights/feature_state.h"

#include <math.h>

enum { TOP = 10, BLOCK = 32 };

int predict_train_size(const Network *data, double share) {
    return (int)lround(share * data->matrix.actions);
}

/* Keeps each block of features under its ceiling, after the sums that the last row changed. */
static void raise_ceilings(const FeatureState *state, double *ceiling) {
    const int *features = state->matrix->features;
    for (int i = 0; i < state->ended_count; i++) {
        int k = state->ended[i].feature;
        ceiling[k / BLOCK] = MAX(ceiling[k / BLOCK], state->sum[k]);
    }
    for (int k = features[state->t - 2]; k < features[state->t - 1]; k++)
        ceiling[k / BLOCK] = MAX(ceiling[k / BLOCK], state->sum[k]);
}

/* The share of the likeliest old features that the present action shows. Ties go to the older. */
static double precision_of_row(FeatureState *state, const double *ceiling, double delta) {
    int old = state->matrix->features[state->t - 1], best[TOP], count = 0, hits = 0;
    double chance[TOP], bar = -1; /* a sum up to `bar` cannot enter the list */
    double gain = delta < 1 ? (1 - delta) * feature_state_largest_gain(state) : 0;
    for (int k = 0; k < old; k++) {
        if (ceiling[k / BLOCK] <= bar)
            k += BLOCK - 1 - k % BLOCK;
        if (k >= old || state->sum[k] <= bar)
            continue;
        double p = (1 - delta) * feature_state_attachment(state, k); /* P less its constant part */
        if (count == TOP && p <= chance[TOP - 1])
            continue;
        int place = count < TOP ? count++ : TOP - 1;
        for (; place > 0 && chance[place - 1] < p; place--) {
            chance[place] = chance[place - 1];
            best[place] = best[place - 1];
        }
        chance[place] = p;
        best[place] = k;
        if (count == TOP)
            bar = gain > 0 ? chance[TOP - 1] / gain * (1 - 1e-12) : INFINITY;
    }
    for (int i = 0; i < count; i++)
        hits += matrix_has(state->matrix, state->t, best[i]);
    return (double)hits / count;
}

bool predict_score(const Model *model, int last, Prediction *out, Task *task, Error *err) {
    Matrix head = model->data->matrix;
    head.actions = last;
    const Matrix *real = &head;
    int held_out = real->actions - out->train;
    task_stage(task, "scoring held-out actions", 2LL * real->actions);
    double loglik;
    bool ok = model->weights->family->loglik(model->weights, real, model->params.delta,
                                             out->train + 1, &loglik, task, err);
    out->logloss = 0 - loglik / held_out;

    FeatureState state;
    feature_state_init(&state, model->weights, real, real->features[real->actions], (Rng){0});
    double sum = 0, *ceiling = NEW(double, real->features[real->actions] / BLOCK + 1);
    for (int t = 2; ok && t <= real->actions; t++) {
        feature_state_advance(&state);
        raise_ceilings(&state, ceiling);
        if (t > out->train)
            sum += precision_of_row(&state, ceiling, model->params.delta);
        ok = task_advance(task, 1, err);
    }
    feature_state_free(&state);
    free(ceiling);
    out->precision_at_10 = sum / held_out;
    return ok;
}

static bool check_split(const Network *data, int train, Error *err) {
    int actions = data->matrix.actions;
    if (train >= actions)
        return FAIL(err, "training on %d of %d actions leaves none to predict", train, actions);
    if (train < 2)
        return FAIL(err, "training on %d of %d actions is too short to fit: it takes at least 2",
                    train, actions);
    return data->matrix.features[train - 1] ||
           FAIL(err,
                "training on %d of %d actions is too short to fit: none of them has an old feature "
                "to choose from",
                train, actions);
}

Model *predict_model(const Network *data, const Prediction *split, Network *view, Task *task,
                     Error *err) {
    *view = *data;
    view->teams.horizon = split->train;
    return model_new(&split->fit.params, view, 0, task, err);
}

bool predict_runs(const Network *data, int runs, const KStars *kstars, Prediction *split,
                  Task *task, Error *err) {
    if (!runs)
        return true;
    Network view;
    Model *model = predict_model(data, split, &view, task, err);
    EnsemblePlan plan = {
        .runs = runs, .start = split->train, .kstars = kstars ? *kstars : (KStars){0}};
    bool ok = model && ensemble_run(model, &plan, &split->simulated, &split->match, task, err);
    model_free(model);
    return ok;
}

bool predict_split(const Network *data, const Params *given, int train, int runs,
                   const KStars *kstars, Prediction *out, Task *task, Error *err) {
    if (!spec_supported(&given->spec, data, err) || !check_split(data, train, err))
        return false;
    Network head = network_head(data, train);
    *out = (Prediction){.train = train};
    if (!fit_network(&head, given, &out->fit, task, err)) {
        if (!spec_is_drawn(&given->spec))
            error_prefix(err, "training on %d actions", train);
        return false;
    }
    Network view;
    Model *model = predict_model(data, out, &view, task, err);
    bool ok = model && predict_score(model, model->steps, out, task, err);
    model_free(model);
    return ok && predict_runs(data, runs, kstars, out, task, err);
}
