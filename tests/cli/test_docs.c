/* The commands that the docs show run, and the docs and completions cover the option tables. */
#include "cli/command.h"
#include "store/fixture.h"
#include "support/command.h"

#include <ctype.h>
#include <glob.h>

/* Runs each line of the page's ```sh blocks, in a folder and with a library of the page's own. */
static int run_page(const char *path) {
    const char *name = strrchr(path, '/') + 1;
    Text page = read_whole_file(path);
    bool inside = false;
    int count = 0;
    for (char *rest = page.items, *line; (line = strsep(&rest, "\n"));) {
        line = trim(line);
        if (starts_with(line, "```")) {
            inside = strcmp(line, "```sh") == 0;
        } else if (inside && *line) {
            char *script = format_string(
                "mkdir -p '%s' && cd '%s' && export XDG_DATA_HOME=\"$PWD/.data\" || exit\n%s", name,
                name, line);
            Outcome outcome = run_shell(script);
            REQUIRE(outcome.status == 0, "%s: %s: %s", name, line, outcome.err);
            free(script);
            count++;
        }
    }
    text_free(&page);
    return count;
}

static void the_commands_shown_run(void **state) {
    (void)state;
    int count = run_page(source_path("README"));
    glob_t pages;
    assert_int_equal(glob(source_path("share/doc/*.md"), 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
        count += run_page(pages.gl_pathv[i]);
    globfree(&pages);
    assert_true(count > 20);
}

static bool has_word(const char *text, const char *prefix, const char *name) {
    char *word = format_string("%s%s", prefix, name);
    const char *found = text;
    while ((found = strstr(found, word))) {
        found += strlen(word);
        if (!isalnum((unsigned char)*found) && *found != '-')
            break;
    }
    free(word);
    return found != NULL;
}

static void assert_covers(const char *line, const char *command_prefix) {
    const char *text = assert_success(run_shell(line));
    for (int i = 0; i < OPT_COUNT; i++)
        REQUIRE(has_word(text, "--", options[i].name), "%s: no --%s", line, options[i].name);
    for (int i = 0; i < READ_OPTION_COUNT; i++)
        REQUIRE(has_word(text, "--", import_option_table[i].name), "%s: no --%s", line,
                import_option_table[i].name);
    for (const Command *const *command = commands + 1; *command; command++)
        REQUIRE(has_word(text, command_prefix, (*command)->name), "%s: no %s", line,
                (*command)->name);
}

static void the_manuals_name_every_command_and_option(void **state) {
    (void)state;
    assert_int_equal(setenv("SHARE", source_path("share"), 1), 0);
    assert_covers("cat \"$SHARE/doc/commands.md\"", "`actfeat ");
    assert_covers("sed 's/\\\\f.//g; s/\\\\//g' \"$SHARE/man/actfeat.1\"", ".B ");
    assert_covers("cat \"$SHARE/completions/_actfeat\"", "'");
}

static const char *completions(const char *first, const char *second, const char *third) {
    const char *script = ". \"$0\"; COMP_WORDS=(actfeat \"$@\"); COMP_CWORD=$#; _actfeat;"
                         "printf '%s\\n' \"${COMPREPLY[@]}\"";
    const char *file = source_path("share/completions/actfeat.bash");
    return assert_success(run_launch(
        &(Launch){"bash", .arguments = WORDS("-c", script, file, first, second, third)}));
}

static void bash_completes_what_help_lists(void **state) {
    (void)state;
    for (const Command *const *row = commands; *row; row++) {
        const char *name = (*row)->name ? (*row)->name : "class";
        const char *offered = completions(name, "--", NULL), *help = actfeat_output(name, "--help");
        uint64_t taken = (*row)->options | TAKES_ALWAYS;
        for (int i = 0; i < OPT_COUNT; i++) {
            bool applies = taken >> i & 1;
            REQUIRE(has_word(offered, "--", options[i].name) == applies, "%s --%s", name,
                    options[i].name);
            assert_true(!applies || has_word(help, "--", options[i].name));
        }
        for (int i = 0; i < READ_OPTION_COUNT; i++)
            REQUIRE(has_word(offered, "--", import_option_table[i].name) ==
                        !!(taken & TAKES_IMPORT),
                    "%s --%s", name, import_option_table[i].name);
        assert_true(has_word(completions("", NULL, NULL), "", name));
    }
    for (int i = 0; i < preset_count; i++)
        assert_true(has_word(completions("fit", "-w", ""), "", presets[i].name));
    actfeat_output("import", "example:tiny", "--name", "my data");
    assert_string_equal(completions("fit", "my", NULL), "my data\n");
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
        cmocka_unit_test(the_manuals_name_every_command_and_option),
        cmocka_unit_test(bash_completes_what_help_lists),
        cmocka_unit_test(the_schema_page_lists_every_view_and_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
