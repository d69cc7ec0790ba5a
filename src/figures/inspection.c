#include "figures/inspection.h"

#include <math.h>

enum { MOST_NEW_NAMES = 12 };

static void add_name(Text *out, const Network *names, int feature) {
    if (names)
        text_add(out, names_get(&names->feature_names, feature));
    else
        text_printf(out, "#%d", feature + 1);
}

/* Of pointers to cells: falling P, ties to the older. */
static int compare_chances(const void *a, const void *b) {
    const Cell *x = *(const Cell *const *)a, *y = *(const Cell *const *)b;
    return x->p != y->p ? (x->p < y->p) - (x->p > y->p) : (x > y) - (x < y);
}

static Ints shown_and_likeliest(const Inspection *inspection, int others) {
    const Cell **cells = NEW(const Cell *, inspection->old_count);
    for (int k = 0; k < inspection->old_count; k++)
        cells[k] = &inspection->cells[k];
    qsort(cells, inspection->old_count, sizeof *cells, compare_chances);
    Ints order = {0};
    for (int i = 0; i < inspection->old_count; i++)
        if (cells[i]->shown || others-- > 0)
            ARRAY_PUSH(order, (int)(cells[i] - inspection->cells));
    free(cells);
    return order;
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
    table_title(&table, "Action %d of %s: P = delta/2 + (1-delta) q, q = sum W / %s",
                inspection->action, real ? "the data" : "this run",
                format_digits(inspection->normaliser, 5).text);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "degree", COLUMN_NUMBER);
    table_column(&table, "sum W", COLUMN_NUMBER)->optional = 1;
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
        table_fixed(&table, cell->sum, 3);
        table_fixed(&table, cell->attachment, 5);
        table_fixed(&table, cell->p, 5);
        table_fixed(&table, real ? cell_surprise(cell) : cell->u, real ? 2 : 5);
        table_text(&table, cell->shown ? "yes" : "no")->style =
            cell->shown ? STYLE_GOOD : STYLE_DIM;
    }
    describe(&table.sentence, inspection, names, shown);
    text_free(&name);
    ARRAY_FREE(chosen);
    return table;
}
