/* Files as people have them, read into a dataset. Nothing here prints or touches the library. */
#pragma once

#include "base/task.h"
#include "import/build/preview.h"
#include "import/options/import_options.h"
#include "model/data/network.h"

/* Reads files, folders, archives, SQLite databases, git repositories or "-" (standard input) as one
 * dataset. Its `name` is import_name() of the first path, its `origin` names the paths, and its
 * `notes` say what was chosen and what was left out: show them to the user. `options` may be NULL.
 * It is an error if no action results. */
Network *import_read(const char *const *paths, size_t count, const ImportOptions *options,
                     Task *task, Error *err);

/* Whether reading failed for want of a choice, which import_preview() then offers. */
bool import_asks(const Error *err);

/* A name for the dataset at a path: "hepth" for "data/hepth.tar.gz". The caller frees it. */
char *import_name(const char *path);

/* Reads the start of the input as import_read() would. The columns are filled even after most
 * problems, so that the user can put them right. Never NULL. */
Preview *import_preview(const char *const *paths, size_t count, const ImportOptions *options,
                        Task *task);
