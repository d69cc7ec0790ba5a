/* Files of the source tree that the tests both check and regenerate: `make screens` rewrites them
 * all, and ACTFEAT_UPDATE_SCREENS=1 those of one test program. */
#pragma once

#include "support/support.h"

/* Requires that the file, named as for source_path(), holds `text`; or prints the lines that
 * differ. */
void check_file(const char *name, const char *text, const char *file, int line);
#define assert_file(name, text) check_file(name, text, __FILE__, __LINE__)
