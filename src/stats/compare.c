/* Holds a fitted scheme against its dataset, and lists the schemes to compare. */
#include "stats/compare.h"

#include <math.h>

enum { MAX_COLUMNS = 3 };

/* Whether more runs could change the verdict on the worst trait: that it is missed, or that none
 * is. */
static bool verdict_is_in_doubt(const Comparison *so_far) {
    const Traits *traits = &so_far->traits;
    bool doubt = false;
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        double real = traits->real.value[trait], sd = so_far->simulated.sd.value[trait];
        double gap = fabs(traits->mean.value[trait] - real), error = 3 * sd / sqrt(FEWER_RUNS);
        if (gap - error > TRAIT_TOLERANCE * real && gap > 5 * sd)
            return false;
        doubt |= gap + error > TRAIT_TOLERANCE * real && gap > 2 * sd;
    }
    return doubt;
}

static bool simulate(const Model *model, const ComparePlan *plan, int runs, Comparison *out,
                     Task *task, Error *err) {
    EnsemblePlan ensemble = {.runs = runs,
                             .kstars = plan->kstars,
                             .more = plan->checked ? indicators_shown(SHOWN_AS_TRAIT) : 0};
    if (!ensemble_run(model, &ensemble, &out->simulated, &out->match, task, err))
        return false;
    if (plan->checked)
        out->traits = traits_of(model->data, &out->simulated);
    return true;
}

bool compare_fit(const Network *data, const ComparePlan *plan, Comparison *out, Task *task,
                 Error *err) {
    if (out->fit.status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        return FAIL(err, "there is no fitted model to simulate: %s", out->fit.unknown);
    out->checked = plan->checked;
    bool in_two_steps = plan->fewer_runs && plan->checked && plan->runs > FEWER_RUNS &&
                        data->matrix.edges[data->matrix.actions] > MANY_EDGES;
    Model *model = model_new(&out->fit.params, data, 0, task, err);
    bool ok =
        model && simulate(model, plan, in_two_steps ? FEWER_RUNS : plan->runs, out, task, err);
    if (ok && in_two_steps && verdict_is_in_doubt(out))
        ok = simulate(model, plan, plan->runs, out, task, err);
    model_free(model);
    return ok && (!plan->bootstrap || fit_bootstrap(data, &out->fit, plan->runs, task, err));
}

static void add_if_supported(Specs *specs, const Spec *spec, const Network *data) {
    Error unsupported;
    if (!spec_is_drawn(spec) && spec_supported(spec, data, &unsupported))
        ARRAY_PUSH(*specs, *spec);
}

Specs compare_default_schemes(const Network *data) {
    static const char *const names[] = {"flat", "pub", "col", "followers"};
    Specs specs = {0};
    for (size_t i = 0; i < COUNT(names); i++) {
        Spec spec = spec_default(preset_find(names[i]));
        add_if_supported(&specs, &spec, data);
    }
    return specs;
}

/* A fitness is not negative, and must vary to make a difference. */
static bool suits_as_fitness(const Attribute *attribute, int actions) {
    double low = INFINITY, high = -INFINITY;
    for (int t = 1; t <= actions; t++) {
        low = fmin(low, attribute->value[t]);
        high = fmax(high, attribute->value[t]);
    }
    return 0 <= low && low < high;
}

static void add_columns(Specs *specs, const Preset *preset, const Network *data) {
    const Teams *teams = &data->teams;
    for (int i = 0, added = 0; i < teams->attribute_count && added < MAX_COLUMNS; i++) {
        char *text = format_string("%s:column=%s", preset->name, teams->attributes[i].name);
        Spec spec;
        Error ignored;
        if (suits_as_fitness(&teams->attributes[i], teams->actions) &&
            spec_parse(text, &spec, &ignored)) {
            add_if_supported(specs, &spec, data);
            added++;
        }
        free(text);
    }
}

Specs compare_all_schemes(const Network *data) {
    Specs specs = {0};
    for (int i = 0; i < preset_count; i++) {
        Spec spec = spec_default(&presets[i]);
        spec_set_free(&spec, true);
        if (presets[i].options & OPTION_COLUMN && !spec_has_factors(&spec))
            add_columns(&specs, &presets[i], data);
        else
            add_if_supported(&specs, &spec, data);
    }
    return specs;
}
