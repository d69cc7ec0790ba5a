/* Writes plots as SVG, PDF or CSV; see plot_file.h. */
#include "render/plot_file.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/outfile.h"
#include "render/escape.h"

#include <math.h>
#include <string.h>

#define LEAST_INCHES (2 / 2.54)
#define MOST_INCHES (200 / 2.54)

/* Reads a number, and its unit if it has one: `*pixels` is then that unit's length. */
static bool take_length(const char **text, double *number, double *pixels) {
    static const struct {
        const char *name;
        double per_inch;
    } units[] = {{"mm", 25.4}, {"cm", 2.54}, {"in", 1}, {"pt", 72}, {"px", PIXELS_PER_INCH}};
    *text += strspn(*text, " ");
    char *digits = xstrndup(*text, strspn(*text, "0123456789."));
    bool ok = parse_double(digits, number);
    *text += strlen(digits);
    *text += strspn(*text, " ");
    free(digits);
    for (size_t i = 0; i < COUNT(units) && *pixels == 0; i++) {
        if (!ascii_ncasecmp(*text, units[i].name, 2)) {
            *pixels = PIXELS_PER_INCH / units[i].per_inch;
            *text += 2 + strspn(*text + 2, " ");
        }
    }
    return ok;
}

static bool is_printable_length(double pixels) {
    double inches = pixels / PIXELS_PER_INCH;
    return inches >= LEAST_INCHES * (1 - 1e-9) && inches <= MOST_INCHES * (1 + 1e-9);
}

bool figure_size_parse(const char *text, FigureSize *size, Error *err) {
    const char *rest = text;
    double width = 0, height = 0, across = 0, down = 0;
    bool ok = take_length(&rest, &width, &across), both = ascii_lower(*rest) == 'x';
    rest += both;
    ok = ok && (!both || take_length(&rest, &height, &down));
    if (!ok || *rest || across + down == 0)
        return FAIL_USAGE(err,
                          "'%s' is no size: write a width, or width x height, in mm, cm, in, pt "
                          "or px, as in 85mm or 12x8cm",
                          text);
    *size = (FigureSize){width * (across > 0 ? across : down), height * (down > 0 ? down : across)};
    return (is_printable_length(size->width) && (!both || is_printable_length(size->height))) ||
           FAIL_USAGE(err, "'%s' is out of range: each side is from 2 to 200 cm", text);
}

static void add_cell(Text *out, const char *text) {
    text_add_char(out, ',');
    escape_csv(out, text ? text : "");
}

static void add_number(Text *out, double value) {
    text_add_char(out, ',');
    if (!isnan(value))
        text_add(out, isfinite(value) ? number_exact(value).text : value > 0 ? "inf" : "-inf");
}

static void add_point(Text *out, const Plot *plot, const Series *series, PlotPoint point) {
    SeriesKind kind = series->kind;
    bool ranged = kind == SERIES_BAND || kind == SERIES_INTERVALS;
    const char *name = axis_name_at(&plot->x, point.x);
    size_t bins = plot->x.starts.count;
    if (bins) /* a line across the plot ends at the first and last bin */
        add_number(out, plot->x.starts.items[(size_t)CLAMP(round(point.x), 0, bins - 1.0)]);
    else if (name)
        add_cell(out, name);
    else
        add_number(out, point.x);
    if (kind == SERIES_CELLS)
        add_number(out, (point.y + point.high) / 2);
    else
        add_number(out, ranged || kind == SERIES_BARS ? point.value : point.y);
    add_number(out, ranged ? point.y : NAN);
    add_number(out, ranged ? point.high : NAN);
}

void plots_to_csv(const Plot *plots, int count, Text *out) {
    text_add(out, "panel,series,x,y,low,high,x_axis,y_axis,title\n");
    for (const Plot *plot = plots; plot < plots + count; plot++) {
        for (size_t s = 0; s < plot->series.count; s++) {
            const Series *series = &plot->series.items[s];
            char *unnamed = format_string("series %zu", s + 1);
            for (size_t i = 0; i < series->points.count; i++) {
                text_printf(out, "%d", (int)(plot - plots) + 1);
                add_cell(out, series->label ? series->label : unnamed);
                add_point(out, plot, series, series->points.items[i]);
                add_cell(out, plot->x.label);
                add_cell(out, plot->y.label);
                add_cell(out, plot->title);
                text_add_char(out, '\n');
            }
            free(unnamed);
        }
    }
}

void plots_to_svg(const Plot *plots, int count, Text *out) {
    Drawing drawing = plots_drawing(plots, count, (FigureSize){0});
    drawing_to_svg(&drawing, out);
    drawing_free(&drawing);
}

bool plots_can_save(const char *path) {
    return path_has_extension(path, ".svg") || path_has_extension(path, ".pdf") ||
           path_has_extension(path, ".csv");
}

bool plots_save(const Plot *plots, int count, FigureSize size, const char *path, Error *err) {
    Text bytes = {0};
    Drawing drawing = plots_drawing(plots, count, size);
    bool ok = true;
    if (path_has_extension(path, ".csv"))
        plots_to_csv(plots, count, &bytes);
    else if (path_has_extension(path, ".pdf"))
        ok = drawing_to_pdf(&drawing, &bytes, err);
    else
        drawing_to_svg(&drawing, &bytes);
    Outfile file;
    ok = ok && outfile_open(&file, path, err);
    if (ok)
        (void)fwrite(bytes.items, 1, bytes.count, file.stream);
    drawing_free(&drawing);
    text_free(&bytes);
    return ok && outfile_commit(&file, err);
}
