#include "tui/widgets/list.h"

#include "tui/state/explorer.h"

#include <limits.h>

enum { WHEEL_ROWS = 3 };

void list_select(List *list, long long row) {
    list->selected = (int)CLAMP(row, 0, list->count - 1);
}

int list_place(List *list, int count, Area area) {
    list->count = count;
    list->area = area;
    list_select(list, list->selected);
    list->top = CLAMP(list->top, list->selected - area.height + 1, list->selected);
    list->top = CLAMP(list->top, 0, count - area.height);
    return CLAMP(count - list->top, 0, area.height);
}

void draw_scroll_bar(Area area, int top, int count) {
    if (count <= area.height || area.height < 1)
        return;
    Area bar = area_cut_right(&area, 1);
    int length = MAX(1, bar.height * bar.height / count);
    int start = (int)((long long)top * (bar.height - length) / (count - bar.height));
    area_fill(bar, STYLE_DIM, area_symbol(bar, "│", "|"));
    area_fill(area_part(bar, 0, start, 1, length), STYLE_PLAIN, area_symbol(bar, "█", "#"));
}

void list_mark(const List *list) {
    if (!list->count)
        return;
    Area row = area_part(list->area, 0, list->selected - list->top, list->area.width - 1, 1);
    area_text(row, 0, 0, STYLE_PLAIN, ">");
    area_highlight(row, STYLE_SELECTED);
    draw_scroll_bar(list->area, list->top, list->count);
}

bool area_holds(Area area, int x, int y) {
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

static int clicked_row(const List *list, const InputEvent *input) {
    int row = list->top + input->y - list->area.y;
    bool inside = input->kind == INPUT_CLICK && area_holds(list->area, input->x, input->y);
    return inside && row < list->count ? row : -1;
}

bool list_chosen(const List *list, const InputEvent *input) {
    return list->count && (input_is(input, "Enter") || clicked_row(list, input) == list->selected);
}

/* The arguments of list_bindings. */
enum { ROW = 1, PAGE = 2, ALL = 3 };

static void move(List *list, int how, int times) {
    long long rows = abs(how) == ROW ? 1 : abs(how) == PAGE ? MAX(list->area.height, 1) : INT_MAX;
    list_select(list, list->selected + (how < 0 ? -rows : rows) * times);
}

bool list_input(List *list, const InputEvent *input) {
    if (clicked_row(list, input) >= 0) {
        list_select(list, clicked_row(list, input));
        return true;
    }
    bool fast = input->kind == INPUT_WHEEL && list->count > list->area.height;
    for (const Binding *action = list_bindings.actions; action->name; action++) {
        if (input_is(input, action->keys)) {
            move(list, action->argument, fast ? WHEEL_ROWS : 1);
            return true;
        }
    }
    return false;
}

static void move_on_screen(Explorer *explorer, int how) {
    List *list = explorer->screen->list(explorer);
    if (list)
        move(list, how, 1);
}

const BindingGroup list_bindings = {
    "Lists",
    (const Binding[]){
        {"up", "Up k", NULL, "the row above", move_on_screen, -ROW},
        {"down", "Down j", NULL, "the row below", move_on_screen, ROW},
        {"page-up", "PgUp", NULL, "a page up", move_on_screen, -PAGE},
        {"page-down", "PgDn", NULL, "a page down", move_on_screen, PAGE},
        {"top", "Home", NULL, "the first row", move_on_screen, -ALL},
        {"bottom", "End", NULL, "the last row", move_on_screen, ALL},
        {0},
    },
};
