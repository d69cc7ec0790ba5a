/* Lists of names side by side; see name_list.h. */
#include "tui/names/name_list.h"

#include <string.h>

enum { LEAST_WIDTH = 36, GAP = 2, FIRST_COLUMN_WIDTH = 16 };

ListPlace *list_place_here(const Explorer *explorer, ListPlaces *places) {
    while (places->count <= explorer->visits.count)
        ARRAY_PUSH(*places, (ListPlace){.subject = NO_LINK});
    places->count = explorer->visits.count + 1;
    ListPlace *place = &places->items[explorer->visits.count];
    Link was = place->subject, now = explorer->subject;
    if (was.kind != now.kind || was.index != now.index || was.real != now.real)
        *place = (ListPlace){.subject = now};
    return place;
}

int name_list_draw(const NameList *names, List *list, bool focused, int marked, Area area) {
    int rows = list_place(list, (int)names->count, area_part(area, 0, 1, area.width, area.height));
    if (!names->count) {
        area_text(area, 1, 0, STYLE_DIM, "none");
        return 0;
    }
    Table table = names->rows(names->context, (RowRange){list->top, rows});
    free(table.title);
    table.title = NULL;
    text_truncate(&table.sentence, 0);
    /* A wide first head keeps the numbers still while the names scroll. */
    TableColumn *first = table.columns.items;
    int spare = area.width - 2 - table_width(&table, area.grid->ascii);
    if (first->kind == COLUMN_TEXT && spare + (int)strlen(first->head) > FIRST_COLUMN_WIDTH) {
        char *wide = format_string("%-*s", FIRST_COLUMN_WIDTH, first->head);
        free(first->head);
        first->head = wide;
    }
    if (marked >= 0) {
        char **head = &table.columns.items[marked].head;
        char *stressed = format_string("[%s]", *head);
        free(*head);
        *head = stressed;
    }
    int width = MIN(table_width(&table, area.grid->ascii) + 1, area.width);
    table_draw(&table, area_part(area, 1, 0, area.width - 3, area.height));
    table_free(&table);
    if (focused)
        list_mark(list);
    else
        draw_scroll_bar(list->area, list->top, list->count);
    return width;
}

/* Takes the tab off the left of the line. */
static void draw_tab(const NameList *names, ListPlace *place, int index, bool counted, Area *line) {
    bool focused = index == place->focus;
    char *text = format_string(
        "%c%s%s%s%c", focused ? '[' : ' ', names[index].title, counted ? " " : "",
        counted ? format_count((double)names[index].count).text : "", focused ? ']' : ' ');
    int end = area_text(*line, 0, 0, focused ? STYLE_ACCENT | STYLE_BOLD : STYLE_DIM, text);
    place->tabs[index] = area_cut_left(line, end);
    free(text);
}

void name_lists_draw(const NameList *names, int count, ListPlace *place, Area area) {
    if (area.width >= count * LEAST_WIDTH) {
        for (int i = 0; i < count; i++) {
            /* The last is of actions, whose rows are the longest. */
            int share = MAX(area.width / (count - i + 1), LEAST_WIDTH);
            Area part = area_cut_left(&area, i + 1 < count ? share - GAP : area.width);
            Area line = area_cut_top(&part, 1);
            draw_tab(names, place, i, true, &line);
            name_list_draw(&names[i], &place->lists[i], i == place->focus, -1, part);
            area_cut_left(&area, GAP);
        }
        return;
    }
    Area line = area_cut_top(&area, 1);
    for (int i = 0; i < count; i++) {
        draw_tab(names, place, i, area.width >= 52, &line);
        place->lists[i].area.width = 0;
    }
    name_list_draw(&names[place->focus], &place->lists[place->focus], true, -1, area);
}

void name_lists_click(ListPlace *place, int x, int y) {
    InputEvent click = {.kind = INPUT_CLICK, .x = x, .y = y};
    for (int i = 0; i < MAX_NAME_LISTS; i++)
        if (area_holds(place->tabs[i], x, y) || list_input(&place->lists[i], &click))
            place->focus = i;
}
