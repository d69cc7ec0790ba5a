/* The manual page and the completions, as the build makes them from the tables. */
#include "cli/choices.h"
#include "export/export.h"
#include "model/scheme/presets.h"
#include "support/command.h"
#include "support/expected.h"
#include "support/words.h"
#include "tui/state/screen.h"

/* A shell line that works in the build's share folder. */
static const char *in_share(const char *line) {
    char *script = format_string("cd \"${ACTFEAT%%/*}/share\" && %s", line);
    const char *output = assert_success(run_shell(script));
    free(script);
    return output;
}

static void the_manual_page_has_every_row(void **state) {
    (void)state;
    const char *page = in_share("sed 's/\\\\f.//g; s/\\\\//g' man/actfeat.1");
    for (int i = 0; i < ALL_OPTION_COUNT; i++)
        REQUIRE(has_name(page, "--", option_at(i).name), "no --%s", option_at(i).name);
    for (const Command *const *command = commands + 1; *command; command++)
        REQUIRE(has_name(page, ".TP\n", (*command)->name), "no %s", (*command)->name);
    for (int i = 0; i < preset_count; i++)
        REQUIRE(has_name(page, ".TP 14\n", presets[i].name), "no %s", presets[i].name);
    assert_contains(page, "--replace\nOverwrite a dataset of the same name.\nFor import.\n");
}

/* If this fails, run `make -C build reference`. */
static void the_reference_is_current(void **state) {
    (void)state;
    const char *page = in_share("echo @markdown_reference@ | ../generate");
    for (int i = 0; i < ALL_OPTION_COUNT; i++)
        REQUIRE(has_name(page, "`--", option_at(i).name), "no --%s", option_at(i).name);
    assert_file("share/doc/reference.md", page);
}

static void groff_has_no_warning_about_the_page(void **state) {
    (void)state;
    if (run_shell("command -v groff").status)
        skip();
    assert_string_equal(in_share("groff -man -ww -z man/actfeat.1 2>&1"), "");
}

/* What bash offers for the last word, a line each. */
static const char *complete(const char *const *words) {
    const char *line[8] = {"-c",
                           ". \"${ACTFEAT%/*}/share/completions/actfeat.bash\";"
                           "COMP_WORDS=(\"$0\" \"$@\"); COMP_CWORD=$#; _actfeat;"
                           "printf '%s\\n' \"${COMPREPLY[@]}\"",
                           "actfeat"};
    for (int i = 0; words[i]; i++)
        line[3 + i] = words[i];
    return assert_success(run_launch(&(Launch){"bash", .arguments = line}));
}

#define completions(...) complete(WORDS(__VA_ARGS__))

static void bash_completes_what_help_lists(void **state) {
    (void)state;
    const char *first_words = completions("");
    for (const Command *const *row = commands; *row; row++) {
        const char *name = (*row)->name ? (*row)->name : "class";
        const char *offered = completions(name, "--"), *help = actfeat_output(name, "--help");
        for (int i = 0; i < ALL_OPTION_COUNT; i++) {
            const char *option = option_at(i).name;
            bool applies = command_takes(*row, i), listed = i < OPT_COUNT
                                                                ? i != OPT_HELP && i != OPT_VERSION
                                                                : !strcmp(name, "import");
            REQUIRE(has_name(offered, "--", option) == applies, "%s --%s", name, option);
            REQUIRE(!applies || !listed || has_name(help, "--", option), "%s --%s", name, option);
        }
        assert_true(has_name(first_words, "", name));
    }
}

static void bash_completes_values(void **state) {
    (void)state;
    const char *schemes = completions("fit", "-w", ""), *names = completions("--screen", "");
    for (int i = 0; i < preset_count; i++)
        assert_true(has_name(schemes, "", presets[i].name));
    for (int i = 0; i < screen_count; i++)
        assert_true(has_name(names, "", screens[i]->name));
    assert_string_equal(completions("info", "--dates", ""), "dmy\nmdy\nymd\n");
    assert_string_equal(completions("info", "--dates", "=", "m"), "mdy\n");
    assert_string_equal(completions("info", "--format", "bi"), "bibtex\n");
    assert_string_equal(completions("info", "--as", "m"), "markdown\n");
    assert_string_equal(completions("export", "--as", "m"), "mtx\n");
    assert_string_equal(completions("theory", "trunc"), "truncexp\n");
    assert_string_equal(completions("fit", "--alpha", ""), "\n");
    actfeat_output("import", "example:tiny", "--name", "my data");
    scratch_file("my file", "");
    assert_string_equal(completions("fit", "my"), "my data\nmy file\n");
    assert_string_equal(completions("delete", "my"), "my data\n");
    assert_string_equal(completions("import", "my"), "my file\n");
}

static void every_format_offered_is_taken(void **state) {
    (void)state;
    char *tables = values_join(VALUES_TABLE_FORMATS, NULL, " ");
    char *exports = values_join(VALUES_EXPORT_FORMATS, NULL, " ");
    TableFormat format;
    Error err;
    for (char *rest = tables; rest;)
        assert_ok(table_format_parse(strsep(&rest, " "), &format, &err), err);
    for (char *rest = exports; rest;)
        assert_ok(export_format(strsep(&rest, " "), "-", &err), err);
    free(tables);
    free(exports);
}

/* The quoting is that of any shell, so bash can show what zsh's _arguments is given. */
static void zsh_is_given_each_option_whole(void **state) {
    (void)state;
    const char *specs =
        in_share("bash -c '_arguments() { printf \"%s\\n\" \"${specs[@]}\"; }; words=inspect;"
                 "eval \"$(sed \"s/^    case .*/case \\$words in/\" completions/_actfeat)\"'");
    assert_contains(specs, "\n--real[the dataset's own action, not the simulated one]\n");
    assert_contains(specs, "\n-o+[write this file, in the format of its extension]:FILE:_files\n");
    assert_contains(specs, ":dmy|mdy|ymd:(dmy mdy ymd)\n");
    assert_contains(specs, "\n2:argument:_actfeat_sources\n");
    assert_null(strstr(specs, "--replace"));
}

static void whole_numbers_may_have_an_exponent(void **state) {
    (void)state;
    assert_string_equal(actfeat_output("simulate", "--steps", "2e1", "--seed", "1e3"),
                        actfeat_output("simulate", "--steps", "20", "--seed", "1000"));
    assert_refused(run_actfeat("simulate", "--steps", "1.25e1"), 2, "a whole number");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_page_has_every_row),
        cmocka_unit_test(the_reference_is_current),
        cmocka_unit_test(groff_has_no_warning_about_the_page),
        cmocka_unit_test(bash_completes_what_help_lists),
        cmocka_unit_test(bash_completes_values),
        cmocka_unit_test(every_format_offered_is_taken),
        cmocka_unit_test(zsh_is_given_each_option_whole),
        cmocka_unit_test(whole_numbers_may_have_an_exponent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
