/* Which lessons were finished, and with what score. It is a small file beside the default library;
 * where that cannot be written, nothing is remembered. */
#pragma once

#include <stdbool.h>

/* A point for each question that was answered rightly, and each task done without help. */
typedef struct {
    int points, most;
} Score;

/* Whether a built-in lesson, which count from 1, was finished; and its best score, whose `most` is
 * 0 if none was noted. */
bool progress_of(int lesson, Score *best);

void progress_finish(int lesson, Score score);

/* The path of a file in actfeat's data folder, which the caller frees; NULL if there is no folder.
 */
char *learner_file(const char *name);
