/* One factor of a scheme, ready to evaluate: a preset's function, or a formula in muParser. */
#pragma once

#include "model/scheme/preset_terms.h"

extern const char *const factor_names[FACTOR_COUNT];

/* For one thread at a time. Set `variable`, then ask for the value. */
typedef struct {
    FactorKind kind;
    unsigned uses; /* every variable that it reads, eta included */
    double variable[VAR_LIMIT];
    const Attribute *attribute[VAR_LIMIT]; /* from VAR_ATTRIBUTE on */
    double (*function)(const double *variable);
    void *parser;
} Factor;

bool factor_exists(const Spec *spec, FactorKind kind);

/* Without `cast`, any name in a source or actor formula passes for an attribute. On failure,
 * err->column points into the formula. */
Factor *factor_new(const Spec *spec, FactorKind kind, const Teams *teams, Error *err);
void factor_free(Factor *factor);

double factor_value(Factor *factor);

/* Fails, giving the variables, unless `value` lies in [0, 1]. */
bool factor_check(const Factor *factor, double value, Error *err);
