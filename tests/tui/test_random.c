/* Seeded random keys, clicks and resizes on every screen. ACTFEAT_TEST_SEED picks other ones, and
 * ACTFEAT_TEST_KEYS how many each dataset gets. */
#include "base/number.h"
#include "support/terminal.h"

#include <gsl/gsl_rng.h>

enum { USUAL_KEYS = 1500, KEYS_PER_VISIT = 40, KEYS_PER_PAUSE = 8, SCREENS = 7 };

#define HEADER "date,agents,features\n"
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

static void resize(Terminal *terminal) {
    static const int sizes[][2] = {{1, 1},   {59, 30}, {80, 15},  {60, 16}, {61, 17},
                                   {80, 24}, {80, 24}, {140, 16}, {60, 50}, {200, 50}};
    int pick = below((int)COUNT(sizes) + 4);
    if (pick < (int)COUNT(sizes))
        terminal_resize(terminal, sizes[pick][0], sizes[pick][1]);
    else
        terminal_resize(terminal, 55 + below(100), 14 + below(30));
}

/* Never q, which would quit; nor / and i, which could lead out of the scratch folder. */
static const char *any_key(void) {
    static char character[2];
    switch (below(8)) {
    case 0:
    case 1:
        return ONE_OF("Up", "Down", "Down", "Left", "Right", "Enter", "Enter", "Space", "Esc");
    case 2:
        return ONE_OF("PgUp", "PgDn", "Home", "End", "Tab", "Shift-Tab", "Shift-Left",
                      "Shift-Right", "Backspace", "Delete", "F1", "Ctrl-U", "Ctrl-W", "Ctrl-K",
                      "Ctrl-A", "Ctrl-D", "Ctrl-S", "é", "漢", "🙂", "\xCC\x81", "\xFF",
                      "\033[5;5R");
    case 3:
        do
            character[0] = (char)('!' + below('~' - '!' + 1));
        while (strchr("q/i", character[0]));
        return character;
    case 4:
        return ONE_OF("Esc", "Enter", "0 Enter", "2 Enter", "- 1 Enter", "0 . 5 Enter",
                      "1 e 9 9 Enter", "n a n Enter", "3 0 Enter", "y");
    default:
        return ONE_OF("a", "b", "d", "f", "F", "G", "h", "j", "j", "k", "l", "l", "n", "n", "N",
                      "o", "p", "r", "t", "u", "v", "w", "x", "z", "+", "-");
    }
}

static void act(Terminal *terminal) {
    int kind = below(20), x = below(terminal->width), y = below(terminal->height);
    if (kind == 0)
        resize(terminal);
    else if (kind == 1)
        terminal_click(terminal, x, y);
    else if (kind == 2)
        terminal_wheel(terminal, x, y, below(2));
    else
        terminal_press(terminal, any_key());
}

/* With no key that would go back to the file picker. */
static void wander_in_preview(Terminal *terminal) {
    terminal_resize(terminal, 80, 24);
    terminal_press(terminal, CLOSE_BOXES "7 i Ctrl-U");
    terminal_type(terminal, "other.csv\r");
    for (int i = 0; i < KEYS_PER_VISIT; i++) {
        if (i % KEYS_PER_PAUSE == 0) {
            terminal_sync(terminal);
            resize(terminal);
        }
        terminal_press(terminal, ONE_OF("Up", "Down", "Down", "Enter", "o", "d", "u", "v", "t"));
    }
    terminal_press(terminal, "i Enter");
}

static void start_visit(Terminal *terminal, int visit) {
    if (visit % 16 == 15)
        wander_in_preview(terminal);
    terminal_press(terminal, CLOSE_BOXES);
    terminal_type(terminal, (char[]){(char)('1' + visit % SCREENS), 0});
    terminal_press(terminal, ONE_OF("", "", "", "", "", "/", "? /", "s", "w t"));
}

static void wander(const char *const *arguments) {
    gsl_rng_set(rng, gsl_rng_get(rng) + 1);
    scratch_file("other.csv", "when,who,tags,n\n2001,x,a;b,1\n2002,y,a;c,2\nnever,x,a;d,3\n");
    long long keys = setting("ACTFEAT_TEST_KEYS", USUAL_KEYS);
    Terminal *terminal = NULL;
    for (int visit = 0; (long long)visit * KEYS_PER_VISIT < keys; visit++) {
        if (visit % SCREENS == 0) { /* Data, the last screen, may have opened another dataset */
            if (terminal) {
                terminal_press(terminal, CLOSE_BOXES);
                terminal_quit(terminal);
            }
            terminal = terminal_explore(arguments);
        }
        start_visit(terminal, visit);
        for (int i = 0; i < KEYS_PER_VISIT; i++) {
            if (i % KEYS_PER_PAUSE == 0)
                terminal_sync(terminal);
            act(terminal);
        }
    }
    terminal_press(terminal, CLOSE_BOXES);
    terminal_quit(terminal);
}

static void on_an_example(void **state) {
    (void)state;
    wander(WORDS("class", "--action", "20"));
}

static void without_data(void **state) {
    (void)state;
    wander(WORDS("--alpha", "3", "--steps", "50", "--action", "30", "--ascii"));
}

static void on_one_action(void **state) {
    (void)state;
    wander(WORDS(scratch_file("one.csv", HEADER "2001,李明,a;漢字\n")));
}

static void on_actions_without_features_or_agents(void **state) {
    (void)state;
    wander(WORDS(scratch_file("bare.csv", HEADER "2001,,\n2002,,\n2003,,\n")));
}

static void with_no_run_to_show(void **state) {
    (void)state;
    wander(WORDS(scratch_file("two.csv", HEADER "2001,x,a\n2002,y,a;b\n"), "-w", "followers"));
}

int main(void) {
    rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, (unsigned long)setting("ACTFEAT_TEST_SEED", 1));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_an_example),
        cmocka_unit_test(without_data),
        cmocka_unit_test(on_one_action),
        cmocka_unit_test(on_actions_without_features_or_agents),
        cmocka_unit_test(with_no_run_to_show),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    gsl_rng_free(rng);
    return failed;
}
