/* Writes each kind of result as JSON, and reads it back. */
#include "study/codec.h"

#include "study/factor_json.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* A place in the JSON: an object or an array. */
typedef struct {
    json_t *node;
    const Params *given; /* NULL when writing */
    bool *sound;
} Place;

static void expect(Place place, bool condition) {
    *place.sound = *place.sound && condition;
}

/* Writes `fresh` at the key, or reads what is there. An array's key is `index`. */
static json_t *slot(Place place, const char *key, int index, json_t *fresh) {
    if (place.given) {
        json_decref(fresh);
        fresh = key ? json_object_get(place.node, key) : json_array_get(place.node, index);
        expect(place, fresh != NULL);
    } else if (key) {
        json_object_set_new(place.node, key, fresh);
    } else {
        json_array_append_new(place.node, fresh);
    }
    return fresh;
}

static Place enter(Place place, const char *key, int index, json_t *container) {
    place.node = slot(place, key, index, container);
    return place;
}

static Place object(Place place, const char *key) {
    return enter(place, key, 0, json_object());
}

/* NaN is null, and the infinities are strings. */
static void number_at(Place place, const char *key, int index, double *value) {
    json_t *node = slot(place, key, index,
                        isfinite(*value) ? json_real(*value)
                        : isnan(*value)  ? json_null()
                                         : json_string(*value > 0 ? "inf" : "-inf"));
    if (place.given)
        *value = json_is_number(node)   ? json_number_value(node)
                 : json_is_string(node) ? strtod(json_string_value(node), NULL)
                                        : NAN;
}

static void number(Place place, const char *key, double *value) {
    number_at(place, key, 0, value);
}

static void numbers(Place place, const char *key, double *values, int count) {
    Place array = enter(place, key, 0, json_array());
    for (int i = 0; i < count; i++)
        number_at(array, NULL, i, &values[i]);
}

/* Gives back the value, which lies in 0..most. */
static int count(Place place, const char *key, int value, int most) {
    json_int_t read = json_integer_value(slot(place, key, 0, json_integer(value)));
    expect(place, read >= 0 && read <= most);
    return (int)CLAMP(read, 0, most);
}

static void text(Place place, const char *key, char *value, size_t size) {
    const char *read = json_string_value(slot(place, key, 0, json_string(value)));
    expect(place, read != NULL);
    if (read)
        snprintf(value, size, "%s", read);
}

static void indicators(Place place, Indicators *value) {
    if (place.given)
        *value = indicators_unknown();
    for (Indicator indicator = 0; indicator < indicator_count; indicator++)
        number(place, indicator_table[indicator].key, &value->value[indicator]);
}

static void estimate(Place place, Fit *value, Param param) {
    double estimated = param_get(&value->params, param);
    number(place, "value", &estimated);
    param_set(&value->params, param, estimated);
    value->status[param] = count(place, "status", value->status[param], ESTIMATE_UNKNOWN);
    Refits *refits = &value->refits[param];
    number(place, "mean", &refits->mean);
    number(place, "mse", &refits->mse);
    number(place, "low", &refits->low);
    number(place, "high", &refits->high);
}

static void fit(Place place, Fit *value) {
    if (place.given) {
        value->params = *place.given;
        spec_set_free(&value->params.spec, false);
    }
    for (Param param = 0; param < params_count(&value->params); param++)
        estimate(object(place, param_info(&value->params, param).name), value, param);
    text(place, "unknown", value->unknown, sizeof value->unknown);
    number(place, "loglik_new", &value->loglik_new);
    number(place, "loglik_old", &value->loglik_old);
    number(place, "aic", &value->aic);
    number(place, "dispersion", &value->dispersion);
    for (Param param = PARAM_ALPHA; param <= PARAM_BETA; param++) {
        Place robust = object(place, param == PARAM_ALPHA ? "robust_alpha" : "robust_beta");
        number(robust, "low", &value->robust[param].low);
        number(robust, "high", &value->robust[param].high);
    }
    number(place, "beta_ratio", &value->beta_ratio);
    number(place, "beta_slope", &value->beta_slope);
    indicators(object(place, "expected"), &value->expected);
    value->runs = count(place, "runs", value->runs, MAX_RUNS);
    if (spec_has_factors(&value->params.spec)) {
        json_t *factors = slot(place, "factors", 0, factor_estimates_encode(value));
        expect(place, !place.given || factor_estimates_decode(factors, value));
    }
}

static void band(Place place, Band *value, int points) {
    numbers(place, "mean", value->mean, points);
    numbers(place, "low", value->low, points);
    numbers(place, "high", value->high, points);
}

static void ensemble(Place place, Ensemble *value) {
    value->runs = count(place, "runs", value->runs, MAX_RUNS);
    indicators(object(place, "mean"), &value->mean);
    indicators(object(place, "sd"), &value->sd);
    indicators(object(place, "low"), &value->low);
    indicators(object(place, "high"), &value->high);
    value->points = count(place, "points", value->points, BAND_POINTS);
    numbers(place, "t", value->t, value->points);
    band(object(place, "features"), &value->features, value->points);
    band(object(place, "edges"), &value->edges, value->points);
}

static void match(Place place, Match *value) {
    number(place, "m2", &value->m2);
    value->count = count(place, "count", value->count, COUNT(value->agreement));
    Place array = enter(place, "agreement", 0, json_array());
    for (int i = 0; i < value->count; i++) {
        Place row = enter(array, NULL, i, json_object());
        Agreement *agreement = &value->agreement[i];
        agreement->kstar = count(row, "kstar", agreement->kstar, INT32_MAX);
        number(row, "m1", &agreement->m1);
        number(row, "m1_zero", &agreement->m1_zero);
        number(row, "precision", &agreement->precision);
        number(row, "recall", &agreement->recall);
    }
}

static void traits(Place place, Traits *value) {
    indicators(object(place, "real"), &value->real);
    indicators(object(place, "mean"), &value->mean);
    indicators(object(place, "low"), &value->low);
    indicators(object(place, "high"), &value->high);
}

static void degrees(Place place, DegreeCounts *value) {
    value->bins = count(place, "bins", value->bins, DEGREE_BINS);
    numbers(place, "features", value->features, value->bins);
}

static void calibration(Place place, Calibration *value) {
    for (int term = 0; term < CELL_TERMS; term++) {
        Place inner = object(place, term_info[term].name);
        TermCalibration *bins = &value->term[term];
        bins->bins = count(inner, "bins", bins->bins, MAX_BINS);
        numbers(inner, "observed", bins->observed, bins->bins);
        numbers(inner, "expected", bins->expected, bins->bins);
    }
}

static void ties(Place place, Ties *value, int params) {
    number(place, "share", &value->share);
    value->largest = count(place, "largest", value->largest, MAX_STEPS);
    value->shuffles = count(place, "shuffles", value->shuffles, MAX_RUNS);
    numbers(place, "low", value->low, params);
    numbers(place, "high", value->high, params);
    value->calibrated = count(place, "calibrated", value->calibrated, 1);
    calibration(place, &value->calibration);
}

static void check(Place place, Check *value) {
    fit(object(place, "fit"), &value->fit);
    value->runs = count(place, "runs", value->runs, MAX_RUNS);
    value->actions = count(place, "actions", value->actions, MAX_STEPS);
    traits(object(place, "traits"), &value->traits);
    degrees(object(place, "degrees"), &value->degrees);
    degrees(object(place, "mean_degrees"), &value->run_degrees.mean);
    degrees(object(place, "low_degrees"), &value->run_degrees.low);
    degrees(object(place, "high_degrees"), &value->run_degrees.high);
    calibration(place, &value->calibration);
    number(place, "size_dispersion", &value->sizes.dispersion);
    value->sizes.too_regular = count(place, "too_regular", value->sizes.too_regular, 1);
    number(place, "overdispersion", &value->overdispersion);
    ties(object(place, "ties"), &value->ties, params_count(&value->fit.params));
}

static void columns(Place place, ColumnTests *value) {
    value->count = count(place, "count", value->count, MOST_COLUMN_TESTS);
    Place array = enter(place, "tests", 0, json_array());
    for (int i = 0; i < value->count; i++) {
        Place row = enter(array, NULL, i, json_object());
        ColumnTest *test = &value->column[i];
        text(row, "name", test->name, sizeof test->name);
        test->shuffles = count(row, "shuffles", test->shuffles, MAX_RUNS);
        test->as_good = count(row, "as_good", test->as_good, MAX_RUNS);
        number(row, "gain", &test->gain);
    }
}

static void comparison(Place place, Comparison *value) {
    fit(object(place, "fit"), &value->fit);
    columns(object(place, "columns"), &value->columns);
    ensemble(object(place, "simulated"), &value->simulated);
    match(object(place, "match"), &value->match);
    value->checked = count(place, "checked", value->checked, 1);
    if (value->checked)
        traits(object(place, "traits"), &value->traits);
    number(place, "logloss", &value->logloss);
}

typedef union {
    Fit fit;
    Comparison comparison;
    Prediction prediction;
    Check check;
    ColumnTests columns;
} Result;

static const size_t result_sizes[] = {[RESULT_FIT] = sizeof(Fit),
                                      [RESULT_COMPARISON] = sizeof(Comparison),
                                      [RESULT_PREDICTION] = sizeof(Prediction),
                                      [RESULT_CHECK] = sizeof(Check),
                                      [RESULT_COLUMNS] = sizeof(ColumnTests)};

static void visit(Place place, ResultType type, Result *result) {
    if (type == RESULT_FIT) {
        fit(object(place, "fit"), &result->fit);
    } else if (type == RESULT_COMPARISON) {
        comparison(place, &result->comparison);
    } else if (type == RESULT_COLUMNS) {
        columns(place, &result->columns);
    } else if (type == RESULT_CHECK) {
        check(place, &result->check);
    } else {
        Prediction *prediction = &result->prediction;
        prediction->train = count(place, "train", prediction->train, MAX_STEPS);
        fit(object(place, "fit"), &prediction->fit);
        ensemble(object(place, "simulated"), &prediction->simulated);
        match(object(place, "match"), &prediction->match);
        number(place, "logloss", &prediction->logloss);
        number(place, "precision_at_10", &prediction->precision_at_10);
    }
}

char *result_encode(ResultType type, const void *result) {
    Result copy = {0};
    memcpy(&copy, result, result_sizes[type]);
    bool sound = true;
    Place root = {json_object(), NULL, &sound};
    visit(root, type, &copy);
    char *json = sound ? json_dumps(root.node, JSON_COMPACT) : NULL;
    json_decref(root.node);
    return json;
}

bool result_decode(ResultType type, const char *json, const Params *given, void *result) {
    Result read;
    memset(&read, 0, sizeof read);
    bool sound = true;
    Place root = {json_loads(json, 0, NULL), given, &sound};
    visit(root, type, &read);
    json_decref(root.node);
    if (sound)
        memcpy(result, &read, result_sizes[type]);
    return sound;
}
