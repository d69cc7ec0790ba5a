/* The selected feature's equation, past actions, history and urn. */
#include "tui/screens/inspect/feature_detail.h"

#include "figures/inspection.h"
#include "tui/names/flow.h"
#include "tui/state/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void explain_outcome(Text *out, const Inspector *inspector, int digits) {
    const Cell *cell = inspector_cell(inspector);
    const char *outcome = cell->shown ? "shown" : "not shown";
    if (inspector->real) {
        double chance = cell->shown ? cell->p : 1 - cell->p;
        text_printf(
            out, "it was %s, with chance %s: a surprise of %s bits", outcome,
            format_digits(chance, chance < 0.99 ? 3 : (int)fmin(2 - log10(1 - chance), 12)).text,
            format_fixed(cell_surprise(cell), 2).text);
    } else {
        text_printf(out, "u = %s %s P, ", format_digits(cell->u, digits).text,
                    cell->u < cell->p ? "<" : ">=");
        text_printf(out, cell->forced ? "but it is %s, by your flip; x undoes that" : "so it is %s",
                    outcome);
    }
}

void feature_detail_equation(Text *out, const Inspector *inspector) {
    const Cell *cell = inspector_cell(inspector);
    const Inspection *inspection = inspector->inspection;
    const Params *params = &inspector->run->fit.params;
    if (!cell) {
        label_feature(out, inspector->run, inspector->real, inspector->feature);
        text_add(out, " is born here. A new feature has no P: only their number, N, is drawn. "
                      "i opens its page, which tells what became of it.");
        return;
    }
    /* Enough digits to see which of u and P is the larger. */
    int digits = 3;
    while (digits < 9 &&
           strcmp(format_digits(cell->u, digits).text, format_digits(cell->p, digits).text) == 0)
        digits++;
    if (inspection->picks) {
        describe_picks(out, inspection, inspector->feature, "\n");
        text_add_char(out, '\n');
    }
    describe_probability(out, inspection, inspector->feature, params, digits);
    text_add_char(out, '\n');
    explain_outcome(out, inspector, digits);
    if (!inspection->picks || params->delta > 0)
        text_printf(out, "  (delta = %s)", label_param(params, PARAM_DELTA).text);
}

static void write_count_weight(Flow *flow, const Contribution *source) {
    const Spec *spec = &flow->run->fit.params.spec;
    flow_printf(flow, STYLE_PLAIN, "exp(-%s/%d) = %s   ", format_digits(spec->value[0], 4).text,
                source->count + 1, format_digits(source->weight, 3).text);
    flow_name(flow, STYLE_PLAIN, LINK_AGENT, source->agent);
    const char *counted = strcmp(spec_preset(spec)->name, "pub") == 0   ? "action"
                          : strcmp(spec_preset(spec)->name, "col") == 0 ? "collaborator"
                                                                        : "co-author";
    flow_printf(flow, STYLE_PLAIN, " has %d %s%s", source->count, counted, plural(source->count));
}

/* Its part of the feature's rate, and the pools that this comes through. */
static void write_pool_parts(Flow *flow, const Contribution *source, const Cell *cell) {
    double whole = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        whole += source->rate[pool];
    double percent = whole > 0 ? 100 * source->weight / cell->sum : 0;
    flow_printf(flow, STYLE_PLAIN, " %6s%% by",
                (percent < 1 ? format_digits(percent, 2) : format_fixed(percent, 1)).text);
    for (Pool pool = POOL_COUNT, named = 0; pool-- > 0;)
        if (source->rate[pool] > whole / 10)
            flow_printf(flow, STYLE_PLAIN, "%s%s", named++ ? "+" : " ",
                        pool == POOL_CIRCLE ? "partners" : pool_info[pool].name);
    flow_text(flow, STYLE_PLAIN, "  ");
}

static void write_source(Flow *flow, const Inspector *inspector, const Contribution *source) {
    const Spec *spec = &flow->run->fit.params.spec;
    if (inspection_has_pools(inspector->inspection))
        write_pool_parts(flow, source, inspector_cell(inspector));
    if (spec_has_factors(spec)) {
        flow_action(flow, source->action);
        return;
    }
    flow_text(flow, STYLE_PLAIN, "  W = ");
    if (source->agent >= 0 && spec_preset(spec)) {
        write_count_weight(flow, source);
        return;
    }
    static const char *const names[] = {"source", "edge", "feature", "actor"};
    const double factors[] = {source->source, source->edge, source->feature, source->actor};
    int count = 0;
    for (size_t i = 0; i < COUNT(factors); i++)
        if (factors[i] != 1)
            flow_printf(flow, STYLE_PLAIN, "%s%s (%s)", count++ ? " * " : "",
                        format_digits(factors[i], 3).text, names[i]);
    if (count != 1)
        flow_printf(flow, STYLE_PLAIN, count ? " = %.3g" : "%g", source->weight);
    flow_text(flow, STYLE_PLAIN, "  ");
    flow_action(flow, source->action);
}

void feature_detail_draw_sources(Explorer *explorer, Inspector *inspector, bool focused,
                                 Area area) {
    Flow flow = {explorer, area_cut_top(&area, 1), inspector->run, .real = inspector->real};
    flow_text(&flow, STYLE_TITLE, "Where the weight of ");
    flow_name(&flow, STYLE_TITLE, LINK_FEATURE, inspector->feature);
    flow_text(&flow, STYLE_TITLE, " comes from");
    const char *hint = focused ? "Enter goes there" : "Enter picks one";
    if (flow.x + 2 + (int)strlen(hint) <= area.width)
        draw_hints(flow.area, flow.x + 2, hint);
    const Contributions *sources = inspector_sources(inspector);
    if (!sources)
        return;
    List *list = &inspector->source_list;
    int rows = list_place(list, (int)sources->count, area);
    int digits = snprintf(NULL, 0, "%d", inspector->t);
    size_t links = explorer->links.count;
    for (int y = 0; y < rows; y++) {
        const Contribution *source = &sources->items[list->top + y];
        flow.area = area_part(area, 1, y, area.width - 3, 1);
        flow.x = 0;
        flow_printf(&flow, STYLE_PLAIN, "action %-*d", digits, source->action);
        write_source(&flow, inspector, source);
        if (!focused || list->top + y != list->selected) /* a click on the row selects it */
            explorer->links.count = links;
        links = explorer->links.count;
    }
    if (focused)
        list_mark(list);
    else
        draw_scroll_bar(area, list->top, list->count);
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
    const Contributions *sources = inspector_sources(inspector);
    for (size_t i = 0; i < sources->count; i++) {
        const Contribution *one = &sources->items[i];
        const double values[] = {one->source, one->edge, one->feature, one->actor, one->weight};
        table_integer(&table, one->action);
        for (size_t j = 0; j < COUNT(values); j++)
            table_digits(&table, values[j], 4);
    }
    return table;
}

bool feature_detail_history(const Inspector *inspector, Plot plots[2]) {
    if (!inspector->history || !inspector->history->result)
        return false;
    const FeatureHistory *history = inspector->history->result;
    const DerivedKey *key = &inspector->history->key;
    Text name = {0};
    label_feature(&name, key->run, key->real, key->index);
    int steps = key->steps;
    for (int i = 0; i < 2; i++) {
        plots[i] = (Plot){.x = {.label = "t", .whole = true, .high = steps},
                          .y = {.label = i ? "P" : "degree", .whole = !i}};
        plot_title(&plots[i], "%s of %s", plots[i].y.label, text_string(&name));
        plot_line(&plots[i], NULL, key->real ? STYLE_REAL : STYLE_RUN, NULL,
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
    double red = inspector_cell(inspector)->sum, all = inspector->inspection->normaliser;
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
