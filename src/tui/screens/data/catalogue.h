/* The rows of the Data screen, kept in step with the library. */
#pragma once

#include "tui/state/explorer.h"

typedef enum {
    ITEM_IMPORT,
    ITEM_FILE,
    ITEM_DATASET,
    ITEM_EXAMPLE,
    ITEM_NO_DATA,
    ITEM_SETTINGS
} ItemKind;

typedef struct {
    ItemKind kind;
    const char *name;
    const DatasetEntry *dataset; /* for a dataset or an example */
    const Settings *settings;
} Item;

/* Zero is empty. */
typedef struct {
    ARRAY(Item) items; /* of the last update */
    List list;
    Error problem;      /* of the library */
    uint64_t listed;    /* the stamp of its file, as the items have it */
    uint64_t selection; /* a hash of the selected item, or 0 */
} Catalogue;

/* Lists the library again if its file has changed. */
void catalogue_update(Explorer *explorer, Catalogue *catalogue);

/* NULL until the first listing. */
const Item *catalogue_selected(const Catalogue *catalogue);

/* Whether it is what the explorer has open. */
bool item_is_open(const Explorer *explorer, const Item *item);

/* In a background job, renames the item, or deletes it if `new_name` is NULL. */
void catalogue_change(Explorer *explorer, ItemKind kind, const char *name, const char *new_name);
bool catalogue_changing(const Explorer *explorer);
