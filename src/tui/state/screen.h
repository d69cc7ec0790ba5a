/* A screen is a view of a tab, or a page that opens over one: one Screen, with a row in
 * screens.def. Only `name`, `title` and `draw` are required. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "tui/state/binding.h"
#include "tui/state/link.h"
#include "tui/state/view.h"
#include "tui/widgets/list.h"

/* Something that `s` can save. One of the two functions is set; it appends to `out`, or returns
 * false if there is nothing yet. A table of these ends with a NULL name. */
typedef struct {
    const char *name;                                /* for the file: "curves" */
    const char *what;                                /* for the menu: "the two plots" */
    bool (*plots)(Explorer *explorer, Plots *out);   /* as SVG, PDF or CSV */
    bool (*tables)(Explorer *explorer, Tables *out); /* as CSV, LaTeX, Markdown or HTML */
} Saveable;

enum {
    MAX_BINDING_GROUPS = 6,
    MIN_SCREEN_WIDTH = 60, /* `draw` is never given less */
    MIN_SCREEN_HEIGHT = 10
};

/* Each has its number as its key. */
typedef enum {
    NO_TAB, /* a page */
    TAB_RUN,
    TAB_INSPECT,
    TAB_NETWORK,
    TAB_FIT,
    TAB_PREDICT,
    TAB_THEORY,
    TAB_DATA,
    TAB_COUNT
} Tab;

extern const char *const tab_names[TAB_COUNT];

/* Which actions a screen shows; see explorer_horizon(). */
typedef enum {
    CLOCK_NONE,   /* all of them, whatever t is */
    CLOCK_NOW,    /* those up to t */
    CLOCK_FUTURE, /* those up to t, or after `z` all */
} Clock;

typedef struct {
    const char *name;    /* for --screen and lessons: "run" */
    const char *title;   /* below its tab, in lower case: "growth" */
    const char *summary; /* a sentence for the help: what it is for */
    Tab tab;
    Clock clock;
    bool animated;        /* it is drawn again as Explorer.now moves on */
    const char *question; /* that it answers, for the menu of questions; or NULL */
    /* If it shows nothing without a dataset: what it does, for the notice that then stands in for
     * `draw` and `actions`. */
    const char *needs_data;
    LinkKind shows; /* a page that names of this kind open; see Explorer.subject */
    const BindingGroup *actions[MAX_BINDING_GROUPS]; /* searched in order, before the global ones */
    const GlossaryEntry *terms;                      /* every symbol of its own that it shows */

    /* explorer_state() gives this many bytes, zeroed at the start. When the source changes they
     * are passed to `release` and zeroed again. */
    size_t state_size;
    void (*release)(void *state);

    /* Before each drawing, while it is shown: ask for its results; see derived.h. */
    void (*update)(Explorer *explorer);
    void (*draw)(Explorer *explorer, Area area);

    /* What list_bindings, the wheel and clicks move in. A click on the selected row is Enter. */
    List *(*list)(Explorer *explorer);
    Link (*link)(Explorer *explorer); /* the selected name, which link_bindings opens */
    void (*click)(Explorer *explorer, int x, int y); /* outside the list; in the whole grid */

    /* The command line, from study/command_line.h, that prints what it shows; or an empty Text. */
    Text (*command)(Explorer *explorer);

    /* What else of its state the explorer's own command line and saved settings carry. */
    ViewOptions (*view)(Explorer *explorer);

    const Saveable *saveables;
    bool keeps_layout; /* under the projector too, since its plots are not its point */
} Screen;

extern const Screen *const screens[];
extern const int screen_count;

const Screen *screen_find(const char *name); /* by its name or its title; or NULL */
const Screen *tab_view(Tab tab, int index);  /* from 0; NULL past the last */
bool screen_has(const Screen *screen, const BindingGroup *group);

#define SCREEN(screen) extern const Screen screen;
#include "tui/state/screens.def"
#undef SCREEN
