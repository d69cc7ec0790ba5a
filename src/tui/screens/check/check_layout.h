/* A check on the screen: all at once where there is room, and otherwise in pages. */
#pragma once

#include "figures/check/check.h"
#include "tui/widgets/pane.h"

/* `page` counts from 0, and is wrapped into range. */
void check_draw(const Network *data, const Check *check, const GlossaryEntry *terms, int *page,
                Area area);
