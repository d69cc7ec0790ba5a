/* Records that repeat others, in another file or in their own. */
#include "import/build/assemble.h"

#include "import/cleaning/identifier.h"

#include <string.h>

typedef struct {
    Names keys;
    Ints files; /* in which each key was first met */
    Text key;
} Seen;

/* Whether another file had the key that was just composed. */
static bool seen_elsewhere(Seen *seen, int file) {
    size_t number = (size_t)names_add(&seen->keys, text_string(&seen->key));
    if (number == seen->files.count)
        ARRAY_PUSH(seen->files, file);
    text_truncate(&seen->key, 0);
    return seen->files.items[number] != file;
}

/* An identifier that any file might number its rows with counts only together with the date and the
 * agents. */
static void compose_local(const StagedRecords *staged, const Entry *entry, const char *id,
                          Text *key) {
    Entry end = staged_end(staged, entry);
    text_printf(key, "local %s %s", id, date_text(entry->date).text);
    for (size_t i = entry->agents; i < end.agents; i++)
        text_printf(key, " a%d", staged->agents.items[i]);
    if (!entry->date.precision || entry->agents == end.agents)
        for (size_t i = entry->features; i < end.features; i++)
            text_printf(key, " f%d", staged->features.items[i]);
}

static bool is_duplicate(const StagedRecords *staged, const Entry *entry, Seen *seen) {
    const char *id = staged_label(staged, entry, LABEL_ID);
    const char *key = staged_label(staged, entry, LABEL_KEY);
    bool repeated = doi_key(staged_label(staged, entry, LABEL_DOI), &seen->key) &&
                    seen_elsewhere(seen, entry->file);
    if (!identifier_key(id, &seen->key)) {
        if (!identifier_is_usable(id) && !identifier_is_usable(key))
            return repeated;
        compose_local(staged, entry, identifier_is_usable(id) ? id : key, &seen->key);
    }
    return seen_elsewhere(seen, entry->file) || repeated;
}

void drop_duplicates(StagedRecords *staged, Ints *kept) {
    if (staged->files.count < 2)
        return;
    Seen seen = {0};
    size_t count = 0;
    for (size_t i = 0; i < kept->count; i++)
        if (!is_duplicate(staged, &staged->entries.items[kept->items[i]], &seen))
            kept->items[count++] = kept->items[i];
    size_t dropped = kept->count - count;
    if (dropped)
        staged_note(staged, "dropped %zu duplicate record%s, by DOI or identifier", dropped,
                    plural(dropped));
    kept->count = count;
    names_free(&seen.keys);
    ARRAY_FREE(seen.files);
    text_free(&seen.key);
}

void warn_of_repeated_ids(StagedRecords *staged, const Ints *kept) {
    Names seen = {0};
    const Entry *example = NULL;
    size_t repeats = 0;
    int file = -1;
    for (size_t i = 0; i < kept->count && !staged->doubts.rows_stated; i++) {
        const Entry *entry = &staged->entries.items[kept->items[i]];
        const char *id = staged_label(staged, entry, LABEL_ID);
        id = *id ? id : staged_label(staged, entry, LABEL_DOI);
        if (entry->file != file) {
            names_free(&seen);
            seen = (Names){0};
            file = entry->file;
        }
        int before = seen.count;
        if (identifier_is_usable(id) && names_add(&seen, id) < before && !repeats++)
            example = entry;
    }
    names_free(&seen);
    if (!example)
        return;
    char *place = staged_place(staged, example->file, example->line);
    const char *id = staged_label(staged, example, LABEL_ID);
    staged_warn(staged,
                "%zu record%s the identifier of an earlier one, such as '%.80s' at %s, and each is "
                "an action: --rows pairs joins them, and --id names another column",
                repeats, repeats > 1 ? "s have" : " has",
                *id ? id : staged_label(staged, example, LABEL_DOI), place);
    free(place);
}
