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
    int held_out = data->matrix.actions - TRAIN;
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        Prediction prediction = predict(data, oracle_scheme(scheme), 0.01, TRAIN);
        assert_relative(prediction.logloss,
                        -oracle_loglik(scheme, data, 0.01, TRAIN + 1) / held_out, 1e-11);
        double least = 0, most = 0;
        for (int t = TRAIN + 1; t <= data->matrix.actions; t++)
            hits_in_top_ten(scheme, data, t, &least, &most);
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

static void the_fit_sees_nothing_after_the_split(void **state) {
    (void)state;
    enum { TRAIN = 50 };
    Network *data = oracle_dataset(7, false), *other = oracle_dataset(7, false);
    for (int t = TRAIN + 1; t <= other->matrix.actions; t++) {
        other->teams.attributes[0].value[t] += 1000;
        for (int i = 0; i < matrix_old_count(&other->matrix, t); i++)
            other->matrix.column[other->matrix.edges[t - 1] + i] = i;
    }
    const char *const schemes[] = {"followers:eta=fit", "static:column=followers",
                                   "urn:column=followers", "col:eta=fit"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Prediction a = predict(data, schemes[i], NAN, TRAIN),
                   b = predict(other, schemes[i], NAN, TRAIN);
        assert_true(a.fit.aic == b.fit.aic && a.fit.params.delta == b.fit.params.delta);
        assert_true(a.logloss != b.logloss);
    }
    network_free(data);
    network_free(other);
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
        cmocka_unit_test(the_fit_sees_nothing_after_the_split),
        cmocka_unit_test(a_useless_split_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
