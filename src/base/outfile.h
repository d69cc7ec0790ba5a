/* Output files that appear whole or not at all. The bytes go to a file without a name (or a hidden
 * one) beside the target, which is replaced only once they are all on the disk. A symbolic link is
 * followed. "-", devices and pipes are written directly. */
#pragma once

#include "base/error.h"

#include <stdio.h>

typedef struct {
    FILE *stream;    /* write here; outfile_commit() notices any failure */
    char *path;      /* as the user gave it */
    char *target;    /* the file to replace, or NULL when writing directly */
    char *temporary; /* NULL while the file has no name */
} Outfile;

bool outfile_open(Outfile *file, const char *path, Error *err);

/* Each closes the file. A failed commit, like a discard, leaves the target as it was. */
bool outfile_commit(Outfile *file, Error *err);
void outfile_discard(Outfile *file);

/* All of it at once. */
bool outfile_write(const char *path, const char *text, Error *err);

/* Whether the path ends in `extension`, such as ".csv", in either case. */
bool path_has_extension(const char *path, const char *extension);

/* Makes the folders that lead to the path, where they are missing. */
bool make_parent_folders(const char *path, Error *err);
