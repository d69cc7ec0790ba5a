#include "import/reads.h"

#include <sys/stat.h>

static Network *network;
static Text result, notes;

int forget_reads(void **state) {
    (void)state;
    network_free(network);
    network = NULL;
    text_free(&result);
    text_free(&notes);
    return 0;
}

static void describe_action(int t) {
    const Matrix *matrix = &network->matrix;
    text_printf(&result, "%s|", network->labels[t].date ? network->labels[t].date : "");
    for (int i = 0; i < teams_size(&network->teams, t); i++)
        text_printf(&result, "%s%s", i ? "+" : "",
                    names_get(&network->agent_names, teams_members(&network->teams, t)[i]));
    text_add(&result, "|");
    for (size_t e = matrix->edges[t - 1]; e < matrix->edges[t]; e++) {
        text_printf(&result, "%s%s", e > matrix->edges[t - 1] ? "+" : "",
                    names_get(&network->feature_names, matrix->column[e]));
        if (network->edge_value && network->edge_value[e] != 1)
            text_printf(&result, ":%g", network->edge_value[e]);
    }
    text_add(&result, "\n");
}

const char *read_paths(const char *const *paths, size_t count, const char *options) {
    forget_reads(NULL);
    ImportOptions import_options = {0};
    Error err = {0};
    char *copy = xstrdup(options), *rest = *copy ? copy : NULL;
    bool ok = true;
    while (ok && rest) {
        const char *name = strsep(&rest, "|");
        ok = import_options_set(&import_options, name, strsep(&rest, "|"), &err);
    }
    network = ok ? import_read(paths, count, &import_options, NULL, &err) : NULL;
    import_options_free(&import_options);
    free(copy);
    if (!network) {
        text_printf(&result, "error: %s", err.message);
        return text_string(&result);
    }
    for (int t = 1; t <= network->matrix.actions; t++)
        describe_action(t);
    for (size_t i = 0; i < network->notes.count; i++)
        text_printf(&notes, "%s\n", network->notes.items[i]);
    for (size_t i = 0; i < network->warnings.count; i++)
        text_printf(&notes, "warning: %s\n", network->warnings.items[i]);
    return text_string(&result);
}

const char *read_path(const char *path, const char *options) {
    return read_paths(&path, 1, options);
}

const char *read_text(const char *content, const char *options) {
    return read_path(scratch_file("sample.txt", content), options);
}

const Network *last_network(void) {
    REQUIRE(network, "%s", text_string(&result));
    return network;
}

const char *last_notes(void) {
    return text_string(&notes);
}

double last_number(const char *attribute, int t) {
    const Attribute *found = teams_attribute(&last_network()->teams, attribute);
    REQUIRE(found, "there is no attribute %s", attribute);
    return found->value[t];
}

const char *scratch_folder(const char *name) {
    const char *path = scratch_path(name);
    REQUIRE(!mkdir(path, 0700), "cannot make %s", path);
    return path;
}

static void check_export(void **state) {
    const Export *export = *state;
    char *content = xstrdup(export->content);
    for (char *quote = content; (quote = strchr(quote, '`'));)
        *quote = '"';
    read_text(content, "");
    free(content);
    if (starts_with(export->expected, "error: ")) {
        assert_null(network);
        assert_contains(result.items, export->expected + strlen("error: "));
        return;
    }
    if (teams_attribute(&last_network()->teams, FOLLOWERS)) {
        text_add(&result, FOLLOWERS);
        for (int t = 1; t <= network->matrix.actions; t++)
            text_printf(&result, " %g", last_number(FOLLOWERS, t));
        text_add(&result, "\n");
    }
    REQUIRE(!strcmp(result.items, export->expected), "read as\n%s%s", result.items, last_notes());
}

int run_exports(const Export *exports, size_t count) {
    struct CMUnitTest *tests = NEW(struct CMUnitTest, count);
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){.name = exports[i].source,
                                       .test_func = check_export,
                                       .initial_state = (void *)&exports[i]};
    int failed = _cmocka_run_group_tests("exports", tests, count, NULL, forget_reads);
    free(tests);
    return failed;
}
