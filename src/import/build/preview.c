/* Turns a change of role in the preview into options. */
#include "import/build/preview.h"

#include "base/ascii.h"
#include "import/columns/column_aliases.h"

#include <string.h>

/* A name with a comma cannot stand in a list, so there the column goes by its number. */
static char *column_word(const Preview *preview, size_t column) {
    const char *name = preview->columns.items[column].name;
    bool usable = !strchr(name, ',') && ascii_casecmp(name, NO_COLUMN) != 0;
    for (size_t i = 0; i < column; i++)
        usable &= strcmp(preview->columns.items[i].name, name) != 0;
    return usable ? xstrdup(name) : format_string("%zu", column + 1);
}

static void put(ImportOptions *options, ImportKey key, Text *list) {
    free(options->value[key]);
    options->value[key] = list->count ? xstrdup(list->items) : NULL;
    text_free(list);
}

static void add_word(Text *list, const char *word, size_t length) {
    text_printf(list, "%s%.*s", list->count ? "," : "", (int)length, word);
}

static void remove_from(ImportOptions *options, ImportKey key, const char *word) {
    Text list = {0};
    for (const char *item = options->value[key]; item && *item; item += strspn(item, ",")) {
        size_t length = strcspn(item, ",");
        if (strcmp(name_key(item, length).text, name_key(word, strlen(word)).text) != 0)
            add_word(&list, item, length);
        item += length;
    }
    put(options, key, &list);
}

void preview_assign(const Preview *preview, size_t column, Role role, ImportOptions *options) {
    char *word = column_word(preview, column);
    for (Role other = ROLE_UNUSED; other < ROLE_NUMBER; other++)
        remove_from(options, role_info[other].option, word);
    ImportKey key = role_info[role].option;
    Text list = {0};
    if (key == READ_IGNORE && options->value[key])
        text_add(&list, options->value[key]);
    /* Text adds to the text that is in use; a list or hashtags take the place of all features. */
    for (size_t i = 0; role == ROLE_TEXT && i < preview->columns.count; i++)
        if (i != column && preview->columns.items[i].role == ROLE_TEXT) {
            char *other = column_word(preview, i);
            add_word(&list, other, strlen(other));
            free(other);
        }
    for (Role other = ROLE_FEATURES; other <= ROLE_HASHTAGS; other++)
        if (role >= ROLE_FEATURES && role <= ROLE_HASHTAGS)
            put(options, role_info[other].option, &(Text){0});
    if (role < ROLE_NUMBER)
        add_word(&list, word, strlen(word));
    put(options, key, &list);
    free(word);
}

void preview_move(const Preview *preview, Role role, int column, ImportOptions *options) {
    if (column >= 0)
        preview_assign(preview, (size_t)column, role, options);
    char **value = &options->value[role_info[role].option];
    free(*value);
    *value = column >= 0 ? column_word(preview, (size_t)column) : xstrdup(NO_COLUMN);
}

void preview_clear_columns(Preview *preview) {
    for (size_t i = 0; i < preview->columns.count; i++) {
        free(preview->columns.items[i].name);
        free(preview->columns.items[i].sample);
    }
    ARRAY_FREE(preview->columns);
}

void preview_free(Preview *preview) {
    if (!preview)
        return;
    preview_clear_columns(preview);
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        strings_free(&preview->choices[key]);
    network_free(preview->network);
    free(preview);
}
