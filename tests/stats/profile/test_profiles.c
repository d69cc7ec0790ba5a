/* Features, agents and forecasts, against small cases worked by hand and the oracle. */
#include "stats/profile/agent_profile.h"
#include "stats/profile/agent_weight.h"
#include "stats/profile/feature_profile.h"
#include "stats/profile/forecast.h"
#include "support/oracle.h"

/* Agents A, B, C are 0, 1, 2, and features x, y, z, w are 0 to 3. */
static Network *small(void) {
    return LETTERS("A|xy", "AB|xz", "C|xyz", "|x", "BC|zw", "A|w");
}

static void a_feature_has_its_uses_and_users(void **state) {
    (void)state;
    Network *data = small();
    FeatureProfile z = feature_profile(&data->matrix, &data->teams, 2);
    assert_int_equal(z.born, 2);
    assert_int_equal(z.uses.count, 3);
    assert_memory_equal(z.uses.items, ((int[]){2, 3, 5}), 3 * sizeof(int));
    assert_memory_equal(z.users.items, ((FeatureUser[]){{1, 2, 2}, {2, 2, 3}, {0, 1, 2}}),
                        3 * sizeof(FeatureUser));
    assert_int_equal(z.rank, 2);
    assert_near(z.mean_degree, 11 / 4.0, 0);
    assert_int_equal(feature_profile_degree(&z, 1), 0);
    assert_int_equal(feature_profile_degree(&z, 4), 2);
    assert_memory_equal(z.peers.items, (&(FeatureSummary){0, 1, 4, 4}), sizeof(FeatureSummary));
    feature_profile_free(&z);
    network_free(data);
}

static void assert_summary(AgentSummary found, AgentSummary expected) {
    assert_int_equal(found.agent, expected.agent);
    assert_int_equal(found.actions, expected.actions);
    assert_int_equal(found.collaborators, expected.collaborators);
    assert_int_equal(found.introduced, expected.introduced);
    assert_int_equal(found.adopted, expected.adopted);
}

/* A brings x, y and z, which actions 3, 4 and 5 use five times. B brings z and w. */
static void adoptions_are_uses_without_the_agent(void **state) {
    (void)state;
    Network *data = small();
    AgentSummaries all = agent_summaries(&data->matrix, &data->teams);
    assert_summary(all.items[0], (AgentSummary){0, 3, 1, 3, 5});
    assert_summary(all.items[1], (AgentSummary){1, 2, 2, 2, 2});
    assert_summary(all.items[2], (AgentSummary){2, 2, 1, 1, 1});
    agent_summaries_sort(&all, BY_COLLABORATORS);
    assert_int_equal(all.items[0].agent, 1);
    ARRAY_FREE(all);
    network_free(data);
}

/* The two count in different ways. */
static void the_list_agrees_with_each_profile(void **state) {
    (void)state;
    Network *data = make_dataset(make_params(4, 0.6, 0.05, "pub", 5), 150);
    Matrix head = data->matrix;
    head.actions = 120;
    AgentSummaries all = agent_summaries(&head, &data->teams);
    assert_true(all.count > 20 && (int)all.count < data->teams.agents);
    agent_summaries_sort(&all, BY_ADOPTED);
    for (size_t i = 0; i < all.count; i++) {
        AgentProfile profile = agent_profile(&head, &data->teams, all.items[i].agent);
        assert_summary(profile.summary, all.items[i]);
        assert_int_equal(all.items[profile.rank - 1].adopted, profile.summary.adopted);
        agent_profile_free(&profile);
    }
    ARRAY_FREE(all);
    network_free(data);
}

/* Before action 6, each agent has two actions, and the action with no agent has M = 1. */
static void weight_is_the_mean_over_its_actions(void **state) {
    (void)state;
    Network *data = small();
    Model *model = make_model(make_params(1, 0.5, 0, "pub", 1), data, 0);
    AgentProfile c = agent_profile(&data->matrix, &data->teams, 2);
    AgentWeight weight = agent_weight(model, &c.actions, 6);
    assert_int_equal(weight.source.t.count, 3);
    assert_near(weight.source.own.items[0], exp(-1 / 2.0), 1e-12);
    assert_near(weight.source.own.items[2], exp(-1 / 3.0), 1e-12);
    assert_near(weight.source.all.items[2], (4 * exp(-1 / 3.0) + exp(-1)) / 5, 1e-12);
    assert_int_equal(weight.actor.t.count, 0);
    agent_weight_free(&weight);
    agent_profile_free(&c);
    model_free(model);
    network_free(data);
}

static Forecast forecast_of(const Network *data, const char *weights, int after, const int *team,
                            int size) {
    Params params = make_params(2, 0.5, 0.1, weights, 1);
    Matrix head = data->matrix;
    head.actions = after;
    Forecast forecast;
    Error err;
    assert_ok(forecast_next(&(ForecastRequest){&params, &data->teams, &head, team, size}, &forecast,
                            NULL, &err),
              err);
    return forecast;
}

/* B and C have each used z twice, and x once: q = degree * (1 + n)/(2 + n) / 7. */
static void the_team_decides_under_habit(void **state) {
    (void)state;
    Network *data = small();
    Forecast forecast = forecast_of(data, "habit", 6, (int[]){1, 2}, 2);
    assert_int_equal(forecast.inspection.action, 7);
    assert_near(forecast.inspection.lambda, 2 / sqrt(7), 1e-12);
    assert_near(forecast.inspection.cells[0].p, 0.05 + 0.9 * 4 * 2 / 3 / 7, 1e-12);
    assert_near(forecast.inspection.cells[2].p, 0.05 + 0.9 * 3 * 3 / 4 / 7, 1e-12);
    assert_memory_equal(forecast.order.items, ((int[]){0, 2, 1, 3}), 4 * sizeof(int));
    assert_memory_equal(forecast.own, ((int[]){1, 1, 2, 1}), 4 * sizeof(int));
    assert_memory_equal(forecast.idle, ((int[]){3, 4, 2, 1}), 4 * sizeof(int));
    assert_true(forecast.team_matters);
    forecast_free(&forecast);

    forecast = forecast_of(data, "flat", 6, NULL, 0);
    assert_near(forecast.expected, 4 * 0.05 + 0.9 * 11 / 7, 1e-12);
    assert_false(forecast.team_matters);
    forecast_free(&forecast);
    network_free(data);
}

static void with_the_true_team_it_is_the_oracle(void **state) {
    (void)state;
    Network *data = oracle_dataset(3, false);
    for (int scheme = 0; scheme < oracle_scheme_count(); scheme++) {
        for (int t = data->matrix.actions; t > 1; t -= 11) {
            Forecast forecast =
                forecast_of(data, oracle_scheme(scheme), t - 1, teams_members(&data->teams, t),
                            teams_size(&data->teams, t));
            double *q = oracle_attachments(scheme, data, t);
            for (int k = 0; k < data->matrix.features[t - 1]; k++)
                assert_near(forecast.inspection.cells[k].p, 0.05 + 0.9 * q[k], 1e-12);
            free(q);
            forecast_free(&forecast);
        }
        Forecast past_the_end =
            forecast_of(data, oracle_scheme(scheme), data->matrix.actions, (int[]){0}, 1);
        assert_true(past_the_end.expected > 0);
        forecast_free(&past_the_end);
    }
    network_free(data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_feature_has_its_uses_and_users),
        cmocka_unit_test(adoptions_are_uses_without_the_agent),
        cmocka_unit_test(the_list_agrees_with_each_profile),
        cmocka_unit_test(weight_is_the_mean_over_its_actions),
        cmocka_unit_test(the_team_decides_under_habit),
        cmocka_unit_test(with_the_true_team_it_is_the_oracle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
