/* Copies of streams that must be read twice or out of turn, in one file that has no name. */
#pragma once

#include "base/task.h"
#include "import/io/input.h"

typedef struct {
    bool open;
    int descriptor;
    long long size;
} Temporary; /* zero is empty */

/* Some bytes of the file. */
typedef struct {
    int descriptor;
    long long start, end;
    Task *task; /* reading fails once it is cancelled */
} Extent;

/* Appends all that the source gives. */
bool temporary_add(Temporary *file, ByteSource read, void *context, Extent *added, Error *err);
void temporary_close(Temporary *file);

/* A ByteSource whose context is an Extent, which it uses up. */
ssize_t extent_read(void *context, char *bytes, size_t size, Error *err);
