#include "import/build/assemble.h"

#include "model/sim/examples.h"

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

/* A DOI has no case, and may come as a URL, or with the escapes of LaTeX. */
static bool compose_doi(const char *text, Text *key) {
    const char *doi = strstr(text, "10.");
    if (!doi || !strchr(doi, '/'))
        return false;
    text_add(key, "doi ");
    for (; *doi && *doi != ' '; doi++)
        if (!strchr("\\{}\x1f", *doi))
            text_add_char(key, (char)(*doi >= 'A' && *doi <= 'Z' ? *doi | 0x20 : *doi));
    return true;
}

/* Short numbers, and names such as "p12", are what any file might number its own rows with. */
static bool is_local(const char *id) {
    return strlen(id) < 7 || starts_with(id, SYNTHETIC_ID);
}

/* Such an identifier counts only together with the date and the agents. */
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
    bool repeated = compose_doi(staged_label(staged, entry, LABEL_DOI), &seen->key) &&
                    seen_elsewhere(seen, entry->file);
    if (identifier_usable(id) && !is_local(id)) {
        if (!starts_with(id, "10.") || !compose_doi(id, &seen->key))
            text_printf(&seen->key, "id %s", id);
    } else if (identifier_usable(id) || identifier_usable(key)) {
        compose_local(staged, entry, identifier_usable(id) ? id : key, &seen->key);
    } else {
        return repeated;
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
