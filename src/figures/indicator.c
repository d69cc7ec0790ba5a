#include "figures/indicator.h"

#include <math.h>

const char *const indicator_names[INDICATOR_COUNT] = {"L_T", "mean O", "mean N", "edges"};
const char *const indicator_meanings[INDICATOR_COUNT] = {
    "features in all", "old features per action", "new features per action", "ones in the matrix"};

double indicator_get(const Indicators *indicators, Indicator indicator) {
    const double values[INDICATOR_COUNT] = {indicators->L_T, indicators->O_mean, indicators->N_mean,
                                            indicators->edges};
    return values[indicator];
}

TableCell *indicator_add_cell(Table *table, const Indicators *value, const Indicators *sd,
                              Indicator indicator) {
    double mean = indicator_get(value, indicator);
    bool count = indicator == INDICATOR_L || indicator == INDICATOR_EDGES;
    int decimals = !count ? 2 : sd || mean != floor(mean);
    return table_spread(table, mean, sd ? indicator_get(sd, indicator) : NAN, decimals);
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
