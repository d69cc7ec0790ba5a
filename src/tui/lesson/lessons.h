/* The lessons in the explorer: their menu, the offer at the first start, and --lesson. */
#pragma once

#include "tui/lesson/player.h"

/* What --lesson names, a file or a built-in lesson's number, checked and ready to play. */
Player *lessons_load(const char *name, const TuiOptions *options, Error *err);

/* Mentions the lessons in the status line, if this is the user's first start. */
void lessons_offer(Explorer *explorer);

/* An action: opens the menu. */
void lessons_menu(Explorer *explorer, int unused);

/* Plays a built-in lesson; they count from 1. */
void lessons_start(Explorer *explorer, int number);

int lessons_count(void);
