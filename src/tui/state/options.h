/* What the command line asks of the explorer. */
#pragma once

#include "study/open_dataset.h"

typedef struct {
    /* With no source.reference the default example opens, unless `without_data`. source.library is
     * the library in any case. The explorer opens the source itself, showing progress. */
    DatasetRequest source;
    bool without_data;    /* MODEL options or --steps were given, and no SOURCE */
    Params given;         /* NaN for what is to be fitted; start from params_unset() */
    bool weights_given;   /* otherwise an example opens with the scheme that made it */
    bool sampler_given;   /* otherwise a long run opens with the faster sampler */
    int steps;            /* --steps, or 0 */
    int action;           /* --action: the t to start at, or 0 */
    const char *screen;   /* --screen NAME[:OPTION]..., or NULL */
    const char *settings; /* --settings NAME, or NULL */
    const char *lesson;   /* --lesson FILE, or NULL */
    int threads;          /* 0 for one per processor */
    bool ascii, fresh, projector;
} TuiOptions;
