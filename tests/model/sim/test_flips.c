/* Forced cells as text, through a change of alpha, and in the difference of two runs. */
#include "support/fixtures.h"

#include "model/sim/arrivals.h"
#include "model/sim/direct.h"
#include "stats/whatif.h"

static Error err;

static void assert_flips(const Flips *flips, const char *expected) {
    char *text = flips_format(flips);
    assert_string_equal(text, expected);
    free(text);
}

static void flips_are_kept_in_order_and_read_back(void **state) {
    (void)state;
    Flips flips = {0};
    assert_flips(&flips, "");
    assert_ok(flips_parse("9:#4=1, 3 : 12 = 0,9:2=0,9:4=1", &flips, &err), err);
    assert_flips(&flips, "3:#12=0,9:#2=0,9:#4=1");
    assert_ok(flips_set(&flips, (Flip){9, 1, true}, &err), err);
    flips_remove(&flips, 3, 11);
    assert_flips(&flips, "9:#2=1,9:#4=1");
    const char *const bad[] = {"9", "9:4", "9:4=", "0:4=1", "9:#0=1", "9:4=yes", ",", "9:4=0"};
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_false(flips_parse(bad[i], &flips, &err));
    for (int t = 10; flips.count < MAX_FLIPS; t++)
        assert_ok(flips_set(&flips, (Flip){t, 0, true}, &err), err);
    assert_false(flips_set(&flips, (Flip){2, 0, true}, &err));
    assert_ok(flips_set(&flips, (Flip){10, 0, false}, &err), err);
}

static void a_flip_follows_its_feature_or_is_dropped(void **state) {
    (void)state;
    Params from = make_params(30, 0.6, 0, "flat", 1), to = make_params(15, 0.6, 0, "flat", 1);
    int *before = arrivals_draw(&from, 0, 3), *after = arrivals_draw(&to, 0, 3);
    assert_true(after[1] < before[1] && after[3] > after[2] + 1);
    assert_ok(flips_set(&to.flips, (Flip){7, before[1] - 1, true}, &err), err);
    assert_ok(flips_set(&to.flips, (Flip){8, before[2] + 1, true}, &err), err);
    assert_false(flips_follow(&from, &to, &err));
    assert_contains(err.message, "at action 7 no longer exists");
    assert_int_equal(to.flips.count, 1);
    assert_non_null(flips_find(&to.flips, 8, after[2] + 1));
    from.flips = to.flips;
    assert_ok(flips_follow(&to, &from, &err), err);
    assert_non_null(flips_find(&from.flips, 8, before[2] + 1));
    free(before);
    free(after);
}

static bool shows(const Matrix *run, int t, int birth, int rank) {
    return rank < matrix_new_count(run, birth) &&
           matrix_has(run, t, run->features[birth - 1] + rank);
}

/* Counts the cells one by one, by birth and rank. */
static void check_difference(Params before, Params after) {
    enum { STEPS = 90 };
    Model *models[] = {make_model(before, NULL, STEPS), make_model(after, NULL, STEPS)};
    Matrix runs[2];
    for (int side = BEFORE; side <= AFTER; side++)
        assert_ok(direct_run(models[side], &runs[side], NULL, &err), err);
    Difference difference;
    assert_ok(difference_compute((Variant[]){{models[0], &runs[0]}, {models[1], &runs[1]}},
                                 &difference, NULL, &err),
              err);
    const FirstDifference *first = &difference.first;
    size_t only[2] = {0};
    for (int t = 1; t <= STEPS; t++) {
        for (int birth = 1; birth <= t; birth++)
            for (int rank = 0; rank < 40; rank++) {
                bool now = shows(&runs[AFTER], t, birth, rank);
                if (now == shows(&runs[BEFORE], t, birth, rank))
                    continue;
                if (!only[BEFORE] && !only[AFTER]) {
                    assert_int_equal(first->cell.action, t);
                    assert_int_equal(first->cell.feature[now],
                                     runs[now].features[birth - 1] + rank);
                    assert_true(first->shown[now] && !first->shown[!now]);
                    assert_int_equal(first->birth, birth == t);
                }
                only[now]++;
            }
        assert_int_equal(difference.lost[t], only[BEFORE]);
        assert_int_equal(difference.gained[t], only[AFTER]);
    }
    assert_true(only[BEFORE] + only[AFTER] > 0);
    for (int side = BEFORE; side <= AFTER; side++) {
        assert_int_equal(first->shown[side], first->u < first->p[side]);
        matrix_free(&runs[side]);
        model_free(models[side]);
    }
    difference_free(&difference);
}

static void a_difference_counts_every_cell(void **state) {
    (void)state;
    const char *const changes[] = {"delta=0.02", "alpha=9", "alpha=5",        "beta=0.5",
                                   "beta=0.61",  "eta=0.5", "weights=feature"};
    for (size_t i = 0; i < 2 * COUNT(changes); i++) {
        Params before = make_params(7, 0.6, 0.01, "pub", i);
        before.sampler = i % 2;
        Params after = before;
        assert_ok(whatif_set(&after, changes[i / 2], &err), err);
        check_difference(before, after);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flips_are_kept_in_order_and_read_back),
        cmocka_unit_test(a_flip_follows_its_feature_or_is_dropped),
        cmocka_unit_test(a_difference_counts_every_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
