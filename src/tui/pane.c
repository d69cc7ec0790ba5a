#include "tui/pane.h"

#include <string.h>

enum { MIN_PLOT_ROWS = 10 };

static int height_of(const Table *table, Area area) {
    return table_draw(table, area_part(area, 0, 0, area.width, 0));
}

int pane_height(const Tables *tables, Area area) {
    int height = 0;
    for (size_t i = 0; i < tables->count; i++)
        height += (i > 0) + height_of(&tables->items[i], area);
    return height;
}

/* Where each page starts. A block is parted only if it is taller than a page. */
static Ints paginate(const Ints *heights, int rows) {
    Ints pages = {0};
    ARRAY_PUSH(pages, 0);
    for (int i = 0, start = 0; i < (int)heights->count; start += heights->items[i++] + 1) {
        int end = start + heights->items[i];
        if (i && end > pages.items[pages.count - 1] + rows)
            ARRAY_PUSH(pages, start);
        for (int top; end > (top = pages.items[pages.count - 1]) + rows;)
            ARRAY_PUSH(pages, top + rows);
    }
    return pages;
}

/* Copies lines first..end-1 of all the blocks to the area. */
static void draw_lines(const Tables *tables, const Plot *plot, const Ints *heights, int first,
                       int end, Area area) {
    for (int i = 0, start = 0; i < (int)heights->count; start += heights->items[i++] + 1) {
        int height = heights->items[i];
        if (start + height <= first || start >= end)
            continue;
        Grid block = grid_new(area.width, height, area.grid->ascii, area.grid->colour);
        if (i < (int)tables->count)
            table_draw(&tables->items[i], grid_area(&block));
        else
            plot_draw(plot, grid_area(&block));
        for (int y = MAX(start, first); y < MIN(start + height, end); y++)
            memcpy(grid_cell(area.grid, area.x, area.y + y - first),
                   grid_cell(&block, 0, y - start), area.width * sizeof(GridCell));
        grid_free(&block);
    }
}

void pane_draw(Pane *pane, const Tables *tables, const Plot *plot, const char *key, Area area) {
    if (area.height < 2 || !area.width)
        return;
    Ints heights = {0};
    for (size_t i = 0; i < tables->count; i++)
        ARRAY_PUSH(heights, height_of(&tables->items[i], area));
    int spare = area.height - pane_height(tables, area);
    bool paged = spare < (plot ? MIN_PLOT_ROWS + 1 : 0);
    Area footer = area_cut_bottom(&area, paged);
    Ints pages = paginate(&heights, area.height);
    if (plot) {
        /* It fills what is left of the last page, or else a page of its own. */
        spare = pages.items[pages.count - 1] + area.height - pane_height(tables, area) - 1;
        ARRAY_PUSH(heights, spare >= MIN_PLOT_ROWS ? spare : area.height);
        ARRAY_FREE(pages);
        pages = paginate(&heights, area.height);
    }
    size_t page = 0;
    while (page + 1 < pages.count && pages.items[page + 1] <= pane->top)
        page++;
    bool last = page + 1 == pages.count;
    pane->top = pages.items[page];
    pane->next = pages.items[last ? 0 : page + 1];
    pane->before = pages.items[page ? page - 1 : 0];
    draw_lines(tables, plot, &heights, pane->top,
               MIN(pane->top + area.height, last ? INT32_MAX : pane->next), area);
    char *where = format_string("page %zu of %zu: %s for the %s", page + 1, pages.count, key,
                                last ? "first" : "next");
    area_text_right(footer, 0, STYLE_ACCENT, where);
    free(where);
    ARRAY_FREE(pages);
    ARRAY_FREE(heights);
}

void pane_turn(Pane *pane, int direction) {
    pane->top = direction > 0 ? pane->next : pane->before;
}
