/* Files with a basket to a line and no columns: "oats,milk", then "tea", then "milk,figs,tea". */
#pragma once

#include "import/reader/read_options.h"

#define BASKET_ITEMS "items" /* the name of their column */

typedef struct {
    char delimiter;      /* or 0 if the text is no baskets */
    size_t header;       /* lines above the baskets */
    bool quoted;         /* each whole line stands in one pair of quotes */
    size_t leads;        /* columns before the items */
    const char *lead[2]; /* their names */
} Baskets;

/* `delimiter` is the likeliest for a table. Where it parts nothing, `undivided` lets others be
 * tried. */
Baskets baskets_find(const char *head, char delimiter, bool undivided,
                     const ImportOptions *options);
