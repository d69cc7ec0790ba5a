/* Running git so that a repository's settings can neither start a program nor reach the network. */
#pragma once

#include "base/text.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct {
    FILE *output;
    pid_t child;
    int errors;
} GitProcess;

/* `arguments` start with the command, and end with NULL. After success, call git_finish(). */
bool git_start(GitProcess *git, const char *folder, const char *const *arguments, Error *err);

/* Waits for git, and fails with its words if it did. Unless `ok`, ends it and leaves `err` alone.
 */
bool git_finish(GitProcess *git, bool ok, Error *err);

/* Appends all that a command prints. */
bool git_output(const char *folder, const char *const *arguments, Text *out, Error *err);
