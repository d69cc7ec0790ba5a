/* The help and the glossary of the current screen. */
#pragma once

#include "tui/action.h"

void help_show_keys(Explorer *explorer, int unused);
void help_show_terms(Explorer *explorer, int unused);
