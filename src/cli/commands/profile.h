/* What `feature`, `agent` and `forecast` share: the actions that they look at. */
#pragma once

#include "cli/command.h"
#include "figures/profile/names.h"

typedef struct {
    Model *model;  /* NULL for real actions that need none */
    Matrix matrix; /* a view of the data's or of `run`, up to --steps */
    Matrix run;
    ProfileNames names;
} ProfileActions;

/* Takes NAME off the operands, and opens any SOURCE. NAME is the second operand, or the only one if
 * that starts with '#'; without one it is NULL. */
bool profile_open(Call *call, const char **name, Error *err);

/* The dataset's actions if `real`, and otherwise those of the run with the seed. Free them in
 * either case. */
bool profile_actions(Call *call, bool real, bool with_model, ProfileActions *out, Error *err);
void profile_actions_free(ProfileActions *actions);

/* The first --top rows, or `usual`. */
RowRange profile_top(const Call *call, int usual);

/* --sort, as one of `names`; the first if it is not given. */
bool profile_order(const Call *call, const char *const *names, int count, int *order, Error *err);

/* Finds an agent of `actions` by name, or in a run without data by number. */
bool profile_find_agent(const ProfileActions *actions, const char *name, int *agent, Error *err);

json_t *json_feature_name(const ProfileNames *names, int feature);
json_t *json_agent_name(const ProfileNames *names, int agent);
