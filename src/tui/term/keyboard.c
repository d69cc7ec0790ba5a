/* Turns the terminal's bytes into keys and clicks; see keyboard.h. */
#include "tui/term/keyboard.h"

#include "base/memory.h"

#include <curses.h>
#include <stdint.h>
#include <string.h>

enum { SEQUENCE_WAIT_MS = 200, ESCAPE = 27, DELETE = 127 };

/* The next byte of a sequence that has begun, which a slow line may deliver late; or ERR. */
static int next_byte(void) {
    timeout(SEQUENCE_WAIT_MS);
    int code = getch();
    nodelay(stdscr, TRUE);
    return code == KEY_BACKSPACE ? DELETE : code;
}

static bool mouse_event(int button, int column, int row, InputEvent *input) {
    enum { LEFT = 0, WHEEL_UP = 64, WHEEL_DOWN = 65, MODIFIERS = 4 | 8 | 16 };
    int x = column - 1, y = row - 1;
    button &= ~MODIFIERS;
    if (x < 0 || y < 0 || (button != LEFT && button != WHEEL_UP && button != WHEEL_DOWN))
        return false;
    *input = button == LEFT ? input_click(x, y) : input_wheel(x, y, button == WHEEL_DOWN);
    return true;
}

/* After ESC [ M come the button, the column and the row, each added to 32. A terminal that lacks
 * the newer form sends this one, whatever its description says. */
static bool read_x10_mouse(InputEvent *input) {
    int values[3];
    for (size_t i = 0; i < COUNT(values); i++) {
        int code = next_byte();
        if (code == ERR)
            return false;
        values[i] = code - ' ';
    }
    return mouse_event(values[0], values[1], values[2], input);
}

/* The newer form of a press, after ESC [, is "<button;column;rowM". A release ends in m. */
static bool parse_sgr_mouse(char *sequence, InputEvent *input) {
    int values[3];
    for (size_t i = 0; i < COUNT(values); i++) {
        if (*sequence != (i ? ';' : '<'))
            return false;
        long value = strtol(sequence + 1, &sequence, 10);
        values[i] = (int)CLAMP(value, -1, INT16_MAX);
    }
    return *sequence == 'M' && mouse_event(values[0], values[1], values[2], input);
}

/* What follows ESC [ or ESC O. Terminals disagree with their descriptions about these keys, so each
 * spelling is known. Any other sequence is swallowed whole, lest its letters be taken for keys. */
static bool read_sequence(int introducer, InputEvent *input) {
    static const char *const known[][2] = {
        {"A", "Up"},    {"B", "Down"}, {"C", "Right"},         {"D", "Left"},
        {"H", "Home"},  {"F", "End"},  {"1~", "Home"},         {"4~", "End"},
        {"7~", "Home"}, {"8~", "End"}, {"3~", "Delete"},       {"5~", "PgUp"},
        {"6~", "PgDn"}, {"P", "F1"},   {"Z", "Shift-Tab"},     {"1;2C", "Shift-Right"},
        {"M", "Enter"}, {"11~", "F1"}, {"1;2D", "Shift-Left"}, {"[A", "F1"}};
    char sequence[24] = "";
    for (size_t length = 0;; length++) {
        int code = next_byte();
        if (code < ' ' || code >= DELETE) {
            if (code != ERR)
                ungetch(code);
            return false;
        }
        if (length + 1 < sizeof sequence)
            sequence[length] = (char)code;
        /* The Linux console starts F1 to F5 with a second [, and rxvt ends shifted keys with $. */
        if ((code >= '@' && (code != '[' || length)) || (code == '$' && length && length <= 2))
            break;
    }
    if (introducer == '[' && strcmp(sequence, "M") == 0)
        return read_x10_mouse(input);
    if (introducer == '[' && *sequence == '<')
        return parse_sgr_mouse(sequence, input);
    for (size_t i = 0; i < COUNT(known); i++) {
        if (strcmp(sequence, known[i][0]) == 0) {
            *input = input_key(known[i][1]);
            return true;
        }
    }
    return false;
}

/* A terminal's reply to a query runs from ESC ], ESC P or ESC _ to BEL or ESC \. Returns false if
 * nothing follows at once: then those were two keys. */
static bool skip_reply(void) {
    int code = getch();
    if (code == ERR)
        return false;
    while (code != ERR && code != '\a' && code != ESCAPE)
        code = next_byte();
    if (code == ESCAPE && (code = next_byte()) != ERR && code != '\\')
        ungetch(code);
    return true;
}

static bool read_escape(InputEvent *input) {
    int code = getch();
    if (code == '[' || code == 'O')
        return read_sequence(code, input);
    if ((code == ']' || code == 'P' || code == '_') && skip_reply())
        return false;
    if (code != ERR)
        ungetch(code);
    *input = input_key("Esc");
    return true;
}

/* Typed text is taken for UTF-8 in any locale. */
static bool read_character(int first, InputEvent *input) {
    char name[5] = {(char)first};
    int length = first < 0x80 ? 1 : first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    timeout(ESCAPE_WAIT_MS);
    for (int i = 1; i < length; i++) {
        int code = getch();
        name[i] = (char)code;
        if (code < 0x80 || code > 0xBF) {
            if (code != ERR)
                ungetch(code);
            length = 0;
        }
    }
    nodelay(stdscr, TRUE);
    *input = input_key(name);
    return length > 0;
}

bool keyboard_decode(int code, InputEvent *input) {
    static const struct {
        int code;
        const char *name;
    } named[] = {{' ', "Space"},
                 {'\r', "Enter"},
                 {'\n', "Enter"},
                 {KEY_ENTER, "Enter"},
                 {'\t', "Tab"},
                 {KEY_BTAB, "Shift-Tab"},
                 {'\b', "Backspace"},
                 {DELETE, "Backspace"},
                 {KEY_DC, "Delete"},
                 {KEY_BACKSPACE, "Backspace"},
                 {KEY_UP, "Up"},
                 {KEY_DOWN, "Down"},
                 {KEY_LEFT, "Left"},
                 {KEY_RIGHT, "Right"},
                 {KEY_PPAGE, "PgUp"},
                 {KEY_NPAGE, "PgDn"},
                 {KEY_HOME, "Home"},
                 {KEY_END, "End"},
                 {KEY_F(1), "F1"},
                 {KEY_SLEFT, "Shift-Left"},
                 {KEY_SRIGHT, "Shift-Right"}};
    if (code == ESCAPE)
        return read_escape(input);
    const char *name = NULL;
    for (size_t i = 0; i < COUNT(named); i++)
        if (code == named[i].code)
            name = named[i].name;
    char control[] = "Ctrl-?";
    if (!name && code >= 1 && code <= 'Z' - '@') {
        control[strlen("Ctrl-")] = (char)('@' + code);
        name = control;
    }
    if (name)
        *input = input_key(name);
    return name || (code > ' ' && code < 0xF5 && read_character(code, input));
}
