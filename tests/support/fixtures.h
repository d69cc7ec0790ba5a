/* Models and datasets for tests. Each call fails the test if it cannot deliver. */
#pragma once

#include "support/support.h"

#include "model/sim/model.h"

/* NaN leaves a parameter to be fitted. */
Params make_params(double alpha, double beta, double delta, const char *weights, uint64_t seed);
Model *make_model(Params params, const Network *data, int steps);

/* The run with the seed, without data, as a dataset. */
Network *make_dataset(Params params, int steps);

Network *load_example(const char *name);

/* A file of the real data; skips the test without it. */
Network *load_real_data(const char *name);

/* One action for each string "agents|features", both lists of letters. */
Network *dataset_of_letters(const char *const *actions, size_t count);
#define LETTERS(...)                                                                               \
    dataset_of_letters((const char *const[]){__VA_ARGS__},                                         \
                       COUNT(((const char *const[]){__VA_ARGS__})))
