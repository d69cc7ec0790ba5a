/* The tables, plots and verdict of a check. */
#pragma once

#include "figures/degrees.h"
#include "render/table.h"
#include "stats/check/misfit.h"

/* Each trait of the data, beside the runs' mean and central 95%, and the gap between them. */
Table figure_traits(const Network *data, const Check *check);

/* Observed against expected reuses, in every bin of every term. `bars` draws each ratio in
 * characters, for a fixed-width font. */
Table figure_calibration(const Check *check, bool bars);

/* The same for one term, with no title: its name heads the bins. */
Table figure_term_calibration(const Check *check, Term term);

/* Observed over expected in each bin, with a Poisson 95% interval. */
Plot figure_calibration_plot(const Check *check, Term term);

/* Whether the term has two bins to compare: `own` has only one without agents. */
bool check_has_term(const Check *check, Term term);

/* The degree distribution's plot, and its numbers. */
Plot figure_check_degrees(const Network *data, const Check *check);
Table figure_degree_table(const Network *data, const Check *check);

/* The dispersion, the share of tied dates, and how far reshuffling them moves each estimate. */
Table figure_arrivals(const Check *check);

/* The traits and the calibration; then degrees and arrivals, which are secondary. */
Tables figures_check(const Network *data, const Check *check, bool bars);

/* The degree distribution, then each term's calibration. */
Plots figures_check_plots(const Network *data, const Check *check);

/* A few plain sentences: what is off, by how much, and which scheme to try. */
Strings check_verdict(const Check *check);

/* Appends "105 for the old features per action, 3.4 times the data's 30.7". */
void describe_trait(Text *out, const Traits *traits, Indicator trait);

/* The scheme as it was asked for, short enough for a sentence. The caller frees it. */
char *check_scheme_name(const Check *check);
