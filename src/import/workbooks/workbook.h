/* Workbooks, .xlsx and .ods: the sheet that is most like a table of actions, or those that --table
 * names. */
#pragma once

#include "import/io/walk.h"
#include "import/reader/reader.h"

/* Fails with CODE_OFFICE_DOCUMENT for any other office document. */
bool workbook_read(const FoundFile *file, Sink *sink, Task *task, Error *err);
