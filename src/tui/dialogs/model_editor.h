/* The Model box: the session's weights, parameters and seed in the settings editor. Every screen
 * that draws it shares its selection. */
#pragma once

#include "tui/dialogs/settings_editor.h"

/* Takes its columns off the left of the area, and returns what it leaves empty below the box. With
 * `explain`, what the settings mean goes there. */
Area model_editor_draw(Explorer *explorer, bool explain, Area *area);

/* For Screen.list. */
List *model_editor_list(Explorer *explorer);

void model_editor_select(Explorer *explorer, Param param);

/* The arrows, Enter, and y for the next seed. */
extern const BindingGroup tuning_bindings;
