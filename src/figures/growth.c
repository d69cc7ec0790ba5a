/* The plots and the table of growth; see growth.h. */
#include "figures/growth.h"

#include "figures/indicator.h"

#include <math.h>

static double matrix_features(const void *matrix, int t) {
    return ((const Matrix *)matrix)->features[t];
}

static double matrix_edges(const void *matrix, int t) {
    return (double)((const Matrix *)matrix)->edges[t];
}

static double array_item(const void *values, int t) {
    return ((const double *)values)[t];
}

void growth_add_matrix(Plot *plot, const char *label, Style style, const Matrix *matrix,
                       Quantity quantity, int steps) {
    plot_curve(plot, label, style, 0, MIN(steps, matrix->actions),
               quantity == QUANTITY_EDGES ? matrix_edges : matrix_features, matrix);
}

const double *growth_means(const Means *means, Quantity quantity) {
    return !means ? NULL : quantity == QUANTITY_EDGES ? means->edges : means->features;
}

void growth_add_means(Plot *plot, const char *label, Style style, const Means *means,
                      Quantity quantity, int steps) {
    if (growth_means(means, quantity))
        plot_curve(plot, label, style, 0, MIN(steps, means->steps), array_item,
                   growth_means(means, quantity));
}

/* The ensemble's band up to `steps`, where it is cut between two of its times. */
static int cut_band(const Ensemble *ensemble, Quantity quantity, int steps, double *t, Band *band) {
    *band = quantity == QUANTITY_EDGES ? ensemble->edges : ensemble->features;
    for (int i = 0; i < ensemble->points; i++) {
        t[i] = ensemble->t[i];
        if (t[i] <= steps)
            continue;
        if (!i)
            return 0;
        double share = (steps - t[i - 1]) / (t[i] - t[i - 1]);
        double *curves[] = {t, band->mean, band->low, band->high};
        for (size_t c = 0; c < COUNT(curves); c++)
            curves[c][i] = curves[c][i - 1] + share * (curves[c][i] - curves[c][i - 1]);
        return i + 1;
    }
    return ensemble->points;
}

void growth_add_ensemble(Plot *plot, const char *label, Style style, const Ensemble *ensemble,
                         Quantity quantity, int steps) {
    double t[BAND_POINTS];
    Band band;
    int count = cut_band(ensemble, quantity, steps, t, &band);
    if (label)
        plot_line(plot, label, style, t, band.mean, count);
    if (ensemble->runs > 1)
        plot_band(plot, "5-95% of runs", t, band.low, band.high, count);
}

Plot growth_axes(Quantity quantity, bool log) {
    bool edges = quantity == QUANTITY_EDGES;
    Plot plot = {.x = {.label = "t", .log = log, .whole = true},
                 .y = {.label = edges ? "e(t)" : "L_t", .log = log, .whole = true}};
    plot_title(&plot, "%s so far, %s%s", edges ? "Edges" : "Features", plot.y.label,
               log ? ", log-log" : "");
    return plot;
}

/* Through the end of the first curve. */
static void add_slope(Plot *plot, double beta) {
    if (!plot->series.count || !plot->series.items[0].points.count)
        return;
    const Series *first = &plot->series.items[0];
    PlotPoint end = first->points.items[first->points.count - 1];
    if (end.x <= 1 || end.y <= 0)
        return;
    char *label = format_string("slope %s", format_digits(beta, 3).text);
    plot_line(plot, label, STYLE_GUIDE, (double[]){1, end.x},
              (double[]){end.y / pow(end.x, beta), end.y}, 2);
    free(label);
}

Plot figure_growth(const Growth *growth, Quantity quantity) {
    Plot plot = growth_axes(quantity, growth->log);
    if (growth->data)
        growth_add_matrix(&plot, "data", STYLE_REAL, &growth->data->matrix, quantity,
                          growth->steps);
    if (growth->run)
        growth_add_matrix(&plot, "model", STYLE_RUN, growth->run, quantity, growth->steps);
    growth_add_means(&plot, "mean", STYLE_MEAN, growth->means, quantity, growth->steps);
    if (growth->ensemble)
        growth_add_ensemble(&plot, growth_means(growth->means, quantity) ? NULL : "mean of runs",
                            STYLE_MEAN, growth->ensemble, quantity, growth->steps);
    if (growth->log && quantity == QUANTITY_FEATURES && !isnan(growth->beta))
        add_slope(&plot, growth->beta);
    return plot;
}

char *params_caption(const Params *params) {
    char *scheme = spec_label(&params->spec);
    char *caption =
        format_string("%s, alpha %s, beta %s, delta %s, seed %llu", scheme,
                      format_digits(params->alpha, 4).text, format_digits(params->beta, 4).text,
                      format_digits(params->delta, 4).text, (unsigned long long)params->seed);
    free(scheme);
    return caption;
}

typedef struct {
    const char *head, *subject;
    Style style;
    Indicators value;
    const Indicators *sd;
} Column;

static Indicators matrix_at(const Matrix *matrix, const Teams *teams, int t) {
    IndicatorSet shown = indicators_shown(SHOWN_FOR_RUNS);
    return t <= matrix->actions ? indicators_measure(matrix, teams, t, shown)
                                : indicators_unknown();
}

static void add_indicator_row(Table *table, Indicator indicator, const Column *columns, int count) {
    const IndicatorInfo *info = &indicator_table[indicator];
    table_text(table, info->brief ? info->brief : info->meaning);
    table_text(table, info->running ? info->running : info->name)->style = STYLE_DIM;
    for (int c = 0; c < count; c++)
        indicator_add_cell(table, &columns[c].value, columns[c].sd, indicator)->style =
            columns[c].style;
}

/* Holds the last column that knows its edges against the first. */
static void compare_edges(Text *says, const Column *columns, int count) {
    const Column *first = NULL, *last = NULL;
    for (int c = 0; c < count; c++) {
        if (!isnan(columns[c].value.edges)) {
            last = &columns[c];
            first = first ? first : last;
        }
    }
    if (first == last) {
        if (first && count > 1)
            text_add(says, "There is no exact mean of the edges to hold this against: use the mean "
                           "of many runs.");
        return;
    }
    text_printf(says, "The number of edges in %s is ", first->subject);
    describe_gap(says, first->value.edges, last->value.edges);
    text_printf(says, " %s.",
                last->sd || last->style == STYLE_MEAN ? last->subject : "the model's");
}

Table figure_indicators_at(const Growth *growth, const Params *params) {
    const Ensemble *ensemble = growth->ensemble;
    const Teams *teams = growth->data ? &growth->data->teams : NULL;
    int t = growth->steps, count = 0;
    int made = ensemble ? ensemble->runs : 0;
    char *runs = format_string("mean of %d run%s", made, plural(made));
    Column columns[4];
    if (growth->data)
        columns[count++] = (Column){"data", "the data", STYLE_REAL,
                                    matrix_at(&growth->data->matrix, teams, t), NULL};
    if (growth->run)
        columns[count++] =
            (Column){"model", "the model's run", STYLE_RUN, matrix_at(growth->run, teams, t), NULL};
    if (ensemble && ensemble->runs > 1)
        columns[count++] =
            (Column){runs, "the average run", STYLE_RUN, ensemble->mean, &ensemble->sd};
    else if (ensemble && !growth->run)
        columns[count++] = (Column){"model", "the model's run", STYLE_RUN, ensemble->mean, NULL};
    if (growth->means)
        columns[count++] = (Column){"exact mean", "the exact mean", STYLE_MEAN,
                                    t <= growth->means->steps ? means_indicators(growth->means, t)
                                                              : indicators_unknown(),
                                    NULL};
    Table table = {0};
    if (params) {
        char *caption = params_caption(params);
        table_title(&table, "After %s step%s of %s", format_count(t).text, plural(t), caption);
        free(caption);
    }
    table_column(&table, "indicator", COLUMN_TEXT);
    table_column(&table, "symbol", COLUMN_TEXT)->optional = 1;
    for (int c = 0; c < count; c++)
        table_column(&table, columns[c].head, columns[c].sd ? COLUMN_SPREAD : COLUMN_NUMBER);
    for (int counts = 1; counts >= 0; counts--) { /* they come first */
        FOR_INDICATORS(indicator, indicators_shown(SHOWN_FOR_RUNS)) {
            if (counts == !indicator_table[indicator].decimals)
                add_indicator_row(&table, indicator, columns, count);
        }
    }
    compare_edges(&table.sentence, columns, count);
    free(runs);
    return table;
}
