/* What the pages of a feature and of an agent share: plots, three lists, and steps through the
 * subject's own actions. */
#pragma once

#include "tui/names/name_list.h"
#include "tui/state/explorer.h"

enum { PAGE_PLOTS = 2, ACTIONS_LIST = MAX_NAME_LISTS - 1 };

/* The first member of both screens' states. */
typedef struct {
    ListPlaces places;
    char *name;          /* from --screen, until it is looked up */
    bool other_plot;     /* the second plot is the only one, or the larger */
    const Ints *actions; /* the subject's, rising; NULL while they are not known */
} ProfilePage;

/* Settles explorer->subject as a `kind`: the one named, or else the one of most actions. False if
 * there is no run yet. */
bool page_settle_subject(Explorer *explorer, LinkKind kind);

void page_release(void *state);

typedef struct {
    Plot plots[PAGE_PLOTS]; /* the first has t on its x axis */
    NameList lists[MAX_NAME_LISTS];
    const char *noun; /* for one of the subject's actions: "use" */
} PageBody;

/* Draws all that is below the heading, and frees the plots. */
void page_draw_body(Explorer *explorer, PageBody *body, Area area);

/* Appends the two, with the one that `d` has chosen first. */
void page_save_plots(Explorer *explorer, Plot first, Plot second, Plots *out);

/* "tomato   a feature of class (synthetic)". Returns the x after it. */
int page_draw_name(const DerivedKey *key, LinkKind kind, Area line);

/* For the Screen. */
List *page_list(Explorer *explorer);
void page_click(Explorer *explorer, int x, int y);
ViewOptions page_view(Explorer *explorer);
extern const BindingGroup page_bindings;

/* The focused list, and its selected row; or -1 if it has none. */
int page_selection(Explorer *explorer, int *row);

/* "actfeat COMMAND SOURCE MODEL" for the key's actions. */
Text page_command(const Explorer *explorer, const char *command, const DerivedKey *key);

/* Appends a NAME, which may start with a dash. */
void page_add_operand(Text *line, const char *name);

extern const GlossaryEntry feature_terms[], agent_terms[];
