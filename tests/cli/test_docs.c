/* The commands that the docs show run, and the docs cover the schema. */
#include "store/fixture.h"
#include "support/command.h"

#include <glob.h>

static void run_block(const char *page, const char *block) {
    char *script = format_string("set -e; mkdir -p '%s'; cd '%s'\n"
                                 "export XDG_DATA_HOME=\"$PWD/.data\"; set -x\n%s",
                                 page, page, block);
    Outcome outcome = run_shell(script);
    REQUIRE(outcome.status == 0, "%s:\n%s", page, outcome.err);
    free(script);
}

/* Runs the page's ```sh blocks, in a folder and with a library of the page's own. Returns their
 * number of lines. */
static int run_page(const char *path) {
    Text page = read_whole_file(path), block = {0};
    bool inside = false;
    int count = 0;
    for (char *rest = page.items, *line; (line = strsep(&rest, "\n"));) {
        line = trim(line);
        if (starts_with(line, "```")) {
            if (inside)
                run_block(strrchr(path, '/') + 1, text_string(&block));
            text_truncate(&block, 0);
            inside = strcmp(line, "```sh") == 0;
        } else if (inside) {
            text_printf(&block, "%s\n", line);
            count++;
        }
    }
    text_free(&block);
    text_free(&page);
    return count;
}

static json_t *ask_papers(const char *question) {
    char *line = format_string(
        "actfeat %s papers --json --db researchers.md/.data/actfeat/library.db", question);
    json_t *json = parse_json(assert_success(run_shell(line)));
    free(line);
    return json;
}

/* After its script has run. */
static void check_what_researchers_are_told(void) {
    Text page = read_whole_file(source_path("share/doc/researchers.md"));
    json_t *rising = ask_papers("surprises --train 2015"),
           *pairs = ask_papers("surprises --by pair");
    json_t *ahead = ask_papers("predict --ahead 250"), *groups = ask_papers("surprises --by venue");
    assert_int_equal(json_array_size(json_at(rising, "found")), 1);
    assert_int_equal(json_array_size(json_at(pairs, "found")), 1);
    assert_true(number_at(groups, "p.new") < 0.01);
    double now = number_at(ask_papers("info"), "features");
    char *quoted[] = {
        format_string("`%s` has %.0f uses after 2015, where %.0f were",
                      json_string_value(json_at(rising, "found.0.name")),
                      number_at(rising, "found.0.observed"), number_at(rising, "found.0.expected")),
        format_string("together %.0f times, where %.0f were", number_at(pairs, "found.0.observed"),
                      number_at(pairs, "found.0.expected")),
        format_string(
            "expects %.0f new keywords in the next 250 papers, with a 95%% band from %.0f to %.0f.",
            number_at(ahead, "ahead.L.mean") - now, number_at(ahead, "ahead.L.low") - now,
            number_at(ahead, "ahead.L.high") - now)};
    for (size_t i = 0; i < COUNT(quoted); i++) {
        assert_contains(page.items, quoted[i]);
        free(quoted[i]);
    }
    text_free(&page);
}

static void the_commands_shown_run(void **state) {
    (void)state;
    skip_if_quick();
    int count = run_page(source_path("README"));
    glob_t pages;
    assert_int_equal(glob(source_path("share/doc/*.md"), 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
        count += run_page(pages.gl_pathv[i]);
    globfree(&pages);
    assert_true(count > 20);
    check_what_researchers_are_told();
}

static void the_schema_page_lists_every_view_and_column(void **state) {
    (void)state;
    const char *path = scratch_path("views.db");
    save_taken(path, awkward_network("a"));
    char *views = xstrdup(run_sql(
        path,
        "SELECT '| `' || v.name || '` |', (SELECT '| ' || group_concat('`' || name || '`', ', ')"
        " || ' |' FROM pragma_table_info(v.name)) FROM sqlite_schema v WHERE type = 'view'"));
    Text page = read_whole_file(source_path("share/doc/schema.md"));
    assert_contains(views, "`growth`");
    for (char *rest = views, *view; *(view = strsep(&rest, ";"));) {
        char *columns = strstr(view, "|||") + 1;
        *columns++ = '\0';
        assert_contains(page.items, view);
        assert_contains(page.items, columns);
    }
    text_free(&page);
    free(views);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_commands_shown_run),
        cmocka_unit_test(the_schema_page_lists_every_view_and_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
