/* One name for each file and co-author of a history. The log is sent on as it is read, with the
 * names known so far, and the sink is told the final ones at its end. */
#pragma once

#include "base/names.h"
#include "import/reader/reader.h"

typedef struct {
    int file;
    bool moved; /* the file was renamed, and the path is free for another */
} GitPath;

/* Zero is empty. */
typedef struct {
    Names paths;
    ARRAY(GitPath) at_path;
    Names files;    /* each by its first path, made distinct */
    Ints last_path; /* of each file */
} GitFiles;

/* The name, for now, of the file that a commit touches at `path`. `from` is its path before a
 * rename, or NULL. Valid until the next call. */
const char *git_files_touch(GitFiles *files, const char *path, const char *from, bool added);

/* Renames each file to its last path, and frees them. Returns how many have changed their path. */
int git_files_finish(GitFiles *files, Sink *sink);

/* Renames each "Name <address>" to the name that the repository's .mailmap gives it. */
void git_name_co_authors(const char *folder, const Names *contacts, Sink *sink);
