/* Roles come from the options, then from the columns' names, then from their values. */
#include "import/columns/plan.h"

#include "import/columns/shape.h"

#include <string.h>

/* Whether a table of no known source lists papers. */
static bool lists_papers(const Planner *planner) {
    const Plan *plan = planner->plan;
    int agents = plan->agents;
    if (agents < 0 ||
        !key_contains(sample_key(planner->sample, agents), "author creator contributor"))
        return false;
    /* By names alone, so that an option for one column does not change how the others are read. */
    /* A post has a title and one author; a paper has authors. */
    const char *weak_signs =
        strcmp(sample_key(planner->sample, agents), "authors") ? "" : "year published summary";
    return planner_any_named(planner, MEANS_TITLE, MATCH_CLOSE) >= 0 &&
           (planner_any_named(planner, MEANS_PAPER, MATCH_CLOSE) >= 0 ||
            planner_next_named(planner, &weak_signs) >= 0);
}

static int followers_column(const Planner *planner) {
    int found = planner_named(planner, MEANS_FOLLOWERS);
    for (int column = 0; found < 0 && column < planner->plan->columns; column++) {
        const char *key = sample_key(planner->sample, column);
        if (planner->plan->aliases->kind == KIND_ANY && planner_is_free(planner, column) &&
            strstr(key, "followers") && !key_contains(key, "retweet quote reply reblog gain new") &&
            sample_share(planner->sample, column, cell_is_number) > 0.8)
            found = column;
    }
    return found;
}

/* A matrix in long form has a row for each cell, those of 0 too. */
static void choose_presence(Planner *planner) {
    Plan *plan = planner->plan;
    const char *names = "present presence incidence value count n freq frequency";
    int column = planner_next_named(planner, &names);
    if (plan->shape || plan->id < 0 || column < 0 || !planner_is_free(planner, column) ||
        !plan_names_one_feature(plan, planner->sample, plan->features))
        return;
    ColumnAmounts cells = column_amounts(planner->sample, column);
    if (cells.amounts && cells.zeros > 0 && cells.zeros < 1)
        plan->presence = planner_give(planner, column, ROLE_WEIGHT);
}

/* The first column of a matrix names its rows, if it has no other role. */
static void choose_row_label(Planner *planner) {
    if (planner_is_free(planner, 0) && !sample_repeats(planner->sample, 0))
        planner_choose(planner, &planner->plan->id, ROLE_ID, 0);
}

/* The columns of an --id with several keep their other roles. Beside a date, the other is who
 * acted. */
static void choose_rest_of_id(Planner *planner) {
    Plan *plan = planner->plan;
    if (!plan->more_ids.count)
        return;
    int second = plan->more_ids.items[0];
    bool first_dated = plan->roles[plan->id] == ROLE_TIME;
    if (plan->more_ids.count == 1 && first_dated != (plan->roles[second] == ROLE_TIME)) {
        int other = first_dated ? second : plan->id;
        if (!sample_sense(planner->sample, other)->match[MEANS_ACTION])
            planner_choose(planner, &plan->agents, ROLE_AGENTS, other);
    }
    planner_give(planner, plan->id, ROLE_ID);
    for (size_t i = 0; i < plan->more_ids.count; i++)
        planner_give(planner, plan->more_ids.items[i], ROLE_ID);
}

/* A column "post" may hold its number or its text, and "article" a paper's number or a shop's item.
 */
static int id_column(const Planner *planner) {
    const Sample *sample = planner->sample;
    int id = planner_named(planner, MEANS_ID);
    if (plan_match(planner->plan, sample, id, MEANS_TEXT) && sample_count(sample, id, ' '))
        return NO_SUCH_COLUMN;
    int other = plan_match(planner->plan, sample, id, MEANS_THING) == MATCH_EXACT
                    ? planner_action_key(planner)
                    : id;
    return other != id && sample_repeats(sample, other) ? other : id;
}

static void choose_roles(Planner *planner, int followers) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    bool loose = plan->aliases->kind == KIND_ANY;
    planner_choose_agents(planner);
    plan->bibliographic |= loose && !plan->shape && lists_papers(planner);
    planner_choose_time(planner);
    planner_choose(planner, &plan->title, ROLE_TITLE, planner_named(planner, MEANS_TITLE));
    planner_choose(planner, &followers, ROLE_FOLLOWERS, followers_column(planner));
    planner_choose(planner, &plan->id, ROLE_ID, id_column(planner));
    if (!import_options_is(planner->options, READ_ID, NO_COLUMN)) {
        plan->doi = planner_give(planner, planner_named(planner, MEANS_DOI), ROLE_ID);
        plan->key = planner_give(planner, planner_named(planner, MEANS_KEY), ROLE_ID);
    }
    planner_choose_features(planner);
    /* Weights run parallel to the list that they came with. */
    if (!plan->text.count && !plan->matrix.count &&
        (!plan->plain || plan->features == names_find(&sample->keys, "features")))
        planner_choose(planner, &plan->weight, ROLE_WEIGHT, planner_named(planner, MEANS_WEIGHT));
    choose_presence(planner);
    if (plan->shape == SHAPE_MATRIX)
        choose_row_label(planner);
    choose_rest_of_id(planner);
    if (loose && plan->agents < 0 && plan_has_features(plan) && plan->shape != SHAPE_EDGES)
        planner_guess_agents(planner);
    plan->hashtags_in_text = plan->hashtags >= 0 &&
                             !key_contains(sample_key(sample, plan->hashtags), "tag") &&
                             sample_share(sample, plan->hashtags, cell_has_hashtag) > 0;
    planner_choose_numbers(planner, followers);
}

/* With a `shape`, follows it. Otherwise goes by names and values, and sets it to any that would fit
 * better. */
static bool assign_roles(Plan *plan, const Sample *sample, const ImportOptions *options,
                         ShapeRoles *shape, Error *err) {
    const ColumnAliases *aliases =
        sample->bibliographic ? &standard_aliases : column_aliases_find(&sample->keys);
    *plan = (Plan){.aliases = aliases,
                   .plain = aliases->kind == KIND_PLAIN,
                   .bibliographic = aliases->kind == KIND_BIBLIOGRAPHY,
                   .roles = NEW(Role, sample->keys.count),
                   .columns = sample->keys.count};
    plan->year = plan->month = plan->day = plan->clock = plan->agents = plan->spare_agents =
        plan->features = plan->hashtags = plan->weight = plan->presence = plan->id = plan->key =
            plan->doi = plan->title = NO_SUCH_COLUMN;
    Planner planner = {plan, sample, options, NEW(bool, plan->columns), NEW(bool, plan->columns)};
    int followers = NO_SUCH_COLUMN;
    bool ok = planner_take_options(&planner, &followers, err), shaped = shape->kind;
    if (shaped)
        shape_apply(shape, &planner);
    if (ok)
        choose_roles(&planner, followers);
    if (ok && !shaped)
        *shape = shape_find(&planner);
    if (ok && !shape->kind && plan_has_features(plan)) {
        plan_syntax(plan, sample, options);
        planner_choose_categories(&planner);
    }
    free(planner.ignored);
    free(planner.stated);
    return ok;
}

bool plan_make(Plan *plan, const Sample *sample, const ImportOptions *options, Error *err) {
    ShapeRoles shape = {0};
    bool ok = assign_roles(plan, sample, options, &shape, err);
    if (shape.kind) {
        plan_free(plan);
        ok = assign_roles(plan, sample, options, &shape, err);
    }
    if (ok && (!plan_has_features(plan) || (sample->conventions.baskets && !sample->surely_data))) {
        error_set(err, ERROR_FAILED,
                  "no column looks like features: name one with --features, --text or --hashtags");
        return fail_with_columns(sample, CODE_NO_FEATURES, err);
    }
    for (size_t i = 0; i < plan->matrix.count; i++)
        ARRAY_PUSH(plan->matrix_names, xstrdup(sample->names.items[plan->matrix.items[i]]));
    return ok;
}

void plan_free(Plan *plan) {
    free(plan->roles);
    ARRAY_FREE(plan->dates);
    ARRAY_FREE(plan->early_dates);
    ARRAY_FREE(plan->arxiv);
    ARRAY_FREE(plan->registered);
    ARRAY_FREE(plan->spare_dates);
    strings_free(&plan->spare_date_names);
    ARRAY_FREE(plan->more_ids);
    ARRAY_FREE(plan->categories);
    strings_free(&plan->category_names);
    ARRAY_FREE(plan->text);
    ARRAY_FREE(plan->more_agents);
    ARRAY_FREE(plan->more_features);
    ARRAY_FREE(plan->matrix);
    strings_free(&plan->matrix_names);
    for (size_t i = 0; i < plan->numbers.count; i++)
        free(plan->numbers.items[i].name);
    ARRAY_FREE(plan->numbers);
    *plan = (Plan){0};
}
