#include "figures/inspection.h"

#include "figures/feature_name.h"

#include <math.h>

enum { MOST_NEW_NAMES = 12 };

static void add_name(Text *out, const Network *names, int feature) {
    feature_add_name(out, names ? &names->feature_names : NULL, feature);
}

static Ints shown_and_likeliest(const Inspection *inspection, int others) {
    Ints order = inspection_by_chance(inspection);
    size_t kept = 0;
    for (size_t i = 0; i < order.count; i++)
        if (inspection->cells[order.items[i]].shown || others-- > 0)
            order.items[kept++] = order.items[i];
    order.count = kept;
    return order;
}

static void add_factors(Text *out, const AppliedFactor *factors, int count, double product) {
    for (int i = 0; i < count; i++)
        if (factors[i].factor != 1)
            text_printf(out, " * %s (%s %s)", format_digits(factors[i].factor, 3).text,
                        term_info[factors[i].term].name, factors[i].bin.text);
    text_printf(out, " = %s", format_digits(product, 4).text);
}

void describe_pick_weight(Text *out, const Inspection *inspection, int feature) {
    AppliedFactor factors[CELL_TERMS];
    int count = pick_draw_factors(inspection->picks, feature, factors);
    int degree = inspection->cells[feature].degree;
    text_printf(out, "w = %d use%s", degree, plural(degree));
    add_factors(out, factors, count, inspection->picks->weight[feature]);
}

void describe_picks(Text *out, const PickDraw *draw) {
    text_printf(out, "mu = %s picks", format_digits(draw->weights.factors.picks, 3).text);
    add_factors(out, draw->action_factors, draw->action_factor_count, draw->mean);
}

void describe_probability(Text *out, const Inspection *inspection, int feature,
                          const Params *params, int digits) {
    const Cell *cell = &inspection->cells[feature];
    const PickDraw *draw = inspection->picks;
    if (!draw) {
        text_printf(out, "P = delta/2 + (1-delta) * %s / %s", format_digits(cell->sum, 4).text,
                    format_digits(inspection->normaliser, 4).text);
    } else {
        bool mixed = params->delta > 0;
        text_add(out, mixed ? "P = delta/2 + (1-delta) * (" : "P = 1 - exp(-mu w / Z) = ");
        text_printf(out, "1 - exp(-%s * %s / %s)%s", format_digits(draw->mean, 4).text,
                    format_digits(draw->weight[feature], 4).text,
                    format_digits(draw->total, 4).text, mixed ? ")" : "");
    }
    text_printf(out, " = %s", format_digits(cell->p, digits).text);
}

static void describe(Text *says, const Inspection *inspection, const Network *names, int shown) {
    double expected = 0;
    for (int k = 0; k < inspection->old_count; k++)
        expected += inspection->cells[k].p;
    text_printf(says,
                "The action shows %d of %s old feature%s, where the model expects %s, and %d new, "
                "where it expects lambda = %s",
                shown, format_count(inspection->old_count).text, plural(inspection->old_count),
                format_digits(expected, 3).text, inspection->new_count,
                format_digits(inspection->lambda, 3).text);
    for (int i = 0; i < MIN(inspection->new_count, MOST_NEW_NAMES); i++) {
        text_add(says, i ? ", " : ": ");
        add_name(says, names, inspection->old_count + i);
    }
    if (inspection->new_count > MOST_NEW_NAMES)
        text_printf(says, " and %d more", inspection->new_count - MOST_NEW_NAMES);
    text_add_char(says, '.');
}

Table figure_inspection(const Inspection *inspection, const Network *names, const int *order,
                        int count) {
    bool real = isnan(inspection->new_u);
    int shown = 0;
    for (int k = 0; k < inspection->old_count; k++)
        shown += inspection->cells[k].shown;
    Ints chosen = {0};
    if (!order) {
        chosen = shown_and_likeliest(inspection, count - shown);
        order = chosen.items;
        count = (int)chosen.count;
    }
    Table table = {0};
    const PickDraw *draw = inspection->picks;
    char *rule = draw ? format_string("1 - exp(-%s w / %s)", format_digits(draw->mean, 5).text,
                                      format_digits(draw->total, 5).text)
                      : format_string("sum W / %s", format_digits(inspection->normaliser, 5).text);
    table_title(&table, "Action %d of %s: P = delta/2 + (1-delta) q, q = %s", inspection->action,
                real ? "the data" : "this run", rule);
    free(rule);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "degree", COLUMN_NUMBER);
    table_column(&table, draw ? "w" : "sum W", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "q", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "P", COLUMN_NUMBER);
    table_column(&table, real ? "surprise (bits)" : "u", COLUMN_NUMBER);
    table_column(&table, "shown", COLUMN_TEXT);
    Text name = {0};
    for (int i = 0; i < count; i++) {
        const Cell *cell = &inspection->cells[order[i]];
        text_truncate(&name, 0);
        add_name(&name, names, order[i]);
        table_text(&table, text_string(&name));
        table_integer(&table, cell->degree);
        table_fixed(&table, draw ? draw->weight[order[i]] : cell->sum, 3);
        table_fixed(&table, cell->attachment, 5);
        table_fixed(&table, cell->p, 5);
        table_fixed(&table, real ? cell_surprise(cell) : cell->u, real ? 2 : 5);
        static const char *const answers[] = {"no", "yes", "no (forced)", "yes (forced)"};
        table_text(&table, answers[2 * cell->forced + cell->shown])->style =
            cell->shown ? STYLE_GOOD : STYLE_DIM;
    }
    describe(&table.sentence, inspection, names, shown);
    text_free(&name);
    ARRAY_FREE(chosen);
    return table;
}
