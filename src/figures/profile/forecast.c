/* The table and sentences of the next action; see forecast.h. */
#include "figures/profile/forecast.h"

#include "figures/inspection.h"
#include <gsl/gsl_randist.h>
#include <math.h>

enum { MOST_AGENTS = 12 };

void describe_forecast(Text *out, const ForecastFigure *figure) {
    const Inspection *inspection = &figure->forecast->inspection;
    text_printf(out, "Expect %s of the ", format_digits(figure->forecast->expected, 3).text);
    add_counted(out, inspection->old_count, "old feature");
    text_printf(out, ", and %s new (lambda).", format_digits(inspection->lambda, 3).text);
}

void describe_forecast_team(Text *out, const ForecastFigure *figure) {
    SchemeName scheme = profile_scheme_name(&figure->request->params->spec);
    if (!figure->names.teams->agents)
        return;
    if (!figure->forecast->team_matters)
        text_printf(out, "Under %s the team makes no difference; under habit or mixture it does.",
                    scheme.text);
    else if (!figure->request->team_size)
        text_printf(out, "Under %s the team matters, and none is chosen.", scheme.text);
    else
        text_printf(out, "Under %s another team would get another forecast.", scheme.text);
}

/* The two factors furthest from 1, but for the degree's own. */
static void add_strongest_factors(Text *out, const PickDraw *draw, int feature) {
    int key = draw->items.items[draw->first[feature]].key;
    TermSet left =
        draw->factors.in_use.terms[POOL_LEARNED] & ~action_terms() & ~TERM_BIT(TERM_DEGREE);
    for (int listed = 0; listed < 2; listed++) {
        Term best = TERM_COUNT;
        double strongest = 1.1;
        EACH_BIT(term, left) {
            double factor =
                draw->factors.factor[POOL_LEARNED][term][key_bin(POOL_LEARNED, key, term)];
            if (fabs(log(factor)) > fabs(log(strongest))) {
                strongest = factor;
                best = term;
            }
        }
        if (best == TERM_COUNT)
            return;
        text_printf(out, ", x%s for %s %s", format_digits(strongest, 2).text, term_info[best].name,
                    term_bin_label(best, key_bin(POOL_LEARNED, key, best), false).text);
        left &= ~TERM_BIT(best);
    }
}

void describe_forecast_reasons(Text *out, const ForecastFigure *figure, int feature) {
    const Forecast *forecast = figure->forecast;
    const Cell *cell = &forecast->inspection.cells[feature];
    add_counted(out, cell->degree, "use");
    if (inspection_has_pools(&forecast->inspection)) {
        double weight[POOL_COUNT], rate[POOL_COUNT];
        double whole = pick_draw_rates(forecast->inspection.picks, feature, weight, rate);
        text_add(out, whole > 0 ? ": " : "");
        describe_pool_shares(out, rate, whole);
        return;
    }
    if (forecast->inspection.picks) {
        add_strongest_factors(out, forecast->inspection.picks, feature);
        return;
    }
    double weight = cell->sum / cell->degree;
    if (fabs(weight - 1) > 1e-9)
        text_printf(out, " of weight %s", format_digits(weight, 2).text);
    if (forecast->own[feature])
        text_printf(out, ", %s by a member", format_count(forecast->own[feature]).text);
    text_printf(out, ", last %s ago", format_count(forecast->idle[feature]).text);
}

static void add_title(Table *table, const ForecastFigure *figure) {
    const ForecastRequest *request = figure->request;
    Text text = {0};
    profile_add_side(&text, &figure->names);
    text_add(&text, request->team_size ? ", by " : "");
    profile_add_team(&text, &figure->names, request->team, request->team_size, MOST_AGENTS);
    table_title(table, "The likeliest features of action %d of %s",
                figure->forecast->inspection.action, text_string(&text));
    text_free(&text);
}

Table figure_forecast(const ForecastFigure *figure, RowRange rows) {
    const Forecast *forecast = figure->forecast;
    Table table = {0};
    add_title(&table, figure);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "P", COLUMN_NUMBER);
    if (figure->outcome)
        table_column(&table, "shown", COLUMN_TEXT);
    table_column(&table, "why", COLUMN_TEXT);
    Text why = {0};
    for (int i = rows.first; i < row_range_end(rows, forecast->order.count); i++) {
        int k = forecast->order.items[i];
        double p = forecast->inspection.cells[k].p;
        profile_feature_cell(&table, &figure->names, k);
        table_number(&table, p, p < 0.001 ? format_digits(p, 2) : format_fixed(p, 3));
        if (figure->outcome) {
            bool shown = matrix_has(figure->outcome, forecast->inspection.action, k);
            table_text(&table, shown ? "yes" : "no")->style = shown ? STYLE_GOOD : STYLE_DIM;
        }
        text_truncate(&why, 0);
        describe_forecast_reasons(&why, figure, k);
        table_text(&table, text_string(&why));
    }
    text_free(&why);
    describe_forecast(&table.sentence, figure);
    text_add(&table.sentence, figure->names.teams->agents ? " " : "");
    describe_forecast_team(&table.sentence, figure);
    return table;
}

Plot figure_forecast_counts(const ForecastFigure *figure) {
    double lambda = figure->forecast->inspection.lambda, reach = 3.5 * sqrt(lambda) + 2;
    Plot plot = {.x = {.label = "N", .whole = true}, .y.label = "chance"};
    plot_title(&plot, "chance  of N new features");
    Doubles count = {0}, chance = {0};
    int stride = (int)(reach / 20) + 1;
    for (int n = (int)fmax(0, lambda - reach); n <= lambda + reach; n += stride) {
        ARRAY_PUSH(count, n);
        ARRAY_PUSH(chance, gsl_ran_poisson_pdf((unsigned)n, lambda));
    }
    plot_bars(&plot, NULL, STYLE_NEW, count.items, chance.items, count.count);
    ARRAY_FREE(count);
    ARRAY_FREE(chance);
    return plot;
}

static double chance_at_rank(const void *context, int rank) {
    const Forecast *forecast = context;
    return forecast->inspection.cells[forecast->order.items[rank - 1]].p;
}

Plot figure_forecast_ranks(const ForecastFigure *figure) {
    Plot plot = {.x = {.label = "rank", .log = true}, .y = {.label = "P", .log = true}};
    plot_title(&plot, "P  of every old feature, the likeliest first");
    if (figure->forecast->order.count)
        plot_curve(&plot, NULL, figure->names.real ? STYLE_REAL : STYLE_RUN, 1,
                   (int)figure->forecast->order.count, chance_at_rank, figure->forecast);
    return plot;
}
