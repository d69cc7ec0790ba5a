/* The plots of growth; see curves.h. */
#include "tui/screens/run/curves.h"

#include "tui/state/labels.h"

#include <math.h>

/* Frees the label. */
static void add_other(Plot *plot, Text *label, const Run *other, Style style, Quantity quantity,
                      int steps) {
    growth_add_matrix(plot, text_string(label), style, &other->matrix, quantity, steps);
    text_free(label);
}

Plot curves_plot(const Session *session, CurveOptions options, Quantity quantity) {
    const Run *run = session_newest(session);
    int steps = options.whole ? MAX(session->steps, session->t) : session->t;
    Growth growth = {.data = session_data(session),
                     .means = run ? &run->means : NULL,
                     .ensemble =
                         options.averages && options.band ? &options.averages->ensemble : NULL,
                     .steps = steps,
                     .log = options.log,
                     .beta = run ? run->fit.params.beta : NAN};
    Plot plot = figure_growth(&growth, quantity);
    plot.x.low = options.log;
    plot.x.high = MAX(steps, 1 + options.log);
    if (!run)
        return plot;
    if (quantity == QUANTITY_EDGES && !run->means.edges && options.averages && !options.band)
        plot_curve(&plot, "mean", STYLE_MEAN, 1, MIN(steps, options.averages->means.steps),
                   averages_edges, options.averages);
    if (!session->next)
        growth_add_matrix(&plot, "model", STYLE_RUN, &run->matrix, quantity, steps);
    const Run *previous = session->next ? session->run : session->previous;
    for (int i = 0; i < MAX_PINS; i++) {
        const Run *pin = session->pins[i];
        if (pin && previous && same_params(&pin->fit.params, &previous->fit.params))
            previous = NULL;
        Text label = {0};
        if (pin) {
            label_pin(&label, session, i);
            add_other(&plot, &label, pin, STYLE_EXTRA_1 + i, quantity, steps);
        }
    }
    if (previous) {
        Text label = {0};
        label_other_run(&label, "before", previous, run);
        add_other(&plot, &label, previous, STYLE_PREVIOUS, quantity, steps);
    }
    if (session->t < steps)
        plot_marker(&plot, NULL, session->t);
    return plot;
}

static void add_columns(Table *table, const char *name) {
    static const char *const quantities[] = {"L_t", "e(t)"};
    for (size_t i = 0; i < COUNT(quantities); i++) {
        char *head = format_string("%s %s", name, quantities[i]);
        table_column(table, head, COLUMN_NUMBER);
        free(head);
    }
}

Table curves_table(const Session *session) {
    const Run *run = session->run;
    int sides = run->source ? 2 : 1;
    Table table = {0};
    table_title(&table, "Features and edges after each action");
    table_column(&table, "t", COLUMN_NUMBER);
    for (int real = sides - 1; real >= 0; real--)
        add_columns(&table, side_name(real));
    add_columns(&table, "mean");
    for (int t = 1; t <= session->t; t++) {
        table_integer(&table, t);
        for (int real = sides - 1; real >= 0; real--) {
            table_integer(&table, run_matrix(run, real)->features[t]);
            table_integer(&table, (double)run_matrix(run, real)->edges[t]);
        }
        table_fixed(&table, run->means.features[t], 1);
        table_fixed(&table, run->means.edges ? run->means.edges[t] : NAN, 1);
    }
    return table;
}
