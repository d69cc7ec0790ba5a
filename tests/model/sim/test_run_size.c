/* The memory check, under a limit of 64 MB. A sanitizer's own memory does not fit under one. */
#include "support/fixtures.h"

#include "model/sim/direct.h"

#include <sys/resource.h>

static Model *model_under_limit(const char *weights, Error *err) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    skip();
#endif
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_DATA, &usual), 0);
    assert_int_equal(setrlimit(RLIMIT_DATA, &(struct rlimit){64 << 20, usual.rlim_max}), 0);
    Params params = make_params(100, 0.6, 0, weights, 1);
    params.sampler = SAMPLER_TREE;
    Model *model = model_new(&params, NULL, 40000, NULL, err);
    Matrix run = {0};
    bool ok = !model || direct_run(model, &run, NULL, err);
    assert_int_equal(setrlimit(RLIMIT_DATA, &usual), 0);
    assert_ok(ok, *err);
    matrix_free(&run);
    return model;
}

static void a_run_that_fits_is_not_refused_for_its_upper_bound(void **state) {
    (void)state;
    Error err;
    Model *model = model_under_limit("recency:eta=2", &err);
    assert_ok(model, err);
    model_free(model);
}

static void a_run_that_does_not_fit_is_refused(void **state) {
    (void)state;
    const char *const schemes[] = {"flat", "recency:eta=0.001"};
    for (size_t i = 0; i < COUNT(schemes); i++) {
        Error err;
        assert_null(model_under_limit(schemes[i], &err));
        assert_contains(err.message, "cannot fit in memory");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_that_fits_is_not_refused_for_its_upper_bound),
        cmocka_unit_test(a_run_that_does_not_fit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
