/* --follows: who follows whom, as pairs of names. */
#include "import/build/assemble.h"

#include "import/columns/column_aliases.h"
#include "import/io/walk.h"
#include "import/tables/table.h"
#include "import/text/authors.h"
#include "import/values/cell.h"
#include "model/data/spelling.h"

#include <string.h>

#define FOLLOWER_NAMES "follower followerid followername source src from fan"
#define FOLLOWED_NAMES                                                                             \
    "followed followee followedid followeeid follows following target dst to friend"

typedef struct {
    Walk walk;
    Sink sink;
    const StagedRecords *staged;
    bool *active; /* for each agent */
    Names keys;   /* of the active agents' spellings */
    Ints owners;  /* the agent of each key */
    Text key;
    double *followers;
    Names pairs; /* that were counted */
    size_t follower, followed, width, rows;
    int found;
} Follows;

static Follows *follows_of(Sink *sink) {
    return (Follows *)((char *)sink - offsetof(Follows, sink));
}

static void find_shortened(void *context, const char *name) {
    Follows *follows = context;
    follows->found = names_find(&follows->staged->agent_names, name);
}

/* The agent of the dataset that has this name, or -1. */
static int find_agent(Follows *follows, const char *name) {
    const Names *names = &follows->staged->agent_names;
    follows->found = names_find(names, name);
    if (follows->found < 0 || !follows->active[follows->found]) {
        spelling_key(name, &follows->key);
        int key = names_find(&follows->keys, text_string(&follows->key));
        follows->found = key < 0 ? -1 : follows->owners.items[key];
    }
    if (follows->found < 0 && strchr(name, ' '))
        authors_one(name, NAMES_INITIALS, find_shortened, follows);
    return follows->found >= 0 && follows->active[follows->found] ? follows->found : -1;
}

static void count_pair(Follows *follows, const char *follower, const char *followed) {
    int pair[2] = {find_agent(follows, follower), -1}, before = follows->pairs.count;
    follows->rows++;
    if (pair[0] >= 0 && (pair[1] = find_agent(follows, followed)) >= 0 && pair[0] != pair[1] &&
        names_add_bytes(&follows->pairs, pair, sizeof pair) == before)
        follows->followers[pair[1]]++;
}

static bool on_row(Sink *sink, long line, const char *const *cells, Error *err) {
    Follows *follows = follows_of(sink);
    if (follows->width > 1) {
        count_pair(follows, cells[follows->follower], cells[follows->followed]);
        return true;
    }
    /* An edge list, parted by spaces. */
    char *copy = xstrdup(cells[0]), *rest = cell_unwrap(copy);
    const char *first = strsep(&rest, " "), *second = strsep(&rest, " ");
    if (second)
        count_pair(follows, first, second);
    free(copy);
    return second || *cells[0] == '#' ||
           FAIL(err,
                "line %ld: --follows needs two names on a line: a follower, and whom they follow",
                line);
}

static bool on_header(Sink *sink, const char *const *names, size_t count, Error *err) {
    Follows *follows = follows_of(sink);
    size_t follower = count, followed = count;
    for (size_t i = count; i-- > 0;) {
        NameKey key = name_key(names[i], strlen(names[i]));
        follower = key_in_list(key.text, FOLLOWER_NAMES, ' ') ? i : follower;
        followed = key_in_list(key.text, FOLLOWED_NAMES, ' ') ? i : followed;
    }
    follows->width = count;
    follows->follower = follower < count ? follower : followed == 0;
    follows->followed = followed < count ? followed : follows->follower == 0;
    return follower < count || followed < count || sink->conventions.headless ||
           on_row(sink, 1, names, err);
}

static bool on_skip(Sink *sink, long line, const char *reason, const char *text, Error *err) {
    (void)sink, (void)text;
    return FAIL(err, "line %ld: %s", line, reason);
}

static void on_note(Sink *sink, const char *note) {
    (void)sink, (void)note;
}

static bool visit(Walk *walk, const FoundFile *file, Error *err) {
    Input *input = input_new(file->read, file->context, NULL);
    bool ok = csv_format.read(input, &((Follows *)walk)->sink, err);
    input_free(input);
    return ok;
}

static void pass_over(Walk *walk, const char *name, const char *reason) {
    (void)walk, (void)name, (void)reason;
}

double *count_followers(StagedRecords *staged, const Ints *kept, const char *path, Task *task,
                        Error *err) {
    ImportOptions plain = {0};
    Follows follows = {.walk = {visit, pass_over, GIT_NEVER, task},
                       .sink = {.skip = on_skip,
                                .header = on_header,
                                .row = on_row,
                                .note = on_note,
                                .warn = on_note,
                                .import_options = &plain},
                       .staged = staged,
                       .active = NEW(bool, staged->agent_names.count),
                       .followers = NEW(double, staged->agent_names.count)};
    for (size_t i = 0; i < kept->count; i++) {
        int at = kept->items[i];
        do {
            const Entry *entry = &staged->entries.items[at];
            for (size_t j = entry->agents; j < staged_end(staged, entry).agents; j++)
                follows.active[staged->agents.items[j]] = true;
            at = entry->next;
        } while (at);
    }
    for (int agent = 0; agent < staged->agent_names.count; agent++) {
        spelling_key(names_get(&staged->agent_names, agent), &follows.key);
        if (follows.active[agent] &&
            (size_t)names_add(&follows.keys, text_string(&follows.key)) == follows.owners.count)
            ARRAY_PUSH(follows.owners, agent);
    }
    task_stage(task, "counting followers", file_size(path));
    bool ok = walk_from(&follows.walk, path, err) &&
              (follows.rows || FAIL(err, "%s: there are no pairs in it, for --follows", path));
    staged_note(staged,
                "followers are counted from %d of %zu pairs: those among the dataset's own agents",
                follows.pairs.count, follows.rows);
    names_free(&follows.pairs);
    names_free(&follows.keys);
    ARRAY_FREE(follows.owners);
    text_free(&follows.key);
    free(follows.active);
    if (ok)
        return follows.followers;
    free(follows.followers);
    return NULL;
}
