/* What the benchmark measures against, and its synthetic datasets, written as plain CSV. */
#pragma once

#include "model/data/network.h"

/* B: one cell-by-cell simulation at the data's fitted parameters. Returns its edges. */
size_t simulate_cell_by_cell(const Network *data, double alpha, double beta);

/* The data several times over, each copy with agents and rare features of its own. */
void write_repeated(const char *path, const Network *data, int copies);

/* One agent's actions. With `guests`, each has a new second agent too. */
void write_prolific(const char *path, int actions, bool guests);

/* Actions in no order of time, each with one of many agents. */
void write_posts(const char *path, int actions);

/* Teams drawn from a pool a third larger than they are. */
void write_large_teams(const char *path, int actions, int team_size);

/* In seconds, on a clock that never jumps. */
double now(void);
