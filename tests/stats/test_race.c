/* Reruns, against what can be worked out by hand. */
#include "support/oracle.h"

#include "model/sim/direct.h"
#include "stats/race.h"

static Race rerun(const Model *model, const Matrix *history, int action, int runs, int threads) {
    Race race;
    Error err;
    assert_ok(race_run(model, history, action, runs, &race, &(Task){.threads = threads}, &err),
              err);
    return race;
}

static double all_wins(const Race *race) {
    double sum = race->later;
    for (int k = 0; k < race->count; k++)
        sum += race->features[k].wins;
    return sum;
}

/* Under flat, a feature's later uses are those of a Polya urn: beta-binomial, with d of t + 1. */
static void mean_final_degrees_are_those_of_an_urn(void **state) {
    (void)state;
    enum { START = 6, STEPS = 60, RUNS = 4000 };
    Model *model = make_model(make_params(4, 0.5, 0, "flat", 2), NULL, STEPS);
    Matrix run;
    Error err;
    assert_ok(direct_run(model, &run, NULL, &err), err);
    Race race = rerun(model, &run, START, RUNS, 2), alone = rerun(model, &run, START, RUNS, 1);
    assert_int_equal(race.count, run.features[START]);
    for (int k = 0; k < race.count; k++) {
        const Runner *runner = &race.features[k];
        double share = runner->degree / (START + 1.0), draws = STEPS - START;
        double variance = draws * share * (1 - share) * (STEPS + 1) / (START + 2);
        assert_near(runner->mean_final, share * (STEPS + 1), 4 * sqrt(variance / RUNS));
        assert_true(matrix_has(&run, runner->born, k) && k >= run.features[runner->born - 1]);
        assert_true(runner->wins == alone.features[k].wins);
    }
    assert_near(all_wins(&race), 1, 1e-12);
    assert_true(race.later > 0);
    race_free(&race);
    race_free(&alone);
    matrix_free(&run);
    model_free(model);
}

static void ties_are_split(void **state) {
    (void)state;
    enum { RUNS = 20000 };
    Network *data = LETTERS("x|ab", "x|a", "x|b");
    Model *model = make_model(make_params(1e-9, 0, 0, "flat", 1), data, 0);
    Race race = rerun(model, &data->matrix, 3, 10, 1);
    assert_true(race.features[0].wins == 0.5 && race.features[1].wins == 0.5);
    race_free(&race);

    /* With one action to go, b draws level only if it is shown (1/3) and a is not (1/3). */
    race = rerun(model, &data->matrix, 2, RUNS, 1);
    assert_near(race.features[1].wins, 1.0 / 18, 4 * sqrt(0.25 / 9 / RUNS));
    race_free(&race);
    Error err;
    assert_false(race_run(model, &data->matrix, 4, 10, &race, NULL, &err));
    model_free(model);
    network_free(data);
}

/* With one action to go, a feature's mean gain is its P there. */
static void reruns_go_on_from_the_history_under_every_scheme(void **state) {
    (void)state;
    enum { RUNS = 1500 };
    Network *data = oracle_dataset(3, false);
    int last = data->matrix.actions;
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        Model *model = make_model(make_params(2, 0.5, 0, oracle_scheme(scheme), 1), data, 0);
        Race race = rerun(model, &data->matrix, last - 1, RUNS, 1);
        double *q = oracle_attachments(scheme, data, last), gain = 0, mean = 0, variance = 0;
        for (int k = 0; k < race.count; k++) {
            gain += race.features[k].mean_final - race.features[k].degree;
            mean += q[k];
            variance += q[k] * (1 - q[k]);
        }
        REQUIRE(fabs(gain - mean) <= 4.5 * sqrt(variance / RUNS) + 1e-9, "%s: %g for %g",
                oracle_scheme(scheme), gain, mean);
        free(q);
        race_free(&race);
        model_free(model);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mean_final_degrees_are_those_of_an_urn),
        cmocka_unit_test(ties_are_split),
        cmocka_unit_test(reruns_go_on_from_the_history_under_every_scheme),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
