/* Applies the filters to a dataset in memory. */
#include "import/cleaning/network_filter.h"

#include "import/cleaning/action_copy.h"
#include "import/cleaning/exclusion.h"
#include "import/cleaning/filters.h"
#include "import/cleaning/renaming.h"
#include "import/cleaning/where.h"

typedef struct {
    bool *kept;    /* for t = 1..T */
    bool *dropped; /* for each feature, or NULL */
} Selection;

static bool select_action(void *context, ActionCopy *action) {
    const Selection *selection = context;
    const Matrix *matrix = &action->from->matrix;
    const int *row = matrix->column + matrix->edges[action->t - 1];
    WeightedNames *features = &action->lists[FEATURE_NAME];
    size_t count = selection->dropped ? features->names.count : 0;
    if (count)
        features->names.count = features->weights.count = 0; /* it is filled again from the front */
    for (size_t i = 0; i < count; i++)
        if (!selection->dropped[row[i]])
            weighted_names_add(features, features->names.items[i], features->weights.items[i]);
    return selection->kept[action->t];
}

static int count_kept(const Network *network, const bool *kept) {
    int count = 0;
    for (int t = 1; t <= network->matrix.actions; t++)
        count += kept[t];
    return count;
}

static bool keep_actions(Network *network, bool *kept, Task *task, Error *err) {
    int count = count_kept(network, kept);
    if (!count)
        return FAIL(err, "the filters leave out every action");
    return count == network->matrix.actions ||
           network_change(network, select_action, &(Selection){.kept = kept}, task, err);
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
        network_note(network, rare + common ? NOTE_DEGREE_FILTER : NOTE_OTHER,
                     format_string("features left out, of %d: %s", features, counts.items));
    bool ok = !features || excluded + rare + common < features ||
              FAIL(err, "the filters leave out every feature: %s; the largest degree is %d",
                   counts.items, largest);
    text_free(&counts);
    return ok;
}

/* Applies --min-features to what is left of each action. */
static bool choose_actions(Network *network, const Filters *filters, const bool *dropped,
                           bool *kept, Error *err) {
    const Matrix *matrix = &network->matrix;
    int emptied = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        size_t left = 0;
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            left += !dropped[matrix->column[edge]];
        emptied += !left && matrix->edges[t] > matrix->edges[t - 1];
        kept[t] = left >= filters->min_features;
    }
    int too_small = matrix->actions - count_kept(network, kept);
    if (too_small)
        network_note(network, NOTE_OTHER,
                     format_string("actions left out: %d by --min-features", too_small));
    else if (emptied)
        network_note(
            network, NOTE_OTHER,
            format_string("that leaves %d action%s with no feature (--min-features 1 leaves "
                          "such actions out)",
                          emptied, plural(emptied)));
    return too_small < matrix->actions ||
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

bool filters_of_features(Network *network, const ImportOptions *options, Task *task, Error *err) {
    Filters filters = filters_from(options);
    if (!filters.on_features && !filters.min_features)
        return true;
    Selection selection = {NEW(bool, network->matrix.actions + 1),
                           NEW(bool, network->feature_names.count)};
    bool ok = choose_features(network, &filters, selection.dropped, err) &&
              choose_actions(network, &filters, selection.dropped, selection.kept, err) &&
              network_change(network, select_action, &selection, task, err);
    free(selection.kept);
    free(selection.dropped);
    return ok;
}

static bool filter_where(Network *network, const char *conditions, Task *task, Error *err) {
    int before = network->matrix.actions;
    bool *kept = NEW(bool, before + 1);
    bool ok = where_mark(&network->teams, conditions, kept, err) &&
              keep_actions(network, kept, task, err);
    if (network->matrix.actions < before)
        network_note(
            network, NOTE_OTHER,
            format_string("actions left out: %d by --where", before - network->matrix.actions));
    free(kept);
    return ok;
}

bool filters_finish(Network **finished, const ImportOptions *options, const Names *earlier,
                    Task *task, Error *err) {
    Network *network = *finished;
    const char *where = options->value[READ_WHERE], *thesaurus = options->value[READ_THESAURUS];
    if ((where && !filter_where(network, where, task, err)) ||
        (thesaurus && !renaming_apply_file(network, thesaurus, task, err)) ||
        (filters_from(options).on_features && !filters_of_features(network, options, task, err)))
        return false;
    count_seen_earlier(network, earlier);
    free(network->filter);
    network->filter = filters_describe(options);
    return true;
}

bool filters_apply(Network *network, const ImportOptions *options, Task *task, Error *err) {
    const Matrix *matrix = &network->matrix;
    Filters filters = filters_from(options);
    Names earlier = {0};
    int total = matrix->actions;
    bool *kept = NEW(bool, total + 1), ok = true;
    for (int t = 1; ok && t <= total; t++) {
        ok = t % 1024 || task_advance(task, 0, err);
        const char *text = network->labels[t].date;
        Date date = {0};
        if (text)
            date_parse(text, (DateHints){0}, &date);
        ImportKey key = filters_reject(&filters, date, matrix->edges[t] - matrix->edges[t - 1]);
        kept[t] = key == READ_OPTION_COUNT;
        for (size_t edge = matrix->edges[t - 1];
             key == READ_FROM && date.precision && edge < matrix->edges[t]; edge++)
            names_add(&earlier, names_get(&network->feature_names, matrix->column[edge]));
    }
    ok = ok && keep_actions(network, kept, task, err) &&
         filters_finish(&network, options, &earlier, task, err);
    if (ok && import_options_first_set(options) != &import_option_table[READ_THESAURUS])
        network_note(
            network, NOTE_OTHER,
            format_string("the filters keep %d of %d actions", network->matrix.actions, total));
    free(kept);
    names_free(&earlier);
    return ok;
}
