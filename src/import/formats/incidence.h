/* Edges that come in any order, held until they can be sent as rows of the plain CSV. */
#pragma once

#include "base/names.h"
#include "import/reader/reader.h"

extern const Format graphml_format, matrix_market_format;

/* The first columns of the table; those of attributes may follow. */
enum {
    PLAIN_DATE,
    PLAIN_AGENTS,
    PLAIN_FEATURES,
    PLAIN_WEIGHTS,
    PLAIN_ID,
    PLAIN_TITLE,
    PLAIN_COLUMNS
};

typedef struct {
    int action, feature;
    double weight;
} IncidenceEdge;

/* Zero is empty. */
typedef struct {
    ARRAY(IncidenceEdge) edges;
    bool weighted;
    Names names;
    Ints name_of; /* for each feature, one more than the number of its name; or 0 to go by number */
    size_t sent;  /* edges */
    Text features, weights;
} Incidence;

/* Fails if the edges outgrow the memory. */
bool incidence_add(Incidence *incidence, IncidenceEdge edge, Error *err);

/* A name that another feature has is made distinct. */
void incidence_name(Incidence *incidence, int feature, const char *name);

/* Sorts the edges and sends the header. `attributes` may be NULL. O(edges log edges). */
bool incidence_begin(Incidence *incidence, const Names *attributes, Sink *sink, Error *err);

/* Fills in the cells of features and weights, and sends the row. Actions go in rising order. */
bool incidence_send(Incidence *incidence, int action, long line, const char **cells, Sink *sink,
                    Error *err);

void incidence_free(Incidence *incidence);
