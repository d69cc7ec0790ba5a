/* Named actions. The keys, the hint line, the help screen and share/doc/keys.md all come from these
 * tables. */
#pragma once

#include "tui/term/input.h"
#include "tui/widgets/pane.h"

typedef struct Explorer Explorer;

typedef struct {
    const char *name; /* for lessons: "step-back"; of two with one name, they get the first */
    const char *keys; /* as for input_is(); "" for an action that only lessons use */
    const char *hint; /* in the hint line, key first: "b back"; or NULL */
    const char *help; /* a phrase of at most 56 characters */
    void (*run)(Explorer *explorer, int argument);
    int argument;
} Binding;

typedef struct {
    const char *title;
    const Binding *actions; /* ends with a NULL name */
} BindingGroup;

/* Everywhere: the tabs and views, help, sharing, and the ways out. */
extern const BindingGroup global_bindings;

/* Stepping and playing: n, b, N, B, Space, g, 0, G, [ and ]. */
extern const BindingGroup time_bindings;

/* z, for a screen with CLOCK_FUTURE. */
extern const BindingGroup future_bindings;

/* d, which every screen has under the projector. */
extern const BindingGroup projector_bindings;

/* In place of a screen's own, while it lacks the dataset that it needs. */
extern const BindingGroup no_data_bindings;

/* The weights and fitting: w, f, F, p, u, U. */
extern const BindingGroup model_bindings;

/* Moving in Screen.list: Up, Down, k, j, PgUp, PgDn, Home, End. */
extern const BindingGroup list_bindings;

/* Enter opens Screen.link. */
extern const BindingGroup link_bindings;

/* The model's own symbols, which follow each screen's. */
extern const GlossaryEntry model_terms[];
