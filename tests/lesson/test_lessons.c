/* The lessons, played in the real program. */
#include "support/support.h"
#include "support/terminal.h"

#include "lesson/lesson.h"
#include "lesson/prose.h"

#include <gsl/gsl_rng.h>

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
        REQUIRE(!terminal_shows(terminal, faults[i]), "the page of line %d shows '%s':\n%s",
                page->line, faults[i], terminal_text(terminal));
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
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        wait_for_page(terminal, lesson, i);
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

static void hidden_parameters_show_only_when_the_lesson_tells(void **state) {
    (void)state;
    const char *path = scratch_file(
        "secret.txt",
        "lesson: A\nsteps: 50\nset: alpha=13.579 beta=0.2468\nstep: B\nsource: secret\n"
        "guess: mine = Which?\nthen: Not {mine} but {true_alpha; 3} and {true_beta; 4}.\n");
    Terminal *terminal = start(path, "1", 200, 50);
    wait_for(terminal, "Enter guess");
    for (int i = 0; i < 7; i++) {
        terminal_press(terminal, "Tab c");
        terminal_sync(terminal);
        wait_for(terminal, "in secret");
        terminal_sync(terminal);
        assert_false(terminal_shows(terminal, "13.5") || terminal_shows(terminal, "0.2468"));
    }
    terminal_press(terminal, "7 . 5 Enter");
    wait_for(terminal, "Not 7.5 but 13.579 and 0.2468.");
    terminal_quit(terminal);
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
    Terminal *terminal = start(path, "1", 80, 24);
    wait_for(terminal, "3 4 6 15 2 1 3 0.633 2.73 0 2 6.83 8.83 d n/a 0");
    terminal_press(terminal, "Enter");
    wait_for(terminal, BROKEN);
    wait_for(terminal, "The claim on line 10 is false");
    terminal_sync(terminal);
    assert_false(terminal_shows(terminal, "Untrue."));
    terminal_quit(terminal);
}

static void a_lesson_cannot_save_or_quit_for_the_learner(void **state) {
    (void)state;
    const char *path = scratch_file(
        "bold.txt",
        "lesson: A\nstep: B\ntry: Go.\nuntil: t > 1\nkeys: s S q 7 i\nthen: Still here.\n");
    Terminal *terminal = start(path, "1", 80, 24);
    wait_for(terminal, "! show me");
    terminal_press(terminal, "!");
    wait_for(terminal, "Still here.");
    wait_for(terminal, "Enter finish"); /* an open box would show its own keys */
    terminal_quit(terminal);
}

static void any_keys_leave_a_lesson_playable(void **state) {
    (void)state;
    static const char *const keys[] = {"Enter", "Enter",     "Enter", "a",   "b", "!", "!", "R",
                                       "M",     "Backspace", "Esc",   "Tab", "1", "4", "n", "Down",
                                       ">",     "Left",      "f",     "r",   "w", "L"};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (char number[] = "1"; lesson_files[*number - '1'].name; ++*number) {
        Terminal *terminal = start(number, "1", 80, 24);
        wait_for(terminal, "step 1 of");
        for (int i = 1; i <= 120; i++) {
            terminal_press(terminal, keys[gsl_rng_uniform_int(random, COUNT(keys))]);
            terminal_pump(terminal, 5);
            if (i % 20 == 0)
                terminal_resize(terminal, 50 + (int)gsl_rng_uniform_int(random, 130),
                                14 + (int)gsl_rng_uniform_int(random, 40));
        }
        terminal_resize(terminal, 80, 24);
        terminal_press(terminal, "Esc Esc Esc L Home Enter");
        wait_for(terminal, "People, called agents");
        terminal_quit(terminal);
    }
    gsl_rng_free(random);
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
    terminal_sync(terminal);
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
    terminal_sync(terminal);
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
    Terminal *terminal = explore("--lesson", path, "--encoding", "cp1251");
    wait_for(terminal, "урок");
    terminal_quit(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lesson_is_true_when_played_by_hand),
        cmocka_unit_test(every_lesson_is_true_when_it_shows_how),
        cmocka_unit_test(the_other_hidden_parameters_are_recovered_too),
        cmocka_unit_test(hidden_parameters_show_only_when_the_lesson_tells),
        cmocka_unit_test(formulas_give_the_models_numbers),
        cmocka_unit_test(a_lesson_cannot_save_or_quit_for_the_learner),
        cmocka_unit_test(any_keys_leave_a_lesson_playable),
        cmocka_unit_test(text_follows_the_learner_and_a_false_claim_is_withdrawn),
        cmocka_unit_test(a_long_text_scrolls_and_resizes),
        cmocka_unit_test(the_first_start_offers_the_lessons),
        cmocka_unit_test(a_teachers_mistake_is_named_by_line),
        cmocka_unit_test(options_are_used_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
