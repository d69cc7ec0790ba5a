#include "tui/widgets/hints.h"

#include <string.h>

int place_hints(Area line, int x, const char *hints, Text *rest) {
    while (*hints) {
        const char *gap = strstr(hints, "  ");
        char *hint = xstrndup(hints, gap ? (size_t)(gap - hints) : strlen(hints));
        hints += strlen(hint) + (gap ? 2 : 0);
        int end = x + glyphs_width(hint, line.grid->ascii);
        if (end <= line.width) {
            area_text(line, x, 0, STYLE_PLAIN, hint);
            hint[strcspn(hint, " ")] = '\0';
            area_text(line, x, 0, STYLE_ACCENT, hint);
            x = end + 2;
        } else if (rest) {
            text_printf(rest, "%s  ", hint);
        }
        free(hint);
    }
    return x;
}

int draw_hints(Area line, int x, const char *hints) {
    return place_hints(line, x, hints, NULL);
}
