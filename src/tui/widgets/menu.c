/* Menus; see overlay.h. */
#include "tui/widgets/list.h"
#include "tui/widgets/overlay.h"

#include <string.h>

typedef struct {
    Menu menu;
    char *title, *help;
    Strings names, descriptions;
    List list;
} Choosing;

static int widest(const Strings *strings, bool ascii) {
    int width = 0;
    for (size_t i = 0; i < strings->count; i++) {
        int own = glyphs_width(strings->items[i], ascii);
        width = MAX(width, own);
    }
    return width;
}

static void draw(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    Choosing *choosing = state;
    int names = widest(&choosing->names, area.grid->ascii);
    int width = names + 6 + widest(&choosing->descriptions, area.grid->ascii);
    width = CLAMP(width, choosing->help ? 56 : 36, area.width - 4);
    int help = wrapped_height(area, width, choosing->help);
    Area inside =
        overlay_box(area, width, choosing->menu.count + help + (help > 0), choosing->title);
    if (help && inside.height > help + MIN(choosing->menu.count, 3))
        area_wrap(area_cut_top(&inside, help + 1), STYLE_PLAIN, choosing->help);
    int rows = list_place(&choosing->list, choosing->menu.count, inside);
    area_cut_right(&inside, 2);
    for (int y = 0; y < rows; y++) {
        int item = choosing->list.top + y;
        area_text(inside, 2, y, STYLE_PLAIN, choosing->names.items[item]);
        area_text(inside, names + 4, y, STYLE_DIM, choosing->descriptions.items[item]);
    }
    list_mark(&choosing->list);
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Choosing *choosing = state;
    if (list_chosen(&choosing->list, input)) {
        choosing->menu.choose(explorer, choosing->list.selected, choosing->menu.context);
        return true;
    }
    return !list_input(&choosing->list, input) && input_is(input, "q");
}

static void release(Explorer *explorer, void *state) {
    (void)explorer;
    Choosing *choosing = state;
    if (choosing->menu.release)
        choosing->menu.release(choosing->menu.context);
    strings_free(&choosing->names);
    strings_free(&choosing->descriptions);
    free(choosing->title);
    free(choosing->help);
    free(choosing);
}

void menu_open(Explorer *explorer, const Menu *menu) {
    static const OverlayKind kind = {"Up/Down move  Enter choose  Esc back", draw, input, release};
    Choosing *choosing = NEW(Choosing, 1);
    choosing->menu = *menu;
    choosing->title = xstrdup(menu->title);
    choosing->help = xstrdup(menu->help);
    choosing->list.count = menu->count;
    list_select(&choosing->list, menu->selected);
    for (int i = 0; i < menu->count; i++) {
        const char *item = menu->items[i];
        size_t length = strcspn(item, "\t");
        ARRAY_PUSH(choosing->names, xstrndup(item, length));
        ARRAY_PUSH(choosing->descriptions, xstrdup(item + length + (item[length] != '\0')));
    }
    overlay_open(explorer, &kind, choosing);
}
