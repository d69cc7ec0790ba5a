/* An open dataset into saved settings, and back. */
#include "study/open_dataset.h"

#include <string.h>

OpenDataset *dataset_open_saved(const char *library, const Settings *settings, Task *task,
                                Error *err) {
    ImportOptions import_options = {0};
    bool ok = import_options_from_list(&import_options, &settings->import_options, err);
    DatasetRequest request = {settings->source, library, settings->dataset, &import_options};
    OpenDataset *source = ok ? dataset_open(&request, task, err) : NULL;
    import_options_free(&import_options);
    if (!source)
        error_prefix(err, "the settings '%s'", settings->name);
    return source;
}

static char *full_path(const char *path) {
    char *full = realpath(path, NULL);
    return full ? full : xstrdup(path);
}

static char *lasting_reference(const OpenDataset *source) {
    if (source->kind == DATASET_EXAMPLE && !starts_with(source->reference, EXAMPLE_PREFIX))
        return format_string(EXAMPLE_PREFIX "%s", source->reference);
    bool is_file = source->kind == DATASET_FILES || source->kind == DATASET_DATABASE;
    return is_file ? full_path(source->reference) : xstrdup(source->reference);
}

bool dataset_save_settings(const char *library, const OpenDataset *source, const Settings *settings,
                           Task *task, Error *err) {
    if (source && strcmp(source->reference, "-") == 0)
        return FAIL(err,
                    "standard input cannot be read again: import the data, then save settings");
    Settings whole = *settings;
    whole.source = source ? lasting_reference(source) : NULL;
    whole.dataset = source ? source->dataset : NULL;
    whole.import_options = source ? import_options_to_list(&source->import_options) : (Strings){0};
    bool ok = settings_save(library, &whole, task, err);
    strings_free(&whole.import_options);
    free(whole.source);
    return ok;
}
