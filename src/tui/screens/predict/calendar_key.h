/* The key that puts dates on the x axis of a view's plots. */
#pragma once

#include "figures/calendar.h"
#include "tui/state/explorer.h"

static inline void calendar_toggle(Explorer *explorer, bool *calendar) {
    const Network *data = session_data(&explorer->session);
    if (data && calendar_suits(data))
        *calendar = !*calendar;
    else
        explorer_say(explorer, "These actions have no dates to put on an axis.");
}
