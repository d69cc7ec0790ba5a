/* A SOURCE: a dataset, and where it was found. Safe from any thread; threads may share one. */
#pragma once

#include "import/options/import_options.h"
#include "store/library.h"
#include "store/settings.h"
#include "study/recent_results.h"

/* "example:class" is always the built-in example, even if the library has a dataset "class". */
#define EXAMPLE_PREFIX "example:"

typedef enum {
    DATASET_LIBRARY,
    DATASET_EXAMPLE,
    DATASET_DATABASE, /* another actfeat database, which is only read */
    DATASET_FILES     /* read without being stored */
} DatasetKind;

typedef struct {
    DatasetKind kind;
    Network *network;
    uint64_t fingerprint;
    char *reference;              /* the SOURCE argument that opens it again */
    char *dataset;                /* --name, for DATASET_DATABASE; otherwise NULL */
    ImportOptions import_options; /* for DATASET_FILES */
    char *library;                /* the library that it was opened with, or NULL */
    char *notice;          /* a line for the user: the name's other meaning, or an edit; or NULL */
    RecentResults *recent; /* or NULL */
} OpenDataset;

typedef struct {
    const char *reference;
    const char *library;                 /* a path, or NULL for none */
    const char *dataset;                 /* --name, or NULL */
    const ImportOptions *import_options; /* or NULL */
} DatasetRequest;

/* A name means a dataset of the library, else a built-in example, else a file; with a slash in it,
 * or with READING options, a file comes first. Filters such as --from apply to stored datasets
 * too. An unknown name's error suggests a near one. */
OpenDataset *dataset_open(const DatasetRequest *request, Task *task, Error *err);

/* Whether the reference means anything, without reading it; if not, dataset_open()'s error. */
bool dataset_exists(const DatasetRequest *request, Task *task, Error *err);

/* Whether it is an actfeat database or starts with EXAMPLE_PREFIX, and so is not for import_read().
 */
bool dataset_is_stored(const DatasetRequest *request);

/* The source of saved settings; settings->source is not NULL. */
OpenDataset *dataset_open_saved(const char *library, const Settings *settings, Task *task,
                                Error *err);

void dataset_close(OpenDataset *source);

/* settings_save(), with `source`, `dataset` and `import_options` taken from the source, which is
 * NULL for a run without data. Files are remembered by their full paths. */
bool dataset_save_settings(const char *library, const OpenDataset *source, const Settings *settings,
                           Task *task, Error *err);

/* Appends the library's datasets, then the built-in examples. These have a NULL `imported`, their
 * summary as `origin`, only `actions` among the counts, and a `name` that opens them. They are
 * listed even if the library fails. */
bool dataset_list(const char *library, DatasetEntries *entries, Task *task, Error *err);

/* The same by library_list_checked(), which may take long. */
bool dataset_list_checked(const char *library, DatasetEntries *entries, Task *task, Error *err);
