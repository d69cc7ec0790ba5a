/* Orders and filters the staged records, and builds the dataset from them. */
#include "import/build/assemble.h"

#include "base/number.h"
#include "import/cleaning/filters.h"
#include "import/cleaning/network_filter.h"
#include "model/sim/examples.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    int argument, file, entry;
    const char *name;
    size_t count;
} FileRun;

static int compare_runs(const void *a, const void *b) {
    const FileRun *x = a, *y = b;
    int order =
        x->argument != y->argument ? x->argument - y->argument : strverscmp(x->name, y->name);
    return order ? order : x->entry - y->entry;
}

/* Paths count in the order given, and the files within each by name, however an archive has them.
 */
static Ints input_order(const StagedRecords *staged) {
    ARRAY(FileRun) runs = {0};
    for (size_t i = 0; i < staged->entries.count; i++) {
        int file = staged->entries.items[i].file;
        const StagedFile *source = &staged->files.items[file];
        if (!runs.count || runs.items[runs.count - 1].file != file)
            ARRAY_PUSH(runs, (FileRun){source->argument, file, (int)i, source->name, 0});
        runs.items[runs.count - 1].count++;
    }
    if (runs.count)
        qsort(runs.items, runs.count, sizeof(FileRun), compare_runs);
    Ints order = {0};
    for (size_t r = 0; r < runs.count; r++)
        for (int i = runs.items[r].entry; runs.items[r].count--; i++)
            if (!staged->entries.items[i].joined)
                ARRAY_PUSH(order, i);
    ARRAY_FREE(runs);
    return order;
}

static void skip_undated(StagedRecords *staged, const Entry *entry) {
    const char *written = staged_label(staged, entry, LABEL_DATE);
    const char *record = staged_label(staged, entry, LABEL_RECORD);
    char *reason = *written ? format_string("'%s' is no usable date", written) : xstrdup("no date");
    Text summary = {0};
    if (!*record) {
        text_printf(&summary, "%s %s", staged_label(staged, entry, LABEL_ID),
                    staged_label(staged, entry, LABEL_TITLE));
        for (size_t i = entry->features; i < staged_end(staged, entry).features; i++)
            text_printf(&summary, "; %s",
                        names_get(&staged->feature_names, staged->features.items[i]));
    }
    staged_skip(staged, entry->file, entry->line, reason, *record ? record : summary.items);
    text_free(&summary);
    free(reason);
}

static bool claims_date(const StagedRecords *staged, const Entry *entry) {
    return entry_is_dated(entry) || *staged_label(staged, entry, LABEL_DATE);
}

static bool is_blank(const StagedRecords *staged, const Entry *entry) {
    for (Label label = LABEL_ID; label <= LABEL_TITLE; label++)
        if (*staged_label(staged, entry, label))
            return false;
    for (;; entry = &staged->entries.items[entry->next]) {
        Entry end = staged_end(staged, entry);
        bool empty = entry->agents == end.agents && entry->features == end.features;
        if (!empty || !entry->next)
            return empty;
    }
}

/* Skips the entries without a date, unless none has one or claims to. */
static void drop_undated(StagedRecords *staged, Ints *kept) {
    size_t count = 0;
    bool dated = false;
    for (size_t i = 0; i < kept->count && !dated; i++)
        dated = claims_date(staged, &staged->entries.items[kept->items[i]]);
    if (!dated)
        staged_note(staged, "there are no dates, so the actions keep the order of the file");
    for (size_t i = 0; i < kept->count; i++) {
        const Entry *entry = &staged->entries.items[kept->items[i]];
        if (dated ? entry_is_dated(entry) : !is_blank(staged, entry))
            kept->items[count++] = kept->items[i];
        else if (dated)
            skip_undated(staged, entry);
        else
            staged_skip(staged, entry->file, entry->line, "no date, agents or features",
                        staged_label(staged, entry, LABEL_RECORD));
    }
    kept->count = count;
}

/* `last_entry` is for each feature, to count it once. */
static size_t count_features(const StagedRecords *staged, int first, int *last_entry) {
    size_t count = 0;
    int at = first;
    do {
        const Entry *entry = &staged->entries.items[at];
        for (size_t i = entry->features, end = staged_end(staged, entry).features; i < end; i++) {
            count += last_entry[staged->features.items[i]] != first + 1;
            last_entry[staged->features.items[i]] = first + 1;
        }
        at = entry->next;
    } while (at);
    return count;
}

static void add_feature_names(const StagedRecords *staged, int at, Names *names) {
    do {
        const Entry *entry = &staged->entries.items[at];
        for (size_t i = entry->features, end = staged_end(staged, entry).features; i < end; i++)
            names_add(names, names_get(&staged->feature_names, staged->features.items[i]));
        at = entry->next;
    } while (at);
}

/* `earlier` gets the features of the actions before --from. */
static bool apply_filters(StagedRecords *staged, const ImportOptions *options, Ints *kept,
                          Names *earlier, Error *err) {
    Filters filters = filters_from(options);
    int *last_entry = NEW(int, staged->feature_names.count);
    size_t dropped[READ_OPTION_COUNT + 1] = {0}, count = 0, vague = 0;
    for (size_t i = 0; i < kept->count; i++) {
        size_t features =
            filters.min_features ? count_features(staged, kept->items[i], last_entry) : 0;
        ImportKey key =
            filters_reject(&filters, staged->entries.items[kept->items[i]].date, features);
        dropped[key]++;
        if (key == READ_FROM && staged->entries.items[kept->items[i]].date.precision)
            add_feature_names(staged, kept->items[i], earlier);
        vague += staged->entries.items[kept->items[i]].date.precision <
                     (key == READ_WEEKDAYS ? DATE_DAY : DATE_YEAR) &&
                 key < READ_MIN_FEATURES;
        if (key == READ_OPTION_COUNT)
            kept->items[count++] = kept->items[i];
    }
    Text counts = {0};
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (dropped[key])
            text_printf(&counts, "%s%zu by --%s", counts.count ? ", " : "", dropped[key],
                        import_option_table[key].name);
    if (vague)
        text_printf(&counts, " (%zu for want of an exact date)", vague);
    if (counts.count)
        staged_note(staged, "actions left out: %s", counts.items);
    bool ok = count || FAIL(err, "the filters leave out every action: %s", text_string(&counts));
    kept->count = count;
    text_free(&counts);
    free(last_entry);
    return ok;
}

typedef struct {
    ARRAY(const char *) agents, features;
    Doubles weights;
    size_t *places; /* where each staged feature last stood in `features` */
} Lists;

/* Adds the weight to that of the same feature, if the action has it already. */
static bool add_to_repeat(Lists *lists, int feature, const char *name, double weight) {
    size_t place = lists->places[feature];
    bool repeat = place < lists->features.count && lists->features.items[place] == name;
    if (!repeat) {
        lists->places[feature] = lists->features.count;
        return false;
    }
    while (lists->weights.count < lists->features.count)
        ARRAY_PUSH(lists->weights, 1);
    lists->weights.items[place] = fmin(lists->weights.items[place] + weight, DBL_MAX);
    return true;
}

static void collect_lists(const StagedRecords *staged, int at, Lists *lists) {
    lists->agents.count = lists->features.count = lists->weights.count = 0;
    do {
        const Entry *entry = &staged->entries.items[at];
        Entry end = staged_end(staged, entry);
        for (size_t i = entry->agents; i < end.agents; i++)
            ARRAY_PUSH(lists->agents, names_get(&staged->agent_names, staged->agents.items[i]));
        for (size_t i = entry->features; i < end.features; i++) {
            int feature = staged->features.items[i];
            const char *name = names_get(&staged->feature_names, feature);
            double weight = i < staged->weights.count ? staged->weights.items[i] : 1;
            if (staged->files.items[entry->file].weights_add &&
                add_to_repeat(lists, feature, name, weight))
                continue;
            ARRAY_PUSH(lists->features, name);
            if (staged->weights.count || lists->weights.count)
                ARRAY_PUSH(lists->weights, weight);
        }
        at = entry->next;
    } while (at);
}

static void set_attribute(const StagedRecords *staged, const EntryNumber *item, Builder *builder) {
    const char *name = names_get(&staged->attribute_names, item->attribute);
    if (item->text)
        builder_set_text(builder, name, names_get(&staged->texts, item->text - 1));
    else
        builder_set(builder, name, item->value);
}

static void add_action(const StagedRecords *staged, int number, const double *followers,
                       Lists *lists, Builder *builder) {
    const Entry *entry = &staged->entries.items[number];
    collect_lists(staged, number, lists);
    DateText date = date_text(entry->date);
    const char *id = "";
    static const Label identifiers[] = {LABEL_ID, LABEL_DOI, LABEL_KEY};
    for (size_t i = 0; i < COUNT(identifiers) && !*id; i++)
        id = staged_label(staged, entry, identifiers[i]);
    NumberText step = entry->ordinal ? number_exact(entry->date.clock) : (NumberText){{0}};
    builder_add(builder,
                &(ActionDraft){.time = entry_time(entry),
                               .id = *id ? id : step.text,
                               .date = date.text,
                               .title = staged_label(staged, entry, LABEL_TITLE),
                               .agents = lists->agents.items,
                               .agent_count = lists->agents.count,
                               .features = lists->features.items,
                               .weights = lists->weights.count ? lists->weights.items : NULL,
                               .feature_count = lists->features.count});
    for (size_t i = entry->numbers, end = staged_end(staged, entry).numbers; i < end; i++)
        set_attribute(staged, &staged->numbers.items[i], builder);
    if (!followers)
        return;
    double most = NAN;
    for (size_t i = 0; i < lists->agents.count; i++)
        most = fmax(most, followers[names_find(&staged->agent_names, lists->agents.items[i])]);
    builder_set(builder, FOLLOWERS, most);
}

static Builder *build(StagedRecords *staged, const Ints *kept, const ImportOptions *options,
                      Task *task, Error *err) {
    const char *follows = options->value[READ_FOLLOWS];
    double *followers = follows ? count_followers(staged, kept, follows, task, err) : NULL;
    if (follows && !followers)
        return NULL;
    Builder *builder = builder_new();
    Lists lists = {.places = NEW(size_t, staged->feature_names.count)};
    task_stage(task, "ordering", (long long)kept->count);
    for (size_t i = 0; builder && i < kept->count; i++) {
        add_action(staged, kept->items[i], followers, &lists, builder);
        if (i % 1024 == 1023 && !task_advance(task, 1024, err)) {
            builder_free(builder);
            builder = NULL;
        }
    }
    ARRAY_FREE(lists.agents);
    ARRAY_FREE(lists.features);
    ARRAY_FREE(lists.weights);
    free(lists.places);
    free(followers);
    return builder;
}

static bool same_date(const Network *network, int t) {
    const char *date = t > 1 && t <= network->teams.actions ? network->labels[t].date : NULL;
    return date && network->labels[t - 1].date && !strcmp(date, network->labels[t - 1].date);
}

/* What only the finished dataset shows. */
static void note_outcome(Network *network) {
    int actions = network->teams.actions, sharing = 0, synthetic = 0;
    for (int t = 1; t <= actions; t++) {
        sharing += same_date(network, t) || same_date(network, t + 1);
        synthetic += network->labels[t].id && starts_with(network->labels[t].id, SYNTHETIC_ID);
    }
    network->synthetic = synthetic == actions;
    if (sharing > 2 && sharing * 5 >= actions)
        network_note(network, NOTE_OTHER,
                     format_string("%d of %d actions share a date with another, and "
                                   "among those the order is the file's",
                                   sharing, actions));
    if (!network->teams.agents)
        network_note(network, NOTE_OTHER,
                     xstrdup("no agents were found (--agents names their column)"));
    if (!network->feature_names.count)
        ARRAY_PUSH(
            network->warnings,
            xstrdup(
                "no features were found (--features, --text or --hashtags names their column)"));
    size_t skipped = network->skipped.count;
    if (skipped)
        network_note(network, NOTE_OTHER,
                     format_string("skipped %zu record%s%s %s: %s", skipped, plural(skipped),
                                   skipped > 1 ? ", the first at" : " at",
                                   network->skipped.items[0].place,
                                   network->skipped.items[0].reason));
}

static bool any_left(const StagedRecords *staged, const Ints *kept, Error *err) {
    if (kept->count)
        return true;
    if (!staged->skipped.count)
        return FAIL(err, "%s: there are no records in it", staged->files.items[0].name);
    const Skipped *first = &staged->skipped.items[0];
    bool undated = staged->entries.count && claims_date(staged, staged->entries.items);
    return FAIL_AS(err, undated ? CODE_NO_DATES : CODE_OTHER,
                   "%s: %s, and no other record can be used%s", first->place, first->reason,
                   undated ? "; name the column of dates with --time, or keep the "
                             "file's order with --time none"
                           : "");
}

static void copy_lines(const Names *from, Strings *to) {
    for (int i = 0; i < from->count; i++)
        ARRAY_PUSH(*to, xstrdup(names_get(from, i)));
}

/* The staged records go before the dataset takes its memory. */
static Network *finish(StagedRecords *staged, Builder *builder) {
    Strings notes = {0}, warnings = {0};
    copy_lines(&staged->notes, &notes);
    copy_lines(&staged->warnings, &warnings);
    StagedRecords leftover = {.skipped = staged->skipped};
    memset(&staged->skipped, 0, sizeof staged->skipped);
    staged_free(staged);

    Network *network = builder_finish(builder);
    for (size_t i = 0; i < notes.count; i++)
        network_note(network, NOTE_OTHER, notes.items[i]);
    ARRAY_FREE(notes);
    network->warnings = warnings;
    for (size_t i = 0; i < leftover.skipped.count; i++)
        ARRAY_PUSH(network->skipped, leftover.skipped.items[i]);
    leftover.skipped.count = 0;
    staged_free(&leftover);
    note_outcome(network);
    return network;
}

Network *assemble(StagedRecords *staged, const ImportOptions *options, ImportKey *remedy,
                  Task *task, Error *err) {
    staged_apply_renamings(staged);
    clean_names(staged, options);
    if (!settle_dates(staged, options, err))
        return NULL;
    Ints kept = input_order(staged);
    drop_undated(staged, &kept);
    drop_duplicates(staged, &kept);
    warn_of_repeated_ids(staged, &kept);
    Names earlier = {0};
    bool ok = any_left(staged, &kept, err) && apply_filters(staged, options, &kept, &earlier, err);
    Builder *builder = ok ? build(staged, &kept, options, task, err) : NULL;
    ARRAY_FREE(kept);
    Doubts doubts = staged->doubts;
    staged->doubts = (Doubts){0};
    Network *network = builder ? finish(staged, builder) : NULL;
    if (network && !filters_finish(&network, options, &earlier, task, err)) {
        network_free(network);
        network = NULL;
    }
    if (network)
        *remedy = doubts_check(&doubts, options, network);
    doubts_free(&doubts);
    names_free(&earlier);
    return network;
}
