/* From the codes of ncurses to keys and clicks; for tty.c. */
#pragma once

#include "tui/term/input.h"

enum { ESCAPE_WAIT_MS = 20 }; /* after which a lone ESC is the key */

/* Reads the rest of what starts with `code`, from getch(). False if that means nothing here. */
bool keyboard_decode(int code, InputEvent *input);
