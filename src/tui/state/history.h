/* The settings that the session has had, for undo and redo; zero is ready. The nearest keep their
 * runs, so that going back to them needs no work. */
#pragma once

#include "tui/state/run.h"

typedef struct {
    Params given;
    Run *run; /* or NULL */
} HistoryEntry;

typedef struct {
    ARRAY(HistoryEntry) entries;
    int shown;  /* the entry of the session's run; it is filled as that run is left */
    int wanted; /* the entry that undo or redo has asked for; or `shown` */
} History;

/* Notes that `after` takes the place of `before`. Unless undo or redo asked for it, it is a new
 * change, and what could be redone is dropped. */
void history_record(History *history, Run *before, const Run *after);

/* A run of these settings, or NULL. */
Run *history_find(const History *history, const Params *given);

void history_clear(History *history);
