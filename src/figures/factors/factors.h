/* The plots, tables and sentences of a fit of `learned`. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "stats/fit/learned_fit.h"

/* The bin's range, as in "4-15"; the last that the data showed has no end. */
BinLabel learned_bin_label(const Fit *fit, Term term, int bin);

/* An empty plot along a term's first bins, each named by where it starts. */
Plot figure_bin_axes(Term term, int bins);

/* A term's factors by bin, with their 95% intervals. `changed` may be NULL; where its factors are
 * not the fit's, they are drawn too. */
Plot figure_factors(const Fit *fit, Term term, const LearnedFactors *changed);

/* Appends one for each term with two bins or more, in the order of the ranking. */
void figure_all_factors(const Fit *fit, const LearnedFactors *changed, Plots *out);

/* Appends every factor with its interval; and the terms by the log-likelihood lost without each,
 * with the main findings and how much the data can tell. Nothing if no term has two bins. */
void figure_factor_tables(const Fit *fit, Tables *out);

/* Appends a sentence that reads one factor against its term's first. */
void describe_factor(Text *says, Term term, BinLabel bin, double factor);

/* Appends a warning if the factors rest on few reuses, and returns whether they do. */
bool describe_little_data(Text *says, const Fit *fit);
