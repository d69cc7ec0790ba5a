/* The start of an input with the roles of its columns, for the user to correct. */
#pragma once

#include "import/columns/roles.h"
#include "model/data/network.h"

typedef struct {
    char *name;
    char *sample; /* its first value, or "" */
    Role role;
} PreviewColumn;

typedef struct {
    const char *format;                 /* the title of the first file's format, or NULL */
    ARRAY(PreviewColumn) columns;       /* of the first file */
    Network *network;                   /* NULL if there is a problem */
    bool partial;                       /* only the start of the input was read */
    Error problem;                      /* why it cannot be read with these options */
    Strings choices[READ_OPTION_COUNT]; /* for an option, such as a database's tables */
    const ImportOption *question;       /* the one whose choice the problem asks for, or NULL */
    ImportKey
        remedy; /* the option that mends the problem or the first warning, or READ_OPTION_COUNT */
} Preview;

/* Changes the options so that the preview's column takes the role, and no other. */
void preview_assign(const Preview *preview, size_t column, Role role, ImportOptions *options);

/* Changes them so that this column alone has the role; none does if `column` is negative. */
void preview_move(const Preview *preview, Role role, int column, ImportOptions *options);

void preview_clear_columns(Preview *preview);
void preview_free(Preview *preview);
