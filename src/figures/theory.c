/* The plots and the table of a case of the paper's appendix; see theory.h. */
#include "figures/theory.h"

#include "figures/indicator.h"

#include <math.h>

static const Style asymptote_styles[] = {STYLE_GUIDE, STYLE_WARNING};

typedef struct {
    const Asymptote *asymptote;
    const Params *params;
} Formula;

static double formula_at(const void *context, int t) {
    const Formula *formula = context;
    return formula->asymptote->value(formula->params, t);
}

/* Its end is labelled "formula", and its legend gives the formula. */
static void add_formula(Plot *plot, const TheoryCase *theory, size_t index, int first, int last,
                        Curve curve, const void *context) {
    char *label =
        format_string("%s: %s", index ? "other" : "formula", theory->asymptotes[index].label);
    plot_curve(plot, label, asymptote_styles[index], first, last, curve, context);
    free(label);
}

static Quantity quantity_of(const TheoryCase *theory) {
    return theory->edges ? QUANTITY_EDGES : QUANTITY_FEATURES;
}

Plot figure_theory(const TheoryCase *theory, const Params *params, const Means *means,
                   const Ensemble *ensemble, bool log) {
    Quantity quantity = quantity_of(theory);
    Plot plot = growth_axes(quantity, log);
    plot_title(&plot, "Mean %s so far, %s%s", theory->edges ? "edges" : "features", theory->title,
               log ? ", log-log" : "");
    growth_add_means(&plot, "exact: exact mean", STYLE_MEAN, means, quantity, means->steps);
    if (ensemble)
        growth_add_ensemble(&plot, "runs: simulated mean", STYLE_RUN, ensemble, quantity,
                            means->steps);
    for (size_t i = 0; i < COUNT(theory->asymptotes) && theory->asymptotes[i].label; i++)
        add_formula(&plot, theory, i, MIN(2, means->steps), means->steps, formula_at,
                    &(Formula){&theory->asymptotes[i], params});
    return plot;
}

typedef struct {
    Formula formula;
    const double *exact;
} Ratio;

static double ratio_at(const void *context, int t) {
    const Ratio *ratio = context;
    return formula_at(&ratio->formula, t) / ratio->exact[t];
}

Plot figure_theory_ratios(const TheoryCase *theory, const Params *params, const Means *means,
                          const Ensemble *ensemble, bool log) {
    Quantity quantity = quantity_of(theory);
    const double *exact = growth_means(means, quantity);
    int steps = means->steps;
    Plot plot = {.x = {.label = "t", .log = log, .whole = true},
                 .y = {.label = "/ exact", .tight = true}};
    plot_title(&plot, "Each over the exact mean: 1 is a perfect match");
    /* The first steps are far from any asymptote, and would flatten the rest. */
    int first = MAX(MIN(2, steps), log ? MIN(10, steps / 2) : steps / 20);
    plot.x.low = first;
    plot.x.high = steps;
    plot_line(&plot, "exact: exact mean", STYLE_MEAN, (double[]){first, steps}, (double[]){1, 1},
              2);
    if (exact && ensemble) {
        const Band *band = theory->edges ? &ensemble->edges : &ensemble->features;
        double ratios[BAND_POINTS];
        for (int i = 0; i < ensemble->points; i++)
            ratios[i] = band->mean[i] / exact[(int)ensemble->t[i]];
        plot_line(&plot, "runs: simulated mean", STYLE_RUN, ensemble->t, ratios, ensemble->points);
    }
    for (size_t i = 0; exact && i < COUNT(theory->asymptotes) && theory->asymptotes[i].label; i++)
        add_formula(&plot, theory, i, first, steps, ratio_at,
                    &(Ratio){{&theory->asymptotes[i], params}, exact});
    return plot;
}

static void add_value(Table *table, const char *name, Style style, double value, double exact) {
    table_text(table, name)->style = style;
    table_fixed(table, value, 1);
    table_fixed(table, value / exact, 3);
}

Table figure_theory_values(const TheoryCase *theory, const Params *params, const Means *means,
                           const Ensemble *ensemble) {
    int t = means->steps;
    const double *curve = growth_means(means, quantity_of(theory));
    double exact = curve ? curve[t] : NAN;
    Table table = {0};
    char *head = format_string("%s at t = %d", theory->edges ? "mean edges" : "mean features", t);
    table_column(&table, head, COLUMN_TEXT);
    free(head);
    table_column(&table, "value", COLUMN_NUMBER);
    table_column(&table, "/ exact", COLUMN_NUMBER);
    add_value(&table, "exact mean", STYLE_MEAN, exact, exact);
    add_value(&table, "simulated mean", STYLE_RUN,
              !ensemble       ? NAN
              : theory->edges ? ensemble->mean.edges
                              : ensemble->mean.L_T,
              exact);
    for (size_t i = 0; i < COUNT(theory->asymptotes) && theory->asymptotes[i].label; i++)
        add_value(&table, theory->asymptotes[i].label, STYLE_PLAIN,
                  theory->asymptotes[i].value(params, t), exact);
    double first = theory->asymptotes[0].value(params, t);
    if (isnan(first) || isnan(exact)) {
        text_add(&table.sentence, "The formula does not apply with these parameters.");
    } else {
        text_printf(&table.sentence, "At t = %s the %sformula is ", format_count(t).text,
                    theory->asymptotes[1].label ? "first " : "");
        describe_gap(&table.sentence, first, exact);
        text_add(&table.sentence, " the exact mean.");
    }
    return table;
}
