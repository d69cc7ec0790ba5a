#include "support/support.h"

#include "base/names.h"
#include "base/number.h"
#include "base/task.h"

static void names_are_numbered_by_first_appearance(void **state) {
    (void)state;
    Names names = {0};
    assert_int_equal(names_find(&names, "0"), -1);
    for (int round = 0; round < 2; round++)
        for (int i = 0; i < 1000; i++)
            assert_int_equal(names_add(&names, number_exact(i).text), i);
    assert_string_equal(names_get(&names, 999), "999");
    assert_int_equal(names_find(&names, ""), -1);
    assert_int_equal(names_add(&names, ""), 1000);
    names_free(&names);
}

static void numbers_read_back_exactly(void **state) {
    (void)state;
    const double values[] = {0.1, 1.0 / 3, 4.57e-8, 1e300, -30};
    double read = 0;
    for (size_t i = 0; i < COUNT(values); i++)
        assert_true(parse_double(number_exact(values[i]).text, &read) && read == values[i]);
    assert_string_equal(number_exact(0.1).text, "0.1");
    const char *const bad[] = {"", " 1", "1,5", "nan", "inf", "0x10", "1e999", "1.2.3"};
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_false(parse_double(bad[i], &read));
    assert_string_equal(number_bytes(1.5e9).text, "1.5 GB");
}

static void integers_may_have_an_exponent(void **state) {
    (void)state;
    long long read = 0;
    assert_true(parse_integer("1e6", &read) && read == 1000000);
    assert_true(parse_integer("-2.5E3", &read) && read == -2500);
    assert_true(parse_integer("9007199254740993", &read) && read == 9007199254740993);
    const char *const bad[] = {"", "e", "1e", "1.000", "1.25e1", "1e-1", "1e-999", "1e16", "0x1e"};
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_false(parse_integer(bad[i], &read));
}

static bool fail_from_40(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker, (void)part;
    ((int *)context)[index]++;
    return index < 40 || FAIL(err, "piece %d", index);
}

static void a_parallel_loop_reports_its_first_failure(void **state) {
    (void)state;
    int visits[100] = {0};
    Task task = {.threads = 4};
    Error err;
    assert_false(task_parallel(&task, "testing", 100, fail_from_40, visits, &err));
    assert_string_equal(err.message, "piece 40");
    for (int i = 0; i <= 40; i++)
        assert_int_equal(visits[i], 1);
    task.cancelled = true;
    assert_false(task_parallel(&task, "testing", 10, fail_from_40, visits, &err));
    assert_int_equal(err.kind, ERROR_CANCELLED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_numbered_by_first_appearance),
        cmocka_unit_test(numbers_read_back_exactly),
        cmocka_unit_test(integers_may_have_an_exponent),
        cmocka_unit_test(a_parallel_loop_reports_its_first_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
