/* Held-out scores, and a fit that is blind to the future. */
#include "support/oracle.h"

#include "stats/predict.h"

static Prediction predict(const Network *data, const char *weights, double delta, int train) {
    Params given = make_params(NAN, NAN, delta, weights, 1);
    Prediction prediction;
    Error err;
    assert_ok(predict_split(data, &given, train, 2, NULL, &prediction, NULL, &err), err);
    return prediction;
}

/* The least and the most hits among the ten likeliest, as rounding may order a tie either way. */
static void hits_in_top_ten(int scheme, const Network *data, int t, double *least, double *most) {
    double *q = oracle_attachments(scheme, data, t);
    for (int k = 0; k < data->matrix.features[t - 1]; k++) {
        int surely_above = 0, maybe_above = 0;
        for (int other = 0; other < data->matrix.features[t - 1]; other++) {
            surely_above += q[other] > q[k] * (1 + 1e-12);
            maybe_above += other != k && q[other] > q[k] * (1 - 1e-12);
        }
        *least += matrix_has(&data->matrix, t, k) && maybe_above < 10;
        *most += matrix_has(&data->matrix, t, k) && surely_above < 10;
    }
    free(q);
}

static void held_out_scores_equal_the_full_sum(void **state) {
    (void)state;
    enum { TRAIN = 60 };
    Network *data = oracle_dataset(6, false);
    Network unfolding = *data;
    unfolding.teams.horizon = TRAIN;
    int held_out = data->matrix.actions - TRAIN;
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        Prediction prediction = predict(data, oracle_scheme(scheme), 0.01, TRAIN);
        assert_relative(prediction.logloss,
                        -oracle_loglik(scheme, &unfolding, 0.01, TRAIN + 1) / held_out, 1e-11);
        double least = 0, most = 0;
        for (int t = TRAIN + 1; t <= data->matrix.actions; t++)
            hits_in_top_ten(scheme, &unfolding, t, &least, &most);
        assert_in_range(lround(prediction.precision_at_10 * 10 * held_out), least, most);
    }
    network_free(data);
}

static void reference_scores_of_posts(void **state) {
    (void)state;
    Network *posts = load_real_data("posts.csv");
    assert_int_equal(predict_train_size(posts, 0.75), 3131);
    Prediction prediction = predict(posts, "flat", NAN, 3131);
    assert_near(prediction.logloss, 7.69988, 5e-6);
    assert_near(prediction.precision_at_10, 0.139943, 5e-7);
    network_free(posts);
}

/* The same dataset up to action `last`, and after it other attributes, weights and old features. */
static Network *with_another_future(int last) {
    Network *other = oracle_dataset(7, false);
    Matrix *matrix = &other->matrix;
    for (int t = last + 1; t <= matrix->actions; t++) {
        other->teams.attributes[0].value[t] += 1000;
        other->teams.attributes[1].value[t] /= 2;
        for (int i = 0; i < matrix_old_count(matrix, t); i++) {
            matrix->column[matrix->edges[t - 1] + i] = i;
            matrix->weight[matrix->edges[t - 1] + i] /= 2;
        }
    }
    return other;
}

/* The held-out loss of actions TRAIN+1..last, with the model that a prediction on all of `data`
 * scores them with. */
static double loss_up_to(const Network *data, const Prediction *prediction, int last) {
    Network view;
    Error err;
    Model *model = predict_model(data, prediction, &view, NULL, &err);
    assert_ok(model, err);
    Prediction scored = *prediction;
    assert_ok(predict_score(model, last, &scored, NULL, &err), err);
    model_free(model);
    return scored.logloss;
}

static void check_blind(const char *weights) {
    enum { TRAIN = 50, NOW = 70 };
    Network *data = oracle_dataset(7, false), *after_split = with_another_future(TRAIN),
            *after_now = with_another_future(NOW);
    double delta = starts_with(weights, "learned") || starts_with(weights, "mixture") ? 0 : 0.01;
    Prediction a = predict(data, weights, delta, TRAIN),
               b = predict(after_split, weights, delta, TRAIN);
    REQUIRE(a.fit.aic == b.fit.aic, "%s: the fit reads the future", weights);
    assert_true(a.logloss != b.logloss);
    double loss = loss_up_to(data, &a, NOW);
    REQUIRE(fabs(loss_up_to(after_now, &a, NOW) - loss) < 1e-12 * loss, "%s: P reads the future",
            weights);
    network_free(data);
    network_free(after_split);
    network_free(after_now);
}

static void no_scheme_reads_the_future(void **state) {
    (void)state;
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++)
        check_blind(oracle_scheme(scheme));
    for (int i = 0; i < preset_count; i++) {
        Spec spec = spec_default(&presets[i]);
        if (presets[i].options & OPTION_COLUMN)
            snprintf(spec.column, sizeof spec.column, "rank");
        spec_set_free(&spec, true);
        char *text = spec_format(&spec);
        if (!spec_is_drawn(&spec))
            check_blind(text);
        free(text);
    }
}

static void a_useless_split_says_why(void **state) {
    (void)state;
    Network *data = LETTERS("a|", "a|x", "a|xy", "a|y");
    Params given = params_unset();
    const char *const causes[] = {"at least 2", "at least 2", "none of them has an old feature",
                                  NULL, "leaves none to predict"};
    for (int train = 0; train <= 4; train++) {
        Prediction prediction;
        Error err;
        assert_int_equal(predict_split(data, &given, train, 2, NULL, &prediction, NULL, &err),
                         !causes[train]);
        if (causes[train])
            assert_contains(err.message, causes[train]);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(held_out_scores_equal_the_full_sum),
        cmocka_unit_test(reference_scores_of_posts),
        cmocka_unit_test(no_scheme_reads_the_future),
        cmocka_unit_test(a_useless_split_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
