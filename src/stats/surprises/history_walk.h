/* A pass over a dataset's actions, with the model's P for each old feature on the real history. */
#pragma once

#include "model/sim/model.h"
#include "model/weights/feature_state.h"

/* The actions are split into this many stretches of equal work, however many threads there are. */
enum { WALK_STRETCHES = 4 };

/* Called for action state->t. One stretch's actions come in order, on one thread. */
typedef void (*ActionVisitor)(void *context, int stretch, FeatureState *state);

/* Visits actions first..T of the model's data, but never action 1, which has no old features. */
bool history_walk(const Model *model, int first, ActionVisitor visit, void *context, Task *task,
                  Error *err);

static inline double walk_probability(const Model *model, FeatureState *state, int feature) {
    return inclusion_probability(model->params.delta, feature_state_attachment(state, feature));
}
