/* Whole commands, with --fresh --threads 2 unless a row says otherwise. */
#include "bench/runner.h"
#include "bench/workloads.h"
#include "support/command.h"

#include <gsl/gsl_statistics_double.h>
#include <signal.h>
#include <unistd.h>

enum { MOST_REPEATS = 5, MEGABYTES = 200, MORE_MEGABYTES = 300, MOST_GROWTH = 15 };

typedef struct {
    double seconds, megabytes;
} Cost;

/* The median time of as many repeats as start within two seconds, and the peak memory as GNU time
 * reports it: a child of this program would inherit its peak. `command` has @ for the source. */
static Cost measure(const char *command, const char *source, bool fresh) {
    int before = (int)strcspn(command, "@");
    char *line =
        format_string("rm -f new.db; env time -f %%M actfeat %.*s'%s'%s%s --threads 2 -q", before,
                      command, source, command + before + 1, fresh ? " --fresh" : "");
    double seconds[MOST_REPEATS], kilobytes = 0, total = 0;
    int count = 0;
    do {
        double start = now();
        Outcome outcome = run_shell(line);
        total += seconds[count++] = now() - start;
        assert_success(outcome);
        kilobytes = fmax(kilobytes, strtod(outcome.err, NULL));
    } while (count < MOST_REPEATS && total < 2);
    free(line);
    return (Cost){gsl_stats_median(seconds, 1, count), kilobytes * 1024 / 1e6};
}

typedef struct {
    const char *command;
    double limit;
    int megabytes; /* 0 for MEGABYTES */
} Limit;

static const Limit on_hepth[] = {
    {"fit @ -w pub", 2, 0},
    {"fit @ -w pub:eta=fit", 12, 0},
    {"fit @ -w habit:eta=fit", 30, 0},
    {"fit @ -w recency:eta=fit", 5, 0},
    {"fit @ -w 'feature=degree^(-eta):eta=fit'", 10, 0},
    {"fit @ -w 'feature=degree^(-eta)*idle^(-0.05):eta=fit'", 30, 0},
    {"fit @ -w learned", 15, MORE_MEGABYTES},
    {"fit @ -w mixture", 25, MORE_MEGABYTES},
    {"fit @ -w pub --runs 100", 4, 0},
    {"simulate @ -w pub --runs 100", 1.5, 0},
    {"simulate @ -w habit --runs 100", 30, 0},
    {"simulate @ -w recency --runs 100", 30, 0},
    {"simulate @ -w 'feature=degree^(-0.1)*idle^(-0.05)' --runs 100", 15, 0},
    {"simulate @ -w 'feature=(degree+idle)^(-0.05)' --runs 100", 15, 0},
    {"simulate @ -w learned --runs 100", 15, MORE_MEGABYTES},
    {"simulate @ -w mixture --runs 100", 20, MORE_MEGABYTES},
    {"compare @ -w flat -w pub -w col", 8, 0},
    {"compare @ -w all", 90, MORE_MEGABYTES},
    {"check @ -w flat", 10, MORE_MEGABYTES},
    {"predict @ -w col", 5, 0},
    {"predict @ --ahead 1000", 1, 0},
    {"race @ --real --action 100 --runs 100", 4, 0},
    {"likelihood @ -w pub --vary delta", 8, 0},
    {"sweep @ -w pub --vary eta=0.5:2:25 --indicator loglik", 8, 0},
    {"surprises @", 10, MORE_MEGABYTES},
    {"surprises @ --by pair", 10, MORE_MEGABYTES},
    {"surprises @ --by year", 10, MORE_MEGABYTES}};

static const Limit prolific[] = {{"fit @ -w pub", 10, 0}, {"simulate @ -w pub --runs 100", 30, 0}};
#define LARGE_TEAMS "200 papers by overlapping teams of 3,000 (synthetic)"
static const Limit large_teams[] = {{"fit @ -w col", 10, 0},
                                    {"simulate @ -w col --runs 100", 10, 0}};

static void time_in_b(const char *group, const char *name, const Limit *rows, size_t count) {
    for (const Limit *row = rows; row < rows + count; row++) {
        if (!row_picked(group, row->command))
            continue;
        double baseline = baseline_seconds();
        Cost cost = measure(row->command, dataset(name), true);
        double ratio = cost.seconds / baseline;
        printf("  %-62s %6.2f s %6.1f B of %-4g %4.0f MB%s\n", row->command, cost.seconds, ratio,
               row->limit, cost.megabytes,
               verdict(ratio <= row->limit &&
                       cost.megabytes <= (row->megabytes ? row->megabytes : MEGABYTES)));
    }
}

static void time_in_seconds(const char *name, Cost cost, double limit, int megabytes) {
    printf("  %-62s %6.2f s of %-13g %4.0f MB%s\n", name, cost.seconds, limit, cost.megabytes,
           verdict(cost.seconds <= limit && cost.megabytes <= megabytes));
}

/* The first call of each leaves its fit in the library, and is not the median. */
static void time_questions(void) {
    static const char *const commands[] = {"whatif @ --set delta=0.001",
                                           "whatif @ -w pub --set eta=2",
                                           "whatif @ -w habit --set alpha=40",
                                           "whatif @ -w learned --set picks=3",
                                           "whatif @ --force 20:60=1",
                                           "whatif @ -w pub --force 20:60=1",
                                           "whatif @ -w learned --force 20:60=1",
                                           "forecast @ -w habit",
                                           "forecast @ -w learned",
                                           "feature @ '#1' --simulated",
                                           "feature @ '#1' --simulated -w pub",
                                           "agent @ -w pub"};
    for (size_t i = 0; i < COUNT(commands); i++)
        if (row_picked("questions on Hep-Th, with the fit cached", commands[i]))
            time_in_seconds(commands[i], measure(commands[i], dataset("hepth"), false), 0.5,
                            MEGABYTES);
}

static void time_large_teams(void) {
    static const char *const commands[] = {"simulate @ -w learned --runs 20",
                                           "simulate @ -w mixture --runs 20"};
    for (size_t i = 0; i < COUNT(commands); i++)
        if (row_picked(LARGE_TEAMS, commands[i]))
            time_in_seconds(commands[i], measure(commands[i], dataset("teams"), true), 2,
                            MORE_MEGABYTES);
}

static double mean_edges(const char *name, const char *weights) {
    return number_at(actfeat_json("simulate", dataset(name), "-w", weights, "--runs", "2"),
                     "edges.mean");
}

/* Where a command simulates, its limit grows by as much as the runs' edges pass ten times. */
static void time_growth(void) {
    static const struct {
        const char *command, *simulated;
    } rows[] = {{"info @", NULL},
                {"export @ -o out.mtx", NULL},
                {"fit @ -w pub", NULL},
                {"fit @ -w habit", NULL},
                {"fit @ -w recency", NULL},
                {"fit @ -w 'feature=degree^(-eta)*idle^(-0.05)'", NULL},
                {"fit @ -w learned", NULL},
                {"fit @ -w mixture", NULL},
                {"agent @ -w pub", NULL},
                {"forecast @ -w pub", NULL},
                {"simulate @ -w pub", "pub"},
                {"simulate @ -w pub --sampler tree", "pub"},
                {"whatif @ -w pub --set eta=2", "pub"},
                {"simulate @ -w pub --runs 20", "pub"},
                {"simulate @ -w learned --runs 4", "learned"},
                {"simulate @ -w mixture --runs 20", "mixture"},
                {"sweep @ -w pub --vary eta=1:2:2 --runs 4", "pub"},
                {"compare @ --runs 10", "flat"},
                {"check @ -w flat --runs 10", "flat"},
                {"predict @ -w col --runs 10", "col"},
                {"report @ --runs 4 -o out.html", "flat"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        if (!row_picked("growth from Hep-Th to ten copies of it (synthetic)", rows[i].command))
            continue;
        const char *weights = rows[i].simulated;
        double edges = weights ? mean_edges("tenfold", weights) / mean_edges("hepth", weights) : 10;
        double limit = MOST_GROWTH * fmax(edges / 10, 1);
        Cost once = measure(rows[i].command, dataset("hepth"), true);
        Cost tenfold = measure(rows[i].command, dataset("tenfold"), true);
        double time = tenfold.seconds / once.seconds, memory = tenfold.megabytes / once.megabytes;
        printf("  %-46s %6.2f s: time x %4.1f, memory x %4.1f, of %.1f%s\n", rows[i].command,
               tenfold.seconds, time, memory, limit, verdict(time <= limit && memory <= limit));
    }
}

static void time_cancelling(void) {
    const struct {
        const char *name;
        const char *const *arguments;
    } rows[] = {
        {"fit --alpha 1e6 --runs 100", WORDS("fit", "class", "--alpha", "1e6", "--runs", "100")},
        {"simulate --alpha 1e6", WORDS("simulate", "--alpha", "1e6", "--steps", "100")},
        {"simulate --steps 1e6", WORDS("simulate", "--steps", "1e6")},
        {"simulate --steps 1e6 -w pub --sampler tree",
         WORDS("simulate", "--steps", "1e6", "-w", "pub", "--sampler", "tree")},
        {"compare -w all", WORDS("compare", "hepth", "-w", "all", "--fresh")}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        if (!row_picked("from Ctrl-C to the end, a second into the work", rows[i].name))
            continue;
        dataset("hepth");
        Process process = process_start(&(Launch){.arguments = rows[i].arguments});
        sleep(1);
        double start = now();
        kill(process.pid, SIGINT);
        int status = process_wait(process).status;
        double seconds = now() - start;
        REQUIRE(status == 128 + SIGINT, "%s ended with status %d", rows[i].name, status);
        printf("  %-62s %6.2f s of 0.5%s\n", rows[i].name, seconds, verdict(seconds <= 0.5));
    }
}

static Cost time_import(const char *name, const char *path, double limit) {
    Cost cost = measure("import @ --db new.db", path, true);
    time_in_seconds(name, cost, limit, 1000);
    return cost;
}

static void time_imports(void) {
    const char *csv = scratch_path("posts.csv"), *archive = "hepth-2000-2003.tar.gz";
    if (have_real_data() && row_picked("imports", archive))
        time_import(archive, real_data_path(archive), 3);
    if (!row_picked("imports", "rows"))
        return;
    write_posts(csv, 100000);
    Cost tenth = time_import("100,000 rows (synthetic)", csv, 3);
    write_posts(csv, 1000000);
    double growth = time_import("1,000,000 rows (synthetic)", csv, 30).seconds / tenth.seconds;
    printf("    time x %.1f, of %d%s\n", growth, MOST_GROWTH, verdict(growth <= MOST_GROWTH));
}

static void time_million(void) {
    const char *group = "a million actions: 95 copies of Hep-Th (synthetic)";
    const char *fit = "fit @ -w pub", *other = "info on Hep-Th, in the same library";
    if (row_picked(group, fit))
        time_in_seconds(fit, measure(fit, dataset("million"), true), 13.5, 800);
    if (row_picked(group, other)) {
        dataset("million");
        time_in_seconds(other, measure("info @", dataset("hepth"), true), 0.5, MEGABYTES);
    }
}

void time_commands(void) {
    time_in_b("commands on Hep-Th", "hepth", on_hepth, COUNT(on_hepth));
    time_questions();
    time_in_b("one agent with 20,000 actions (synthetic)", "solo", prolific, COUNT(prolific));
    time_in_b("one agent with 20,000 co-authors (synthetic)", "host", prolific, COUNT(prolific));
    time_in_b(LARGE_TEAMS, "teams", large_teams, COUNT(large_teams));
    time_large_teams();
    time_growth();
    time_cancelling();
    time_imports();
    time_million();
}
