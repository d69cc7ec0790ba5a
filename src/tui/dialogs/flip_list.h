/* The session's flips, as a menu that undoes them. */
#pragma once

#include "tui/state/explorer.h"

void flip_list_open(Explorer *explorer, int unused);
