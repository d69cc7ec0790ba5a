/* Columns of authors that one source writes in a way of its own. */
#pragma once

#include "base/text.h"

/* Springer Link leaves nothing between two people. Appends "Bea Oak; Dana McAsh" for
 * "Bea OakDana McAsh". */
void authors_part_run_together(const char *list, Text *out);

/* Appends the list without what is in round brackets, where semicolons part no people. */
void authors_drop_affiliations(const char *list, Text *out);

/* Dimensions writes people as "Oak, Bea". A group either has no comma, or is turned round like a
 * person: "Consortium, The River". If `item` is a group, appends its name in braces. */
bool authors_mark_group(const char *item, Text *out);
