/* Opening a source, in a background job. */
#pragma once

#include "tui/state/session.h"

void session_open(Explorer *explorer, const Opening *opening);

/* The source's name has changed in the library: opens it again as it is now. */
void session_reopen(Explorer *explorer, const char *reference);

/* Keeps the session and its view whole, unless one is kept already, for a lesson to open its own.
 * Nothing is being opened. */
void session_set_aside(Explorer *explorer);

/* Returns to that session. False if none was kept. */
bool session_take_back(Explorer *explorer);

void open_default_example(Explorer *explorer);

/* The Data screen's: previews a file that cannot be opened without a choice, and asks for it. */
void data_screen_preview(Explorer *explorer, char *path, const ImportOptions *import_options);
