#include "bench/runner.h"

#include "bench/workloads.h"
#include "stats/fit/fit.h"
#include "support/command.h"
#include "support/fixtures.h"

#include <gsl/gsl_statistics_double.h>
#include <unistd.h>

static char **picking;
static int picking_count, rows, rows_over;

void runner_start(char **words, int count) {
    picking = words;
    picking_count = count;
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts(have_real_data() ? "Hep-Th is hepth-keywords.csv"
                          : "Hep-Th is the synthetic hepth-like: ACTFEAT_TEST_DATA is not set");
}

bool row_picked(const char *group, const char *name) {
    static const char *last_group = "";
    bool picked = !picking_count;
    for (int i = 0; i < picking_count; i++)
        picked |= strstr(group, picking[i]) || strstr(name, picking[i]);
    if (picked && strcmp(group, last_group) != 0)
        printf("\n%s\n", last_group = group);
    rows += picked;
    return picked;
}

const char *verdict(bool within_limits) {
    rows_over += !within_limits;
    return within_limits ? "" : "  OVER";
}

int runner_finish(void) {
    printf("\n%d row%s, %d over a limit\n", rows, plural(rows), rows_over);
    return !rows || rows_over;
}

bool have_real_data(void) {
    const char *folder = getenv("ACTFEAT_TEST_DATA");
    return folder && *folder;
}

static const Network *hepth(void) {
    static Network *data;
    if (!data)
        data = have_real_data() ? load_real_data("hepth-keywords.csv") : load_example("hepth-like");
    return data;
}

const char *hepth_csv(void) {
    if (have_real_data())
        return real_data_path("hepth-keywords.csv");
    const char *path = scratch_path("hepth-like.csv");
    if (access(path, F_OK) != 0)
        actfeat_output("export", "hepth-like", "-o", path);
    return path;
}

double baseline_seconds(void) {
    Params given = params_unset();
    Fit fit;
    Error err;
    assert_ok(fit_network(hepth(), &given, &fit, NULL, &err), err);
    double seconds[3];
    for (size_t i = 0; i < COUNT(seconds); i++) {
        double start = now();
        REQUIRE(simulate_cell_by_cell(hepth(), fit.params.alpha, fit.params.beta), "no edges");
        seconds[i] = now() - start;
    }
    return gsl_stats_median(seconds, 1, COUNT(seconds));
}

static const char *write_dataset(const char *name) {
    const char *csv = scratch_path("synthetic.csv");
    if (strcmp(name, "hepth") == 0)
        return hepth_csv();
    if (strcmp(name, "tenfold") == 0 || strcmp(name, "million") == 0)
        write_repeated(csv, hepth(), *name == 't' ? 10 : 95);
    else if (strcmp(name, "teams") == 0)
        write_large_teams(csv, 200, 3000);
    else
        write_prolific(csv, 20000, strcmp(name, "host") == 0);
    return csv;
}

const char *dataset(const char *name) {
    static ARRAY(const char *) imported;
    for (size_t i = 0; i < imported.count; i++)
        if (strcmp(imported.items[i], name) == 0)
            return name;
    actfeat_output("import", write_dataset(name), "--name", name);
    ARRAY_PUSH(imported, name);
    return name;
}
