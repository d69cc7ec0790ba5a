/* The plots of growth. */
#pragma once

#include "figures/growth.h"
#include "tui/state/averages.h"

typedef struct {
    bool log, band;
    bool whole;               /* the curves go on past t, to the last action */
    const Averages *averages; /* of the run, with an ensemble; or NULL */
} CurveOptions;

/* Until there is a run, the dataset's curve alone. */
Plot curves_plot(const Session *session, CurveOptions options, Quantity quantity);

/* The same curves, an action to a row, up to t. The session has a run. */
Table curves_table(const Session *session);
