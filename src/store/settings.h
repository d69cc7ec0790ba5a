/* Named settings: what the explorer needs to come back to a view. See library.h for `library`. */
#pragma once

#include "model/sim/model.h"

typedef struct {
    char *name;
    char *source;           /* OpenDataset.reference, or NULL for a run without data */
    char *dataset;          /* OpenDataset.dataset, or NULL */
    Strings import_options; /* for a file: the names and values of its READING options, in turn */
    Params params;          /* NaN for what is to be fitted */
    int steps;              /* or 0 */
    int action;             /* t, or 0 */
    char *screen;           /* as for --screen, or NULL */
    char *saved;            /* UTC; set by the library */
} Settings;

typedef ARRAY(Settings) SettingsList;

/* Replaces any settings of that name. The strings stay the caller's. */
bool settings_save(const char *library, const Settings *settings, Task *task, Error *err);

/* Appends all, by name. */
bool settings_list(const char *library, SettingsList *list, Task *task, Error *err);
const Settings *settings_find(const SettingsList *list, const char *name); /* or NULL */
void settings_list_free(SettingsList *list);

bool settings_delete(const char *library, const char *name, Task *task, Error *err);
