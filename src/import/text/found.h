/* How the cleaning routines hand over what they find. */
#pragma once

/* Called in the text's order, once for each occurrence, so the calls give a word's count. The word
 * is not empty, and lasts only for the call. */
typedef void (*Found)(void *context, const char *word);
