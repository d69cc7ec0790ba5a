/* The table and the equations of one action's draw. */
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

/* Those of an item with that key; or with `of_action`, the action's. */
static void add_factors(Text *out, const PickDraw *draw, bool of_action, int key, double product) {
    EACH_BIT(term, draw->factors.in_use.terms[POOL_LEARNED]) {
        if (term_info[term].of_action != of_action)
            continue;
        int bin = of_action ? draw->action.bin[term] : key_bin(POOL_LEARNED, key, term);
        double factor = draw->factors.factor[POOL_LEARNED][term][bin];
        if (factor != 1)
            text_printf(
                out, " * %s (%s %s)", format_digits(factor, 3).text, term_info[term].name,
                (term == TERM_COLUMN ? draw->group : term_bin_label(term, bin, false)).text);
    }
    text_printf(out, " = %s", format_digits(product, 4).text);
}

void describe_pool_shares(Text *out, const double rate[POOL_COUNT], double whole) {
    const char *joint = "";
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        double percent = 100 * rate[pool] / whole;
        if (!(rate[pool] > 0))
            continue;
        text_printf(out, "%s%s %s%%", joint, pool_info[pool].name,
                    percent < 0.05 ? "<0.1" : format_fixed(percent, percent < 9.95).text);
        joint = ", ";
    }
}

void describe_picks(Text *out, const Inspection *inspection, int feature, const char *joint) {
    const PickDraw *draw = inspection->picks;
    double weight[POOL_COUNT], rate[POOL_COUNT], r = pick_draw_rates(draw, feature, weight, rate);
    if (inspection_has_pools(inspection)) {
        text_printf(out, "r = %s picks expected%s", format_digits(r, 3).text, r > 0 ? ": " : "");
        describe_pool_shares(out, rate, r);
        return;
    }
    int degree = inspection->cells[feature].degree;
    text_printf(out, "w = %d use%s", degree, plural(degree));
    add_factors(out, draw, false, draw->items.items[draw->first[feature]].key,
                weight[POOL_LEARNED]);
    if (!joint)
        return;
    text_printf(out, "%smu = %s picks", joint,
                format_digits(draw->factors.picks[POOL_LEARNED], 3).text);
    add_factors(out, draw, true, 0, draw->mean[POOL_LEARNED]);
}

/* The rule for q, and with `numbers` what goes into it for that feature. */
static void add_pick_rule(Text *out, const Inspection *inspection, int feature, bool numbers) {
    const PickDraw *draw = inspection->picks;
    double weight[POOL_COUNT] = {0}, rate[POOL_COUNT], spread = draw->factors.spread;
    NumberText r = numbers ? format_digits(pick_draw_rates(draw, feature, weight, rate), 3)
                           : (NumberText){"r"};
    if (!inspection_has_pools(inspection))
        text_printf(out, "1 - exp(-%s * %s / %s)", format_digits(draw->mean[POOL_LEARNED], 4).text,
                    numbers ? format_digits(weight[POOL_LEARNED], 4).text : "w",
                    format_digits(draw->total[POOL_LEARNED], 4).text);
    else if (spread == 0)
        text_printf(out, "1 - exp(-%s)", r.text);
    else if (isnan(draw->inclination))
        text_printf(out, "mean over g of 1 - exp(-g * %s)", r.text);
    else
        text_printf(out, "1 - exp(-%s (g) * %s)", format_digits(draw->inclination, 3).text, r.text);
}

void describe_probability(Text *out, const Inspection *inspection, int feature,
                          const Params *params, int digits) {
    const Cell *cell = &inspection->cells[feature];
    if (!inspection->picks) {
        text_printf(out, "P = delta/2 + (1-delta) * %s / %s", format_digits(cell->sum, 4).text,
                    format_digits(inspection->normaliser, 4).text);
    } else {
        bool mixed = params->delta > 0;
        text_add(out, mixed                              ? "P = delta/2 + (1-delta) * ("
                      : inspection_has_pools(inspection) ? "P = "
                                                         : "P = 1 - exp(-mu w / Z) = ");
        add_pick_rule(out, inspection, feature, true);
        text_add(out, mixed ? ")" : "");
    }
    text_printf(out, " = %s", format_digits(cell->p, digits).text);
}

/* What a cell's q is made of: its sum of W, its w, or each pool's part of it. */
static void add_makings(Table *table, const Inspection *inspection, int feature) {
    const Cell *cell = &inspection->cells[feature];
    double weight[POOL_COUNT] = {[POOL_LEARNED] = cell->sum}, rate[POOL_COUNT];
    double r = inspection->picks ? pick_draw_rates(inspection->picks, feature, weight, rate) : 0;
    if (!inspection->picks || !inspection_has_pools(inspection)) {
        table_fixed(table, weight[POOL_LEARNED], 3);
        table_fixed(table, cell->attachment, 5);
        return;
    }
    EACH_BIT(pool, inspection->picks->factors.in_use.pools) {
        table_fixed(table, r > 0 ? cell->attachment * rate[pool] / r : 0, 4);
    }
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
    Text rule = {0};
    if (draw)
        add_pick_rule(&rule, inspection, 0, false);
    else
        text_printf(&rule, "sum W / %s", format_digits(inspection->normaliser, 5).text);
    table_title(&table, "Action %d of the %s: P = delta/2 + (1-delta) q, q = %s%s",
                inspection->action, real ? "data" : "model", text_string(&rule),
                inspection_has_pools(inspection) ? ", split by pool" : "");
    text_free(&rule);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "degree", COLUMN_NUMBER);
    if (draw && inspection_has_pools(inspection)) {
        EACH_BIT(pool, draw->factors.in_use.pools) {
            table_column(&table, pool_info[pool].name, COLUMN_NUMBER)->optional = (int)pool;
        }
    } else {
        table_column(&table, draw ? "w" : "sum W", COLUMN_NUMBER)->optional = 1;
        table_column(&table, "q", COLUMN_NUMBER)->optional = 2;
    }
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
        add_makings(&table, inspection, order[i]);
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
