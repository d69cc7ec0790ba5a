/* Lessons that a teacher writes. */
#include "support/ui.h"

#define BROKEN "does not hold"

static Ui *start(const char *path, int width, int height) {
    return ui_launch(
        &(UiLaunch){.arguments = WORDS("--lesson", path), .width = width, .height = height});
}

static void hidden_parameters_show_only_when_the_lesson_tells(void **state) {
    (void)state;
    const char *path = scratch_file(
        "secret.txt",
        "lesson: A\nsteps: 50\nset: alpha=13.579 beta=0.2468\nstep: B\nsource: secret\n"
        "guess: mine = Which?\nthen: Not {mine} but {true_alpha; 3} and {true_beta; 4}.\n");
    Ui *ui = start(path, 200, 50);
    assert_shows(ui, "Enter guess");
    for (int i = 0; i < screen_count; i++) {
        explorer_show(&ui->loop.explorer, screens[i]);
        ui_press(ui, "c");
        assert_shows(ui, "in secret");
        assert_false(strstr(ui_text(ui), "13.58") || strstr(ui_text(ui), "13.579") ||
                     strstr(ui_text(ui), "0.2468"));
    }
    ui_press(ui, "7 . 5 Enter");
    assert_shows(ui, "Not 7.5 but 13.579 and 0.2468.");
    ui_close(ui);
}

/* The values are worked out by hand from the 3 x 9 matrix. */
static void formulas_give_the_models_numbers(void **state) {
    (void)state;
    const char *path = scratch_file(
        "facts.txt",
        "lesson: A\nsource: example:tiny\nset: alpha=4 beta=0.5 delta=0.2\nside: real\naction: "
        "3\nstep: B\n"
        "{real_N(3)} {real_O(3)} {real_L(2)} {real_e(3)} {degree(3)} {sum_W(2)} {B(2)} {P(1)} "
        "{sum_P(6)} {shown(2)} {lambda(4)} {mean_L(2)} {mean_e(2)} {4; name} {P(7)} {fitted}\n"
        "step: C\nUntrue.\nclaim: real_L(3) == 8\n");
    Ui *ui = start(path, 80, 24);
    assert_shows(ui, "3 4 6 15 2 1 3 0.633 2.73 0 2 6.83 8.83 d n/a 0");
    ui_press(ui, "Enter");
    assert_shows(ui, BROKEN);
    assert_shows(ui, "The claim on line 10 is false");
    assert_lacks(ui, "Untrue.");
    ui_close(ui);
}

/* Under flat, a feature born at s has a mean degree of (T + 1) / (s + 1). */
static void formulas_follow_features_and_flips(void **state) {
    (void)state;
    const char *path = scratch_file(
        "more.txt",
        "lesson: A\nsource: example:tiny\nset: delta=0\nscreen: feature\nside: real\nfeature: 6\n"
        "action: 3\nstep: B\n{uses(6)} {born(6)} {top(1); name} {mean_uses(6)} {uses(10)}\n"
        "step: C\nsource: none\nset: alpha=9\nsteps: 2\naction: 2\nscreen: whatif\nforce: 2:1=0\n"
        "{flips} flip\nthen:\nforce: 2:1=1\n"
        "{before_uses(1)} {uses(1)} {gained(2)} {lost(2)} {first_action(T)} {first_feature(T)}\n");
    Ui *ui = start(path, 80, 24);
    assert_shows(ui, "2 2 a 1.33 n/a");
    assert_shows(ui, "f a feature of tiny");
    ui_press(ui, "Enter");
    assert_shows(ui, "1 flip");
    assert_shows(ui, "[what-if]");
    ui_press(ui, "Enter");
    assert_shows(ui, "1 2 1 0 2 1");
    ui_close(ui);
}

static void a_lessons_own_names_hide_the_newer_ones(void **state) {
    (void)state;
    Ui *ui = start(scratch_file("own.txt", "lesson: A\nstep: B\nlet: flips = 7\nlet: uses = 8\n"
                                           "Agent: text\nstep: C\n{flips} {uses} {uses(1)}\n"),
                   80, 24);
    assert_shows(ui, "Agent: text");
    ui_press(ui, "Enter");
    assert_shows(ui, "7 8 1");
    ui_close(ui);
}

static void enter_always_goes_on(void **state) {
    (void)state;
    Ui *ui = start("7", 80, 24); /* it has guesses, tasks and questions */
    for (int i = 0; i < 30 && !ui_shows(ui, "the end of the lesson"); i++) {
        assert_lacks(ui, "[2 Inspect]");
        ui_press(ui, "Enter");
    }
    assert_shows(ui, "Your score: 0 of");
    ui_close(ui);
}

static void leaving_brings_back_the_data_and_settings(void **state) {
    (void)state;
    scratch_file("mine.csv", "date,agents,features\n2001,a,x;y\n2002,b,y;z\n2003,a,z\n");
    static const char *const visits[] = {"L Enter X", "L Enter Enter L Down Enter L End Enter"};
    Ui *ui = ui_open("mine.csv");
    ui_press(ui, "p Up Up Left n 3 Tab Tab o ? Esc");
    char *before = xstrdup(ui_text(ui));
    for (size_t i = 0; i < COUNT(visits); i++) {
        ui_press(ui, visits[i]);
        assert_shows(ui, "your data and settings are back");
        ui_press(ui, "? Esc");
        assert_string_equal(ui_text(ui), before);
    }
    ui_press(ui, "1");
    assert_shows(ui, "delta 0.99");
    assert_shows(ui, "pin 1");
    ui_press(ui, "u");
    assert_shows(ui, "Change 1 of 1 is undone");
    ui_close(ui);
    free(before);
}

static void only_first_tries_score(void **state) {
    (void)state;
    const char *path = scratch_file(
        "score.txt",
        "lesson: A\nstep: B\nask: One?\n+ yes\n- no\nthen: So.\nask: Two?\n+ yes\n- no\n"
        "then: So.\ntry: Go.\nuntil: t > 1\nkeys: n\nthen: Done.\n");
    Ui *ui = start(path, 80, 24);
    ui_press(ui, "b Backspace a a n Enter");
    assert_shows(ui, "Your score: 2 of 3.");
    ui_close(ui);
}

/* Each task names keys, actions or screen numbers as release 1.1.0 had them. */
static void a_released_lesson_keeps_its_keys(void **state) {
    (void)state;
    static const char *const tasks[][3] = {{"run", "r", "seed == 2"},
                                           {"run", "Tab Tab", "screen == 3"},
                                           {"run", "d", "t == T && screen == 0"},
                                           {"run", "6 v", "screen == 6"},
                                           {"run", "Shift-Tab", "screen == 8"},
                                           {"matrix", "z", "do zoom"},
                                           {"compare", "u", "screen == 1"},
                                           {"matrix", "Down Enter", "screen == 2"},
                                           {"feature", "i", "screen == 2"},
                                           {"predict", "p", "screen == 0"}};
    for (size_t i = 0; i < 2 * COUNT(tasks); i++) {
        const char *const *task = tasks[i / 2];
        char *text =
            format_string("lesson: A\nsource: example:class\nstep: B\nscreen: %s\ntry: Go.\n"
                          "until: %s\nkeys: %s\nthen: Done.\nclaim: %s\n",
                          task[0], task[2], task[1], starts_with(task[2], "do ") ? "1" : task[2]);
        Ui *ui = start(scratch_file("old.txt", text), 80, 24);
        assert_shows(ui, "Try: Go.");
        ui_press(ui, i % 2 ? "!" : task[1]);
        assert_shows(ui, "Done.");
        ui_close(ui);
        free(text);
    }
}

static void a_lesson_cannot_save_or_quit_for_the_learner(void **state) {
    (void)state;
    const char *path = scratch_file(
        "bold.txt",
        "lesson: A\nstep: B\ntry: Go.\nuntil: t > 1\nkeys: s S q 7 I\nthen: Still here.\n");
    Ui *ui = start(path, 80, 24);
    assert_shows(ui, "Enter show me");
    ui_press(ui, "!");
    assert_shows(ui, "Still here.");
    assert_shows(ui, "Enter finish"); /* an open box would show its own keys */
    ui_close(ui);
}

static void text_follows_the_learner_and_a_false_claim_is_withdrawn(void **state) {
    (void)state;
    scratch_file("own.csv", "date,agents,features\n2001,a,x;y\n2002,b,y;z\n2003,a,z\n");
    Ui *ui = start(
        scratch_file(
            "own.txt",
            "\xef\xbb\xbflesson: Mine\r\nsource: own.csv\r\nstep: One\r\nSo far {real_L(t)} "
            "features.\r\nclaim: t < 3\r\ntry: Go.\r\nuntil: t > 5\r\nkeys: n\r\nthen: So.\r\n"),
        80, 24);
    assert_shows(ui, "So far 2 features.");
    ui_press(ui, "n");
    assert_shows(ui, "So far 3 features.");
    ui_press(ui, "n");
    assert_shows(ui, "moved on");
    ui_press(ui, "R");
    assert_shows(ui, "So far 2 features.");
    ui_close(ui);
}

static void a_long_text_scrolls_and_resizes(void **state) {
    (void)state;
    Text text = {0};
    text_add(&text, "lesson: Long\nstep: One\n");
    for (int i = 1; i <= 14; i++)
        text_printf(&text, "Paragraph %d.\n\n", i);
    Ui *ui = start(scratch_file("long.txt", text.items), 80, 24);
    text_free(&text);
    assert_shows(ui, "M more");
    assert_lacks(ui, "Paragraph 14.");
    ui_press(ui, "M");
    assert_shows(ui, "Paragraph 14.");
    ui_resize(ui, 1, 1);
    ui_resize(ui, 200, 50);
    assert_shows(ui, "Paragraph 1.");
    ui_close(ui);
}

static void a_teachers_mistake_is_named_by_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"screen: nowhere\nText\n", "line 3: there is no screen 'nowhere'"},
        {"Text\ndo: dance\n", "line 4: the screen run has no action 'dance'"},
        {"source: absent.csv\nText\n", "line 3: "},
        {"set: beta=2\n", "line 3: beta"},
        {"sett: beta=1\n", "line 3: there is no key 'sett:'"},
        {"weights: pubs\n", "line 3: "},
        {"\nIt is {alpah}.\n", "line 4: the formula 'alpah' has an unknown name"},
        {"It is {alpha.\n", "line 3: a { is not closed"},
        {"Text\nclaim: t = 3\n", "line 4: the formula"},
        {"ask: Which?\n- this\n- that\nthen: So.\n", "line 2: a question needs"},
        {"try: Go.\nuntil: t > 1\nkeys: n\n", "line 2: this needs a 'then:'"},
        {"Text\ndo: save\n", "line 4: a lesson may not do 'save'"},
        {"try: Go.\nuntil: t > 1\nkeys: down\nthen: So.\n", "line 5: there is no key 'down'"},
        {"let: alpha = 1\n", "line 3: 'alpha' is taken"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *text = format_string("lesson: Bad\nstep: One\n%s", cases[i][0]);
        Outcome outcome = run_actfeat("--lesson", scratch_file("bad.txt", text));
        assert_refused(outcome, 1, cases[i][1]);
        assert_contains(outcome.err, "bad.txt: ");
        free(text);
    }
}

static void options_are_used_or_refused(void **state) {
    (void)state;
    assert_refused(run_actfeat("--lesson", "1", "--alpha", "3"), 2, "a lesson sets its own");
    assert_refused(run_actfeat("--lesson", "99"), 2, "there is no lesson 99");
    const char *path = scratch_file("cyrillic.txt", "lesson: A\nstep: B\n\xf3\xf0\xee\xea\n");
    Ui *ui = ui_open("--lesson", path, "--encoding", "cp1251");
    assert_shows(ui, "урок");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hidden_parameters_show_only_when_the_lesson_tells),
        cmocka_unit_test(formulas_give_the_models_numbers),
        cmocka_unit_test(formulas_follow_features_and_flips),
        cmocka_unit_test(a_lessons_own_names_hide_the_newer_ones),
        cmocka_unit_test(enter_always_goes_on),
        cmocka_unit_test(leaving_brings_back_the_data_and_settings),
        cmocka_unit_test(only_first_tries_score),
        cmocka_unit_test(a_released_lesson_keeps_its_keys),

        cmocka_unit_test(a_lesson_cannot_save_or_quit_for_the_learner),
        cmocka_unit_test(text_follows_the_learner_and_a_false_claim_is_withdrawn),
        cmocka_unit_test(a_long_text_scrolls_and_resizes),
        cmocka_unit_test(a_teachers_mistake_is_named_by_line),
        cmocka_unit_test(options_are_used_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
