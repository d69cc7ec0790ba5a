#include "stats/compare.h"

bool compare_scheme(const Network *data, const Params *given, int runs, const KStars *kstars,
                    bool bootstrap, Comparison *out, Task *task, Error *err) {
    if (!fit_network(data, given, &out->fit, task, err))
        return false;
    if (out->fit.status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        return FAIL(err, "there is no fitted model to simulate: %s", out->fit.unknown);
    Model *model = model_new(&out->fit.params, data, 0, task, err);
    EnsemblePlan plan = {.runs = runs, .kstars = kstars ? *kstars : (KStars){0}};
    bool ok = model && ensemble_run(model, &plan, &out->simulated, &out->match, task, err);
    model_free(model);
    return ok && (!bootstrap || fit_bootstrap(data, &out->fit, runs, task, err));
}

int compare_default_schemes(const Network *data, Spec specs[MAX_DEFAULT_SCHEMES]) {
    static const char *const names[MAX_DEFAULT_SCHEMES] = {"flat", "pub", "col", "followers"};
    int count = 0;
    Error unsupported;
    for (int i = 0; i < MAX_DEFAULT_SCHEMES; i++)
        count += spec_parse(names[i], &specs[count], &unsupported) &&
                 spec_supported(&specs[count], data, &unsupported);
    return count;
}
