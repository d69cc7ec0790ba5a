#include "import/cleaning/network_filter.h"

#include "import/cleaning/exclusion.h"
#include "import/cleaning/filters.h"

typedef struct {
    ARRAY(const char *) agents, features;
    Doubles weights;
} ActionLists;

static void copy_action(const Network *network, int t, const bool *dropped, ActionLists *lists,
                        Builder *builder) {
    const Matrix *matrix = &network->matrix;
    const Teams *teams = &network->teams;
    const ActionLabel *label = &network->labels[t];
    lists->agents.count = lists->features.count = lists->weights.count = 0;
    for (int i = 0; i < teams_size(teams, t); i++)
        ARRAY_PUSH(lists->agents, names_get(&network->agent_names, teams_members(teams, t)[i]));
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        if (dropped && dropped[matrix->column[edge]])
            continue;
        ARRAY_PUSH(lists->features, names_get(&network->feature_names, matrix->column[edge]));
        if (network->edge_value)
            ARRAY_PUSH(lists->weights, network->edge_value[edge]);
    }
    builder_add(builder,
                &(ActionDraft){.time = t,
                               .id = label->id,
                               .date = label->date,
                               .title = label->title,
                               .agents = lists->agents.items,
                               .agent_count = lists->agents.count,
                               .features = lists->features.items,
                               .weights = lists->weights.count ? lists->weights.items : NULL,
                               .feature_count = lists->features.count});
    builder_copy_columns(builder, teams, t);
}

/* Replaces *network with those actions, less the features that are `dropped`, which may be NULL. */
static bool keep(Network **network, const Ints *actions, const bool *dropped, Task *task,
                 Error *err) {
    Network *whole = *network;
    Builder *builder = builder_new();
    ActionLists lists = {0};
    bool ok = true;
    task_stage(task, "filtering", (long long)actions->count);
    for (size_t i = 0; ok && i < actions->count; i++) {
        copy_action(whole, actions->items[i], dropped, &lists, builder);
        ok = i % 1024 < 1023 || task_advance(task, 1024, err);
    }
    ARRAY_FREE(lists.agents);
    ARRAY_FREE(lists.features);
    ARRAY_FREE(lists.weights);
    if (!ok) {
        builder_free(builder);
        return false;
    }
    Network *part = *network = builder_finish(builder);
    part->name = xstrdup(whole->name);
    part->origin = xstrdup(whole->origin);
    part->synthetic = whole->synthetic;
    part->notes = whole->notes;
    part->warnings = whole->warnings;
    part->skipped = whole->skipped;
    whole->notes = whole->warnings = (Strings){0};
    whole->skipped = (typeof(whole->skipped)){0};
    network_free(whole);
    return true;
}

static void add_count(Text *counts, int count, ImportKey key) {
    if (count)
        text_printf(counts, "%s%d by --%s", counts->count ? ", " : "", count,
                    import_option_table[key].name);
}

static bool choose_features(Network *network, const Filters *filters, bool *dropped, Error *err) {
    int features = network->feature_names.count, rare = 0, common = 0, largest = 0;
    int excluded = exclusion_mark(network, filters->exclude, dropped);
    int *degrees = matrix_degrees(&network->matrix, network->matrix.actions);
    for (int k = 0; k < features; k++) {
        largest = MAX(largest, degrees[k]);
        if (dropped[k])
            continue;
        bool is_rare = (size_t)degrees[k] < filters->min_degree;
        dropped[k] = is_rare || (size_t)degrees[k] > filters->max_degree;
        rare += is_rare;
        common += dropped[k] && !is_rare;
    }
    free(degrees);
    Text counts = {0};
    add_count(&counts, excluded, READ_EXCLUDE);
    add_count(&counts, rare, READ_MIN_DEGREE);
    add_count(&counts, common, READ_MAX_DEGREE);
    if (counts.count)
        ARRAY_PUSH(network->notes,
                   format_string("features left out, of %d: %s", features, counts.items));
    bool ok = !features || excluded + rare + common < features ||
              FAIL(err, "the filters leave out every feature: %s; the largest degree is %d",
                   counts.items, largest);
    text_free(&counts);
    return ok;
}

/* Applies --min-features to what is left of each action. */
static bool choose_actions(Network *network, const Filters *filters, const bool *dropped,
                           Ints *actions, Error *err) {
    const Matrix *matrix = &network->matrix;
    int emptied = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        size_t left = 0;
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            left += !dropped[matrix->column[edge]];
        emptied += !left && matrix->edges[t] > matrix->edges[t - 1];
        if (left >= filters->min_features)
            ARRAY_PUSH(*actions, t);
    }
    int too_small = matrix->actions - (int)actions->count;
    if (too_small)
        ARRAY_PUSH(network->notes,
                   format_string("actions left out: %d by --min-features", too_small));
    else if (emptied)
        ARRAY_PUSH(network->notes,
                   format_string("that leaves %d action%s with no feature (--min-features 1 leaves "
                                 "such actions out)",
                                 emptied, plural(emptied)));
    return actions->count ||
           FAIL(err, "the filters leave out every action: %d by --min-features", too_small);
}

static void count_seen_earlier(Network *network, const Names *earlier) {
    int features = network->feature_names.count, seen = 0;
    for (int k = 0; earlier->count && k < features; k++)
        seen += names_find(earlier, names_get(&network->feature_names, k)) >= 0;
    if (seen)
        ARRAY_PUSH(network->warnings,
                   format_string("--from makes %d of %d features look new, though earlier actions "
                                 "had them",
                                 seen, features));
}

bool filters_finish(Network **network, const ImportOptions *options, const Names *earlier,
                    Task *task, Error *err) {
    Filters filters = filters_from(options);
    if (filters.on_features) {
        bool *dropped = NEW(bool, (*network)->feature_names.count);
        Ints actions = {0};
        bool ok = choose_features(*network, &filters, dropped, err) &&
                  choose_actions(*network, &filters, dropped, &actions, err) &&
                  keep(network, &actions, dropped, task, err);
        free(dropped);
        ARRAY_FREE(actions);
        if (!ok)
            return false;
    }
    count_seen_earlier(*network, earlier);
    free((*network)->filter);
    (*network)->filter = filters_describe(options);
    return true;
}

bool filters_apply(Network **network, const ImportOptions *options, Task *task, Error *err) {
    const Network *whole = *network;
    const Matrix *matrix = &whole->matrix;
    Filters filters = filters_from(options);
    Names earlier = {0};
    Ints actions = {0};
    int total = matrix->actions;
    bool ok = true;
    for (int t = 1; ok && t <= total; t++) {
        ok = t % 1024 || task_advance(task, 0, err);
        const char *text = whole->labels[t].date;
        Date date = {0};
        if (text)
            date_parse(text, (DateHints){0}, &date);
        ImportKey key = filters_reject(&filters, date, matrix->edges[t] - matrix->edges[t - 1]);
        if (key == READ_OPTION_COUNT)
            ARRAY_PUSH(actions, t);
        for (size_t edge = matrix->edges[t - 1];
             key == READ_FROM && date.precision && edge < matrix->edges[t]; edge++)
            names_add(&earlier, names_get(&whole->feature_names, matrix->column[edge]));
    }
    ok = ok && (actions.count || FAIL(err, "the filters leave out every action")) &&
         ((int)actions.count == total || keep(network, &actions, NULL, task, err)) &&
         filters_finish(network, options, &earlier, task, err);
    if (ok)
        ARRAY_PUSH((*network)->notes, format_string("the filters keep %d of %d actions",
                                                    (*network)->matrix.actions, total));
    ARRAY_FREE(actions);
    names_free(&earlier);
    return ok;
}
