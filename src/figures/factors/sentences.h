/* What may be said of a fit of factors, in words. */
#pragma once

#include "stats/fit/factor_fit.h"

/* The bin's range, as in "4-15", or its group; the last that the data showed has no end. */
BinLabel factor_bin_label(const Fit *fit, PoolTerm which, int bin);

/* Appends a sentence that reads the factor of one bin against that of another. */
void describe_factor(Text *says, const Fit *fit, PoolTerm which, int bin, int base, double ratio);

/* Appends the sentence of a term whose effect was found, and the other explanation of it. */
void describe_finding(Text *says, const Fit *fit, PoolTerm which);

/* Each appends a warning, if there is cause, and returns whether it did: that the factors rest on
 * few reuses; and what tied dates, or the times of a column's groups, put in doubt. */
bool describe_little_data(Text *says, const Fit *fit);
bool describe_withheld(Text *says, const Fit *fit);

/* Appends where the reuses come from, and what the data cannot tell of that. */
void describe_pools(Text *says, const Fit *fit);

/* How many of the term's factors were fitted. */
int fitted_factor_count(const Fit *fit, PoolTerm which);
