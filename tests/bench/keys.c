/* `make bench-keys`: times the explorer through a terminal of 200 x 50, and fails if it is over a
 * limit. It uses hepth-keywords.csv from $ACTFEAT_TEST_DATA, or else the synthetic example of that
 * size. */
#include "bench/workloads.h"
#include "model/scheme/spec.h"
#include "support/terminal.h"

#include <gsl/gsl_statistics_double.h>

enum { REPEATS = 5, PRESSES = 40, KEY_LIMIT = 50, WAIT_LIMIT = 1000 }; /* in milliseconds */

static bool over;

static void report(const char *what, double *seconds, size_t count, int limit) {
    double worst = 1000 * gsl_stats_max(seconds, 1, count);
    over |= worst > limit;
    printf("  %-44s median %6.1f ms, worst %6.1f (at most %d)%s\n", what,
           1000 * gsl_stats_median(seconds, 1, count), worst, limit, worst > limit ? "  OVER" : "");
}

static Terminal *open_with(const char *source, const char *weights) {
    Launch launch = {.arguments = WORDS(source, "-w", weights, "--fresh", "--threads", "2")};
    return terminal_launch(&launch, 200, 50);
}

/* Until the data is fitted and the whole run is simulated. */
static void wait_for_run(Terminal *terminal) {
    wait_for(terminal, "#1 #2");
}

static void time_opening(const char *what, const char *source, const char *weights) {
    double opening[REPEATS], jump[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
        double start = now();
        Terminal *terminal = open_with(source, weights);
        wait_for_run(terminal);
        opening[i] = now() - start;
        start = now();
        terminal_press(terminal, "End");
        wait_for(terminal, "Action 10610 ");
        jump[i] = now() - start;
        terminal_quit(terminal);
    }
    report(what, opening, REPEATS, WAIT_LIMIT);
    report("  then End", jump, REPEATS, WAIT_LIMIT);
}

/* An unbound key follows each key. Its message shows that the first was handled and drawn, so the
 * time is an upper bound. `setup` starts the work that is to run meanwhile. */
static void time_keys(const char *what, const char *weights, const char *setup,
                      const char *const *keys) {
    Terminal *terminal = open_with("hepth", weights);
    wait_for_run(terminal);
    terminal_press(terminal, "End B");
    terminal_press(terminal, setup);
    terminal_sync(terminal);
    double seconds[PRESSES];
    int busy = 0;
    for (int i = 0, k = 0; i < PRESSES; i++, k = keys[k + 1] ? k + 1 : 0) {
        const char *unbound = i % 2 ? "%" : "&";
        char *both = format_string("%s %s", keys[k], unbound);
        double start = now();
        terminal_press(terminal, both);
        wait_for_format(terminal, "%s does nothing", unbound);
        seconds[i] = now() - start;
        busy += terminal_shows(terminal, "Esc cancels");
        free(both);
        terminal_pump(terminal, 20);
    }
    terminal_quit(terminal);
    report(what, seconds, PRESSES, KEY_LIMIT);
    if (busy)
        printf("    %d of the %d keys with work under way\n", busy, PRESSES);
}

/* Each row starts the preview of its scheme. */
static void time_picker(void) {
    Terminal *terminal = open_with("hepth", presets[0].name);
    wait_for_run(terminal);
    double *seconds = NEW(double, preset_count);
    for (int i = 0; i < preset_count; i++) {
        double start = now();
        terminal_press(terminal, i ? "j" : "w");
        const char *formula = presets[i].formula;
        int length = (int)strlen(formula);
        while (length > 40 || (length && formula[length] && formula[length] != ' '))
            length--; /* its first words: the rest may be wrapped */
        wait_for_format(terminal, "│ %.*s", length, formula);
        seconds[i] = now() - start;
        terminal_pump(terminal, 20);
    }
    terminal_quit(terminal);
    report("the weight picker", seconds, (size_t)preset_count, KEY_LIMIT);
    free(seconds);
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    const char *real = getenv("ACTFEAT_TEST_DATA"), *csv = scratch_path("synthetic.csv");
    if (real && *real)
        csv = real_data_path("hepth-keywords.csv");
    else
        actfeat_output("export", "hepth-like", "-o", csv);
    actfeat_output("import", csv, "--name", "hepth");
    puts(real && *real ? "hepth-keywords" : "hepth-like (synthetic)");
    time_opening("opening the CSV file, -w flat", csv, "flat");
    time_opening("opening the CSV file, -w pub", csv, "pub");
    time_opening("opening from the library, -w col", "hepth", "col");
    time_opening("opening from the library, -w habit", "hepth", "habit");

    puts("\na key, near the last action");
    time_keys("Run: stepping on and back", "pub", "", WORDS("n", "b", "0", "G"));
    time_keys("Run: tuning, with the band", "pub", "j j v", WORDS("l", "l", "h"));
    time_keys("Run: while habit's eta is fitted", "habit", "", WORDS("F", "n", "a", "f", "b"));
    time_keys("Inspect: stepping", "pub", "2 r", WORDS("n", "b", "r"));
    time_keys("Inspect: moving, ordering and filtering", "habit", "2 r", WORDS("j", "o", "v"));
    time_keys("Matrix: moving and zooming", "pub", "3", WORDS("+", "k", "l", "-", "z", "z"));
    time_keys("every screen, while Compare refits its runs", "pub", "4 b",
              WORDS("1", "2", "3", "4", "5", "6", "7"));
    time_picker();
    return over;
}
