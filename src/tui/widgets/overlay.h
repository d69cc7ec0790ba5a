/* Boxes over the screen that take every key until they close; Esc closes the top one. They stack,
 * and a callback may open the next. Texts are copied. */
#pragma once

#include "render/grid.h"
#include "tui/term/input.h"

typedef struct Explorer Explorer;

typedef struct {
    const char *hints; /* for the hint line, two spaces apart: "Enter choose  Esc back" */
    void (*draw)(Explorer *explorer, void *state, Area area);
    bool (*input)(Explorer *explorer, void *state, const InputEvent *input); /* true to close */
    void (*release)(Explorer *explorer, void *state);                        /* frees the state */
} OverlayKind;

typedef struct {
    const OverlayKind *kind;
    void *state;
} Overlay;

/* These two are the explorer's, which holds the stack. */
void overlay_open(Explorer *explorer, const OverlayKind *kind, void *state);

/* Closes the overlay that has this state, if it is open. Not from its own `input`. */
void overlay_close(Explorer *explorer, const void *state);

/* For `draw`: clears and frames a box in the middle of `area`, and returns its inside, which is
 * width x height or as near as fits. */
Area overlay_box(Area area, int width, int height, const char *title);

/* The lines that a text, which may be NULL, takes at that width in the area's grid. */
int wrapped_height(Area area, int width, const char *text);

/* Draws a text, which may be NULL, and takes its lines off the top of the area. */
void cut_wrapped(Area *area, Style style, const char *text);

/* For a screen with nothing to show: a wrapped text in the middle of its area. */
void draw_notice(Area area, const char *text);

/* Hints two spaces apart, each with its key first; those that do not fit are left out. Returns the
 * x after the last. */
int draw_hints(Area line, int x, const char *hints);

/* Asks for a line. If `accept` fails, the prompt stays, with the error and a caret at its column.
 */
typedef struct {
    const char *title;
    const char *help;    /* shown under the line, or NULL */
    const char *initial; /* or NULL */
    bool keep_initial;   /* typing adds to it, instead of replacing it */
    const Error *error;  /* to show from the start, or NULL */
    bool (*accept)(Explorer *explorer, const char *text, void *context, Error *err);
    void *context;
    void (*release)(void *context); /* when the prompt closes, or NULL */
} Prompt;

void prompt_open(Explorer *explorer, const Prompt *prompt);

/* Asks a question that only `y` answers with yes. `release` may be NULL. */
void confirm_open(Explorer *explorer, const char *question,
                  void (*yes)(Explorer *explorer, void *context), void *context,
                  void (*release)(void *context));

/* Offers a choice. A tab in an item starts its description. */
typedef struct {
    const char *title;
    const char *help; /* shown above the items, or NULL */
    const char *const *items;
    int count, selected;
    void (*choose)(Explorer *explorer, int index, void *context);
    void *context;
    void (*release)(void *context); /* or NULL */
} Menu;

void menu_open(Explorer *explorer, const Menu *menu);

/* Shows a text, wrapped, with scrolling and searching. A line that starts with "# " is a heading,
 * and in "term\tmeaning" the meanings line up. */
void pager_open(Explorer *explorer, const char *title, const char *text);

/* The same, but `e` goes on to `explain`, which may be NULL. */
void pager_open_help(Explorer *explorer, const char *title, const char *text,
                     void (*explain)(Explorer *explorer, int unused));
