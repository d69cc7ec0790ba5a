/* The running explorer: all that a screen, an overlay or a lesson may use. Main thread only. The
 * whole screen is drawn anew after every input and every job, so nothing needs to ask for that. */
#pragma once

#include "tui/state/changes.h"
#include "tui/state/derived.h"
#include "tui/state/navigation.h"
#include "tui/state/opening.h"

/* Runs the action of that name, of the panel, the current screen or all screens; false if there is
 * none. */
bool explorer_act(Explorer *explorer, const char *name);

/* The action of that name on a screen, or NULL: for checking a lesson before it runs. */
const Binding *screen_binding(const Screen *screen, const char *name);

/* What a key would do now, or NULL. */
const Binding *explorer_binding_for(const Explorer *explorer, const InputEvent *input);

/* Handles input as if it came from the terminal; see input_key(). */
void explorer_input(Explorer *explorer, const InputEvent *input);

/* Whether every change has taken effect: no job is awaited, the screen's own included, and t is
 * where it was sent. */
bool explorer_settled(Explorer *explorer);

/* Replaces the panel, releasing the one before; NULL closes it. */
void explorer_set_panel(Explorer *explorer, const Panel *panel, void *state);

/* Whether view_restore() would take it, under those settings. */
bool explorer_check_view(const char *view, const Params *given, Error *err);

/* For the event loop, and for tests that need no terminal. */
void explorer_init(Explorer *explorer, const TuiOptions *options, void (*wake)(void));
void explorer_update(Explorer *explorer); /* after input, and after jobs_collect() */
void explorer_free(Explorer *explorer);
