/* The weight picker: each scheme with its formula, its meaning and its mean curve. */
#pragma once

#include "tui/state/explorer.h"

void picker_open(Explorer *explorer, int unused);
