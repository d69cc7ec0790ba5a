/* L_t and e(t) against t, and the indicators at one t. */
#pragma once

#include "model/theory/means.h"
#include "render/plot.h"
#include "render/table.h"
#include "stats/ensemble.h"

typedef enum { QUANTITY_FEATURES, QUANTITY_EDGES } Quantity;

/* What to show; each pointer may be NULL. */
typedef struct {
    const Network *data;
    const Matrix *run;
    const Means *means;
    const Ensemble *ensemble; /* its 5-95% band, and its mean where there is no exact one */
    int steps;                /* curves end here, or where they do */
    bool log;                 /* log-log axes */
    double beta;              /* with `log`, L_t gets a line of this slope, unless it is NaN */
} Growth;

Plot figure_growth(const Growth *growth, Quantity quantity);

/* The title and axes alone. */
Plot growth_axes(Quantity quantity, bool log);

/* The exact means by t, or NULL where there are none. */
const double *growth_means(const Means *means, Quantity quantity);

/* For further curves up to `steps`, such as previous and pinned settings. */
void growth_add_matrix(Plot *plot, const char *label, Style style, const Matrix *matrix,
                       Quantity quantity, int steps);
void growth_add_means(Plot *plot, const char *label, Style style, const Means *means,
                      Quantity quantity, int steps);

/* Its band and, unless `label` is NULL, its mean. */
void growth_add_ensemble(Plot *plot, const char *label, Style style, const Ensemble *ensemble,
                         Quantity quantity, int steps);

/* The indicators at growth->steps: data, run, ensemble (which must end there) and exact mean. With
 * `params`, which may be NULL, it has a title that names them. */
Table figure_indicators_at(const Growth *growth, const Params *params);

/* "pub, alpha 40.81, beta 0.6305, delta 0, seed 1" */
char *params_caption(const Params *params);
