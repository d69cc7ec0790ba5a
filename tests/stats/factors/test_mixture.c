/* `mixture` against its definitions, its own runs and the reference values. */
#include "model/factors/definitions.h"

#include "model/sim/inspect.h"
#include "model/sim/runs.h"
#include "stats/check/findings.h"
#include "stats/factors/reuse_counts.h"
#include "stats/predict.h"
#include "support/command.h"

#define VARIED                                                                                     \
    "mixture:everyone.lag=1,0.3,0.1,0.2:everyone.rarity=1,3,0.5,2,1,4:everyone.degree=1,2,6,3:"    \
    "everyone.time=1,2,3:everyone.pubs=1,0.5,0.7:own.own_lag=1,0.2,0.5,0.1,2,0.3,0.05,1:"          \
    "own.own_uses=1,4,2,7,3:own.degree=1,0.5,2:own.away=1,2,0.4:own.pubs=1,1,3:circle.picks=1:"    \
    "circle.pubs=1,1,2:chance.idle=1,5,0.2:chance.time=1,0.5,2"

static Params varied(double delta, double spread) {
    Params params = params_with_defaults(make_params(3, 0.6, delta, VARIED, 1));
    params.spec.value[SPREAD_PARAM] = spread;
    return params;
}

static Fit fit_of(const Network *data, Params given) {
    Fit fit;
    Error err;
    assert_ok(fit_network(data, &given, &fit, NULL, &err), err);
    return fit;
}

/* One agent does two actions in three, sometimes with a partner. */
static Network *with_a_prolific_agent(void) {
    enum { ACTIONS = 330 };
    char text[ACTIONS][8];
    const char *actions[ACTIONS];
    for (int t = 0; t < ACTIONS; t++) {
        char other = (char)('b' + t % 5);
        snprintf(text[t], sizeof *text, "%c%c|%c%c", t % 3 ? 'a' : other, t % 11 ? 'a' : other,
                 'a' + t * t % 7, 'h' + t % 19 * t / ACTIONS);
        if (t % 3 == 0 && t % 11)
            text[t][1] = other;
        actions[t] = text[t];
    }
    return dataset_of_letters(actions, ACTIONS);
}

static void check_action(const Network *data, const Model *model, int t) {
    Inspection inspection;
    Error err;
    assert_ok(inspect_action(model, &data->matrix, true, t, &inspection, &err), err);
    EACH_BIT(pool, mixture_family.pools) {
        double *defined = defined_rates(data, &model->params.spec, POOL_BIT(pool), t);
        for (int k = 0; k < inspection.old_count; k++) {
            double weight[POOL_COUNT], rate[POOL_COUNT], of_uses = 0;
            double r = pick_draw_rates(inspection.picks, k, weight, rate);
            assert_relative(rate[pool], defined[k], 1e-10);
            assert_relative(inspection.cells[k].p, 1 - pow(1 + r * 0.25, -4), 1e-9);
            Contributions sources = {0};
            assert_ok(inspect_sources(model, &data->matrix, t, k, &sources, &err), err);
            for (size_t i = 0; i < sources.count; i++)
                of_uses += sources.items[i].rate[pool];
            assert_relative(of_uses, pool == POOL_CHANCE ? 0 : defined[k], 1e-10);
            ARRAY_FREE(sources);
        }
        free(defined);
    }
    inspection_free(&inspection);
}

static void each_pool_gives_the_rates_of_its_items(void **state) {
    (void)state;
    Network *sets[] = {oracle_dataset(3, false), with_a_prolific_agent()};
    for (size_t i = 0; i < COUNT(sets); i++) {
        Model *model = make_model(varied(0, 0.5), sets[i], 0);
        assert_int_equal(model->weights->design->picks.past->prolific_count, i);
        for (int t = model->steps; t > model->steps - 3; t--)
            check_action(sets[i], model, t);
        check_action(sets[i], model, 16);
        model_free(model);
        network_free(sets[i]);
    }
}

static void the_likelihood_is_the_mean_over_the_inclination(void **state) {
    (void)state;
    Network *data = oracle_dataset(4, false);
    static const double cases[][2] = {{0, 0}, {0, 0.3}, {0, 1.5}, {0.05, 0}, {0.05, 0.6}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Params params = varied(cases[i][0], cases[i][1]);
        assert_relative(fit_of(data, params).loglik_old, defined_loglik(data, &params, 2), 1e-5);
    }
    Prediction split;
    Params given = varied(0, 0.4);
    Error err;
    int train = data->matrix.actions - 10;
    assert_ok(predict_split(data, &given, train, 1, NULL, &split, NULL, &err), err);
    assert_relative(split.logloss, -defined_loglik(data, &given, train + 1) / 10, 1e-5);
    network_free(data);
}

/* Counts the features of the last row. */
static bool count_last_row(void *context, const Matrix *run, int number, int worker, Task *part,
                           Error *err) {
    (void)number, (void)worker, (void)part, (void)err;
    for (int i = 0; i < matrix_old_count(run, run->actions); i++)
        ((int *)context)[run->column[run->edges[run->actions - 1] + i]]++;
    return true;
}

static void the_sparse_sampler_shows_each_feature_with_its_probability(void **state) {
    (void)state;
    enum { RUNS = 3000 };
    Network *data = with_a_prolific_agent();
    for (int t = 328; t <= 329; t++) { /* a partner of the prolific agent, and that agent */
        Model *model = make_model(varied(0, 0.5), data, t);
        int shown[26] = {0};
        Error err;
        assert_ok(runs_for_each(model, &(RunPlan){.runs = RUNS, .start = t - 1}, "testing",
                                count_last_row, shown, NULL, &err),
                  err);
        double *rate = defined_rates(data, &model->params.spec, ALL_POOLS, t);
        for (int k = 0; k < data->matrix.features[t - 1]; k++) {
            double p = 1 - pow(1 + rate[k] * 0.25, -4);
            assert_near((double)shown[k] / RUNS, p, 4 * sqrt(p * (1 - p) / RUNS));
        }
        free(rate);
        model_free(model);
    }
    network_free(data);
}

static void check_recovery(int actions, double beta, double spread, uint64_t seed) {
    Params truth = params_with_defaults(make_params(
        8, beta, 0, "mixture:circle.picks=0.6:own.own_lag=1,0.5:everyone.lag=1,1,0.5", seed));
    truth.spec.value[SPREAD_PARAM] = spread;
    Network *data = make_dataset(truth, actions);
    Model *model = make_model(truth, data, 0);
    ReuseCounts *real = NEW(ReuseCounts, 1);
    Error err;
    assert_ok(reuse_counts(&mixture_family, &model->weights->design->picks, model->weights->factors,
                           &data->matrix, real, NULL, &err),
              err);
    Fit fit = fit_of(data, make_params(NAN, NAN, NAN, "mixture", 1));
    EACH_BIT(pool, mixture_family.pools) { /* an interval's width is four standard errors */
        const PoolEstimates *found = &fit.factors.pool[pool];
        assert_near(found->share, real->in_pool[pool] / real->total, found->high - found->low);
        assert_true(found->high - found->low < (pool == POOL_OWN ? 0.06 : 0.35));
    }
    FactorEstimate found = spread_estimate(&fit);
    assert_near(found.value, spread, found.high - found.low);
    assert_true(found.high - found.low < 0.25);
    free(real);
    model_free(model);
    network_free(data);
}

static void known_shares_and_spread_are_recovered(void **state) {
    (void)state;
    skip_if_quick();
    for (uint64_t seed = 1; seed <= 4; seed++)
        check_recovery(1200, 0.7, seed < 4 ? 0.25 * (double)seed : 0, seed);
}

static void a_fit_that_starts_on_a_sample_recovers_them_too(void **state) {
    (void)state;
    skip_if_quick();
    check_recovery(40000, 0.4, 0.5, 5);
}

static void tiny_and_extreme_data_give_finite_answers(void **state) {
    (void)state;
    Network *sets[] = {load_example("tiny"), LETTERS("a|x", "a|y", "b|z"),
                       LETTERS("a|xy", "a|xy", "a|xy", "a|xy"), LETTERS("|", "|", "|x", "|x"),
                       LETTERS("a|xy")};
    for (size_t i = 0; i < COUNT(sets); i++) {
        Error err;
        Fit fit = fit_of(sets[i], make_params(NAN, NAN, NAN, "mixture", 1));
        assert_ok(fit_findings(sets[i], &fit, NULL, &err), err);
        assert_true(fit.loglik_old < 1e-6 && fit.loglik_old > -20);
        TermOrder order = terms_in_order(&fit);
        for (int j = 0; j < order.count; j++)
            assert_int_not_equal(term_estimates(&fit, order.item[j])->effect, EFFECT_FOUND);
        if (i == 1) /* nothing is reused */
            assert_near(fit_value_of(&fit, "everyone.picks"), 0, 0);
        if (i == 3)
            assert_false(fit.factors.pool[POOL_OWN].filled);
        model_free(make_model(fit.params, sets[i], 0));
        network_free(sets[i]);
    }
}

static void check_reference(const char *file, json_t *reference) {
    Network *data = load_real_data(file);
    Params given = make_params(NAN, NAN, NAN, "mixture", 1);
    Fit fit = fit_of(data, given);
    assert_near(fit.loglik_old - fit.factors.penalty,
                number_at(reference, "loglik_old") - number_at(reference, "penalty"), 0.1);
    assert_near(fit.factors.pool[POOL_OWN].share, number_at(reference, "pools.own.share"), 0.002);
    assert_near(spread_estimate(&fit).value, number_at(reference, "spread"), 0.005);
    Prediction split;
    Error err;
    assert_ok(predict_split(data, &given, (int)number_at(reference, "train"), 0, NULL, &split, NULL,
                            &err),
              err);
    assert_relative(split.logloss, number_at(reference, "logloss"), 0.005);
    assert_near(split.precision_at_10, number_at(reference, "precision_at_10"), 0.004);
    network_free(data);
}

static void real_data_gives_the_reference_values(void **state) {
    (void)state;
    Text text = read_whole_file(real_data_path("mixture.json"));
    json_t *all = parse_json(text_string(&text));
    text_free(&text);
    static const char *const files[] = {"vis.csv", "posts.csv", "questions.csv",
                                        "hepth-keywords.csv"};
    for (size_t i = 0; i < COUNT(files); i++)
        check_reference(files[i], json_object_get(all, files[i]));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pool_gives_the_rates_of_its_items),
        cmocka_unit_test(the_likelihood_is_the_mean_over_the_inclination),
        cmocka_unit_test(the_sparse_sampler_shows_each_feature_with_its_probability),
        cmocka_unit_test(known_shares_and_spread_are_recovered),
        cmocka_unit_test(a_fit_that_starts_on_a_sample_recovers_them_too),
        cmocka_unit_test(tiny_and_extreme_data_give_finite_answers),
        cmocka_unit_test(real_data_gives_the_reference_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
