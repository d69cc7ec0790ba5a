/* A factor taken apart into terms that multiply, so that each can be tabulated alone. */
#pragma once

#include "model/scheme/spec.h"

typedef ARRAY(Spec) FactorTerms;

/* A scheme for each preset of a product, or for each operand of a formula's outermost `*` and `/`.
 * A formula that is a sum or a condition is one term. The caller frees the array. */
FactorTerms factor_terms(const Spec *spec, FactorKind kind);
