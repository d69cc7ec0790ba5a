/* Tables and plots in pages; see pane.h. */
#include "tui/widgets/pane.h"

#include "tui/widgets/overlay.h"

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
static void draw_lines(PaneContent content, const Ints *heights, int first, int end, Area area) {
    const Tables *tables = content.tables;
    for (int i = 0, start = 0; i < (int)heights->count; start += heights->items[i++] + 1) {
        int height = heights->items[i];
        if (start + height <= first || start >= end)
            continue;
        Grid block = grid_new(area.width, height, area.grid->ascii, area.grid->colour);
        if (i < (int)tables->count)
            table_draw(&tables->items[i], grid_area(&block));
        else
            plot_draw(&content.plots[i - (int)tables->count], grid_area(&block));
        for (int y = MAX(start, first); y < MIN(start + height, end); y++)
            memcpy(grid_cell(area.grid, area.x, area.y + y - first),
                   grid_cell(&block, 0, y - start), area.width * sizeof(GridCell));
        grid_free(&block);
    }
}

/* Adds the height of each plot, and returns where the pages start. */
static Ints place_plots(PaneContent content, Ints *heights, int total, int rows) {
    Ints pages = paginate(heights, rows);
    for (int i = 0; i < content.plot_count; i++) {
        int spare = pages.items[pages.count - 1] + rows - total - 1;
        ARRAY_PUSH(*heights, spare >= MIN_PLOT_ROWS ? spare : rows);
        total += 1 + heights->items[heights->count - 1];
        ARRAY_FREE(pages);
        pages = paginate(heights, rows);
    }
    return pages;
}

/* What a page that starts at this line begins with. */
static const char *title_at(PaneContent content, const Ints *heights, int line) {
    const Tables *tables = content.tables;
    for (size_t i = 0; i < heights->count && line >= 0; line -= heights->items[i++] + 1)
        if (!line)
            return i < tables->count ? tables->items[i].title
                                     : content.plots[i - tables->count].title;
    return "the rest of it";
}

void pane_draw(Pane *pane, PaneContent content, const char *key, Area area) {
    if (area.height < 2 || !area.width)
        return;
    Ints heights = {0};
    for (size_t i = 0; i < content.tables->count; i++)
        ARRAY_PUSH(heights, height_of(&content.tables->items[i], area));
    int total = pane_height(content.tables, area);
    bool paged =
        content.plot_count > 1 || area.height - total < content.plot_count * (MIN_PLOT_ROWS + 1);
    Area footer = area_cut_bottom(&area, paged);
    Ints pages = place_plots(content, &heights, total, area.height);
    if (pane->wanted)
        pane->top = 0;
    for (int i = 0; i < MIN(pane->wanted - 1, (int)heights.count); i++)
        pane->top += heights.items[i] + 1;
    size_t page = 0;
    while (page + 1 < pages.count && pages.items[page + 1] <= pane->top)
        page++;
    bool last = page + 1 == pages.count;
    pane->top = pages.items[page];
    pane->next = pages.items[last ? 0 : page + 1];
    pane->before = pages.items[(page ? page : pages.count) - 1];
    draw_lines(content, &heights, pane->top,
               MIN(pane->top + area.height, last ? INT32_MAX : pane->next), area);
    char *where =
        format_string("Page %zu/%zu. %s: %s", page + 1, pages.count, key,
                      last ? "back to the first" : title_at(content, &heights, pane->next));
    area_text(footer, 0, 0, STYLE_ACCENT, where);
    free(where);
    ARRAY_FREE(pages);
    ARRAY_FREE(heights);
}

void pane_turn(Pane *pane, int direction) {
    pane->wanted = 0;
    pane->top = direction > 0 ? pane->next : pane->before;
}

void pane_fill_with_terms(const GlossaryEntry *terms, Area area) {
    enum { LEAST_ROWS = 8, INDENT = 2 };
    if (area.height < LEAST_ROWS)
        return;
    area = area_box(area, STYLE_DIM, "What it means");
    for (const GlossaryEntry *term = terms; term->symbol; term++) {
        int rows = wrapped_height(area, area.width - INDENT, term->meaning);
        if (rows >= area.height)
            break;
        area_text(area_cut_top(&area, 1), 1, 0, STYLE_TITLE, term->symbol);
        area_wrap(area_part(area_cut_top(&area, rows), INDENT, 0, area.width, rows), STYLE_DIM,
                  term->meaning);
    }
}
