/* One factor of a scheme, ready to evaluate: a preset's function, or a formula in muParser. */
#pragma once

#include "model/scheme/spec.h"

extern const char *const factor_names[FACTOR_COUNT];

/* For one thread at a time. Set `variable`, then ask for the value. */
typedef struct {
    FactorKind kind;
    Spec spec;
    unsigned uses, params_used; /* a bit for each variable, and each parameter, that it reads */
    double variable[VAR_LIMIT];
    const Attribute *attribute[VAR_LIMIT]; /* from VAR_ATTRIBUTE on */
    void *parser;                          /* NULL for presets */
} Factor;

bool factor_exists(const Spec *spec, FactorKind kind);

/* Whether some formula could read a variable of that name. */
bool factor_is_variable(const char *name);

/* Without `teams`, any name in a source or actor formula passes for an attribute. On failure,
 * err->column points into the formula. */
Factor *factor_new(const Spec *spec, FactorKind kind, const Teams *teams, Error *err);
void factor_free(Factor *factor);

double factor_value(Factor *factor);

/* Fails, giving the variables, unless `value` lies in [0, 1]. */
bool factor_check(const Factor *factor, double value, Error *err);
