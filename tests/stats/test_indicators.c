/* Each indicator against a count by hand or cell by cell, and what follows the table. */
#include "support/oracle.h"

#include "figures/sweep.h"
#include "study/codec.h"
#include "study/json.h"

static const IndicatorSet every = ~0u;

static double value_of(const Indicators *values, const char *key) {
    Indicator indicator;
    Error err;
    assert_ok(indicator_lookup(key, &indicator, &err), err);
    return values->value[indicator];
}

static Indicators measure(const Network *data) {
    return indicators_measure(&data->matrix, &data->teams, data->matrix.actions, every);
}

static void a_small_dataset_by_hand(void **state) {
    (void)state;
    Network *data = LETTERS("A|ab", "B|ac", "AB|abcd", "C|a");
    Indicators values = measure(data);
    assert_near(value_of(&values, "O_mean"), 5.0 / 3, 1e-12);
    assert_near(value_of(&values, "O_sd"), sqrt(4.0 / 3), 1e-12);
    assert_near(value_of(&values, "used_once"), 0.25, 0);
    assert_near(value_of(&values, "top_degree"), 4, 0);
    assert_near(value_of(&values, "top_share"), 4.0 / 9, 1e-12);
    assert_near(value_of(&values, "own_share"), 0.6, 1e-12);
    assert_near(value_of(&values, "recent_share"), 1, 0);
    DegreeCounts counts = degree_counts(&data->matrix, 4);
    assert_int_equal(counts.bins, 3);
    assert_memory_equal(counts.features, ((double[]){1, 2, 1}), 3 * sizeof(double));

    values = indicators_measure(&data->matrix, &data->teams, 1, every);
    assert_true(isnan(value_of(&values, "O_sd")) && isnan(value_of(&values, "own_share")));
    network_free(data);
}

static bool share_a_member(const Teams *teams, int s, int t) {
    for (int i = 0; i < teams_size(teams, s); i++)
        for (int j = 0; j < teams_size(teams, t); j++)
            if (teams_members(teams, s)[i] == teams_members(teams, t)[j])
                return true;
    return false;
}

static void shares_of_reuses_equal_a_cell_by_cell_count(void **state) {
    (void)state;
    Network *data = oracle_dataset(3, false);
    const Matrix *matrix = &data->matrix;
    double reuses = 0, own = 0, recent = 0;
    for (int t = 2; t <= matrix->actions; t++) {
        for (int k = 0; k < matrix->features[t - 1]; k++) {
            bool by_member = false, lately = false;
            for (int s = 1; s < t; s++) {
                by_member |= matrix_has(matrix, s, k) && share_a_member(&data->teams, s, t);
                lately |= matrix_has(matrix, s, k) && t - s < 16;
            }
            bool shown = matrix_has(matrix, t, k);
            reuses += shown, own += shown && by_member, recent += shown && lately;
        }
    }
    assert_true(own < reuses && recent < reuses);
    Indicators values = measure(data);
    assert_near(value_of(&values, "own_share"), own / reuses, 1e-12);
    assert_near(value_of(&values, "recent_share"), recent / reuses, 1e-12);
    network_free(data);
}

static void hepth_has_the_reference_traits(void **state) {
    (void)state;
    static const struct {
        const char *key;
        double value;
    } traits[] = {{"O_mean", 30.741163},     {"O_sd", 12.435729},     {"used_once", 0.505788},
                  {"top_degree", 5947},      {"top_share", 0.421678}, {"own_share", 0.404694},
                  {"recent_share", 0.468852}};
    Network *data = load_real_data("hepth-keywords.csv");
    Indicators values = measure(data);
    for (size_t i = 0; i < COUNT(traits); i++)
        assert_near(value_of(&values, traits[i].key), traits[i].value, 1e-6);
    network_free(data);
}

static void every_row_reaches_ensembles_json_and_the_cache(void **state) {
    (void)state;
    Network *data = oracle_dataset(1, false);
    Params params = make_params(5, 0.5, 0.01, "flat", 1);
    Model *model = make_model(params, data, 0);
    Matrix run;
    DegreeSpread degrees;
    Comparison made = {.fit.params = params}, read;
    Error err;
    EnsemblePlan plan = {.runs = 1, .more = every, .degrees = &degrees, .first_run = &run};
    assert_ok(ensemble_run(model, &plan, &made.simulated, NULL, NULL, &err), err);
    Indicators values = indicators_measure(&run, &data->teams, run.actions, every);
    DegreeCounts counts = degree_counts(&run, run.actions);
    assert_int_equal(degrees.mean.bins, counts.bins);
    assert_memory_equal(degrees.high.features, counts.features, sizeof counts.features);

    char *text = result_encode(RESULT_COMPARISON, &made);
    assert_true(result_decode(RESULT_COMPARISON, text, &params, &read));
    json_t *json = json_runs(1, &read.simulated.mean, &read.simulated.sd);
    FOR_INDICATORS(indicator, every) {
        json_t *entry = json_object_get(json, indicator_table[indicator].key);
        assert_non_null(entry);
        assert_near(json_number_value(json_object_get(entry, "mean")), values.value[indicator], 0);
    }
    json_decref(json);
    free(text);
    matrix_free(&run);
    model_free(model);
    network_free(data);
}

static void a_sweep_shows_any_indicator(void **state) {
    (void)state;
    static Sweep sweep;
    Params params = make_params(5, 0.5, 0, "flat", 1);
    SweepRange range;
    Indicator once;
    Error err;
    assert_ok(sweep_parse("delta=0:1:2", &range, &err), err);
    assert_ok(indicator_lookup("Used_Once", &once, &err), err);
    sweep.more = indicator_bit(once);
    sweep.runs = 5;
    assert_ok(sweep_add(&sweep, &range, &err), err);
    assert_ok(sweep_fill(&sweep, 0, 2, &params, NULL, 100, NULL, &err), err);
    assert_true(sweep.point[0].mean.value[once] > 0.2); /* coin flips leave next to none */
    assert_true(sweep.point[1].mean.value[once] < 0.05);
    Table table = figure_sweep_of(&sweep, once);
    assert_string_equal(table.columns.items[table.columns.count - 1].head, "used once of runs");
    assert_contains(text_string(&table.sentence), ", used once goes from 0.");
    table_free(&table);
    assert_false(indicator_lookup("once", &once, &err));
    assert_contains(err.message, "L|O|N|edges|O_sd|used_once");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_dataset_by_hand),
        cmocka_unit_test(shares_of_reuses_equal_a_cell_by_cell_count),
        cmocka_unit_test(hepth_has_the_reference_traits),
        cmocka_unit_test(every_row_reaches_ensembles_json_and_the_cache),
        cmocka_unit_test(a_sweep_shows_any_indicator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
