/* What the user did, whatever the terminal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { INPUT_KEY, INPUT_CLICK, INPUT_WHEEL } InputKind;

/* A key is known by its name: the character itself in UTF-8, or one of Space, Enter, Esc, Tab,
 * Shift-Tab, Backspace, Delete, Up, Down, Left, Right, Shift-Left, Shift-Right, PgUp, PgDn, Home,
 * End, F1 and Ctrl-A to Ctrl-Z. A turn of the wheel has the name Up or Down. */
typedef struct {
    InputKind kind;
    char key[16];
    char text[8]; /* what it types, or "" */
    int x, y;     /* of the mouse */
} InputEvent;

/* Whether the input is one of `keys`, which are names with spaces between: "Up k". */
bool input_is(const InputEvent *input, const char *keys);

/* The key of that name, as if it had been pressed. */
InputEvent input_key(const char *name);

InputEvent input_click(int x, int y);
InputEvent input_wheel(int x, int y, bool down);

/* Whether a key of an ASCII keyboard has the name in these bytes. */
bool input_is_name(const char *name, size_t length);
