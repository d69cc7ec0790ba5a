/* Seeded random keys, clicks and resizes on every screen. The seed also decides when jobs end, so
 * it replays a failure exactly. ACTFEAT_TEST_SEED picks another, ACTFEAT_TEST_KEYS says how many
 * keys each dataset gets, and ACTFEAT_SHOW_PAGES prints the screen after each. */
#include "base/number.h"
#include "support/ui.h"

#include <gsl/gsl_rng.h>
#include <sys/stat.h>

enum {
    USUAL_KEYS = 280,
    KEYS_PER_VISIT = 20,
    KEYS_PER_RESIZE = 8,
    KEYS_PER_STEP = 4,
    STREAMS = 16
};

#define HEADER "date,agents,features\n"
/* Without --seed, a lesson would take its secret values from the clock. */
#define ON(...) WORDS(__VA_ARGS__, "--seed", "2")
#define CLOSE_BOXES "Esc Esc Esc Esc "

static gsl_rng *rng;

static long long setting(const char *name, long long usual) {
    const char *given = getenv(name);
    long long value;
    return given && parse_integer(given, &value) ? value : usual;
}

static int below(int count) {
    return (int)gsl_rng_uniform_int(rng, (unsigned long)count);
}

#define ONE_OF(...) WORDS(__VA_ARGS__)[below((int)COUNT(WORDS(__VA_ARGS__)) - 1)]

static void resize(Ui *ui) {
    static const int sizes[][2] = {{1, 1},   {59, 30}, {80, 15},  {60, 16}, {61, 17},
                                   {80, 24}, {80, 24}, {140, 16}, {60, 50}, {200, 50}};
    int pick = below((int)COUNT(sizes) + 4);
    if (pick < (int)COUNT(sizes))
        ui_resize(ui, sizes[pick][0], sizes[pick][1]);
    else
        ui_resize(ui, 55 + below(100), 14 + below(30));
}

/* Never q, which would quit; nor / and I, which could lead out of the scratch folder. */
static const char *any_key(void) {
    static char character[2];
    switch (below(8)) {
    case 0:
    case 1:
        return ONE_OF("Up", "Down", "Down", "Left", "Right", "Enter", "Enter", "Space", "Esc");
    case 2:
        return ONE_OF("PgUp", "PgDn", "Home", "End", "Tab", "Shift-Tab", "Shift-Left",
                      "Shift-Right", "Backspace", "Delete", "F1", "Ctrl-U", "Ctrl-W", "Ctrl-K",
                      "Ctrl-A", "Ctrl-D", "Ctrl-S", "é", "漢", "🙂", "\xCC\x81");
    case 3:
        do
            character[0] = (char)('!' + below('~' - '!' + 1));
        while (strchr("q/I", character[0]));
        return character;
    case 4:
        return ONE_OF("Esc", "Enter", "0 Enter", "2 Enter", "- 1 Enter", "0 . 5 Enter",
                      "1 e 9 9 Enter", "n a n Enter", "3 0 Enter", "y");
    default:
        return ONE_OF("a", "b", "d", "f", "F", "G", "h", "j", "j", "k", "l", "l", "n", "n", "N",
                      "o", "p", "r", "t", "u", "v", "w", "x", "z", "+", "-", "y", "P", "%", "J",
                      "D", "T", "R", "Z", "i");
    }
}

static void act(Ui *ui) {
    int kind = below(20), x = below(ui->grid.width), y = below(ui->grid.height);
    if (kind == 0)
        resize(ui);
    else if (kind == 1)
        ui_click(ui, x, y);
    else if (kind == 2)
        ui_wheel(ui, x, y, below(2));
    else
        ui_press(ui, any_key());
    if (kind == 3)
        ui_pass(ui, 0.5);
    if (below(KEYS_PER_STEP) == 0 && ui->loop.explorer.jobs.held && ui_is_small(ui))
        ui_step(ui);
    if (getenv("ACTFEAT_SHOW_PAGES"))
        puts(ui_text(ui));
}

/* With no key that would go back to the file picker. */
static void wander_in_preview(Ui *ui) {
    ui_resize(ui, 80, 24);
    ui_press(ui, CLOSE_BOXES "7 I Ctrl-U");
    ui_release(ui);
    ui_type(ui, "other.csv\n");
    ui_hold(ui);
    for (int i = 0; i < KEYS_PER_VISIT; i++) {
        if (i % KEYS_PER_RESIZE == 0)
            resize(ui);
        if (below(2))
            ui_step(ui);
        ui_press(ui, ONE_OF("Up", "Down", "Down", "Enter", "o", "d", "u", "v", "t"));
    }
    ui_press(ui, "i Enter");
}

static void show(Ui *ui, const Screen *screen) {
    explorer_show(&ui->loop.explorer, screen);
    ui_resize(ui, ui->grid.width, ui->grid.height);
}

static void start_visit(Ui *ui, int visit) {
    if (visit % 16 == 3 && ui_is_small(ui))
        wander_in_preview(ui);
    ui_press(ui, CLOSE_BOXES);
    show(ui, screens[visit % screen_count]);
    ui_press(ui, ONE_OF("", "", "", "", "", "/", "? /", "s", "w t"));
}

/* An empty folder, so deep that the file picker cannot climb out of it in one visit. */
static char *make_folder(void) {
    scratch_remove("d");
    Text path = {0};
    for (int level = 0; level <= KEYS_PER_VISIT; level++) {
        text_add(&path, "d/");
        assert_int_equal(mkdir(scratch_path(text_string(&path)), 0700), 0);
    }
    char *file = format_string("%sother.csv", text_string(&path));
    scratch_file(file, "when,who,tags,n\n2001,x,a;b,1\n2002,y,a;c,2\nnever,x,a;d,3\n");
    free(file);
    return text_take(&path);
}

/* Each round of the screens starts afresh, since Data may have opened another dataset. Returns the
 * screens of the last round. */
static char *wander_for(int stream, long long keys, const char *const *arguments) {
    if (!setting("ACTFEAT_TEST_KEYS", USUAL_KEYS)) /* which leaves the one test with threads */
        skip();
    gsl_rng_set(rng, (unsigned long)(STREAMS * setting("ACTFEAT_TEST_SEED", 1) + stream));
    ui_empty_library();
    char *folder = make_folder(), *seen = NULL;
    for (int visit = 0; (long long)visit * KEYS_PER_VISIT < keys;) {
        Ui *ui = ui_launch(&(UiLaunch){.arguments = arguments, .folder = folder});
        ui_hold(ui);
        for (int screen = 0; screen < screen_count; screen++) {
            start_visit(ui, visit++);
            for (int i = 0; i < KEYS_PER_VISIT; i++)
                act(ui);
        }
        ui_press(ui, CLOSE_BOXES "X 1 q");
        assert_true(ui->loop.explorer.quit);
        free(seen);
        seen = text_take(&ui->history);
        ui_close(ui);
    }
    free(folder);
    return seen;
}

static void wander(int stream, const char *const *arguments) {
    free(wander_for(stream, setting("ACTFEAT_TEST_KEYS", USUAL_KEYS), arguments));
}

static void a_seed_replays_every_screen(void **state) {
    (void)state;
    char *first = wander_for(0, 1, ON("tiny")), *second = wander_for(0, 1, ON("tiny"));
    mask_dates(first);
    mask_dates(second);
    assert_true(strcmp(first, second) == 0);
    free(first);
    free(second);
}

static void on_an_example(void **state) {
    (void)state;
    wander(1, ON("class", "--action", "20"));
}

static void without_data(void **state) {
    (void)state;
    wander(2, ON("--alpha", "3", "--steps", "50", "--action", "30", "--ascii"));
}

static void under_mixture(void **state) {
    (void)state;
    wander(6, ON("class", "-w", "mixture", "--action", "20", "--projector"));
}

static void on_one_action(void **state) {
    (void)state;
    wander(3, ON(scratch_file("one.csv", HEADER "2001,李明,a;漢字\n")));
}

static void on_actions_without_features_or_agents(void **state) {
    (void)state;
    wander(4, ON(scratch_file("bare.csv", HEADER "2001,,\n2002,,\n2003,,\n")));
}

static void with_no_run_to_show(void **state) {
    (void)state;
    wander(5, ON(scratch_file("two.csv", HEADER "2001,x,a\n2002,y,a;b\n"), "-w", "followers"));
}

/* The one test here that a seed does not replay. It is for the sanitizers: whenever the jobs end,
 * nothing may fail. */
static void while_jobs_run(void **state) {
    (void)state;
    gsl_rng_set(rng, (unsigned long)setting("ACTFEAT_TEST_SEED", 1));
    char *folder = make_folder();
    Ui *ui = ui_launch(&(UiLaunch){.arguments = ON("class"), .folder = folder, .concurrent = true});
    for (int visit = 0; visit < 2 * screen_count; visit++) {
        ui_press(ui, CLOSE_BOXES);
        show(ui, screens[visit % screen_count]);
        for (int i = 0; i < KEYS_PER_VISIT; i++)
            act(ui);
    }
    ui_close(ui);
    free(folder);
}

int main(void) {
    rng = gsl_rng_alloc(gsl_rng_mt19937);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seed_replays_every_screen),
        cmocka_unit_test(on_an_example),
        cmocka_unit_test(without_data),
        cmocka_unit_test(under_mixture),
        cmocka_unit_test(on_one_action),
        cmocka_unit_test(on_actions_without_features_or_agents),
        cmocka_unit_test(with_no_run_to_show),
        cmocka_unit_test(while_jobs_run),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    gsl_rng_free(rng);
    return failed;
}
