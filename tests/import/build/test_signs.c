/* The signs of a misread that a finished dataset shows, and the codes of errors. */
#include "import/reads.h"

#define HEADER "date,agents,features\n"

static const char *warning_for(const char *table, const char *options) {
    read_text(table, options);
    return last_network()->warnings.count ? last_network()->warnings.items[0] : "";
}

static void odd_names_get_a_warning(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {HEADER "2020,a,['x';'y']\n", "features have a stray quote or bracket, such as ['x'"},
        {HEADER "2020,c(a,x\n", "agents have a stray quote"},
        {HEADER "2020,\"Ann Bee, Cy Dee\",x\n", "a whole team"},
        {HEADER "2020,Ann Bee and Cy Dee,x\n", "a whole team"},
        {"user,tags\nyes,x\nno,x\n", "a label for a name, such as yes: --agents"},
        {"[{\"user\": \"09:58\", \"tags\": [\"x\"]}]", "a time or a date for a name"},
        {"id,user,tags\n1,a,x;y\n1,b,x;z\n", "identifier of an earlier one, such as '1'"},
        {"date,year,user,tags\n2020-01-01,,a,x\n,1960,b,x\n", "two unrelated columns"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_contains(warning_for(cases[i][0], ""), cases[i][1]);
    assert_string_equal(
        warning_for(
            HEADER "2020,\"Bee, Ann;O'Dee;van der Gee, E., Jr.\",urn (red);[3h]dopa;5' end\n", ""),
        "");
    assert_string_equal(warning_for(cases[6][0], "rows|actions"), "");
    assert_contains(warning_for(HEADER "2020,a,x\n", "stop-words|/dev/null"), "--exclude");
}

/* Of 200 actions before `end`, one in `step` has no feature. */
static const char *with_gaps(int step, int end, const char *options) {
    Text table = {0};
    text_add(&table, HEADER);
    for (int t = 0; t < 200; t++)
        text_printf(&table, t < end && t % step == 0 ? "%d,a,\n" : "%d,a,x%d\n", 1800 + t, t % 7);
    const char *warning = warning_for(table.items, options);
    text_free(&table);
    return warning;
}

static void many_empty_actions_get_a_warning(void **state) {
    (void)state;
    assert_contains(with_gaps(2, 200, ""), "100 of 200 actions have no feature");
    assert_contains(with_gaps(3, 100, ""), "distorts beta: --min-features 1");
    assert_string_equal(with_gaps(5, 200, ""), "");
    assert_contains(last_notes(), "40 of 200 actions have no feature");
    assert_string_equal(with_gaps(2, 200, "min-features|1"), "");
}

static void the_preview_knows_the_remedy(void **state) {
    (void)state;
    static const struct {
        const char *table;
        ImportKey remedy;
    } cases[] = {{HEADER "2020,a,x\n", READ_OPTION_COUNT},
                 {HEADER "2020,yes,x\n", READ_AGENTS},
                 {HEADER "soon,a,x\n", READ_TIME},
                 {HEADER "01/02/2020,a,x\n02/01/2020,a,y\n", READ_DATES},
                 {"a,b,c\nd,e,f\n", READ_FEATURES}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *path = scratch_file("remedy.csv", cases[i].table);
        Preview *preview = import_preview(&path, 1, NULL, NULL);
        assert_int_equal(preview->remedy, cases[i].remedy);
        preview_free(preview);
    }
}

static void a_long_quotation_leaves_room_for_the_cause(void **state) {
    (void)state;
    Text formula = {0};
    for (int i = 0; i < 1000; i++)
        text_add(&formula, "é+");
    Error err;
    (void)FAIL_AS(&err, CODE_DAMAGED, "the file's '%s1' is too long", formula.items);
    error_prefix(&err, "-w '%s'", formula.items);
    assert_contains(err.message, "é+1' is too long");
    assert_contains(err.message, "é+': the file's 'é+");
    assert_true(strlen(err.message) < 220);
    assert_int_equal(err.code, CODE_DAMAGED);
    text_free(&formula);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(odd_names_get_a_warning),
        cmocka_unit_test(many_empty_actions_get_a_warning),
        cmocka_unit_test(the_preview_knows_the_remedy),
        cmocka_unit_test(a_long_quotation_leaves_room_for_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
