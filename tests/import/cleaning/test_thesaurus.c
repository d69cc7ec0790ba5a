/* --thesaurus: its files, what its rules do, and taking them back. */
#include "import/cleaning/renaming.h"
#include "import/reads.h"
#include "model/random/rng.h"
#include "support/command.h"

#define HEADER "label\treplace by\tkind\n"

static Error err;

static const char table[] = "date,agents,features,weights\n"
                            "2001,ann;sand,rivers;sand;river,4;2;1\n"
                            "2002,bo,\"silt, fine;Tide\",\n"
                            "2003,p.kaste,stream;sand,\n";

static const char *cleaned(const char *thesaurus) {
    static char option[500];
    snprintf(option, sizeof option, "thesaurus|%s", scratch_file("rules.txt", thesaurus));
    return read_text(table, option);
}

static void names_are_merged_and_dropped(void **state) {
    (void)state;
    assert_string_equal(cleaned("label\treplace by\nstream\trivers\nrivers\triver\nsand\t\n"
                                "tide\tsea\nlake\tpond\n"),
                        "2001|ann|river:5\n2002|bo|silt, fine+sea\n2003|p.kaste|river\n");
    assert_contains(last_notes(), "3 features merged or renamed, 1 feature dropped, 1 agent "
                                  "dropped; 1 of 5 matches no name here, such as 'lake'");
    assert_string_equal(
        cleaned(HEADER "sand\t\tagent\nKaste, Peter\tBO\tagent\nann\tx\tfeature\n"),
        "2001|ann|rivers:4+sand:2+river\n2002|bo|silt, fine+Tide\n2003|bo|sand+stream\n");
}

static void files_are_read_as_people_save_them(void **state) {
    (void)state;
    static const char *const files[] = {
        "label\treplace by\nsilt, fine\tsand\nTide\n",
        "\xEF\xBB\xBFLabel\tReplace By\r\n\"silt, fine\"\t\"sand\"\r\n\r\nTide\t\t\t\r\n",
        "My list\n\nkind;replace_by;label;note\nFeature; sand ;silt, fine;x\n;;tide\n;;TIDE",
        "label,replace by\n\"silt, fine\",sand\nTide,\nsand,sand\n"};
    for (size_t i = 0; i < COUNT(files); i++)
        assert_contains(cleaned(files[i]), "\n2002|bo|sand\n");
}

static void bad_files_are_refused_with_their_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {HEADER "a\tb\nx\ty\nb\tc\nC\ta\nz\ta\n", "rules.txt, line 5: a cycle: 'C' is replaced by"},
        {HEADER "a\tb\n\nA\tc\tagent\n", "line 4: a conflict: line 2 already replaces 'a' by 'b'"},
        {HEADER "a\t\na\tb\n", "line 3: a conflict: line 2 already drops 'a'"},
        {HEADER "a\tb\tauthor\n", "line 2: the kind is feature, agent or empty, not 'author'"},
        {HEADER "\"a\nb\"\tc\n", "line 2: a quotation mark is not closed"},
        {HEADER "\tb\n", "line 2: the label is empty"},
        {"label,replace by\nsilt, fine,sand\n", "line 2: it has 3 cells, and the header 2"},
        {"a\tb\n", "line 1: a thesaurus starts with a header"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_contains(cleaned(cases[i][0]), cases[i][1]);
    assert_contains(cleaned(HEADER "a\tb\tagent\nb\ta\tfeature\na\tc\tfeature\n"), "2001|");
}

static const char *random_name(Rng rng, int t, int slot) {
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"};
    return names[(int)(rng_uniform(rng, DRAW_POPULATION, t, slot, 0) * 12)];
}

static Network *random_network(Rng rng) {
    Builder *builder = builder_new();
    for (int t = 1; t <= 12; t++) {
        const char *names[7];
        for (int i = 0; i < 7; i++)
            names[i] = random_name(rng, t, i);
        builder_add(builder, &(ActionDraft){.time = t,
                                            .agents = names + 4,
                                            .agent_count = 3,
                                            .features = names,
                                            .weights = (double[]){0.1, t, 3, 0},
                                            .feature_count = 4});
    }
    return builder_finish(builder);
}

/* The fingerprint covers the numbering too, on which a seed's run depends. */
static void rules_taken_back_leave_the_dataset_as_it_was(void **state) {
    (void)state;
    int changed = 0;
    for (uint64_t seed = 1; seed <= 300; seed++) {
        Rng rng = {.seed = seed};
        Network *network = random_network(rng), *original = random_network(rng);
        Rules back = {0};
        for (int i = 0; i < 4; i++) {
            Rules rule = {0};
            const char *label = random_name(rng, 100, i);
            rules_add(&rule, label, i == 2 ? NULL : random_name(rng, 101, i), NULL);
            rules_add(&back, label, label, NULL);
            if (!renaming_apply(network, &rule, NULL, NULL, &err))
                assert_contains(err.message, "a cycle");
            rules_free(&rule);
        }
        changed += network_fingerprint(network) != network_fingerprint(original);
        assert_ok(renaming_apply(network, &back, NULL, NULL, &err), err);
        assert_int_equal(network->rules.count, 0);
        assert_int_equal(network_fingerprint(network), network_fingerprint(original));
        for (NameKind kind = 0; kind < NAME_KINDS; kind++)
            for (int i = 0; i < network_names(original, kind)->count; i++)
                assert_string_equal(names_get(network_names(network, kind), i),
                                    names_get(network_names(original, kind), i));
        rules_free(&back);
        network_free(network);
        network_free(original);
    }
    assert_true(changed > 290);
}

static void the_library_keeps_the_rules_through_edits(void **state) {
    (void)state;
    scratch_file("a.csv", table);
    scratch_file("merge.tsv", HEADER "rivers\triver\nsand\t\tfeature\n");
    scratch_file("back.tsv", HEADER "rivers\trivers\nsand\tsand\n");
    actfeat_output("import", "a.csv", "--thesaurus", "merge.tsv", "--db", "l.db");
    assert_string_equal(
        assert_success(run_shell("sqlite3 l.db 'SELECT * FROM rules; SELECT features FROM actions;"
                                 " DELETE FROM actions WHERE t = 2'")),
        "a|rivers|river|\na|sand||feature\nriver\nsilt, fine; Tide\nstream\n");
    assert_contains(run_shell("sqlite3 l.db 'DELETE FROM rule'").err, "--thesaurus FILE");
    assert_int_equal(number_at(actfeat_json("info", "a", "--db", "l.db"), "features"), 2);
    actfeat_output("import", "a", "--thesaurus", "back.tsv", "--replace", "--db", "l.db");
    assert_string_equal(assert_success(run_shell(
                            "sqlite3 l.db 'SELECT * FROM rules; SELECT features FROM actions'")),
                        "rivers; sand; river\nsand; stream\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_merged_and_dropped),
        cmocka_unit_test(files_are_read_as_people_save_them),
        cmocka_unit_test(bad_files_are_refused_with_their_line),
        cmocka_unit_test(rules_taken_back_leave_the_dataset_as_it_was),
        cmocka_unit_test(the_library_keeps_the_rules_through_edits),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
