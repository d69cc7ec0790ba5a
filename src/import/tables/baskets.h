/* Files with a basket to a line and no columns: "oats,milk", then "tea", then "milk,figs,tea". */
#pragma once

#include "import/tables/layout.h"

/* Makes the layout that of baskets, if the text is such. */
void baskets_find(const char *head, Layout *layout, const ImportOptions *options);
