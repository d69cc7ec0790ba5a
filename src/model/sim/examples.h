/* Synthetic datasets: the built-in examples, and any run as a dataset. */
#pragma once

#include "model/sim/model.h"

/* Every id of a synthetic dataset starts so, which marks it even in a CSV file. */
#define SYNTHETIC_ID "synthetic-"

typedef struct {
    const char *name;
    const char *summary;
    int actions;
    double alpha, beta, delta; /* what it was made with; NaN for the paper's matrix */
    const char *weights;       /* likewise, and the scheme to open it with */
    uint64_t seed;
} Example;

/* "tiny" (the paper's 3 x 9 matrix), "class", "ieee-like", "hepth-like" and "instagram-like". */
extern const Example examples[];
extern const int example_count;

#define DEFAULT_EXAMPLE "class"

const Example *example_find(const char *name); /* or NULL */
Network *example_network(const Example *example, Task *task, Error *err);

/* A run with the model's cast, as a dataset. Features are "#1", "#2", ... */
Network *network_from_run(const Model *model, const Matrix *run);
