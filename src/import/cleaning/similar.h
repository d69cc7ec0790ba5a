/* Finds names that are likely to be variants of one name, for a user to judge. */
#pragma once

#include "model/data/network.h"

/* The names are the network's. The replacement is the commonest of its variants. */
typedef struct {
    NameKind kind;
    const char *label, *replacement;
    int actions, replacement_actions;
    const char
        *reason; /* "punctuation", "plural", "spelling", "abbreviation", "typo" or "initials" */
} NameVariant;

typedef ARRAY(NameVariant) NameVariants;

/* Features first, and those of the commonest replacements first. No label is a replacement too.
 * Two agents that act together are never variants. Without WordNet it finds no typing errors.
 * O(total length of the names), and quadratic only among agents of one surname and initial. */
NameVariants similar_names(const Network *network);
