/* The tables of a fit. */
#pragma once

#include "render/table.h"
#include "stats/fit/fit.h"

/* Each estimate with its remark and, after a bootstrap, its mean, MSE and 95% interval; then the
 * two rough estimates of beta. */
Table figure_estimates(const Network *data, const Fit *fit);

/* The sandwich intervals of alpha and beta, and whether the dispersion makes them the ones to
 * quote. */
Table figure_robust_intervals(const Network *data, const Fit *fit);

/* The likelihood and AIC, and the fitted model's exact means beside the data. */
Table figure_fit_quality(const Network *data, const Fit *fit);

/* Adds a column for each parameter, and a fit's cells under them. `own` names one of the scheme's,
 * or is NULL. */
void estimates_add_columns(Table *table, const char *own);
void estimates_add_cells(Table *table, const Fit *fit, const char *own);
void estimates_add_cell(Table *table, const Fit *fit, Param param);

/* The same for one parameter's mean, MSE and 95% interval; `refits` is NULL for none. */
void refits_add_columns(Table *table);
void refits_add_cells(Table *table, const Refits *refits);

/* Whether any estimate is on a boundary. */
bool fit_has_boundary(const Fit *fit);

/* The scheme as the user would write it, with "=fit" for each parameter that was fitted. */
char *fit_scheme_name(const Fit *fit);

/* Whether alpha or beta was given. A poor value then passes for dispersion. */
bool fit_holds_arrivals(const Fit *fit);

/* Adds two rows to figure_estimates(): the simple estimates of beta from L_t alone. */
void estimates_add_rough_betas(Table *table, const Fit *fit);

/* Whether a parameter of the scheme stopped at an end of its range, and the best may lie beyond. A
 * spread or picks of 0 is an answer in itself. */
bool fit_is_cut_short(const Fit *fit, Param param);
