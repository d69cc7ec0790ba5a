/* What a terminal is sent and what it sends: glyphs, colours, keys and the mouse. */
#include "support/terminal.h"

static Terminal *in_environment(const char *const *environment) {
    Launch launch = {.arguments = WORDS("class", "--action", "30"), .environment = environment};
    Terminal *terminal = terminal_launch(&launch, 80, 24);
    wait_for(terminal, "t = 30 of 40");
    wait_for(terminal, "q quit");
    return terminal;
}

static bool wrote_only_ascii(const Terminal *terminal) {
    for (size_t i = 0; i < terminal->output.count; i++)
        if (terminal->output.items[i] & 0x80)
            return false;
    return true;
}

static bool shows_braille(Terminal *terminal) {
    return strstr(terminal_text(terminal), "\xE2\xA0") ||
           strstr(terminal_text(terminal), "\xE2\xA3");
}

static void locale_picks_the_glyphs(void **state) {
    (void)state;
    Terminal *terminal = in_environment(WORDS("LC_ALL", "LANG=C", "LC_CTYPE=C.UTF-8"));
    wait_until(terminal, shows_braille(terminal));
    terminal_quit(terminal);

    const char *path = scratch_file("accents.csv", "date,agents,features\n2001,Zoë,café;漢字\n");
    const Launch launches[] = {{.arguments = WORDS(path), .environment = WORDS("LC_ALL=C")},
                               {.arguments = WORDS(path, "--ascii")}};
    for (size_t i = 0; i < COUNT(launches); i++) {
        terminal = terminal_launch(&launches[i], 80, 24);
        wait_for(terminal, "2 new: cafe, ?");
        terminal_press(terminal, "2 3 w Esc ? Esc g é");
        wait_for(terminal, "e_");
        assert_true(wrote_only_ascii(terminal));
        terminal_quit(terminal);
    }
}

static void german_locale_keeps_decimal_points(void **state) {
    (void)state;
    if (!make_german_locale())
        skip();
    Terminal *terminal = terminal_launch(
        &(Launch){.program = "sh", .arguments = WORDS("-c", IN_GERMAN "exec actfeat class")}, 80,
        24);
    wait_for_format(terminal, "beta %.4g", number_at(actfeat_json("fit", "class"), "beta"));
    terminal_press(terminal, "j j Enter 0 . 2 5 Enter c");
    wait_for(terminal, "--beta 0.25 ");
    terminal_press(terminal, "Esc");
    wait_until(terminal, shows_braille(terminal));
    terminal_quit(terminal);
}

static void selection_and_series_show_without_colour(void **state) {
    (void)state;
    Terminal *terminal = in_environment(WORDS("NO_COLOR=1"));
    terminal_press(terminal, "j");
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, ">alpha", &x, &y));
    assert_true(terminal_cell(terminal, x + 1, y).attrs.reverse);
    assert_false(terminal_cell(terminal, x + 1, y + 1).attrs.reverse);
    assert_true(terminal_find(terminal, "[1 Run]", &x, &y));
    for (int i = 0; i < 80 * 24; i++) {
        VTermScreenCell cell = terminal_cell(terminal, i % 80, i / 80);
        assert_true(VTERM_COLOR_IS_DEFAULT_FG(&cell.fg) && VTERM_COLOR_IS_DEFAULT_BG(&cell.bg));
    }
    assert_true(terminal_find(terminal, "o data", &x, &y));
    assert_true(terminal_find(terminal, "* model", &x, &y));
    terminal_quit(terminal);
}

static double linear(int level) {
    return level <= 10 ? level / 255.0 / 12.92 : pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

/* Of one of xterm's 240 fixed colours. */
static double luminance(int index) {
    static const int levels[] = {0, 95, 135, 175, 215, 255};
    if (index >= 232)
        return linear(8 + 10 * (index - 232));
    index -= 16;
    return 0.2126 * linear(levels[index / 36]) + 0.7152 * linear(levels[index / 6 % 6]) +
           0.0722 * linear(levels[index % 6]);
}

static int check_colours(Terminal *terminal) {
    int coloured = 0;
    for (int i = 0; i < 80 * 24; i++) {
        VTermScreenCell cell = terminal_cell(terminal, i % 80, i / 80);
        assert_true(VTERM_COLOR_IS_DEFAULT_BG(&cell.bg));
        if (VTERM_COLOR_IS_DEFAULT_FG(&cell.fg))
            continue;
        int index = cell.fg.indexed.idx;
        coloured++;
        if (index < 16) { /* not black, yellow, blue or white */
            assert_non_null(strchr("1256", '0' + index % 8));
        } else { /* a contrast of 3 to 1 with both black and white */
            assert_true((luminance(index) + 0.05) / 0.05 >= 3);
            assert_true(1.05 / (luminance(index) + 0.05) >= 3);
        }
    }
    return coloured;
}

static void colours_suit_light_and_dark(void **state) {
    (void)state;
    static const char *const types[] = {"TERM=xterm-256color", "TERM=xterm"};
    static const char *const views[][2] = {{"p y", "pin 1: seed 1"},
                                           {"% a", "5-95%"},
                                           {"2", "Where the"},
                                           {"3", "the whole"},
                                           {"g x Enter", "whole number"}};
    for (size_t i = 0; i < COUNT(types); i++) {
        Terminal *terminal = in_environment(WORDS(types[i]));
        for (size_t j = 0; j < COUNT(views); j++) {
            terminal_press(terminal, views[j][0]);
            wait_for(terminal, views[j][1]);
            terminal_sync(terminal);
            assert_true(check_colours(terminal) > 50);
        }
        terminal_quit(terminal);
    }
}

/* A wait of ESCDELAY would outlast the test's deadline. */
static void escape_answers_at_once(void **state) {
    (void)state;
    Terminal *terminal = in_environment(WORDS("ESCDELAY=1000000"));
    terminal_press(terminal, "g");
    wait_for(terminal, "Go to action");
    terminal_press(terminal, "Esc");
    wait_gone(terminal, "Go to action");
    terminal_type(terminal, "\033[99;9q\033[B\033OB\033[4~");
    wait_for(terminal, ">beta");
    wait_for(terminal, "t = 40 of 40");
    terminal_quit(terminal);
}

/* Any key that came of one would be typed into the box, or close it. */
static void unknown_sequences_are_no_keys(void **state) {
    (void)state;
    static const char *const sequences[] = {"\033[M#!!",    /* a button is let go */
                                            "\033[M\"qq",   /* the right button */
                                            "\033[MC\177q", /* a move, in column 95 */
                                            "\033[32;5;5M",
                                            "\033[[B",
                                            "\033[2$",
                                            "\033[I",
                                            "\033[?2026;2$y",
                                            "\033[?64;1;2;6;9;15;16;17;18;21;22;28;29;30;31;32c",
                                            "\033]11;rgb:0000/0000/0000\a",
                                            "\033P>|xterm\033\\"};
    Terminal *terminal = in_environment(NULL);
    terminal_press(terminal, "g");
    for (size_t i = 0; i < COUNT(sequences); i++) {
        terminal_press(terminal, "Ctrl-U 1");
        terminal_type(terminal, sequences[i]);
        terminal_press(terminal, "7");
        terminal_sync(terminal);
        wait_for(terminal, "│ 17_ │");
    }
    terminal_type(terminal, "\033OM"); /* the keypad's Enter */
    wait_for(terminal, "t = 17 of 40");
    terminal_quit(terminal);
}

static void an_old_style_mouse_report_is_a_click(void **state) {
    (void)state;
    static const char *const types[] = {"TERM=xterm-256color", "TERM=screen"};
    for (size_t i = 0; i < COUNT(types); i++) {
        Terminal *terminal = in_environment(WORDS(types[i]));
        int x, y;
        wait_until(terminal, terminal_find(terminal, "delta", &x, &y));
        char *click = format_string("\033[M %c%c\033[M#%c%c", '!' + x, '!' + y, '!' + x, '!' + y);
        terminal_type(terminal, click);
        free(click);
        wait_for(terminal, ">delta");
        terminal_press(terminal, "n");
        wait_for(terminal, "t = 31 of 40");
        terminal_quit(terminal);
    }
}

static void wide_names_keep_columns_and_escapes_stay_text(void **state) {
    (void)state;
    const char *path = scratch_file(
        "odd.csv",
        "date,agents,features,title\n"
        "2001,李明,plain;漢字かな;🙂🎉;e\xCC\x81tude;👩‍🔬;x\033[2Jy\a;\xC2\x9B"
        "31m,a\n2002,\033]0\\;owned\a,other,\033[?1049l\n");
    Terminal *terminal = terminal_launch(
        &(Launch){.arguments = WORDS(path, "--action", "2", "--delta", "0")}, 100, 40);
    wait_for(terminal, "]0;owned");
    terminal_press(terminal, "2 r");
    wait_for(terminal, "漢字かな");
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, "0.500 0.500", &x, &y));
    for (int row = 0; row < 7; row++) {
        assert_int_equal(terminal_cell(terminal, x + 1, y + row).chars[0], '.');
        assert_int_equal(terminal_cell(terminal, x + 2, y + row).chars[0], '5');
    }
    terminal_press(terminal, "/ 字 Enter");
    wait_for(terminal, "(1) by P with '字'");
    assert_true(terminal->alternate);
    static const char *const smuggled[] = {"\033]0;", "\033[2Jy", "\a", "\xC2\x9B"};
    for (size_t i = 0; i < COUNT(smuggled); i++)
        assert_null(strstr(text_string(&terminal->output), smuggled[i]));
    terminal_quit(terminal);
}

/* Without libgpm, which ncurses loads for the Linux console and which leaks. */
static void works_on_each_kind_of_terminal(void **state) {
    (void)state;
    static const char *const types[] = {"TERM=vt100", "TERM=linux", "TERM=screen",
                                        "TERM=xterm-256color"};
    for (size_t i = 0; i < COUNT(types); i++) {
        Terminal *terminal = in_environment(WORDS(types[i], "NCURSES_GPM_TERMS="));
        terminal_press(terminal, "Down Home");
        wait_for(terminal, ">alpha");
        wait_for(terminal, "t = 1 of 40");
        terminal_press(terminal, "PgDn 2");
        wait_for(terminal, "Action 11, model");
        terminal_quit(terminal);
    }
}

static void mouse_picks_tabs_and_rows_and_scrolls(void **state) {
    (void)state;
    Terminal *terminal = in_environment(NULL);
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, "delta", &x, &y));
    terminal_click(terminal, x, y);
    wait_for(terminal, ">delta");
    terminal_sync(terminal);
    assert_true(terminal_find(terminal, "Inspect", &x, &y));
    terminal_click(terminal, x, y);
    wait_for(terminal, "[2 Inspect]");
    terminal_press(terminal, "o o o");
    wait_for(terminal, ">#1 ");
    terminal_wheel(terminal, 5, 8, true);
    wait_for(terminal, ">#4 ");
    terminal_sync(terminal);
    assert_true(terminal_find(terminal, "#2 ", &x, &y));
    terminal_click(terminal, x, y);
    wait_for(terminal, ">#2 ");
    terminal_quit(terminal);
}

/* No input follows the release, and the run plays on all the same. */
static void letting_go_of_a_button_stops_nothing(void **state) {
    (void)state;
    static const char *const releases[] = {"\033[<0;5;5m", "\033[<2;5;5M", "\033[M#%%"};
    for (size_t i = 0; i < COUNT(releases); i++) {
        Terminal *terminal = in_environment(NULL);
        wait_for(terminal, "t = 30 of");
        char *keys = format_string("]]]]] %s", releases[i]);
        terminal_type(terminal, keys);
        wait_for(terminal, "t = 40 of");
        free(keys);
        terminal_quit(terminal);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(locale_picks_the_glyphs),
        cmocka_unit_test(german_locale_keeps_decimal_points),
        cmocka_unit_test(selection_and_series_show_without_colour),
        cmocka_unit_test(colours_suit_light_and_dark),
        cmocka_unit_test(escape_answers_at_once),
        cmocka_unit_test(unknown_sequences_are_no_keys),
        cmocka_unit_test(an_old_style_mouse_report_is_a_click),
        cmocka_unit_test(wide_names_keep_columns_and_escapes_stay_text),
        cmocka_unit_test(works_on_each_kind_of_terminal),
        cmocka_unit_test(mouse_picks_tabs_and_rows_and_scrolls),
        cmocka_unit_test(letting_go_of_a_button_stops_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
