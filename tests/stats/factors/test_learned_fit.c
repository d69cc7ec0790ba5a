/* Fits and runs of `learned`, and the derivatives and samplers that it shares with `mixture`. */
#include "model/factors/definitions.h"

#include "model/factors/cell_bins.h"
#include "model/sim/direct.h"
#include "model/sim/examples.h"
#include "model/sim/inspect.h"
#include "model/sim/runs.h"
#include "stats/check/findings.h"
#include "stats/factors/newton.h"
#include "stats/predict.h"

static Fit fit_of(const Network *data, const char *weights) {
    Params given = make_params(NAN, NAN, NAN, weights, 1);
    Fit fit;
    Error err;
    assert_ok(fit_network(data, &given, &fit, NULL, &err), err);
    return fit;
}

#define EIGHT_TERMS "learned:terms=degree+idle+age+own+circle+time+pubs+team_size"

static void the_likelihood_and_inspect_follow_the_definitions(void **state) {
    (void)state;
    Network *data = oracle_dataset(3, false);
    Fit fit = fit_of(data, EIGHT_TERMS), again;
    assert_relative(fit.loglik_old, defined_loglik(data, &fit.params, 2), 1e-10);

    Error err;
    fit.params.delta = 0.2;
    assert_ok(fit_network(data, &fit.params, &again, NULL, &err), err);
    assert_relative(again.loglik_old, defined_loglik(data, &fit.params, 2), 1e-9);

    Model *model = make_model(fit.params, data, 0);
    int t = data->matrix.actions;
    Inspection inspection;
    assert_ok(inspect_action(model, &data->matrix, true, t, &inspection, &err), err);
    double *p = defined_rates(data, &fit.params.spec, ALL_POOLS, t);
    for (int k = 0; k < inspection.old_count; k++)
        assert_relative(inspection.cells[k].p, 0.1 - 0.8 * expm1(-p[k]), 1e-10);
    free(p);
    inspection_free(&inspection);
    model_free(model);

    Prediction split;
    Params given = make_params(NAN, NAN, NAN, EIGHT_TERMS, 1);
    assert_ok(predict_split(data, &given, t - 10, 1, NULL, &split, NULL, &err), err);
    assert_relative(split.logloss, -defined_loglik(data, &split.fit.params, t - 9) / 10, 1e-10);
    network_free(data);
}

/* With a spread, the information is only that to first order in g. */
static void check_derivatives(const Network *data, const char *weights, double spread,
                              double tolerance) {
    Model *model = make_model(make_params(1, 0.5, 0, weights, 1), data, 0);
    BinSums sums;
    Error err;
    assert_true(bin_sums_collect(&sums, &data->matrix, &model->weights->design->picks,
                                 &model->params.spec, NULL, &err));
    int count = sums.slots.count - (spread == 0);
    double x[MAX_SLOTS], h = 1e-5;
    for (int i = 0; i < count; i++)
        x[i] = sin(3.0 * i) / 2;
    x[sums.slots.spread] = log(spread);
    Derivatives *at[] = {derivatives_new(&sums), derivatives_new(&sums), derivatives_new(&sums)};
    assert_true(derivatives_at(&sums, x, WITH_INFORMATION | WITH_SHARES, *at, NULL, &err));
    for (int i = 0; i < count; i++) {
        for (int side = 1; side <= 2; side++) {
            x[i] += side == 1 ? h : -2 * h;
            assert_true(derivatives_at(&sums, x, WITH_SHARES, at[side], NULL, &err));
        }
        x[i] += h;
        assert_near(at[0]->score[i], (at[1]->loglik - at[2]->loglik) / (2 * h), tolerance);
        for (int j = 0; j < count; j++)
            assert_near(gsl_matrix_get(at[0]->information, i, j),
                        (at[2]->score[j] - at[1]->score[j]) / (2 * h), 10 * tolerance);
        EACH_BIT(pool, sums.filled) {
            int slot = sums.slots.picks[pool];
            assert_near(at[0]->reuse_slope[pool][i],
                        (at[1]->reuses[slot] - at[2]->reuses[slot]) / (2 * h), 1e-5);
        }
    }
    for (size_t i = 0; i < COUNT(at); i++)
        derivatives_free(at[i]);
    bin_sums_free(&sums);
    model_free(model);
}

static void the_derivatives_are_those_of_the_likelihood(void **state) {
    (void)state;
    Network *data = oracle_dataset(5, false);
    check_derivatives(data, "learned", 0, 1e-6);
    check_derivatives(data, "mixture", 0, 1e-6);
    check_derivatives(data, "mixture", 0.4, 0.02);
    network_free(data);
}

static const char MIXED[] =
    "mixture:spread=0.7:everyone.lag=1,0.3,0.1:everyone.rarity=1,3,0.5:everyone.degree=1,2,6:"
    "own.own_lag=1,0.2:own.own_uses=1,4:own.degree=1,0.5:own.away=1,2:circle.picks=1:"
    "chance.picks=0.6:chance.idle=1,5,0.2";
#define KNOWN "learned:picks=4:degree=1,1.5,2:idle=1,1,0.5:own=1,4,8:circle=1,2:team_size=1,1.5"

static Params known_params(uint64_t seed) {
    Params params = make_params(8, 0.7, 0, KNOWN, seed);
    spec_hold_factors(&params.spec);
    return params;
}

static double error_of(const Fit *fit, Term term, int bin) {
    return fit->factors.error[factor_param(&fit->params.spec, POOL_LEARNED, term, bin)];
}

static void known_factors_are_recovered_and_idle_terms_stay_near_one(void **state) {
    (void)state;
    int covered = 0, factors = 0;
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Params truth = known_params(seed);
        Factors real;
        spec_factors(&truth.spec, &real);
        Network *data = make_dataset(truth, 1500);
        Fit fit = fit_of(data, "learned");
        for (Term term = 0; term < TERM_COUNT; term++) {
            for (int bin = 1; bin < fit.factors.pool[POOL_LEARNED].term[term].bins;
                 bin++, factors++) {
                FactorEstimate found = factor_estimate(&fit, POOL_LEARNED, term, bin);
                double factor = real.factor[POOL_LEARNED][term][bin];
                covered += found.low < factor && factor < found.high;
                assert_near(log(found.value), log(factor), 4.5 * error_of(&fit, term, bin));
            }
        }
        assert_relative(factor_estimate(&fit, POOL_LEARNED, TERM_OWN, 1).value, 4, 0.25);
        assert_true(error_of(&fit, TERM_OWN, 1) < 0.1);
        assert_relative(factor_estimate(&fit, POOL_LEARNED, TERM_PUBS, 1).value, 1, 0.15);
        if (seed == 1) {
            Error err;
            assert_ok(fit_findings(data, &fit, NULL, &err), err);
            TermOrder order = terms_in_order(&fit);
            assert_int_equal(order.count, 9);
            assert_int_equal(order.item[0].term, TERM_OWN);
            assert_true(fit.factors.pool[POOL_LEARNED].term[TERM_AGE].lost <
                        12); /* half a chi-square on 5 */
            Fit without = fit_of(data, EIGHT_TERMS);
            assert_near(fit.factors.pool[POOL_LEARNED].term[TERM_FOLLOWERS].lost,
                        fit.loglik_old - without.loglik_old, 1e-2);
        }
        network_free(data);
    }
    assert_true(covered > 0.85 * factors);
}

static void a_given_factor_is_held_and_the_others_are_fitted(void **state) {
    (void)state;
    Network *data = make_dataset(known_params(1), 300);
    Fit best = fit_of(data, "learned:terms=own"), held = fit_of(data, "learned:terms=own:own.1=2");
    assert_near(fit_value_of(&held, "own.1"), 2, 0);
    assert_int_equal(held.status[param_find(&held.params, "own.1")], ESTIMATE_HELD);
    assert_true(fit_value_of(&held, "own.2") > 4 && held.loglik_old < best.loglik_old);
    assert_near(best.aic, -2 * (best.loglik_new + best.loglik_old) + 2 * (2 + 1 + 4), 1e-6);
    assert_near(held.aic, -2 * (held.loglik_new + held.loglik_old) + 2 * (2 + 1 + 3), 1e-6);

    Fit timed = fit_of(data, "learned:terms=time");
    assert_int_equal(timed.factors.pool[POOL_LEARNED].term[TERM_TIME].bins, 5);
    assert_near(fit_value_of(&timed, "time.4096"), fit_value_of(&timed, "time.256"), 0);
    network_free(data);
}

static void tiny_and_extreme_data_give_finite_answers(void **state) {
    (void)state;
    Network *sets[] = {load_example("tiny"), LETTERS("a|x", "a|y", "b|z"),
                       LETTERS("a|xy", "a|xy", "a|xy", "a|xy"), LETTERS("|", "|", "|x", "|x"),
                       LETTERS("a|xy")};
    Fit *fits = NEW(Fit, COUNT(sets));
    for (size_t i = 0; i < COUNT(sets); i++) {
        Error err;
        fits[i] = fit_of(sets[i], "learned");
        assert_ok(fit_findings(sets[i], &fits[i], NULL, &err), err);
        assert_true(fits[i].loglik_old < 1e-9 && fits[i].loglik_old > -20);
        for (Term term = 0; term < TERM_COUNT; term++) {
            for (int bin = 1; bin < fits[i].factors.pool[POOL_LEARNED].term[term].bins; bin++) {
                FactorEstimate found = factor_estimate(&fits[i], POOL_LEARNED, term, bin);
                assert_true(found.value > 0.2 && found.value < 5);
                assert_true(found.low < 1 && found.high > 1);
            }
        }
        model_free(make_model(fits[i].params, sets[i], 0));
        network_free(sets[i]);
    }
    assert_int_equal(fits[1].status[PARAM_SCHEME], ESTIMATE_BOUNDARY);
    assert_true(picks_estimate(&fits[2], POOL_LEARNED).high > 100);
    assert_contains(fits[4].unknown, "picks cannot be estimated");
    free(fits);
}

enum { STEPS = 60, RUNS = 400, SUMMARIES = CELL_TERMS + 1 };

typedef struct {
    const Model *model;
    double sum[SUMMARIES], squares[SUMMARIES];
} Summaries;

/* The reuses, and the sum of their bins for each cell term. */
static bool summarise(void *context, const Matrix *run, int number, int worker, Task *part,
                      Error *err) {
    (void)number, (void)worker, (void)part, (void)err;
    Summaries *summaries = context;
    double value[SUMMARIES] = {0};
    CellBins bins;
    cell_bins_init(&bins, run, summaries->model->teams, run->features[STEPS], ALL_TERMS);
    while (bins.t < STEPS) {
        cell_bins_jump(&bins, bins.t + 1);
        for (int i = 0; i < matrix_old_count(run, bins.t); i++)
            for (int j = 0; j < SUMMARIES; j++)
                value[j] += j < CELL_TERMS
                                ? cell_bin(&bins, run->column[run->edges[bins.t - 1] + i], j)
                                : 1;
    }
    cell_bins_free(&bins);
    for (int j = 0; j < SUMMARIES; j++) {
        summaries->sum[j] += value[j];
        summaries->squares[j] += value[j] * value[j];
    }
    return true;
}

/* Picks outnumber the features, and most tries at one are rejected. */
#define EXTREME                                                                                    \
    "mixture:everyone.picks=300:everyone.degree=1,1e-4:own.own_uses=1,1e-6:chance.idle=1,1e5"

static void the_samplers_agree(void **state) {
    (void)state;
    const char *const schemes[] = {KNOWN,
                                   "learned:terms=own+age:picks=3:own=1,0.2:age=1,3,0.5",
                                   "learned:picks=200:own=1,1e-6:idle=1,0.01",
                                   KNOWN,
                                   MIXED,
                                   EXTREME,
                                   "mixture:pools=own+circle:spread=2"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Params params = make_params(10, 0.6, i == 3 ? 0.05 : 0, schemes[i], 2);
        Model *model = make_model(params, NULL, STEPS);
        Summaries of[2] = {{.model = model}, {.model = model}};
        Error err;
        for (int direct = 0; direct < 2; direct++) {
            RunPlan plan = {.runs = RUNS, .by_cell = direct};
            assert_ok(runs_for_each(model, &plan, "testing", summarise, &of[direct], NULL, &err),
                      err);
        }
        for (int j = 0; j < SUMMARIES; j++) {
            double variance = 0;
            for (int direct = 0; direct < 2; direct++)
                variance +=
                    (of[direct].squares[j] / RUNS - pow(of[direct].sum[j] / RUNS, 2)) / RUNS;
            assert_near(of[0].sum[j] / RUNS, of[1].sum[j] / RUNS, 4 * sqrt(variance));
        }
        model_free(model);
    }
}

static void the_run_with_the_seed_shows_a_cell_when_u_is_under_p(void **state) {
    (void)state;
    const char *const schemes[] = {KNOWN ":followers=1,0.1,10,0.1:age=1,0.3,2", MIXED,
                                   "mixture:pools=circle+chance:spread=3:chance.time=1,9,0.1,9"};
    for (size_t i = 0; i < 2 * COUNT(schemes); i++) {
        Params params = make_params(10, 0.6, i == 3 ? 0.01 : 0, schemes[i / 2], 4);
        params.sampler = i % 2 ? SAMPLER_TREE : SAMPLER_DIRECT;
        Model *model = make_model(params, NULL, 200);
        Matrix run;
        Error err;
        assert_ok(direct_run(model, &run, NULL, &err), err);
        for (int t = 2; t <= run.actions; t++) {
            Inspection action;
            assert_ok(inspect_action(model, &run, false, t, &action, &err), err);
            for (int k = 0; k < action.old_count; k++)
                assert_int_equal(action.cells[k].shown, action.cells[k].u < action.cells[k].p);
            inspection_free(&action);
        }
        matrix_free(&run);
        model_free(model);
    }
}

static void a_cancelled_fit_stops(void **state) {
    (void)state;
    Network *data = oracle_dataset(1, false);
    Params given = make_params(NAN, NAN, NAN, "learned", 1);
    Fit fit;
    Error err;
    assert_false(fit_network(data, &given, &fit, &(Task){.cancelled = true}, &err));
    assert_int_equal(err.kind, ERROR_CANCELLED);
    network_free(data);
}

static void real_data_gives_the_reference_values(void **state) {
    (void)state;
    static const struct {
        const char *file, *weights;
        double loglik, penalty, picks, own;
        int parameters, train;
        double logloss, precision;
    } cases[] = {{"hepth-keywords.csv", "learned", -1416486.07, 3.861779, 2.211743, 5.207329, 42,
                  7958, 138.338076, 0.3459653},
                 {"posts.csv", "learned", -29746.8953, 4.496149, 1.136876, 7.509360, 44, 0, 0, 0},
                 {"posts.csv", "learned:terms=degree+idle+own+time", -29910.1683, 3.524945,
                  1.047630, 6.993220, 28, 3131, 7.193505, 0.1454023}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Network *data = load_real_data(cases[i].file);
        Fit fit = fit_of(data, cases[i].weights);
        assert_near(fit.loglik_old, cases[i].loglik, 0.01);
        assert_relative(fit.factors.penalty, cases[i].penalty, 1e-4);
        assert_relative(fit_value_of(&fit, "picks"), cases[i].picks, 1e-4);
        assert_relative(fit_value_of(&fit, "own.1"), cases[i].own, 1e-4);
        assert_near(fit.aic / 2 + fit.loglik_new + fit.loglik_old, cases[i].parameters + 2, 1e-6);
        if (cases[i].train) {
            Params given = fit_asked(&fit);
            Prediction split;
            Error err;
            assert_ok(predict_split(data, &given, cases[i].train, 1, NULL, &split, NULL, &err),
                      err);
            assert_relative(split.logloss, cases[i].logloss, 1e-5);
            assert_near(split.precision_at_10, cases[i].precision, 1e-4);
        }
        network_free(data);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_likelihood_and_inspect_follow_the_definitions),
        cmocka_unit_test(the_derivatives_are_those_of_the_likelihood),
        cmocka_unit_test(known_factors_are_recovered_and_idle_terms_stay_near_one),
        cmocka_unit_test(a_given_factor_is_held_and_the_others_are_fitted),
        cmocka_unit_test(tiny_and_extreme_data_give_finite_answers),
        cmocka_unit_test(the_samplers_agree),
        cmocka_unit_test(the_run_with_the_seed_shows_a_cell_when_u_is_under_p),
        cmocka_unit_test(a_cancelled_fit_stops),
        cmocka_unit_test(real_data_gives_the_reference_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
