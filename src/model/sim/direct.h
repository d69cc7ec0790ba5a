/* "The run with seed S". Every cell has its own uniform, from params.sampler, so any draw can be
 * shown again, and a changed parameter is a what-if on the same random numbers. It obeys
 * params.flips, ignores those past its last action, and fails with ERROR_USAGE for one of a cell
 * that it does not have. The run does not depend on the number of threads. */
#pragma once

#include "model/sim/model.h"

/* Actions 1..model->steps into a new matrix. */
bool direct_run(const Model *model, Matrix *run, Task *task, Error *err);

/* Another run of the same seed, without the flips; number 0 is the one above. */
bool direct_run_numbered(const Model *model, int number, Matrix *run, Task *task, Error *err);

/* direct_run(), given the run of other parameters for the same data. If they differ only in their
 * flips, it draws only what those can reach: under most schemes, their own columns. */
bool direct_rerun(const Model *model, const Params *before, const Matrix *before_run, Matrix *run,
                  Task *task, Error *err);

/* The faster sampler for a run of this size: `tree` from TREE_FROM_STEPS actions on. */
enum { TREE_FROM_STEPS = 50000 };
Sampler sampler_for_steps(int steps);

/* The same run a part at a time. It may pass between threads, but is for one at a time. */
typedef struct Simulation Simulation;

/* O(steps). It will use up to task_threads(task). `model` must outlive it. */
Simulation *simulation_new(const Model *model, const Task *task, Error *err);
void simulation_free(Simulation *simulation);

/* Draws on to action `last`, or to the end. After a cancel it can be called again. */
bool simulation_advance(Simulation *simulation, int last, Task *task, Error *err);

/* A copy of the rows so far. */
void simulation_copy(const Simulation *simulation, Matrix *run);

/* The rows so far, without a copy; frees the simulation. */
void simulation_finish(Simulation *simulation, Matrix *run);
