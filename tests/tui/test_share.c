/* What leaves the explorer: command lines, files and saved settings. */
#include "support/terminal.h"

#include <unistd.h>

/* All but the two lines of hints, once no work is under way. */
static char *settled_screen(Terminal *terminal) {
    wait_gone(terminal, "Esc cancels");
    char *text = xstrdup(terminal_text(terminal));
    for (int i = 0; i < 3; i++)
        *strrchr(text, '\n') = '\0';
    return text;
}

/* Quits, and gives the two lines that `c` leaves behind. The caller frees the first. */
static char *take_commands(Terminal *terminal, char **again) {
    terminal_press(terminal, "c");
    wait_for(terminal, "To come back here");
    terminal_press(terminal, "Esc q");
    assert_int_equal(terminal_end(terminal).status, 0);
    const char *output = text_string(&terminal->output), *left = NULL;
    for (const char *found = output; (found = strstr(found, "\033[?1049l")); found++)
        left = found;
    REQUIRE(left, "the explorer never left the alternate screen");
    char *printed = xstrdup(strstr(left, "actfeat")), *end = strchr(printed, '\r');
    *again = end + 2;
    *end = (*again)[strcspn(*again, "\r")] = '\0';
    terminal_free(terminal);
    return printed;
}

static void check_return(Terminal *terminal, const char *keys, const char *view) {
    terminal_press(terminal, keys);
    terminal_sync(terminal);
    terminal_press(terminal, "Tab Shift-Tab"); /* clears any message */
    char *before = settled_screen(terminal), *again, *printed = take_commands(terminal, &again);
    assert_contains(again, view);
    assert_success(run_shell(printed));
    terminal = terminal_launch(&(Launch){.program = "sh", .arguments = WORDS("-c", again)}, 80, 24);
    wait_for(terminal, "q quit");
    free(settled_screen(terminal));
    terminal_press(terminal, "Tab Shift-Tab");
    char *after = settled_screen(terminal);
    assert_string_equal(after, before);
    terminal_quit(terminal);
    free(after);
    free(before);
    free(printed);
}

static Terminal *settled(Terminal *terminal) {
    free(settled_screen(terminal));
    return terminal;
}

static void command_line_brings_the_whole_screen_back(void **state) {
    (void)state;
    check_return(settled(explore("class", "-w", "pub", "--seed", "4")), "g 1 7 Enter a v z",
                 "--screen run:log:band:all");
    check_return(settled(explore("class", "-w", "flat", "--action", "30")), "2 r o o v j d",
                 "--screen inspect:real:order=degree:filter=shown:feature=");
    check_return(settled(explore("--beta", "0.3", "--steps", "300", "--action", "200")),
                 "3 / 4 0 Enter z", "--screen matrix:feature=40:zoom=");
}

static void command_line_brings_each_analysis_back(void **state) {
    (void)state;
    check_return(settled(explore("class", "--screen", "compare")),
                 "x j f R Ctrl-U 5 Enter K 3 , 9 Enter b a Home",
                 "'compare:runs=5:kstar=3,9:bootstrap:log:schemes=pub;pub:eta=fit;col;followers'");
    check_return(settled(explore("class", "--screen", "predict")),
                 "g 2 6 Enter R Ctrl-U 5 Enter K 4 Enter d",
                 "--screen predict:train=26:runs=5:kstar=4:errors");
    check_return(settled(explore("class", "--screen", "theory:case=below")), "l p l P d",
                 "--screen theory:case=below:ratios:beta=0.6:eta=0.35:alpha=35:");
    check_return(settled(explore("class", "--screen", "theory:case=sweep:vary=beta")),
                 "p l p p h p h P P P P", "vary=beta:show=mean O:from=0.5:to=0.85:points=8:");
}

static void a_split_past_the_data_stops_at_its_last_but_one_action(void **state) {
    (void)state;
    Terminal *terminal = explore("class", "--screen", "predict:train=1000");
    wait_for(terminal, "T* = 39 of 40");
    terminal_quit(terminal);
}

static void command_line_keeps_odd_text_as_text(void **state) {
    (void)state;
    const char *name = "it's $(touch owned) `a`; é*.csv";
    scratch_file(name, "when,who,tags\n2001,x,a:b'c;b\n2002,y,a:b'c;c\n2003,x,b;d\n2004,x,c;e\n");
    check_return(settled(explore(name, "--features", "tags", "--action", "4", "-w",
                                 "feature=idle^(-eta)*(t>0):eta=1")),
                 "2 / a : b ' Enter", "search=a:b'\\''");
    assert_int_not_equal(access(scratch_path("owned"), F_OK), 0);
}

static void printing_command_gives_the_numbers_shown(void **state) {
    (void)state;
    Terminal *terminal = settled(explore("class", "-w", "pub", "--action", "17"));
    terminal_press(terminal, "j j j Right r");
    wait_for(terminal, "seed 2");
    char *screen = settled_screen(terminal), *again, *printed = take_commands(terminal, &again);
    char *line = format_string("%s --json", printed);
    json_t *simulated = parse_json(assert_success(run_shell(line)));
    char *numbers = format_string("%11.0f%11.1f", number_at(simulated, "edges.mean"),
                                  number_at(simulated, "expected.edges"));
    assert_contains(screen, numbers);
    free(numbers);
    free(line);
    free(printed);
    free(screen);
}

static void assert_file_has(const char *name, const char *part) {
    Text text = read_whole_file(scratch_path(name));
    assert_contains(text_string(&text), part);
    text_free(&text);
}

static void saves_plots_tables_and_settings(void **state) {
    (void)state;
    Terminal *terminal = explore("tiny", "--action", "3", "--seed", "5");
    wait_for(terminal, "t = 3");
    terminal_press(terminal, "s Enter Enter");
    wait_for(terminal, "Saved the two plots in tiny-curves.svg");
    assert_file_has("tiny-curves.svg", "</svg>");
    terminal_press(terminal, "s End Enter");
    terminal_type(terminal, "missing/x.csv\r");
    wait_for(terminal, "No such file");
    scratch_file("x.csv", "precious");
    terminal_type(terminal, "\025x.csv\r");
    wait_for(terminal, "Replace it?");
    terminal_press(terminal, "n");
    wait_gone(terminal, "Replace it?");
    assert_file_has("x.csv", "precious");
    terminal_press(terminal, "s End Enter x . c s v Enter y");
    wait_for(terminal, "Saved the curves");
    assert_file_has("x.csv", "\n3,9,15,");

    terminal_press(terminal, "3 r l S m i n e Enter");
    wait_for(terminal, "Saved 'mine'");
    terminal_press(terminal, "b S m i n e Enter");
    wait_for(terminal, "Replace them?");
    terminal_press(terminal, "y");
    wait_for(terminal, "Saved 'mine'");
    terminal_quit(terminal);
    terminal = explore("--settings", "mine");
    wait_for(terminal, "Action 2, feature 2: b is old");
    terminal_press(terminal, "1");
    wait_for(terminal, "seed 5");
    terminal_quit(terminal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(command_line_brings_the_whole_screen_back),
        cmocka_unit_test(command_line_brings_each_analysis_back),
        cmocka_unit_test(a_split_past_the_data_stops_at_its_last_but_one_action),
        cmocka_unit_test(command_line_keeps_odd_text_as_text),
        cmocka_unit_test(printing_command_gives_the_numbers_shown),
        cmocka_unit_test(saves_plots_tables_and_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
