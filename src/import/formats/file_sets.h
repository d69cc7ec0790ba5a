/* Datasets that are several files side by side: a list of simplices, KONECT's edges with the
 * names of their nodes, and Twitter's posts with the text of the long ones. The files come in any
 * order, so they are held until the walk ends. */
#pragma once

#include "base/names.h"
#include "import/io/temporary.h"
#include "import/io/walk.h"
#include "import/reader/reader.h"

typedef struct {
    char *name;
    int set, part;
    bool contained;
    Extent bytes;
} SetFile;

/* Zero is empty. */
typedef struct {
    Temporary copies;
    Names stems; /* what the names of one set share */
    ARRAY(SetFile) files;
    bool visiting;
    Names read;     /* the stems of the sets that were, as each of their files may be named */
    size_t repeats; /* how often one came again */
} FileSets;

/* Whether the file is for file_sets_add(), and not yet to be read. */
bool file_sets_want(const FileSets *sets, const FoundFile *file);
bool file_sets_add(FileSets *sets, const FoundFile *file, Error *err);

/* Fetches the other files of a set from which one was named. Then visits each set as a FOUND_SET,
 * and each file that proved to belong to none. Errors name the file. */
bool file_sets_visit(FileSets *sets, Walk *walk, Error *err);

/* Forgets the files that are held. */
void file_sets_clear(FileSets *sets);
void file_sets_free(FileSets *sets);

/* For a FOUND_SET: its format's title, and its reading. */
const char *file_set_title(const FoundFile *set);
bool file_set_read(const FoundFile *set, Sink *sink, Error *err);
