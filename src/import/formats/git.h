/* A git repository as a table: commits are actions, their authors agents, and files features. */
#pragma once

#include "import/reader/reader.h"

bool git_read(const char *folder, Sink *sink, Error *err);
