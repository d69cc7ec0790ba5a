/* info --similar: which names are taken for variants, and that its file reads back. */
#include "import/cleaning/similar.h"
#include "support/command.h"

/* Each name, of those between bars, gets an action; the first gets three. */
static const char *variants_of(NameKind kind, const char *names) {
    Builder *builder = builder_new();
    char *copy = xstrdup(names), *rest = copy;
    for (int times = 3; rest; times = 1) {
        const char *name = strsep(&rest, "|");
        while (times--)
            builder_add(builder, &(ActionDraft){.agents = &name,
                                                .agent_count = kind == AGENT_NAME,
                                                .features = &name,
                                                .feature_count = kind == FEATURE_NAME});
    }
    Network *network = builder_finish(builder);
    NameVariants variants = similar_names(network);
    static Text found;
    text_truncate(&found, 0);
    for (size_t i = 0; i < variants.count; i++) {
        assert_string_equal(variants.items[i].replacement, copy);
        text_printf(&found, "%s: %s;", variants.items[i].label, variants.items[i].reason);
    }
    ARRAY_FREE(variants);
    network_free(network);
    free(copy);
    return text_string(&found);
}

static void features_differ_in_form(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"color map|color-map|colour maps|color maps|colder map",
         "color maps: plural;color-map: punctuation;colour maps: spelling;"},
        {"case study|case studies", "case studies: plural;"},
        {"matrix|matrices", "matrices: plural;"},
        {"visualization|visualisation|visualizaiton",
         "visualisation: spelling;visualizaiton: typo;"},
        {"flow field|flow field (ff)|flow field (physics)", "flow field (ff): abbreviation;"},
        {"c|c++|c#", ""},
        {"new|news", ""},
        {"physic|physics", ""},
        {"version 25|version 2.5|version 26", ""},
        {"conversation|conservation", ""},
        {"reflection|refection", ""},
        {"gas|ga|+|-|--", ""}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(variants_of(FEATURE_NAME, cases[i][0]), cases[i][1]);
}

static void agents_differ_in_initials(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"bee, a.c.|bee, a.|ann bee|Bee AC|bee, d.",
         "Bee AC: punctuation;ann bee: initials;bee, a.: initials;"},
        {"a.bee|a.c.bee|a.d.bee", ""},
        {"ann bee|amy bee|a. bee", ""},
        {"dörr, e.|dorr, e.", "dorr, e.: punctuation;"},
        {"user 1|user 12|user1x|12 user|1 user", ""}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(variants_of(AGENT_NAME, cases[i][0]), cases[i][1]);
}

static void the_file_is_a_thesaurus_and_nothing_is_merged_unasked(void **state) {
    (void)state;
    scratch_file("a.csv", "date,agents,features\n"
                          "2001,a.bee;a.c.bee,\"map;=sum;a \"\"b\"\", c\"\n"
                          "2002,d.dee,\"map;=sums;a b, c\"\n"
                          "2003,d.e.dee,maps\n");
    actfeat_output("import", "a.csv");
    const char *file = actfeat_output("info", "a", "--similar", "--from", "2001");
    assert_string_equal(file, "label\treplace by\tkind\nmaps\tmap\tfeature\n"
                              "\\=sums\t\\=sum\tfeature\na b, c\t\"a \"\"b\"\", c\"\tfeature\n"
                              "d.e.dee\td.dee\tagent\n");
    assert_int_equal(number_at(actfeat_json("info", "a"), "features"), 6);
    static const char *const names[] = {"t.txt", "t.csv"};
    for (size_t i = 0; i < COUNT(names); i++) {
        actfeat_output("info", "a", "--similar", "-o", names[i]);
        json_t *cleaned = actfeat_json("info", "a", "--thesaurus", names[i]);
        assert_int_equal(number_at(cleaned, "features"), 3);
        assert_int_equal(number_at(cleaned, "agents"), 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(features_differ_in_form),
        cmocka_unit_test(agents_differ_in_initials),
        cmocka_unit_test(the_file_is_a_thesaurus_and_nothing_is_merged_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
