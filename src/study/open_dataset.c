/* Settles what a SOURCE means, and opens it. */
#include "study/open_dataset.h"

#include "base/suggest.h"
#include "import/cleaning/network_filter.h"
#include "import/import.h"
#include "model/sim/examples.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool file_exists(const char *path) {
    return strcmp(path, "-") == 0 || access(path, F_OK) == 0;
}

/* The first option set that is no filter, or NULL. */
static const ImportOption *first_option_for_files(const ImportOptions *import_options) {
    const ImportOption *first = import_options_first_set(import_options);
    return first && first < &import_option_table[READ_FROM] ? first : NULL;
}

static const Example *example_by_prefix(const char *reference) {
    return starts_with(reference, EXAMPLE_PREFIX) ? example_find(reference + strlen(EXAMPLE_PREFIX))
                                                  : NULL;
}

static void add_examples(DatasetEntries *entries) {
    for (int i = 0; i < example_count; i++) {
        const Example *example = &examples[i];
        bool hidden = dataset_entries_find(entries, example->name);
        ARRAY_PUSH(*entries,
                   (DatasetEntry){
                       .name = format_string("%s%s", hidden ? EXAMPLE_PREFIX : "", example->name),
                       .origin = xstrdup(example->summary),
                       .synthetic = true,
                       .actions = example->actions,
                       .agents = -1,
                       .features = -1,
                       .edges = -1,
                       .skipped = -1});
    }
}

bool dataset_list(const char *library, DatasetEntries *entries, Task *task, Error *err) {
    bool ok = library_list(library, entries, task, err);
    add_examples(entries);
    return ok;
}

bool dataset_list_checked(const char *library, DatasetEntries *entries, Task *task, Error *err) {
    bool ok = library_list_checked(library, entries, task, err);
    add_examples(entries);
    return ok;
}

static bool fail_unknown(const char *name, DatasetEntries *entries, Error *err) {
    if (strchr(name, '/') && !file_exists(name))
        return FAIL(err, "%s: %s", name, strerror(errno));
    add_examples(entries);
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < entries->count; i++)
        suggestion_offer(&suggestion, entries->items[i].name);
    error_set(err, ERROR_FAILED, "%s: no such file or dataset", name);
    suggestion_append(&suggestion, "`actfeat list` shows the datasets", err);
    return false;
}

static DatasetKind kind_of_file(const OpenDataset *source) {
    bool as_tables =
        source->import_options.value[READ_QUERY] || source->import_options.value[READ_TABLE];
    return !as_tables && library_is_marked(source->reference) ? DATASET_DATABASE : DATASET_FILES;
}

/* Settles what the reference means. */
static bool resolve(OpenDataset *source, Task *task, Error *err) {
    const char *name = source->reference;
    bool is_file = file_exists(name);
    source->kind = DATASET_EXAMPLE;
    if (example_by_prefix(name))
        return true;
    if (is_file && (strchr(name, '/') || strcmp(name, "-") == 0 || source->dataset ||
                    first_option_for_files(&source->import_options))) {
        source->kind = kind_of_file(source);
        return true;
    }
    DatasetEntries entries = {0};
    bool ok = library_list(source->library, &entries, task, err);
    if (!ok && err->kind == ERROR_FAILED && example_find(name))
        error_set(err, err->kind, "%s; " EXAMPLE_PREFIX "%s needs no library", err->message, name);
    const Example *example = ok ? example_find(name) : NULL;
    if (ok && dataset_entries_find(&entries, name))
        source->kind = DATASET_LIBRARY;
    else if (!example && is_file)
        source->kind = kind_of_file(source);
    else if (!example)
        ok = ok && fail_unknown(name, &entries, err);
    dataset_entries_free(&entries);

    bool stored = source->kind == DATASET_LIBRARY;
    if (is_file && (stored || example))
        source->notice =
            format_string("'%s' is the %s; for the file of that name write ./%s", name,
                          stored ? "dataset in the library" : "built-in example", name);
    else if (stored && example)
        source->notice = format_string("'%s' is the dataset in the library; for the built-in "
                                       "example write " EXAMPLE_PREFIX "%s",
                                       name, name);
    return ok || (is_file && err->kind != ERROR_CANCELLED);
}

/* Which dataset of another database is meant. */
static bool choose_dataset(OpenDataset *source, Task *task, Error *err) {
    DatasetEntries entries = {0};
    bool ok = library_list(source->reference, &entries, task, err);
    Text names = {0};
    for (size_t i = 0; i < entries.count; i++)
        text_printf(&names, "%s%s", i ? ", " : "", entries.items[i].name);
    if (ok && !entries.count)
        ok = FAIL(err, "%s: the database holds no datasets", source->reference);
    else if (ok && source->dataset && !dataset_entries_find(&entries, source->dataset))
        ok = FAIL(err, "%s: no dataset is named '%s'; it holds %s", source->reference,
                  source->dataset, names.items);
    else if (ok && !source->dataset && entries.count > 1)
        ok = FAIL_USAGE(err, "%s holds several datasets; choose one with --name: %s",
                        source->reference, names.items);
    else if (ok && !source->dataset)
        source->dataset = xstrdup(entries.items[0].name);
    text_free(&names);
    dataset_entries_free(&entries);
    return ok;
}

static void add_notice(OpenDataset *source, const char *notice) {
    char *before = source->notice;
    source->notice = format_string("%s%s%s", before ? before : "", before ? "; " : "", notice);
    free(before);
}

static Network *read_stored(OpenDataset *source, const char *path, const char *name, Task *task,
                            Error *err) {
    char *notice = NULL;
    Network *network =
        library_open(path, name, source->kind == DATASET_LIBRARY, &notice, task, err);
    if (notice)
        add_notice(source, notice);
    free(notice);
    if (!network || network->matrix.actions)
        return network;
    error_set(err, ERROR_FAILED, "%s: the dataset '%s' has no actions; insert some, or delete it",
              path, name);
    network_free(network);
    return NULL;
}

static Network *read_network(OpenDataset *source, Task *task, Error *err) {
    const char *name = source->reference;
    switch (source->kind) {
    case DATASET_LIBRARY:
        return read_stored(source, source->library, name, task, err);
    case DATASET_EXAMPLE:
        return example_network(example_find(name) ? example_find(name) : example_by_prefix(name),
                               task, err);
    case DATASET_DATABASE:
        return choose_dataset(source, task, err)
                   ? read_stored(source, name, source->dataset, task, err)
                   : NULL;
    default:
        return import_read(&name, 1, &source->import_options, task, err);
    }
}

static bool load(OpenDataset *source, Task *task, Error *err) {
    bool stored = source->kind != DATASET_FILES;
    const ImportOption *option = first_option_for_files(&source->import_options);
    if (stored && option)
        return FAIL_USAGE(err, "--%s says how to read a file, and '%s' has been read already",
                          option->name, source->reference);
    if (source->dataset && source->kind != DATASET_DATABASE)
        return FAIL_USAGE(err, "--name picks a dataset of an actfeat database, which '%s' is not",
                          source->reference);
    source->network = read_network(source, task, err);
    if (!source->network)
        return false;
    if (stored && import_options_first_set(&source->import_options) &&
        !filters_apply(source->network, &source->import_options, task, err)) {
        if (err->kind != ERROR_CANCELLED)
            error_prefix(err, "%s", source->network->name);
        return false;
    }
    source->fingerprint = network_fingerprint(source->network);
    return true;
}

static OpenDataset *open_dataset_new(const DatasetRequest *request) {
    OpenDataset *source = NEW(OpenDataset, 1);
    source->recent = recent_results_new();
    source->reference = xstrdup(request->reference);
    source->library = xstrdup(request->library);
    source->dataset = xstrdup(request->dataset);
    if (request->import_options)
        source->import_options = import_options_copy(request->import_options);
    return source;
}

bool dataset_exists(const DatasetRequest *request, Task *task, Error *err) {
    OpenDataset *source = open_dataset_new(request);
    bool exists = resolve(source, task, err);
    dataset_close(source);
    return exists;
}

bool dataset_is_stored(const DatasetRequest *request) {
    OpenDataset *source = open_dataset_new(request);
    bool stored = example_by_prefix(source->reference) || kind_of_file(source) == DATASET_DATABASE;
    dataset_close(source);
    return stored;
}

OpenDataset *dataset_open(const DatasetRequest *request, Task *task, Error *err) {
    OpenDataset *source = open_dataset_new(request);
    if (resolve(source, task, err) && load(source, task, err))
        return source;
    dataset_close(source);
    return NULL;
}

void dataset_close(OpenDataset *source) {
    if (!source)
        return;
    recent_results_free(source->recent);
    network_free(source->network);
    import_options_free(&source->import_options);
    free(source->reference);
    free(source->dataset);
    free(source->library);
    free(source->notice);
    free(source);
}
