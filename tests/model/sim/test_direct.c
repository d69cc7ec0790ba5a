/* The run with seed S: its draws can be shown again, and stay put when a parameter moves. */
#include "support/fixtures.h"

#include "model/random/rng.h"
#include "model/sim/direct.h"
#include "model/sim/inspect.h"

#include <gsl/gsl_cdf.h>

static Matrix run_of(Params params, int steps) {
    Model *model = make_model(params, NULL, steps);
    Matrix run;
    Error err;
    assert_ok(direct_run(model, &run, NULL, &err), err);
    model_free(model);
    return run;
}

static void assert_same_run(const Matrix *a, const Matrix *b) {
    assert_int_equal(a->actions, b->actions);
    assert_memory_equal(a->features, b->features, (a->actions + 1) * sizeof(int));
    assert_memory_equal(a->edges, b->edges, (a->actions + 1) * sizeof(size_t));
    assert_memory_equal(a->column, b->column, a->edges[a->actions] * sizeof(int));
    if (a->weight)
        assert_memory_equal(a->weight, b->weight, a->edges[a->actions] * sizeof(double));
}

/* Every cell of every `stride`-th action, each from its own uniform. */
static void check_cells(Params params, int steps, int stride) {
    Model *model = make_model(params, NULL, steps);
    Matrix run = run_of(params, steps);
    double sum = 0, count = 0;
    for (int t = 1; t <= steps; t += stride) {
        Inspection row;
        Error err;
        assert_ok(inspect_action(model, &run, false, t, &row, &err), err);
        assert_true(gsl_cdf_poisson_P(row.new_count, row.lambda) >= row.new_u);
        assert_true(!row.new_count || gsl_cdf_poisson_P(row.new_count - 1, row.lambda) < row.new_u);
        int shown = 0;
        for (int k = 0; k < row.old_count; k++) {
            const Flip *flip = flips_find(&params.flips, t, k);
            assert_int_equal(row.cells[k].forced, flip != NULL);
            assert_int_equal(row.cells[k].shown,
                             flip ? flip->shown : row.cells[k].u < row.cells[k].p);
            shown += row.cells[k].shown;
            sum += row.cells[k].u;
            count++;
        }
        assert_int_equal(shown, matrix_old_count(&run, t));
        inspection_free(&row);
    }
    assert_near(sum / count, 0.5, 4 / sqrt(12 * count));
    matrix_free(&run);
    model_free(model);
}

static void a_cell_is_one_when_u_is_under_p(void **state) {
    (void)state;
    for (Sampler sampler = SAMPLER_DIRECT; sampler <= SAMPLER_TREE; sampler++)
        for (int i = 0; i < preset_count; i++) {
            Params params = make_params(6, 0.6, 0.02, presets[i].name, 7);
            params.sampler = sampler;
            check_cells(params, 80, 1);
            params.delta = i % 3 * 0.002;
            check_cells(params, 2500, 97);
            params.delta = 1 - i % 2 * 0.3;
            check_cells(params, 300, 23);
        }
}

static void the_same_holds_under_products_and_learned_factors(void **state) {
    (void)state;
    const char *const schemes[] = {
        "pub*feature",
        "urn*recency",
        "habit*edge*inclination",
        "feature=1/(degree+idle)^0.1",
        "learned:picks=3:degree=1,2,0.5:idle=1,0.3,2:own=1,6,30:circle=1,3:team_size=1,4",
        "learned:picks=9:age=1,0.2,3:own=1,0.1:circle=1,0.2"};
    for (size_t i = 0; i < 2 * COUNT(schemes); i++) {
        Params params = make_params(6, 0.6, 0, schemes[i / 2], i);
        params.sampler = i % 2;
        check_cells(params, 100, 1);
        check_cells(params, 1500, 41);
    }
}

static Params forcing(Params params, const char *flips) {
    Error err;
    params.flips.count = 0;
    assert_ok(flips_parse(flips, &params.flips, &err), err);
    return params;
}

static void a_rerun_after_flips_is_the_whole_run(void **state) {
    (void)state;
    const char *const flips[] = {"3:#2=1,40:#30=1", "2:1=0,3:#2=0,40:#30=1,900:#1=1", "", ""};
    for (Sampler sampler = SAMPLER_DIRECT; sampler <= SAMPLER_TREE; sampler++)
        for (int i = 0; i < preset_count; i++) {
            Params before = make_params(8, 0.6, 0.001, presets[i].name, 4);
            before.sampler = sampler;
            check_cells(forcing(before, flips[1]), 45, 1);
            Matrix run = run_of(before, 300);
            for (size_t f = 0; f < COUNT(flips); f++) {
                Params after = forcing(before, flips[f]);
                Model *model = make_model(after, NULL, 300);
                Matrix whole = run_of(after, 300), again;
                Error err;
                assert_ok(direct_rerun(model, &before, &run, &again, NULL, &err), err);
                assert_same_run(&again, &whole);
                matrix_free(&whole);
                matrix_free(&run);
                model_free(model);
                run = again;
                before = after;
            }
            matrix_free(&run);
        }
}

static void threads_and_pauses_do_not_change_the_run(void **state) {
    (void)state;
    const char *const schemes[] = {"pub", "habit", "feature", "edge"};
    for (size_t i = 0; i < 2 * COUNT(schemes); i++) {
        Params params = forcing(make_params(60, 0.7, 0, schemes[i / 2], 9), "9:#200=1,9:#201=1");
        params.sampler = i % 2;
        Model *model = make_model(params, NULL, 1200);
        Matrix whole = run_of(params, 1200), parts;
        Task task = {.threads = 3};
        Error err;
        Simulation *simulation = simulation_new(model, &task, &err);
        assert_ok(simulation && simulation_advance(simulation, 70, &task, &err), err);
        simulation_copy(simulation, &parts);
        Matrix start = whole;
        start.actions = 70;
        assert_same_run(&parts, &start);
        matrix_free(&parts);
        task.cancelled = true;
        assert_false(simulation_advance(simulation, 1000, &task, &err));
        task.cancelled = false;
        assert_ok(simulation_advance(simulation, 5000, &task, &err), err);
        simulation_finish(simulation, &parts);
        assert_same_run(&parts, &whole);
        matrix_free(&parts);
        matrix_free(&whole);
        model_free(model);
    }
}

static void raising_eta_only_adds_ones(void **state) {
    (void)state;
    Matrix low = run_of(make_params(10, 0.6, 0.01, "const:eta=0.4", 3), 300);
    Matrix high = run_of(make_params(10, 0.6, 0.01, "const:eta=0.55", 3), 300);
    for (int t = 1; t <= 300; t++) {
        assert_int_equal(low.features[t], high.features[t]);
        for (size_t edge = low.edges[t - 1]; edge < low.edges[t]; edge++)
            assert_true(matrix_has(&high, t, low.column[edge]));
    }
    assert_true(high.edges[300] > low.edges[300]);
    matrix_free(&low);
    matrix_free(&high);
}

static void a_longer_run_starts_with_a_shorter_one(void **state) {
    (void)state;
    const char *const more[] = {"static:column=followers", "inclination:per=agent:eta=0.8"};
    for (size_t i = 0; i < preset_count + COUNT(more); i++) {
        Params params =
            make_params(8, 0.6, 0.01, i < COUNT(more) ? more[i] : presets[i - COUNT(more)].name, 5);
        Matrix brief = run_of(params, 70), longer = run_of(params, 400);
        assert_memory_equal(brief.edges, longer.edges, 71 * sizeof(size_t));
        assert_memory_equal(brief.column, longer.column, brief.edges[70] * sizeof(int));
        matrix_free(&brief);
        matrix_free(&longer);
    }
}

static void the_formula_for_pub_gives_pubs_run(void **state) {
    (void)state;
    Matrix preset = run_of(make_params(8, 0.6, 0, "pub", 2), 500);
    Matrix formula = run_of(make_params(8, 0.6, 0, "source=exp(-eta/(pubs+1))", 2), 500);
    assert_int_equal(preset.edges[500], formula.edges[500]);
    assert_memory_equal(preset.column, formula.column, preset.edges[500] * sizeof(int));
    matrix_free(&preset);
    matrix_free(&formula);
}

static void quantiles_invert_their_distributions(void **state) {
    (void)state;
    const double lambdas[] = {1e-3, 2.5, 499, 501, 1e5}, etas[] = {0.02, 0.3, 0.9};
    for (int i = 0; i < 50; i++) {
        double u = (i + 0.5) / 50;
        for (size_t l = 0; l < COUNT(lambdas); l++) {
            int n = quantile_poisson(lambdas[l], u);
            assert_true(gsl_cdf_poisson_P(n, lambdas[l]) >= u);
            assert_true(n == 0 || gsl_cdf_poisson_P(n - 1, lambdas[l]) < u);
        }
        for (size_t e = 0; e < COUNT(etas); e++) {
            double w = quantile_inclination(etas[e], u), a = 2 * etas[e];
            assert_true(gsl_cdf_beta_P(fmax(w - 1e-7, 0), a, 2 - a) <= u);
            assert_true(gsl_cdf_beta_P(fmin(w + 1e-7, 1), a, 2 - a) >= u);
        }
        assert_near((M_E - exp(1 - quantile_distribution(DIST_TRUNCEXP, u))) / (M_E - 1), u, 1e-14);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cell_is_one_when_u_is_under_p),
        cmocka_unit_test(the_same_holds_under_products_and_learned_factors),
        cmocka_unit_test(a_rerun_after_flips_is_the_whole_run),
        cmocka_unit_test(threads_and_pauses_do_not_change_the_run),
        cmocka_unit_test(raising_eta_only_adds_ones),
        cmocka_unit_test(a_longer_run_starts_with_a_shorter_one),
        cmocka_unit_test(the_formula_for_pub_gives_pubs_run),
        cmocka_unit_test(quantiles_invert_their_distributions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
