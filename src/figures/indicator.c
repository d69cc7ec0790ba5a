#include "figures/indicator.h"

#include <math.h>

TableCell *indicator_add_cell(Table *table, const Indicators *value, const Indicators *sd,
                              Indicator indicator) {
    double mean = value->value[indicator];
    int decimals = indicator_table[indicator].decimals;
    if (!decimals) /* a mean of counts gets one */
        decimals = sd || mean != floor(mean);
    return table_spread(table, mean, sd ? sd->value[indicator] : NAN, decimals);
}

void describe_gap(Text *out, double value, double reference) {
    double ratio = value / reference;
    if (value == reference)
        text_add(out, "equal to");
    else if (!isfinite(ratio))
        text_add(out, value > reference ? "above" : "below");
    else if (fabs(ratio - 1) <= 0.01)
        text_add(out, "within 1% of");
    else if (ratio >= 2 || ratio < 0.01)
        text_printf(out, "%s times", format_digits(ratio, 2).text);
    else
        text_printf(out, "%.0f%% %s", 100 * fabs(ratio - 1), ratio > 1 ? "above" : "below");
}

void describe_ratio(Text *out, double value, double reference) {
    double ratio = value / reference;
    if (value == reference || fabs(ratio - 1) <= 0.01)
        text_add(out, "within 1%");
    else if (!isfinite(ratio))
        text_add(out, value > reference ? "high" : "low");
    else if (ratio >= 2)
        text_printf(out, "%s times", format_digits(ratio, 2).text);
    else
        text_printf(out, "%.0f%% %s", 100 * fabs(ratio - 1), ratio > 1 ? "high" : "low");
}
