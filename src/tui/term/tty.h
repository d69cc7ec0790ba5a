/* The terminal, through ncurses. However the program ends, the terminal is restored. */
#pragma once

#include "render/grid.h"
#include "tui/term/input.h"

/* Keys come from the controlling terminal if `data_on_stdin`. */
bool tty_open(bool data_on_stdin, bool ascii, Error *err);

void tty_close(void);

/* An empty grid of the terminal's size and abilities. */
Grid tty_grid(void);

/* With `repaint` it trusts nothing that is on the terminal. */
void tty_show(const Grid *grid, bool repaint);

/* Sleeps until there is input, a signal or a tty_wake(); -1 is for ever. Sees to resizing and to
 * Ctrl-Z. */
void tty_wait(int milliseconds);

/* Never waits. */
bool tty_read(InputEvent *input);

/* Whether the terminal has gone, or a signal has asked the program to end. */
bool tty_ended(void);

/* Safe from any thread. */
void tty_wake(void);
