#include "figures/picture.h"

#include <math.h>

enum { SHADES = 4, FILE_SHADES = 8, FILE_BINS_ACROSS = 198, FILE_BINS_DOWN = 130 };

typedef struct {
    int ones;
    bool has_new;
} Bin;

/* The window's cells, gathered into no more bins than there are cells. */
typedef struct {
    PictureWindow window;
    int across, down;
    Bin *bins;
} Raster;

typedef enum { ZOOM_CELLS, ZOOM_DOTS, ZOOM_SHADES } Zoom;

PictureWindow picture_whole(const Matrix *matrix) {
    return (PictureWindow){1, 0, MAX(matrix->actions, 1),
                           MAX(matrix->features[matrix->actions], 1)};
}

/* Where item `index` of `count` starts among `size` places. */
static int place_of(long long index, int count, int size) {
    return (int)(index * size / count);
}

static Bin *bin_at(const Raster *raster, int x, int y) {
    return &raster->bins[(size_t)y * raster->across + x];
}

static Raster rasterise(const Matrix *matrix, PictureWindow window, int across, int down) {
    Raster raster = {window, MIN(across, window.features), MIN(down, window.actions), NULL};
    raster.bins = NEW(Bin, (size_t)raster.across * raster.down);
    long long end = MIN((long long)window.action + window.actions, matrix->actions + 1LL);
    for (int t = MAX(window.action, 1); t < end; t++) {
        int y = place_of(t - window.action, window.actions, raster.down);
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            int offset = matrix->column[edge] - window.feature;
            if (offset < 0 || offset >= window.features)
                continue;
            Bin *bin = bin_at(&raster, place_of(offset, window.features, raster.across), y);
            bin->ones++;
            bin->has_new |= matrix->column[edge] >= matrix->features[t - 1];
        }
    }
    return raster;
}

/* 0 for an empty bin, up to `shades`. Degrees follow a power law, so the scale is logarithmic. It
 * is the same for every matrix, so that two pictures can be compared. */
static int shade_of(const Raster *raster, int x, int y, int shades) {
    if (!bin_at(raster, x, y)->ones)
        return 0;
    double cells =
        (double)raster->window.features / raster->across * raster->window.actions / raster->down;
    double decades = CLAMP(log10(cells), 0.3, 3);
    double shade = ceil(shades * (1 + log10(bin_at(raster, x, y)->ones / cells) / decades));
    return (int)CLAMP(shade, 1, shades);
}

static Zoom zoom_of(PictureWindow window, Area area) {
    if (window.features <= area.width && window.actions <= area.height)
        return ZOOM_CELLS;
    bool dots = window.features <= 2 * area.width && window.actions <= 4 * area.height;
    return dots && !area.grid->ascii ? ZOOM_DOTS : ZOOM_SHADES;
}

/* The characters of one of `across` x `down` parts of the area. */
static Area part_of(Area area, int x, int y, int across, int down) {
    int left = place_of(x, across, area.width), top = place_of(y, down, area.height);
    return area_part(area, left, top, MAX(place_of(x + 1, across, area.width) - left, 1),
                     MAX(place_of(y + 1, down, area.height) - top, 1));
}

Area picture_locate(PictureWindow window, Area area, int action, int feature) {
    int x = feature - window.feature, y = action - window.action;
    if (x < 0 || x >= window.features || y < 0 || y >= window.actions)
        return area_part(area, 0, 0, 0, 0);
    return part_of(area, x, y, window.features, window.actions);
}

static const char *new_glyph(Area area) {
    return area_symbol(area, "◆", "N");
}

static const char *shade_glyph(Area area, int shade) {
    static const char *const blocks[] = {" ", "░", "▒", "▓", "█"};
    static const char *const letters[] = {" ", ".", ":", "+", "#"};
    return area_symbol(area, blocks[shade], letters[shade]);
}

static void draw_cell(const Matrix *matrix, const Raster *raster, int x, int y, Style style,
                      Area part) {
    const Bin *bin = bin_at(raster, x, y);
    int t = raster->window.action + y;
    /* A gap between large cells keeps them countable. */
    part = area_part(part, 0, 0, part.width - (part.width > 1), part.height - (part.height > 1));
    if (bin->has_new)
        area_fill(part, STYLE_NEW, new_glyph(part));
    else if (bin->ones)
        area_fill(part, style, area_symbol(part, part.height > 1 ? "█" : "■", "#"));
    else if (t >= 1 && t <= matrix->actions && raster->window.feature + x < matrix->features[t])
        area_text_centre(part, (part.height - 1) / 2, STYLE_DIM, area_symbol(part, "·", "."));
}

static void draw_dots(const Raster *raster, Style style, Area area) {
    unsigned char *dots = NEW(unsigned char, (size_t)area.width *area.height);
    bool *has_new = NEW(bool, (size_t)area.width *area.height);
    for (int y = 0; y < raster->down; y++) {
        for (int x = 0; x < raster->across; x++) {
            int left = place_of(x, raster->across, 2 * area.width);
            int top = place_of(y, raster->down, 4 * area.height);
            size_t at = (size_t)(top / 4) * area.width + left / 2;
            dots[at] |= bin_at(raster, x, y)->ones ? braille_dot(left % 2, top % 4) : 0;
            has_new[at] |= bin_at(raster, x, y)->has_new;
        }
    }
    for (int at = 0; at < area.width * area.height; at++) {
        if (has_new[at])
            area_text(area, at % area.width, at / area.width, STYLE_NEW, new_glyph(area));
        else if (dots[at])
            area_text(area, at % area.width, at / area.width, style, braille_glyph(dots[at]).text);
    }
    free(dots);
    free(has_new);
}

void picture_draw(const Matrix *matrix, PictureWindow window, Style style, Area area) {
    if (window.actions < 1 || window.features < 1 || !area.width || !area.height)
        return;
    Zoom zoom = zoom_of(window, area);
    if (zoom == ZOOM_DOTS) {
        Raster raster = rasterise(matrix, window, window.features, window.actions);
        draw_dots(&raster, style, area);
        free(raster.bins);
        return;
    }
    Raster raster = rasterise(matrix, window, area.width, area.height);
    for (int y = 0; y < raster.down; y++) {
        for (int x = 0; x < raster.across; x++) {
            Area part = part_of(area, x, y, raster.across, raster.down);
            if (zoom == ZOOM_CELLS)
                draw_cell(matrix, &raster, x, y, style, part);
            else if (bin_at(&raster, x, y)->has_new)
                area_fill(part, STYLE_NEW, new_glyph(area));
            else
                area_fill(part, style, shade_glyph(area, shade_of(&raster, x, y, SHADES)));
        }
    }
    free(raster.bins);
}

void picture_draw_legend(PictureWindow window, Style style, Area picture, Area line) {
    Zoom zoom = zoom_of(window, picture);
    int x = area_text(line, 0, 0, STYLE_NEW, new_glyph(line));
    x = area_text(line, x, 0, STYLE_PLAIN, " new  ");
    if (zoom == ZOOM_CELLS) {
        x = area_text(line, x, 0, style, area_symbol(line, "■", "#"));
        x = area_text(line, x, 0, STYLE_PLAIN, " old, shown  ");
        x = area_text(line, x, 0, STYLE_DIM, area_symbol(line, "·", "."));
        area_text(line, x, 0, STYLE_PLAIN, " old, not shown");
    } else if (zoom == ZOOM_DOTS) {
        x = area_text(line, x, 0, style, "⠪");
        area_text(line, x, 0, STYLE_PLAIN, " a dot for each old feature shown");
    } else {
        for (int shade = 1; shade <= SHADES; shade++)
            x = area_text(line, x, 0, style, shade_glyph(line, shade));
        area_text(line, x, 0, STYLE_PLAIN, " old features, from few to many");
    }
}

static void add_bins(Plot *plot, const Raster *raster, bool new, Style style) {
    Series *series = plot_series(plot, SERIES_CELLS,
                                 new ? "new features" : "old features, darker where denser", style);
    double height = (double)raster->window.actions / raster->down;
    series->width = (double)raster->window.features / raster->across;
    for (int y = 0; y < raster->down; y++) {
        for (int x = 0; x < raster->across; x++) {
            if (!bin_at(raster, x, y)->ones || bin_at(raster, x, y)->has_new != new)
                continue;
            double shade = new ? 1 : (double)shade_of(raster, x, y, FILE_SHADES) / FILE_SHADES;
            double top = plot->y.low + y * height;
            ARRAY_PUSH(series->points, (PlotPoint){plot->x.low + (x + 0.5) * series->width, top,
                                                   top + height, shade});
        }
    }
}

Plot picture_plot(const Picture *picture, PictureWindow window) {
    window.actions = MAX(window.actions, 1);
    window.features = MAX(window.features, 1);
    double left = window.feature + 0.5, top = window.action - 0.5;
    Plot plot = {
        .title = xstrdup(picture->title),
        .x = {.label = "feature k", .whole = true, .low = left, .high = left + window.features},
        .y = {.label = "action t",
              .whole = true,
              .downward = true,
              .low = top,
              .high = top + window.actions}};
    Raster raster = rasterise(picture->matrix, window, FILE_BINS_ACROSS, FILE_BINS_DOWN);
    add_bins(&plot, &raster, true, STYLE_NEW);
    add_bins(&plot, &raster, false, picture->style);
    free(raster.bins);
    return plot;
}

void pictures_to_svg(const Picture *pictures, int count, PictureWindow window, Text *out) {
    Plots plots = {0};
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(plots, picture_plot(&pictures[i], window));
    plots_to_svg(plots.items, count, out);
    plots_free(&plots);
}
