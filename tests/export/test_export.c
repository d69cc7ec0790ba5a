/* Datasets and reports written as files. */
#include "support/support.h"

#include "export/export.h"
#include "export/report.h"
#include "import/import.h"
#include "model/sim/examples.h"

#include <unistd.h>

static const char *const odd[] = {"<script>", "=1+1",  "a_b&c", "a;b",   "\\=x", "\\",  "\\\\-",
                                  "-3",       "@home", "\"q\"", "a,b",   "弦",   "NA",  "x\ny",
                                  "a\001b",   ";",     "+",     "[a,b]", "a\\;", "'s'", "\\;"};

/* Every odd name comes first in each list, and as a title and an id. */
static Network *odd_network(bool dated) {
    Builder *builder = builder_new();
    for (size_t i = 0; i < COUNT(odd); i++) {
        const char *list[] = {odd[i], odd[(i + 1) % COUNT(odd)]};
        builder_add(builder, &(ActionDraft){.time = (double)i,
                                            .id = odd[i],
                                            .date = dated ? "2001-03-09 14:00:05" : NULL,
                                            .title = odd[i],
                                            .agents = list,
                                            .agent_count = i % 3,
                                            .features = list,
                                            .weights = (double[]){0.1 + (double)i / 3, 1e-20},
                                            .feature_count = i == 4 ? 0 : 2 - i % 2});
        if (i % 2)
            builder_set(builder, "score", -1.0 / (double)i);
        builder_set(builder, FOLLOWERS, 1000.0 * (double)i);
    }
    Network *network = builder_finish(builder);
    network->name = xstrdup("<script>");
    return network;
}

static Text exported(const Network *network, const char *name) {
    Error err = {0};
    const ExportFormat *format = export_format(NULL, name, &err);
    assert_ok(format && export_network(network, format, scratch_path(name), NULL, &err), err);
    return read_whole_file(scratch_path(name));
}

static void expect_same_names(const Names *a, const Names *b) {
    for (int i = 0; i < MIN(a->count, b->count); i++)
        assert_string_equal(names_get(a, i), names_get(b, i));
    assert_int_equal(a->count, b->count);
}

static void the_plain_csv_comes_back(void **state) {
    (void)state;
    for (int dated = 0; dated < 2; dated++) {
        Network *before = odd_network(dated);
        Text csv = exported(before, "odd.csv");
        assert_null(strstr(csv.items, ",="));
        assert_null(strstr(csv.items, ",@"));
        Error err = {0};
        Network *after =
            import_read((const char *[]){scratch_path("odd.csv")}, 1, NULL, NULL, &err);
        assert_ok(after, err);
        assert_int_equal(after->matrix.actions, COUNT(odd));
        expect_same_names(&before->feature_names, &after->feature_names);
        expect_same_names(&before->agent_names, &after->agent_names);
        for (int t = 1; t <= after->matrix.actions; t++) {
            assert_string_equal(after->labels[t].title, odd[t - 1]);
            assert_string_equal(after->labels[t].id, odd[t - 1]);
            assert_int_equal(after->labels[t].date != NULL, dated);
        }
        assert_int_equal(network_fingerprint(before), network_fingerprint(after));
        Text again = exported(after, "again.csv");
        assert_string_equal(again.items, csv.items);
        text_free(&again);
        text_free(&csv);
        network_free(before);
        network_free(after);
    }
}

static void matrix_market_lists_every_one(void **state) {
    (void)state;
    Error err = {0};
    Network *tiny = example_network(example_find("tiny"), NULL, &err);
    Text file = exported(tiny, "tiny.MTX");
    assert_true(starts_with(file.items, "%%MatrixMarket matrix coordinate pattern general\n"));
    char *at = strstr(file.items, "\n3 9 ");
    REQUIRE(at, "no line of sizes");
    long count = strtol(at + 5, &at, 10);
    assert_int_equal(count, tiny->matrix.edges[3]);
    while (count--) {
        int t = (int)strtol(at, &at, 10), k = (int)strtol(at, &at, 10);
        assert_true(matrix_has(&tiny->matrix, t, k - 1));
    }
    assert_string_equal(at, "\n");
    text_free(&file);
    network_free(tiny);
}

static void matrix_market_keeps_each_name_on_its_line(void **state) {
    (void)state;
    Network *network = odd_network(true);
    Text file = exported(network, "odd.mtx");
    assert_contains(file.items, " real general\n");
    assert_contains(file.items, "\n% column 1: <script>\n% column 2: =1+1\n% column 3: a_b&c\n");
    assert_contains(file.items, ": x%0Ay\n");
    assert_contains(file.items, ": %E5%BC%A6\n");
    assert_contains(file.items, "\n1 1 0.1\n1 2 1e-20\n");
    text_free(&file);
    network_free(network);
}

static void graphml_keeps_names_as_text(void **state) {
    (void)state;
    Network *network = odd_network(true);
    Text file = exported(network, "odd.graphml");
    assert_null(strstr(file.items, "<script"));
    assert_null(strchr(file.items, '\001'));
    assert_contains(file.items, "<data key=\"name\">a_b&amp;c</data>");
    assert_contains(file.items, "<edge source=\"a1\" target=\"f1\"><data key=\"weight\">0.1<");
    text_free(&file);
    network_free(network);
}

static void a_cancelled_export_leaves_no_file(void **state) {
    (void)state;
    Network *network = odd_network(true);
    Error err = {0};
    const char *path = scratch_path("cancelled.csv");
    Task task = {.cancelled = true};
    assert_false(export_network(network, export_format("csv", path, &err), path, &task, &err));
    assert_int_equal(err.kind, ERROR_CANCELLED);
    assert_int_not_equal(access(path, F_OK), 0);
    assert_null(export_format(NULL, "a.xlsx", &err));
    assert_int_equal(err.kind, ERROR_USAGE);
    network_free(network);
}

static void a_report_is_whole_and_self_contained(void **state) {
    (void)state;
    Network *network = odd_network(true);
    Params given = params_unset();
    given.seed = 77;
    Comparison *result = NEW(Comparison, 1);
    Prediction *split = NEW(Prediction, 1);
    Error err = {0};
    assert_ok(fit_network(network, &given, &result->fit, NULL, &err), err);
    assert_ok(
        compare_fit(network, &(ComparePlan){.runs = 5, .bootstrap = true}, result, NULL, &err),
        err);
    assert_ok(predict_split(network, &given, 12, 5, &(KStars){0}, split, NULL, &err), err);
    Scheme schemes[] = {{"urn", NULL, "<script> is drawn"}, {"flat", result, NULL}};
    Report report = {network, "actfeat report x", 77, 5, schemes, 2, NULL, NULL, split, 1, NULL};
    static const char *const names[] = {"report.html", "report.md"};
    static const char *const parts[] = {"Seed: 77",
                                        PACKAGE_STRING,
                                        "ranked by AIC",
                                        "MSE",
                                        "m1 of zeros",
                                        "precision@10",
                                        "One run of flat",
                                        "slope 0.",
                                        "&lt;script&gt; is drawn",
                                        "a_b&amp;c",
                                        "actfeat report x"};
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_ok(report_write(&report, scratch_path(names[i]), NULL, &err), err);
        Text file = read_whole_file(scratch_path(names[i]));
        for (size_t k = 0; k < COUNT(parts); k++)
            assert_contains(file.items, parts[k]);
        assert_int_equal(strstr(file.items, "<svg") != NULL, i == 0);
        assert_null(strstr(file.items, "<script"));
        assert_null(strstr(file.items, "href="));
        assert_null(strstr(file.items, "src="));
        text_free(&file);
    }
    report.scheme_count = 1;
    report.split_count = 0;
    assert_ok(report_write(&report, scratch_path("bare.html"), NULL, &err), err);
    assert_false(report_check_path("report.pdf", &err));
    free(result);
    free(split);
    network_free(network);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plain_csv_comes_back),
        cmocka_unit_test(matrix_market_lists_every_one),
        cmocka_unit_test(matrix_market_keeps_each_name_on_its_line),
        cmocka_unit_test(graphml_keeps_names_as_text),
        cmocka_unit_test(a_cancelled_export_leaves_no_file),
        cmocka_unit_test(a_report_is_whole_and_self_contained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
