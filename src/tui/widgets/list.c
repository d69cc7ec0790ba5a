/* A selection in a list that scrolls; see list.h. */
#include "tui/widgets/list.h"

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

void list_move(List *list, int how, int times) {
    long long rows = abs(how) == LIST_ROW    ? 1
                     : abs(how) == LIST_PAGE ? MAX(list->area.height, 1)
                                             : INT_MAX;
    list_select(list, list->selected + (how < 0 ? -rows : rows) * times);
}

bool list_input(List *list, const InputEvent *input) {
    if (clicked_row(list, input) >= 0) {
        list_select(list, clicked_row(list, input));
        return true;
    }
    bool fast = input->kind == INPUT_WHEEL && list->count > list->area.height;
    static const char *const keys[] = {"Home", "PgUp", "Up k", NULL, "Down j", "PgDn", "End"};
    for (int how = -LIST_ALL; how <= LIST_ALL; how++) {
        if (how && input_is(input, keys[how + LIST_ALL])) {
            list_move(list, how, fast ? WHEEL_ROWS : 1);
            return true;
        }
    }
    return false;
}

int list_draw_table(List *list, const Table *table, Area area) {
    int head = (table->title != NULL) + 1, columns = (int)table->columns.count;
    int rows = list_place(list, table_rows(table),
                          area_part(area, 0, head, area.width, area.height - head));
    Table part = {.title = table->title, .columns = table->columns, .cells = table->cells};
    if (rows)
        part.cells.items += (size_t)list->top * columns;
    part.cells.count = (size_t)rows * columns;
    table_draw(&part, area_part(area, 1, 0, area.width - 2, area.height));
    list_mark(list);
    return head + rows;
}
