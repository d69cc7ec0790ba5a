/* The selection and scrolling of a list whose rows the caller draws; zero is ready. */
#pragma once

#include "render/table.h"
#include "tui/term/input.h"

typedef struct {
    int count, selected; /* `selected` is 0 in an empty list */
    int top;             /* the first row on show */
    Area area;           /* where it was last drawn, a line to a row */
} List;

/* Call before drawing: brings the selection into range and into view. Returns how many rows to
 * draw, from `top` on. */
int list_place(List *list, int count, Area area);

/* Marks the selected row, with or without colour, and shows a scroll bar in the last column if
 * there is more. Call after drawing the rows, which leave the first and last column free. */
void list_mark(const List *list);

void list_select(List *list, long long row); /* stops at the ends */

/* Places, draws and marks a table's rows, below its title and heads; the sentence is left out.
 * Returns the lines used. O(rows on show). */
int list_draw_table(List *list, const Table *table, Area area);

/* `how` is one of these, or its negative to go up. */
enum { LIST_ROW = 1, LIST_PAGE, LIST_ALL };
void list_move(List *list, int how, int times);

/* Follows the keys of list_bindings, the wheel, and a click on a row. Returns whether it did. */
bool list_input(List *list, const InputEvent *input);

/* Whether the input is Enter, or a click on the row that is selected already. */
bool list_chosen(const List *list, const InputEvent *input);

/* In the last column, if `count` rows do not fit. */
void draw_scroll_bar(Area area, int top, int count);

/* Whether a place in the whole grid, such as a click's, is within the area. */
bool area_holds(Area area, int x, int y);
