/* What holds for every view: the tabs, the use of the room, the clock, the welcome, the projector.
 */
#include "support/ui.h"

static void show(Ui *ui, const Screen *screen) {
    explorer_show(&ui->loop.explorer, screen);
    ui_press(ui, "? Esc");
}

static void tab_goes_round_the_named_views(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--action", "3");
    for (Tab tab = TAB_RUN; tab < TAB_COUNT; tab++) {
        ui_type(ui, (char[]){(char)('0' + tab), 0});
        for (int i = 0; tab_view(tab, i); i++) {
            assert_showsf(ui, "[%d %s]", tab, tab_names[tab]);
            assert_showsf(ui, "[%s]", tab_view(tab, i)->title);
            assert_shows(ui, "tiny (synthetic)");
            for (int other = 0; tab_view(tab, other); other++)
                assert_shows(ui, tab_view(tab, other)->title);
            ui_press(ui, "Tab");
        }
        assert_ptr_equal(ui->loop.explorer.screen, tab_view(tab, 0));
    }
    ui_press(ui, "8");
    assert_shows(ui, "[check]");
    ui_close(ui);
}

static void q_closes_a_page_and_elsewhere_quits(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--screen", "features");
    ui_press(ui, "Enter Enter");
    assert_shows(ui, "[3 Network]");
    assert_shows(ui, "features > [agent]");
    ui_press(ui, "q q");
    assert_shows(ui, "[features]");
    ui_press(ui, "Enter J");
    assert_shows(ui, "[2 Inspect]");
    ui_press(ui, "q");
    assert_true(ui->loop.explorer.quit);
    ui_close(ui);
}

/* The largest blank rectangle, as a share of the screen. */
static double share_blank(const Ui *ui) {
    int width = ui->grid.width, most = 0, *heights = NEW(int, width);
    for (int y = 0; y < ui->grid.height; y++) {
        for (int x = 0; x < width; x++) {
            heights[x] = ui_cell(ui, x, y)->glyph.text[0] == ' ' ? heights[x] + 1 : 0;
            for (int left = x, height = heights[x]; left >= 0 && height; left--) {
                height = MIN(height, heights[left]);
                most = MAX(most, height * (x - left + 1));
            }
        }
    }
    free(heights);
    return (double)most / (width * ui->grid.height);
}

/* Six words in a row, the first a capitalised one, stand for a sentence. */
static void assert_no_sentence_twice(const Ui *ui) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *text = ui_text(ui);
    for (const char *start = text; *start; start++) {
        size_t length = 0;
        int words = 0;
        for (size_t word;
             words < 6 && (word = strspn(start + length, letters)) && start[length + word] == ' ';
             words++)
            length += word + 1;
        if (words < 6 || *start > 'Z')
            continue;
        char *sentence = xstrndup(start, length);
        REQUIRE(!strstr(start + length, sentence), "%s'%s' shows twice", text, sentence);
        free(sentence);
    }
}

static void walk(bool ascii) {
    static const int sizes[][2] = {{80, 24}, {120, 36}, {200, 50}};
    Ui *ui = ui_open("class", "--action", "30", "--screen", "compare:schemes=flat;pub",
                     ascii ? "--ascii" : NULL);
    for (int i = 0; i < screen_count; i++) {
        show(ui, screens[i]);
        for (size_t size = 0; size < COUNT(sizes); size++) {
            ui_resize(ui, sizes[size][0], sizes[size][1]);
            if (getenv("ACTFEAT_SHOW_PAGES"))
                printf("%s%.2f\n", ui_text(ui), share_blank(ui));
            REQUIRE(share_blank(ui) < 0.4, "%shas a blank part of: %.2f", ui_text(ui),
                    share_blank(ui));
            assert_no_sentence_twice(ui);
            assert_shows(ui, "(synthetic)");
            assert_shows(ui, "7 Data");
            for (const char *c = ui_text(ui); ascii && *c; c++)
                assert_false(*c & 0x80);
        }
    }
    ui_close(ui);
}

static void every_view_uses_its_room(void **state) {
    (void)state;
    walk(false);
    walk(true);
}

/* In tiny, a is shown by all three actions, and the first two bring six features. */
static void views_stop_at_the_clock(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--action", "2", "--screen", "features");
    assert_shows(ui, "The 6 features");
    assert_shows(ui, ">a 2 1 2");
    ui_press(ui, "z");
    assert_shows(ui, ">a 3 1 3");
    ui_press(ui, "3");
    assert_shows(ui, "data 2 x 6");
    ui_press(ui, "z");
    assert_shows(ui, "data 3 x 9");
    ui_press(ui, "1 y Right Tab");
    assert_shows(ui, "action 2");
    assert_lacks(ui, "action 3");
    ui_close(ui);
}

static void a_pin_stands_beside_the_matrix(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "40", "--screen", "matrix");
    ui_press(ui, "p 1 y 3");
    double edges = number_at(actfeat_json("simulate", "class"), "edges.mean");
    assert_showsf(ui, "%.0f ones", edges);
    assert_shows(ui, "pin 1: seed 1");
    ui_resize(ui, 120, 36);
    assert_shows(ui, "pin 1: seed 1");
    assert_shows(ui, "data 40 x 51");
    ui_close(ui);
}

static void the_welcome_grows_and_leads_in(void **state) {
    (void)state;
    static const char *const ways[][2] = {{"Watch it", "[growth]"},
                                          {"Take a lesson", "Actions and features"},
                                          {"Ask a question", "How unequal is popularity?"},
                                          {"Open my data", "Import: choose a file"}};
    Ui *ui = ui_open(NULL);
    assert_screen(ui, "welcome");
    ui_pass(ui, 1.5);
    assert_shows(ui, "Action 5 reuses rice, salt, mint, and brings soy, kale.");
    ui_press(ui, "Enter");
    assert_shows(ui, "t = 20 of 40");
    for (size_t i = 0; i < COUNT(ways); i++) {
        ui_press(ui, "Esc H");
        ui_click_on(ui, ways[i][0]);
        assert_shows(ui, ways[i][1]);
        assert_int_equal(ui->loop.explorer.session.playing, i == 0);
    }
    ui_close(ui);
}

static void the_projector_shows_one_plot(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "40", "--projector");
    ui_press(ui, "d Up Up Right");
    assert_shows(ui, "[delta 0.01]");
    assert_gone(ui, "Features so far");
    assert_screen(ui, "projector");
    for (int i = 0; i < screen_count; i++)
        if (screens[i] != &compare_screen) /* it takes long */
            show(ui, screens[i]);
    ui_press(ui, "1 P");
    assert_shows(ui, "old per action");
    ui_close(ui);
}

static void a_search_of_the_help_says_that_nothing_matches(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny");
    ui_press(ui, "? / z z z");
    assert_shows(ui, "Nothing here has that in it");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tab_goes_round_the_named_views),
        cmocka_unit_test(q_closes_a_page_and_elsewhere_quits),
        cmocka_unit_test(every_view_uses_its_room),
        cmocka_unit_test(views_stop_at_the_clock),
        cmocka_unit_test(a_pin_stands_beside_the_matrix),
        cmocka_unit_test(the_welcome_grows_and_leads_in),
        cmocka_unit_test(the_projector_shows_one_plot),
        cmocka_unit_test(a_search_of_the_help_says_that_nothing_matches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
