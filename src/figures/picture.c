#include "figures/picture.h"

#include "render/format.h"
#include "stats/whatif.h"

#include <math.h>

enum { FILE_SHADES = 16, FILE_BINS_ACROSS = 198, FILE_BINS_DOWN = 130 };

PictureWindow picture_whole(const Matrix *matrix) {
    return (PictureWindow){1, 0, MAX(matrix->actions, 1),
                           MAX(matrix->features[matrix->actions], 1)};
}

/* Where item `index` of `count` starts among `size` places. */
static int place_of(long long index, int count, int size) {
    return (int)(index * size / count);
}

static RasterBin *bin_at(const Raster *raster, int x, int y) {
    return &raster->bins[(size_t)y * raster->across + x];
}

/* NULL for a feature outside the window. */
static RasterBin *bin_of(const Raster *raster, int y, int feature) {
    int offset = feature - raster->window.feature;
    return feature < 0 || offset < 0 || offset >= raster->window.features
               ? NULL
               : bin_at(raster, place_of(offset, raster->window.features, raster->across), y);
}

static int row_of(const Raster *raster, int t) {
    return place_of(t - raster->window.action, raster->window.actions, raster->down);
}

static int last_action(PictureWindow window, const Matrix *matrix) {
    return (int)MIN((long long)window.action + window.actions - 1, matrix->actions);
}

/* A last row of bins that reaches past the matrix counts as if it were full, or it would look pale.
 */
static void fill_out_last_row(const Raster *raster, int last) {
    int y = row_of(raster, last), present = 0, all = 0;
    for (int t = last; t >= raster->window.action && row_of(raster, t) == y; t--)
        present++;
    for (int t = last - present + 1; row_of(raster, t) == y; t++)
        all++;
    for (int x = 0; x < raster->across; x++)
        bin_at(raster, x, y)->ones = place_of(bin_at(raster, x, y)->ones, present, all);
}

Raster raster_new(const Matrix *matrix, PictureWindow window, int across, int down) {
    Raster raster = {window, MIN(across, window.features), .down = MIN(down, window.actions)};
    if (raster.across < 1 || raster.down < 1)
        return (Raster){0};
    raster.bins = NEW(RasterBin, (size_t)raster.across * raster.down);
    for (int t = MAX(window.action, 1); t <= last_action(window, matrix); t++) {
        int y = row_of(&raster, t);
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            RasterBin *bin = bin_of(&raster, y, matrix->column[edge]);
            if (!bin)
                continue;
            bin->ones++;
            bin->has_new |= matrix->column[edge] >= matrix->features[t - 1];
        }
        if (t < last_action(window, matrix) && row_of(&raster, t + 1) == y)
            continue;
        for (int x = 0; x < raster.across; x++)
            bin_at(&raster, x, y)->exists =
                window.feature + place_of(x, raster.across, window.features) < matrix->features[t];
    }
    if (last_action(window, matrix) >= MAX(window.action, 1))
        fill_out_last_row(&raster, last_action(window, matrix));
    return raster;
}

Raster raster_of_changes(const Matrix *before, const Matrix *after, PictureWindow window,
                         int across, int down) {
    Raster raster = raster_new(after, window, across, down);
    raster.of_changes = true;
    int *matched[2] = {features_matched(before, after), features_matched(after, before)};
    ChangedCells gained = {0}, lost = {0};
    int last = MIN(last_action(window, before), after->actions);
    for (int t = MAX(window.action, 1); raster.bins && t <= last; t++) {
        gained.count = lost.count = 0;
        difference_row(before, after, matched, t, &gained, &lost);
        raster.gained += gained.count;
        raster.lost += lost.count;
        for (size_t i = 0; i < gained.count + lost.count; i++) {
            const ChangedCell *cell =
                i < gained.count ? &gained.items[i] : &lost.items[i - gained.count];
            RasterBin *bin = bin_of(&raster, row_of(&raster, t), cell->feature[AFTER]);
            if (bin)
                ++*(i < gained.count ? &bin->gained : &bin->lost);
        }
    }
    ARRAY_FREE(gained);
    ARRAY_FREE(lost);
    free(matched[BEFORE]);
    free(matched[AFTER]);
    return raster;
}

void raster_free(Raster *raster) {
    free(raster->bins);
    *raster = (Raster){0};
}

static double cells_per_bin(const Raster *raster) {
    return (double)raster->window.features / raster->across * raster->window.actions / raster->down;
}

/* Shades start at quantiles of the bins that have ones, but at least a factor apart, so that an
 * even matrix looks even. */
ShadeScale shade_scale(const Raster *rasters, int count) {
    static const double quantiles[SHADES] = {0, 0.25, 0.5, 0.72, 0.9};
    const double least_ratio = 1.6, margin = 1.2;
    Ints ones = {0};
    for (const Raster *raster = rasters; raster < rasters + count; raster++)
        for (int i = 0; i < raster->across * raster->down; i++)
            if (raster->bins[i].ones && !raster->bins[i].has_new)
                ARRAY_PUSH(ones, raster->bins[i].ones);
    ShadeScale scale = {{1, 2, 3, 4, 5}};
    if (ones.count)
        qsort(ones.items, ones.count, sizeof(int), compare_ints);
    double above = INFINITY;
    for (int shade = SHADES - 1; ones.count && shade > 0; shade--) {
        above = fmin(ones.items[(size_t)(quantiles[shade] * (double)ones.count)] / margin,
                     above / least_ratio);
        double unit = pow(10, fmax(floor(log10(above)) - 1, 0));
        scale.least[shade] = (int)(round(above / unit) * unit);
    }
    for (int shade = 1; shade < SHADES; shade++)
        scale.least[shade] = MAX(scale.least[shade], scale.least[shade - 1] + 1);
    ARRAY_FREE(ones);
    return scale;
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
    static const char *const blocks[SHADES] = {"·", "░", "▒", "▓", "█"};
    static const char *const letters[SHADES] = {".", ":", "+", "%", "#"};
    return area_symbol(area, blocks[shade], letters[shade]);
}

static void draw_cell(const RasterBin *bin, bool of_changes, Style style, Area part) {
    if (bin->has_new)
        area_fill(part, of_changes ? STYLE_DIM : STYLE_NEW, new_glyph(part));
    else if (bin->ones)
        area_fill(part, style, area_symbol(part, part.height > 1 ? "█" : "■", "#"));
    else if (bin->exists)
        area_text_centre(part, (part.height - 1) / 2, STYLE_DIM, area_symbol(part, "·", "."));
}

/* Both, unless one is more than three times the other; in bold if a tenth of its ones differ. */
static void draw_change(const RasterBin *bin, Area part) {
    Style bold = 10 * (bin->gained + bin->lost) >= bin->ones ? STYLE_BOLD : 0;
    if (bin->gained > 3 * bin->lost)
        area_fill(part, STYLE_GOOD | bold, "+");
    else if (bin->lost > 3 * bin->gained)
        area_fill(part, STYLE_ERROR | bold, "x");
    else
        area_fill(part, STYLE_WARNING | bold, area_symbol(part, "±", "*"));
}

void raster_draw(const Raster *raster, const ShadeScale *scale, Style style, Area area) {
    for (int y = 0; y < raster->down; y++) {
        for (int x = 0; x < raster->across; x++) {
            const RasterBin *bin = bin_at(raster, x, y);
            Area part = part_of(area, x, y, raster->across, raster->down);
            bool single = cells_per_bin(raster) == 1;
            if (single) /* a gap between large cells keeps them countable */
                part = area_part(part, 0, 0, part.width - (part.width > 1),
                                 part.height - (part.height > 1));
            int shade = SHADES - 1;
            while (shade >= 0 && bin->ones < scale->least[shade])
                shade--;
            if (bin->gained || bin->lost)
                draw_change(bin, part);
            else if (single)
                draw_cell(bin, raster->of_changes, raster->of_changes ? STYLE_DIM : style, part);
            else if (raster->of_changes)
                area_fill(part, STYLE_DIM, bin->exists ? shade_glyph(area, 0) : " ");
            else if (bin->has_new)
                area_fill(part, STYLE_NEW, new_glyph(area));
            else if (shade >= 0)
                area_fill(part, style, shade_glyph(area, shade));
        }
    }
}

static int draw_key(Area line, int x, Style style, const char *glyph, const char *meaning) {
    return area_printf(line, area_text(line, x, 0, style, glyph), 0, STYLE_PLAIN, " %s", meaning) +
           2;
}

void raster_draw_legend(const Raster *raster, const ShadeScale *scale, Style style, Area line) {
    if (!raster->bins)
        return;
    bool single = cells_per_bin(raster) == 1;
    const char *one = area_symbol(line, "■", "#");
    if (raster->of_changes) {
        int x = draw_key(line, 0, STYLE_GOOD | STYLE_BOLD, "+", "gained");
        x = draw_key(line, x, STYLE_ERROR | STYLE_BOLD, "x", "lost");
        if (!single)
            x = draw_key(line, x, STYLE_WARNING | STYLE_BOLD, area_symbol(line, "±", "*"), "both");
        draw_key(line, x, STYLE_DIM, single ? one : shade_glyph(line, 0), "as before");
        return;
    }
    int x = draw_key(line, 0, STYLE_NEW, new_glyph(line), "new");
    if (single) {
        x = draw_key(line, x, style, one, "old, shown");
        draw_key(line, x, STYLE_DIM, area_symbol(line, "·", "."), "old, not shown");
        return;
    }
    for (int shade = 0; shade < SHADES && scale->least[shade] <= cells_per_bin(raster); shade++)
        x = draw_key(line, x, style, shade_glyph(line, shade),
                     format_short(scale->least[shade]).text);
    area_printf(line, x - 1, 0, STYLE_PLAIN, "or more ones in %s cells",
                format_count(cells_per_bin(raster)).text);
}

/* From a single one to a full bin, on a logarithmic scale that is the same for every matrix. */
static int shade_of(const Raster *raster, int x, int y, int shades) {
    double cells = cells_per_bin(raster), decades = fmax(log10(cells), 0.3);
    double shade = ceil(shades * (1 + log10(bin_at(raster, x, y)->ones / cells) / decades));
    return (int)CLAMP(shade, 1, shades);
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
    Raster raster = raster_new(picture->matrix, window, FILE_BINS_ACROSS, FILE_BINS_DOWN);
    add_bins(&plot, &raster, true, STYLE_NEW);
    add_bins(&plot, &raster, false, picture->style);
    raster_free(&raster);
    return plot;
}

void pictures_to_svg(const Picture *pictures, int count, PictureWindow window, Text *out) {
    Plots plots = {0};
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(plots, picture_plot(&pictures[i], window));
    plots_to_svg(plots.items, count, out);
    plots_free(&plots);
}
