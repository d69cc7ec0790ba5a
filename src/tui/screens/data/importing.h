/* Importing in the explorer: a preview whose roles and options can be changed, then a name. */
#pragma once

#include "import/import.h"
#include "tui/state/explorer.h"

/* What to read, and how. */
typedef struct {
    Strings paths;
    ImportOptions import_options;
} ImportChoice;

ImportChoice import_choice_copy(const Strings *paths, const ImportOptions *import_options);
void import_choice_free(ImportChoice *choice);

/* `failure` says why the last try failed, or is NULL. */
void preview_open(Explorer *explorer, const Strings *paths, const ImportOptions *import_options,
                  const Error *failure);

/* Reads and stores in a background job, then opens the dataset. A failure opens the preview again.
 */
void import_start(Explorer *explorer, const ImportChoice *choice, const char *name, bool replace);
bool import_running(const Explorer *explorer);

/* The state of the preview, shared with its drawing. */
typedef struct {
    ImportChoice choice;
    Preview *preview; /* the last one made, or NULL */
    bool stale;       /* the next is on its way */
    Ints order;       /* of the columns on show: those in use come first */
    List list;
    Error failure;
    Role role;        /* being moved */
    ImportKey option; /* being changed */
    Strings choices;  /* for it, if it has a menu */
    char *name;       /* for the dataset */
} Previewing;

void preview_draw(Explorer *explorer, void *state, Area area);
