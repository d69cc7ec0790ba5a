/* The rows of the Data tab, and changes to the library; see catalogue.h. */
#include "tui/screens/data/catalogue.h"

#include <string.h>

typedef struct {
    uint64_t stamp;
    DatasetEntries datasets;
    SettingsList settings;
    Error problem;
} Survey;

/* The examples are listed even if the library fails, so that is no failure of the job. */
static bool survey_library(const DerivedKey *key, void *result, Task *task, Error *err) {
    (void)err;
    Survey *survey = result;
    survey->stamp = library_stamp(key->text);
    if (dataset_list(key->text, &survey->datasets, task, &survey->problem) &&
        settings_list(key->text, &survey->settings, task, &survey->problem))
        survey->problem.kind = ERROR_NONE;
    return true;
}

bool item_is_open(const Explorer *explorer, const Item *item) {
    const OpenDataset *source = explorer->session.source;
    if (!source || !item->dataset)
        return item->kind == (source ? ITEM_FILE : ITEM_NO_DATA);
    if (source->kind != (item->kind == ITEM_DATASET ? DATASET_LIBRARY : DATASET_EXAMPLE))
        return false;
    size_t prefix = item->kind == ITEM_EXAMPLE && starts_with(item->name, EXAMPLE_PREFIX)
                        ? strlen(EXAMPLE_PREFIX)
                        : 0;
    return !strcmp(source->network->name, item->name + prefix);
}

const Item *catalogue_selected(const Catalogue *catalogue) {
    return catalogue->items.count ? &catalogue->items.items[catalogue->list.selected] : NULL;
}

static void make_items(const Explorer *explorer, const Survey *survey, Catalogue *catalogue) {
    const OpenDataset *source = explorer->session.source;
    catalogue->items.count = 0;
    ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_IMPORT, .name = "Import a file..."});
    if (source && (source->kind == DATASET_FILES || source->kind == DATASET_DATABASE))
        ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_FILE, .name = source->network->name});
    for (size_t i = 0; i < survey->datasets.count; i++) {
        const DatasetEntry *dataset = &survey->datasets.items[i];
        ARRAY_PUSH(catalogue->items, (Item){dataset->imported ? ITEM_DATASET : ITEM_EXAMPLE,
                                            dataset->name, dataset, NULL});
    }
    ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_NO_DATA, .name = "Run without data"});
    for (size_t i = 0; i < survey->settings.count; i++) {
        const Settings *settings = &survey->settings.items[i];
        ARRAY_PUSH(catalogue->items, (Item){ITEM_SETTINGS, settings->name, NULL, settings});
    }
    catalogue->list.count = (int)catalogue->items.count;
}

static void release_survey(void *result) {
    Survey *survey = result;
    dataset_entries_free(&survey->datasets);
    settings_list_free(&survey->settings);
}

static uint64_t hash_item(const Item *item) {
    return hash_bytes(HASH_START + item->kind, item->name, strlen(item->name));
}

/* As the rows change, the selection stays with its item; at first it is on what is open. */
void catalogue_update(Explorer *explorer, Catalogue *catalogue) {
    static const DerivedKind listing = {DERIVED_JOB(""), sizeof(Survey), survey_library,
                                        release_survey, .patient = true};
    uint64_t stamp = library_stamp(explorer->library);
    DerivedKey key = {.text = explorer->library,
                      .numbers = {(double)(stamp >> 32), (uint32_t)stamp}};
    const Survey *survey = derived_or_last(explorer, &listing, &key)->result;
    if (!survey)
        return;
    make_items(explorer, survey, catalogue);
    bool changed = !catalogue->selection || survey->stamp != catalogue->listed;
    int selected = catalogue->list.selected;
    for (int i = 0; changed && i < catalogue->list.count; i++) {
        const Item *item = &catalogue->items.items[i];
        if (catalogue->selection ? hash_item(item) == catalogue->selection
                                 : item_is_open(explorer, item))
            selected = i;
    }
    list_select(&catalogue->list, selected);
    catalogue->problem = survey->problem;
    catalogue->listed = survey->stamp;
    catalogue->selection = hash_item(catalogue_selected(catalogue));
}

typedef struct {
    ItemKind kind;
    char *library, *name, *new_name;
} Change;

static bool make_change(void *data, Task *task, Error *err) {
    const Change *change = data;
    if (change->kind == ITEM_SETTINGS)
        return settings_delete(change->library, change->name, task, err);
    if (change->new_name)
        return library_rename(change->library, change->name, change->new_name, task, err);
    return library_delete(change->library, change->name, task, err);
}

static void changed(Explorer *explorer, void *data, const Error *err) {
    const Change *change = data;
    const OpenDataset *source = explorer->session.source;
    bool open = change->kind == ITEM_DATASET && source && source->kind == DATASET_LIBRARY &&
                !strcmp(source->network->name, change->name);
    if (err) {
        explorer_fail(explorer, err);
    } else if (change->new_name) {
        explorer_say(explorer, "Renamed %s to %s.", change->name, change->new_name);
        if (open)
            session_reopen(explorer, change->new_name);
    } else {
        explorer_say(explorer, "Deleted %s.%s", change->name,
                     open ? " It stays in view until you open another." : "");
    }
}

static void release_change(void *data) {
    Change *change = data;
    free(change->library);
    free(change->name);
    free(change->new_name);
    free(change);
}

static const JobKind change_job = {"changing the library", make_change, changed, release_change,
                                   false};

void catalogue_change(Explorer *explorer, ItemKind kind, const char *name, const char *new_name) {
    Change *change = NEW(Change, 1);
    *change = (Change){kind, xstrdup(explorer->library), xstrdup(name), xstrdup(new_name)};
    jobs_start(&explorer->jobs, &change_job, change);
}

bool catalogue_changing(const Explorer *explorer) {
    return jobs_running(&explorer->jobs, &change_job);
}
