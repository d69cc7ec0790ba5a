/* The bins of cells and actions, against their definitions. */
#include "model/factors/definitions.h"

#include "model/factors/action_bins.h"
#include "model/factors/cell_bins.h"

static void bins_start_where_the_manual_says(void **state) {
    (void)state;
    assert_int_equal(term_bin(TERM_DEGREE, 63), 5);
    assert_int_equal(term_bin(TERM_DEGREE, 64), 6);
    assert_int_equal(term_bin(TERM_OWN, 1000), 4);
    assert_int_equal(term_bin(TERM_TEAM_SIZE, 0), 0);
    assert_int_equal(term_bin(TERM_FOLLOWERS, 9.5), 0);
    assert_int_equal(term_bin(TERM_FOLLOWERS, 100), 2);
    assert_string_equal(term_bin_label(TERM_IDLE, 1, false).text, "4-15");
    assert_string_equal(term_bin_label(TERM_IDLE, 1, true).text, "4+");
    assert_string_equal(term_bin_label(TERM_OWN, 1, false).text, "1");
    assert_string_equal(term_bin_label(TERM_OWN, 4, false).text, "8+");
    assert_string_equal(term_bin_label(TERM_CIRCLE, 1, true).text, "1");
}

/* Returns the cells in the circle. */
static int check_action(const Network *data, const CellBins *bins) {
    int64_t uses[STRATUM_COUNT] = {0}, total = 0;
    int t = bins->t, related = 0, own = 0;
    for (int k = 0; k < data->matrix.features[t - 1]; k++) {
        for (Term term = 0; term < (Term)CELL_TERMS; term++)
            assert_int_equal(cell_bin(bins, k, term),
                             bins->terms & TERM_BIT(term) ? defined_bin(data, t, k, term) : 0);
        uses[bins->stratum[k]] += defined_value(data, t, k, TERM_DEGREE);
        related += bins->relations.of[k] != RELATION_NONE;
        own += cell_bin(bins, k, TERM_OWN) > 0;
    }
    assert_memory_equal(uses, bins->uses, sizeof uses);
    for (int i = 0; i < bins->occupied_count; i++)
        total += uses[bins->occupied[i]];
    assert_int_equal(total, data->matrix.edges[t - 1]);
    assert_int_equal(bins->relations.count, related);
    assert_int_equal(bins->relations.own_count, own);
    return related - own;
}

static void every_cell_has_the_bins_of_the_definitions(void **state) {
    (void)state;
    const TermSet sets[] = {ALL_TERMS, ALL_TERMS, TERM_BIT(TERM_AGE) | TERM_BIT(TERM_OWN),
                            TERM_BIT(TERM_IDLE)};
    int in_circle = 0;
    for (size_t i = 0; i < COUNT(sets); i++) {
        Network *data = oracle_dataset(i + 1, i == 1);
        int steps = data->matrix.actions;
        ActionBins *actions = action_bins_new(&data->teams, steps, NULL, NULL);
        CellBins bins;
        cell_bins_init(&bins, &data->matrix, &data->teams, data->matrix.features[steps], sets[i]);
        while (bins.t < steps) {
            cell_bins_jump(&bins, MIN(steps, bins.t + 1 + (bins.t % 7 == 0)));
            in_circle += check_action(data, &bins);
            for (Term term = TERM_TIME; term < TERM_FOLLOWERS; term++)
                assert_int_equal(actions[bins.t].bin[term], defined_bin(data, bins.t, 0, term));
        }
        cell_bins_free(&bins);
        free(actions);
        network_free(data);
    }
    assert_true(in_circle > 0);
}

/* Teams of about 100, from a window that moves along 700 agents. */
static Network *large_teams(void) {
    Builder *builder = builder_new();
    Rng rng = {.seed = 1};
    for (int t = 1; t <= 60; t++) {
        char text[140 + 5][16];
        const char *names[140 + 5];
        size_t agents = 0;
        for (int i = 0; i < 140; i++)
            if (rng_uniform(rng, DRAW_AGENT, t, i, 0) < 0.7)
                snprintf(text[agents++], sizeof *text, "%d", t % 5 * 100 + t + i);
        for (int i = 0; i < 5; i++)
            snprintf(text[agents + i], sizeof *text, "%d",
                     (int)pow(60, rng_uniform(rng, DRAW_FEATURE, t, i, 0)));
        for (size_t i = 0; i < agents + 5; i++)
            names[i] = text[i];
        builder_add(builder, &(ActionDraft){t, .agents = names, .agent_count = agents,
                                            .features = names + agents, .feature_count = 5});
    }
    return builder_finish(builder);
}

static void large_teams_have_the_relations_that_each_member_gives(void **state) {
    (void)state;
    Network *data = large_teams();
    int features = data->matrix.features[data->matrix.actions], seen[RELATION_COUNT] = {0};
    CellBins both[2];
    for (int i = 0; i < 2; i++)
        cell_bins_init(&both[i], &data->matrix, &data->teams, features, ALL_TERMS);
    relations_keep_order(&both[1].relations);
    assert_non_null(both[0].relations.large);
    while (both->t < data->matrix.actions) {
        for (int i = 0; i < 2; i++)
            cell_bins_jump(&both[i], both[i].t + 1);
        assert_memory_equal(both[0].relations.of, both[1].relations.of, features);
        assert_int_equal(both[0].relations.own_count, both[1].relations.own_count);
        assert_int_equal(both[0].relations.count, both[1].relations.count);
        for (int k = 0; k < data->matrix.features[both->t - 1]; k++)
            seen[both->relations.of[k]]++;
    }
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        assert_true(seen[relation] > 0);
    for (int i = 0; i < 2; i++)
        cell_bins_free(&both[i]);
    network_free(data);
}

static void hepth_reuses_fall_in_the_reference_bins(void **state) {
    (void)state;
    Network *data = load_real_data("hepth-keywords.csv");
    const Matrix *matrix = &data->matrix;
    int ones[CELL_TERMS][MAX_BINS] = {{0}};
    CellBins bins;
    cell_bins_init(&bins, matrix, &data->teams, matrix->features[matrix->actions], ALL_TERMS);
    while (bins.t < matrix->actions) {
        cell_bins_jump(&bins, bins.t + 1);
        const int *row = matrix->column + matrix->edges[bins.t - 1];
        for (int i = 0; i < matrix_old_count(matrix, bins.t); i++)
            for (int term = 0; term < CELL_TERMS; term++)
                ones[term][cell_bin(&bins, row[i], term)]++;
    }
    assert_int_equal(ones[TERM_DEGREE][12], 2434);
    assert_int_equal(ones[TERM_IDLE][6], 1446);
    assert_int_equal(ones[TERM_AGE][3], 6263);
    assert_int_equal(ones[TERM_OWN][3], 18128);
    assert_int_equal(ones[TERM_CIRCLE][1], 31448);
    cell_bins_free(&bins);
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bins_start_where_the_manual_says),
        cmocka_unit_test(every_cell_has_the_bins_of_the_definitions),
        cmocka_unit_test(large_teams_have_the_relations_that_each_member_gives),
        cmocka_unit_test(hepth_reuses_fall_in_the_reference_bins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
