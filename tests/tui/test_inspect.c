/* The Inspect and Matrix screens, through a terminal. */
#include "render/format.h"
#include "support/terminal.h"

#define MODEL "--alpha", "2", "--delta", "0.1", "-w", "pub", "--seed", "3"

/* Every old feature's row must be that of `inspect`. */
static void wait_for_rows(Terminal *terminal, const char *action, json_t *inspection) {
    wait_for_format(terminal, "Action %s, this run", action);
    wait_for_format(terminal, "drew N = %zu new", json_array_size(json_at(inspection, "new")));
    json_t *old = json_at(inspection, "old");
    assert_true(json_array_size(old) >= 5);
    for (size_t k = 0; k < json_array_size(old); k++) {
        json_t *cell = json_array_get(old, k);
        wait_for_format(terminal, "#%zu %.0f ", k + 1, number_at(cell, "degree"));
        double u = number_at(cell, "u");
        NumberText die = u < 0.001 ? format_digits(u, 2) : format_fixed(u, 3);
        wait_for_format(terminal, "%.3f %.3f %s %s", number_at(cell, "attachment"),
                        number_at(cell, "p"), die.text,
                        json_is_true(json_at(cell, "shown")) ? "shown" : "");
    }
}

static void seed_gives_the_draws_of_inspect(void **state) {
    (void)state;
    Launch launch = {.arguments = WORDS(MODEL, "--action", "12", "--screen", "inspect")};
    Terminal *terminal = terminal_launch(&launch, 160, 50);
    wait_for_rows(terminal, "12", actfeat_json("inspect", MODEL, "--action", "12"));
    terminal_press(terminal, "g 1 5 0 0 Enter");
    wait_for(terminal, "Action 1500, this run");
    terminal_press(terminal, "g 1 3 Enter b b");
    wait_for_rows(terminal, "11", actfeat_json("inspect", MODEL, "--action", "11"));
    terminal_quit(terminal);
}

static void seed_gives_one_run_on_a_dataset(void **state) {
    (void)state;
    Launch launch = {.arguments = WORDS("class", MODEL, "--action", "40", "--threads", "3")};
    Terminal *terminal = terminal_launch(&launch, 160, 50);
    wait_for(terminal, "t = 40 / 40");
    terminal_press(terminal, "B B b b 2");
    wait_for_rows(terminal, "18", actfeat_json("inspect", "class", MODEL, "--action", "18"));
    json_t *simulated = actfeat_json("simulate", "class", MODEL, "--steps", "18", "--threads", "1");
    terminal_press(terminal, "1");
    wait_for_format(terminal, " %.0f %.1f", number_at(simulated, "edges.mean"),
                    number_at(simulated, "expected.edges"));
    terminal_quit(terminal);
}

/* At t = 3, a has been shown twice: P = 0.2/2 + 0.8 * 2/3; and b once, and is not shown. */
static Terminal *inspect_tiny(void) {
    Terminal *terminal =
        explore("tiny", "-w", "flat", "--delta", "0.2", "--action", "3", "--screen", "inspect");
    wait_for(terminal, "Action 3, this run");
    terminal_press(terminal, "r");
    wait_for(terminal, "it has N = 3 new: g, h, i");
    return terminal;
}

static void real_action_has_its_surprise_in_bits(void **state) {
    (void)state;
    Terminal *terminal = inspect_tiny();
    wait_for(terminal, ">a 2 2 0.667 0.633 0.66 shown");
    wait_for(terminal, "b 1 1 0.333 0.367 0.66");
    wait_for(terminal, "P = delta/2 + (1-delta) * 2 / 3 = 0.633");
    terminal_press(terminal, "o");
    wait_for(terminal, ">d 1 1 0.333 0.367 1.45 shown");
    terminal_press(terminal, "v");
    wait_for(terminal, "Listing shown (4) by surprise");
    terminal_press(terminal, "v");
    wait_for(terminal, "Listing near misses (2)");
    terminal_press(terminal, "v");
    wait_for(terminal, "No feature is listed");
    terminal_press(terminal, "Esc / F Enter");
    wait_for(terminal, "Listing all (1) by surprise with 'F'");
    wait_for(terminal, "Where the weight of f comes from");
    terminal_quit(terminal);
}

static void enter_goes_to_a_past_action(void **state) {
    (void)state;
    Terminal *terminal = inspect_tiny();
    terminal_press(terminal, "j Enter");
    wait_for(terminal, ">action 2 W = 1");
    terminal_press(terminal, "Enter");
    wait_for(terminal, "it has N = 2 new: e, f");
    wait_for(terminal, ">c 1 1 0.500");
    terminal_press(terminal, "Backspace d");
    wait_for(terminal, "it has N = 3 new");
    wait_for(terminal, "degree of c");
    wait_for(terminal, "P of c");
    terminal_quit(terminal);
}

static void weight_names_the_agent_who_sets_it(void **state) {
    (void)state;
    const char *path = scratch_file("teams.csv", "date,agents,features\n2001,ann,x\n2002,ann,y\n"
                                                 "2003,bo;ann,y;z\n2004,cy,z\n");
    Terminal *terminal = explore(path, "-w", "pub", "--action", "4", "--screen", "inspect");
    wait_for(terminal, "Action 4, this run");
    terminal_press(terminal, "/ z Enter");
    wait_for(terminal, "Action 4, real");
    wait_for(terminal, "action 3 W = exp(-1/4) = 0.779 ann has 3 actions");
    terminal_quit(terminal);
}

/* e^-3 3^n / n! */
static void first_action_shows_its_poisson_draw(void **state) {
    (void)state;
    Terminal *terminal = explore("tiny", "--alpha", "3", "--screen", "inspect:real");
    wait_for(terminal, "lambda = alpha / t^(1-beta) = 3 -> it has N = 4 new");
    wait_for(terminal, "0 0.050");
    wait_for(terminal, "2 0.224");
    wait_for(terminal, "<- this action");
    terminal_sync(terminal);
    int x, four, marked;
    assert_true(terminal_find(terminal, "4 0.168", &x, &four));
    assert_true(terminal_find(terminal, "<- this action", &x, &marked));
    assert_int_equal(marked, four);
    terminal_quit(terminal);
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* x has G = 2 + 1 behind it, and B_3 = c + 2 + 1 = 4. */
static void urn_is_drawn_in_proportion(void **state) {
    (void)state;
    const char *path =
        scratch_file("urn.csv", "date,agents,features,merit\n2001,ann,x,2\n2002,bo,x;y,1\n"
                                "2003,cy,z,5\n");
    Terminal *terminal =
        explore(path, "-w", "urn:column=merit", "--action", "3", "--screen", "inspect");
    wait_for(terminal, "Action 3, this run");
    terminal_press(terminal, "r");
    wait_for(terminal, "The urn of x");
    wait_for(terminal, "share of red 0.75");
    terminal_sync(terminal);
    const char *screen = terminal_text(terminal);
    int black = count_of(screen, "○") - 1; /* less the legend's */
    assert_true(black > 0);
    assert_int_equal(count_of(screen, "●") - 1, 3 * black);
    terminal_quit(terminal);
}

static void matrix_is_the_papers(void **state) {
    (void)state;
    Terminal *terminal = explore("tiny", "--ascii", "--screen", "matrix");
    wait_for(terminal, "synthetic 3 x 9, 15 ones");
    wait_for(terminal, "this run 3 x");
    terminal_sync(terminal);
    static const char *const rows[] = {"NNNN     ", "#.#.NN   ", "#.##.#NNN"};
    int left, top, second, below;
    assert_true(terminal_find(terminal, "1 2 3 4 5", &left, &top));
    assert_true(terminal_find(terminal, "2 3 4 5", &second, &top));
    for (int t = 0; t < 3; t++) {
        char label[8];
        snprintf(label, sizeof label, t ? " %d #" : "%d>", t + 1);
        int x;
        assert_true(terminal_find(terminal, label, &x, &below));
        for (int k = 0; k < 9; k++) {
            char drawn = ' ';
            for (x = left + k * (second - left); x < left + (k + 1) * (second - left); x++)
                drawn = (char)MAX((uint32_t)drawn, terminal_cell(terminal, x, below).chars[0]);
            assert_int_equal(drawn, rows[t][k]);
        }
    }
    terminal_press(terminal, "r j l");
    wait_for(terminal, "Action 2, feature 2: b is old, and not shown");
    terminal_click(terminal, left + 5 * (second - left), below);
    wait_for(terminal, "Action 3, feature 6: f is old, and shown");
    terminal_press(terminal, "Enter");
    wait_for(terminal, "Where the weight of f comes from");
    terminal_quit(terminal);
}

static void matrix_zooms_to_single_cells(void **state) {
    (void)state;
    Terminal *terminal = explore("ieee-like", "--screen", "matrix", "--action", "200");
    wait_for(terminal, "from few to many");
    terminal_press(terminal, "+");
    wait_for(terminal, "zoom x2");
    terminal_press(terminal, "-");
    wait_for(terminal, "the whole");
    terminal_press(terminal, "z j l");
    wait_for(terminal, "old, not shown");
    wait_for(terminal, "Action 201, feature 2: #2 is old");
    terminal_press(terminal, "/ 9 9 9 9 9 Enter");
    wait_for(terminal, "no feature has that name or number");
    terminal_press(terminal, "Ctrl-U # 4 0 0 0 Enter s Enter");
    wait_for(terminal, "Saved the picture");
    wait_for(terminal, "feature 4000: #4000 has not appeared yet");
    wait_for(terminal, "appeared by then");
    terminal_quit(terminal);
}

/* Over QUICK_EDGES, so both screens work behind themselves. */
static void large_runs_are_inspected_and_drawn(void **state) {
    (void)state;
    Terminal *terminal = explore("--delta", "1", "--steps", "1500", "--action", "1500");
    wait_for(terminal, "t = 1500");
    terminal_press(terminal, "2 b b");
    wait_for(terminal, "Action 1498, this run");
    wait_for(terminal, "= 0.5");
    terminal_press(terminal, "3");
    wait_for(terminal, "██████████");
    terminal_quit(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seed_gives_the_draws_of_inspect),
        cmocka_unit_test(seed_gives_one_run_on_a_dataset),
        cmocka_unit_test(real_action_has_its_surprise_in_bits),
        cmocka_unit_test(enter_goes_to_a_past_action),
        cmocka_unit_test(weight_names_the_agent_who_sets_it),
        cmocka_unit_test(first_action_shows_its_poisson_draw),
        cmocka_unit_test(urn_is_drawn_in_proportion),
        cmocka_unit_test(matrix_is_the_papers),
        cmocka_unit_test(matrix_zooms_to_single_cells),
        cmocka_unit_test(large_runs_are_inspected_and_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
