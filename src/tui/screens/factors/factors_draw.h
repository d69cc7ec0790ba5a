/* Drawing the Factors page. */
#pragma once

#include "tui/screens/factors/factors_page.h"

void factors_draw(Explorer *explorer, Area area);
