/* What a misspelt name may have meant. */
#pragma once

#include "base/error.h"

/* Start from {.typed = name}. */
typedef struct {
    const char *typed;
    const char *best; /* the nearest candidate so far that is near enough, or NULL */
    int distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);

/* Ends the message with "; did you mean ...?", or else with `otherwise` if that is not NULL. */
void suggestion_append(const Suggestion *suggestion, const char *otherwise, Error *err);
