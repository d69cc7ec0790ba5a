/* The sentences, tables and plot of typed actions; see sheet_figures.h. */
#include "tui/screens/hand/sheet_figures.h"

#include <math.h>
#include <stdio.h>

NumberText format_probability(double log_p) {
    if (exp(log_p) > 1e-300 || !isfinite(log_p))
        return format_digits(exp(log_p), 3);
    NumberText tiny;
    (void)snprintf(tiny.text, sizeof tiny.text, "1e%.0f", log_p / M_LN10);
    return tiny;
}

static double factor_of(const Cell *cell) {
    return cell->shown ? cell->p : 1 - cell->p;
}

static bool is_product(const SheetLine *line) {
    double sum = 0;
    for (int k = 0; k < line->inspection.old_count; k++)
        sum += log(factor_of(&line->inspection.cells[k]));
    return !(fabs(sum - line->log_old) > 1e-6);
}

static void explain_old(const SheetLine *line, size_t width, Text *out) {
    const Inspection *seen = &line->inspection;
    NumberText result = format_probability(line->log_old);
    Text product = {0};
    int shown = 0;
    text_add(&product, "Old features: ");
    for (int k = 0; k < seen->old_count; k++) {
        shown += seen->cells[k].shown;
        text_printf(&product, seen->cells[k].shown ? "%s%s" : "%s(1-%s)", k ? " x " : "",
                    format_digits(seen->cells[k].p, 2).text);
    }
    text_printf(&product, " = %s", result.text);
    if (!seen->old_count)
        text_add(out, "Old features: there are none to choose from, so 1");
    else if (product.count <= width && is_product(line))
        text_add(out, text_string(&product));
    else
        text_printf(out, "Old features: %d shown and %d left out, %s: %s", shown,
                    seen->old_count - shown,
                    is_product(line) ? "a product of P and 1-P" : "which rise and fall together",
                    result.text);
    text_free(&product);
}

void sheet_explain(const SheetLine *line, int width, Text *out) {
    double both = line->log_old + line->log_new;
    explain_old(line, (size_t)width, out);
    text_printf(out, "\nNew features: %d, where %s are expected: %s\nAction %d: ",
                line->inspection.new_count, format_digits(line->inspection.lambda, 3).text,
                format_probability(line->log_new).text, line->action);
    if (isfinite(both))
        text_printf(out, "%s x %s = %s, whose logarithm is %s",
                    format_probability(line->log_old).text, format_probability(line->log_new).text,
                    format_probability(both).text, format_fixed(both, 2).text);
    else
        text_add(out, "impossible under this model; a delta above 0 allows anything");
}

Table sheet_factors(const Sheet *sheet, const SheetLine *line) {
    Table table = {0};
    table_title(&table, "What action %d had to choose from", line->action);
    table_column(&table, "old feature", COLUMN_TEXT);
    table_column(&table, "uses", COLUMN_NUMBER);
    table_column(&table, "P", COLUMN_NUMBER);
    table_column(&table, "shown", COLUMN_TEXT);
    table_column(&table, "factor", COLUMN_NUMBER);
    Ints order = inspection_by_chance(&line->inspection);
    for (size_t i = 0; i < order.count; i++) {
        const Cell *cell = &line->inspection.cells[order.items[i]];
        table_text(&table, names_get(&sheet->network->feature_names, order.items[i]));
        table_integer(&table, cell->degree);
        table_digits(&table, cell->p, 3);
        table_text(&table, cell->shown ? "yes" : "no");
        table_digits(&table, factor_of(cell), 3);
    }
    ARRAY_FREE(order);
    return table;
}

Table sheet_table(const Sheet *sheet) {
    Table table = {0};
    table_title(&table, "Actions by hand");
    table_column(&table, "t", COLUMN_NUMBER);
    table_column(&table, "action", COLUMN_TEXT);
    table_column(&table, "ln P of its old features", COLUMN_NUMBER);
    table_column(&table, "ln P of its new features", COLUMN_NUMBER);
    table_column(&table, "log-likelihood", COLUMN_NUMBER);
    for (size_t i = 0; i + 1 < sheet->lines.count; i++) {
        const SheetLine *line = &sheet->lines.items[i];
        if (!line->inspection.action)
            continue;
        char *text = action_line_format(&line->read);
        table_integer(&table, line->action);
        table_text(&table, text);
        table_fixed(&table, line->log_old, 3);
        table_fixed(&table, line->log_new, 3);
        table_fixed(&table, sheet->totals[line->action], 3);
        free(text);
    }
    return table;
}

Plot sheet_plot(const Sheet *sheet) {
    Plot plot = {.x = {"actions", .whole = true}};
    double *of_new = NEW(double, sheet->lines.count);
    size_t count = 1;
    for (size_t i = 0; i + 1 < sheet->lines.count; i++) {
        const SheetLine *line = &sheet->lines.items[i];
        if (!line->inspection.action)
            continue;
        of_new[count] = of_new[count - 1] + line->log_new;
        count++;
    }
    plot_title(&plot, "The log-likelihood adds up");
    plot_line(&plot, "in all", STYLE_REAL, NULL, sheet->totals, count);
    plot_line(&plot, "new features", STYLE_NEW, NULL, of_new, count);
    free(of_new);
    return plot;
}
