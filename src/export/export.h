/* A dataset as a file that other programs read. */
#pragma once

#include "base/task.h"
#include "model/data/network.h"

#include <stdio.h>

typedef struct {
    const char *name; /* "csv" (the plain CSV), "mtx" (Matrix Market) or "graphml" */
    bool (*write)(const Network *data, FILE *stream, Task *task, Error *err);
} ExportFormat;

/* The format of that name or, if `name` is NULL, of the path's extension; a path with none, such as
 * "-", gets CSV. Fails with ERROR_USAGE. */
const ExportFormat *export_format(const char *name, const char *path, Error *err);

/* The file appears whole or not at all. */
bool export_network(const Network *data, const ExportFormat *format, const char *path, Task *task,
                    Error *err);
