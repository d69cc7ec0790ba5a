/* Runs the program in a pseudo-terminal, and reads its screen. */
#include "support/terminal.h"

#include "support/words.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utf8proc.h>

#if defined HAVE_PTY_H
#include <pty.h>
#elif defined HAVE_LIBUTIL_H && !defined __APPLE__
#include <libutil.h>
#else
#include <util.h>
#endif

/* For the child, between fork and exec. */
static int child_terminal;
static bool child_keeps_input;

static void attach_child(void) {
    if (setsid() < 0 || ioctl(child_terminal, TIOCSCTTY, 0) < 0 ||
        dup2(child_terminal, STDOUT_FILENO) < 0 ||
        (!child_keeps_input && dup2(child_terminal, STDIN_FILENO) < 0))
        _exit(126);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
}

static int note_property(VTermProp property, VTermValue *value, void *data) {
    Terminal *terminal = data;
    if (property == VTERM_PROP_ALTSCREEN)
        terminal->alternate = value->boolean;
    else if (property == VTERM_PROP_CURSORVISIBLE)
        terminal->cursor_hidden = !value->boolean;
    return 1;
}

static void send_bytes(const char *bytes, size_t length, void *data) {
    Terminal *terminal = data;
    while (length && !terminal->ended) {
        ssize_t written = write(terminal->master, bytes, length);
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        } else {
            REQUIRE(errno == EAGAIN, "write: %s", strerror(errno));
            terminal_pump(terminal, 10);
        }
    }
}

Terminal *terminal_launch(const Launch *launch, int width, int height) {
    static const VTermScreenCallbacks callbacks = {.settermprop = note_property};
    Terminal *terminal = NEW(Terminal, 1);
    struct winsize size = {.ws_col = width, .ws_row = height};
    REQUIRE(openpty(&terminal->master, &terminal->slave, NULL, NULL, &size) == 0, "openpty: %s",
            strerror(errno));
    fcntl(terminal->master, F_SETFD, FD_CLOEXEC);
    fcntl(terminal->slave, F_SETFD, FD_CLOEXEC);
    fcntl(terminal->master, F_SETFL, O_NONBLOCK);
    tcgetattr(terminal->slave, &terminal->modes);
    terminal->width = width;
    terminal->height = height;
    terminal->emulator = vterm_new(height, MAX(width, 2));
    vterm_set_utf8(terminal->emulator, 1);
    vterm_output_set_callback(terminal->emulator, send_bytes, terminal);
    terminal->screen = vterm_obtain_screen(terminal->emulator);
    vterm_screen_set_callbacks(terminal->screen, &callbacks, terminal);
    vterm_screen_enable_altscreen(terminal->screen, 1);
    vterm_screen_reset(terminal->screen, 1);

    ARRAY(const char *) environment = {0};
    static const char *const usual[] = {"TERM=xterm-256color", "NO_COLOR", "LINES", "ESCDELAY"};
    for (size_t i = 0; i < COUNT(usual); i++)
        ARRAY_PUSH(environment, usual[i]);
    for (const char *const *entry = launch->environment; entry && *entry; entry++)
        ARRAY_PUSH(environment, *entry);
    ARRAY_PUSH(environment, NULL);
    Launch attached = *launch;
    attached.environment = environment.items;
    attached.prepare = attach_child;
    child_terminal = terminal->slave;
    child_keeps_input = launch->input != NULL;
    terminal->process = process_start(&attached);
    terminal->pid = terminal->process.pid;
    ARRAY_FREE(environment);
    return terminal;
}

Terminal *terminal_explore(const char *const *arguments) {
    Terminal *terminal = terminal_launch(&(Launch){.arguments = arguments}, 80, 24);
    wait_for(terminal, "1 Run");
    return terminal;
}

/* libvterm reads only the first mode of "?1006;1000h", so it would miss the mouse. */
static void note_mouse(Terminal *terminal, size_t end) {
    const char *bytes = terminal->output.items;
    for (size_t i = MAX(terminal->emulated, 5); i < end; i++)
        if ((bytes[i] == 'h' || bytes[i] == 'l') && strchr("?;", bytes[i - 5]) &&
            starts_with(bytes + i - 4, "1000"))
            terminal->mouse = bytes[i] == 'h';
}

static void emulate(Terminal *terminal, size_t end) {
    note_mouse(terminal, end);
    if (end > terminal->emulated)
        vterm_input_write(terminal->emulator, terminal->output.items + terminal->emulated,
                          end - terminal->emulated);
    terminal->emulated = end;
}

static void receive(Terminal *terminal, int milliseconds) {
    siginfo_t info = {0};
    waitid(P_PID, (id_t)terminal->pid, &info, WEXITED | WNOHANG | WNOWAIT);
    struct pollfd watch = {.fd = terminal->master, .events = POLLIN};
    poll(&watch, 1, info.si_pid ? 0 : milliseconds);
    char bytes[16384];
    for (ssize_t length; (length = read(terminal->master, bytes, sizeof bytes)) > 0;)
        text_add_bytes(&terminal->output, bytes, (size_t)length);
    terminal->ended |= info.si_pid != 0;
}

/* libvterm loses a character that is split between two writes, or parted from its accent. */
static size_t showable(const Terminal *terminal) {
    size_t end = terminal->output.count;
    while (end > terminal->emulated && (terminal->output.items[end - 1] & 0x80))
        end--;
    return end;
}

void terminal_pump(Terminal *terminal, int milliseconds) {
    receive(terminal, milliseconds);
    if (!terminal->holding)
        emulate(terminal, showable(terminal));
}

/* Shows the output up to its next escape sequence, so that a wait ends as early as it ever can. */
static void drip(Terminal *terminal) {
    receive(terminal, terminal->emulated < showable(terminal) ? 0 : 20);
    size_t end = showable(terminal), next = terminal->emulated + 1;
    while (next < end && terminal->output.items[next] != '\033')
        next++;
    emulate(terminal, terminal->ended ? end : MIN(next, end));
}

/* A busy machine can end a wait on half a frame, or let a frame pass unseen. ACTFEAT_TEST_PACE
 * makes either the rule: early or late. */
static void advance(Terminal *terminal) {
    const char *pace = terminal->holding ? NULL : getenv("ACTFEAT_TEST_PACE");
    if (pace && strcmp(pace, "early") == 0) {
        drip(terminal);
        return;
    }
    for (int i = 0; pace && strcmp(pace, "late") == 0 && i < 30; i++) {
        usleep(10000);
        receive(terminal, 0);
    }
    terminal_pump(terminal, 20);
}

void terminal_type(Terminal *terminal, const char *text) {
    send_bytes(text, strlen(text), terminal);
}

static void press(Terminal *terminal, const char *name) {
    static const struct {
        const char *name;
        VTermKey key;
    } keys[] = {
        {"Enter", VTERM_KEY_ENTER}, {"Esc", VTERM_KEY_ESCAPE},          {"Tab", VTERM_KEY_TAB},
        {"Delete", VTERM_KEY_DEL},  {"Backspace", VTERM_KEY_BACKSPACE}, {"Up", VTERM_KEY_UP},
        {"Down", VTERM_KEY_DOWN},   {"Left", VTERM_KEY_LEFT},           {"Right", VTERM_KEY_RIGHT},
        {"PgUp", VTERM_KEY_PAGEUP}, {"PgDn", VTERM_KEY_PAGEDOWN},       {"Home", VTERM_KEY_HOME},
        {"End", VTERM_KEY_END},     {"F1", VTERM_KEY_FUNCTION(1)}};
    bool shift = starts_with(name, "Shift-");
    for (size_t i = 0; i < COUNT(keys); i++) {
        if (strcmp(name + (shift ? strlen("Shift-") : 0), keys[i].name) == 0) {
            vterm_keyboard_key(terminal->emulator, keys[i].key,
                               shift ? VTERM_MOD_SHIFT : VTERM_MOD_NONE);
            return;
        }
    }
    if (starts_with(name, "Ctrl-"))
        terminal_type(terminal, (char[]){(char)(name[strlen("Ctrl-")] - 'A' + 1), 0});
    else
        terminal_type(terminal, strcmp(name, "Space") == 0 ? " " : name);
}

void terminal_press(Terminal *terminal, const char *keys) {
    char *copy = xstrdup(keys), *rest = NULL;
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest))
        press(terminal, name);
    free(copy);
}

void terminal_click(Terminal *terminal, int x, int y) {
    vterm_mouse_move(terminal->emulator, y, x, VTERM_MOD_NONE);
    vterm_mouse_button(terminal->emulator, 1, true, VTERM_MOD_NONE);
    vterm_mouse_button(terminal->emulator, 1, false, VTERM_MOD_NONE);
}

void terminal_wheel(Terminal *terminal, int x, int y, bool down) {
    vterm_mouse_move(terminal->emulator, y, x, VTERM_MOD_NONE);
    vterm_mouse_button(terminal->emulator, down ? 5 : 4, true, VTERM_MOD_NONE);
}

/* The emulator only grows, since libvterm can crash on output that was meant for a larger size. */
void terminal_resize(Terminal *terminal, int width, int height) {
    terminal_pump(terminal, 0);
    int rows, columns;
    vterm_get_size(terminal->emulator, &rows, &columns);
    if (height > rows || width > columns)
        vterm_set_size(terminal->emulator, MAX(height, rows), MAX(width, columns));
    terminal->width = width;
    terminal->height = height;
    ioctl(terminal->master, TIOCSWINSZ, &(struct winsize){.ws_col = width, .ws_row = height});
}

VTermScreenCell terminal_cell(Terminal *terminal, int x, int y) {
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(terminal->screen, (VTermPos){.row = y, .col = x}, &cell);
    return cell;
}

static void add_cells(Terminal *terminal, Text *text, int from, int y) {
    for (int x = from; x < terminal->width; x++) {
        VTermScreenCell cell = terminal_cell(terminal, x, y);
        if (cell.chars[0] == (uint32_t)-1) /* the right half of a wide character */
            continue;
        if (!cell.chars[0])
            text_add_char(text, ' ');
        for (int i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i]; i++) {
            utf8proc_uint8_t bytes[4];
            utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)cell.chars[i], bytes);
            text_add_bytes(text, (const char *)bytes, (size_t)length);
        }
    }
}

const char *terminal_text(Terminal *terminal) {
    Text *text = &terminal->text;
    text_truncate(text, 0);
    for (int y = 0; y < terminal->height; y++) {
        add_cells(terminal, text, 0, y);
        while (text->count && text->items[text->count - 1] == ' ')
            text_truncate(text, text->count - 1);
        text_add_char(text, '\n');
    }
    return text_string(text);
}

bool terminal_shows(Terminal *terminal, const char *part) {
    return find_words(terminal_text(terminal), part) != NULL;
}

bool terminal_find(Terminal *terminal, const char *part, int *x, int *y) {
    Text *line = &terminal->text;
    for (*y = 0; *y < terminal->height; ++*y) {
        text_truncate(line, 0);
        add_cells(terminal, line, 0, *y);
        const char *found = find_words(text_string(line), part);
        size_t rest = found ? strlen(found) : 0;
        for (*x = terminal->width - 1; found && *x >= 0; --*x) {
            text_truncate(line, 0);
            add_cells(terminal, line, *x, *y);
            if (line->count == rest)
                return true;
        }
    }
    return false;
}

bool terminal_keep_waiting(Terminal *terminal, int round, const char *what, const char *file,
                           int line) {
    if (round == 0)
        terminal->deadline = deadline_start(terminal->pid);
    if (!terminal->ended && !deadline_passed(&terminal->deadline)) {
        advance(terminal);
        return true;
    }
    fprintf(stderr, "%s", terminal_text(terminal));
    bool ended = terminal->ended;
    if (!ended)
        kill(terminal->pid, SIGKILL);
    Outcome outcome = process_wait(terminal->process);
    fail_at(file, line, "%s while waiting for: %s\n%s", ended ? "it ended" : "time ran out", what,
            outcome.err);
}

void terminal_wait(Terminal *terminal, const char *part, bool present, const char *file, int line) {
    if (!present && !terminal_shows(terminal, part) &&
        !find_words(text_string(&terminal->history), part))
        fail_at(file, line, "%sno screen was seen to show: %s", terminal_text(terminal), part);
    do {
        for (int round = 0; terminal_shows(terminal, part) != present; round++)
            terminal_keep_waiting(terminal, round, part, file, line);
        if (!present) /* half a frame lacks things too */
            terminal_sync(terminal);
    } while (terminal_shows(terminal, part) != present);
    text_add(&terminal->history, terminal_text(terminal));
}

/* Ctrl-L is answered by clearing the terminal and drawing all of it. Its end is known only from the
 * start of the next, so there are two, and what the second has drawn so far is held back. */
void terminal_sync(Terminal *terminal) {
    static const char clear[] = "\033[H\033[2J";
    terminal->holding = true;
    size_t found = 0;
    for (int i = 0; i < 2; i++) {
        terminal_pump(terminal, 0);
        size_t from = terminal->output.count;
        terminal_press(terminal, "Ctrl-L");
        wait_until(terminal, strstr(text_string(&terminal->output) + from, clear));
        found = (size_t)(strstr(terminal->output.items + from, clear) - terminal->output.items);
    }
    terminal->holding = false;
    emulate(terminal, found);
}

bool terminal_restored(Terminal *terminal) {
    struct termios now;
    const struct termios *before = &terminal->modes;
    return tcgetattr(terminal->master, &now) == 0 && now.c_lflag == before->c_lflag &&
           now.c_iflag == before->c_iflag && now.c_oflag == before->c_oflag &&
           memcmp(now.c_cc, before->c_cc, sizeof now.c_cc) == 0 && !terminal->alternate &&
           !terminal->cursor_hidden && !terminal->mouse;
}

Outcome terminal_end(Terminal *terminal) {
    wait_until(terminal, terminal->ended);
    Outcome outcome = process_wait(terminal->process);
    outcome.out = terminal_text(terminal);
    return outcome;
}

void terminal_free(Terminal *terminal) {
    close(terminal->master);
    close(terminal->slave);
    vterm_free(terminal->emulator);
    text_free(&terminal->output);
    text_free(&terminal->text);
    text_free(&terminal->history);
    free(terminal);
}

void terminal_end_cleanly(Terminal *terminal) {
    Outcome outcome = terminal_end(terminal);
    REQUIRE(outcome.status == 0 && !*outcome.err, "status %d: %s", outcome.status, outcome.err);
    REQUIRE(terminal_restored(terminal),
            "the terminal was not restored: alternate screen %d, hidden cursor %d, mouse %d",
            terminal->alternate, terminal->cursor_hidden, terminal->mouse);
    terminal_free(terminal);
}

void terminal_quit(Terminal *terminal) {
    terminal_press(terminal, "Esc Esc Esc q");
    terminal_end_cleanly(terminal);
}
