/* A line of hints; see hints.h. */
#include "tui/widgets/hints.h"

#include <string.h>

int draw_hints(Area line, int x, const char *hints) {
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
        }
        free(hint);
    }
    return x;
}
