/* The explorer in a terminal of 200 x 50, from a key to its result on the screen. */
#include "bench/runner.h"
#include "bench/workloads.h"
#include "support/terminal.h"

#include <gsl/gsl_statistics_double.h>

enum { OPENINGS = 3, PRESSES = 24 };

static void report(const char *name, double *seconds, size_t count, int limit) {
    double worst = 1000 * gsl_stats_max(seconds, 1, count);
    printf("  %-50s median %6.1f ms, worst %6.1f of %d%s\n", name,
           1000 * gsl_stats_median(seconds, 1, count), worst, limit, verdict(worst <= limit));
}

/* At action 1 of that screen, with the sampler that the explorer would choose by itself. */
static Terminal *open_with(const char *source, const char *weights, const char *screen,
                           bool fresh) {
    const char *sampler = strcmp(source, "tenfold") == 0 ? "tree" : "direct";
    Launch launch = {.arguments =
                         WORDS(source, "-w", weights, "--screen", screen, "--action", "1",
                               "--sampler", sampler, "--threads", "2", fresh ? "--fresh" : NULL)};
    return terminal_launch(&launch, 200, 50);
}

/* The line that holds `anchor`, or "" if none does; with no anchor, the screen. The caller frees
 * it. */
static char *watched_part(Terminal *terminal, const char *anchor) {
    const char *text = terminal_text(terminal), *found = anchor ? strstr(text, anchor) : text;
    return !anchor ? xstrdup(text) : found ? xstrndup(found, strcspn(found, "\n")) : xstrdup("");
}

/* Waits until no work shows and the screen has stood still for a while. Returns the time from
 * `start` to the last change of the watched part, or -1 if it has not changed. */
static double settle(Terminal *terminal, const char *anchor, double start) {
    const double still = 0.5;
    char *part = watched_part(terminal, anchor), *screen = watched_part(terminal, NULL);
    double changed = start - 1, active = now();
    while (now() - active < still || terminal_shows(terminal, "Esc cancels")) {
        terminal_pump(terminal, 20);
        double time = now();
        REQUIRE(time - start < 120, "the explorer does not settle:\n%s", screen);
        if (strcmp(screen, terminal_text(terminal)) == 0)
            continue;
        active = time;
        free(screen);
        screen = watched_part(terminal, NULL);
        char *latest = watched_part(terminal, anchor);
        changed = strcmp(latest, part) != 0 ? time : changed;
        free(part);
        part = latest;
    }
    free(part);
    free(screen);
    return changed - start;
}

static double time_to_result(Terminal *terminal, const char *anchor, double start) {
    double seconds = settle(terminal, anchor, start);
    REQUIRE(seconds >= 0, "nothing has changed at '%s':\n%s", anchor ? anchor : "",
            terminal_text(terminal));
    return seconds;
}

/* The Run screen's line with the edges of the data, the run and the mean. */
#define RUN_EDGES "edges so far     e(t)"

static void time_opening(const char *group, const char *name, const char *source,
                         const char *weights, bool fresh, int limit) {
    if (!row_picked(group, name))
        return;
    source = source ? dataset(source) : hepth_csv();
    if (!fresh) {
        Terminal *terminal = open_with(source, weights, "run", false);
        time_to_result(terminal, RUN_EDGES, now());
        terminal_quit(terminal);
    }
    double seconds[OPENINGS];
    for (int i = 0; i < OPENINGS; i++) {
        double start = now();
        Terminal *terminal = open_with(source, weights, "run", fresh);
        seconds[i] = time_to_result(terminal, RUN_EDGES, start);
        terminal_quit(terminal);
    }
    report(name, seconds, OPENINGS, limit);
}

static Terminal *open_and_press(const char *source, const char *weights, const char *screen,
                                const char *setup) {
    Terminal *terminal = open_with(dataset(source), weights, screen, false);
    time_to_result(terminal, NULL, now());
    terminal_press(terminal, setup);
    return terminal;
}

/* `setup` is not timed; each of `keys` is. */
typedef struct {
    const char *name, *weights, *screen, *setup, *anchor;
    const char *keys[6];
    int limit; /* in milliseconds */
} Scenario;

static void time_scenarios(const char *group, const char *source, const Scenario *rows,
                           size_t count) {
    for (const Scenario *row = rows; row < rows + count; row++) {
        if (!row_picked(group, row->name))
            continue;
        Terminal *terminal = open_and_press(source, row->weights, row->screen, row->setup);
        settle(terminal, NULL, now());
        double seconds[COUNT(row->keys)];
        size_t pressed = 0;
        for (; pressed < COUNT(row->keys) && row->keys[pressed]; pressed++) {
            double start = now();
            terminal_press(terminal, row->keys[pressed]);
            seconds[pressed] = time_to_result(terminal, row->anchor, start);
        }
        terminal_quit(terminal);
        report(row->name, seconds, pressed, row->limit);
    }
}

/* An unbound key follows each key. Its message shows that the first was handled and drawn, so the
 * time is an upper bound. `setup` starts the work that is to run meanwhile. */
static void time_keys(const char *name, const char *weights, const char *setup,
                      const char *const *keys) {
    if (!row_picked("explorer on Hep-Th: a key's first redraw, also while work runs", name))
        return;
    Terminal *terminal = open_and_press("hepth", weights, "run", "G B");
    terminal_press(terminal, setup);
    terminal_sync(terminal);
    double seconds[PRESSES];
    for (int i = 0, k = 0; i < PRESSES; i++, k = keys[k + 1] ? k + 1 : 0) {
        const char *unbound = i % 2 ? "$" : "~";
        char *both = format_string("%s %s", keys[k], unbound);
        double start = now();
        terminal_press(terminal, both);
        wait_for_format(terminal, "%s does nothing", unbound);
        seconds[i] = now() - start;
        free(both);
        terminal_pump(terminal, 20);
    }
    terminal_quit(terminal);
    report(name, seconds, PRESSES, 50);
}

/* Until Compare has ranked every preset, which is before `learned` and `mixture`. */
static void time_first_ranking(const char *group) {
    const char *name = "Compare's first ranking of the presets";
    if (!row_picked(group, name))
        return;
    double baseline = baseline_seconds();
    const char *source = dataset("hepth");
    double start = now();
    Terminal *terminal = open_with(source, "flat", "compare", true);
    wait_for_format(terminal, "%s ranks first", "habit:eta=fit");
    double seconds = now() - start;
    terminal_quit(terminal);
    printf("  %-50s %6.2f s %6.1f B of 10%s\n", name, seconds, seconds / baseline,
           verdict(seconds <= 10 * baseline));
}

static const Scenario on_hepth[] = {
    {"what-if: delta, -w flat", "flat", "run", "G j j j W", NULL, {"l", "l"}, 500},
    {"what-if: alpha, -w pub", "pub", "run", "G j j W", NULL, {"l", "l"}, 500},
    {"what-if: alpha, -w learned", "learned", "run", "G j j j W", NULL, {"l", "l"}, 500},
    {"a changed factor, -w mixture",
     "mixture",
     "factors:part=own.own_lag",
     "",
     "random numbers:",
     {"+", "+"},
     500},
    {"a flip, and its what-if, -w pub", "pub", "inspect", "N", NULL, {"x", "W"}, 500},
    {"a flip, and its what-if, -w learned", "learned", "inspect", "N", NULL, {"x", "W"}, 500},
    {"a feature's page, -w flat", "flat", "features", "G", NULL, {"Enter"}, 500},
    {"a feature's page, -w pub", "pub", "features", "G", NULL, {"Enter"}, 500},
    {"a feature's page and band, -w learned",
     "learned",
     "features",
     "G",
     "percentile",
     {"Enter"},
     2000},
    {"an agent's page, -w col", "col", "agents", "G", NULL, {"Enter"}, 500},
    {"degrees, -w flat", "flat", "degrees", "G", NULL, {"B", "G"}, 500}};

static const Scenario on_tenfold[] = {
    {"stepping", "pub", "run", "", RUN_EDGES, {"n", "N", "G", "b"}, 100},
    {"changing delta at action 101, -w flat", "flat", "run", "N j j j", RUN_EDGES, {"l", "u"}, 100},
    {"changing eta at action 101, -w pub", "pub", "run", "N j", RUN_EDGES, {"l", "u"}, 100},
    {"changing alpha at action 101, -w habit", "habit", "run", "N j j", RUN_EDGES, {"l", "u"}, 100},
    {"stepping in Inspect", "pub", "inspect", "G", NULL, {"b", "b", "j"}, 100},
    {"stepping in Matrix", "pub", "matrix", "G", NULL, {"b", "Z", "k"}, 100},
    {"a flip at action 101, to the end of the run", "pub", "inspect", "N", NULL, {"x", "x"}, 500},
    {"changing eta at the last action", "pub", "run", "G j", RUN_EDGES, {"l", "l"}, 2000}};

void time_explorer(void) {
    const char *small = "explorer on Hep-Th: to the whole result";
    time_opening(small, "opening the CSV file, with the fit, -w pub", NULL, "pub", true, 1000);
    time_opening(small, "opening, with the fit, -w col", "hepth", "col", true, 1000);
    time_first_ranking(small);
    time_scenarios(small, "hepth", on_hepth, COUNT(on_hepth));

    time_keys("Run: stepping on and back", "pub", "", WORDS("n", "b", "0", "G"));
    time_keys("Run: tuning, with the band", "pub", "j j %", WORDS("l", "l", "h"));
    time_keys("Run: while habit's eta is fitted", "habit", "", WORDS("F", "n", "a", "f", "b"));
    time_keys("Inspect: stepping", "pub", "2 r", WORDS("n", "b", "r"));
    time_keys("Inspect: moving, ordering and filtering", "habit", "2 r", WORDS("j", "o", "&"));
    time_keys("Matrix: moving and zooming", "pub", "3", WORDS("+", "k", "l", "-", "Z", "Z"));
    time_keys("Network: each view, under mixture", "mixture", "3", WORDS("Tab"));
    time_keys("every screen, while Compare refits its runs", "pub", "4 %",
              WORDS("1", "2", "3", "4", "5", "6", "7", "8"));

    const char *large = "explorer on 106,100 actions (synthetic): to the visible result";
    time_opening(large, "opening, with the fit cached, -w flat", "tenfold", "flat", false, 100);
    time_opening(large, "opening, with the fit, -w pub", "tenfold", "pub", true, 1000);
    time_scenarios(large, "tenfold", on_tenfold, COUNT(on_tenfold));
}
