/* Standard output and error, progress, and the signals that cancel a command. */
#pragma once

#include "base/task.h"

/* The task of this process, which Ctrl-C cancels. It shows progress if asked and on a terminal. */
Task *console_start(int threads, bool progress);

/* Adds "scheme 3 of 9" to the progress line, until `count` is 0. */
void console_count_schemes(int number, int count);

/* Wipes the progress line. */
void console_stop(void);

/* If a signal cancelled the task, ends the process by it, so that a calling script stops too. */
void console_pass_on_signal(void);

/* Writes "actfeat: " and the message on standard error, as one harmless line. */
void console_say(const char *message);

/* Writes to standard output, and notices if that fails. */
bool console_write(const char *text, Error *err);

/* The width of standard output, or 0 if it is no terminal. */
int console_width(void);
