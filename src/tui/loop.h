/* The steps of the event loop. They know no terminal and read no clock, so that tui.c and the
 * screen tests can both drive them. Input goes to explorer_input(), and is followed by
 * loop_advance() and loop_draw(). */
#pragma once

#include "tui/lesson/player.h"
#include "tui/state/explorer.h"

typedef struct {
    Explorer explorer;
    Player *lesson;   /* from --lesson, until loop_start() */
    double next_step; /* when playing goes on, or NaN */
} Loop;

/* Checks the options, which must outlast the loop. `wake` is called from a job's thread as it
 * ends. After a failure there is nothing to free. */
bool loop_init(Loop *loop, const TuiOptions *options, void (*wake)(void), Error *err);

/* Opens the lesson or the source; with none named, standard input if `piped`. */
void loop_start(Loop *loop, bool piped);

/* Takes in the jobs that have ended, plays on up to `now` (in seconds), and starts the jobs that
 * are missing. */
void loop_advance(Loop *loop, double now);

/* Drawing also lays the lists out, so every key is followed by it, shown or not. */
void loop_draw(Loop *loop, Grid *grid);

void loop_free(Loop *loop);
