/* What readers send, on its way to the staged records. A table's first rows are held until they
 * have shown what its columns are. Files of named records in one format count as one table. */
#pragma once

#include "base/task.h"
#include "import/build/convert.h"
#include "import/build/preview.h"
#include "import/reader/reader.h"

typedef struct {
    Sink sink;
    Converter converter;
    Task *task;
    Preview *preview; /* told of the first table's columns; or NULL */

    const char *format; /* its title */
    int file;
    bool may_be_stray; /* it lies in a folder or archive, beside others that may be the data */
    Sample sample;
    size_t wanted; /* rows to see before planning */
    bool keyed;    /* its rows come as records */
    Names fields;  /* their names, one for each column */
    ARRAY(const char *) cells;
    Text values; /* of the present record, trimmed as the cells of a table are */
    Strings reader_notes, reader_warnings; /* on the present file */
    Plan plan;
    bool planned;
    bool previewed;    /* the preview has the columns of a table that could be read */
    bool unrecognised; /* the last failure was to find any features */
    bool full;         /* the last failure was only that a preview has enough */
    size_t rows;       /* in all tables */
} Batch;

void batch_init(Batch *batch, StagedRecords *staged, const ImportOptions *options, Task *task);

/* Each file's records go between these two. After a failure, call batch_discard(). */
bool batch_begin_file(Batch *batch, int file, const char *format, Error *err);
bool batch_end_file(Batch *batch, Error *err);

/* Ends the table, after its last file. */
bool batch_flush(Batch *batch, Error *err);

/* Forgets a table that could not be read. */
void batch_discard(Batch *batch);

void batch_free(Batch *batch);
