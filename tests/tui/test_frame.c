/* What surrounds every screen: its size, the tabs and the mouse. */
#include "support/ui.h"
#include "support/words.h"

static void resizes_anywhere_down_to_one_cell(void **state) {
    (void)state;
    static const char *const places[][2] = {
        {"1", "t = 30 of 40"},         {"g 1 2", "12_"},     {"Esc w", "In the paper"},
        {"Esc 2", "Where the weight"}, {"?", "draws: keys"}, {"Esc 3", "Action 30, feature 1"}};
    Ui *ui = ui_open("class", "--action", "30");
    for (size_t i = 0; i < COUNT(places); i++) {
        ui_press(ui, places[i][0]);
        assert_shows(ui, places[i][1]);
        ui_resize(ui, 50, 10);
        assert_shows(ui, "Too small: actfeat needs 60 x 16, and has 50 x 10");
        ui_resize(ui, 1, 1);
        ui_resize(ui, 60, 16);
        assert_shows(ui, places[i][1]);
        ui_resize(ui, 200, 50);
        assert_shows(ui, places[i][1]);
        ui_resize(ui, 80, 24);
    }
    ui_close(ui);
}

static void a_click_picks_a_tab_or_a_row(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "30");
    ui_click_on(ui, "Inspect");
    assert_true(ui_style(ui, "[2 Inspect]") & STYLE_SELECTED);
    assert_false(ui_style(ui, "Network") & STYLE_SELECTED);
    ui_press(ui, "3");
    ui_click_on(ui, "agents");
    assert_shows(ui, "[agents]");
    ui_press(ui, "2 o o o");
    ui_wheel(ui, 5, 8, true);
    assert_shows(ui, ">#4");
    ui_click_on(ui, "#2");
    assert_shows(ui, ">#2");
    ui_close(ui);
}

static void opening_shows_progress_and_can_be_cancelled(void **state) {
    (void)state;
    Ui *ui = ui_launch(&(UiLaunch){.arguments = WORDS("tiny"), .held = true});
    assert_shows(ui, "opening... Esc cancels");
    ui_press(ui, "Esc");
    ui_step(ui);
    assert_shows(ui, "class (synthetic)");
    assert_shows(ui, "fitting... Esc cancels");
    assert_shows(ui, "Features so far"); /* the dataset is drawn meanwhile */
    ui_release(ui);
    assert_shows(ui, "t = 20 of 40");
    ui_close(ui);
}

static void a_source_opens_half_way_unless_told(void **state) {
    (void)state;
    static const char *const cases[][5] = {
        {"t = 20 of 40", "class"},
        {"t = 5 of 10", "class", "--steps", "10"},
        {"t = 1 of 40", "class", "--action", "1"},
        {"all, t = 20 of 40", "class", "--screen", "features"},
        {"t = 40 of 40", "class", "--screen", "forecast"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Ui *ui = ui_launch(&(UiLaunch){.arguments = cases[i] + 1, .half_way = true, .width = 100});
        assert_shows(ui, cases[i][0]);
        ui_close(ui);
    }
}

static void a_view_without_its_data_offers_only_an_example(void **state) {
    (void)state;
    int views = 0;
    for (int i = 0; i < screen_count; i++) {
        if (!screens[i]->needs_data)
            continue;
        views++;
        Ui *ui = ui_launch(
            &(UiLaunch){.arguments = WORDS("--alpha", "3", "--screen", screens[i]->name)});
        assert_shows(ui, "Enter open an example");
        ui_press(ui, "Right");
        assert_shows(ui, "Right does nothing here");
        ui_press(ui, "Enter");
        assert_shows(ui, "class (synthetic)");
        assert_gone(ui, "Press Enter for a synthetic example");
        ui_close(ui);
    }
    assert_int_equal(views, 7);
}

static void under_the_projector_d_turns_to_the_other_plot(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"run", "Features so far", "Edges so far"},
        {"race", "Uses of the top features", "of reruns won"},
        {"feature", "expected", "of those born then"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Ui *ui = ui_open("class", "--projector", "--action", "9", "--screen", cases[i][0]);
        assert_shows(ui, cases[i][1]);
        ui_press(ui, "d");
        assert_shows(ui, cases[i][2]);
        assert_gone(ui, cases[i][1]);
        ui_press(ui, "3 Tab");
        assert_lacks(ui, "d other plot"); /* degrees has only one */
        ui_close(ui);
    }
}

static void the_projector_shows_the_selected_setting_whole(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--projector", "-w", "mixture");
    ui_press(ui, "Up Up Up");
    assert_shows(ui, "[beta 0.6616]");
    ui_close(ui);
}

static void a_value_that_could_not_be_fitted_takes_no_step(void **state) {
    (void)state;
    scratch_file("two.csv", "agents,features\nx,a\ny,a;b\n");
    Ui *ui = ui_open("two.csv", "-w", "followers");
    ui_press(ui, "Up Up Up Up Right");
    assert_shows(ui, "It is not fitted yet");
    ui_close(ui);
}

static void a_question_moves_a_clock_that_the_user_has_not(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"Enter A", "Would the same feature win", "t = 5 of 40"},
        {"Enter A", "How unequal is popularity?", "t = 40 of 40"},
        {"Enter n A", "How unequal is popularity?", "t = 21 of 40"},
        {"Enter A", "Where do reused features come from?", "partners (circle)"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Ui *ui = ui_launch(&(UiLaunch){.height = 30});
        ui_press(ui, cases[i][0]);
        ui_click_on(ui, cases[i][1]);
        if (ui->loop.explorer.overlays.count)
            ui_press(ui, "Enter");
        assert_shows(ui, cases[i][2]);
        ui_close(ui);
    }
}

static void phrases_match_by_whole_words(void **state) {
    (void)state;
    static const char *const others[] = {"t = 1000",  "t = 100.5", "t = 100,000",
                                         "L_t = 100", "at = 100",  "t = 10"};
    for (size_t i = 0; i < COUNT(others); i++)
        assert_null(find_words(others[i], "t = 100"));
    assert_null(find_words("beta -5 0.5", "5"));
    assert_string_equal(find_words("t = 1000, t  = 100.", "t = 100"), "t  = 100.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resizes_anywhere_down_to_one_cell),
        cmocka_unit_test(a_click_picks_a_tab_or_a_row),
        cmocka_unit_test(opening_shows_progress_and_can_be_cancelled),
        cmocka_unit_test(a_source_opens_half_way_unless_told),
        cmocka_unit_test(a_view_without_its_data_offers_only_an_example),
        cmocka_unit_test(under_the_projector_d_turns_to_the_other_plot),
        cmocka_unit_test(the_projector_shows_the_selected_setting_whole),
        cmocka_unit_test(a_value_that_could_not_be_fitted_takes_no_step),
        cmocka_unit_test(a_question_moves_a_clock_that_the_user_has_not),
        cmocka_unit_test(phrases_match_by_whole_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
