/* The formats of network research that list nodes by number: KONECT, HIF and lists of simplices. */
#pragma once

#include "import/reader/reader.h"

#include <jansson.h>

extern const Format konect_format;

/* `left` and `right` have a node's name on each line; either may be NULL. `meta` is the text of the
 * meta.* file. */
bool konect_read(Input *edges, Input *left, Input *right, const char *meta, Sink *sink, Error *err);

/* The Hypergraph Interchange Format: a hyperedge is an action, and its nodes are the features. */
bool hif_is(const json_t *document);
bool hif_send(const json_t *document, Sink *sink, Error *err);

/* XGI's older JSON, or a graph as NetworkX and D3 list its nodes and links, as a new document of
 * HIF with a note for the user under HIF_NOTE. NULL for any other value. */
#define HIF_NOTE "actfeat note"
json_t *hif_from_other(json_t *document);

/* The files of a list of simplices. The first two are needed; the others may be NULL. */
typedef enum {
    SIMPLEX_SIZES,
    SIMPLEX_NODES,
    SIMPLEX_TIMES,
    SIMPLEX_NODE_LABELS,
    SIMPLEX_LABELS,
    SIMPLEX_FILE_COUNT
} SimplexFile;

extern const char *const simplex_file_endings[SIMPLEX_FILE_COUNT];

/* A simplex is an action, and its nodes are the features. `times_again` is a second Input of the
 * times. */
bool simplices_read(Input *const *files, Input *times_again, Sink *sink, Error *err);
