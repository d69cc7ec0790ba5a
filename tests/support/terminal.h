/* The real program in a pseudo-terminal, seen through a terminal emulator: for what support/ui.h
 * cannot test, such as signals and modes. The environment is that of support/command.h, with
 * TERM=xterm-256color. Waits end on a condition, or fail and print the screen. */
#pragma once

#include "support/command.h"
#include "support/deadline.h"

#include <termios.h>
#include <vterm.h>

typedef struct {
    pid_t pid;
    int master, slave; /* the slave is kept open to read its modes */
    int width, height;
    VTerm *emulator;
    VTermScreen *screen;
    struct termios modes; /* as the program found them */
    Text output;          /* every byte that it wrote to the terminal */
    size_t emulated;      /* how many of them are on the screen */
    bool holding;
    Text text;
    Text history; /* the screens on which waits ended */
    Deadline deadline;
    Process process;
    bool alternate, cursor_hidden, mouse; /* what it has asked of the terminal */
    bool ended;
} Terminal;

/* launch->input, if given, is standard input; standard error goes to a file. launch->prepare is
 * not run. */
Terminal *terminal_launch(const Launch *launch, int width, int height);

/* actfeat at 80 x 24, once it has drawn its tabs. */
Terminal *terminal_explore(const char *const *arguments);
#define explore(...) terminal_explore(WORDS(__VA_ARGS__))

/* Presses keys, by the names of tui/term/input.h with spaces between: "g 1 2 Enter". */
void terminal_press(Terminal *terminal, const char *keys);
void terminal_type(Terminal *terminal, const char *text);
void terminal_click(Terminal *terminal, int x, int y);
void terminal_wheel(Terminal *terminal, int x, int y, bool down);
void terminal_resize(Terminal *terminal, int width, int height);

/* Takes in what the program has written, waiting at most that long for the first byte. */
void terminal_pump(Terminal *terminal, int milliseconds);

/* The screen as lines of UTF-8 without trailing spaces; valid until the next call. */
const char *terminal_text(Terminal *terminal);

/* Where `part` first shows, in cells. */
bool terminal_find(Terminal *terminal, const char *part, int *x, int *y);
VTermScreenCell terminal_cell(Terminal *terminal, int x, int y);

/* `part` is matched by whole words; see support/words.h. wait_for may end on half a frame, so call
 * terminal_sync before reading more of the screen. wait_gone ends on a whole one, and fails unless
 * an earlier wait saw `part`. */
bool terminal_shows(Terminal *terminal, const char *part);
void terminal_wait(Terminal *terminal, const char *part, bool present, const char *file, int line);
#define wait_for(terminal, part) terminal_wait(terminal, part, true, __FILE__, __LINE__)
#define wait_gone(terminal, part) terminal_wait(terminal, part, false, __FILE__, __LINE__)

#define wait_for_format(terminal, ...)                                                             \
    do {                                                                                           \
        char wanted[256];                                                                          \
        snprintf(wanted, sizeof wanted, __VA_ARGS__);                                              \
        wait_for(terminal, wanted);                                                                \
    } while (0)

bool terminal_keep_waiting(Terminal *terminal, int round, const char *what, const char *file,
                           int line);
#define wait_until(terminal, condition)                                                            \
    for (int round = 0;                                                                            \
         !(condition) && terminal_keep_waiting(terminal, round, #condition, __FILE__, __LINE__);   \
         round++) {                                                                                \
    }

/* Waits until every key so far has been handled and the screen drawn whole, on an xterm. */
void terminal_sync(Terminal *terminal);

/* Whether the modes, screen, cursor and mouse are as the program found them. */
bool terminal_restored(Terminal *terminal);

/* Waits for the program to end. `out` is the last screen. Free the terminal afterwards. */
Outcome terminal_end(Terminal *terminal);
void terminal_free(Terminal *terminal);

/* Waits for the end; requires status 0, no errors and a restored terminal; frees it. */
void terminal_end_cleanly(Terminal *terminal);

/* Closes any overlay, quits, and requires a clean end. */
void terminal_quit(Terminal *terminal);
