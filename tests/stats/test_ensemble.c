/* The two samplers against each other, the exact means and the paper. */
#include "support/oracle.h"

#include "model/sim/sparse.h"
#include "model/theory/means.h"
#include "stats/ensemble.h"

static Ensemble simulate(const Model *model, EnsemblePlan plan, int threads, Match *match) {
    Ensemble ensemble;
    Task task = {.threads = threads};
    Error err;
    assert_ok(ensemble_run(model, &plan, &ensemble, match, &task, &err), err);
    return ensemble;
}

/* Four standard errors. That of a standard deviation allows for a kurtosis of up to 5. */
static void check_samplers(const char *weights, double delta, const Network *data) {
    const int runs = getenv("ACTFEAT_TEST_QUICK") ? 100 : 1200;
    Model *model = make_model(make_params(5, 0.5, delta, weights, 11), data, 60);
    Ensemble sparse = simulate(model, (EnsemblePlan){.runs = runs}, 2, NULL);
    Ensemble direct = simulate(model, (EnsemblePlan){.runs = runs, .by_cell = true}, 2, NULL);
    Means means = model_means(model);
    double error = direct.sd.O_mean / sqrt(runs), exact = means_indicators(&means, 60).O_mean;
    print_message("%s: O = %.4f sparse, %.4f direct, %.4f exact\n", weights, sparse.mean.O_mean,
                  direct.mean.O_mean, exact);
    assert_near(sparse.mean.O_mean, direct.mean.O_mean, 4 * M_SQRT2 * error);
    assert_near(sparse.sd.O_mean, direct.sd.O_mean, 4 * M_SQRT2 * error);
    assert_near(sparse.mean.L_T, means.features[60], 4 * sqrt(means.features[60] / runs));
    assert_near(direct.mean.L_T, means.features[60], 4 * sqrt(means.features[60] / runs));
    if (means.edges) {
        assert_near(sparse.mean.O_mean, exact, 4 * error);
        assert_near(direct.mean.O_mean, exact, 4 * error);
    }
    means_free(&means);
    model_free(model);
}

static void samplers_agree_on_every_preset(void **state) {
    (void)state;
    for (int i = 0; i < preset_count; i++) {
        check_samplers(presets[i].name, 0, NULL);
        check_samplers(presets[i].name, 0.1, NULL);
    }
    check_samplers("feature:dist=truncexp", 0, NULL);
    check_samplers("inclination:per=agent", 0, NULL);
    check_samplers("urn:c=0.01", 0, NULL);
    check_samplers("feature*pub", 0, NULL);
    check_samplers("feature*recency", 0, NULL);
    check_samplers("inclination*followers:eta=0.05", 0, NULL);
    check_samplers("flat", 1, NULL);
}

static void samplers_agree_on_a_datasets_teams(void **state) {
    (void)state;
    Network *data = oracle_dataset(1, false);
    for (int scheme = 2; scheme < oracle_scheme_count(); scheme++)
        check_samplers(oracle_scheme(scheme), 0, data);
    network_free(data);
}

static void the_papers_hepth_rows(void **state) {
    (void)state;
    Network *hepth = load_real_data("hepth-keywords.csv");
    const struct {
        const char *weights;
        double mean, sd;
    } rows[] = {{"pub", 15.37, 0.41}, {"col", 18.79, 0.70}, {"flat", 97.16, 5.16}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        Model *model = make_model(make_params(40.812, 0.6305, 0, rows[i].weights, 1), hepth, 0);
        Ensemble runs = simulate(model, (EnsemblePlan){.runs = 100}, 2, NULL);
        /* The paper's figures come from 100 runs as well: two samples, with a pooled spread. */
        double sd = hypot(rows[i].sd, runs.sd.O_mean) / M_SQRT2;
        assert_near(runs.mean.O_mean, rows[i].mean, 3 * sd * sqrt(2.0 / 100));
        assert_near(runs.sd.O_mean, rows[i].sd, 3 * sd / sqrt(99));
        model_free(model);
    }
    network_free(hepth);
}

static bool shows(const Matrix *matrix, int t, int k) {
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        if (matrix->column[edge] == k)
            return true;
    return false;
}

static void check_match(const Model *model, int start, const Match *match, int entry, int runs) {
    const Matrix *real = &model->data->matrix;
    Sparse *sparse = sparse_new(model, start);
    double m1 = 0, m1_zero = 0, m2 = 0, both = 0, in_real = 0, in_run = 0;
    for (int number = 0; number < runs; number++) {
        Error err;
        const Matrix *run = sparse_run(sparse, number, NULL, &err);
        assert_ok(run, err);
        assert_memory_equal(run->column, real->column, real->edges[start] * sizeof(int));
        double same = 0, zeros = 0, rows = 0, error = 0, error_rows = 0;
        for (int t = MAX(2, start + 1); t <= real->actions; t++) {
            int columns = MIN(real->features[t - 1], run->features[t - 1]);
            columns = MIN(columns, match->agreement[entry].kstar);
            rows += columns > 0;
            for (int k = 0; k < columns; k++) {
                bool a = shows(real, t, k), b = shows(run, t, k);
                same += (double)(a == b) / columns;
                zeros += (double)!a / columns;
                both += a && b, in_real += a, in_run += b;
            }
            if (real->features[t]) {
                error += fabs(1 - (double)run->features[t] / real->features[t]);
                error_rows++;
            }
        }
        m1 += same / rows / runs, m1_zero += zeros / rows / runs, m2 += error / error_rows / runs;
    }
    assert_near(match->agreement[entry].m1, m1, 1e-12);
    assert_near(match->agreement[entry].m1_zero, m1_zero, 1e-12);
    assert_near(match->agreement[entry].precision, both / in_run, 1e-12);
    assert_near(match->agreement[entry].recall, both / in_real, 1e-12);
    assert_near(match->m2, m2, 1e-12);
    sparse_free(sparse);
}

static void m1_and_m2_equal_a_cell_by_cell_count(void **state) {
    (void)state;
    Network *datasets[] = {oracle_dataset(2, false),
                           LETTERS("a|", "a|", "b|xy", "a|xz", "b|", "a|xyw", "a|w")};
    for (size_t i = 0; i < COUNT(datasets); i++) {
        Model *model = make_model(make_params(3, 0.7, 0.05, "pub", 4), datasets[i], 0);
        for (int start = 0; start <= 4; start += 4) {
            Match match;
            simulate(model, (EnsemblePlan){.runs = 5, .start = start, .kstars = {2, {2, 30}}}, 2,
                     &match);
            assert_int_equal(match.count, 3);
            for (int entry = 0; entry < match.count; entry++)
                check_match(model, start, &match, entry, 5);
        }
        model_free(model);
        network_free(datasets[i]);
    }
}

/* From kept rows, the next row's mean is the sum of the real P_t(k). */
static void runs_go_on_from_the_real_rows(void **state) {
    (void)state;
    enum { RUNS = 1000, START = 70 };
    Network *data = oracle_dataset(1, false);
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        Model *model =
            make_model(make_params(1e-9, 0, 0, oracle_scheme(scheme), 1), data, START + 1);
        Ensemble runs = simulate(model, (EnsemblePlan){.runs = RUNS, .start = START}, 1, NULL);
        double *q = oracle_attachments(scheme, data, START + 1), mean = 0;
        for (int k = 0; k < data->matrix.features[START]; k++)
            mean += q[k];
        assert_near(runs.mean.edges - (double)data->matrix.edges[START], mean,
                    4 * sqrt(mean / RUNS));
        free(q);
        model_free(model);
    }
    network_free(data);
}

static void threads_do_not_change_results(void **state) {
    (void)state;
    Model *model = make_model(make_params(10, 0.6, 0.01, "col", 9), NULL, 3000);
    Ensemble one = simulate(model, (EnsemblePlan){.runs = 12}, 1, NULL);
    Ensemble five = simulate(model, (EnsemblePlan){.runs = 12}, 5, NULL);
    assert_memory_equal(&one.mean, &five.mean, sizeof one.mean);
    assert_memory_equal(&one.edges, &five.edges, sizeof one.edges);
    assert_true(one.t[0] == 1 && one.t[1] == 2 && one.t[one.points - 1] == 3000);
    assert_near(one.edges.mean[one.points - 1], one.mean.edges, 1e-6);
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samplers_agree_on_every_preset),
        cmocka_unit_test(samplers_agree_on_a_datasets_teams),
        cmocka_unit_test(the_papers_hepth_rows),
        cmocka_unit_test(m1_and_m2_equal_a_cell_by_cell_count),
        cmocka_unit_test(runs_go_on_from_the_real_rows),
        cmocka_unit_test(threads_do_not_change_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
