/* All that a scheme reads of the teams. It does not depend on the parameters, so a fit makes one.
 */
#pragma once

#include "model/factors/picks.h"
#include "model/weights/schedule.h"

struct WeightDesign {
    const Teams *teams;
    int steps;
    Schedule *schedule; /* NULL without a source factor */
    Levels actor;       /* level t - 2 is action t's; none without an actor factor */
    bool drawn_actor;   /* W_t is drawn anew in each run, and multiplies its level */
    PickDesign picks;   /* zero unless the scheme has factors */
};

/* `spec` must be one that spec_supported() accepts. */
WeightDesign *weight_design_new(const Spec *spec, const Teams *teams, int steps, uint64_t seed,
                                Task *task, Error *err);
void weight_design_free(WeightDesign *design);
