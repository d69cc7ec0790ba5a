/* The help and the glossary of the current screen. */
#pragma once

#include "tui/state/binding.h"

void help_show_keys(Explorer *explorer, int unused);
void help_show_terms(Explorer *explorer, int unused);

/* Explains these terms of a screen or a box, and then the model's. */
void help_show_symbols(Explorer *explorer, const char *place, const GlossaryEntry *terms);
