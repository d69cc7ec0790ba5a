/* The real terminal, through ncurses; see tty.h. */
#include "tui/term/tty.h"

#include "tui/term/keyboard.h"
#include "tui/term/signals.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

enum { MAX_SIDE = 2000 };

/* The 256-colour shades are of middling brightness, and of the eight plain colours white, black,
 * yellow and blue are left out, so that all can be read on a light or a dark background. */
static const struct {
    short rich, plain; /* -1 is the terminal's own */
    attr_t always, unless_rich;
} palette[STYLE_COUNT] = {
    [STYLE_PLAIN] = {-1, -1, 0, 0},
    [STYLE_DIM] = {243, -1, 0, 0},
    [STYLE_TITLE] = {-1, -1, A_BOLD, 0},
    [STYLE_ACCENT] = {32, COLOR_CYAN, A_BOLD, 0},
    [STYLE_GOOD] = {28, COLOR_GREEN, 0, 0},
    [STYLE_WARNING] = {166, COLOR_MAGENTA, 0, A_BOLD},
    [STYLE_ERROR] = {196, COLOR_RED, A_BOLD, 0},
    [STYLE_REAL] = {32, COLOR_CYAN, 0, 0},
    [STYLE_RUN] = {166, COLOR_RED, 0, 0},
    [STYLE_MEAN] = {28, COLOR_GREEN, 0, 0},
    [STYLE_BAND] = {66, -1, 0, A_DIM},
    [STYLE_PREVIOUS] = {244, -1, 0, A_DIM},
    [STYLE_GUIDE] = {98, COLOR_MAGENTA, 0, 0},
    [STYLE_NEW] = {163, COLOR_MAGENTA, 0, A_BOLD},
    [STYLE_EXTRA_1] = {163, COLOR_MAGENTA, 0, A_BOLD},
    [STYLE_EXTRA_2] = {136, -1, 0, A_BOLD},
    [STYLE_EXTRA_3] = {30, COLOR_CYAN, 0, A_BOLD},
};

static struct {
    SCREEN *screen;
    FILE *keys;
    int wake;
    int errors, held_errors; /* standard error, and the pipe that stands in for it; or -1 */
    struct termios modes;    /* as they were found */
    char farewell[256];      /* undoes what ncurses has asked of the terminal */
    bool ascii, colour, rich, ended;
    volatile bool active;
} tty;

/* What was written to standard error would have spoilt the screen, and vanished with it. */
static void hold_errors(void) {
    int ends[2];
    tty.errors = -1;
    if (!isatty(STDERR_FILENO) || !nonblocking_pipe(ends))
        return;
    tty.errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    tty.held_errors = ends[0];
    dup2(ends[1], STDERR_FILENO);
    close(ends[1]);
}

static void show_errors(void) {
    if (tty.errors < 0)
        return;
    dup2(tty.errors, STDERR_FILENO);
    char bytes[512];
    ssize_t length;
    while ((length = read(tty.held_errors, bytes, sizeof bytes)) > 0 &&
           write(STDERR_FILENO, bytes, (size_t)length) > 0) {
    }
    close(tty.held_errors);
    close(tty.errors);
    tty.errors = -1;
}

/* For a crash, or an exit() from any thread, when ncurses cannot be trusted. */
static void rescue(void) {
    if (!tty.active)
        return;
    tty.active = false;
    ssize_t written = write(STDOUT_FILENO, tty.farewell, strlen(tty.farewell));
    (void)written; /* nothing more can be done */
    tcsetattr(STDOUT_FILENO, TCSANOW, &tty.modes);
    show_errors();
}

static int add_to_farewell(int byte) {
    size_t length = strlen(tty.farewell);
    if (length + 1 < sizeof tty.farewell)
        tty.farewell[length] = (char)byte;
    return byte;
}

static void prepare_farewell(void) {
    const char *mouse_off = has_mouse() ? "\033[?1006;1000l" : NULL;
    const char *parts[] = {exit_attribute_mode, mouse_off, keypad_local,
                           exit_ca_mode ? exit_ca_mode : clear_screen, cursor_normal};
    for (size_t i = 0; i < COUNT(parts); i++)
        if (parts[i])
            tputs(parts[i], 1, add_to_farewell);
}

static bool check_terminal(Error *err) {
    static const char advice[] = "set TERM (to xterm, say), or use the commands of actfeat --help";
    const char *name = getenv("TERM");
    int status = 0;
    if (!name || !*name)
        return FAIL(err, "TERM is not set, so the explorer cannot draw: %s", advice);
    if (setupterm(name, STDOUT_FILENO, &status) != OK)
        return FAIL(err, "the terminal type '%s' is unknown: %s", name, advice);
    bool able = cursor_address && clear_screen;
    del_curterm(cur_term);
    return able || FAIL(err, "a '%s' terminal cannot move its cursor: %s", name, advice);
}

static void choose_colours(void) {
    const char *no_colour = getenv("NO_COLOR");
    tty.colour = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                 use_default_colors() == OK;
    tty.rich = tty.colour && COLORS == 256;
    for (short style = 1; tty.colour && style < STYLE_COUNT; style++)
        init_pair(style, tty.rich ? palette[style].rich : palette[style].plain, -1);
}

static void follow_size(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col || !size.ws_row)
        return;
    int height = MIN(size.ws_row, MAX_SIDE), width = MIN(size.ws_col, MAX_SIDE);
    if (is_term_resized(height, width)) {
        resize_term(height, width);
        clearok(curscr, TRUE);
    }
}

static void choose_modes(void) {
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_WAIT_MS);
    typeahead(-1);
    curs_set(0);
    leaveok(stdscr, TRUE);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    /* keyboard.c reads the reports: after one that the mask leaves out, getch() waits for more. */
    keyok(KEY_MOUSE, FALSE);
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON; /* Ctrl-S would seem to hang the program */
        tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
        def_prog_mode();
    }
}

bool tty_open(bool data_on_stdin, bool ascii, Error *err) {
    if (!isatty(STDOUT_FILENO) || (!data_on_stdin && !isatty(STDIN_FILENO)))
        return FAIL(err,
                    "the explorer needs a terminal, and standard %s is not one: see actfeat "
                    "--help for commands that print their results",
                    isatty(STDOUT_FILENO) ? "input" : "output");
    if (!check_terminal(err))
        return false;
    tty.keys = data_on_stdin ? fopen("/dev/tty", "re") : stdin;
    if (!tty.keys)
        return FAIL(err, "there is no terminal to read keys from: /dev/tty: %s", strerror(errno));
    tty.wake = signals_catch(rescue, err);
    if (tty.wake < 0)
        return false;
    tcgetattr(STDOUT_FILENO, &tty.modes);
    tty.screen = newterm(NULL, stdout, tty.keys);
    if (!tty.screen)
        return FAIL(err, "cannot set the terminal up");
    tty.ascii = ascii || !locale_is_utf8();
    choose_colours();
    choose_modes();
    follow_size();
    prepare_farewell();
    hold_errors();
    tty.active = true;
    atexit(rescue);
    return true;
}

static void leave(void) {
    if (!exit_ca_mode) { /* what was drawn stays, so the shell's prompt needs a clean line */
        move(LINES - 1, 0);
        clrtoeol();
        refresh();
    }
    endwin();
    /* On leaving the alternate screen, libvterm brings back the hidden cursor that ncurses last
     * saved while scrolling. */
    if (cursor_normal)
        putp(cursor_normal);
    fflush(stdout);
    tty.active = false;
}

void tty_close(void) {
    leave();
    delscreen(tty.screen);
    if (tty.keys != stdin)
        fclose(tty.keys);
    show_errors();
}

Grid tty_grid(void) {
    return grid_new(COLS, LINES, tty.ascii, tty.colour);
}

void tty_show(const Grid *grid, bool repaint) {
    erase();
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            const GridCell *cell = grid_cell(grid, x, y);
            bool blank = strcmp(cell->glyph.text, " ") == 0 && !(cell->style & STYLE_SELECTED);
            if (!cell->glyph.width || blank)
                continue;
            short style = cell->style & STYLE_MASK;
            attr_t look = palette[style].always | (tty.rich ? 0 : palette[style].unless_rich);
            if (cell->style & STYLE_BOLD)
                look |= A_BOLD;
            if (cell->style & STYLE_SELECTED) { /* one even bar, whatever is in it */
                look = (look & A_BOLD) | A_REVERSE;
                style = STYLE_PLAIN;
            }
            attr_set(look, tty.colour ? style : 0, NULL);
            mvaddstr(y, x, cell->glyph.text);
        }
    }
    if (repaint)
        clearok(curscr, TRUE);
    refresh();
}

void tty_wake(void) {
    signals_wake();
}

bool tty_ended(void) {
    return tty.ended;
}

void tty_wait(int milliseconds) {
    struct pollfd watched[] = {{fileno(tty.keys), POLLIN, 0}, {tty.wake, POLLIN, 0}};
    poll(watched, COUNT(watched), milliseconds);
    Signals signals = signals_take();
    if (signals.ending || (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL))) {
        tty.ended = true;
        return;
    }
    if (signals.suspend || signals.resumed) {
        leave();
        if (signals.suspend)
            signals_suspend();
        /* Told to end while stopped: taking the terminal again would only stop it again. */
        if (signals_take().ending) {
            tty.ended = true;
            return;
        }
        refresh();
        tty.active = true;
    }
    follow_size();
}

bool tty_read(InputEvent *input) {
    while (!tty.ended) {
        struct pollfd watched = {fileno(tty.keys), POLLIN, 0};
        bool promised = poll(&watched, 1, 0) > 0;
        errno = 0;
        int code = getch();
        if (code == ERR) { /* readable, yet nothing comes: the input is closed */
            int waiting = 0;
            tty.ended = promised && errno != EINTR && poll(&watched, 1, 0) > 0 &&
                        (ioctl(watched.fd, FIONREAD, &waiting) != 0 || waiting == 0);
            return false;
        }
        if (keyboard_decode(code, input))
            return true;
    }
    return false;
}
