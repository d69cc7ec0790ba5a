/* The writers behind export.h, one file each. */
#pragma once

#include "base/task.h"
#include "model/data/network.h"

#include <stdio.h>

bool write_plain_csv(const Network *data, FILE *stream, Task *task, Error *err);
bool write_matrix_market(const Network *data, FILE *stream, Task *task, Error *err);
bool write_graphml(const Network *data, FILE *stream, Task *task, Error *err);

/* Writes and empties `text`, and counts one piece of the task as done. */
bool writer_flush(Text *text, FILE *stream, Task *task, Error *err);

/* Appends action t's team as a list of the plain CSV. */
void add_team_list(Text *list, const Network *data, int t);
