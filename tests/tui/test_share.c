/* What leaves the explorer: command lines, files and saved settings. */
#include "support/ui.h"

#include <unistd.h>

/* All but the hints, with no message. */
static char *screen_body(Ui *ui) {
    ui_press(ui, "? Esc");
    char *text = xstrdup(ui_text(ui));
    for (int i = 0; i < 2; i++)
        *strrchr(text, '\n') = '\0';
    return text;
}

/* Opens the explorer with the words that a shell makes of its command line. */
static Ui *open_by_line(const char *line) {
    assert_true(starts_with(line, "actfeat "));
    char *echo = format_string("printf '%%s\\n' %s", line + strlen("actfeat "));
    char *output = xstrdup(assert_success(run_shell(echo)));
    ARRAY(const char *) words = {0};
    for (char *rest = output; *rest;)
        ARRAY_PUSH(words, strsep(&rest, "\n"));
    ARRAY_PUSH(words, NULL);
    Ui *ui = ui_launch(&(UiLaunch){.arguments = words.items});
    ARRAY_FREE(words);
    free(output);
    free(echo);
    return ui;
}

/* `c` leaves two lines behind: one prints the screen's numbers, and one opens it again. */
static void check_return(Ui *ui, const char *keys, const char *view) {
    ui_press(ui, keys);
    char *before = screen_body(ui);
    ui_press(ui, "c");
    assert_shows(ui, "To print what this screen shows");
    assert_shows(ui, "To come back here");
    char *again = xstrdup(text_string(&ui->loop.explorer.exit_text)),
         *printed = strsep(&again, "\n");
    ui_close(ui);
    assert_contains(again, view);
    assert_success(run_shell(printed));
    ui = open_by_line(again);
    char *after = screen_body(ui);
    assert_string_equal(after, before);
    ui_close(ui);
    free(after);
    free(before);
    free(printed);
}

static void command_line_brings_the_whole_screen_back(void **state) {
    (void)state;
    check_return(ui_open("class", "-w", "pub", "--seed", "4"), "g 1 7 Enter a % z",
                 "--screen run:all:log:band");
    check_return(ui_open("class", "-w", "flat", "--action", "30"), "2 r o o & j d",
                 "--screen inspect:real:order=degree:filter=shown:feature=");
    check_return(ui_open("--beta", "0.3", "--steps", "300", "--action", "200"), "3 / 4 0 Enter Z",
                 "--screen matrix:feature=40:zoom=");
}

static void command_line_brings_each_analysis_back(void **state) {
    (void)state;
    check_return(ui_open("class", "--screen", "compare:schemes=pub;col;followers"),
                 "f # Ctrl-U 5 Enter K 3 , 9 Enter % a Right Right Home",
                 "'compare:runs=5:kstar=3,9:bootstrap:log:schemes=pub;col;followers;pub:eta=fit'");
    check_return(ui_open("class", "-w", "pub", "--screen", "compare:runs=5"), "a Right Right",
                 "'compare:runs=5:log:schemes=all;pub'");
    check_return(ui_open("class", "-w", "pub", "--screen", "check"), "# Ctrl-U 5 Enter",
                 "--screen check:runs=5");
    check_return(ui_open("class", "--screen", "predict"),
                 "g 2 6 Enter # Ctrl-U 5 Enter K 4 Enter d",
                 "--screen predict:train=26:runs=5:kstar=4:errors");
    check_return(ui_open("class", "--screen", "theory:case=below"), "l j l k d",
                 "--screen theory:case=below:ratios:beta=0.6:eta=0.35:alpha=35:");
    check_return(ui_open("class", "--screen", "theory:case=sweep:vary=beta"),
                 "j l j j h j h k k k k", "vary=beta:show=mean O:from=0.5:to=0.85:points=8:");
}

static void command_line_keeps_odd_text_as_text(void **state) {
    (void)state;
    const char *name = "it's $(touch owned) `a`; é*.csv";
    scratch_file(name, "when,who,tags\n2001,x,a:b'c;b\n2002,y,a:b'c;c\n2003,x,b;d\n2004,x,c;e\n");
    check_return(ui_open(name, "--features", "tags", "--action", "4", "-w",
                         "feature=idle^(-eta)*(t>0):eta=1"),
                 "2 / a : b ' Enter", "search=a:b'\\''");
    assert_int_not_equal(access(scratch_path("owned"), F_OK), 0);
}

static void printing_command_gives_the_numbers_shown(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "-w", "pub", "--action", "17");
    ui_press(ui, "j j Right y");
    assert_shows(ui, "seed 2");
    json_t *simulated = ui_command_json(ui);
    assert_showsf(ui, "%.0f %.1f", number_at(simulated, "edges.mean"),
                  number_at(simulated, "expected.edges"));
    ui_press(ui, "c");
    assert_screen(ui, "command");
    ui_close(ui);
}

static void assert_file_has(const char *name, const char *part) {
    Text text = read_whole_file(scratch_path(name));
    assert_contains(text_string(&text), part);
    text_free(&text);
}

static void saves_plots_tables_and_settings(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--action", "3", "--seed", "5");
    assert_shows(ui, "t = 3");
    ui_press(ui, "s");
    assert_screen(ui, "save");
    ui_press(ui, "Enter Enter");
    assert_shows(ui, "Saved the two plots in tiny-curves.svg");
    assert_file_has("tiny-curves.svg", "</svg>");
    ui_press(ui, "s End Enter");
    ui_type(ui, "missing/x.csv\n");
    assert_shows(ui, "No such file");
    scratch_file("x.csv", "precious");
    ui_press(ui, "Ctrl-U");
    ui_type(ui, "x.csv\n");
    assert_shows(ui, "Replace it?");
    ui_press(ui, "n");
    assert_gone(ui, "Replace it?");
    assert_file_has("x.csv", "precious");
    ui_press(ui, "s End Enter x . c s v Enter y");
    assert_shows(ui, "Saved the curves");
    assert_file_has("x.csv", "\n3,9,15,");

    ui_press(ui, "3 r l S m i n e Enter");
    assert_shows(ui, "Saved 'mine'");
    ui_press(ui, "b S m i n e Enter");
    assert_shows(ui, "Replace them?");
    ui_press(ui, "y");
    assert_shows(ui, "Saved 'mine'");
    ui_close(ui);
    ui = ui_open("--settings", "mine");
    assert_shows(ui, "Action 2, feature 2: b is old");
    ui_press(ui, "1");
    assert_shows(ui, "seed 5");
    ui_close(ui);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(command_line_brings_the_whole_screen_back),
        cmocka_unit_test(command_line_brings_each_analysis_back),
        cmocka_unit_test(command_line_keeps_odd_text_as_text),
        cmocka_unit_test(printing_command_gives_the_numbers_shown),
        cmocka_unit_test(saves_plots_tables_and_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
