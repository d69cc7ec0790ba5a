/* A screen: one file, and one row in screens.c. Only `name`, `title` and `draw` are required. */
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
    MAX_BINDING_GROUPS = 5,
    MAX_TABS = 9,
    MIN_SCREEN_WIDTH = 60, /* `draw` is never given less */
    MIN_SCREEN_HEIGHT = 10
};

typedef struct {
    const char *name;     /* for --screen and lessons: "run" */
    const char *title;    /* on its tab: "Run" */
    const char *summary;  /* a sentence for the help: what it is for */
    int number;           /* a tab's key, from 1; 0 for a page */
    const char *question; /* that it answers, for the menu of questions; or NULL */
    LinkKind shows;       /* a page that names of this kind open; see Explorer.subject */
    const BindingGroup *actions[MAX_BINDING_GROUPS]; /* searched in order, before the global ones */
    const GlossaryEntry *terms;                      /* every symbol of its own that it shows */

    /* explorer_state() gives this many bytes, zeroed at the start. When the source changes they
     * are passed to `release` and zeroed again: stop the screen's jobs there. */
    size_t state_size;
    void (*release)(Explorer *explorer, void *state);

    /* Before each drawing, while it is shown: start the jobs that it lacks. */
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
} Screen;

extern const Screen *const screens[];
extern const int screen_count;

const Screen *screen_find(const char *name); /* or NULL */

/* Tabs. */
extern const Screen run_screen, inspect_screen, matrix_screen, compare_screen;
extern const Screen predict_screen, theory_screen, data_screen, model_check_screen;

/* Pages. */
extern const Screen whatif_screen, degrees_screen, feature_screen, agent_screen, agents_screen;
extern const Screen features_screen, forecast_screen, factors_screen;

/* Opens the Degrees page; from the first action, where every degree is 1, at the last. */
void degrees_show(Explorer *explorer, int unused);
