/* Surprises: the sums against their definitions, what is planted, and what chance alone gives. */
#include "support/oracle.h"

#include "stats/factors/block_shuffle.h"
#include "stats/fit/fit.h"
#include "stats/surprises/group_surprises.h"
#include "stats/surprises/surprises.h"

#define DELTA 0.02

static Surprises features_of(const Model *model, int train) {
    Surprises surprises;
    Error err;
    assert_ok(surprises_of_features(model, train, &surprises, NULL, &err), err);
    return surprises;
}

static Surprises pairs_of(const Model *model) {
    Surprises surprises;
    Error err;
    assert_ok(surprises_of_pairs(model, &surprises, &(Task){.threads = 2}, &err), err);
    return surprises;
}

static GroupSurprises groups_of(const Model *model, const char *column) {
    GroupSurprises surprises;
    ActionCounts counts;
    Error err;
    assert_ok(group_surprises_begin(model->data, column, &surprises, &err), err);
    assert_ok(action_counts_find(model, &counts, NULL, &err), err);
    assert_ok(group_surprises_count(model, &counts, &surprises, NULL, &err), err);
    action_counts_free(&counts);
    return surprises;
}

static double *probabilities(int scheme, const Network *data, int t) {
    double *p = oracle_attachments(scheme, data, t);
    for (int k = 0; k < data->matrix.features[t - 1]; k++)
        p[k] = DELTA / 2 + (1 - DELTA) * p[k];
    return p;
}

/* Turns action t's P into Q, by bisection. */
static void condition(const Matrix *matrix, int t, double *p) {
    int old = matrix->features[t - 1], others = MAX(matrix_old_count(matrix, t) - 1, 0);
    double low = 0, high = 1e4;
    for (int i = 0; i < 45; i++) {
        double g = (low + high) / 2, sum = 0;
        for (int k = 0; k < old; k++)
            sum += 1 - pow(1 - p[k], g);
        *(sum < others ? &low : &high) = g;
    }
    for (int k = 0; k < old; k++)
        p[k] = 1 - pow(1 - p[k], low);
}

static bool is_reused(const Matrix *matrix, int t, int k) {
    return k < matrix->features[t - 1] && matrix_has(matrix, t, k);
}

static void check_pairs(const Model *model, double *const *q) {
    const Matrix *matrix = &model->data->matrix;
    Surprises pairs = pairs_of(model);
    assert_true(pairs.list.count > 3);
    for (const Surprise *pair = pairs.list.items; pair < pairs.list.items + pairs.list.count;
         pair++) {
        double both = 0, one_way = 0, other_way = 0;
        for (int t = 2; t <= matrix->actions; t++) {
            bool old = pair->other < matrix->features[t - 1];
            both += is_reused(matrix, t, pair->feature) && is_reused(matrix, t, pair->other);
            one_way += old && is_reused(matrix, t, pair->feature) ? q[t][pair->other] : 0;
            other_way += is_reused(matrix, t, pair->other) ? q[t][pair->feature] : 0;
        }
        assert_true(pair->observed == both);
        assert_relative(pair->expected, fmax(one_way, other_way), 1e-5);
    }
    surprises_free(&pairs);
}

static bool member_has_used(const Network *data, int t, int k) {
    const Teams *teams = &data->teams;
    for (int past = 1; past < t; past++)
        for (int i = 0; matrix_has(&data->matrix, past, k) && i < teams_size(teams, past); i++)
            for (int j = 0; j < teams_size(teams, t); j++)
                if (teams_members(teams, past)[i] == teams_members(teams, t)[j])
                    return true;
    return false;
}

static void check_groups(const Model *model, double *const *p) {
    const Network *data = model->data;
    GroupSurprises groups = groups_of(model, "rank");
    GroupCount old = {0}, own = {0};
    for (int t = 2; t <= data->matrix.actions; t++) {
        for (int k = 0; groups.groups.of[t] == 1 && k < data->matrix.features[t - 1]; k++) {
            old.expected += p[t][k];
            own.expected += member_has_used(data, t, k) * p[t][k];
            own.observed += member_has_used(data, t, k) && is_reused(&data->matrix, t, k);
        }
    }
    assert_true(own.observed > 0 && groups.rows[1].of[MEASURE_OWN].observed == own.observed);
    assert_relative(groups.rows[1].of[MEASURE_OLD].expected, old.expected, 1e-9);
    assert_relative(groups.rows[1].of[MEASURE_OWN].expected, own.expected, 1e-9);
    group_surprises_free(&groups);
}

static void the_sums_follow_their_definitions_under_every_scheme(void **state) {
    (void)state;
    Network *data = oracle_dataset(2, false);
    int actions = data->matrix.actions, train = 3 * actions / 4;
    double **p = NEW(double *, actions + 1);
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme += 3) {
        Model *model = make_model(make_params(2, 0.5, DELTA, oracle_scheme(scheme), 1), data, 0);
        for (int t = 2; t <= actions; t++)
            p[t] = probabilities(scheme, data, t);
        Surprises features = features_of(model, train);
        assert_true(features.tested > 0);
        for (int i = 0; i < features.tested; i++) {
            double expected = 0;
            for (int t = train + 1; t <= actions; t++)
                expected += p[t][features.list.items[i].feature];
            assert_relative(features.list.items[i].expected, expected, 1e-9);
        }
        check_groups(model, p);
        for (int t = 2; t <= actions; t++)
            condition(&data->matrix, t, p[t]);
        check_pairs(model, p);
        for (int t = 2; t <= actions; t++)
            free(p[t]);
        surprises_free(&features);
        model_free(model);
    }
    free((void *)p);
    network_free(data);
}

static void false_discoveries_are_counted_from_the_largest_p_that_passes(void **state) {
    (void)state;
    Surprises surprises = {.tested = 10};
    const double p[] = {0.5, 0.014, 0.001, 0.012, 0.021}; /* the bars are 0.005, 0.01, 0.015, ... */
    for (size_t i = 0; i < COUNT(p); i++)
        ARRAY_PUSH(surprises.list, (Surprise){.p = p[i]});
    surprises_rank(&surprises);
    assert_int_equal(surprises.found, 3);
    assert_near(poisson_upper_tail(2, 0.5), 1 - 1.5 * exp(-0.5), 1e-14);
    surprises_free(&surprises);
}

enum { STEPS = 600 };

/* A run under flat with a column `side` of three groups, and a column `era` that follows time. */
static Network *run_with_columns(uint64_t seed, bool planted) {
    Network *run = make_dataset(make_params(2, 0.7, 0, "flat", seed), STEPS);
    Builder *builder = builder_new();
    for (int t = 1; t <= STEPS; t++) {
        int side = (int)(3 * rng_uniform((Rng){seed, 7}, DRAW_ACTOR, t, 0, 0));
        ARRAY(const char *) names = {0};
        for (size_t edge = run->matrix.edges[t - 1]; edge < run->matrix.edges[t]; edge++)
            ARRAY_PUSH(names, names_get(&run->feature_names, run->matrix.column[edge]));
        char *novel = format_string("novel %d", t), *agent = format_string("agent %d", t % 9);
        const char *const extras[] = {t % 60 == 1 || (t > 450 && t % 4 == 0) ? "rise" : NULL,
                                      t % 29 == 3 ? "salt" : NULL, t % 29 == 3 ? "pepper" : NULL,
                                      side == 2 && t % 2 ? novel : NULL};
        for (size_t i = 0; planted && i < COUNT(extras); i++)
            if (extras[i])
                ARRAY_PUSH(names, extras[i]);
        builder_add(builder, &(ActionDraft){.agents = (const char *[]){agent},
                                            .agent_count = 1,
                                            .features = names.items,
                                            .feature_count = names.count});
        builder_set_text(builder, "side", (const char *[]){"north", "east", "west"}[side]);
        builder_set_text(builder, "era", t <= STEPS / 2 ? "early" : "late");
        free((void *)names.items);
        free(novel);
        free(agent);
    }
    network_free(run);
    return builder_finish(builder);
}

static Model *fitted(const Network *data) {
    Fit *fit = NEW(Fit, 1);
    Params given = params_unset();
    Error err;
    assert_ok(fit_network(data, &given, fit, NULL, &err), err);
    Model *model = make_model(fit->params, data, 0);
    free(fit);
    return model;
}

static void what_is_planted_is_found(void **state) {
    (void)state;
    Network *data = run_with_columns(1, true);
    Model *model = fitted(data);
    Surprises features = features_of(model, 450), pairs = pairs_of(model);
    assert_int_equal(features.found, 1);
    assert_string_equal(names_get(&data->feature_names, features.list.items[0].feature), "rise");
    assert_int_equal(pairs.found, 1);
    assert_string_equal(names_get(&data->feature_names, pairs.list.items[0].other), "pepper");
    assert_true(pairs.list.items[0].observed == 20); /* in the first of 21 they are new */

    GroupSurprises sides = groups_of(model, "side"), eras = groups_of(model, "era");
    assert_true(groups_differ(&sides, MEASURE_NEW) && !groups_differ(&sides, MEASURE_OLD));
    assert_string_equal(sides.groups.names.items[2], "west");
    assert_true(sides.rows[2].of[MEASURE_NEW].low > 1 && sides.rows[0].of[MEASURE_NEW].high < 1);
    assert_true(isnan(eras.p[MEASURE_NEW]));
    group_surprises_free(&sides);
    group_surprises_free(&eras);
    surprises_free(&features);
    surprises_free(&pairs);
    model_free(model);
    network_free(data);
}

/* Each of the three tests errs in at most 5% of datasets: 2 of 40, with a deviation of 1.4. */
static void next_to_nothing_is_found_where_there_is_nothing(void **state) {
    (void)state;
    skip_if_quick();
    enum { DATASETS = 40, MOST_ERRORS = 6 };
    int rises = 0, together = 0, differences = 0, covered = 0;
    for (int seed = 1; seed <= DATASETS; seed++) {
        Network *data = run_with_columns(seed, false);
        Model *model = fitted(data),
              *truth = make_model(make_params(2, 0.7, 0, "flat", 1), data, 0);
        Surprises features = features_of(model, 450), pairs = pairs_of(model);
        GroupSurprises sides = groups_of(truth, "side");
        rises += features.found;
        together += pairs.found;
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
            differences += groups_differ(&sides, measure);
            for (int side = 0; side < 3; side++)
                covered +=
                    sides.rows[side].of[measure].low < 1 && 1 < sides.rows[side].of[measure].high;
        }
        group_surprises_free(&sides);
        surprises_free(&features);
        surprises_free(&pairs);
        model_free(model);
        model_free(truth);
        network_free(data);
    }
    print_message(
        "in %d datasets: %d features, %d pairs, %d differences; %d of %d intervals cover\n",
        DATASETS, rises, together, differences, covered, 9 * DATASETS);
    assert_true(rises <= MOST_ERRORS && together <= MOST_ERRORS && differences <= MOST_ERRORS);
    assert_near(covered / (9.0 * DATASETS), 0.95, 4 * sqrt(0.95 * 0.05 / (6 * DATASETS)));
}

/* `count` actions with those dates in turn, a number `n` = t, and a text `kind`. */
static Network *dated(int count, const char *const *dates, int date_count) {
    Builder *builder = builder_new();
    for (int t = 1; t <= count; t++) {
        builder_add(builder, &(ActionDraft){.date = dates[(t - 1) * date_count / count]});
        builder_set(builder, "n", t == count ? NAN : t);
        char *rare = format_string("rare %d", t);
        builder_set_text(builder, "kind", t <= 3 ? rare : t % 3 ? "common" : "less so");
        free(rare);
    }
    return builder_finish(builder);
}

static void columns_are_cut_and_pooled(void **state) {
    (void)state;
    Network *data = dated(201, (const char *[]){NULL}, 1);
    Groups groups;
    Error err;
    assert_ok(groups_of_column(&data->teams, "N", 8, &groups, &err), err);
    assert_true(groups.quartiles && groups.count == 4 && groups.of[201] == -1);
    assert_string_equal(groups.names.items[1], "51 to 100");
    assert_true(groups.of[100] == 1 && groups.of[101] == 2);
    groups_free(&groups);
    assert_ok(groups_of_column(&data->teams, "kind", 8, &groups, &err), err);
    assert_true(groups.pooled == 3 && groups.count == 3 && groups.of[2] == 2 && groups.of[4] == 0);
    groups_free(&groups);
    assert_false(groups_of_column(&data->teams, "colour", 8, &groups, &err));
    assert_contains(err.message, "kind, n");
    network_free(data);
}

static void short_data_goes_by_months_or_days_and_blocks_keep_a_date_whole(void **state) {
    (void)state;
    static const char *const dates[][4] = {
        {"2001-03", "2002-01", "2004-12", "2001"},
        {"2001-11-02", "2001-12-30", "2002-01-01", "2001-11"},
        {"2000-02-28", "2000-02-29", "2000-03-01", "2000-02-28"}};
    for (size_t i = 0; i < COUNT(dates); i++) {
        Network *data = dated(45, dates[i], 3);
        Groups groups;
        PeriodUnit unit;
        Error err;
        assert_ok(groups_of_periods(data, &groups, &unit, &err), err);
        assert_true(groups.count == 3 && groups.of[15] == 0 && groups.of[16] == 1);
        assert_string_equal(groups.names.items[0], dates[i][3]);
        assert_int_equal(period_number(dates[i][1], unit) - period_number(dates[i][0], unit), 1);
        Ints ends = shuffle_blocks(data);
        assert_true(ends.count == 2 && ends.items[0] == 30 && ends.items[1] == 45);
        ARRAY_FREE(ends);
        groups_free(&groups);
        network_free(data);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sums_follow_their_definitions_under_every_scheme),
        cmocka_unit_test(false_discoveries_are_counted_from_the_largest_p_that_passes),
        cmocka_unit_test(what_is_planted_is_found),
        cmocka_unit_test(next_to_nothing_is_found_where_there_is_nothing),
        cmocka_unit_test(columns_are_cut_and_pooled),
        cmocka_unit_test(short_data_goes_by_months_or_days_and_blocks_keep_a_date_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
