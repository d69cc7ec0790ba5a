/* Files as people have them, read into a dataset. Nothing here prints or touches the library. */
#pragma once

#include "base/task.h"
#include "import/options/import_options.h"
#include "model/data/network.h"

/* Reads files, folders, archives, SQLite databases, git repositories or "-" (standard input) as one
 * dataset. Its `name` is import_name() of the first path, its `origin` names the paths, and its
 * `notes` say what was chosen and what was left out: show them to the user. `reading` may be NULL.
 * It is an error if no action results. */
Network *import_read(const char *const *paths, size_t count, const ImportOptions *import_options,
                     Task *task, Error *err);

/* A name for the dataset at a path: "hepth" for "data/hepth.tar.gz". The caller frees it. */
char *import_name(const char *path);

/* What a column is used for. */
typedef enum {
    ROLE_UNUSED,
    ROLE_TIME,
    ROLE_AGENTS,
    ROLE_FEATURES,
    ROLE_TEXT,
    ROLE_HASHTAGS,
    ROLE_FOLLOWERS,
    ROLE_ID,
    ROLE_TITLE,
    ROLE_WEIGHT,
    ROLE_NUMBER, /* a numeric attribute; only ever chosen by the program */
    ROLE_COUNT
} Role;

typedef struct {
    const char *name, *help;
    ImportKey option; /* the one that gives a column this role */
} RoleInfo;

extern const RoleInfo role_info[ROLE_COUNT];

typedef struct {
    char *name;
    char *sample; /* its first value, or "" */
    Role role;
} PreviewColumn;

typedef struct {
    const char *format;           /* the title of the first file's format, or NULL */
    ARRAY(PreviewColumn) columns; /* of the first file */
    Network *network;             /* NULL if there is a problem */
    bool partial;                 /* only the start of the input was read */
    Error problem;                /* why it cannot be read with these options */
} Preview;

/* Reads the start of the input as import_read() would. The columns are filled even after most
 * problems, so that the user can put them right. Never NULL. */
Preview *import_preview(const char *const *paths, size_t count, const ImportOptions *import_options,
                        Task *task);

/* Changes the options so that the preview's column takes the role, and no other. */
void preview_assign(const Preview *preview, size_t column, Role role,
                    ImportOptions *import_options);

void preview_clear_columns(Preview *preview);
void preview_free(Preview *preview);
