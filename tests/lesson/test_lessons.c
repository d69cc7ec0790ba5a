/* The lessons, played in the real program. */
#include "support/support.h"
#include "support/terminal.h"

#include "lesson/lesson.h"
#include "lesson/prose.h"

#define BROKEN "does not hold"

static const char *const hints[] = {[PAGE_READ] = "Enter next",
                                    [PAGE_ASK] = "a/b/... answer",
                                    [PAGE_GUESS] = "Enter guess",
                                    [PAGE_TRY] = "! show me"};

static Terminal *start(const char *lesson, const char *seed, int width, int height) {
    return terminal_launch(&(Launch){.arguments = WORDS("--lesson", lesson, "--seed", seed)}, width,
                           height);
}

/* With $ACTFEAT_SHOW_PAGES set, every page is printed, for whoever edits a lesson. */
static void wait_for_page(Terminal *terminal, const Lesson *lesson, size_t index) {
    const Page *page = &lesson->pages.items[index];
    char *step = format_string("step %d of %d", page->step, lesson->steps);
    wait_for(terminal, step);
    free(step);
    terminal_sync(terminal);
    wait_for(terminal, index + 1 == lesson->pages.count ? "Enter finish" : hints[page->kind]);
    terminal_sync(terminal);
    if (getenv("ACTFEAT_SHOW_PAGES"))
        puts(terminal_text(terminal));
    static const char *const faults[] = {BROKEN, NO_VALUE, "M more", "Error:"};
    for (size_t i = 0; i < COUNT(faults); i++)
        REQUIRE(getenv("ACTFEAT_SHOW_PAGES") || !terminal_shows(terminal, faults[i]),
                "the page of line %d shows '%s':\n%s", page->line, faults[i],
                terminal_text(terminal));
}

/* A task's keys are pressed as a learner would, until the lesson sees that it is done. */
static void do_task(Terminal *terminal, const Page *page) {
    terminal_press(terminal, page->keys.text);
    wait_gone(terminal, "Try:");
}

static void play(int number, unsigned seed, int width, int height, bool by_hand) {
    Error err;
    Lesson *lesson = lesson_parse(lesson_files[number - 1].text, seed, &err);
    assert_ok(lesson, err);
    char name[16], seed_text[16];
    (void)snprintf(name, sizeof name, "%d", number);
    (void)snprintf(seed_text, sizeof seed_text, "%u", seed);
    Terminal *terminal = start(name, seed_text, width, height);
    size_t claims = 0;
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        wait_for_page(terminal, lesson, i);
        claims += page->claims.count;
        if (page->kind == PAGE_ASK) {
            terminal_press(terminal,
                           (char[]){(char)('a' + (by_hand ? page->right : !page->right)), 0});
            wait_for(terminal, by_hand ? "Right: " : "No, the answer is: ");
        } else if (page->kind == PAGE_TRY && by_hand && !page->repeats) {
            do_task(terminal, page);
        } else {
            terminal_press(terminal, page->kind == PAGE_TRY     ? "!"
                                     : page->kind == PAGE_GUESS ? "Enter 0 . 5 Enter"
                                                                : "Enter");
        }
    }
    assert_true(claims > 0);
    wait_for(terminal, lesson_files[number].name ? "step 1 of" : "the end of the lesson");
    terminal_quit(terminal);
    lesson_free(lesson);
}

static void every_lesson_is_true_when_played_by_hand(void **state) {
    (void)state;
    for (int number = 1; lesson_files[number - 1].name; number++)
        play(number, 4, 80, 24, true);
}

static void every_lesson_is_true_when_it_shows_how(void **state) {
    (void)state;
    for (int number = 1; lesson_files[number - 1].name; number++)
        play(number, 5, 200, 50, false);
}

static void the_other_hidden_parameters_are_recovered_too(void **state) {
    (void)state;
    play(7, 6, 80, 24, false);
    play(7, 7, 80, 24, false);
}

static void hidden_parameters_do_not_show(void **state) {
    (void)state;
    Terminal *terminal = start("7", "4", 80, 24);
    wait_for(terminal, "Enter guess");
    wait_for(terminal, "alpha 8");
    terminal_quit(terminal);
}

static void text_follows_the_learner_and_a_false_claim_is_withdrawn(void **state) {
    (void)state;
    scratch_file("own.csv", "date,agents,features\n2001,a,x;y\n2002,b,y;z\n2003,a,z\n");
    Terminal *terminal = start(
        scratch_file(
            "own.txt",
            "\xef\xbb\xbflesson: Mine\r\nsource: own.csv\r\nstep: One\r\nSo far {real_L(t)} "
            "features.\r\nclaim: t < 3\r\ntry: Go.\r\nuntil: t > 5\r\nkeys: n\r\nthen: So.\r\n"),
        "1", 80, 24);
    wait_for(terminal, "So far 2 features.");
    terminal_press(terminal, "n");
    wait_for(terminal, "So far 3 features.");
    terminal_press(terminal, "n");
    wait_for(terminal, "moved on");
    terminal_press(terminal, "R");
    wait_for(terminal, "So far 2 features.");
    terminal_quit(terminal);
}

static void a_long_text_scrolls_and_resizes(void **state) {
    (void)state;
    Text text = {0};
    text_add(&text, "lesson: Long\nstep: One\n");
    for (int i = 1; i <= 14; i++)
        text_printf(&text, "Paragraph %d.\n\n", i);
    Terminal *terminal = start(scratch_file("long.txt", text.items), "1", 80, 24);
    text_free(&text);
    wait_for(terminal, "M more");
    assert_false(terminal_shows(terminal, "Paragraph 14."));
    terminal_press(terminal, "M");
    wait_for(terminal, "Paragraph 14.");
    terminal_resize(terminal, 1, 1);
    terminal_resize(terminal, 200, 50);
    wait_for(terminal, "Paragraph 1.");
    terminal_quit(terminal);
}

static void the_first_start_offers_the_lessons(void **state) {
    (void)state;
    Launch launch = {.arguments = WORDS("--threads", "1")};
    char *home = format_string("XDG_DATA_HOME=%s", scratch_path("first"));
    launch.environment = WORDS(home);
    Terminal *terminal = terminal_launch(&launch, 80, 24);
    wait_for(terminal, "New here?");
    terminal_press(terminal, "L");
    wait_for(terminal, "8 Judging a model");
    terminal_press(terminal, "Down Enter");
    wait_for(terminal, "Lesson 2, step 1");
    terminal_quit(terminal);

    terminal = terminal_launch(&launch, 80, 24);
    wait_for(terminal, "features so far");
    assert_false(terminal_shows(terminal, "New here?"));
    terminal_quit(terminal);
    free(home);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lesson_is_true_when_played_by_hand),
        cmocka_unit_test(every_lesson_is_true_when_it_shows_how),
        cmocka_unit_test(the_other_hidden_parameters_are_recovered_too),
        cmocka_unit_test(hidden_parameters_do_not_show),
        cmocka_unit_test(text_follows_the_learner_and_a_false_claim_is_withdrawn),
        cmocka_unit_test(a_long_text_scrolls_and_resizes),
        cmocka_unit_test(the_first_start_offers_the_lessons),
        cmocka_unit_test(a_teachers_mistake_is_named_by_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
