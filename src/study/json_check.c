/* The JSON of checks, tests of columns and forecasts. */
#include "study/json_check.h"

#include "stats/check/misfit.h"
#include "study/json.h"

#include <math.h>

static json_t *json_calibration(const Calibration *calibration) {
    json_t *object = json_object();
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        const TermCalibration *bins = &calibration->term[term];
        json_t *rows = json_array();
        for (int bin = 0; bin < bins->bins; bin++)
            json_array_append_new(rows, json_pack("{sI sI so}", "from",
                                                  (json_int_t)term_bin_start(term, bin), "observed",
                                                  (json_int_t)bins->observed[bin], "expected",
                                                  json_finite(bins->expected[bin])));
        json_object_set_new(object, term_info[term].name, rows);
    }
    return object;
}

static json_t *json_degrees(const DegreeCounts *real, const DegreeSpread *runs) {
    json_t *rows = json_array();
    for (int bin = 0; bin < MAX(real->bins, runs->mean.bins); bin++)
        json_array_append_new(rows,
                              json_with_band(json_pack("{si}", "from", degree_bin_start(bin)),
                                             json_integer((json_int_t)real->features[bin]),
                                             runs->mean.features[bin], runs->low.features[bin],
                                             runs->high.features[bin]));
    return rows;
}

static json_t *json_reshuffled(const Check *check) {
    const Ties *ties = &check->ties;
    if (!ties->shuffles)
        return json_null();
    json_t *estimates = json_object();
    for (Param param = 0; param < params_count(&check->fit.params); param++)
        if (!isnan(ties->low[param]))
            json_object_set_new(
                estimates, param_info(&check->fit.params, param).name,
                json_pack("{so so so}", "value", json_finite(fit_value(&check->fit, param)), "low",
                          json_finite(ties->low[param]), "high", json_finite(ties->high[param])));
    Param most = ties_most_moved(ties, &check->fit, 0);
    return json_pack("{si so so}", "shuffles", ties->shuffles, "estimates", estimates, "moves_most",
                     most == NO_PARAM ? json_null()
                                      : json_string(param_info(&check->fit.params, most).name));
}

json_t *json_check(const Spec *asked, const Check *check, const Strings *verdict) {
    json_t *sentences = json_array();
    for (size_t i = 0; i < verdict->count; i++)
        json_array_append_new(sentences, json_text(verdict->items[i]));
    Spec next;
    Indicator runaway = check_runaway(check);
    return json_pack(
        "{so si so so so so so so s{so sb} so sb so so so}", "weights", json_spec(asked), "runs",
        check->runs, "traits", json_traits(&check->traits), "calibration",
        json_calibration(&check->calibration), "degrees",
        json_degrees(&check->degrees, &check->run_degrees), "dispersion",
        json_finite(check->fit.dispersion), "ties", json_finite(check->ties.share), "reshuffled",
        json_reshuffled(check), "sizes", "dispersion", json_finite(check->sizes.dispersion),
        "too_regular", check->sizes.too_regular, "runaway",
        json_text(runaway == NO_INDICATOR ? NULL : indicator_table[runaway].key), "too_little_data",
        check_has_too_little_data(check), "fit", json_fit(asked, &check->fit), "verdict", sentences,
        "try", check_suggestion(check, &next) ? json_spec(&next) : json_null());
}

json_t *json_column_tests(const ColumnTests *tests) {
    json_t *rows = json_array();
    for (const ColumnTest *test = tests->column; test < tests->column + tests->count; test++)
        json_array_append_new(rows, json_pack("{so sb so si si}", "column", json_text(test->name),
                                              "credited", column_is_credited(test), "gain",
                                              json_finite(test->gain), "shuffles", test->shuffles,
                                              "as_good", test->as_good));
    return rows;
}

json_t *json_ahead(const Ahead *ahead) {
    AheadPoint end = ahead_end(ahead);
    return json_pack("{so so so}", "mean", json_finite(end.mean), "low", json_finite(end.low),
                     "high", json_finite(end.high));
}

json_t *json_outlook(const Matrix *matrix, const Outlook *outlook) {
    json_t *rows = json_array();
    for (int i = 0; i < outlook->backtest_count; i++) {
        int train = outlook->backtest[i].train;
        AheadPoint end = ahead_end(&outlook->backtest[i]);
        json_array_append_new(
            rows, json_pack("{si si so so so si}", "train", train, "actions", (int)end.t - train,
                            "predicted", json_finite(end.mean), "low", json_finite(end.low), "high",
                            json_finite(end.high), "real", matrix->features[(int)end.t]));
    }
    const Ahead *future = &outlook->future;
    return json_pack("{si so so}", "actions", (int)(ahead_end(future).t - future->train), "L",
                     json_ahead(future), "backtests", rows);
}
