/* Lessons made ready to play. */
#pragma once

#include "tui/lesson/player.h"

/* What --lesson names, a file or a built-in lesson's number, checked and ready to play. */
Player *lessons_load(const char *name, const TuiOptions *options, Error *err);

/* Built-in lessons count from 1. */
Player *lessons_load_built_in(int number, const TuiOptions *options, Error *err);
int lessons_count(void);
