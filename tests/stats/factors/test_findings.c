/* How often a fit states an effect: when there is none, when there is one, and when tied dates or
 * the times of a column's groups only make it seem so. */
#include "support/command.h"
#include "support/fixtures.h"

#include "stats/check/findings.h"
#include "stats/fit/fit.h"

static Fit findings_of(const Network *data, const char *weights) {
    Params given = make_params(NAN, NAN, NAN, weights, 1);
    Fit fit;
    Error err;
    assert_ok(fit_network(data, &given, &fit, NULL, &err), err);
    assert_ok(fit_findings(data, &fit, NULL, &err), err);
    return fit;
}

static Network *drawn_under(const char *weights, uint64_t seed, int steps) {
    return make_dataset(params_with_defaults(make_params(8, 0.7, 0, weights, seed)), steps);
}

static Effect effect_of(const Fit *fit, Term term) {
    return fit->factors.pool[POOL_LEARNED].term[term].effect;
}

static bool has_finding(const Fit *fit) {
    TermOrder order = terms_in_order(fit);
    bool found = false;
    for (int i = 0; i < order.count; i++)
        found |= term_estimates(fit, order.item[i])->effect == EFFECT_FOUND;
    return found;
}

static void with_every_factor_one_at_most_one_set_in_twenty_has_a_finding(void **state) {
    (void)state;
    skip_if_quick();
    static const struct {
        const char *truth, *fitted;
        int sets;
    } cases[] = {{"learned", "learned", 40},
                 {"mixture:pools=everyone:everyone.picks=6:spread=1", "learned", 40},
                 {"mixture:spread=0.8", "mixture", 20}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        int found = 0;
        for (int seed = 1; seed <= cases[i].sets; seed++) {
            Network *data = drawn_under(cases[i].truth, seed, 300);
            Fit fit = findings_of(data, cases[i].fitted);
            found += has_finding(&fit);
            network_free(data);
        }
        REQUIRE(20 * found <= cases[i].sets, "%d of %d under %s", found, cases[i].sets,
                cases[i].truth);
    }
}

static void a_threefold_effect_of_own_is_found_in_600_actions(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Network *data = drawn_under("learned:own=1,3", seed, 600);
        Fit fit = findings_of(data, "learned");
        assert_int_equal(effect_of(&fit, TERM_OWN), EFFECT_FOUND);
        network_free(data);
    }
}

/* The same actions, with `per_date` on each date and a column `kind`. */
static Network *relabelled(const Network *from, int per_date, const char *(*kind)(int t)) {
    Builder *builder = builder_new();
    for (int t = 1; t <= from->matrix.actions; t++) {
        const char *names[256];
        size_t agents = 0, count;
        for (; agents < (size_t)teams_size(&from->teams, t); agents++)
            names[agents] = names_get(&from->agent_names, teams_members(&from->teams, t)[agents]);
        count = agents;
        for (size_t edge = from->matrix.edges[t - 1]; edge < from->matrix.edges[t]; edge++)
            names[count++] = names_get(&from->feature_names, from->matrix.column[edge]);
        char date[16];
        snprintf(date, sizeof date, "%d", 1000 + t / per_date);
        builder_add(builder,
                    &(ActionDraft){t, .date = date, .agents = names, .agent_count = agents,
                                   .features = names + agents, .feature_count = count - agents});
        builder_set_text(builder, "kind", kind ? kind(t) : NULL);
    }
    return builder_finish(builder);
}

static void an_effect_that_rests_on_the_order_within_dates_is_withheld(void **state) {
    (void)state;
    Network *run = drawn_under("learned:own=1,4:idle=1,0.3", 1, 800);
    for (int tied = 0; tied < 2; tied++) {
        Network *data = relabelled(run, tied ? 200 : 1, NULL);
        Fit fit = findings_of(data, "learned:terms=own+idle");
        assert_int_equal(effect_of(&fit, TERM_IDLE), tied ? EFFECT_FROM_TIES : EFFECT_FOUND);
        assert_int_equal(effect_of(&fit, TERM_OWN), EFFECT_FOUND);
        assert_int_equal(fit.factors.moved_to > 0, tied);
        network_free(data);
    }
    network_free(run);
}

static const Network *sized;

static const char *by_team_size(int t) {
    return teams_size(&sized->teams, t) > 1 ? "team" : "alone";
}

static const char *mostly_by_time(int t) {
    return (t >= 256) != (t % 10 == 0) ? "late" : "early";
}

static void a_column_is_credited_only_against_itself_shuffled(void **state) {
    (void)state;
    Network *run = drawn_under("learned:picks=3:team_size=1,2:time=1,1,1,1,2", 1, 600);
    sized = run;
    Network *data = relabelled(run, 1, by_team_size);
    Fit fit = findings_of(data, "learned:terms=time:column=kind");
    assert_int_equal(effect_of(&fit, TERM_COLUMN), EFFECT_FOUND);
    FactorEstimate found = factor_estimate(&fit, POOL_LEARNED, TERM_COLUMN, 1);
    double truth = strcmp(fit.factors.groups[1].text, "team") == 0 ? 2 : 0.5;
    assert_near(log(found.value), log(truth), log(found.high / found.low));
    network_free(data);

    data = relabelled(run, 1, mostly_by_time);
    fit = findings_of(data, "learned:terms=team_size:column=kind");
    assert_int_equal(effect_of(&fit, TERM_COLUMN), EFFECT_FROM_TIME);
    network_free(data);
    network_free(run);
}

static void the_text_says_what_it_withholds_and_why(void **state) {
    (void)state;
    const char *text = actfeat_output("fit", real_data_path("vis.csv"), "-w", "learned");
    assert_contains(text, "Nothing is");
    assert_contains(text, "reshuffling");
    assert_null(strstr(text, "A feature last used"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_every_factor_one_at_most_one_set_in_twenty_has_a_finding),
        cmocka_unit_test(a_threefold_effect_of_own_is_found_in_600_actions),
        cmocka_unit_test(an_effect_that_rests_on_the_order_within_dates_is_withheld),
        cmocka_unit_test(a_column_is_credited_only_against_itself_shuffled),
        cmocka_unit_test(the_text_says_what_it_withholds_and_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
