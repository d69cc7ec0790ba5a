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
    /* The name of the action that a key stands for instead of its own, which may be NULL; or NULL.
     */
    const char *(*alias)(const Explorer *explorer, const InputEvent *input, const Binding *own);
    /* Before each drawing; see explorer_settled(). It may close the panel. Or NULL. */
    void (*update)(Explorer *explorer, void *state);
    /* The lines that it wants below the screen. It gets fewer if the screen would be too small. */
    int (*height)(Explorer *explorer, void *state, int width);
    void (*draw)(Explorer *explorer, void *state, Area area);
    void (*release)(Explorer *explorer, void *state);
} Panel;

typedef struct DerivedEntry DerivedEntry;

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

/* Likewise a tab or a view. */
typedef struct {
    const Screen *screen;
    Area area;
} DrawnTab;

struct Explorer {
    const TuiOptions *options;
    const char *library; /* or NULL */
    CachePolicy cache;   /* CACHE_RECOMPUTE under --fresh */
    Jobs jobs;
    Session session;
    Session *aside; /* the user's own, while a lesson has its place; or NULL */
    char *aside_view;
    ARRAY(DerivedEntry *) derived;
    long long askings; /* of derived_want(), so far */

    const Screen *screen;
    Link subject; /* what the current page is about; its index may be -1, or out of range */
    ARRAY(Visit) visits;
    ARRAY(DrawnLink) links; /* of the last drawing */
    void **states;          /* parallel to screens[] */
    bool *futures;          /* likewise: whether it shows the actions after t */
    List model_list;        /* the selection in the Model box */
    ARRAY(Overlay) overlays;
    const Panel *panel;
    void *panel_state;

    char *message; /* until the next key */
    bool message_is_error;
    Text exit_text;       /* printed once the terminal is restored */
    ARRAY(DrawnTab) tabs; /* of the last drawing */
    int width;            /* of the last drawing */
    bool projector;       /* one large plot, and little else */
    int plot_count;       /* that the projector had to choose from, in the last drawing */
    int plot;             /* counts on through the screen's plots, where only one is shown */
    double now;           /* in seconds, for a screen that moves by itself */
    bool repaint;         /* the terminal is to be drawn from scratch */
    bool quit;
    Error failure; /* why it quits, if not by choice */
};

void *explorer_state(Explorer *explorer, const Screen *screen);

/* An action: switches the bool at that offsetof() in the current screen's state. */
void explorer_toggle(Explorer *explorer, int offset);

/* Likewise between the data and the model; or it says that there is no data. */
void explorer_toggle_side(Explorer *explorer, int offset);

/* Likewise for dates on an axis; or it says that the data has none. */
void explorer_toggle_calendar(Explorer *explorer, int offset);

/* Whether the current screen, if it has CLOCK_FUTURE, shows the actions after t. */
bool *explorer_future(const Explorer *explorer);

/* The last action that the current screen shows, by its Clock; within the run, if there is one. */
int explorer_horizon(const Explorer *explorer);

/* A line above the hints, until the next key. */
void explorer_say(Explorer *explorer, const char *format, ...) PRINTF_LIKE(2, 3);
void explorer_fail(Explorer *explorer, const Error *err);
void explorer_clear_message(Explorer *explorer);

/* The current run; or NULL, after drawing a notice that says why there is none. */
const Run *run_or_notice(Explorer *explorer, Area area);

/* Whether the run is there and drawn to its last action; and the same, after drawing a notice. */
bool whole_run_ready(const Session *session);
bool whole_run_or_notice(Explorer *explorer, Area area);

/* Whether the current screen needs a dataset, and there is none. */
bool explorer_lacks_data(const Explorer *explorer);

/* Whether there is a dataset to turn to; if not, it says so. */
bool has_real_side(Explorer *explorer);
