/* The state of the view by hand: its lines, the changes that can be undone, and their numbers. */
#pragma once

#include "tui/screens/hand/draft.h"
#include "tui/screens/hand/sheet.h"
#include "tui/state/explorer.h"
#include "tui/widgets/line_editor.h"

/* The lines before a change, and the model's settings then. */
typedef struct {
    Draft draft;
    Params given;
} HandUndo;

/* Where a line, or one of its choices, was drawn. */
typedef struct {
    Area area;
    int line, choice;
} HandPlace;

typedef struct {
    bool started, in_lesson;
    char *path; /* of the draft's file; NULL in a lesson */
    Draft draft;
    Strings teams; /* of the run that the lines came from, as lines with no features */
    ARRAY(HandUndo) undo;

    int line;   /* selected; one past the last is the next action */
    int choice; /* an old feature; one past the last is the count of new ones */
    bool typing;
    LineEditor editor; /* while typing; the draft follows it */
    int top;           /* the first row on show */
    ARRAY(HandPlace) places;

    char *saved;          /* the name that it last got in the library, or NULL */
    uint64_t fingerprint; /* of what was saved */
} Hand;

/* The first call, and the first after a lesson, reads the draft's file. */
Hand *hand_state(Explorer *explorer);
void hand_release(void *state);

/* The lines under the session's model; NULL while there is no run. It lasts until a drawing. */
const Sheet *hand_sheet(Explorer *explorer);

/* The same, if the view is on show and no line is being typed: for a lesson. */
const Sheet *hand_screen_result(Explorer *explorer);

/* The next action, with no features yet. The caller frees it. */
char *hand_next_line(const Hand *hand);

/* Call these around each change to the lines. */
void hand_begin_change(Explorer *explorer);
void hand_end_change(Explorer *explorer);

/* Begins a change of all the lines, and takes the draft over. */
void hand_replace(Explorer *explorer, Draft draft);

/* Undoes the last change, whether of the lines or of the model. */
void hand_undo(Explorer *explorer, int unused);
