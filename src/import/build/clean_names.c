#include "import/build/assemble.h"

#include "model/data/spelling.h"

#define EXAMPLES 4
#define HOW_TO_KEEP "--names verbatim keeps names as written"

/* The agents or the features of all entries. */
typedef struct {
    bool agents;
    const char *noun;
    const Names *names;
    Ints *items;
} NameLists;

static size_t list_start(const NameLists *lists, const Entry *entry) {
    return lists->agents ? entry->agents : entry->features;
}

/* The only name that the action lists, in any of its rows; or -1. */
static int only_name(const StagedRecords *staged, const NameLists *lists, int at) {
    int only = -1;
    do {
        const Entry *entry = &staged->entries.items[at];
        Entry end = staged_end(staged, entry);
        for (size_t i = list_start(lists, entry); i < list_start(lists, &end); i++) {
            if (only >= 0 && only != lists->items->items[i])
                return -1;
            only = lists->items->items[i];
        }
        at = entry->next;
    } while (at);
    return only;
}

/* Returns how many items went. */
static size_t remove_names(StagedRecords *staged, const NameLists *lists, const bool *removed) {
    Ints *items = lists->items;
    Doubles none = {0}, *weights = lists->agents ? &none : &staged->weights;
    size_t kept = 0, weighed = 0, before = items->count;
    for (size_t e = 0; e < staged->entries.count; e++) {
        Entry *entry = &staged->entries.items[e], end = staged_end(staged, entry);
        size_t start = list_start(lists, entry);
        *(lists->agents ? &entry->agents : &entry->features) = kept;
        for (size_t i = start; i < list_start(lists, &end); i++) {
            if (removed[items->items[i]])
                continue;
            if (i < weights->count)
                weights->items[weighed++] = weights->items[i];
            items->items[kept++] = items->items[i];
        }
    }
    items->count = kept;
    weights->count = weighed;
    return before - kept;
}

static void drop_placeholders(StagedRecords *staged, const NameLists *lists) {
    bool *marks = NEW(bool, lists->names->count);
    for (size_t e = 0; e < staged->entries.count; e++) {
        int only = staged->entries.items[e].joined ? -1 : only_name(staged, lists, (int)e);
        if (only >= 0)
            marks[only] = true;
    }
    Text examples = {0};
    int found = 0;
    for (int i = 0; i < lists->names->count; i++) {
        const char *name = names_get(lists->names, i);
        marks[i] = is_placeholder(name, lists->agents, marks[i]);
        if (marks[i] && found++ < EXAMPLES)
            text_printf(&examples, "%s'%s'", found > 1 ? ", " : "", name);
    }
    if (found) {
        size_t count = remove_names(staged, lists, marks);
        staged_note(staged, "left out %zu placeholder%s among the %s: %s%s (" HOW_TO_KEEP ")",
                    count, plural(count), lists->noun, examples.items,
                    found > EXAMPLES ? ", ..." : "");
    }
    text_free(&examples);
    free(marks);
}

/* The commoner spelling wins, then the one with no @, then the first. */
static bool is_better(const Names *names, const size_t *uses, int name, int other) {
    if (uses[name] != uses[other])
        return uses[name] > uses[other];
    bool at = *names_get(names, name) == '@', other_at = *names_get(names, other) == '@';
    return at != other_at ? other_at : name < other;
}

static void merge_spellings(StagedRecords *staged, const NameLists *lists) {
    const Names *names = lists->names;
    int *groups = spelling_groups(names);
    if (!groups)
        return;
    Ints *items = lists->items;
    size_t *uses = NEW(size_t, names->count);
    for (size_t i = 0; i < items->count; i++)
        uses[items->items[i]]++;
    int *best = NEW(int, names->count), merged = 0, example = 0;
    for (int i = 0; i < names->count; i++)
        best[i] = i;
    for (int i = 0; i < names->count; i++)
        if (is_better(names, uses, i, best[groups[i]]))
            best[groups[i]] = i;
    for (int i = 0; i < names->count; i++)
        if (uses[i] && best[groups[i]] != i && !merged++)
            example = i;
    for (size_t i = 0; i < items->count; i++)
        items->items[i] = best[groups[items->items[i]]];
    if (merged)
        staged_note(
            staged,
            "%s that differ only in case or a leading @ are one: merged %d spelling%s, such "
            "as '%s' into '%s' (" HOW_TO_KEEP ")",
            lists->noun, merged, plural(merged), names_get(names, example),
            names_get(names, best[groups[example]]));
    free(best);
    free(uses);
    free(groups);
}

void clean_names(StagedRecords *staged, const ImportOptions *options) {
    if (staged->verbatim || import_options_is(options, READ_NAMES, "verbatim"))
        return;
    NameLists agents = {true, "agents", &staged->agent_names, &staged->agents};
    NameLists features = {false, "features", &staged->feature_names, &staged->features};
    drop_placeholders(staged, &agents);
    merge_spellings(staged, &agents);
    if (staged->listed_features)
        drop_placeholders(staged, &features);
    merge_spellings(staged, &features);
}
