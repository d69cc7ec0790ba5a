/* The keys and screen numbers of earlier releases; see released_keys.h. */
#include "tui/lesson/released_keys.h"

#include "import/text/unicode.h"

#include <string.h>

static const struct {
    const char *screens; /* NULL for all */
    const char *keys, *action;
} changed[] = {
    {"run", "d", "degrees"},
    {"run", "x", "clear"},
    {"run", "v", "band"},
    {"run whatif degrees", "r", "next-seed"},
    {"whatif feature agent", "i", "inspect"},
    {"whatif", "m", "matrix"},
    {"whatif", "x", "flips"},
    {"inspect", "v", "filter"},
    {"inspect", "u", "return-or-undo"},
    {"matrix", "z", "zoom"},
    {"matrix", "d", "new"},
    {"run inspect degrees forecast", "+ =", "faster"},
    {"run inspect degrees forecast", "-", "slower"},
    {"compare", "Space", "tick"},
    {"compare", "C", "check"},
    {"compare", "t", "type-scheme"},
    {"compare", "b", "bootstrap"},
    {"compare", "u", "use"},
    {"check", "t", "try"},
    {"compare check predict", "R", "runs"},
    {"compare check predict theory sweep feature", "r", "resume"},
    {"predict agent", "p", "forecast"},
    {"predict", "Space", "next-page"},
    {"theory sweep", "P", "previous-setting"},
    {"theory sweep", "Space", "next-setting"},
    {"data", "i", "import"},
    {"data", "r", "rename"},
    {"data", "d", "delete"},
    {"data", "v", "notes"},
    {"theory", "v", "sweep"},
    {"feature agent", "a", "all"},
    {"forecast", "x", "clear"},
    {"factors", "Space", "switch-term"},
    {"factors", "r", "run-fitted"},
    {NULL, "Tab", "next-screen"},
    {NULL, "Shift-Tab", "previous-screen"},
};

const char *released_action(const Screen *screen, const InputEvent *input) {
    for (size_t i = 0; i < COUNT(changed); i++)
        if (input_is(input, changed[i].keys) &&
            (!changed[i].screens ||
             word_in(screen->name, strlen(screen->name), changed[i].screens)))
            return changed[i].action;
    return NULL;
}

int released_number(const Screen *screen) {
    if (screen == &model_check_screen)
        return TAB_COUNT;
    bool numbered = screen == &sweep_screen || screen == tab_view(screen->tab, 0);
    return numbered ? (int)screen->tab : 0;
}
