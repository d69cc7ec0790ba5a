/* Real exports. The counts and dates expected of them were taken with other programs. */
#include "import/reads.h"
#include "model/sim/model.h"

static const Network *read_real(const char *name, const char *options) {
    read_path(real_data_path(name), options);
    return last_network();
}

static int count_members(const Network *network) {
    int members = 0;
    for (int t = 1; t <= network->teams.actions; t++)
        members += teams_size(&network->teams, t);
    return members;
}

/* `members` adds up the teams, which shows names that were split or joined; 0 is not known. Two
 * authors of one paper may share a short name, so the names are kept whole. */
static void files_have_their_counts(void **state) {
    (void)state;
    static const struct {
        const char *name;
        int records, members;
        const char *last_date;
    } files[] = {{"hepth-keywords.csv", 10610, 0, "2003"},
                 {"posts.csv", 4175, 4175, "2021-02-15"},
                 {"exports/tweets.csv", 5582, 5582, "2021-02-15 05:51:44"},
                 {"exports/ieee-1.csv", 100, 0, "2021"},
                 {"exports/ieee-2.csv", 100, 0, "2021-12-28"},
                 {"exports/ieee-3.csv", 100, 0, "2021-11-08"},
                 {"exports/scopus-old.csv", 58, 213, "2022"},
                 {"exports/scopus-new.csv", 8, 38, "2026"},
                 {"exports/wos-plain.txt", 50, 250, "2013"},
                 {"exports/wos-tab-utf8.txt", 50, 250, "2013"},
                 {"exports/wos-tab-utf16.txt", 50, 250, "2013"},
                 {"exports/wos.bib", 236, 738, "2022"},
                 {"exports/scopus.ris", 92, 333, "2020"},
                 {"exports/ovid.ris", 6, 32, "2019"},
                 {"exports/pubmed.txt", 175, 1285, "2016"},
                 {"exports/openalex.csv", 9, 49, "2024"},
                 {"exports/arxiv.json", 200, 537, "2007-04-02 19:41:34"},
                 {"exports/zotero.csv", 106, 599, "2025-07-01"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        const Network *network = read_real(files[i].name, "names|verbatim");
        int actions = network->matrix.actions, members = count_members(network);
        const char *last = network->labels[actions].date;
        REQUIRE(actions == files[i].records && !network->skipped.count &&
                    (members == files[i].members || !files[i].members) &&
                    starts_with(last, files[i].last_date),
                "%s: %d actions with %d members, up to %s", files[i].name, actions, members, last);
    }
}

static void tweets_are_sorted_and_may_lack_hashtags(void **state) {
    (void)state;
    const Network *network = read_real("exports/tweets.csv", "");
    int bare = 0;
    for (int t = 1; t <= 5582; t++) {
        bare += network->matrix.edges[t] == network->matrix.edges[t - 1];
        assert_true(t == 1 || strcmp(network->labels[t - 1].date, network->labels[t].date) <= 0);
    }
    assert_int_equal(bare, 1407);
    assert_int_equal(network->teams.agents, 3727);
    assert_int_equal(network->feature_names.count, 1684);
    assert_int_equal(network->matrix.edges[5582], 10435);
    assert_near(last_number(FOLLOWERS, 1), 278080, 0);
    assert_int_equal(read_real("exports/tweets.csv", "min-features|1")->matrix.actions, 4175);
}

static void ieee_goes_by_the_date_added(void **state) {
    (void)state;
    const char *paths[] = {
        real_data_path("exports/ieee-1.csv"), real_data_path("exports/ieee-2.csv"),
        real_data_path("exports/ieee-3.csv"), real_data_path("exports/ieee-1.csv")};
    read_paths(paths, COUNT(paths), "");
    assert_int_equal(last_network()->matrix.actions, 300);
    assert_string_equal(last_network()->labels[1].date, "2006-03-13");
    assert_contains(last_notes(), "time: Date Added To Xplore");
    assert_contains(last_notes(), "dropped 100 duplicate");
}

static void scopus_has_a_cell_too_many_and_placeholders(void **state) {
    (void)state;
    const Network *network = read_real("exports/scopus-old.csv", "");
    int placeholders = 0;
    for (int t = 1; t <= 58; t++) {
        assert_true(starts_with(network->labels[t].id, "2-s2.0-"));
        if (!starts_with(network->labels[t].title, "Preface: Petri nets"))
            continue;
        placeholders++;
        for (size_t e = network->matrix.edges[t - 1]; e < network->matrix.edges[t]; e++)
            assert_non_null(
                strcasestr(network->labels[t].title,
                           names_get(&network->feature_names, network->matrix.column[e])));
    }
    assert_int_equal(placeholders, 1);
}

static void web_of_science_reads_alike_in_three_forms(void **state) {
    (void)state;
    const char *paths[] = {real_data_path("exports/wos-plain.txt"),
                           real_data_path("exports/wos-tab-utf8.txt"),
                           real_data_path("exports/wos-tab-utf16.txt")};
    char *plain = xstrdup(read_path(paths[0], ""));
    assert_string_equal(read_path(paths[1], ""), plain);
    assert_string_equal(read_path(paths[2], ""), plain);
    assert_string_equal(read_paths(paths, COUNT(paths), ""), plain);
    free(plain);
    read_real("exports/wos.bib", "");
    assert_contains(last_notes(),
                    "dated 3 records with no date of their own by an early-access date");
}

static void zotero_keeps_three_precisions(void **state) {
    (void)state;
    const Network *network = read_real("exports/zotero.csv", "");
    int of_length[32] = {0};
    for (int t = 1; t <= 106; t++)
        of_length[strlen(network->labels[t].date)]++;
    assert_int_equal(of_length[strlen("2020")], 21);
    assert_int_equal(of_length[strlen("2020-01")], 46);
    assert_int_equal(of_length[strlen("2020-01-15")], 39);
}

static void hepth_gives_the_papers_figures(void **state) {
    (void)state;
    static const struct {
        const char *weights;
        double O_mean;
    } rows[] = {{"pub", 15.37}, {"col", 18.79}};
    const Network *network = read_real("hepth-2000-2003.tar.gz", "");
    assert_int_equal(network->matrix.actions, 10610);
    assert_relative(network->teams.agents, 5633, 0.05);
    assert_relative(matrix_indicators(&network->matrix, 10610).O_mean, 28.42, 0.15);
    for (size_t i = 0; i < COUNT(rows); i++) {
        Error err;
        Params params = {.alpha = 40.812, .beta = 0.6305, .seed = 1};
        assert_ok(spec_parse(rows[i].weights, &params.spec, &err), err);
        Model *model = model_new(&params, network, 0, NULL, &err);
        assert_ok(model, err);
        Means means = model_means(model);
        assert_relative(means_indicators(&means, 10610).O_mean, rows[i].O_mean, 0.03);
        means_free(&means);
        model_free(model);
    }
}

static void no_real_file_gets_a_warning(void **state) {
    (void)state;
    skip_if_quick();
    static const char *const files[] = {"exports/arxiv.json",
                                        "exports/ieee-1.csv",
                                        "exports/openalex.csv",
                                        "exports/ovid.ris",
                                        "exports/pubmed.txt",
                                        "exports/scopus-new.csv",
                                        "exports/scopus-old.csv",
                                        "exports/scopus.ris",
                                        "exports/tweets.csv",
                                        "exports/wos-tab-utf8.txt",
                                        "exports/wos.bib",
                                        "exports/zotero.csv",
                                        "posts.csv",
                                        "questions.csv",
                                        "vis.csv"};
    for (size_t i = 0; i < COUNT(files); i++) {
        read_path(real_data_path(files[i]), "");
        REQUIRE(!last_network()->warnings.count, "%s: %s", files[i], last_notes());
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_real_file_gets_a_warning),
        cmocka_unit_test(files_have_their_counts),
        cmocka_unit_test(tweets_are_sorted_and_may_lack_hashtags),
        cmocka_unit_test(ieee_goes_by_the_date_added),
        cmocka_unit_test(scopus_has_a_cell_too_many_and_placeholders),
        cmocka_unit_test(web_of_science_reads_alike_in_three_forms),
        cmocka_unit_test(zotero_keeps_three_precisions),
        cmocka_unit_test(hepth_gives_the_papers_figures),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
