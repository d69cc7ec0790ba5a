/* The formats that are not tables, from the file to the dataset. */
#include "support/support.h"

#include "import/import.h"

static const char *sample(const char *name) {
    char *relative = format_string("tests/fuzz/samples/%s", name);
    const char *path = source_path(relative);
    free(relative);
    return path;
}

static Network *read_with(const char *path, const char *features) {
    Error err;
    ImportOptions import_options = {0};
    assert_ok(import_options_set(&import_options, "features", features, &err), err);
    Network *network = import_read(&path, 1, &import_options, NULL, &err);
    import_options_free(&import_options);
    assert_ok(network, err);
    return network;
}

/* "agents: features" for each action, parted by slashes. */
static void assert_actions(const Network *network, const char *expected) {
    Text text = {0};
    for (int t = 1; t <= network->matrix.actions; t++) {
        text_add(&text, t > 1 ? " /" : "");
        for (int i = 0; i < teams_size(&network->teams, t); i++)
            text_printf(&text, " %s",
                        names_get(&network->agent_names, teams_members(&network->teams, t)[i]));
        text_add(&text, ":");
        for (size_t e = network->matrix.edges[t - 1]; e < network->matrix.edges[t]; e++)
            text_printf(&text, " %s",
                        names_get(&network->feature_names, network->matrix.column[e]));
    }
    assert_string_equal(text_string(&text) + 1, expected);
    text_free(&text);
}

static const struct {
    const char *file, *dates[3];
    bool has_keywords;
} samples[] = {
    {"synthetic.ris", {"2019-03-09", "2020", "2021-11"}, true},
    {"synthetic-wos.txt", {"2019-03-09", "2020", "2021-11"}, true},
    {"synthetic.nbib", {"2019-03-09", "2020", "2021-11-05"}, true},
    {"synthetic.bib", {"2019-03-09", "2020", "2020"}, true},
    {"synthetic-csl.json", {"2019-03-09", "2020", "2021-11"}, true},
    {"synthetic.abs", {"2019-03-09 10:00:00", "2020-01", "2021-11-05 10:00:00"}, false},
    {"synthetic-arxiv.jsonl", {"2019-03-09 10:00:00", "2020-01", "2021-11-05 10:00:00"}, false},
};

static void every_format_gives_the_same_papers(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(samples); i++) {
        Network *network = read_with(sample(samples[i].file), NULL);
        assert_actions(network, "p.kaste j.w.vanholten: urn lattice coloured / a.muller: random "
                                "graph / p.kaste: sparse matrix");
        assert_int_equal(network->skipped.count, 0);
        for (int t = 1; t <= 3; t++)
            assert_string_equal(network->labels[t].date, samples[i].dates[t - 1]);
        network_free(network);
        if (!samples[i].has_keywords)
            continue;
        network = read_with(sample(samples[i].file), "keywords");
        assert_actions(network,
                       "p.kaste j.w.vanholten: urn model lattice gas / a.muller: / p.kaste:");
        network_free(network);
    }
}

static void a_cut_file_is_never_read_silently(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(samples); i++) {
        Text text = read_whole_file(sample(samples[i].file));
        const char *path = scratch_bytes(samples[i].file, text.items,
                                         (size_t)(strstr(text.items, "matrices") - text.items));
        Error err;
        Network *network = import_read(&path, 1, NULL, NULL, &err);
        text_truncate(&text, 0);
        text_add(&text, network ? "" : err.message);
        for (size_t k = 0; network && k < network->skipped.count; k++)
            text_add(&text, network->skipped.items[k].reason);
        for (size_t k = 0; network && k < network->notes.count; k++)
            text_add(&text, network->notes.items[k]);
        assert_contains(text_string(&text), "cut short");
        network_free(network);
        text_free(&text);
    }
}

static void a_broken_entry_spares_the_others(void **state) {
    (void)state;
    Network *network = read_with(
        scratch_file(
            "broken.bib",
            "@misc{a, title={Urns \\{ too}, year=2001, author={{Barnes and Noble} and Bee, A}}\n\n"
            "@misc{b, title={Open {brace, year=2002}\n"
            "@misc{title={Graphs}, journal={arXiv preprint arXiv:1706.00001}, author={A. Bee, C. "
            "Dee}}\n"),
        NULL);
    assert_actions(network, "barnes and noble a.bee: urn / a.bee c.dee: graph");
    assert_string_equal(network->labels[2].date, "2017-06");
    assert_int_equal(network->skipped.count, 1);
    assert_contains(network->skipped.items[0].place, "line 3");
    network_free(network);
}

static void flat_json_is_read_by_its_names(void **state) {
    (void)state;
    Network *network = read_with(sample("synthetic-posts.json"), NULL);
    assert_actions(network, "second: strasse / first: strasse urn");
    assert_string_equal(network->labels[1].id, "1340000000000000002");
    assert_near(teams_attribute(&network->teams, FOLLOWERS)->value[1], 20, 0);
    network_free(network);
}

static void openalex_abstracts_are_put_in_order(void **state) {
    (void)state;
    Network *network = read_with(
        scratch_file("works.json",
                     "{\"results\": [{\"id\": \"W1\", \"title\": \"Urns\", \"publication_date\": "
                     "\"2020-02-03\","
                     "\"authorships\": [{\"author\": {\"display_name\": \"Ann Bee\"}}],"
                     "\"abstract_inverted_index\": {\"graphs\": [1], \"Random\": [0]}}]}"),
        NULL);
    assert_actions(network, "a.bee: urn random graph");
    network_free(network);
}

static void assert_refused(const char *start, const char *repeated, int times,
                           const char *closing) {
    Text text = {0};
    text_add(&text, start);
    for (int i = 0; i < 2 * times; i++)
        text_add(&text, i < times ? repeated : closing);
    text_add(&text, "}\n");
    Error err;
    const char *path = scratch_file("limit.txt", text.items);
    assert_null(import_read(&path, 1, NULL, NULL, &err));
    assert_contains(err.message, "limit of");
    assert_contains(err.message, "line ");
    text_free(&text);
}

static void limits_are_kept(void **state) {
    (void)state;
    assert_refused("@misc{a, title=", "{", 100, "}");
    assert_refused("{\"a\": ", "[", 100, "]");
    assert_refused("{\"a\": ", "[", 10000, "]");
    assert_refused("@string{a = {urn}}\n", "@string{a = a # a}\n", 60, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_same_papers),
        cmocka_unit_test(a_cut_file_is_never_read_silently),
        cmocka_unit_test(a_broken_entry_spares_the_others),
        cmocka_unit_test(flat_json_is_read_by_its_names),
        cmocka_unit_test(openalex_abstracts_are_put_in_order),
        cmocka_unit_test(limits_are_kept),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
