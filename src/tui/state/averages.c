/* Exact means and ensembles; see averages.h. */
#include "tui/state/averages.h"

#include <math.h>

static bool compute(const DerivedKey *key, void *result, Task *task, Error *err) {
    Averages *averages = result;
    bool preview = key->index == AVERAGES_PREVIEW;
    Fit *fit = NEW(Fit, 1);
    fit->params = key->analysis.given;
    bool ready = !preview || !key->source || !spec_free_count(&fit->params.spec) ||
                 study_explore(key->source, &key->analysis, fit, task, err);
    const Network *data = key->source ? key->source->network : NULL;
    Model *model = ready ? model_new(&fit->params, data, key->steps, task, err) : NULL;
    free(fit);
    if (!model)
        return false;
    averages->means = model_means(model);
    EnsemblePlan plan = {.runs = preview && averages->means.edges ? 0 : key->analysis.runs};
    bool ok = !plan.runs || ensemble_run(model, &plan, &averages->ensemble, NULL, task, err);
    model_free(model);
    return ok;
}

static void release(void *result) {
    means_free(&((Averages *)result)->means);
}

const DerivedKind averaging = {DERIVED_JOB("simulating"), sizeof(Averages), compute,
                               .release = release};

/* The runs estimate the reuses e(t) - L_t alone, as the mean of L_t is known. */
double averages_edges(const void *context, int t) {
    const Averages *averages = context;
    if (averages->means.edges || t <= 1)
        return (averages->means.edges ? averages->means.edges : averages->means.features)[t];
    const Ensemble *ensemble = &averages->ensemble;
    double time = 1, reuses = 0;
    for (int i = 0; i < ensemble->points; i++) {
        double next = ensemble->edges.mean[i] - ensemble->features.mean[i];
        if (ensemble->t[i] >= t)
            return averages->means.features[t] + reuses +
                   (next - reuses) * (t - time) / (ensemble->t[i] - time);
        time = ensemble->t[i];
        reuses = next;
    }
    return NAN;
}
