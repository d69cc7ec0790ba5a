/* The running explorer: all that a screen, an overlay or a lesson may use. Main thread only. The
 * whole screen is drawn anew after every input and every job, so nothing needs to ask for that. */
#pragma once

#include "tui/state/screen.h"
#include "tui/state/session.h"
#include "tui/tui.h"
#include "tui/widgets/overlay.h"

/* A few lines that stay below every screen, or beside it on a wide terminal: a lesson. */
typedef struct {
    const BindingGroup *actions; /* searched before the screen's; or NULL */
    /* Sees input before any action does, unless an overlay is open. True if it took it. Or NULL. */
    bool (*input)(Explorer *explorer, void *state, const InputEvent *input);
    /* Before each drawing; see explorer_settled(). It may close the panel. Or NULL. */
    void (*update)(Explorer *explorer, void *state);
    /* The lines that it wants below the screen. It gets fewer if the screen would be too small. */
    int (*height)(Explorer *explorer, void *state, int width);
    void (*draw)(Explorer *explorer, void *state, Area area);
    void (*release)(Explorer *explorer, void *state);
} Panel;

struct Explorer {
    const TuiOptions *options;
    const char *library; /* or NULL */
    CachePolicy cache;   /* CACHE_RECOMPUTE under --fresh */
    int library_changes; /* counts the settings saved, so that a list of them can follow */
    Jobs jobs;
    Session session;

    const Screen *screen;
    bool arrived;  /* no key has been pressed on it yet */
    void **states; /* parallel to screens[] */
    ARRAY(Overlay) overlays;
    const Panel *panel;
    void *panel_state;

    char *message; /* until the next key */
    bool message_is_error;
    const char *offer; /* in the status line, in place of the screen's summary; or NULL */
    Text parting;      /* printed once the terminal is restored */
    int width;         /* of the last drawing */
    bool repaint;      /* the terminal is to be drawn from scratch */
    bool quit;
    Error failure; /* why it quits, if not by choice */
};

void *explorer_state(Explorer *explorer, const Screen *screen);
void explorer_show(Explorer *explorer, const Screen *screen);

/* A line above the hints, until the next key. */
void explorer_say(Explorer *explorer, const char *format, ...) PRINTF_LIKE(2, 3);
void explorer_fail(Explorer *explorer, const Error *err);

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

/* For a screen with nothing to show: a wrapped text in the middle of its area. */
void draw_notice(Area area, const char *text);

/* The current run; or NULL, after drawing a notice that says why there is none. */
const Run *run_or_notice(Explorer *explorer, Area area);

/* For the session: resets the screens, and restores the view unless it is NULL. */
void explorer_source_changed(Explorer *explorer, const char *view);

/* For the event loop, and for tests that need no terminal. */
void explorer_init(Explorer *explorer, const TuiOptions *options, void (*wake)(void));
void explorer_update(Explorer *explorer); /* after input, and after jobs_collect() */
void explorer_free(Explorer *explorer);
