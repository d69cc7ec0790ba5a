/* Datasets that were edited with SQL: their true counts, and bringing their rows up to date. */
#include "store/dataset.h"
#include "store/library.h"

enum { LARGE_DATASET_EDGES = 100000 }; /* worth a write, so that the next list need not load it */

/* Writes the rows anew if they need it. A failure changes nothing, and only costs time later. */
static void store_edits(const char *path, const char *name, Task *task) {
    Db db;
    Error ignored;
    db_begin(&db, path, DB_WRITE | DB_BULK | DB_SHORT_WAIT, task, &ignored);
    int64_t id = dataset_id(&db, name, true);
    if (dataset_is_edited(&db, id) && sqlite3_db_readonly(db.handle, "main") == 0) {
        db_check(&db);
        bool rebuilt;
        Network *network = dataset_load(&db, id, &rebuilt);
        if (network && rebuilt)
            dataset_rewrite(&db, id, network);
        db_run(&db, "DELETE FROM edited WHERE dataset = ?", "l", id);
        network_free(network);
    }
    db_end(&db);
}

Network *library_open(const char *path, const char *name, bool update, char **notice, Task *task,
                      Error *err) {
    Db db;
    db_begin(&db, path, DB_READ, task, err);
    bool rebuilt;
    Network *network = dataset_load(&db, dataset_id(&db, name, true), &rebuilt);
    if (!db_end(&db)) {
        network_free(network);
        return NULL;
    }
    if (rebuilt && notice)
        *notice =
            format_string("'%s' was %s", name, network->notes.items[network->notes.count - 1]);
    if (rebuilt && update)
        store_edits(path, name, task);
    return network;
}

Network *library_load(const char *path, const char *name, Task *task, Error *err) {
    return library_open(path, name, false, NULL, task, err);
}

bool library_review(const char *path, DatasetEntries *entries, bool all, Task *task, Error *err) {
    for (size_t i = 0; i < entries->count; i++) {
        DatasetEntry *entry = &entries->items[i];
        if (!entry->imported || !(all || entry->edited))
            continue;
        Network *network = library_open(path, entry->name, false, &entry->notice, task, err);
        if (!network && err->kind == ERROR_CANCELLED)
            return false;
        entry->damaged = !network;
        if (!network) {
            entry->notice = xstrdup(err->message);
            continue;
        }
        entry->actions = network->matrix.actions;
        entry->agents = network->agent_names.count;
        entry->features = network->feature_names.count;
        entry->edges = (long long)network->matrix.edges[network->matrix.actions];
        network_free(network);
        if (entry->edited && (entry->notice || entry->edges > LARGE_DATASET_EDGES))
            store_edits(path, entry->name, task);
    }
    return task_advance(task, 0, err);
}
