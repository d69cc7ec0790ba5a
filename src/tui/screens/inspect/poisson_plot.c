/* The chances of each number of new features; see poisson_plot.h. */
#include "tui/screens/inspect/poisson_plot.h"

#include "render/format.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { COUNTS_WIDTH = 13, CHANCE_WIDTH = 8, MARK_WIDTH = 16 };

static double chance_of(int first, int count, double lambda) {
    double chance = 0;
    for (int n = first; n < first + count; n++)
        chance += gsl_ran_poisson_pdf((unsigned)n, lambda);
    return chance;
}

void poisson_plot_draw(const Inspection *inspection, Style style, Area area) {
    double lambda = inspection->lambda, reach = 3 * sqrt(lambda) + 1;
    int drawn = inspection->new_count;
    Area head = area_cut_top(&area, 1);
    if (area.height < 3 || !(lambda > 0))
        return;
    int low = (int)fmax(0, fmin(lambda - reach, drawn)), high = (int)fmax(lambda + reach, drawn);
    int each = (high - low) / area.height + 1, rows = (high - low) / each + 1;
    area_text_right(area_cut_left(&head, COUNTS_WIDTH), 0, STYLE_TITLE, "N");
    area_text_right(area_cut_left(&head, CHANCE_WIDTH), 0, STYLE_TITLE, "chance");

    /* No count that far from lambda has a chance to speak of. */
    int last = (int)(lambda + 2 * reach), first = (int)fmax(0, lambda - 2 * reach);
    double *chances = NEW(double, rows), most = 0;
    for (int y = 0; y < rows; y++) {
        int from = MAX(low + y * each, first);
        chances[y] = chance_of(from, MIN(low + (y + 1) * each, last + 1) - from, lambda);
        most = fmax(most, chances[y]);
    }
    for (int y = 0; y < rows; y++) {
        int from = low + y * each;
        bool own = drawn >= from && drawn < from + each;
        Area line = area_part(area, 0, y, area.width, 1);
        char *counts =
            each > 1 ? format_string("%d-%d", from, from + each - 1) : format_string("%d", from);
        Style look = own ? STYLE_TITLE : STYLE_PLAIN;
        area_text_right(area_cut_left(&line, COUNTS_WIDTH), 0, look, counts);
        area_text_right(area_cut_left(&line, CHANCE_WIDTH), 0, look,
                        format_fixed(chances[y], 3).text);
        free(counts);
        area_cut_left(&line, 2);
        int length = (int)lround((line.width - MARK_WIDTH) * chances[y] / most);
        area_bar(area_cut_left(&line, length), own ? STYLE_NEW : style, 1);
        if (own)
            area_text(line, 1, 0, STYLE_NEW | STYLE_BOLD, "<- this action");
    }
    free(chances);
}
