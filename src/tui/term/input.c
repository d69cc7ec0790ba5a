/* Keys and clicks, by their names; see input.h. */
#include "tui/term/input.h"

#include <stdio.h>
#include <string.h>

bool input_is(const InputEvent *input, const char *keys) {
    size_t wanted = strlen(input->key);
    while (*keys) {
        size_t length = strcspn(keys, " ");
        if (length == wanted && memcmp(keys, input->key, length) == 0)
            return true;
        keys += length + (keys[length] == ' ');
    }
    return false;
}

InputEvent input_key(const char *name) {
    InputEvent input = {.kind = INPUT_KEY};
    snprintf(input.key, sizeof input.key, "%s", name);
    if (strcmp(name, "Space") == 0)
        input.text[0] = ' ';
    else if (strlen(name) == 1 || (unsigned char)name[0] >= 0x80)
        snprintf(input.text, sizeof input.text, "%.4s", name);
    return input;
}

InputEvent input_click(int x, int y) {
    return (InputEvent){.kind = INPUT_CLICK, .x = x, .y = y};
}

InputEvent input_wheel(int x, int y, bool down) {
    InputEvent input = input_key(down ? "Down" : "Up");
    input.kind = INPUT_WHEEL;
    input.x = x;
    input.y = y;
    return input;
}

bool input_is_name(const char *name, size_t length) {
    InputEvent input = {0};
    snprintf(input.key, sizeof input.key, "%.*s", (int)length, name);
    return length == 1 || (length == 6 && strncmp(name, "Ctrl-", 5) == 0) ||
           input_is(&input, "Space Enter Esc Tab Shift-Tab Backspace Delete Up Down Left Right "
                            "Shift-Left Shift-Right PgUp PgDn Home End F1");
}
