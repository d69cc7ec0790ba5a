/* The Inspect screen. */
#include "figures/feature_name.h"
#include "render/format.h"
#include "support/ui.h"

#define MODEL "--alpha", "2", "--delta", "0.1", "-w", "pub", "--seed", "3"

/* Every old feature's row must be that of `inspect`. */
static void assert_rows(Ui *ui, const char *action, json_t *inspection) {
    assert_showsf(ui, "Action %s, model", action);
    assert_showsf(ui, "drew %zu", json_array_size(json_at(inspection, "new")));
    json_t *old = json_at(inspection, "old");
    assert_true(json_array_size(old) >= 5);
    for (size_t k = 0; k < json_array_size(old); k++) {
        json_t *cell = json_array_get(old, k);
        Text name = {0};
        feature_add_label(&name, NULL, (int)k);
        assert_showsf(ui, "%s %.0f ", text_string(&name), number_at(cell, "degree"));
        text_free(&name);
        double u = number_at(cell, "u");
        NumberText die = u < 0.001 ? format_digits(u, 2) : format_fixed(u, u < 0.01 ? 4 : 3);
        assert_showsf(ui, "%.3f %.3f %s %s", number_at(cell, "attachment"), number_at(cell, "p"),
                      die.text, json_is_true(json_at(cell, "shown")) ? "shown" : "");
    }
}

static void seed_gives_the_draws_of_inspect(void **state) {
    (void)state;
    UiLaunch launch = {.width = 160,
                       .height = 50,
                       .arguments = WORDS(MODEL, "--action", "12", "--screen", "inspect")};
    Ui *ui = ui_launch(&launch);
    assert_rows(ui, "12", actfeat_json("inspect", MODEL, "--action", "12"));
    ui_press(ui, "g 1 5 0 0 Enter");
    assert_shows(ui, "Action 1500, model");
    ui_press(ui, "g 1 3 Enter b b");
    assert_rows(ui, "11", actfeat_json("inspect", MODEL, "--action", "11"));
    ui_close(ui);
}

static void seed_gives_one_run_on_a_dataset(void **state) {
    (void)state;
    UiLaunch launch = {.width = 160,
                       .height = 50,
                       .arguments = WORDS("class", MODEL, "--action", "40", "--threads", "3")};
    Ui *ui = ui_launch(&launch);
    assert_shows(ui, "t = 40 of 40");
    ui_press(ui, "B B b b 2");
    assert_rows(ui, "18", actfeat_json("inspect", "class", MODEL, "--action", "18"));
    json_t *simulated = actfeat_json("simulate", "class", MODEL, "--steps", "18", "--threads", "1");
    ui_press(ui, "1");
    assert_showsf(ui, " %.0f %.1f", number_at(simulated, "edges.mean"),
                  number_at(simulated, "expected.edges"));
    ui_close(ui);
}

/* At t = 3, a has been shown twice: P = 0.2/2 + 0.8 * 2/3; and b once, and is not shown. */
static Ui *inspect_tiny(void) {
    Ui *ui =
        ui_open("tiny", "-w", "flat", "--delta", "0.2", "--action", "3", "--screen", "inspect");
    assert_shows(ui, "Action 3, model");
    ui_press(ui, "r");
    assert_shows(ui, "it has 3: g, h, i");
    return ui;
}

static void real_action_has_its_surprise_in_bits(void **state) {
    (void)state;
    Ui *ui = inspect_tiny();
    assert_shows(ui, ">a 2 2 0.667 0.633 0.66 shown");
    assert_shows(ui, "b 1 1 0.333 0.367 0.66");
    assert_shows(ui, "P = delta/2 + (1-delta) * 2 / 3 = 0.633");
    ui_press(ui, "o");
    assert_shows(ui, ">d 1 1 0.333 0.367 1.45 shown");
    ui_press(ui, "&");
    assert_shows(ui, "Listing shown (4) by surprise");
    ui_press(ui, "&");
    assert_shows(ui, "Listing near misses (2)");
    ui_press(ui, "&");
    assert_shows(ui, "No feature is listed");
    ui_press(ui, "Esc / F Enter");
    assert_shows(ui, "Listing all (1) by surprise with 'F'");
    assert_shows(ui, "Where the weight of f comes from");
    ui_close(ui);
}

static void enter_goes_to_a_past_action(void **state) {
    (void)state;
    Ui *ui = inspect_tiny();
    ui_press(ui, "j Enter");
    assert_shows(ui, ">action 2 W = 1");
    ui_press(ui, "Enter");
    assert_shows(ui, "it has 2: e, f");
    assert_shows(ui, ">c 1 1 0.500");
    ui_press(ui, "Backspace d");
    assert_shows(ui, "it has 3");
    assert_shows(ui, "degree of c");
    assert_shows(ui, "P of c");
    ui_close(ui);
}

static void weight_names_the_agent_who_sets_it(void **state) {
    (void)state;
    const char *path = scratch_file("teams.csv", "date,agents,features\n2001,ann,x\n2002,ann,y\n"
                                                 "2003,bo;ann,y;z\n2004,cy,z\n");
    Ui *ui = ui_open(path, "-w", "pub", "--action", "4", "--screen", "inspect");
    assert_shows(ui, "Action 4, model");
    ui_press(ui, "/ z Enter");
    assert_shows(ui, "Action 4, data");
    assert_shows(ui, "action 3 W = exp(-1/4) = 0.779 ann has 3 actions");
    ui_close(ui);
}

/* e^-3 3^n / n! */
static void first_action_shows_its_poisson_draw(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--alpha", "3", "--screen", "inspect:real");
    assert_shows(ui, "New: 3 expected (lambda = alpha / t^(1-beta)), it has 4");
    assert_shows(ui, "0 0.050");
    assert_shows(ui, "2 0.224");
    assert_shows(ui, "<- this action");
    int x, four, marked;
    assert_true(ui_find(ui, "4 0.168", &x, &four));
    assert_true(ui_find(ui, "<- this action", &x, &marked));
    assert_int_equal(marked, four);
    ui_close(ui);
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
    Ui *ui = ui_open(path, "-w", "urn:column=merit", "--action", "3", "--screen", "inspect");
    assert_shows(ui, "Action 3, model");
    ui_press(ui, "r");
    assert_shows(ui, "The urn of x");
    assert_shows(ui, "share of red 0.75");
    const char *screen = ui_text(ui);
    int black = count_of(screen, "○") - 1; /* less the legend's */
    assert_true(black > 0);
    assert_int_equal(count_of(screen, "●") - 1, 3 * black);
    ui_close(ui);
}

static void a_feature_is_followed_to_its_birth(void **state) {
    (void)state;
    Ui *ui = inspect_tiny();
    ui_press(ui, "/ f Enter Enter Enter");
    assert_shows(ui, "Action 2, data");
    assert_shows(ui, ">f new: born in this action");
    assert_shows(ui, "f is born here");
    ui_press(ui, "b");
    assert_shows(ui, "f is not born until action 2. Enter goes there");
    ui_press(ui, "Enter Enter");
    assert_shows(ui, "f a feature of tiny");
    ui_press(ui, "Esc Esc / a Enter Enter Enter");
    assert_shows(ui, "a is born here");
    assert_lacks(ui, "No feature is listed");
    ui_close(ui);
}

static void a_long_team_is_counted_and_listed(void **state) {
    (void)state;
    Text csv = {0};
    text_add(&csv, "date,agents,features\n2001,ann,x\n2002,ann");
    for (int i = 1; i < 40; i++)
        text_printf(&csv, ";author%d", i);
    text_add(&csv, ",x;y\n");
    scratch_file("long.csv", text_string(&csv));
    text_free(&csv);
    Ui *ui = ui_open("long.csv", "--action", "2", "--screen", "inspect:real");
    assert_shows(ui, "author11 and 28 more");
    ui_press(ui, "t End Enter");
    assert_shows(ui, "author39 an agent in");
    ui_close(ui);
}

static int bar_length(const Ui *ui, int y) {
    int length = 0;
    for (int x = 0; x < 78; x++)
        length += strcmp(ui_cell(ui, x, y)->glyph.text, "█") == 0;
    return length;
}

/* The bars are 19 long, and P = 0.754 reaches its square root, 0.87, of the way. */
static void the_bars_keep_one_scale(void **state) {
    (void)state;
    Ui *ui = ui_open("--alpha", "5", "--action", "900", "--screen", "inspect");
    int x, y, tick_x, tick_y;
    assert_true(ui_find(ui, "0.754 0.754", &x, &y));
    assert_int_equal(bar_length(ui, y), 16);
    assert_true(ui_find(ui, "0.1 ", &tick_x, &tick_y));
    ui_press(ui, "End");
    assert_true(ui_find(ui, "0.1 ", &x, &y) && x == tick_x && y == tick_y);
    ui_close(ui);
}

static void a_flip_forces_the_selected_cell(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub", "--action", "30", "--screen", "inspect");
    assert_shows(ui, "u = 0.775 >= P, so it is not shown");
    ui_press(ui, "x");
    assert_shows(ui, "0.775 flip 1");
    assert_shows(ui, "u = 0.775 >= P, but it is shown, by your flip");
    ui_press(ui, "n");
    assert_shows(ui, ">#5 odd toad 19");
    ui_press(ui, "b x");
    assert_shows(ui, "so it is not shown");
    ui_press(ui, "/ y a k Enter i");
    assert_shows(ui, "#2 shy yak a feature of this run");
    ui_close(ui);
}

/* At action 3 wren has used a and c once, of degree 2, and e and f, of degree 1: Z = 30 + 2. */
static void a_learned_draw_is_the_product_of_its_factors(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "-w", "learned:terms=own+pubs:picks=2:own=1,5:pubs=1,1.5", "--delta",
                     "0", "--action", "3", "--screen", "inspect:real");
    assert_shows(ui, "w = 2 uses * 5 (own 1) = 10");
    assert_shows(ui, "mu = 2 picks * 1.5 (pubs 1-3) = 3");
    assert_showsf(ui, "1 - exp(-3 * 10 / 32) = %.3f", 1 - exp(-30 / 32.0));
    assert_screen(ui, "learned");
    ui_close(ui);
}

static void whole_screen(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub", "--action", "30", "--screen", "inspect");
    assert_screens(ui, "inspect");
    ui_press(ui, "r d");
    assert_screen(ui, "history");
    ui_close(ui);
}

/* Over QUICK_EDGES, so it takes a background job. */
static void a_large_run_is_inspected(void **state) {
    (void)state;
    Ui *ui = ui_open("--delta", "1", "--steps", "1500", "--action", "1500");
    ui_press(ui, "2 b b");
    assert_shows(ui, "Action 1498, model");
    assert_shows(ui, "= 0.5");
    ui_close(ui);
}

static void a_long_path_keeps_its_end(void **state) {
    (void)state;
    scratch_file("paths.csv", "date,agents,features\n"
                              "2001,ann,source/widgets/buttons/round/draw.c\n"
                              "2002,ann,source/widgets/buttons/round/press.c\n"
                              "2003,bob,source/widgets/buttons/round/draw.c;notes.txt\n");
    Ui *ui = ui_open("paths.csv", "--action", "3", "--screen", "inspect:real");
    assert_shows(ui, "Read as CSV");
    ui_press(ui, "Down");
    assert_screen(ui, "paths");
    ui_close(ui);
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
        cmocka_unit_test(a_feature_is_followed_to_its_birth),
        cmocka_unit_test(a_long_team_is_counted_and_listed),
        cmocka_unit_test(the_bars_keep_one_scale),
        cmocka_unit_test(a_flip_forces_the_selected_cell),
        cmocka_unit_test(a_learned_draw_is_the_product_of_its_factors),
        cmocka_unit_test(whole_screen),
        cmocka_unit_test(a_large_run_is_inspected),
        cmocka_unit_test(a_long_path_keeps_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
