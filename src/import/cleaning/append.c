/* Joins newer records to a dataset, less those that it has. */
#include "import/cleaning/append.h"

#include "import/cleaning/action_copy.h"
#include "import/cleaning/filters.h"
#include "import/cleaning/identifier.h"
#include "import/cleaning/network_filter.h"
#include "import/cleaning/renaming.h"
#include "import/options/import_options.h"
#include "model/data/spelling.h"

#include <math.h>
#include <string.h>

static void forget(ImportOptions *options, ImportKey key) {
    free(options->value[key]);
    options->value[key] = NULL;
}

/* Where the next " --NAME " of a reading option starts, or else the end. */
static const char *next_option(const char *text, ImportKey *key) {
    for (const char *at = text; (at = strstr(at, " --")); at++) {
        for (*key = 0; *key < READ_OPTION_COUNT; (*key)++) {
            const char *name = import_option_table[*key].name;
            if (starts_with(at + 3, name) && at[3 + strlen(name)] == ' ')
                return at;
        }
    }
    return text + strlen(text);
}

/* A dataset from a library of format 1 or 2 has its options only at the end of its origin. */
static ImportOptions remembered(const Network *network) {
    ImportOptions options = {0};
    Error ignored;
    import_options_from_list(&options, &network->read_options, &ignored);
    ImportKey key = 0, next_key = 0;
    const char *at = network->origin && !network->read_options.count ? network->origin : "";
    for (at = next_option(at, &key); *at; key = next_key) {
        const char *value = at + strlen(import_option_table[key].name) + strlen(" -- ");
        at = next_option(value, &next_key);
        char *copy = xstrndup(value, (size_t)(at - value));
        import_options_set(&options, import_option_table[key].name, copy, &ignored);
        free(copy);
    }
    forget(&options, READ_TO);
    forget(&options, READ_THESAURUS);
    return options;
}

void append_remember(Network *network, const ImportOptions *options) {
    ImportOptions all = remembered(network);
    Error checked_before;
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (options->value[key] && key != READ_TO && key != READ_THESAURUS &&
            !(all.value[key] && !strcmp(all.value[key], options->value[key])))
            import_options_add(&all, import_option_table[key].name, options->value[key],
                               &checked_before);
    strings_free(&network->read_options);
    network->read_options = import_options_to_list(&all);
    import_options_free(&all);
}

bool append_options(const Network *network, const ImportOptions *given, AppendOptions *options,
                    Error *err) {
    *options = (AppendOptions){.reading = remembered(network)};
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        char **value = &options->reading.value[key];
        bool differs = given->value[key] && (!*value || strcmp(*value, given->value[key]) != 0);
        if (differs && key >= READ_MIN_FEATURES && key != READ_THESAURUS)
            return FAIL_USAGE(err,
                              "--%s would also change the actions that '%s' has; append without "
                              "it, or import all the files again",
                              import_option_table[key].name, network->name);
        if (differs) {
            free(*value);
            *value = xstrdup(given->value[key]);
        }
        if (key >= READ_MIN_FEATURES) {
            options->joined.value[key] = *value;
            *value = NULL;
        }
    }
    return true;
}

void append_options_free(AppendOptions *options) {
    import_options_free(&options->reading);
    import_options_free(&options->joined);
}

typedef struct {
    const Network *network;
    bool respell;      /* a new name takes the dataset's spelling of it */
    bool has_filtered; /* the dataset has lost features, which then tell no two actions apart */
    RuleIndex spellings[NAME_KINDS];
    Names keys;     /* of the dataset's actions */
    Ints unmatched; /* how many of them have each key, and were not yet met again */
    Text key;
    Ints numbers;
    double time, last_time; /* of the action before, and of the dataset's last */
    int already_there, older;
} Joining;

static void add_names(Joining *joining, const ActionCopy *action, NameKind kind) {
    const WeightedNames *list = &action->lists[kind];
    joining->numbers.count = 0;
    for (size_t i = 0; i < list->names.count; i++) {
        int number = names_find(network_names(joining->network, kind), list->names.items[i]);
        if (number >= 0 || kind == AGENT_NAME || !joining->has_filtered)
            ARRAY_PUSH(joining->numbers, number);
    }
    if (joining->numbers.count)
        qsort(joining->numbers.items, joining->numbers.count, sizeof(int), compare_ints);
    for (size_t i = 0; i < joining->numbers.count; i++)
        text_printf(&joining->key, " %c%d", *name_kind_words[kind], joining->numbers.items[i]);
}

/* An action has a key by its identifier, if it has one, and a key by all that it holds. The latter
 * says whether it has an identifier, since two that have different ones are different. */
typedef enum { BY_ID, BY_CONTENT_WITH_ID, BY_CONTENT_ALONE } KeyKind;

static const char *compose_key(Joining *joining, const ActionCopy *action, KeyKind kind) {
    const ActionLabel *label = &action->from->labels[action->t];
    Text *key = &joining->key;
    text_truncate(key, 0);
    if (kind == BY_ID && identifier_key(label->id, key))
        return key->items;
    const char *name = kind == BY_ID ? label->id : label->title;
    text_printf(key, "%d %s\n%s\n", kind, label->date ? label->date : "", name ? name : "");
    add_names(joining, action, AGENT_NAME);
    if (kind != BY_ID || !label->date || !action->lists[AGENT_NAME].names.count)
        add_names(joining, action, FEATURE_NAME);
    return key->items;
}

static bool has_id(const ActionCopy *action) {
    const char *id = action->from->labels[action->t].id;
    return id && identifier_is_usable(id);
}

static void count_key(Joining *joining, const ActionCopy *action, KeyKind kind) {
    size_t number = (size_t)names_add(&joining->keys, compose_key(joining, action, kind));
    if (number == joining->unmatched.count)
        ARRAY_PUSH(joining->unmatched, 0);
    joining->unmatched.items[number]++;
}

/* Two equal records without identifiers are two actions, so each of those matches only once. */
static bool match_key(Joining *joining, const ActionCopy *action, KeyKind kind) {
    int number = names_find(&joining->keys, compose_key(joining, action, kind));
    return number >= 0 && (kind == BY_ID || joining->unmatched.items[number]-- > 0);
}

/* An action with no date follows the one before it. */
static void set_time(Joining *joining, ActionCopy *action) {
    const char *text = action->from->labels[action->t].date;
    Date date;
    if (text && date_parse(text, (DateHints){0}, &date))
        joining->time = fmax(joining->time, date_start(date));
    action->time = joining->time;
}

static bool take_old(void *context, ActionCopy *action) {
    Joining *joining = context;
    if (has_id(action))
        count_key(joining, action, BY_ID);
    count_key(joining, action, has_id(action) ? BY_CONTENT_WITH_ID : BY_CONTENT_ALONE);
    set_time(joining, action);
    return true;
}

static bool take_new(void *context, ActionCopy *action) {
    Joining *joining = context;
    for (NameKind kind = 0; joining->respell && kind < NAME_KINDS; kind++) {
        const Names *known = network_names(joining->network, kind);
        for (size_t i = 0; i < action->lists[kind].names.count; i++) {
            const char **name = &action->lists[kind].names.items[i];
            int same = rule_index_find(&joining->spellings[kind], *name);
            if (same >= 0 && names_find(known, *name) < 0)
                *name = names_get(known, same);
        }
    }
    set_time(joining, action);
    bool there = match_key(joining, action, has_id(action) ? BY_ID : BY_CONTENT_WITH_ID) ||
                 match_key(joining, action, BY_CONTENT_ALONE);
    joining->already_there += there;
    joining->older += !there && action->time < joining->last_time;
    return !there;
}

static bool is_dated(const Network *network) {
    for (int t = 1; t <= network->matrix.actions; t++)
        if (network->labels[t].date)
            return true;
    return false;
}

static void warn_of_gap(Network *network, bool gap, const char *what) {
    if (gap)
        ARRAY_PUSH(network->warnings, format_string("the appended records have no %s", what));
}

static void warn_of_gaps(Network *network, const Network *records) {
    const Teams *teams = &network->teams;
    warn_of_gap(network, teams->agents && !records->teams.agents, "agents");
    warn_of_gap(network, network->edge_value && !records->edge_value, "weights, so each is 1");
    for (int i = 0; i < teams->text_column_count; i++)
        warn_of_gap(network, !teams_text_column(&records->teams, teams->text_columns[i].name, NULL),
                    teams->text_columns[i].name);
    for (int i = 0; i < records->teams.text_column_count; i++)
        if (!teams_text_column(teams, records->teams.text_columns[i].name, NULL))
            ARRAY_PUSH(network->warnings, format_string("the earlier actions have no %s",
                                                        records->teams.text_columns[i].name));
    for (int i = 0; i < teams->attribute_count; i++)
        warn_of_gap(network, !teams_attribute(&records->teams, teams->attributes[i].name),
                    teams->attributes[i].name);
}

static bool join(Network *network, const Network *records, Joining *joining, Task *task,
                 Error *err) {
    for (NameKind kind = 0; joining->respell && kind < NAME_KINDS; kind++)
        for (int i = 0; i < network_names(network, kind)->count; i++)
            rule_index_add(&joining->spellings[kind], names_get(network_names(network, kind), i),
                           i);
    Builder *builder = builder_new();
    joining->time = -INFINITY;
    bool ok = actions_copy(network, builder, take_old, joining, task, err);
    joining->last_time = joining->time;
    joining->time = -INFINITY;
    ok = ok && actions_copy(records, builder, take_new, joining, task, err);
    if (ok) {
        warn_of_gaps(network, records);
        network_replace(network, builder);
    } else {
        builder_free(builder);
    }
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        rule_index_free(&joining->spellings[kind]);
    names_free(&joining->keys);
    ARRAY_FREE(joining->unmatched);
    ARRAY_FREE(joining->numbers);
    text_free(&joining->key);
    return ok;
}

static void note_outcome(Network *network, const Network *records, const Appended *appended,
                         int older) {
    Text note = {0};
    text_printf(&note, "appended %d action%s from %s, and skipped %d that %s already there",
                appended->added, plural(appended->added), records->origin, appended->already_there,
                appended->already_there == 1 ? "was" : "were");
    if (older)
        text_printf(&note, "; %d older than the last action took %s place by date", older,
                    older == 1 ? "its" : "their");
    network_note(network, NOTE_OTHER, text_take(&note));
}

/* A file that has grown brings its earlier bad records again. */
static void add_skipped(Network *network, const Network *records) {
    Names known = {0};
    for (size_t i = 0; i < network->skipped.count; i++)
        if (network->skipped.items[i].record)
            names_add(&known, network->skipped.items[i].record);
    for (size_t i = 0; i < records->skipped.count; i++) {
        const Skipped *skipped = &records->skipped.items[i];
        if (!skipped->record || names_find(&known, skipped->record) < 0)
            ARRAY_PUSH(network->skipped,
                       (Skipped){xstrdup(skipped->place), xstrdup(skipped->reason),
                                 xstrdup(skipped->record)});
    }
    names_free(&known);
}

bool append_records(Network *network, const Network *records, const AppendOptions *options,
                    Appended *appended, Task *task, Error *err) {
    if (network->matrix.actions && is_dated(network) != is_dated(records))
        return FAIL(err, "%s, so the two cannot be put in one order; --time names their column",
                    is_dated(network) ? "the dataset has dates and the new records have none"
                                      : "the new records have dates and the dataset has none");
    int before = network->matrix.actions;
    ImportOptions filters = options->joined;
    filters.value[READ_THESAURUS] = NULL;
    Joining joining = {.network = network,
                       .respell = !import_options_is(&options->reading, READ_NAMES, "verbatim"),
                       .has_filtered = filters_from(&filters).on_features};
    if (!renaming_restore(network, task, err) || !join(network, records, &joining, task, err) ||
        !renaming_apply_file(network, options->joined.value[READ_THESAURUS], task, err) ||
        !filters_of_features(network, &filters, task, err))
        return false;
    *appended = (Appended){MAX(network->matrix.actions - before, 0), joining.already_there};
    note_outcome(network, records, appended, joining.older);
    add_skipped(network, records);
    network->synthetic |= records->synthetic;
    if (filters.value[READ_MIN_DEGREE] || filters.value[READ_MAX_DEGREE])
        ARRAY_PUSH(network->warnings,
                   xstrdup("the filter by degree cannot count the features that it left out before "
                           "the append; for exact degrees, import all the files again"));
    return true;
}
