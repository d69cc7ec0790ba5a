/* The list of an action's old features, with a bar for each P. */
#include "tui/screens/inspect/cell_rows.h"

#include "stats/profile/feature_profile.h"
#include "tui/state/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { NUMBERS_WIDTH = 43, LEAST_GAUGE = 8 };

/* Where a chance lies along the bars. Its square root leaves room for small and large ones alike,
 * so the scale never has to change. */
static double gauge_place(double chance) {
    return sqrt(chance);
}

static void draw_scale(Area line) {
    static const double ticks[] = {0.01, 0.1, 0.25, 0.5};
    area_text_right(line, 0, STYLE_DIM, "1");
    int end = area_text(line, 0, 0, STYLE_DIM, "0");
    for (size_t i = 0; i < COUNT(ticks); i++) {
        NumberText tick = format_short(ticks[i]);
        int x = (int)(line.width * gauge_place(ticks[i]));
        if (x > end + 1 && x + (int)strlen(tick.text) < line.width - 1)
            end = area_text(line, x, 0, STYLE_DIM, tick.text);
    }
}

/* P as a length, and where u fell. */
static void draw_gauge(const Cell *cell, Style style, Area area) {
    area_bar(area, style, gauge_place(cell->p));
    if (!isnan(cell->u))
        area_text(area, (int)(gauge_place(cell->u) * area.width), 0, STYLE_TITLE, "u");
}

static NumberText chance_text(double chance) {
    return chance > 0 && chance < 0.001 ? format_digits(chance, 2)
                                        : format_fixed(chance, chance > 0 && chance < 0.01 ? 4 : 3);
}

static void draw_line(Area line, int name_width, Style style, Style last,
                      const char *const texts[7]) {
    static const int widths[] = {7, 8, 7, 7, 7};
    area_name(area_cut_left(&line, name_width), 1, 0, style, texts[0]);
    for (size_t i = 0; i < COUNT(widths); i++)
        area_text_right(area_cut_left(&line, widths[i]), 0, style, texts[i + 1]);
    area_text(line, 1, 0, last, texts[6]);
}

static void draw_cell_line(const Inspector *inspector, int feature, const char *name,
                           int name_width, Area line) {
    static const char *const outcomes[] = {"", "shown", "flip 0", "flip 1"};
    const Cell *cell = &inspector->inspection->cells[feature];
    const PickDraw *draw = inspector->inspection->picks;
    double sum = cell->sum, share = cell->attachment, weight[POOL_COUNT], rate[POOL_COUNT];
    if (inspection_has_pools(inspector->inspection)) {
        sum = pick_draw_rates(draw, feature, weight, rate);
        share = sum > 0 ? rate[POOL_OWN] / sum : 0;
    } else if (draw) {
        pick_draw_rates(draw, feature, weight, rate);
        sum = weight[POOL_LEARNED];
        share = sum / draw->total[POOL_LEARNED];
    }
    NumberText last = inspector->real ? format_fixed(cell_surprise(cell), 2) : chance_text(cell->u);
    draw_line(line, name_width, STYLE_PLAIN, cell->forced ? STYLE_WARNING : STYLE_GOOD,
              (const char *[]){name, format_fixed(cell->degree, 0).text,
                               sum < 1 ? chance_text(sum).text : format_digits(sum, 4).text,
                               chance_text(share).text, chance_text(cell->p).text, last.text,
                               outcomes[2 * cell->forced + cell->shown]});
}

static void draw_summary(const Inspector *inspector, Area line) {
    int x = area_printf(line, 0, 0, STYLE_PLAIN, "It shows %d of %d old.",
                        matrix_old_count(run_matrix(inspector->run, inspector->real), inspector->t),
                        inspector->inspection->old_count);
    x = area_printf(line, x + 1, 0, inspector->filter ? STYLE_ACCENT : STYLE_DIM,
                    "Listing %s (%d) by %s", cell_filters[inspector->filter].name,
                    inspector->old_rows, orderings[inspector->ordering].name);
    if (inspector->search)
        area_printf(line, x, 0, STYLE_ACCENT, " with '%s'", inspector->search);
}

static void draw_absence(const Inspector *inspector, Area area) {
    int later = inspector_later_match(inspector);
    Text text = {0};
    if (later >= 0) {
        label_feature(&text, inspector->run, inspector->real, later);
        text_printf(&text, " is not born until action %d. Enter goes there; Esc clears the search.",
                    feature_birth(run_matrix(inspector->run, inspector->real), later));
    } else {
        text_add(&text, inspector->search && !inspector->filter
                            ? "No feature has that in its name. Esc clears the search."
                            : "No feature is listed: & changes the filter, and Esc clears it.");
    }
    draw_notice(area, text_string(&text));
    text_free(&text);
}

/* Long names, such as paths, take room from the bars. The first few stand for all, so that the
 * columns stay still as the list scrolls. */
static int real_name_width(const Inspector *inspector, int room) {
    enum { SAMPLE = 100, MOST = 44 };
    const Names *names = &inspector->run->source->network->feature_names;
    int longest = 0;
    for (int k = 0; k < MIN(names->count, SAMPLE); k++)
        longest = MAX(longest, glyphs_width(names_get(names, k), false));
    return MAX(CLAMP(room / 2, 16, 32), MIN(longest + 1, MIN(room - LEAST_GAUGE - 2, MOST)));
}

int cell_rows_draw(Inspector *inspector, bool focused, Area area) {
    draw_summary(inspector, area_cut_top(&area, 1));
    int room = area.width - NUMBERS_WIDTH - 1, old = inspector->inspection->old_count;
    int name_width =
        inspector->real ? real_name_width(inspector, room) : 12 + snprintf(NULL, 0, "%d", old);
    name_width = MIN(name_width, room);
    Area heads = area_cut_top(&area, 1);
    static const char *const makings[][2] = {
        {"weight", "pull"}, {"weight", "share"}, {"picks", "own"}};
    const char *const *making = makings[(inspector->inspection->picks != NULL) +
                                        inspection_has_pools(inspector->inspection)];
    draw_line(heads, name_width, STYLE_TITLE, STYLE_TITLE,
              (const char *[]){"feature", "degree", making[0], making[1], "P",
                               inspector->real ? "bits" : "u", ""});
    List *list = &inspector->list;
    int rows = list_place(list, (int)inspector->rows.count, area);
    if (!rows) {
        draw_absence(inspector, area);
        return 2 + area.height;
    }
    Area gauges = area_part(area, name_width + NUMBERS_WIDTH + 1, 0, room - name_width - 2, rows);
    gauges.width *= gauges.width >= LEAST_GAUGE;
    draw_scale(area_part(heads, gauges.x - heads.x, 0, gauges.width, 1));
    Text name = {0};
    for (int y = 0; y < rows; y++) {
        int feature = inspector->rows.items[list->top + y];
        Area line = area_part(area, 0, y, area.width, 1);
        text_truncate(&name, 0);
        label_feature(&name, inspector->run, inspector->real, feature);
        if (feature >= old) {
            area_name(area_cut_left(&line, name_width), 1, 0, STYLE_NEW, text_string(&name));
            area_text(line, 1, 0, STYLE_NEW, "new: born in this action");
            continue;
        }
        draw_cell_line(inspector, feature, text_string(&name), name_width, line);
        draw_gauge(&inspector->inspection->cells[feature], inspector->real ? STYLE_REAL : STYLE_RUN,
                   area_part(gauges, 0, y, gauges.width, 1));
    }
    text_free(&name);
    draw_scroll_bar(area, list->top, list->count);
    /* Not list_mark(), which would turn the gauge inside out. */
    Area chosen = area_part(area, 0, list->selected - list->top, name_width + NUMBERS_WIDTH, 1);
    area_text(chosen, 0, 0, STYLE_PLAIN, ">");
    area_highlight(chosen, focused ? STYLE_SELECTED : STYLE_BOLD);
    return 2 + rows;
}
