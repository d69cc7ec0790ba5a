/* The Model box: the session's weights, parameters and seed in the settings editor. Every screen
 * that draws it shares its selection. */
#pragma once

#include "tui/dialogs/settings_editor.h"

/* Takes its columns off the left of the area. With `explain`, what the settings mean goes below. */
void model_editor_draw(Explorer *explorer, bool explain, Area *area);

/* The rows of the box, and what its selected setting means. */
int model_editor_rows(const Explorer *explorer);
void model_editor_explain(const Explorer *explorer, Area area);

/* The settings on one line, which scrolls to the selected one. */
void model_editor_draw_line(Explorer *explorer, Area line);

/* For Screen.list. */
List *model_editor_list(Explorer *explorer);

void model_editor_select(Explorer *explorer, Param param);

/* The parameter of the selected row, or NO_PARAM. */
Param model_editor_selected(const Explorer *explorer);

/* The arrows, Enter, and y for the next seed. */
extern const BindingGroup tuning_bindings;
