/* A Source into saved settings, and back. */
#include "study/source.h"

#include <string.h>

Source *source_open_saved(const char *library, const Settings *settings, Task *task, Error *err) {
    Reading reading = {0};
    bool ok = true;
    for (size_t i = 0; ok && i + 1 < settings->reading.count; i += 2)
        ok = reading_set(&reading, settings->reading.items[i], settings->reading.items[i + 1], err);
    SourceRequest request = {settings->source, library, settings->dataset, &reading};
    Source *source = ok ? source_open(&request, task, err) : NULL;
    reading_free(&reading);
    if (!source)
        error_prefix(err, "the settings '%s'", settings->name);
    return source;
}

static char *full_path(const char *path) {
    char *full = realpath(path, NULL);
    return full ? full : xstrdup(path);
}

static char *lasting_reference(const Source *source) {
    if (source->kind == SOURCE_EXAMPLE && !starts_with(source->reference, EXAMPLE_PREFIX))
        return format_string(EXAMPLE_PREFIX "%s", source->reference);
    bool is_file = source->kind == SOURCE_FILES || source->kind == SOURCE_DATABASE;
    return is_file ? full_path(source->reference) : xstrdup(source->reference);
}

bool source_save_settings(const char *library, const Source *source, const Settings *settings,
                          Task *task, Error *err) {
    if (source && strcmp(source->reference, "-") == 0)
        return FAIL(err,
                    "standard input cannot be read again: import the data, then save settings");
    Settings whole = *settings;
    whole.source = source ? lasting_reference(source) : NULL;
    whole.dataset = source ? source->dataset : NULL;
    whole.reading = (Strings){0};
    for (ReadingKey key = 0; source && key < READ_OPTION_COUNT; key++) {
        const char *value = source->reading.value[key];
        if (!value)
            continue;
        bool is_path = strcmp(reading_options[key].argument, "FILE") == 0;
        ARRAY_PUSH(whole.reading, xstrdup(reading_options[key].name));
        ARRAY_PUSH(whole.reading, is_path ? full_path(value) : xstrdup(value));
    }
    bool ok = settings_save(library, &whole, task, err);
    strings_free(&whole.reading);
    free(whole.source);
    return ok;
}
