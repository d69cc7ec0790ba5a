/* Changes to the session. They return at once and take effect in background jobs; the newest wins.
 * One that fails or is cancelled says so and leaves things as they were. */
#pragma once

#include "tui/state/session.h"

/* This and session_go() may follow session_open() at once. */
void session_set_params(Explorer *explorer, const Params *given);

/* Sets one parameter, and holds its partner (alpha and beta; delta and eta) where it is. */
bool session_tune(Explorer *explorer, Param param, double value, Error *err);

/* Changes the weights. With data, delta is fitted anew unless the user has chosen it;
 * `learned` always starts from 0. */
void session_set_weights(Explorer *explorer, const Spec *spec);

/* Stops at the first and the last action. */
void session_go(Explorer *explorer, long long t);

/* Goes back to the settings before the last change, or on again; it says so if there are none. */
enum { UNDO = -1, REDO = 1 };
void session_undo(Explorer *explorer, int direction);

/* Keeps the run of the present settings to compare with, or lets it go if it is kept. */
void session_pin(Explorer *explorer, int unused);

/* Flips an old feature's cell in the run to the other value, or lets a forced one be drawn again.
 * It says what it did, or why it cannot. */
void session_flip(Explorer *explorer, int t, int feature);

/* The run of the baseline's settings, with the present seed and sampler and at least as long as the
 * present run. NULL if nothing has been changed, or while it is being made, which this starts. */
Run *session_baseline(Explorer *explorer);
void session_set_baseline(Explorer *explorer, Run *run);

/* Fits the first `steps` actions of a run without data, and says what it finds. */
void session_recover(Explorer *explorer);

/* Stops the work on the present parameters. */
void session_stop(Explorer *explorer);

/* For the event loop: draws the runs on, ahead of t and to the last action. */
void session_update(Explorer *explorer);
