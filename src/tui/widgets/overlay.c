#include "tui/widgets/overlay.h"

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
