/* What is remembered between starts: that the lessons were offered, and which were finished. It is
 * a small file beside the default library; where that cannot be written, nothing is remembered. */
#pragma once

#include <stdbool.h>

/* True only the first time. */
bool progress_first_start(void);

/* Built-in lessons count from 1. */
bool progress_is_finished(int lesson);
void progress_finish(int lesson);
