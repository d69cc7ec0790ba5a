/* Merging or dropping the name whose page is open. Each change is a cleaning rule in the library.
 */
#pragma once

#include "tui/state/binding.h"

/* E, D and Y; and u, so it comes before model_bindings. */
extern const BindingGroup cleaning_bindings;
