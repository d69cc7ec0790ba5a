/* The saved settings, keys and lessons of each release keep working in the explorer. */
#include "cli/choices.h"
#include "lesson/lesson.h"
#include "promises/record.h"
#include "support/ui.h"
#include "tui/lesson/released_keys.h"

static void saved_settings_reopen(void **state) {
    (void)state;
    for (const char *const *release = releases; *release; release++) {
        record_unpack(*release);
        Ui *ui = ui_open("--db", "library.db", "--settings", "week 1");
        Text line = ui->loop.explorer.screen->command(&ui->loop.explorer);
        static const char *const parts[] = {"inspect demo", "pub:eta=0.5", "--delta 0.1",
                                            "--action 17", "--real"};
        for (size_t i = 0; i < COUNT(parts); i++)
            assert_contains(text_string(&line), parts[i]);
        text_free(&line);
        ui_close(ui);
    }
}

/* Every screen and option of release 1.1.0, as its `c` wrote them, with the view that it opens. */
static void every_screen_name_and_option_opens(void **state) {
    (void)state;
    static const char *const views[][2] = {
        {"run:log:band:all", "growth"},
        {"inspect:real:order=degree:filter=surprises:feature=2:history:search=a", "draws"},
        {"matrix:real:feature=2:zoom=1:whole:changes", "matrix"},
        {"compare:runs=3:kstar=2:bootstrap:log:schemes=flat", "compare"},
        {"predict:train=20:runs=3:kstar=2:errors", "held out"},
        {"theory:case=below:log:ratios:beta=0.6:eta=0.3:alpha=5:steps=50:runs=2:seed=1", "cases"},
        {"theory:case=sweep:log:ratios:vary=beta:show=mean O:from=0.5:to=0.8:points=3:runs=2",
         "sweep"},
        {"data", "datasets"},
        {"check:runs=3", "check"},
        {"whatif:log:before=delta=0.1;weights=flat", "what-if"},
        {"degrees", "degrees"},
        {"features:run:order=born", "features"},
        {"agents:run:order=actions", "agents"},
        {"feature:real:number=2:other", "feature"},
        {"agent:real:other:name=wren", "agent"},
        {"forecast:run:team=1,2", "next action"},
        {"factors:term=circle:bin=1", "factors"}};
    for (size_t i = 0; i < COUNT(views); i++) {
        Ui *ui = ui_open("example:class", "--action", "9", "--screen", views[i][0]);
        assert_showsf(ui, "[%s]", views[i][1]);
        assert_lacks(ui, "Error:");
        ui_close(ui);
    }
}

/* On Theory these keys did not mean what they mean on the other screens, and now do. */
static bool was_corrected(const char *screen, const char *key) {
    InputEvent input = input_key(key);
    return strcmp(screen, "theory") == 0 && input_is(&input, "Up Down j k p");
}

static void in_a_lesson_every_key_keeps_its_action(void **state) {
    (void)state;
    Text record = record_read("1.0.0", "keys.txt");
    Explorer explorer;
    explorer_init(&explorer, &(TuiOptions){0}, NULL);
    OpenDataset any = {0}; /* without one, some views have only a notice */
    explorer.session.source = &any;
    int changed = 0;
    for (char *rest = record.items, *line; *(line = strsep(&rest, "\n"));) {
        const char *screen = strsep(&line, " "), *key = strsep(&line, " "), *action = line;
        REQUIRE(screen_find(screen), "there is no screen %s", screen);
        explorer_show(&explorer, screen_find(screen));
        InputEvent input = input_key(key);
        const char *released = released_action(explorer.screen, &input);
        const Binding *binding = released ? screen_binding(explorer.screen, released)
                                          : explorer_binding_for(&explorer, &input);
        if (!binding || (!starts_with(binding->name, action) && !was_corrected(screen, key))) {
            print_error("on %s, %s is no longer %s\n", screen, key, action);
            changed++;
        }
    }
    explorer.session.source = NULL;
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
static void play_lessons(const char *release, int lessons) {
    record_unpack(release);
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
    assert_int_equal(count, lessons);
    free(paths);
}

static void the_lessons_play(void **state) {
    (void)state;
    skip_if_quick();
    play_lessons("1.0.0", 8);
    play_lessons("1.1.0", 11);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_settings_reopen),
        cmocka_unit_test(every_screen_name_and_option_opens),
        cmocka_unit_test(in_a_lesson_every_key_keeps_its_action),
        cmocka_unit_test(the_lessons_play),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
