/* The model's definitions written out cell by cell, slowly, sharing nothing with the engine. */
#pragma once

#include "support/fixtures.h"

/* Every observable preset, and formulas that reach each path of the engine. */
int oracle_scheme_count(void);
const char *oracle_scheme(int scheme);

/* q_t(k) for each old feature of action t; the caller frees it. */
double *oracle_attachments(int scheme, const Network *data, int t);

/* The Bernoulli log-likelihood of rows first..T. */
double oracle_loglik(int scheme, const Network *data, double delta, int first);

/* A small dataset with teams that overlap, repeat and are sometimes empty, and with edge weights
 * and the attributes `followers` and `rank`. With `solo`, one agent does everything. */
Network *oracle_dataset(uint64_t seed, bool solo);
