/* Merges and drops names by rules, and restores them. */
#include "import/cleaning/renaming.h"

#include "import/cleaning/action_copy.h"
#include "import/cleaning/thesaurus.h"
#include "import/io/input.h"
#include "import/text/person.h"

#include <float.h>
#include <jansson.h>
#include <string.h>

#define NOTE "cleaning rules: "

/* The members of each entry of ActionLabel.originals. */
enum { ENTRY_KIND, ENTRY_PLACE, ENTRY_NAME, ENTRY_WEIGHT, ENTRY_BECAME };

static const char *entry_text(const json_t *entry, int member) {
    return json_string_value(json_array_get(entry, member));
}

static size_t place_of(const WeightedNames *list, const char *name) {
    size_t place = 0;
    while (place < list->names.count && strcmp(list->names.items[place], name) != 0)
        place++;
    return place;
}

/* A name that a filter or an edit has since taken from the action is not restored. */
static void restore_list(WeightedNames *list, const json_t *entries, const char *kind) {
    ARRAY(const json_t *) restored = {0};
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        const char *word = entry_text(entry, ENTRY_KIND), *became = entry_text(entry, ENTRY_BECAME);
        if (word && !strcmp(word, kind) && entry_text(entry, ENTRY_NAME) &&
            (!became || place_of(list, became) < list->names.count))
            ARRAY_PUSH(restored, entry);
    }
    for (size_t i = 0; i < restored.count; i++) {
        const char *became = entry_text(restored.items[i], ENTRY_BECAME);
        if (became && place_of(list, became) < list->names.count)
            weighted_names_remove(list, place_of(list, became));
    }
    for (size_t i = 0; i < restored.count; i++) {
        const json_t *entry = restored.items[i];
        size_t place = (size_t)json_integer_value(json_array_get(entry, ENTRY_PLACE));
        size_t at = list->names.count;
        weighted_names_add(list, NULL, 0);
        for (; at > place; at--) {
            list->names.items[at] = list->names.items[at - 1];
            list->weights.items[at] = list->weights.items[at - 1];
        }
        list->names.items[at] = entry_text(entry, ENTRY_NAME);
        list->weights.items[at] = MAX(json_number_value(json_array_get(entry, ENTRY_WEIGHT)), 0);
    }
    ARRAY_FREE(restored);
}

static bool restore_action(void *context, ActionCopy *action) {
    json_t **entries = context;
    if (!action->originals)
        return true;
    json_decref(*entries);
    *entries = json_loads(action->originals, 0, NULL);
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        restore_list(&action->lists[kind], *entries, name_kind_words[kind]);
    action->originals = NULL;
    return true;
}

bool renaming_restore(Network *network, Task *task, Error *err) {
    bool any = false;
    for (int t = 1; t <= network->matrix.actions; t++)
        any |= network->labels[t].originals != NULL;
    json_t *entries = NULL;
    bool ok = !any || network_change(network, restore_action, (void *)&entries, task, err);
    json_decref(entries);
    return ok;
}

/* What the rules make of the names of one kind. */
typedef struct {
    const Names *before;
    Names after;
    int *image;     /* of each name: its number in `after`, or -1 if it is dropped */
    bool *changed;  /* of each name */
    bool *seen;     /* of each name: an earlier action had it */
    bool *receives; /* of each image: some other name becomes it */
    int *merged_at; /* of each image: the last action in which another name became it */
    int merged, dropped;
} NameMap;

/* How a reader would have written it: an author as "p.kaste", a hashtag without its #. */
static const char *as_read(const char *name, NameKind kind, Text *room) {
    if (kind == FEATURE_NAME)
        return name + (name[0] == '#' && name[1]);
    text_truncate(room, 0);
    name_shorten(name, room);
    return room->count ? room->items : name;
}

/* The lookups that matching needs. */
typedef struct {
    const Rules *rules;
    NameKind kind;
    const Names *names;
    RuleIndex spellings;           /* the dataset's names, by key */
    RuleIndex labels, read_labels; /* the rules; and, by as_read(), those that name nothing here */
    Text room;
} Matcher;

/* Of names that differ only in case, a rule that spells one exactly means that one alone. */
static int find_rule(Matcher *matcher, const char *name) {
    int r = rule_index_find(&matcher->labels, name);
    if (r < 0)
        return rule_index_find(&matcher->read_labels, name);
    const char *label = matcher->rules->items[r].label;
    return !strcmp(label, name) || names_find(matcher->names, label) < 0 ? r : -1;
}

/* The replacement in the spelling that the dataset has for it, unless a rule sets that spelling. */
static const char *respell(Matcher *matcher, const char *replacement) {
    if (names_find(matcher->names, replacement) >= 0 ||
        rule_index_find(&matcher->labels, replacement) >= 0)
        return replacement;
    int known = rule_index_find(&matcher->spellings, replacement);
    if (known < 0)
        known = rule_index_find(&matcher->spellings,
                                as_read(replacement, matcher->kind, &matcher->room));
    return known < 0 ? replacement : names_get(matcher->names, known);
}

static NameMap map_names(const Names *names, const Rules *rules, NameKind kind, bool *used) {
    int count = names->count, *last = NEW(int, rules->count);
    rules_follow(rules, kind, last);
    Matcher matcher = {rules, kind, names, .labels = rule_index(rules, kind)};
    for (int i = 0; i < count; i++)
        rule_index_add(&matcher.spellings, names_get(names, i), i);
    for (size_t r = 0; r < rules->count; r++) {
        const Rule *rule = &rules->items[r];
        if (rule->holds[kind] && rule_index_find(&matcher.spellings, rule->label) < 0)
            rule_index_add(&matcher.read_labels, as_read(rule->label, kind, &matcher.room), (int)r);
    }
    NameMap map = {.before = names,
                   .image = NEW(int, count),
                   .changed = NEW(bool, count),
                   .seen = NEW(bool, count),
                   .receives = NEW(bool, count),
                   .merged_at = NEW(int, count)};
    for (int i = 0; i < count; i++) {
        const char *name = names_get(names, i), *image = name;
        int r = find_rule(&matcher, name);
        if (r >= 0) {
            used[r] = used[last[r]] = true;
            image = rules->items[last[r]].replacement;
            image = image ? respell(&matcher, image) : NULL;
        }
        map.image[i] = image ? names_add(&map.after, image) : -1;
        map.changed[i] = !image || strcmp(image, name) != 0;
        map.dropped += !image;
        if (image && map.changed[i]) {
            map.merged++;
            map.receives[map.image[i]] = true;
        }
    }
    rule_index_free(&matcher.spellings);
    rule_index_free(&matcher.labels);
    rule_index_free(&matcher.read_labels);
    text_free(&matcher.room);
    free(last);
    return map;
}

static void name_map_free(NameMap *map) {
    names_free(&map->after);
    free(map->image);
    free(map->changed);
    free(map->seen);
    free(map->receives);
    free(map->merged_at);
}

typedef struct {
    NameMap maps[NAME_KINDS];
    Ints numbers; /* of the names in one list */
    json_t *entries;
    char *originals;
    Text room;
} Renaming;

static json_t *json_name(const char *name, Text *room) {
    return name ? json_string(as_utf8(name, room)) : json_null();
}

/* An unchanged name gets an entry too where another joins it, and in its first action, whose place
 * for it decides its number. */
static void rename_list(Renaming *renaming, NameKind kind, WeightedNames *list, int t) {
    NameMap *map = &renaming->maps[kind];
    size_t count = list->names.count;
    renaming->numbers.count = 0;
    for (size_t i = 0; i < count; i++) {
        int name = names_find(map->before, list->names.items[i]);
        ARRAY_PUSH(renaming->numbers, name);
        if (map->changed[name] && map->image[name] >= 0)
            map->merged_at[map->image[name]] = t;
    }
    list->names.count = list->weights.count = 0; /* it is filled again from the front */
    for (size_t i = 0; i < count; i++) {
        int name = renaming->numbers.items[i], image = map->image[name];
        const char *became = image < 0 ? NULL : names_get(&map->after, image);
        double weight = list->weights.items[i];
        bool joined = became && map->merged_at[image] == t;
        if (!became || joined || (map->receives[image] && !map->seen[name]))
            json_array_append_new(renaming->entries,
                                  json_pack("[s i o f o]", name_kind_words[kind], (int)i,
                                            json_name(list->names.items[i], &renaming->room),
                                            weight, json_name(became, &renaming->room)));
        map->seen[name] = true;
        size_t place = joined ? place_of(list, became) : list->names.count;
        if (place < list->names.count)
            list->weights.items[place] = MIN(list->weights.items[place] + weight, DBL_MAX);
        else if (became)
            weighted_names_add(list, became, weight);
    }
}

static bool rename_action(void *context, ActionCopy *action) {
    Renaming *renaming = context;
    json_array_clear(renaming->entries);
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        if (renaming->maps[kind].merged + renaming->maps[kind].dropped)
            rename_list(renaming, kind, &action->lists[kind], action->t);
    free(renaming->originals);
    renaming->originals =
        json_array_size(renaming->entries) ? json_dumps(renaming->entries, JSON_COMPACT) : NULL;
    action->originals = renaming->originals;
    return true;
}

static void add_count(Text *note, int count, NameKind kind, const char *verb) {
    if (count)
        text_printf(note, "%s%d %s%s %s", note->count > strlen(NOTE) ? ", " : "", count,
                    name_kind_words[kind], plural(count), verb);
}

/* In the place of any such note from before. */
static void note_outcome(Network *network, const Renaming *renaming, const bool *used) {
    network_forget_notes(network, NOTE_RULES);
    if (!network->rules.count)
        return;
    Text note = {0};
    text_add(&note, NOTE);
    for (NameKind kind = 0; kind < NAME_KINDS; kind++) {
        add_count(&note, renaming->maps[kind].merged, kind, "merged or renamed");
        add_count(&note, renaming->maps[kind].dropped, kind, "dropped");
    }
    text_add(&note, note.count > strlen(NOTE) ? "" : "no name changed");
    const char *example = NULL;
    size_t unused = 0;
    for (size_t r = 0; r < network->rules.count; r++)
        if (!used[r] && !unused++)
            example = network->rules.items[r].label;
    if (unused)
        text_printf(&note, "; %zu of %zu match%s no name here, such as '%s'", unused,
                    network->rules.count, unused == 1 ? "es" : "", example);
    network_note(network, NOTE_RULES, text_take(&note));
}

static bool refuse_cycle(const Rules *rules, const char *path, Error *err) {
    int *last = NEW(int, rules->count), cycle = -1;
    for (NameKind kind = 0; kind < NAME_KINDS && cycle < 0; kind++)
        cycle = rules_follow(rules, kind, last);
    free(last);
    if (cycle < 0)
        return true;
    const Rule *rule = &rules->items[cycle];
    error_set(err, ERROR_FAILED,
              "a cycle: '%s' is replaced by '%s', which other rules turn back into it", rule->label,
              rule->replacement);
    if (path)
        error_prefix(err, "%s, line %ld", path, rule->line);
    return false;
}

bool renaming_apply(Network *network, const Rules *rules, const char *path, Task *task,
                    Error *err) {
    Rules all = rules_combine(&network->rules, rules);
    if (!refuse_cycle(&all, path, err) || !renaming_restore(network, task, err)) {
        rules_free(&all);
        return false;
    }
    rules_free(&network->rules);
    network->rules = all;
    bool *used = NEW(bool, all.count);
    Renaming renaming = {{map_names(&network->feature_names, &all, FEATURE_NAME, used),
                          map_names(&network->agent_names, &all, AGENT_NAME, used)},
                         .entries = json_array()};
    const NameMap *features = &renaming.maps[FEATURE_NAME];
    bool ok = !features->dropped || features->after.count ||
              FAIL(err, "%s%sthe rules drop every feature", path ? path : "", path ? ": " : "");
    ok = ok && (!all.count || network_change(network, rename_action, &renaming, task, err));
    note_outcome(network, &renaming, used);
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        name_map_free(&renaming.maps[kind]);
    ARRAY_FREE(renaming.numbers);
    json_decref(renaming.entries);
    free(renaming.originals);
    text_free(&renaming.room);
    free(used);
    return ok;
}

bool renaming_apply_file(Network *network, const char *path, Task *task, Error *err) {
    Rules rules = {0};
    bool ok = (!path || thesaurus_read(path, &rules, err)) &&
              renaming_apply(network, &rules, path, task, err);
    rules_free(&rules);
    return ok;
}
