/* The preset `learned` in a Spec: its terms, its factors and its text. */
#pragma once

#include "model/scheme/learned_params.h"
#include "model/scheme/spec.h"

TermSet learned_terms(const Spec *spec);

/* As `terms=` does. A term that comes in is to be fitted; one that goes loses its factors. */
void learned_set_terms(Spec *spec, TermSet terms);

/* A factor that is still to be fitted has the value of the bin before it. */
LearnedFactors learned_factors(const Spec *spec);

/* Holds every factor at its value in learned_factors(). */
void learned_hold(Spec *spec);

/* The terms whose value can vary among these teams. */
TermSet learned_supported_terms(const Teams *teams);

/* Fails, naming the term, if the teams cannot support it. */
bool learned_term_supported(Term term, const Teams *teams, Error *err);

/* The parts of spec_supported(), spec_parse() and spec_format() that are this
 * preset's. `given` marks the parameters read so far. */
bool learned_supported(const Spec *spec, const Teams *teams, Error *err);
bool learned_read_option(Spec *spec, const char *key, const char *value, bool *given, Error *err);
void learned_add_options(const Spec *spec, Text *text);

/* For spec_label(): the text without its factors of 1, or if that is long, without any. */
char *learned_label(const Spec *spec);
