#include "tui/widgets/overlay.h"

#include "tui/state/explorer.h"

#include <string.h>

void overlay_open(Explorer *explorer, const OverlayKind *kind, void *state) {
    ARRAY_PUSH(explorer->overlays, (Overlay){kind, state});
}

void overlay_close(Explorer *explorer, const void *state) {
    for (size_t i = 0; i < explorer->overlays.count; i++) {
        Overlay *place = &explorer->overlays.items[i], overlay = *place;
        if (overlay.state != state)
            continue;
        memmove(place, place + 1, (--explorer->overlays.count - i) * sizeof *place);
        overlay.kind->release(explorer, overlay.state);
        return;
    }
}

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
