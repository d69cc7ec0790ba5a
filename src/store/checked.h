/* A record of the large files that were found sound, so that they are not read whole again until
 * another program changes them or a week has passed. It is $XDG_CACHE_HOME/actfeat/checked, which
 * may be deleted at any time. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A hash of the file's identity, size and times, which any write changes; 0 if there is no file. */
uint64_t file_stamp(const char *path);

bool checked_find(uint64_t stamp);

/* Adds the stamp, if it can, in the place of `outdated`. */
void checked_add(uint64_t stamp, uint64_t outdated);

/* `name` in the folder that an XDG variable gives, or else in its place under $HOME; NULL with
 * neither. A relative path in the variable is ignored. The caller frees it. */
char *xdg_path(const char *variable, const char *under_home, const char *name);
