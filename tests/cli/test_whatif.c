/* whatif and --force, held against what simulate and inspect say of each run. */
#include "support/command.h"

#include "model/scheme/presets.h"

#define SMALL "--alpha", "6", "--seed", "3", "--steps", "120"

static json_t *cell_at(json_t *inspection, const char *name) {
    json_t *cell = json_array_get(json_at(inspection, "old"), strtol(name + 1, NULL, 10) - 1);
    assert_string_equal(json_string_value(json_at(cell, "name")), name);
    return cell;
}

static void the_first_difference_is_what_inspect_shows(void **state) {
    (void)state;
    const char *const samplers[] = {"direct", "tree"}, *const deltas[] = {"0", "0.01"};
    for (size_t i = 0; i < COUNT(samplers); i++) {
        json_t *whatif = actfeat_json("whatif", SMALL, "-w", "pub", "--sampler", samplers[i],
                                      "--set=delta=0.01");
        char *action = format_string("%.0f", number_at(whatif, "first.action"));
        const char *name = json_string_value(json_at(whatif, "first.feature"));
        for (int side = 0; side < 2; side++) {
            json_t *cell =
                cell_at(actfeat_json("inspect", SMALL, "-w", "pub", "--sampler", samplers[i],
                                     "--delta", deltas[side], "--action", action),
                        name);
            assert_true(number_at(cell, "u") == number_at(whatif, "first.u"));
            assert_true(number_at(cell, "p") ==
                        number_at(whatif, side ? "first.p.1" : "first.p.0"));
            assert_true(json_equal(json_at(cell, "shown"),
                                   json_at(whatif, side ? "first.shown.1" : "first.shown.0")));
            json_t *run = actfeat_json("simulate", SMALL, "-w", "pub", "--sampler", samplers[i],
                                       "--delta", deltas[side]);
            assert_true(number_at(run, "edges.mean") ==
                        number_at(whatif, side ? "after.edges" : "before.edges"));
        }
        free(action);
    }
}

static void a_forced_cell_is_the_first_difference_under_every_scheme(void **state) {
    (void)state;
    for (int i = 0; i < preset_count; i++) {
        const char *scheme = presets[i].name;
        json_t *cell = cell_at(actfeat_json("inspect", SMALL, "-w", scheme, "--action", "4"), "#3");
        const char *force = json_is_true(json_at(cell, "shown")) ? "4:#3=0" : "4:3=1";
        json_t *whatif = actfeat_json("whatif", SMALL, "-w", scheme, "--force", force);
        assert_int_equal(number_at(whatif, "first.action"), 4);
        assert_string_equal(json_string_value(json_at(whatif, "first.feature")), "#3");
        assert_true(number_at(whatif, "first.p.1") == number_at(cell, "p"));
        assert_true(json_equal(json_at(whatif, "first.shown.0"), json_at(cell, "shown")));
        json_t *run = actfeat_json("simulate", SMALL, "-w", scheme, "--force", force);
        assert_true(number_at(run, "edges.mean") == number_at(whatif, "after.edges"));
    }
}

static void an_identical_run_is_announced(void **state) {
    (void)state;
    json_t *whatif = actfeat_json("whatif", SMALL, "--set", "weights=const:eta=1");
    assert_true(json_is_null(json_at(whatif, "first")));
    assert_int_equal(number_at(whatif, "cells"), 0);
    assert_contains(actfeat_output("whatif", SMALL, "--set", "delta=1e-12"), "identical");
}

static void new_weights_are_fitted_and_the_rest_is_held(void **state) {
    (void)state;
    json_t *whatif = actfeat_json("whatif", "class", "--set", "weights=pub:eta=fit");
    json_t *run = actfeat_json("simulate", "class", "-w", "pub:eta=fit");
    assert_true(number_at(run, "edges.mean") == number_at(whatif, "after.edges"));
    whatif = actfeat_json("whatif", SMALL, "--set", "eta=0.3", "--set", "weights=const");
    run = actfeat_json("simulate", SMALL, "-w", "const:eta=0.3");
    assert_true(number_at(run, "edges.mean") == number_at(whatif, "after.edges"));
}

static void forced_cells_can_be_on_both_sides(void **state) {
    (void)state;
    json_t *whatif = actfeat_json("whatif", SMALL, "--force", "2:1=0", "--set", "force=2:1=1");
    assert_true(json_is_false(json_at(whatif, "first.shown.0")));
    assert_true(json_is_true(json_at(whatif, "first.shown.1")));
}

static void what_cannot_be_changed_gets_a_message(void **state) {
    (void)state;
    assert_refused(run_actfeat("whatif"), 2, "needs a change");
    assert_refused(run_actfeat("whatif", "--set", "delta"), 2, "NAME=VALUE");
    assert_refused(run_actfeat("whatif", "--set", "delta=2"), 2, "--set delta=2: delta");
    assert_refused(run_actfeat("whatif", "--set", "eta=2"), 2, "no eta");
    assert_refused(run_actfeat("whatif", "--set", "weights=pbu"), 2, "pub");
    assert_refused(run_actfeat("whatif", "--force", "5:quark=1"), 2, "120:#54=1");
    assert_refused(run_actfeat("whatif", "--force", "5:#2=2"), 2, "0 or 1");
    assert_refused(run_actfeat("whatif", "--force", "5:2=0", "--force", "5:2=1"), 2, "both");
    assert_refused(run_actfeat("whatif", "--force", "5:#20=1", "--set", "alpha=2"), 2,
                   "#20 at action 5 no longer exists");
    assert_refused(run_actfeat("whatif", "--force", "5:2=1", "--sampler", "sparse"), 2, "sparse");
    assert_refused(run_actfeat("simulate", "--force", "5:2=1", "--runs", "2"), 2, "--runs");
    assert_refused(run_actfeat("simulate", "--force", "1:2=0"), 2, "born there");
    assert_refused(run_actfeat("simulate", "--force", "1001:2=0"), 2, "ends at action 1000");
    assert_refused(run_actfeat("inspect", "--action", "3", "--force", "9:#900=1"), 2,
                   "#900 cannot be flipped at action 9");
    assert_refused(run_actfeat("inspect", "class", "--real", "--action", "3", "--force", "2:1=1"),
                   2, "--real");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_difference_is_what_inspect_shows),
        cmocka_unit_test(a_forced_cell_is_the_first_difference_under_every_scheme),
        cmocka_unit_test(an_identical_run_is_announced),
        cmocka_unit_test(new_weights_are_fitted_and_the_rest_is_held),
        cmocka_unit_test(forced_cells_can_be_on_both_sides),
        cmocka_unit_test(what_cannot_be_changed_gets_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
