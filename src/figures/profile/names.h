/* What the tables of a feature, an agent and a forecast call things. */
#pragma once

#include "model/data/network.h"
#include "model/scheme/spec.h"
#include "render/table.h"

typedef struct {
    const Network *data; /* NULL for a run without data */
    const Teams *teams;
    bool real;      /* the features are the dataset's, not a run's */
    bool nicknames; /* a run's features have them, as on the screen */
} ProfileNames;

/* The rows of a long table that are wanted; `count` may reach past its end. */
typedef struct {
    int first, count;
} RowRange;

#define ALL_ROWS ((RowRange){0, INT32_MAX})

/* Where the range ends in a table of `total` rows. */
static inline int row_range_end(RowRange rows, size_t total) {
    return (int)MIN((size_t)rows.first + (size_t)rows.count, total);
}

void profile_add_feature(Text *out, const ProfileNames *names, int feature);
void profile_add_agent(Text *out, const ProfileNames *names, int agent);

/* "ann, bo and cy"; past `most` names, "ann, bo and 7 more". */
void profile_add_team(Text *out, const ProfileNames *names, const int *team, int size, int most);

/* "class (synthetic)", or "this run". */
void profile_add_side(Text *out, const ProfileNames *names);

TableCell *profile_feature_cell(Table *table, const ProfileNames *names, int feature);
TableCell *profile_agent_cell(Table *table, const ProfileNames *names, int agent);

/* The columns, and a row's cells, for an action: its number, any date, its team and any title. */
void profile_action_columns(Table *table, const ProfileNames *names);
void profile_action_cells(Table *table, const ProfileNames *names, int t);

/* "3 actions" */
void add_counted(Text *out, double count, const char *noun);

/* To follow "under": a preset's name, or "this formula". */
SchemeName profile_scheme_name(const Spec *spec);
