/* Results as JSON. */
#include "study/json.h"

#include <math.h>
#include <utf8proc.h>

json_t *json_finite(double value) {
    return isfinite(value) ? json_real(value + 0.0) : json_null(); /* + 0.0 turns -0 into 0 */
}

json_t *json_text(const char *text) {
    if (!text)
        return json_null();
    Text clean = {0};
    while (*text) {
        utf8proc_int32_t character;
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &character);
        if (length > 0)
            text_add_bytes(&clean, text, length);
        else
            text_add(&clean, "\xef\xbf\xbd");
        text += MAX(length, 1);
    }
    json_t *string = json_string(text_string(&clean));
    text_free(&clean);
    return string;
}

static json_t *json_taken(char *text) {
    json_t *string = json_text(text);
    free(text);
    return string;
}

json_t *json_spec(const Spec *spec) {
    return json_taken(spec_format(spec));
}

static void put(json_t *object, const char *key, double value) {
    json_object_set_new(object, key, json_finite(value));
}

static void put_indicators(json_t *object, const Indicators *values, IndicatorSet set) {
    FOR_INDICATORS(indicator, set) {
        put(object, indicator_table[indicator].key, values->value[indicator]);
    }
}

json_t *json_data(const Network *data) {
    const Matrix *matrix = &data->matrix;
    int actions = matrix->actions;
    IndicatorSet shown = indicators_shown(SHOWN_FOR_DATA);
    Indicators real = indicators_measure(matrix, &data->teams, actions, shown);
    json_t *object =
        json_pack("{si si si sI}", "actions", actions, "agents", data->teams.agents, "features",
                  matrix->features[actions], "edges", (json_int_t)matrix->edges[actions]);
    put_indicators(object, &real, shown);
    json_object_set_new(object, "skipped", json_integer((json_int_t)data->skipped.count));
    return object;
}

json_t *json_means(const Indicators *means) {
    if (isnan(means->edges))
        return json_null();
    json_t *object = json_object();
    put_indicators(object, means, indicators_shown(SHOWN_AS_EXACT));
    return object;
}

json_t *json_runs(int runs, const Indicators *mean, const Indicators *sd) {
    if (!runs)
        return json_null();
    json_t *object = json_pack("{si}", "runs", runs);
    for (Indicator indicator = 0; indicator < indicator_count; indicator++) {
        const IndicatorInfo *info = &indicator_table[indicator];
        if (info->places & SHOWN_FOR_RUNS || !isnan(mean->value[indicator]))
            json_object_set_new(object, info->key,
                                json_pack("{so so}", "mean", json_finite(mean->value[indicator]),
                                          "sd", json_finite(sd->value[indicator])));
    }
    return object;
}

static json_t *json_refits(const Refits *refits) {
    if (isnan(refits->mean))
        return json_null();
    return json_pack("{so so s[oo]}", "mean", json_finite(refits->mean), "mse",
                     json_finite(refits->mse), "ci", json_finite(refits->low),
                     json_finite(refits->high));
}

/* "eta" is there under any scheme. */
static json_t *bootstrap(const Fit *fit) {
    if (!fit->runs)
        return json_null();
    json_t *object =
        json_pack("{si sn sn sn sn}", "runs", fit->runs, "alpha", "beta", "delta", "eta");
    for (Param param = 0; param < params_count(&fit->params); param++)
        if (fit->status[param] != ESTIMATE_NONE)
            json_object_set_new(object, param_info(&fit->params, param).name,
                                json_refits(&fit->refits[param]));
    return object;
}

static void put_estimates(json_t *object, const Fit *fit) {
    for (Param param = 0; param < PARAM_SCHEME; param++)
        put(object, model_params[param].name, fit_value(fit, param));
    put(object, "eta", fit_value_of(fit, "eta"));
}

/* The scheme's own; those that are factors have a key of their own. */
static json_t *scheme_parameters(const Fit *fit) {
    json_t *object = json_object();
    for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++) {
        ParamInfo info = param_info(&fit->params, param);
        if (!info.minor)
            put(object, info.name, fit_value(fit, param));
    }
    return object;
}

static json_t *json_interval(Interval interval) {
    if (isnan(interval.low))
        return json_null();
    return json_pack("[oo]", json_finite(interval.low), json_finite(interval.high));
}

json_t *json_fit(const Spec *asked, const Fit *fit) {
    json_t *object = json_pack("{so}", "weights", json_spec(asked));
    put_estimates(object, fit);
    put(object, "loglik_new", fit->loglik_new);
    put(object, "loglik_old", fit->loglik_old);
    put(object, "aic", fit->aic);
    json_object_set_new(object, "expected", json_means(&fit->expected));
    json_object_set_new(object, "bootstrap", bootstrap(fit));
    json_object_set_new(object, "parameters", scheme_parameters(fit));
    put(object, "dispersion", fit->dispersion);
    json_object_set_new(object, "robust",
                        json_pack("{so so}", "alpha", json_interval(fit->robust[PARAM_ALPHA]),
                                  "beta", json_interval(fit->robust[PARAM_BETA])));
    json_object_set_new(object, "learned", json_learned(fit));
    json_object_set_new(object, "mixture", json_mixture(fit));
    json_object_set_new(object, "findings", json_array()); /* for whoever states some to fill */
    return object;
}

static void put_match(json_t *object, const Match *match) {
    json_t *rows = json_array();
    for (int i = 0; i < match->count; i++) {
        const Agreement *agreement = &match->agreement[i];
        json_t *row = json_pack("{si}", "kstar", agreement->kstar);
        put(row, "m1", agreement->m1);
        put(row, "m1_zero", agreement->m1_zero);
        put(row, "precision", agreement->precision);
        put(row, "recall", agreement->recall);
        json_array_append_new(rows, row);
    }
    put(object, "m2", match->m2);
    json_object_set_new(object, "agreement", rows);
}

json_t *json_with_band(json_t *object, json_t *real, double mean, double low, double high) {
    json_object_update_new(object,
                           json_pack("{so so so so}", "real", real, "mean", json_finite(mean),
                                     "low", json_finite(low), "high", json_finite(high)));
    return object;
}

json_t *json_traits(const Traits *traits) {
    json_t *object = json_object();
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        double real = traits->real.value[trait];
        bool whole = !indicator_table[trait].decimals && isfinite(real);
        json_object_set_new(
            object, indicator_table[trait].key,
            json_with_band(
                json_object(), whole ? json_integer((json_int_t)real) : json_finite(real),
                traits->mean.value[trait], traits->low.value[trait], traits->high.value[trait]));
    }
    return object;
}

static void put_checked(json_t *object, const Comparison *comparison) {
    TraitOrder order = traits_worst_first(&comparison->traits);
    put(object, "logloss", comparison->logloss);
    json_object_set_new(object, "traits", json_traits(&comparison->traits));
    json_object_set_new(object, "worst_trait",
                        json_text(order.count ? indicator_table[order.trait[0]].key : NULL));
}

json_t *json_comparison(const Spec *asked, const Comparison *comparison) {
    const Ensemble *runs = &comparison->simulated;
    json_t *object = json_fit(asked, &comparison->fit);
    json_object_set_new(object, "simulated", json_runs(runs->runs, &runs->mean, &runs->sd));
    put_match(object, &comparison->match);
    if (comparison->checked)
        put_checked(object, comparison);
    return object;
}

json_t *json_prediction(const Prediction *prediction) {
    json_t *object = json_pack("{si}", "train", prediction->train);
    put_estimates(object, &prediction->fit);
    put_match(object, &prediction->match);
    put(object, "logloss", prediction->logloss);
    put(object, "precision_at_10", prediction->precision_at_10);
    json_object_set_new(object, "parameters", scheme_parameters(&prediction->fit));
    return object;
}

/* Keeps the object's first member. */
static json_t *as_failure(json_t *object, const char *problem) {
    void *member = json_object_iter(object);
    while ((member = json_object_iter_next(object, member)))
        json_object_iter_set_new(object, member, json_null());
    json_object_set_new(object, "error", json_text(problem));
    return object;
}

json_t *json_failed_comparison(const Spec *asked, bool checked, const char *problem) {
    return as_failure(json_comparison(asked, &(Comparison){.checked = checked}), problem);
}

json_t *json_failed_prediction(int train, const char *problem) {
    return as_failure(json_prediction(&(Prediction){.train = train}), problem);
}

static json_t *feature_name(const Names *names, int feature) {
    return names ? json_text(names_get(names, feature)) : json_sprintf("#%d", feature + 1);
}

/* Each pool's part of the attachment, in proportion to its part of r. */
static json_t *json_pool_parts(const Inspection *inspection, int k) {
    double weight[POOL_COUNT], rate[POOL_COUNT];
    double whole = pick_draw_rates(inspection->picks, k, weight, rate);
    json_t *parts = json_object();
    EACH_BIT(pool, inspection->picks->factors.in_use.pools) {
        put(parts, pool_info[pool].name,
            whole > 0 ? inspection->cells[k].attachment * rate[pool] / whole : 0);
    }
    return parts;
}

json_t *json_inspection(const Inspection *inspection, const Names *names) {
    json_t *fresh = json_array(), *old = json_array();
    for (int i = 0; i < inspection->new_count; i++)
        json_array_append_new(fresh, feature_name(names, inspection->old_count + i));
    for (int k = 0; k < inspection->old_count; k++) {
        const Cell *cell = &inspection->cells[k];
        json_array_append_new(
            old, json_pack("{so si so so so sb}", "name", feature_name(names, k), "degree",
                           cell->degree, "attachment", json_finite(cell->attachment), "p",
                           json_finite(cell->p), "u", json_finite(cell->u), "shown", cell->shown));
        if (inspection_has_pools(inspection))
            json_object_set_new(json_array_get(old, k), "pools", json_pool_parts(inspection, k));
    }
    return json_pack("{si so so so}", "action", inspection->action, "lambda",
                     json_finite(inspection->lambda), "new", fresh, "old", old);
}
