/* The built-in lessons, each played to its end. */
#include "support/ui.h"

#include "lesson/lesson.h"
#include "lesson/prose.h"

#include <gsl/gsl_rng.h>

#define BROKEN "does not hold"

static const char *const hints[] = {[PAGE_READ] = "Enter next",
                                    [PAGE_ASK] = "a/b/... answer",
                                    [PAGE_GUESS] = "Enter guess",
                                    [PAGE_TRY] = "Enter show me"};

static Ui *start(const char *lesson, const char *seed, int width, int height) {
    return ui_launch(&(UiLaunch){
        .arguments = WORDS("--lesson", lesson, "--seed", seed), .width = width, .height = height});
}

/* With $ACTFEAT_SHOW_PAGES set, every page is printed, for whoever edits a lesson. */
static void assert_page(Ui *ui, const Lesson *lesson, size_t index) {
    const Page *page = &lesson->pages.items[index];
    char *step = format_string("step %d of %d", page->step, lesson->steps);
    assert_shows(ui, step);
    free(step);
    assert_shows(ui, index + 1 == lesson->pages.count ? "Enter finish" : hints[page->kind]);
    if (getenv("ACTFEAT_SHOW_PAGES"))
        puts(ui_text(ui));
    static const char *const faults[] = {BROKEN, NO_VALUE, "M more", "Error:"};
    for (size_t i = 0; i < COUNT(faults); i++)
        REQUIRE(!ui_shows(ui, faults[i]), "the page of line %d shows '%s':\n%s", page->line,
                faults[i], ui_text(ui));
}

/* A task's keys are pressed as a learner would, until the lesson sees that it is done. */
static void do_task(Ui *ui, const Page *page) {
    ui_press(ui, page->keys.text);
    for (int second = 0; second < 60 && ui_shows(ui, "Try:"); second++)
        ui_pass(ui, 1); /* the task may be to play */
    assert_gone(ui, "Try:");
}

static void play(int number, unsigned seed, int width, int height, bool by_hand) {
    Error err;
    Lesson *lesson = lesson_parse(lesson_files[number - 1].text, seed, &err);
    assert_ok(lesson, err);
    char name[16], seed_text[16];
    (void)snprintf(name, sizeof name, "%d", number);
    (void)snprintf(seed_text, sizeof seed_text, "%u", seed);
    Ui *ui = start(name, seed_text, width, height);
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        assert_page(ui, lesson, i);
        if (page->kind == PAGE_ASK) {
            ui_press(ui, (char[]){(char)('a' + (by_hand ? page->right : !page->right)), 0});
            assert_shows(ui, by_hand ? "Right: " : "No, the answer is: ");
        } else if (page->kind == PAGE_TRY && by_hand && !page->repeats) {
            do_task(ui, page);
        } else {
            ui_press(ui, page->kind == PAGE_TRY     ? "!"
                         : page->kind == PAGE_GUESS ? "Enter 0 . 5 Enter"
                                                    : "Enter");
        }
    }
    assert_shows(ui, "the end of the lesson");
    assert_shows(ui, "done:");
    ui_close(ui);
    lesson_free(lesson);
}

static void every_lesson_is_true_when_played_by_hand(void **state) {
    (void)state;
    skip_if_quick();
    for (int number = 1; lesson_files[number - 1].name; number++)
        play(number, 4, 80, 24, true);
}

static void every_lesson_is_true_when_it_shows_how(void **state) {
    (void)state;
    for (int number = 1; lesson_files[number - 1].name; number++)
        play(number, 5, 140, 36, false); /* just wide enough for the panel to stand beside */
}

static void the_other_hidden_parameters_are_recovered_too(void **state) {
    (void)state;
    skip_if_quick();
    play(7, 6, 80, 24, false);
    play(7, 7, 80, 24, false);
}

static void the_line_up_ends_with_the_learners_data(void **state) {
    (void)state;
    skip_if_quick();
    scratch_file("mine.csv", "agents,features\nann,a;b\nbo,a;c\nann,b;d\n");
    for (int named = 0; named <= 1; named++) {
        Ui *ui = named ? ui_open("mine.csv", "--lesson", "15") : ui_open("mine.csv");
        ui_press(ui, named ? "x b x Enter x" : "L End Enter x b x Enter x");
        assert_shows(ui, "data: 6 uses, top 2");
        ui_press(ui, "Enter x");
        assert_shows(ui, "data: 6 uses, top 2");
        ui_press(ui, "X");
        assert_showsf(ui, "t = %d of 3", 1 + named);
        ui_close(ui);
    }
    assert_refused(run_actfeat("mine.csv", "--lesson", "14"), 2, "a lesson sets its own");
}

static void a_guess_comes_before_its_answer_is_on_screen(void **state) {
    (void)state;
    static const struct {
        const char *lesson, *keys, *answer;
    } guesses[] = {{"10", "a Enter", "77"}, {"11", "", "6.06"}};
    for (size_t i = 0; i < COUNT(guesses); i++) {
        Ui *ui = start(guesses[i].lesson, "1", 200, 50);
        ui_press(ui, guesses[i].keys);
        assert_shows(ui, "Guess:");
        assert_lacks(ui, guesses[i].answer);
        ui_press(ui, "Enter 1 Enter");
        assert_shows(ui, guesses[i].answer);
        ui_close(ui);
    }
}

/* On a terminal, the screen is drawn many times before a comparison ends. */
static void drawing_does_not_restart_a_lessons_comparison(void **state) {
    (void)state;
    Ui *ui = ui_open("--lesson", "11", "--fresh");
    const Jobs *jobs = &ui->loop.explorer.jobs;
    ui_hold(ui);
    ui_press(ui, "Enter 1 Enter");
    assert_shows(ui, "running...");
    size_t count = jobs->list.count;
    const Job *comparing = jobs->list.items[count - 1];
    for (int i = 0; i < 3; i++) {
        ui_pass(ui, 0.1);
        assert_int_equal(jobs->list.count, count);
        assert_ptr_equal(jobs->list.items[count - 1], comparing);
    }
    ui_release(ui);
    assert_shows(ui, "col wins");
    ui_close(ui);
}

static void any_keys_leave_a_lesson_playable(void **state) {
    (void)state;
    static const char *const keys[] = {"Enter", "Enter",     "Enter", "a",   "b", "!", "!", "R",
                                       "M",     "Backspace", "Esc",   "Tab", "1", "4", "n", "Down",
                                       ">",     "Left",      "f",     "r",   "w", "L"};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int index = 0; lesson_files[index].name; index++) {
        char number[16];
        snprintf(number, sizeof number, "%d", index + 1);
        Ui *ui = start(number, "2", 80, 24);
        assert_shows(ui, "step 1 of");
        ui_hold(ui);
        for (int i = 1; i <= 60; i++) {
            ui_press(ui, keys[gsl_rng_uniform_int(random, COUNT(keys))]);
            if (i % 4 == 0 && (ui_is_small(ui) || i % 60 == 0))
                ui_step(ui);
            if (i % 20 == 0)
                ui_resize(ui, 50 + (int)gsl_rng_uniform_int(random, 130),
                          14 + (int)gsl_rng_uniform_int(random, 40));
        }
        ui_resize(ui, 80, 24);
        ui_press(ui, "Esc Esc Esc L Home Enter");
        ui_release(ui);
        assert_shows(ui, "People, called agents");
        ui_close(ui);
    }
    gsl_rng_free(random);
}

static void the_menu_remembers_the_best_score(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){.first_start = true});
    ui_press(ui, "L");
    assert_screen(ui, "menu");
    ui_press(ui, "Down Enter");
    assert_shows(ui, "Lesson 2, step 1");
    assert_screens(ui, "lesson");
    for (int round = 0; round < 2; round++) {
        ui_press(ui, round ? "Home Enter Enter Enter" : "L Home Enter Enter Down");
        for (int i = 0; i < 20 && !ui_shows(ui, "the end of the lesson"); i++)
            ui_press(ui, "Enter");
        assert_showsf(ui, "Your score: %d of 4", !round);
    }
    ui_close(ui);

    ui = ui_open(NULL);
    ui_press(ui, "L");
    assert_shows(ui, "Actions and features done: 1 of 4");
    assert_shows(ui, "> 2 New features");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lesson_is_true_when_played_by_hand),
        cmocka_unit_test(every_lesson_is_true_when_it_shows_how),
        cmocka_unit_test(the_other_hidden_parameters_are_recovered_too),
        cmocka_unit_test(the_line_up_ends_with_the_learners_data),
        cmocka_unit_test(a_guess_comes_before_its_answer_is_on_screen),
        cmocka_unit_test(drawing_does_not_restart_a_lessons_comparison),
        cmocka_unit_test(any_keys_leave_a_lesson_playable),
        cmocka_unit_test(the_menu_remembers_the_best_score),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
