/* Hashtags, case-folded and without their #. */
#pragma once

#include "import/text/found.h"

/* Those in running text: "Go #Vaccine!" gives "vaccine". "#1", "&#39;" and a link's #part give
 * none. */
void hashtags_find(const char *text, Found found, void *context);

/* An item of a list of hashtags, with or without its #. An item such as "#a #b" gives both. */
void hashtags_item(const char *item, Found found, void *context);
