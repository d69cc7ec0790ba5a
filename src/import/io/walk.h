/* Finds the files behind a path: in folders, archives and compressed files, to any depth. */
#pragma once

#include "base/task.h"
#include "import/io/input.h"

#define MAX_ARCHIVE_NESTING 4
#define MAX_FOLDER_NESTING 64

#define STANDARD_INPUT "standard input" /* its name, for people */

/* A FOUND_SET is several files that are read together, and comes from no walk. */
typedef enum { FOUND_TEXT, FOUND_DATABASE, FOUND_WORKBOOK, FOUND_SET, FOUND_REPOSITORY } FoundKind;

typedef struct {
    FoundKind kind;
    const char *name; /* for people: "papers.zip/2020/a.csv" */
    const char *path; /* if it is a file or folder of its own, or NULL */
    bool contained;   /* it was not asked for by name, so it may be a stray */
    ByteSource read;  /* and its context; not for a repository */
    void *context;
} FoundFile;

typedef struct Walk Walk;
struct Walk {
    /* Its errors need not name the file. */
    bool (*visit)(Walk *walk, const FoundFile *file, Error *err);
    void (*pass_over)(Walk *walk, const char *name, const char *reason);
    enum { GIT_IF_ROOT, GIT_ALWAYS, GIT_NEVER } git; /* when a folder is read as a repository */
    Task *task;                                      /* advanced by the bytes taken from disk */
};

/* "-" is standard input. Errors name the file. */
bool walk_from(Walk *walk, const char *path, Error *err);

/* The size of a regular file, or 0. */
long long file_size(const char *path);

/* The whole decoded text of a small file, which the caller frees. */
char *file_text(const char *path, Error *err);
