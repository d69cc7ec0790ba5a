/* What a scheme needs of a dataset. */
#include "model/scheme/spec.h"

#include "model/scheme/factor.h"
#include "model/scheme/term_params.h"

#include <string.h>

static bool fail_column(const char *name, const Spec *spec, const Teams *teams, Error *err) {
    Text known = {0};
    for (int i = 0; i < teams->attribute_count; i++)
        text_printf(&known, "%s%s", i ? ", " : "", teams->attributes[i].name);
    error_set(err, ERROR_FAILED, "%s needs a numeric attribute '%s', and this dataset has %s%s",
              name, spec->column, known.count ? "only: " : "none", text_string(&known));
    text_free(&known);
    return false;
}

static bool factor_supported(const Spec *spec, FactorKind kind, const Teams *teams, Error *err) {
    Factor *factor = factor_new(spec, kind, teams, err);
    if (!factor) {
        err->column += (int)strlen(factor_names[kind]) + 1;
        for (FactorKind earlier = 0; earlier < kind; earlier++)
            if (factor_exists(spec, earlier))
                err->column +=
                    (int)(strlen(factor_names[earlier]) + strlen(spec->formula[earlier])) + 2;
        return false;
    }
    unsigned uses = factor->uses;
    factor_free(factor);

    SchemeName whole = spec_name(spec);
    const char *name = spec->preset_count ? whole.text : "this formula";
    bool drawn_per_agent =
        uses & USES(VAR_DRAW) ? spec->per_agent : uses & USES_FITNESS && !*spec->column;
    if (!teams->agents && (uses & (USES_COUNTERS | USES(VAR_OWN)) || drawn_per_agent))
        return FAIL(err, "%s needs agents, and this dataset has none", name);
    if (uses & USES(VAR_FOLLOWERS) && !teams_attribute(teams, FOLLOWERS))
        return FAIL(err, "%s needs follower counts, and this dataset has none", name);
    return !*spec->column || teams_attribute(teams, spec->column) ||
           fail_column(name, spec, teams, err);
}

bool spec_supported(const Spec *spec, const Network *data, Error *err) {
    if (data && spec_has_edge_weights(spec) && !data->matrix.weight)
        return FAIL(err, "edge needs a weight on each feature, and this dataset has none");
    if (spec_has_factors(spec))
        return term_params_supported(spec, data ? &data->teams : NULL, err);
    Teams population = {0};
    bool ok = data || teams_populate(&population, 1, 0, NULL, err);
    for (FactorKind kind = 0; ok && kind < FACTOR_COUNT; kind++)
        ok = !factor_exists(spec, kind) ||
             factor_supported(spec, kind, data ? &data->teams : &population, err);
    teams_free(&population);
    return ok;
}
