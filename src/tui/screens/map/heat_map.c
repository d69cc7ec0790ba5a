/* A sweep of two parameters, drawn as shaded cells with their numbers. */
#include "tui/screens/map/heat_map.h"

#include "tui/widgets/list.h"

#include <math.h>
#include <string.h>

enum { SHADES = 5, LABEL_WIDTH = 8 };

static const char *shade_symbol(Area area, int shade) {
    static const char *const blocks[SHADES] = {"·", "░", "▒", "▓", "█"};
    static const char *const letters[SHADES] = {".", ":", "+", "%", "#"};
    return area_symbol(area, blocks[shade], letters[shade]);
}

/* With as many digits as fit, or else empty. */
static NumberText fitted(double value, int width) {
    for (int digits = 3; digits >= 1; digits--) {
        NumberText text = format_digits(value, digits);
        if ((int)strlen(text.text) > width && isfinite(value) && value != 0) {
            double unit = pow(10, floor(log10(fabs(value))) - digits + 1);
            text = format_short(unit * round(value / unit));
        }
        if ((int)strlen(text.text) <= width)
            return text;
    }
    return (NumberText){""};
}

static void draw_cell(Area cell, double value, double shade, bool selected) {
    if (!isnan(shade))
        area_fill(cell, STYLE_RUN, shade_symbol(cell, (int)fmin(shade * SHADES, SHADES - 1)));
    NumberText number = fitted(value, cell.width - 2);
    char *text = format_string(selected ? "[%s]" : cell.width > 9 ? " %s " : "%s", number.text);
    area_text_centre(cell, cell.height / 2, selected ? STYLE_ACCENT | STYLE_SELECTED : STYLE_PLAIN,
                     text);
    free(text);
}

static void draw_key(const SweepExtremes *extremes, Indicator indicator, Area line) {
    const IndicatorInfo *info = sweep_indicator_info(indicator);
    int x = area_printf(line, 0, 0, STYLE_TITLE, "%s (%s)  ", info->meaning, info->name);
    if (extremes->lowest < 0)
        return;
    x = area_printf(line, x, 0, STYLE_DIM, "%s ", sweep_format(extremes->low, indicator).text);
    for (int shade = 0; shade < SHADES; shade++)
        x = area_text(line, x, 0, STYLE_RUN, shade_symbol(line, shade));
    area_printf(line, x, 0, STYLE_DIM, " %s", sweep_format(extremes->high, indicator).text);
}

void heat_map_draw(HeatMap *map, const Sweep *sweep, Indicator indicator, Area area) {
    SweepExtremes extremes = sweep_extremes(sweep, indicator);
    map->rows = sweep->ranges[0].points;
    map->columns = sweep->ranges[1].points;
    draw_key(&extremes, indicator, area_cut_top(&area, 1));
    Area labels = area_cut_left(&area, LABEL_WIDTH), heads = area_cut_top(&area, 2);
    area_text_centre(heads, 0, STYLE_TITLE, sweep->ranges[1].name);
    area_name(area_cut_top(&labels, 2), 0, 1, STYLE_TITLE, sweep->ranges[0].name);
    int width = MAX(area.width / map->columns, 1), height = MAX(area.height / map->rows, 1);
    map->cells = (Area){area.grid, area.x, area.y, width * map->columns, height * map->rows};
    for (int point = 0; point < sweep->count; point++) {
        int row = point / map->columns, column = point % map->columns;
        const double *at = sweep->point[point].values;
        bool in_row = row == map->row, in_column = column == map->column;
        if (!row)
            area_text_centre(area_part(heads, column * width, 1, width, 1), 0,
                             in_column ? STYLE_ACCENT : STYLE_DIM, fitted(at[1], width - 1).text);
        if (!column)
            area_text(labels, 0, row * height + height / 2, in_row ? STYLE_ACCENT : STYLE_DIM,
                      fitted(at[0], LABEL_WIDTH - 1).text);
        double value = sweep_value(sweep, point, indicator);
        if (sweep->point[point].done || (in_row && in_column))
            draw_cell(area_part(area, column * width, row * height, width, height), value,
                      sweep_shade(&extremes, value, indicator), in_row && in_column);
    }
}

int heat_map_point_at(const HeatMap *map, int x, int y) {
    Area cells = map->cells;
    if (!area_holds(cells, x, y))
        return -1;
    return (y - cells.y) * map->rows / cells.height * map->columns +
           (x - cells.x) * map->columns / cells.width;
}
