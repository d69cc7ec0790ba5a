/* --where, on text columns and on numbers. */
#include "import/cleaning/network_filter.h"
#include "import/options/import_options.h"
#include "support/support.h"

/* The identifiers of the actions that are kept, or the error. */
static const char *kept(const char *first, const char *second) {
    static const char *const rows[][3] = {{"1", "Vis", "Korea, South"},
                                          {"2", "VAST", "Chile"},
                                          {"3", "Vis", "Chile"},
                                          {"4", NULL, "a;b"},
                                          {"5", "Köln", "Chile"}};
    Builder *builder = builder_new();
    for (size_t i = 0; i < COUNT(rows); i++) {
        builder_add(builder,
                    &(ActionDraft){.id = rows[i][0], .features = rows[i], .feature_count = 1});
        builder_set_text(builder, "conference", rows[i][1]);
        builder_set_text(builder, "country", rows[i][2]);
        builder_set(builder, "award", (double)(i % 2));
    }
    Network *network = builder_finish(builder);
    ImportOptions options = {0};
    static Error err;
    if (import_options_add(&options, "where", first, &err) &&
        (!second || import_options_add(&options, "where", second, &err)) &&
        filters_apply(network, &options, NULL, &err)) {
        for (int t = 1; t <= network->matrix.actions; t++)
            snprintf(err.message + t - 1, 2, "%s", network->labels[t].id);
        assert_non_null(teams_text_column(&network->teams, "country", NULL));
    }
    import_options_free(&options);
    network_free(network);
    return err.message;
}

static void conditions_select_actions(void **state) {
    (void)state;
    static const char *const cases[][3] = {{"conference=Vis", NULL, "13"},
                                           {"Conference = vis", NULL, "13"},
                                           {"conference=KÖLN,VAST", NULL, "25"},
                                           {"conference=Vis", "conference=VAST", "123"},
                                           {"conference=Vis", "country=Chile", "3"},
                                           {"conference!=Vis", "conference!=", "25"},
                                           {"conference=", NULL, "4"},
                                           {"country=Korea, South", NULL, "1"},
                                           {"country=a;b", "award=1", "4"},
                                           {"award=0.0", NULL, "135"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(kept(cases[i][0], cases[i][1]), cases[i][2]);
}

static void mistakes_list_what_is_known(void **state) {
    (void)state;
    assert_contains(kept("venue=Vis", NULL), "'venue'; the columns are conference, country, award");
    assert_contains(kept("conference=VASt2", NULL), "are Vis, VAST, Köln; did you mean 'VAST'?");
    assert_contains(kept("award=yes", NULL), "award holds numbers");
    assert_contains(kept("conference=VAST", "award=0"), "leave out every action");
    assert_contains(kept("conference", NULL), "--where takes COLUMN=VALUE");
    assert_contains(kept("award=1", "=x"), "--where takes COLUMN=VALUE");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(conditions_select_actions),
                                       cmocka_unit_test(mistakes_list_what_is_known)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
