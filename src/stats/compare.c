#include "stats/compare.h"

#include "stats/predict.h"

#include <math.h>

enum { MAX_COLUMNS = 3 };

typedef struct {
    const Network *data;
    const Params *given;
    Comparison *out;
    Task *task; /* shows the progress of the fit to all the data */
} Fits;

static bool fit_all_or_first(void *context, int held_out, int worker, Task *part, Error *err) {
    (void)worker;
    const Fits *fits = context;
    if (!held_out)
        return fit_network(fits->data, fits->given, &fits->out->fit, fits->task, err);
    Prediction split;
    int train = predict_train_size(fits->data, HELD_OUT_TRAIN);
    if (!predict_split(fits->data, fits->given, train, 0, NULL, &split, part, err))
        return err->kind != ERROR_CANCELLED;
    fits->out->logloss = split.logloss;
    return true;
}

/* A fit mostly keeps one thread busy, so the two go side by side. */
static bool fit_both(const Network *data, const Params *given, Comparison *out, Task *task,
                     Error *err) {
    enum { BYTES_PER_EDGE = 50 };
    Task threads = {.threads = task_threads(task), .parent = task};
    double bytes = BYTES_PER_EDGE * (double)data->matrix.edges[data->matrix.actions];
    return task_parallel_sized(&threads, "fitting", 2, bytes, fit_all_or_first,
                               &(Fits){data, given, out, task}, err);
}

bool compare_scheme(const Network *data, const Params *given, const ComparePlan *plan,
                    Comparison *out, Task *task, Error *err) {
    *out = (Comparison){.checked = plan->checked, .logloss = NAN};
    if (!(plan->checked ? fit_both(data, given, out, task, err)
                        : fit_network(data, given, &out->fit, task, err)))
        return false;
    if (out->fit.status[PARAM_ALPHA] == ESTIMATE_UNKNOWN)
        return FAIL(err, "there is no fitted model to simulate: %s", out->fit.unknown);
    Model *model = model_new(&out->fit.params, data, 0, task, err);
    EnsemblePlan runs = {.runs = plan->runs,
                         .kstars = plan->kstars,
                         .more = plan->checked ? indicators_shown(SHOWN_AS_TRAIT) : 0};
    bool ok = model && ensemble_run(model, &runs, &out->simulated, &out->match, task, err);
    model_free(model);
    if (ok && plan->checked)
        out->traits = traits_of(data, &out->simulated);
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
