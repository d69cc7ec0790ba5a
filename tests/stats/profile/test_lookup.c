/* Finding features and agents by name. */
#include "figures/feature_name.h"
#include "stats/profile/lookup.h"
#include "support/support.h"

static const char *const people[] = {"e.witten", "l.witten", "Ann", "ANN", "Bo", "wittenberg"};

static Names make_names(void) {
    Names names = {0};
    for (size_t i = 0; i < COUNT(people); i++)
        names_add(&names, people[i]);
    return names;
}

static void case_is_ignored_unless_it_decides(void **state) {
    (void)state;
    Names names = make_names();
    assert_int_equal(lookup_exact(&names, "bo"), 4);
    assert_int_equal(lookup_exact(&names, "ANN"), 3);
    assert_int_equal(lookup_exact(&names, "ann"), -1);
    names_free(&names);
}

static void an_unknown_name_gets_the_nearest(void **state) {
    (void)state;
    Names names = make_names();
    const int count[] = {1, 5, 1, 1, 1, 9};
    int found;
    Error err;
    assert_false(lookup_name(&names, count, "agent", "Witten", &found, &err));
    assert_contains(err.message, "did you mean 'l.witten', 'e.witten' or 'wittenberg'?");
    assert_false(lookup_name(&names, NULL, "agent", "witetn", &found, &err));
    assert_contains(err.message, "did you mean 'e.witten' or 'l.witten'?");
    assert_false(lookup_name(&names, NULL, "agent", "zzz", &found, &err));
    assert_contains(err.message, "or anything like it");
    names_free(&names);
}

static void labels_are_distinct_and_read_back(void **state) {
    (void)state;
    for (int k = 0; k < NICKNAME_COUNT + 9; k += 7) {
        Text label = {0};
        feature_add_label(&label, NULL, k);
        assert_int_equal(feature_from_label(text_string(&label)), k);
        assert_int_equal(feature_from_label(strchr(text_string(&label), ' ') + 1),
                         k % NICKNAME_COUNT);
        text_free(&label);
    }
    assert_int_equal(feature_from_label("#54"), 53);
    static const char *const wrong[] = {"", "#", "#0", "#2 red fox", "2x", "99999999999999999999"};
    for (size_t i = 0; i < COUNT(wrong); i++)
        assert_int_equal(feature_from_label(wrong[i]), -1);
    assert_int_equal(agent_from_number("Agent 12"), 11);
    assert_int_equal(agent_from_number("agent"), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(case_is_ignored_unless_it_decides),
        cmocka_unit_test(an_unknown_name_gets_the_nearest),
        cmocka_unit_test(labels_are_distinct_and_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
