/* Any SQLite database as a table of actions, read without changing it. */
#pragma once

#include "base/task.h"
#include "import/reader/reader.h"

/* Sends the rows of --query as they are; or those of --table or of the likeliest table, with the
 * agents and features that other tables give them. */
bool database_read(const char *path, Sink *sink, Task *task, Error *err);

/* The database of a folder that is Zotero's or Calibre's, or NULL. The caller frees it. */
char *database_of_folder(const char *folder);
