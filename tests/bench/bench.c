/* `make bench`: times whole commands beside B, and fails if one is over its limit. It uses
 * hepth-keywords.csv from $ACTFEAT_TEST_DATA, or else the synthetic example of that size. */
#include "bench/workloads.h"
#include "stats/fit/fit.h"
#include "support/command.h"
#include "support/fixtures.h"

#include <gsl/gsl_statistics_double.h>

enum { REPEATS = 5, MOST_MEGABYTES = 200, MOST_IMPORT_MEGABYTES = 1000, MOST_GROWTH = 15 };

typedef struct {
    double seconds, megabytes;
} Cost;

static double baseline;
static bool over;

/* The median time, and the peak memory as GNU time reports it: a child of this program would
 * inherit its peak. */
static Cost measure(const char *command, const char *source) {
    char *line = format_string(
        "rm -f new.db; env time -f %%M actfeat %s '%s' --fresh --threads 2 -q", command, source);
    double seconds[REPEATS], kilobytes = 0;
    for (int i = 0; i < REPEATS; i++) {
        double start = now();
        Outcome outcome = run_shell(line);
        seconds[i] = now() - start;
        assert_success(outcome);
        kilobytes = fmax(kilobytes, strtod(outcome.err, NULL));
    }
    free(line);
    return (Cost){gsl_stats_median(seconds, 1, REPEATS), kilobytes * 1024 / 1e6};
}

static const char *verdict(bool ok) {
    over = over || !ok;
    return ok ? "" : "  OVER";
}

static void time_command(const char *command, const char *dataset, int limit) {
    Cost cost = measure(command, dataset);
    double ratio = cost.seconds / baseline;
    printf("  %-34s %7.3f s %6.1f B (at most %2d) %5.0f MB%s\n", command, cost.seconds, ratio,
           limit, cost.megabytes, verdict(ratio <= limit && cost.megabytes < MOST_MEGABYTES));
}

static void time_growth(const char *command) {
    Cost once = measure(command, "hepth"), tenfold = measure(command, "tenfold");
    double time = tenfold.seconds / once.seconds, memory = tenfold.megabytes / once.megabytes;
    printf("  %-34s %7.3f s, %4.1f times the time and %4.1f the memory%s\n", command,
           tenfold.seconds, time, memory, verdict(time <= MOST_GROWTH && memory <= MOST_GROWTH));
}

static void time_baseline(const Network *data) {
    Params given = params_unset();
    Fit fit;
    Error err;
    assert_ok(fit_network(data, &given, &fit, NULL, &err), err);
    double seconds[REPEATS];
    size_t edges = 0;
    for (int i = 0; i < REPEATS; i++) {
        double start = now();
        edges = simulate_cell_by_cell(data, fit.params.alpha, fit.params.beta);
        seconds[i] = now() - start;
    }
    baseline = gsl_stats_median(seconds, 1, REPEATS);
    printf("B = %.3f s: one cell-by-cell run of %d actions, with %zu edges\n", baseline,
           data->matrix.actions, edges);
}

static void import_as(const char *path, const char *name) {
    actfeat_output("import", path, "--name", name);
}

static void time_hepth(const char *csv) {
    const char *real = getenv("ACTFEAT_TEST_DATA");
    Network *data =
        real && *real ? load_real_data("hepth-keywords.csv") : load_example("hepth-like");
    if (data->synthetic)
        actfeat_output("export", "hepth-like", "-o", csv);
    import_as(data->synthetic ? csv : real_data_path("hepth-keywords.csv"), "hepth");
    time_baseline(data);
    printf("\n%s%s\n", data->name, data->synthetic ? " (synthetic)" : "");
    time_command("fit -w pub", "hepth", 2);
    time_command("fit -w pub:eta=fit", "hepth", 12);
    time_command("simulate -w pub --runs 100", "hepth", 5);
    time_command("fit -w pub --runs 100", "hepth", 35);
    time_command("compare -w flat -w pub -w col", "hepth", 45);
    time_command("check -w flat", "hepth", 10);
    time_command("compare -w all", "hepth", 150);
    time_command("predict -w col", "hepth", 20);
    time_command("fit -w habit:eta=fit", "hepth", 30);
    time_command("fit -w recency:eta=fit", "hepth", 30);
    time_command("simulate -w habit --runs 100", "hepth", 30);
    time_command("simulate -w recency --runs 100", "hepth", 30);

    puts("\nten copies of it, each with its own agents (synthetic)");
    write_repeated(csv, data, 10);
    import_as(csv, "tenfold");
    time_growth("fit -w pub");
    time_growth("simulate -w pub --runs 100");
    network_free(data);
}

static Cost time_import(const char *what, const char *path, int limit) {
    Cost cost = measure("import --db new.db", path);
    printf("  %-34s %7.3f s          (at most %2d) %5.0f MB%s\n", what, cost.seconds, limit,
           cost.megabytes, verdict(cost.seconds < limit && cost.megabytes < MOST_IMPORT_MEGABYTES));
    return cost;
}

static void time_imports(const char *csv) {
    puts("\nimports");
    const char *real = getenv("ACTFEAT_TEST_DATA");
    if (real && *real)
        time_import("hepth-2000-2003.tar.gz", real_data_path("hepth-2000-2003.tar.gz"), 3);
    write_posts(csv, 100000);
    Cost tenth = time_import("100,000 rows (synthetic)", csv, 3);
    write_posts(csv, 1000000);
    double growth = time_import("1,000,000 rows (synthetic)", csv, 30).seconds / tenth.seconds;
    printf("    %.1f times the time%s\n", growth, verdict(growth <= MOST_GROWTH));
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    const char *csv = scratch_path("synthetic.csv");
    time_hepth(csv);
    for (int guests = 0; guests < 2; guests++) {
        printf("\none agent with 20,000 actions%s (synthetic)\n",
               guests ? ", each with a new co-author" : "");
        const char *name = guests ? "host" : "solo";
        write_prolific(csv, 20000, guests);
        import_as(csv, name);
        time_command("fit -w pub", name, 10);
        time_command("simulate -w pub --runs 100", name, 30);
    }
    puts("\n200 papers by overlapping teams of 3,000 (synthetic)");
    write_large_teams(csv, 200, 3000);
    import_as(csv, "teams");
    time_command("fit -w col", "teams", 10);
    time_command("simulate -w col --runs 100", "teams", 10);
    time_imports(csv);
    return over;
}
