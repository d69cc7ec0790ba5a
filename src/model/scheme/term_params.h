/* The parameters of a scheme with factors. After any `spread`, each pool has `picks`, and then a
 * factor for each bin of each term but the first, named by where the bin starts: `own.1` under
 * `learned`, `own.own_lag.4` under `mixture`. */
#pragma once

#include "model/scheme/spec.h"

enum { SPREAD_PARAM = 0 }; /* in a family that has one */

/* Their numbers in the Spec. */
int picks_param(const Spec *spec, Pool pool);
int factor_param(const Spec *spec, Pool pool, Term term, int bin);

/* "own.degree", or "degree" in the pool of `learned`. */
typedef struct {
    char text[PARAM_NAME_SIZE];
} TermName;

TermName pool_option_name(Pool pool, const char *option);

bool spec_has_several_pools(const Spec *spec); /* its family has */

/* The pools and terms that the scheme asks for; one whose picks are held at 0 is among them. */
PoolTerms spec_terms(const Spec *spec);

/* As `pools=`, `terms=` and `column=` do. What comes in is to be fitted; what goes loses its
 * values. No pools, and ALL_TERMS, stand for leaving the option out. */
void spec_set_pools(Spec *spec, PoolSet pools);
void spec_set_terms(Spec *spec, Pool pool, TermSet terms);
void spec_set_column(Spec *spec, const char *column);

/* A factor that is still to be fitted has the value of the bin before it. */
void spec_factors(const Spec *spec, Factors *out);

/* Holds every parameter at its value in spec_factors(). */
void spec_hold_factors(Spec *spec);

/* Whether one of the term's factors is held away from 1. */
bool spec_holds_factor(const Spec *spec, Pool pool, Term term);

/* Each fails, naming the pool or the term, if the teams cannot support it. */
bool pool_supported(Pool pool, const Teams *teams, Error *err);
bool term_supported(Term term, const Teams *teams, Error *err);

/* These families' operations on parameters, and their part of spec_supported(). */
void term_params_add(Spec *spec);
ParamInfo term_param_info(const Spec *spec, int param);
bool term_params_check(const Spec *spec, Error *err);
bool term_params_supported(const Spec *spec, const Teams *teams, Error *err);
