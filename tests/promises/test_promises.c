/* What release 1.0.0 did keeps working. The files beside this one are its records, made by
 * record.sh; they change only when a result of that release is found to be wrong. */
#include "cli/choices.h"
#include "lesson/lesson.h"
#include "promises/record.h"
#include "support/ui.h"

static void unpack(void) {
    assert_success(run_launch(
        &(Launch){"tar", .arguments = WORDS("-xzf", source_path("tests/promises/files.tar.gz"))}));
}

static void every_json_key_keeps_its_value(void **state) {
    (void)state;
    unpack();
    assert_int_equal(record_replay("json.txt"), 0);
}

static void a_seed_gives_the_same_run(void **state) {
    (void)state;
    unpack();
    assert_int_equal(record_replay("exact.txt"), 0);
}

static void tables_keep_their_numbers(void **state) {
    (void)state;
    assert_int_equal(record_replay("text.txt"), 0);
}

/* Renaming migrates it before its views are read. */
static void the_library_opens_whole(void **state) {
    (void)state;
    unpack();
    Ui *ui = ui_open("--db", "library.db", "--settings", "week 1");
    Text line = ui->loop.explorer.screen->command(&ui->loop.explorer);
    static const char *const parts[] = {"inspect demo", "pub:eta=0.5", "--delta 0.1", "--action 17",
                                        "--real"};
    for (size_t i = 0; i < COUNT(parts); i++)
        assert_contains(text_string(&line), parts[i]);
    text_free(&line);
    ui_close(ui);
    unpack(); /* without what the explorer cached */
    assert_int_equal(record_replay("library.txt"), 0);
}

static bool takes(const Command *command, char *flag) {
    bool has_value = strchr(flag, '=');
    flag[strcspn(flag, "=")] = '\0';
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        Option option = option_at(i);
        if (flag[1] == '-' ? strcmp(flag + 2, option.name) == 0 : flag[1] == option.letter)
            return command_takes(command, i) && has_value == (option.argument != NULL);
    }
    return false;
}

static void every_command_takes_its_flags(void **state) {
    (void)state;
    Text record = read_whole_file(source_path("tests/promises/flags.txt"));
    for (char *rest = record.items, *line; *(line = strsep(&rest, "\n"));) {
        const char *name = strsep(&line, " ");
        const Command *const *command = commands;
        while (*command && strcmp((*command)->name ? (*command)->name : "class", name) != 0)
            command++;
        REQUIRE(*command, "%s is no command", name);
        for (char *flag; (flag = strsep(&line, " "));)
            REQUIRE(takes(*command, flag), "%s does not take %s as it did", name, flag);
    }
    text_free(&record);
}

/* On Theory these keys did not mean what they mean on the other screens, and now do. */
static bool was_corrected(const char *screen, const char *key) {
    InputEvent input = input_key(key);
    return strcmp(screen, "theory") == 0 && input_is(&input, "Up Down j k p");
}

static void every_key_keeps_its_action(void **state) {
    (void)state;
    Text record = read_whole_file(source_path("tests/promises/keys.txt"));
    Explorer explorer;
    explorer_init(&explorer, &(TuiOptions){0}, NULL);
    int changed = 0;
    for (char *rest = record.items, *line; *(line = strsep(&rest, "\n"));) {
        const char *screen = strsep(&line, " "), *key = strsep(&line, " "), *action = line;
        REQUIRE(screen_find(screen), "there is no screen %s", screen);
        explorer_show(&explorer, screen_find(screen));
        InputEvent input = input_key(key);
        const Binding *binding = explorer_binding_for(&explorer, &input);
        if (!binding || (strcmp(binding->name, action) != 0 && !was_corrected(screen, key))) {
            print_error("on %s, %s is no longer %s\n", screen, key, action);
            changed++;
        }
    }
    explorer_free(&explorer);
    text_free(&record);
    assert_int_equal(changed, 0);
}

static void play(const char *path) {
    Error err;
    Lesson *lesson = lesson_read(scratch_path(path), NULL, 4, &err);
    assert_ok(lesson, err);
    Ui *ui = ui_open("--lesson", path, "--seed", "4");
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        assert_showsf(ui, "step %d of %d", page->step, lesson->steps);
        assert_lacks(ui, "does not hold");
        assert_lacks(ui, "Error:");
        ui_press(ui, page->kind == PAGE_ASK     ? "a"
                     : page->kind == PAGE_TRY   ? "!"
                     : page->kind == PAGE_GUESS ? "Enter 0 . 5 Enter"
                                                : "Enter");
    }
    assert_shows(ui, "the end of the lesson");
    ui_close(ui);
    lesson_free(lesson);
}

/* A lesson that is still built in word for word is played by test_lessons. */
static void the_lessons_play(void **state) {
    (void)state;
    skip_if_quick();
    unpack();
    char *paths = xstrdup(assert_success(run_shell("ls lessons/*")));
    int count = 0;
    for (char *rest = paths, *path; *(path = strsep(&rest, "\n")); count++) {
        Text text = read_whole_file(scratch_path(path));
        const Embedded *same = lesson_files;
        while (same->name && strcmp(same->text, text.items) != 0)
            same++;
        if (!same->name || count == 0)
            play(path);
        text_free(&text);
    }
    assert_int_equal(count, 8);
    free(paths);
}

static void a_changed_output_is_noticed(void **state) {
    (void)state;
    const char *json = "{\"a\": [1, 0.5], \"presets\": [{\"name\": \"x\"}]}";
    assert_true(record_json_holds(
        json, "{\"a\": [1, 0.5000001], \"b\": 0, \"presets\": [{}, {\"name\": \"x\"}]}"));
    assert_false(
        record_json_holds(json, "{\"a\": [1, 0.50001], \"presets\": [{\"name\": \"x\"}]}"));
    assert_false(record_json_holds(json, "{\"a\": [1, 0.5, 2], \"presets\": [{\"name\": \"x\"}]}"));
    assert_false(record_json_holds(json, "{\"a\": [1, 0.5], \"presets\": [{\"name\": \"y\"}]}"));
    assert_false(record_json_holds(json, "{\"presets\": [{\"name\": \"x\"}]}"));
    assert_true(record_rows_hold("flat 3.1 -4\n", "title\nflat  3.1  7  -4  new\n"));
    assert_false(record_rows_hold("flat 3.1 -4\n", "flat  3.12  -4\n3.1\n-4\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_json_key_keeps_its_value),
        cmocka_unit_test(a_seed_gives_the_same_run),
        cmocka_unit_test(tables_keep_their_numbers),
        cmocka_unit_test(the_library_opens_whole),
        cmocka_unit_test(every_command_takes_its_flags),
        cmocka_unit_test(every_key_keeps_its_action),
        cmocka_unit_test(the_lessons_play),
        cmocka_unit_test(a_changed_output_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
