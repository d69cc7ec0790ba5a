/* Signals, turned into flags and a byte in a pipe for the event loop. */
#pragma once

#include "base/error.h"

typedef struct {
    bool suspend, resumed;
    int ending; /* the signal that asks the program to end, or 0 */
} Signals;

/* As pipe(), but neither end waits, or passes to another program. */
bool nonblocking_pipe(int ends[2]);

/* `rescue` must be safe in a signal handler: it runs before a crash. Returns the end of the pipe to
 * watch, or -1. */
int signals_catch(void (*rescue)(void), Error *err);

/* Empties the pipe, and says what has come since the last call. */
Signals signals_take(void);

void signals_wake(void);

/* Stops the process as Ctrl-Z would have, and returns when it goes on. */
void signals_suspend(void);

/* Puts the earlier handlers back. If a signal asked the program to end, it does so now. */
void signals_release(void);
