/* Tables in columns of characters: in a grid, and as text. */
#include "render/table.h"

enum { SHORTEST_TEXT = 14, UNLIMITED_PROSE = 80, HEADS = -1 };

typedef struct {
    int width;  /* 0 while the column is left out */
    int spread; /* of it, for the sign and the standard deviation */
    int least;  /* what it may shrink to */
} Span;

typedef struct {
    const Table *table;
    int count, gap;
    Span *spans;
    bool wrap; /* long text takes more lines, and is not cut */
} Layout;

static const char *plus_minus(bool ascii) {
    return ascii ? " +- " : " ± ";
}

static Layout measure(const Table *table, bool ascii) {
    Layout layout = {table, (int)table->columns.count, TABLE_GAP, NEW(Span, table->columns.count),
                     false};
    for (int c = 0; c < layout.count; c++) {
        const TableColumn *column = &table->columns.items[c];
        Span *span = &layout.spans[c];
        for (int row = 0; row < table_rows(table); row++) {
            const TableCell *cell = table_cell(table, row, c);
            if (!cell->remark)
                span->width = MAX(span->width, glyphs_width(cell->text, ascii));
            if (cell->spread)
                span->spread = MAX(span->spread, glyphs_width(plus_minus(ascii), ascii) +
                                                     glyphs_width(cell->spread, ascii));
        }
        int head = MAX(glyphs_width(column->head, ascii), 1);
        span->width = MAX(span->width + span->spread, head);
        span->least =
            column->kind == COLUMN_TEXT ? MIN(span->width, MAX(head, SHORTEST_TEXT)) : span->width;
    }
    return layout;
}

static int total_width(const Layout *layout, bool least) {
    int total = 0;
    for (int c = 0; c < layout->count; c++)
        if (layout->spans[c].width)
            total += (least ? layout->spans[c].least : layout->spans[c].width) + layout->gap;
    return MAX(total - layout->gap, 0);
}

/* Narrows the widest text first. */
static void shrink(Layout *layout, int width) {
    for (int excess = total_width(layout, false) - width; excess > 0; excess--) {
        Span *widest = NULL;
        for (Span *span = layout->spans; span < layout->spans + layout->count; span++)
            if (span->width > span->least && (!widest || span->width > widest->width))
                widest = span;
        if (!widest)
            break;
        widest->width--;
    }
}

/* Optional columns go first, then the gaps narrow, then the last columns go: no number is cut. */
static Layout fit(const Table *table, Area area) {
    Layout layout = measure(table, area.grid->ascii);
    while (total_width(&layout, true) > area.width) {
        int victim = 0, highest = 0;
        for (int c = 0; c < layout.count; c++) {
            if (layout.spans[c].width && table->columns.items[c].optional >= highest) {
                highest = table->columns.items[c].optional;
                victim = c;
            }
        }
        if (!highest && layout.gap > 1)
            layout.gap = 1;
        else if (highest || victim)
            layout.spans[victim].width = 0;
        else
            break;
    }
    shrink(&layout, area.width);
    return layout;
}

/* Returns the lines that the row needs. */
static int draw_row(const Layout *layout, int row, Area area) {
    int lines = 1;
    for (int c = 0; c < layout->count; c++) {
        const TableColumn *column = &layout->table->columns.items[c];
        TableCell head = {.text = column->head, .style = STYLE_TITLE};
        const TableCell *cell = row == HEADS ? &head : table_cell(layout->table, row, c);
        Span span = layout->spans[c];
        if (!span.width && !cell->remark)
            continue;
        Area part = area_cut_left(&area, cell->remark ? area.width : span.width);
        area_cut_left(&area, layout->gap);
        if (column->kind != COLUMN_TEXT && !cell->remark) {
            Area spread = area_cut_right(&part, row == HEADS ? 0 : span.spread);
            area_text_right(part, 0, cell->style, cell->text);
            if (cell->spread)
                area_printf(spread, 0, 0, STYLE_DIM, "%s%s", plus_minus(area.grid->ascii),
                            cell->spread);
        } else if (layout->wrap && part.width) {
            int needed = area_wrap(part, cell->style, cell->text);
            lines = MAX(lines, needed);
        } else {
            area_name(part, 0, 0, cell->style, cell->text);
        }
    }
    return lines;
}

int table_width(const Table *table, bool ascii) {
    Layout layout = measure(table, ascii);
    int width = total_width(&layout, false);
    free(layout.spans);
    return width;
}

static void draw_rows(const Table *table, Area area) {
    Layout layout = fit(table, area);
    draw_row(&layout, HEADS, area_cut_top(&area, 1));
    for (int row = 0; row < table_rows(table) && area.height; row++)
        draw_row(&layout, row, area_cut_top(&area, 1));
    free(layout.spans);
}

int table_draw(const Table *table, Area area) {
    int rows = table_rows(table) + (table->columns.count > 0);
    if (table->title)
        area_text(area_cut_top(&area, 1), 0, 0, STYLE_ACCENT | STYLE_BOLD, table->title);
    draw_rows(table, area_cut_top(&area, rows));
    return (table->title != NULL) + rows +
           area_wrap(area, STYLE_PLAIN, text_string(&table->sentence));
}

/* A line that starts with "- " hangs from its dash. */
static void add_prose(Text *out, const char *text, int width, bool ascii) {
    int indent = 0;
    for (const char *start = text, *rest; *text; text = rest) {
        bool first = text == start || text[-1] == '\n';
        int used = first ? 0 : indent;
        indent = first ? 2 * starts_with(text, "- ") : indent;
        char *line = xstrndup(text, glyphs_line(text, MAX(width - used, 1), ascii, &rest));
        text_printf(out, "%*s", used, "");
        glyphs_add(out, line, ascii);
        text_add_char(out, '\n');
        free(line);
    }
}

/* Row by row, so that a long table needs no large grid. */
static void add_panel(Text *out, const Layout *layout, int width, bool ascii) {
    int used = total_width(layout, false);
    for (int row = HEADS; row < table_rows(layout->table); row++) {
        Grid grid = grid_new(MAX(width, used), 0, ascii, false);
        int lines = draw_row(layout, row, grid_area(&grid));
        grid_free(&grid);
        grid = grid_new(MAX(width, used), lines + (row == HEADS), ascii, false);
        Area area = grid_area(&grid);
        draw_row(layout, row, area_cut_top(&area, lines));
        area_fill(area_cut_left(&area, used), STYLE_DIM, area_symbol(area, "─", "-"));
        grid_to_text(&grid, out);
        grid_free(&grid);
    }
}

void table_to_text(const Table *table, int width, bool ascii, Text *out) {
    int prose = width > 0 ? width : UNLIMITED_PROSE;
    if (width <= 0)
        width = MAX(table_width(table, ascii), UNLIMITED_PROSE);
    if (table->title)
        add_prose(out, table->title, prose, ascii);
    /* Each panel has the first column, and as many of those from `next` on as fit. */
    for (int next = 1; table->columns.count;) {
        Layout layout = measure(table, ascii);
        layout.wrap = true;
        for (int c = 1; c < next; c++)
            layout.spans[c].width = 0;
        int end = layout.count;
        while (end > next + 1 && total_width(&layout, true) > width)
            layout.spans[--end].width = 0;
        shrink(&layout, width);
        add_panel(out, &layout, width, ascii);
        free(layout.spans);
        if (end == layout.count)
            break;
        text_add_char(out, '\n');
        next = end;
    }
    add_prose(out, text_string(&table->sentence), prose, ascii);
}
