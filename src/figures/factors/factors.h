/* The plots and tables of a fit of `learned` or `mixture`. */
#pragma once

#include "figures/factors/sentences.h"
#include "render/plot.h"
#include "render/table.h"

/* An empty plot along a term's first bins, each named by where it starts. */
Plot figure_bin_axes(Term term, int bins);

/* A term's factors by bin, with their 95% intervals. `changed` may be NULL; where its factors are
 * not the fit's, they are drawn too. */
Plot figure_factors(const Fit *fit, PoolTerm which, const Spec *changed);

/* Appends one for each term with two bins or more, in the order of terms_in_order(). */
void figure_all_factors(const Fit *fit, const Spec *changed, Plots *out);

/* Appends the pools' shares, if there are several; the terms, with the findings; and every factor
 * with its interval. */
void figure_factor_tables(const Fit *fit, Tables *out);
