/* Drawing text, boxes and bars in a grid; see grid.h. */
#include "render/grid.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const Glyph SPACE = {" ", 1};

Grid grid_new(int width, int height, bool ascii, bool colour) {
    Grid grid = {MAX(width, 0), MAX(height, 0), ascii, colour, NULL, false};
    size_t count = (size_t)grid.width * grid.height;
    grid.cells = NEW(GridCell, count);
    for (size_t i = 0; i < count; i++)
        grid.cells[i].glyph = SPACE;
    return grid;
}

void grid_free(Grid *grid) {
    free(grid->cells);
    *grid = (Grid){0};
}

void grid_to_text(const Grid *grid, Text *out) {
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++)
            text_add(out, grid_cell(grid, x, y)->glyph.text);
        while (grid->width && out->count && out->items[out->count - 1] == ' ')
            text_truncate(out, out->count - 1);
        text_add_char(out, '\n');
    }
}

Area grid_area(Grid *grid) {
    return (Area){grid, 0, 0, grid->width, grid->height};
}

Area area_part(Area area, int x, int y, int width, int height) {
    int left = CLAMP(x, 0, area.width), top = CLAMP(y, 0, area.height);
    int right = (int)CLAMP((long long)x + width, left, area.width);
    int bottom = (int)CLAMP((long long)y + height, top, area.height);
    return (Area){area.grid, area.x + left, area.y + top, right - left, bottom - top};
}

Area area_cut_top(Area *area, int rows) {
    Area cut = area_part(*area, 0, 0, area->width, rows);
    area->y += cut.height;
    area->height -= cut.height;
    return cut;
}

Area area_cut_bottom(Area *area, int rows) {
    Area cut = *area;
    *area = area_cut_top(&cut, cut.height - rows);
    return cut;
}

Area area_cut_left(Area *area, int columns) {
    Area cut = area_part(*area, 0, 0, columns, area->height);
    area->x += cut.width;
    area->width -= cut.width;
    return cut;
}

Area area_cut_right(Area *area, int columns) {
    Area cut = *area;
    *area = area_cut_left(&cut, cut.width - columns);
    return cut;
}

const char *area_symbol(Area area, const char *utf8, const char *ascii) {
    return area.grid->ascii ? ascii : utf8;
}

static void put(Area area, int x, int y, Style style, Glyph glyph) {
    if (x < 0 || y < 0 || x + glyph.width > area.width || y >= area.height)
        return;
    GridCell *cell = grid_cell(area.grid, area.x + x, area.y + y);
    /* Half of a wide character cannot stay. */
    if (cell->glyph.width == 0)
        cell[-1].glyph = SPACE;
    if (cell[glyph.width - 1].glyph.width == 2)
        cell[glyph.width].glyph = SPACE;
    cell[0] = (GridCell){glyph, style};
    if (glyph.width == 2)
        cell[1] = (GridCell){.style = style};
}

/* The glyphs of `text` that end by column `limit`. */
static int put_until(Area area, int x, int y, Style style, const char *text, int limit) {
    Glyph glyph;
    for (; glyph_next(&text, area.grid->ascii, &glyph) && x + glyph.width <= limit;
         x += glyph.width)
        put(area, x, y, style, glyph);
    return x;
}

int area_text(Area area, int x, int y, Style style, const char *text) {
    bool ascii = area.grid->ascii;
    const char *ellipsis = area_symbol(area, "…", "..");
    int limit = area.width - glyphs_width(ellipsis, ascii);
    if (x + glyphs_width(text, ascii) <= area.width || limit <= x)
        return put_until(area, x, y, style, text, area.width);
    x = put_until(area, x, y, style, text, limit);
    return put_until(area, x, y, style, ellipsis, area.width);
}

int area_name(Area area, int x, int y, Style style, const char *text) {
    bool ascii = area.grid->ascii;
    const char *ellipsis = area_symbol(area, "…", "..");
    int width = glyphs_width(text, ascii), room = area.width - x - glyphs_width(ellipsis, ascii);
    if (x + width <= area.width || room <= 0 || !strchr(text, '/') || strpbrk(text, " ="))
        return area_text(area, x, y, style, text);
    for (Glyph glyph; width > room && glyph_next(&text, ascii, &glyph);)
        width -= glyph.width;
    return area_text(area, area_text(area, x, y, style, ellipsis), y, style, text);
}

int area_printf(Area area, int x, int y, Style style, const char *format, ...) {
    char line[4096];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    return area_text(area, x, y, style, line);
}

void area_text_right(Area area, int y, Style style, const char *text) {
    int spare = area.width - glyphs_width(text, area.grid->ascii);
    area_text(area, MAX(spare, 0), y, style, text);
}

void area_text_centre(Area area, int y, Style style, const char *text) {
    int spare = area.width - glyphs_width(text, area.grid->ascii);
    area_text(area, MAX(spare / 2, 0), y, style, text);
}

int area_wrap(Area area, Style style, const char *text) {
    int rows = 0;
    for (const char *rest; *text; text = rest, rows++) {
        size_t length = glyphs_line(text, area.width, area.grid->ascii, &rest);
        if (rows >= area.height)
            continue;
        char *line = xstrndup(text, length);
        int end = area_text(area, 0, rows, style, line);
        if (*rest && rows == area.height - 1)
            area_text(area, MIN(end, area.width - 1 - area.grid->ascii), rows, style,
                      area_symbol(area, "…", ".."));
        free(line);
    }
    return rows;
}

void area_fill(Area area, Style style, const char *symbol) {
    Glyph glyph;
    if (!glyph_next(&symbol, area.grid->ascii, &glyph))
        return;
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x += glyph.width)
            put(area, x, y, style, glyph);
}

void area_highlight(Area area, Style flags) {
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            grid_cell(area.grid, area.x + x, area.y + y)->style |= flags;
}

Area area_box(Area area, Style style, const char *title) {
    int right = area.width - 1, bottom = area.height - 1;
    area_fill(area, style, area_symbol(area, "─", "-"));
    area_fill(area_part(area, 0, 1, area.width, bottom - 1), style, area_symbol(area, "│", "|"));
    area_text(area, 0, 0, style, area_symbol(area, "┌", "+"));
    area_text(area, right, 0, style, area_symbol(area, "┐", "+"));
    area_text(area, 0, bottom, style, area_symbol(area, "└", "+"));
    area_text(area, right, bottom, style, area_symbol(area, "┘", "+"));
    if (title)
        area_printf(area_part(area, 2, 0, area.width - 4, 1), 0, 0, STYLE_TITLE, " %s ", title);
    Area inside = area_part(area, 1, 1, area.width - 2, area.height - 2);
    area_fill(inside, STYLE_PLAIN, " ");
    return inside;
}

void area_bar(Area area, Style style, double share) {
    Area row = area_cut_top(&area, 1);
    int filled = share > 0 ? (int)lround(fmin(share, 1) * row.width) : 0;
    area_fill(area_cut_left(&row, filled), style, area_symbol(area, "█", "#"));
    area_fill(row, STYLE_DIM, area_symbol(area, "·", "."));
}
