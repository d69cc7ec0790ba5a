/* Any SQLite database as a table, read without changing it. */
#pragma once

#include "import/formats/format.h"
#include "import/io/walk.h"

/* Sends the rows of --query, of --table, or of the one table that has features. */
bool database_read(const FoundFile *file, Sink *sink, Task *task, Error *err);
