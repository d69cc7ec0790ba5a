/* Plots are drawn in characters, so that the one file reads well in any viewer, or in none. */
#include "export/document.h"

#include "render/escape.h"

#include <string.h>

enum { FIGURE_WIDTH = 96, FIGURE_HEIGHT = 20 };

static void add_block(Text *out, const char *start, const char *text) {
    text_add(out, start);
    escape_markdown(out, text);
    text_add_char(out, '\n');
}

static void begin(Text *out, const char *title) {
    add_block(out, "# ", title);
}

static void heading(Text *out, const char *text) {
    add_block(out, "\n## ", text);
}

static void paragraph(Text *out, const char *text) {
    add_block(out, "\n", text);
}

static void list(Text *out, const Strings *items) {
    for (size_t i = 0; i < items->count; i++)
        add_block(out, i ? "- " : "\n- ", items->items[i]);
}

/* Frees `lines`. The fence is longer than any run of backticks in them. */
static void add_fenced(Text *out, Text *lines) {
    Text fence = {0};
    for (text_add(&fence, "```"); strstr(text_string(lines), fence.items);)
        text_add_char(&fence, '`');
    text_printf(out, "\n%stext\n%s%s\n", fence.items, text_string(lines), fence.items);
    text_free(&fence);
    text_free(lines);
}

static void code(Text *out, const char *line) {
    Text lines = {0};
    glyphs_add(&lines, line, false);
    text_add_char(&lines, '\n');
    add_fenced(out, &lines);
}

/* In ASCII, because few fonts give Braille the width of their letters. */
static void add_plots(Text *out, const Plot *plots, int count) {
    Text lines = {0};
    plots_to_text(plots, count, FIGURE_WIDTH, FIGURE_HEIGHT, true, &lines);
    add_fenced(out, &lines);
}

static void add_pictures(Text *out, const Picture *pictures, int count, PictureWindow window) {
    Grid grid = grid_new(FIGURE_WIDTH, MIN(window.actions + 3, FIGURE_HEIGHT + 4), true, false);
    Area area = grid_area(&grid), legend = area_cut_bottom(&area, 1);
    Raster *rasters = NEW(Raster, count);
    for (int i = 0; i < count; i++)
        rasters[i] =
            raster_new(pictures[i].matrix, window, FIGURE_WIDTH / count - 2, area.height - 2);
    ShadeScale scale = shade_scale(rasters, count);
    raster_draw_legend(rasters, &scale, STYLE_PLAIN, legend);
    for (int i = 0; i < count; i++) {
        raster_draw(
            &rasters[i], &scale, pictures[i].style,
            area_box(area_cut_left(&area, FIGURE_WIDTH / count), STYLE_DIM, pictures[i].title));
        raster_free(&rasters[i]);
    }
    free(rasters);
    Text lines = {0};
    grid_to_text(&grid, &lines);
    grid_free(&grid);
    add_fenced(out, &lines);
}

const DocumentFormat markdown_document = {.tables = TABLE_MARKDOWN,
                                          .begin = begin,
                                          .heading = heading,
                                          .paragraph = paragraph,
                                          .list = list,
                                          .code = code,
                                          .plots = add_plots,
                                          .pictures = add_pictures,
                                          .table_start = "\n",
                                          .table_end = "",
                                          .row_start = "",
                                          .row_end = "",
                                          .end = ""};
