#include "tui/screens/inspect/feature_detail.h"

#include "tui/state/explorer.h"
#include "tui/state/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const Cell *selected(const Inspector *inspector) {
    return &inspector->inspection.cells[inspector->feature];
}

void feature_detail_equation(Text *out, const Inspector *inspector) {
    const Cell *cell = selected(inspector);
    const Params *params = &inspector->run->fit.params;
    /* Enough digits to see which of u and P is the larger. */
    int digits = 3;
    while (digits < 9 &&
           strcmp(format_digits(cell->u, digits).text, format_digits(cell->p, digits).text) == 0)
        digits++;

    text_printf(out, "P = delta/2 + (1-delta) * %s / %s = %s\n", format_digits(cell->sum, 4).text,
                format_digits(inspector->inspection.normaliser, 4).text,
                format_digits(cell->p, digits).text);
    if (inspector->real)
        text_printf(out, "it was %s, with chance %s: a surprise of %s bits",
                    cell->shown ? "shown" : "not shown",
                    format_digits(cell->shown ? cell->p : 1 - cell->p, 3).text,
                    format_fixed(cell_surprise(cell), 2).text);
    else
        text_printf(out, "u = %s %s P, so it is %s", format_digits(cell->u, digits).text,
                    cell->shown ? "<" : ">=", cell->shown ? "shown" : "not shown");
    text_printf(out, "  (delta = %s)", label_param(params, PARAM_DELTA).text);
}

static void explain_count_weight(Text *out, const Inspector *inspector,
                                 const Contribution *source) {
    const Spec *spec = &inspector->run->fit.params.spec;
    text_printf(out, "exp(-%s/%d) = %s   ", format_short(spec->value[0]).text, source->count + 1,
                format_digits(source->weight, 3).text);
    label_agent(out, inspector->run, source->agent);
    const char *counted = strcmp(spec_preset(spec)->name, "pub") == 0   ? "action"
                          : strcmp(spec_preset(spec)->name, "col") == 0 ? "collaborator"
                                                                        : "co-author";
    text_printf(out, " has %d %s%s", source->count, counted, plural(source->count));
}

static void explain_source(Text *out, const Inspector *inspector, const Contribution *source) {
    text_add(out, "W = ");
    if (source->agent >= 0 && spec_preset(&inspector->run->fit.params.spec)) {
        explain_count_weight(out, inspector, source);
        return;
    }
    static const char *const names[] = {"source", "edge", "feature", "actor"};
    const double factors[] = {source->source, source->edge, source->feature, source->actor};
    int count = 0;
    for (size_t i = 0; i < COUNT(factors); i++)
        if (factors[i] != 1)
            text_printf(out, "%s%s (%s)", count++ ? " * " : "", format_digits(factors[i], 3).text,
                        names[i]);
    if (count != 1)
        text_printf(out, count ? " = %.3g" : "%g", source->weight);
    text_add(out, "   ");
    label_action(out, inspector->run, inspector->real, source->action);
}

void feature_detail_draw_sources(Inspector *inspector, bool focused, Area area) {
    Text text = {0};
    label_feature(&text, inspector->run, inspector->real, inspector->feature);
    Area head = area_cut_top(&area, 1);
    int x = area_printf(head, 0, 0, STYLE_TITLE, "Where the weight of %s comes from",
                        text_string(&text));
    const char *hint = focused ? "Enter goes there" : "Enter picks one";
    if (x + 2 + (int)strlen(hint) <= head.width)
        draw_hints(head, x + 2, hint);
    List *list = &inspector->dataset_list;
    int rows = list_place(list, (int)inspector->sources.count, area);
    int digits = snprintf(NULL, 0, "%d", inspector->t);
    for (int y = 0; y < rows; y++) {
        const Contribution *source = &inspector->sources.items[list->top + y];
        text_truncate(&text, 0);
        explain_source(&text, inspector, source);
        area_printf(area_part(area, 1, y, area.width - 2, 1), 0, 0, STYLE_PLAIN, "action %-*d  %s",
                    digits, source->action, text_string(&text));
    }
    if (focused)
        list_mark(list);
    else
        draw_scroll_bar(area, list->top, list->count);
    text_free(&text);
}

Table feature_detail_sources_table(const Inspector *inspector) {
    static const char *const heads[] = {"action", "source", "edge", "feature", "actor", "W"};
    Table table = {0};
    Text name = {0};
    label_feature(&name, inspector->run, inspector->real, inspector->feature);
    table_title(&table, "The weight of %s at action %d", text_string(&name), inspector->t);
    text_free(&name);
    for (size_t i = 0; i < COUNT(heads); i++)
        table_column(&table, heads[i], COLUMN_NUMBER);
    for (size_t i = 0; i < inspector->sources.count; i++) {
        const Contribution *one = &inspector->sources.items[i];
        const double values[] = {one->source, one->edge, one->feature, one->actor, one->weight};
        table_integer(&table, one->action);
        for (size_t j = 0; j < COUNT(values); j++)
            table_digits(&table, values[j], 4);
    }
    return table;
}

bool feature_detail_history(const Session *session, const Inspector *inspector, Plot plots[2]) {
    const History *history = &inspector->history;
    if (!history->p || history->feature != inspector->feature || history->run != inspector->run ||
        history->real != inspector->real)
        return false;
    Text name = {0};
    label_feature(&name, history->run, history->real, history->feature);
    int steps = MIN(MAX(session->steps, inspector->t), history->run->steps);
    for (int i = 0; i < 2; i++) {
        plots[i] = (Plot){.x = {.label = "t", .whole = true, .high = steps},
                          .y = {.label = i ? "P" : "degree", .whole = !i}};
        plot_title(&plots[i], "%s of %s", plots[i].y.label, text_string(&name));
        plot_line(&plots[i], NULL, history->real ? STYLE_REAL : STYLE_RUN, NULL,
                  i ? history->p : history->degree, (size_t)steps + 1);
        plot_marker(&plots[i], NULL, inspector->t);
    }
    text_free(&name);
    return true;
}

static void draw_jar(Area jar) {
    Area floor = area_cut_bottom(&jar, 1);
    area_fill(floor, STYLE_DIM, area_symbol(jar, "─", "_"));
    area_text(floor, 0, 0, STYLE_DIM, area_symbol(jar, "╰", "\\"));
    area_text(floor, floor.width - 1, 0, STYLE_DIM, area_symbol(jar, "╯", "/"));
    for (int side = 0; side < 2; side++) {
        int x = side ? jar.width - 1 : 0;
        area_fill(area_part(jar, x, 1, 1, jar.height), STYLE_DIM, area_symbol(jar, "│", "|"));
        area_text(jar, x, 0, STYLE_DIM,
                  side ? area_symbol(jar, "╭", "/") : area_symbol(jar, "╮", "\\"));
    }
}

/* Red is the weight of the actions that showed the feature; black is that of the rest, and c. */
void feature_detail_draw_urn(const Inspector *inspector, Area area) {
    const char *red_ball = area_symbol(area, "●", "@"), *black_ball = area_symbol(area, "○", "o");
    double red = selected(inspector)->sum, all = inspector->inspection.normaliser;
    Text name = {0};
    label_feature(&name, inspector->run, inspector->real, inspector->feature);
    area_printf(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, "The urn of %s", text_string(&name));
    text_free(&name);
    Area legend = area_cut_bottom(&area, area.height > 7 ? 4 : 2);
    area.width -= area.width % 2 == 0;
    int across = (area.width - 3) / 2, places = across * (area.height - 1);
    if (places < 1 || !(all > 0))
        return;
    double unit = pow(10, floor(log10(all / places)));
    unit *= all / unit <= places       ? 1
            : all / unit <= 2 * places ? 2
            : all / unit <= 5 * places ? 5
                                       : 10;
    int balls = (int)lround(all / unit), reds = (int)lround(red / unit);
    draw_jar(area);
    for (int i = 0; i < balls; i++)
        area_text(area, 2 + 2 * (i % across), area.height - 2 - i / across,
                  i < reds ? STYLE_ERROR : STYLE_PLAIN, i < reds ? red_ball : black_ball);
    area_printf(legend, 0, 0, STYLE_ERROR, "%s red   %s", red_ball, format_digits(red, 4).text);
    area_printf(legend, 0, 1, STYLE_PLAIN, "%s black %s", black_ball,
                format_digits(all - red, 4).text);
    area_printf(legend, 0, 2, STYLE_PLAIN, "share of red %s", format_digits(red / all, 3).text);
    area_printf(legend, 0, 3, STYLE_DIM, "a ball weighs %s", format_short(unit).text);
}
