/* Lesson files name keys, and those written for releases 1.0.0 and 1.1.0 name some that have
 * changed since. */
#pragma once

#include "tui/state/screen.h"

/* The name of the action that the key had on that screen, if it has changed; or NULL. */
const char *released_action(const Screen *screen, const InputEvent *input);

/* The value of `screen` in a lesson's formulas: the key that opens it, or 0. */
int released_number(const Screen *screen);
