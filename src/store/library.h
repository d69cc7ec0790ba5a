/* The library: datasets in one SQLite file. Every call takes the file's path and makes its own
 * connection, so any thread may call at any time. A file that does not exist is an empty library,
 * and a NULL path is one that cannot be written. Each change is one transaction. A file that is
 * damaged, from a newer version or not actfeat's is refused and left as it was. */
#pragma once

#include "base/task.h"
#include "model/data/network.h"

/* $XDG_DATA_HOME/actfeat/library.db or its place under $HOME; NULL with neither. The caller frees
 * it. */
char *library_default_path(void);

/* Whether the file carries actfeat's mark, whatever its version or state. */
bool library_is_marked(const char *path);

/* A number that any change of the file changes; never 0. */
uint64_t library_stamp(const char *path);

/* Fails if the file is damaged. It is read whole, unless it is large and no other program has
 * changed it since it was found sound. */
bool library_check(const char *path, Task *task, Error *err);

/* The same, if that takes no more than a moment. */
bool library_check_if_quick(const char *path, Task *task, Error *err);

typedef struct {
    char *name, *origin;
    char *imported; /* UTC, "2001-03-09 14:00:05"; NULL for a built-in example */
    bool synthetic;
    long long actions, agents, features, edges, skipped; /* -1 where not known */
    bool edited;  /* SQL may have changed it since its counts were stored */
    bool damaged; /* library_review() could not load it */
    char *notice; /* from library_review(): what an edit changed, or what is damaged; or NULL */
} DatasetEntry;

typedef ARRAY(DatasetEntry) DatasetEntries;

/* Appends the datasets, by name. */
bool library_list(const char *path, DatasetEntries *entries, Task *task, Error *err);

/* Loads the datasets that are `edited`, or `all`, for their true counts, and updates their rows as
 * library_open() does. Fails only if cancelled. */
bool library_review(const char *path, DatasetEntries *entries, bool all, Task *task, Error *err);

/* Checks the file, then lists and reviews its datasets. */
bool library_list_checked(const char *path, DatasetEntries *entries, Task *task, Error *err);

const DatasetEntry *dataset_entries_find(const DatasetEntries *entries, const char *name);
void dataset_entries_free(DatasetEntries *entries);

/* Only reads. Linear in this dataset's size, whatever else the library holds. */
Network *library_load(const char *path, const char *name, Task *task, Error *err);

/* The same. If edits with SQL changed its order or numbers, `*notice` says so, and the caller frees
 * it; with `update` its rows are then written anew, if the library can be written. */
Network *library_open(const char *path, const char *name, bool update, char **notice, Task *task,
                      Error *err);

/* Whether a dataset of that name could be saved now: worth asking before a long read. */
bool library_can_save(const char *path, const char *name, bool replace, Task *task, Error *err);

#define STORED_WARNING "warning: " /* starts the note that each warning is saved as */

/* Saves under network->name, creating the file and its folders if need be. An existing name needs
 * `replace`. Waits, until cancelled or for a minute, for another writer. */
bool library_save(const char *path, const Network *network, bool replace, Task *task, Error *err);

/* Changes a dataset in memory. It may clear `*save` if there is nothing to write. */
typedef bool (*DatasetChange)(void *context, Network *network, bool *save, Task *task, Error *err);

/* Loads the dataset, changes it and saves it, all in one transaction, so that no other writer comes
 * between. Unless `changed` is NULL it gets the result, which the caller frees. */
bool library_change(const char *path, const char *name, DatasetChange change, void *context,
                    Network **changed, Task *task, Error *err);

/* Saved settings follow the dataset to its new name. */
bool library_rename(const char *path, const char *name, const char *new_name, Task *task,
                    Error *err);

/* Deletes the dataset and its cached results. */
bool library_delete(const char *path, const char *name, Task *task, Error *err);
