/* How the explorer treats the terminal. */
#include "support/terminal.h"

#include <signal.h>
#include <unistd.h>

#define TABLE "date,agents,features\n2001,x,a;b\n2002,y,a;c\n2003,x,a;d\n"

static Terminal *in_environment(const char *const *environment) {
    Launch launch = {.arguments = WORDS("class", "--action", "30"), .environment = environment};
    Terminal *terminal = terminal_launch(&launch, 80, 24);
    wait_for(terminal, "t = 30 / 40");
    wait_for(terminal, "q quit");
    return terminal;
}

static Terminal *in_shell(const char *options, const char *line) {
    return terminal_launch(&(Launch){.program = "sh", .arguments = WORDS(options, line)}, 80, 24);
}

static void assert_turned_away(const Launch *launch, int status, const char *cause) {
    Terminal *terminal = terminal_launch(launch, 80, 24);
    Outcome outcome = terminal_end(terminal);
    outcome.out += strspn(outcome.out, "\n");
    assert_refused(outcome, status, cause);
    assert_true(terminal_restored(terminal));
    terminal_free(terminal);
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

static void resizes_anywhere_down_to_one_cell(void **state) {
    (void)state;
    static const char *const places[][2] = {
        {"1", "t = 30 / 40"},          {"g 1 2", "12_"},       {"Esc w", "In the paper"},
        {"Esc 2", "Where the weight"}, {"?", "Inspect: keys"}, {"Esc 3", "Action 30, feature 1"}};
    Terminal *terminal = in_environment(NULL);
    for (size_t i = 0; i < COUNT(places); i++) {
        terminal_press(terminal, places[i][0]);
        wait_for(terminal, places[i][1]);
        terminal_resize(terminal, 50, 10);
        wait_for(terminal, "Too small: actfeat needs 60 x 16, and has 50 x 10");
        terminal_resize(terminal, 1, 1);
        terminal_sync(terminal);
        terminal_resize(terminal, 60, 16);
        wait_for(terminal, places[i][1]);
        terminal_resize(terminal, 200, 50);
        terminal_sync(terminal);
        wait_for(terminal, places[i][1]);
        terminal_resize(terminal, 80, 24);
    }
    terminal_quit(terminal);

    terminal = terminal_launch(&(Launch){.environment = WORDS("LINES=5", "COLUMNS=5")}, 1, 1);
    wait_until(terminal, terminal->alternate);
    terminal_resize(terminal, 80, 24);
    wait_for(terminal, "t = 1 / 40");
    terminal_quit(terminal);
}

static void hang_up_ends_it(void **state) {
    (void)state;
    static const char *const lines[] = {"exec actfeat", "trap '' HUP; exec actfeat",
                                        "exec actfeat --action 1000000 --seed 1"};
    for (size_t i = 0; i < COUNT(lines); i++) {
        Terminal *terminal = in_shell("-c", lines[i]);
        wait_for(terminal, "q quit");
        close(terminal->master);
        terminal->master = -1;
        Outcome outcome = terminal_end(terminal);
        assert_true(outcome.status == 0 || outcome.status == 128 + SIGHUP);
        assert_string_equal(outcome.err, "");
        terminal_free(terminal);
    }
}

static void needs_a_terminal_and_says_so(void **state) {
    (void)state;
    assert_turned_away(&(Launch){.input = "/dev/null"}, 1, "standard input is not one");
    assert_turned_away(&(Launch){.program = "sh", .arguments = WORDS("-c", "exec actfeat <&-")}, 1,
                       "standard input is not one");
    assert_turned_away(&(Launch){.program = "sh", .arguments = WORDS("-c", "actfeat | true")}, 0,
                       "standard output is not one");
    assert_turned_away(&(Launch){.environment = WORDS("TERM")}, 1, "TERM is not set");
    assert_turned_away(&(Launch){.environment = WORDS("TERM=dumb")}, 1, "cannot move its cursor");
    assert_turned_away(&(Launch){.environment = WORDS("TERM=nonesuch")}, 1, "is unknown");
}

static void bad_arguments_leave_one_line(void **state) {
    (void)state;
    assert_turned_away(&(Launch){.arguments = WORDS("missing.csv")}, 1, "missing.csv");
    assert_turned_away(&(Launch){.arguments = WORDS(scratch_file("empty.csv", ""))}, 1, "empty");
    assert_turned_away(&(Launch){.arguments = WORDS("--beta", "2")}, 2, "beta");
    assert_turned_away(&(Launch){.arguments = WORDS("--screen", "x")}, 2, "unknown screen");
    static const char *const views[][2] = {{"run:x", "no option 'x': it has log, band, all"},
                                           {"run:log=1", "log takes no value"},
                                           {"matrix:zoom", "zoom needs a value"},
                                           {"matrix:zoom=99", "up to 30, not '99'"},
                                           {"inspect:order=x", "one of P, surprise, degree, age"}};
    for (size_t i = 0; i < COUNT(views); i++)
        assert_turned_away(&(Launch){.arguments = WORDS("--screen", views[i][0])}, 2, views[i][1]);
    assert_turned_away(&(Launch){.arguments = WORDS("--settings", "x")}, 1, "no saved settings");
    assert_turned_away(&(Launch){.arguments = WORDS("-")}, 2, "piped in");
}

static void piped_data_leaves_the_keys_to_the_terminal(void **state) {
    (void)state;
    scratch_file("piped.csv", TABLE);
    static const char *const lines[] = {"cat piped.csv | actfeat -", "actfeat <piped.csv"};
    for (size_t i = 0; i < COUNT(lines); i++) {
        Terminal *terminal = in_shell("-c", lines[i]);
        wait_for(terminal, "t = 1 / 3");
        terminal_press(terminal, "n");
        wait_for(terminal, "1 old: a 1 new: c");
        terminal_quit(terminal);
    }
}

/* Its processor time and how often it has slept, which change whenever it wakes. */
static char *activity(pid_t pid) {
    Text seen = {0};
    static const char *const files[] = {"stat", "status"};
    for (size_t i = 0; i < COUNT(files); i++) {
        char path[64], line[1024];
        snprintf(path, sizeof path, "/proc/%d/%s", (int)pid, files[i]);
        FILE *file = fopen(path, "r");
        while (file && fgets(line, sizeof line, file))
            if (!i || strstr(line, "ctxt_switches"))
                text_add(&seen, line);
        if (file)
            fclose(file);
    }
    return text_take(&seen);
}

static bool stays_asleep(Terminal *terminal) {
    char *before = activity(terminal->pid);
    size_t written = terminal->output.count;
    terminal_pump(terminal, 600);
    char *after = activity(terminal->pid);
    bool asleep = strstr(after, ") S ") && strcmp(before, after) == 0;
    free(before);
    free(after);
    return asleep && written == terminal->output.count;
}

static void idle_costs_nothing(void **state) {
    (void)state;
    if (access("/proc/self/stat", R_OK) != 0)
        skip();
    Terminal *terminal = in_environment(NULL);
    terminal_press(terminal, "Space Space v");
    wait_for(terminal, "5-95%");
    wait_until(terminal, stays_asleep(terminal));
    terminal_quit(terminal);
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
    Terminal *terminal = in_shell("-c", IN_GERMAN "exec actfeat class");
    wait_for(terminal, "beta 0.");
    terminal_press(terminal, "j j j Enter 0 . 2 5 Enter c");
    wait_for(terminal, "--beta 0.25 ");
    terminal_press(terminal, "Esc");
    wait_until(terminal, shows_braille(terminal));
    terminal_quit(terminal);
}

static void selection_and_series_show_without_colour(void **state) {
    (void)state;
    Terminal *terminal = in_environment(WORDS("NO_COLOR=1"));
    terminal_press(terminal, "j j");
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
    static const char *const series[] = {"synthetic", "exact mean", "this run"};
    uint32_t glyphs[COUNT(series)];
    int legend;
    assert_true(terminal_find(terminal, "exact mean", &x, &legend));
    for (size_t i = 0, from = 24; i < COUNT(series); i++) {
        while (terminal_cell(terminal, (int)from, legend).chars[0] != (uint32_t)series[i][0] ||
               terminal_cell(terminal, (int)from + 1, legend).chars[0] != (uint32_t)series[i][1])
            assert_true(++from < 80);
        glyphs[i] = terminal_cell(terminal, (int)from - 2, legend).chars[0];
        from += strlen("synthetic");
    }
    assert_true(glyphs[0] != glyphs[1] && glyphs[1] != glyphs[2] && glyphs[0] != glyphs[2]);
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
    static const char *const views[][2] = {{"p r", "pin 1: seed 1"},
                                           {"v a", "5-95%"},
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

/* A wait of ESCDELAY would outlast the test's patience. */
static void escape_answers_at_once(void **state) {
    (void)state;
    Terminal *terminal = in_environment(WORDS("ESCDELAY=1000000"));
    terminal_press(terminal, "g");
    wait_for(terminal, "Go to action");
    terminal_press(terminal, "Esc");
    wait_gone(terminal, "Go to action");
    terminal_type(terminal, "\033[99;9q\033[B\033OB\033[4~");
    wait_for(terminal, ">alpha");
    wait_for(terminal, "t = 40 / 40");
    terminal_quit(terminal);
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

static void ctrl_z_and_fg_restore_both_ways(void **state) {
    (void)state;
    Terminal *terminal =
        in_shell("-mc", "exec 2>&1; actfeat tiny; echo asleep; read word; fg >/dev/null");
    wait_for(terminal, "t = 1 / 3");
    terminal_press(terminal, "Ctrl-Z");
    wait_for(terminal, "asleep");
    assert_true(terminal_restored(terminal));
    terminal_resize(terminal, 90, 30);
    terminal_press(terminal, "Enter");
    wait_for(terminal, "t = 1 / 3");
    terminal_press(terminal, "Down Down n");
    wait_for(terminal, ">alpha");
    wait_for(terminal, "t = 2 / 3");
    terminal_sync(terminal);
    int x, y;
    assert_true(terminal_find(terminal, "q quit", &x, &y) && y == 29);
    assert_true(terminal->cursor_hidden);
    assert_true(terminal->mouse);
    terminal_quit(terminal);
}

static void signals_leave_the_terminal_as_found(void **state) {
    (void)state;
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGSEGV};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        Terminal *terminal = in_shell("-c", "ulimit -c 0; exec actfeat tiny");
        wait_for(terminal, "t = 1 / 3");
        assert_false(terminal_restored(terminal));
        if (numbers[i] == SIGINT)
            terminal_press(terminal, "Ctrl-C");
        else
            kill(terminal->pid, numbers[i]);
        int status = terminal_end(terminal).status;
        if (numbers[i] == SIGSEGV) /* a sanitizer has an exit status of its own */
            assert_int_not_equal(status, 0);
        else
            assert_int_equal(status, 128 + numbers[i]);
        assert_true(terminal_restored(terminal));
        terminal_free(terminal);
    }
}

/* Without libgpm, which ncurses loads for the Linux console and which leaks. */
static void works_on_each_kind_of_terminal(void **state) {
    (void)state;
    static const char *const types[] = {"TERM=vt100", "TERM=linux", "TERM=screen",
                                        "TERM=xterm-256color"};
    for (size_t i = 0; i < COUNT(types); i++) {
        Terminal *terminal = in_environment(WORDS(types[i], "NCURSES_GPM_TERMS="));
        terminal_press(terminal, "Down Down Home");
        wait_for(terminal, ">alpha");
        wait_for(terminal, "t = 1 / 40");
        terminal_press(terminal, "PgDn 2");
        wait_for(terminal, "Action 11, this run");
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resizes_anywhere_down_to_one_cell),
        cmocka_unit_test(hang_up_ends_it),
        cmocka_unit_test(needs_a_terminal_and_says_so),
        cmocka_unit_test(bad_arguments_leave_one_line),
        cmocka_unit_test(piped_data_leaves_the_keys_to_the_terminal),
        cmocka_unit_test(idle_costs_nothing),
        cmocka_unit_test(locale_picks_the_glyphs),
        cmocka_unit_test(german_locale_keeps_decimal_points),
        cmocka_unit_test(selection_and_series_show_without_colour),
        cmocka_unit_test(colours_suit_light_and_dark),
        cmocka_unit_test(escape_answers_at_once),
        cmocka_unit_test(wide_names_keep_columns_and_escapes_stay_text),
        cmocka_unit_test(ctrl_z_and_fg_restore_both_ways),
        cmocka_unit_test(signals_leave_the_terminal_as_found),
        cmocka_unit_test(works_on_each_kind_of_terminal),
        cmocka_unit_test(mouse_picks_tabs_and_rows_and_scrolls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
