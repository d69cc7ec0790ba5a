/* Keys and what they do, on one line. */
#pragma once

#include "render/grid.h"

/* Hints two spaces apart, each with its key first; those that do not fit are left out. Returns the
 * x after the last. */
int draw_hints(Area line, int x, const char *hints);
