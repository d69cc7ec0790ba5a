#include "tui/screens/data/catalogue.h"

#include <string.h>

typedef struct {
    Catalogue *owner;
    char *library;
    DatasetEntries datasets;
    SettingsList settings;
    Error problem;
} Survey;

/* The examples are listed even if the library fails, so that is no failure of the job. */
static bool survey_library(void *data, Task *task, Error *err) {
    (void)err;
    Survey *survey = data;
    if (dataset_list(survey->library, &survey->datasets, task, &survey->problem) &&
        settings_list(survey->library, &survey->settings, task, &survey->problem))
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

static void make_items(const Explorer *explorer, Catalogue *catalogue) {
    const OpenDataset *source = explorer->session.source;
    catalogue->items.count = 0;
    ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_IMPORT, .name = "Import a file..."});
    if (source && (source->kind == DATASET_FILES || source->kind == DATASET_DATABASE))
        ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_FILE, .name = source->network->name});
    for (size_t i = 0; i < catalogue->datasets.count; i++) {
        const DatasetEntry *dataset = &catalogue->datasets.items[i];
        ARRAY_PUSH(catalogue->items, (Item){dataset->imported ? ITEM_DATASET : ITEM_EXAMPLE,
                                            dataset->name, dataset, NULL});
    }
    ARRAY_PUSH(catalogue->items, (Item){.kind = ITEM_NO_DATA, .name = "Run without data"});
    for (size_t i = 0; i < catalogue->settings.count; i++) {
        const Settings *settings = &catalogue->settings.items[i];
        ARRAY_PUSH(catalogue->items, (Item){ITEM_SETTINGS, settings->name, NULL, settings});
    }
    catalogue->list.count = (int)catalogue->items.count;
}

/* The selection stays with its item; at first it is on what is open. */
static void surveyed(Explorer *explorer, void *data, const Error *err) {
    Survey *survey = data;
    Catalogue *catalogue = survey->owner;
    if (err)
        return;
    Item before = catalogue->items.count ? *catalogue_selected(catalogue) : (Item){0};
    Survey found = *survey;
    survey->datasets = catalogue->datasets; /* and so `before` lasts until the job's release */
    survey->settings = catalogue->settings;
    catalogue->datasets = found.datasets;
    catalogue->settings = found.settings;
    catalogue->problem = found.problem;
    make_items(explorer, catalogue);
    int selected = catalogue->list.selected;
    for (int i = 0; i < catalogue->list.count; i++) {
        const Item *item = &catalogue->items.items[i];
        if (before.name ? item->kind == before.kind && !strcmp(item->name, before.name)
                        : item_is_open(explorer, item))
            selected = i;
    }
    list_select(&catalogue->list, selected);
}

static void release_survey(void *data) {
    Survey *survey = data;
    dataset_entries_free(&survey->datasets);
    settings_list_free(&survey->settings);
    free(survey->library);
    free(survey);
}

static const JobKind survey_job = {"listing", survey_library, surveyed, release_survey, true};

void catalogue_update(Explorer *explorer, Catalogue *catalogue) {
    uint64_t stamp = library_stamp(explorer->library);
    if (stamp == catalogue->stamp || jobs_running(&explorer->jobs, &survey_job))
        return;
    catalogue->stamp = stamp;
    Survey *survey = NEW(Survey, 1);
    *survey = (Survey){.owner = catalogue, .library = xstrdup(explorer->library)};
    jobs_start(&explorer->jobs, &survey_job, survey);
}

void catalogue_clear(Explorer *explorer, Catalogue *catalogue) {
    jobs_stop(&explorer->jobs, &survey_job);
    dataset_entries_free(&catalogue->datasets);
    settings_list_free(&catalogue->settings);
    ARRAY_FREE(catalogue->items);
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
