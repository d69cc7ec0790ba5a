/* The sentences under the tables follow from their numbers, which are made up here. */
#include "support/support.h"

#include "figures/check/comparison.h"
#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/inspection.h"
#include "figures/picture.h"
#include "figures/prediction.h"
#include "figures/sweep.h"
#include "figures/theory.h"
#include "model/sim/examples.h"

static Network *tiny; /* the paper's 3 x 9 matrix */
static Comparison results[2];
static const Scheme schemes[] = {
    {"a", &results[0], NULL}, {"b", &results[1], NULL}, {"c", NULL, "no agents"}};

static void says(Table table, const char *part) {
    assert_contains(text_string(&table.sentence), part);
    assert_int_equal(table.cells.count % table.columns.count, 0);
    table_free(&table);
}

static void set_aic(double first, double second) {
    results[0].fit.aic = first;
    results[1].fit.aic = second;
}

static void set_old_means(double first, double second) {
    double real = matrix_indicators(&tiny->matrix, 3).O_mean;
    results[0].simulated.mean.O_mean = first * real;
    results[1].simulated.mean.O_mean = second * real;
}

static void the_ranking_follows_aic(void **state) {
    (void)state;
    set_aic(1500, 266);
    Table table = figure_ranking(tiny, schemes, 3);
    assert_contains(table.title, "(synthetic)");
    assert_string_equal(table_cell(&table, 0, 0)->text, "b");
    assert_near(table_cell(&table, 1, 7)->value, 1234, 0);
    assert_string_equal(table_cell(&table, 2, 1)->text, "no agents");
    says(table, "Of those with a result, b ranks first: its AIC is 1,234 below that of a");
    results[0].fit.status[PARAM_SCHEME] = ESTIMATE_HELD;
    results[0].fit.params.spec = results[1].fit.params.spec = spec_default(preset_find("const"));
    says(figure_ranking(tiny, schemes, 2), "that of a, whose eta was held at 0.5, not fitted.");
    results[1].fit.status[PARAM_SCHEME] = ESTIMATE_INTERIOR;
    says(figure_ranking(tiny, schemes, 2), "below that of a.");
    says(figure_ranking(tiny, schemes, 1), "Only a is ranked");
    says(figure_ranking(tiny, schemes + 2, 1), "No scheme has a result");
    says(figure_ranking(tiny, schemes, 0), "No scheme has a result");
    set_aic(100, 100);
    says(figure_ranking(tiny, schemes, 2), "cannot tell a from b");
    set_aic(NAN, 100);
    says(figure_ranking(tiny, schemes, 2), "b ranks first: no other has a finite AIC");
    set_aic(INFINITY, NAN);
    says(figure_ranking(tiny, schemes, 2), "none can be ranked");
}

static void disagreement_is_named(void **state) {
    (void)state;
    set_aic(100, 200);
    set_old_means(3, 0.6);
    says(figure_indicators(tiny, schemes, 2),
         "b comes closest, 40% below the data's; AIC prefers a, so indicators and likelihood "
         "disagree.");
    says(figure_indicators(tiny, schemes, 1),
         "Under a, old features per action are 3 times the data's.");
    set_aic(200, 100);
    says(figure_indicators(tiny, schemes, 2), "it has the lowest AIC too");
    set_aic(100, 101);
    says(figure_indicators(tiny, schemes, 2), "40% below the data's.");
    set_old_means(1.005, 1.005);
    says(figure_indicators(tiny, schemes, 2), "a ties for closest, within 1% of the data's");
    set_old_means(NAN, NAN);
    says(figure_indicators(tiny, schemes, 2), "no old features");
}

static void m1_is_held_against_zeros(void **state) {
    (void)state;
    results[0].match = (Match){0.1, 2, {{9, 0.98, 0.99, 0.1, 0.25}, {4, 0.7, 0.6, 0.5, 0.5}}};
    results[1].match = (Match){0.1, 1, {{9, 0.97, 0.99, 0.1, 0.2}}};
    Table table = figure_agreement(tiny, schemes, 3);
    assert_int_equal(table_rows(&table), 4);
    says(table,
         "equals or beats every scheme, so a high m1 proves little; the runs find at best 25%");
    results[1].match.agreement[0].m1 = 0.995;
    says(figure_agreement(tiny, schemes, 2), "equals or beats 1 of the 2 schemes");
    says(figure_agreement(tiny, schemes + 1, 1), "loses to the model; the runs find 20%");
    results[1].match.agreement[0].m1 = NAN;
    says(figure_agreement(tiny, schemes + 1, 1), "no cells to compare");
}

static void estimates_say_what_they_are_worth(void **state) {
    (void)state;
    Fit fit = {.params = params_with_defaults(params_unset()),
               .status = {ESTIMATE_INTERIOR, ESTIMATE_INTERIOR, ESTIMATE_INTERIOR}};
    fit.params.delta = 0.1;
    says(figure_estimates(tiny, &fit),
         "t^0.6, and chance alone gives each old feature a probability of 0.05.");
    fit.status[PARAM_BETA] = ESTIMATE_BOUNDARY;
    fit.params.beta = 0;
    says(figure_estimates(tiny, &fit), "on the boundary, the model fits these data poorly");
    fit.runs = 10;
    says(figure_estimates(tiny, &fit), "an interval means little");
    fit.status[PARAM_BETA] = ESTIMATE_UNKNOWN;
    snprintf(fit.unknown, sizeof fit.unknown, "one action is too few");
    Table table = figure_estimates(tiny, &fit);
    assert_string_equal(table_cell(&table, 1, 1)->text, "-");
    assert_string_equal(table_cell(&table, 1, 6)->text, "cannot be estimated");
    says(table, "one action is too few.");
    fit.expected.O_mean = NAN;
    says(figure_fit_quality(tiny, &fit), "no exact mean");
}

static void the_other_tables_follow_their_numbers(void **state) {
    (void)state;
    Prediction *splits = NEW(Prediction, 2);
    splits[0] = (Prediction){.train = 2, .fit.params = params_unset()};
    splits[1] = (Prediction){.train = 1, .simulated.mean.L_T = 13.5, .precision_at_10 = 0.14};
    says(figure_prediction(tiny, splits, 2),
         "From 1 action, the predicted number of features is 50% above the data's 9, and a later "
         "action shows 14%");
    free(splits);

    Sweep *sweep = NEW(Sweep, 1);
    Error err;
    assert_ok(sweep_add(sweep, &(SweepRange){"delta", .to = 1, .points = 2}, &err), err);
    sweep->point[0].done = sweep->point[1].done = true;
    sweep->point[0].expected = (Indicators){.L_T = 9, .O_mean = 2};
    sweep->point[1].expected = (Indicators){.L_T = 9, .O_mean = 4};
    says(figure_sweep_of(sweep, NO_INDICATOR),
         "As delta goes from 0 to 1, the number of features in all stays at 9 and the number of "
         "old features per action goes from 2 to 4.");
    free(sweep);

    Params params = theory_params(&theory_cases[0]);
    Means means = {2, (double[]){0, 30, 45}, NULL}; /* against 30 ln 2 = 20.8 */
    says(figure_theory_values(&theory_cases[0], &params, &means, NULL), "54% below the exact mean");

    Cell cells[] = {{.p = 0.25, .shown = true}, {.p = 0.5}, {.p = 0.75}};
    Inspection inspection = {
        .action = 2, .lambda = 2, .new_count = 1, .old_count = 3, .cells = cells};
    Table table = figure_inspection(&inspection, NULL, NULL, 2);
    assert_int_equal(table_rows(&table), 2);
    assert_string_equal(table_cell(&table, 0, 0)->text, "#3");
    assert_string_equal(table_cell(&table, 1, 0)->text, "#1");
    says(table, "1 of 3 old features, where the model expects 1.5, and 1 new");
}

static void top_features_fall_by_degree(void **state) {
    (void)state;
    int degrees[9] = {0}, most = 0;
    for (int k = 0; k < 9; k++) {
        for (int t = 1; t <= 3; t++)
            degrees[k] += matrix_has(&tiny->matrix, t, k);
        most = degrees[k] > degrees[most] ? k : most;
    }
    Table table = figure_top_features(tiny, 4);
    assert_int_equal(table_rows(&table), 4);
    assert_string_equal(table_cell(&table, 0, 0)->text, names_get(&tiny->feature_names, most));
    for (int row = 1; row < 4; row++)
        assert_true(table_cell(&table, row, 1)->value <= table_cell(&table, row - 1, 1)->value);
    says(table, "Of 9 features");
}

static void draw_picture(const Matrix *matrix, PictureWindow window, Style style, Area area) {
    Raster raster = raster_new(matrix, window, area.width, area.height);
    ShadeScale scale = shade_scale(&raster, 1);
    raster_draw(&raster, &scale, style, area);
    raster_free(&raster);
}

static void the_picture_shows_every_cell(void **state) {
    (void)state;
    const Matrix *matrix = &tiny->matrix;
    for (int scale = 1; scale < 4; scale++) {
        Grid grid = grid_new(9 * scale, 3 * scale, true, false);
        draw_picture(matrix, picture_whole(matrix), STYLE_REAL, grid_area(&grid));
        for (int t = 1; t <= 3; t++) {
            for (int k = 0; k < 9; k++) {
                Area place = picture_locate(picture_whole(matrix), grid_area(&grid), t, k);
                char glyph = grid_cell(&grid, place.x, place.y)->glyph.text[0];
                assert_int_equal(glyph == 'N',
                                 k >= matrix->features[t - 1] && k < matrix->features[t]);
                assert_int_equal(glyph == 'N' || glyph == '#', matrix_has(matrix, t, k));
            }
        }
        grid_free(&grid);
    }
    for (int size = 0; size < 400; size++) {
        Grid grid = grid_new(size % 10, size / 10 % 5, size % 3 == 0, true);
        draw_picture(matrix, (PictureWindow){size % 7 - 2, size % 13 - 2, size % 11, size % 17},
                     STYLE_RUN, grid_area(&grid));
        grid_free(&grid);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ranking_follows_aic),
        cmocka_unit_test(disagreement_is_named),
        cmocka_unit_test(m1_is_held_against_zeros),
        cmocka_unit_test(estimates_say_what_they_are_worth),
        cmocka_unit_test(the_other_tables_follow_their_numbers),
        cmocka_unit_test(top_features_fall_by_degree),
        cmocka_unit_test(the_picture_shows_every_cell),
    };
    Error err;
    tiny = example_network(example_find("tiny"), NULL, &err);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    network_free(tiny);
    return failures;
}
