#include "figures/profile/feature.h"
#include "cli/commands/profile.h"
#include "figures/feature_name.h"
#include "stats/profile/lookup.h"

enum { USUAL_USERS = 10, USUAL_FEATURES = 20 };

static bool list_features(Call *call, bool real, Error *err) {
    int order;
    ProfileActions actions = {0};
    bool ok = profile_order(call, feature_order_names, FEATURE_ORDER_COUNT, &order, err) &&
              profile_actions(call, real, false, &actions, err);
    if (ok) {
        FeatureSummaries all = feature_summaries(&actions.matrix);
        feature_summaries_sort(&all, (FeatureOrder)order);
        json_t *rows = json_array();
        for (int i = 0; i < row_range_end(profile_top(call, INT32_MAX), all.count); i++) {
            const FeatureSummary *one = &all.items[i];
            json_array_append_new(rows,
                                  json_pack("{so si si si}", "name",
                                            json_feature_name(&actions.names, one->feature), "born",
                                            one->born, "degree", one->degree, "last", one->last));
        }
        call->json = json_pack("{so}", "features", rows);
        ARRAY_PUSH(call->tables,
                   figure_features(&actions.names, &all, profile_top(call, USUAL_FEATURES)));
        ARRAY_FREE(all);
    }
    profile_actions_free(&actions);
    return ok;
}

static void show(Call *call, const FeatureFigure *figure) {
    const FeatureProfile *profile = figure->profile;
    const CohortBand *band = figure->band;
    int degree = (int)profile->uses.count, last = band->points - 1;
    call->json =
        json_pack("{so si si sf sf sf sf}", "name",
                  json_feature_name(&figure->names, profile->feature), "born", profile->born,
                  "degree", degree, "expected", band->mean[last], "low", band->low[last], "high",
                  band->high[last], "percentile", cohort_band_percentile(band, degree));
    ARRAY_PUSH(call->plots, figure_feature_degree(figure));
    call->plots_as_text = true;
    Table table = figure_feature(figure);
    text_add_char(&table.sentence, ' ');
    describe_cohort_band(&table.sentence, band);
    ARRAY_PUSH(call->tables, table);
    if (profile->users.count)
        ARRAY_PUSH(call->tables, figure_feature_users(figure, profile_top(call, USUAL_USERS)));
}

static bool follow(Call *call, const ProfileActions *actions, const char *name, int feature,
                   Error *err) {
    int steps = actions->matrix.actions, count = actions->matrix.features[steps];
    if (feature >= count)
        return actions->names.real
                   ? FAIL(err, "'%s' has not appeared by action %d", name, steps)
                   : FAIL(err, "this run has no feature #%d: it has %d in all", feature + 1, count);
    FeatureProfile profile = feature_profile(&actions->matrix, actions->names.teams, feature);
    CohortBand band;
    bool ok = cohort_band(actions->model, profile.born, steps, &band, call->task, err);
    if (ok)
        show(call, &(FeatureFigure){actions->names, &profile, &band});
    cohort_band_free(&band);
    feature_profile_free(&profile);
    return ok;
}

/* "#54" is the run's, unless the dataset has a feature of that name. */
static bool find_feature(Call *call, const char *name, bool *real, int *feature, Error *err) {
    const Network *data = call->data;
    *feature = feature_from_label(name);
    if (!data || !*real)
        return *feature >= 0 ||
               FAIL(err, "a run's features go by their numbers, such as '#54', not '%s'", name);
    if (*feature >= 0 && *name == '#' && lookup_exact(&data->feature_names, name) < 0) {
        *real = false;
        ARRAY_PUSH(
            call->warnings,
            format_string("the dataset has no feature '%s', so this is the simulated run's", name));
        return true;
    }
    int *degrees = matrix_degrees(&data->matrix, data->matrix.actions);
    bool ok = lookup_name(&data->feature_names, degrees, "feature", name, feature, err);
    free(degrees);
    return ok;
}

static bool run(Call *call, Error *err) {
    const char *name;
    if (!profile_open(call, &name, err))
        return false;
    bool real = call->data && !call->args.text[OPT_SIMULATED];
    if (!name && call->args.text[OPT_PLOT])
        return FAIL_USAGE(err, "--plot needs the NAME of a feature");
    if (!name)
        return list_features(call, real, err);
    if (call->args.text[OPT_SORT])
        return FAIL_USAGE(err, "--sort orders the list of all features: leave out the NAME");
    int feature;
    ProfileActions actions = {0};
    bool ok = find_feature(call, name, &real, &feature, err) &&
              profile_actions(call, real, true, &actions, err) &&
              follow(call, &actions, name, feature, err);
    profile_actions_free(&actions);
    return ok;
}

const Command feature_command = {
    .name = "feature",
    .usage = "[SOURCE] [NAME] [-w SPEC] [OPTION]...",
    .summary = "tell whether a feature was early or lucky",
    .details = "Gives a feature's birth, who uses it, and its degree through time on the 5-95% "
               "band of features born at the same action. '#54' is a feature of the run with this "
               "seed, and needs no SOURCE. Without a NAME it lists the features; --sort takes "
               "degree, born or last.",
    .most_operands = 2,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(STEPS) | TAKES(FORCE) |
               TAKES(SAMPLER) | TAKES(SIMULATED) | TAKES(TOP) | TAKES(SORT) | TAKES(PLOT),
    .run = run};
