/* The state of the running explorer, and its messages. Main thread only. */
#pragma once

#include "tui/state/options.h"
#include "tui/state/screen.h"
#include "tui/state/session.h"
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

/* A place that going back returns to. */
typedef struct {
    const Screen *screen;
    Link subject;
    int t, feature, selected;
    bool real;
} Visit;

/* A name that was drawn, and where. */
typedef struct {
    Link link;
    int x, y, width;
} DrawnLink;

struct Explorer {
    const TuiOptions *options;
    const char *library; /* or NULL */
    CachePolicy cache;   /* CACHE_RECOMPUTE under --fresh */
    int library_changes; /* counts the settings saved, so that a list of them can follow */
    Jobs jobs;
    Session session;

    const Screen *screen;
    Link subject; /* what the current page is about; its index may be -1, or out of range */
    ARRAY(Visit) visits;
    ARRAY(DrawnLink) links; /* of the last drawing */
    bool arrived;           /* no key has been pressed on it yet */
    void **states;          /* parallel to screens[] */
    List model_list;        /* the selection in the Model box */
    ARRAY(Overlay) overlays;
    const Panel *panel;
    void *panel_state;

    char *message; /* until the next key */
    bool message_is_error;
    const char *offer; /* in the status line, until the first key; or NULL */
    Text exit_text;    /* printed once the terminal is restored */
    struct {
        const Screen *screen;
        int x, width;
    } tabs[MAX_TABS]; /* as last drawn */
    int width;        /* of the last drawing */
    bool repaint;     /* the terminal is to be drawn from scratch */
    bool quit;
    Error failure; /* why it quits, if not by choice */
};

void *explorer_state(Explorer *explorer, const Screen *screen);

/* A line above the hints, until the next key. */
void explorer_say(Explorer *explorer, const char *format, ...) PRINTF_LIKE(2, 3);
void explorer_fail(Explorer *explorer, const Error *err);
void explorer_clear_message(Explorer *explorer);

/* The current run; or NULL, after drawing a notice that says why there is none. */
const Run *run_or_notice(Explorer *explorer, Area area);
