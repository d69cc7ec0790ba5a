/* Boxes, wrapped text and hints; see overlay.h. */
#include "tui/widgets/overlay.h"

#include <string.h>

Area overlay_box(Area area, int width, int height, const char *title) {
    width = MIN(width + 4, area.width);
    height = MIN(height + 2, area.height);
    Area box = area_part(area, (area.width - width) / 2, (area.height - height) / 2, width, height);
    Area inside = area_box(box, STYLE_ACCENT, title);
    return area_part(inside, 1, 0, inside.width - 2, inside.height);
}

int wrapped_height(Area area, int width, const char *text) {
    return text && *text ? area_wrap((Area){area.grid, 0, 0, width, 0}, STYLE_PLAIN, text) : 0;
}

void cut_wrapped(Area *area, Style style, const char *text) {
    if (text && *text)
        area_cut_top(area, area_wrap(*area, style, text));
}

void draw_notice(Area area, const char *text) {
    int width = MIN(glyphs_width(text, area.grid->ascii), MIN(area.width - 4, 68));
    int height = area_wrap(area_part(area, 0, 0, width, 0), STYLE_PLAIN, text);
    int y = MAX(0, (area.height - height) / 2);
    area_wrap(area_part(area, (area.width - width) / 2, y, width, area.height - y), STYLE_PLAIN,
              text);
}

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
