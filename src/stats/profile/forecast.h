/* What the next action is likely to show, if a given team performs it. */
#pragma once

#include "model/sim/inspect.h"

typedef struct {
    const Params *params;
    const Teams *teams;   /* may go on past the matrix */
    const Matrix *matrix; /* the actions so far, real or simulated; at least one */
    const int *team;      /* distinct agents of `teams` */
    int team_size;        /* 0 for an action with no agent */
} ForecastRequest;

typedef struct {
    Inspection inspection; /* of the next action; nothing is `shown`, and there is no u */
    Ints order;            /* the old features by falling P, ties to the older */
    int *idle, *own;       /* [feature]: actions since its last use, and most uses by one member */
    double expected;       /* the sum of P: the mean number of old features */
    bool team_matters;     /* whether these weights read who acts */
} Forecast;

/* An attribute that a formula reads takes its latest value with a member, or else with anyone.
 * O(e(t) + L log L), and the cost of model_new(). */
bool forecast_next(const ForecastRequest *request, Forecast *out, Task *task, Error *err);
void forecast_free(Forecast *forecast);
