/* The table of how far runs agree with the data, cell by cell. */
#include "figures/match.h"

#include <math.h>

static void add_rows(Table *table, const MatchRow *row) {
    for (int i = 0; i < (row->match ? row->match->count : 1); i++) {
        if (row->name)
            table_text(table, row->name);
        else
            table_integer(table, row->train);
        if (!row->match) {
            table_remark(table, STYLE_DIM, row->problem);
            return;
        }
        const Agreement *agreement = &row->match->agreement[i];
        table_number(table, agreement->kstar,
                     i ? format_fixed(agreement->kstar, 0) : (NumberText){"all"});
        table_fixed(table, agreement->m1, 4);
        table_fixed(table, agreement->m1_zero, 4);
        table_fixed(table, agreement->precision, 4);
        table_fixed(table, agreement->recall, 4);
        if (!i)
            table_fixed(table, row->match->m2, 4);
        table_end_row(table);
    }
}

static void describe(Text *says, const MatchRow *rows, int count, const char *m1,
                     const char *noun) {
    int scored = 0, beaten = 0;
    double recall = NAN;
    for (int i = 0; i < count; i++) {
        const Agreement *all = rows[i].match ? rows[i].match->agreement : NULL;
        if (!all || isnan(all->m1) || isnan(all->m1_zero))
            continue;
        scored++;
        beaten += all->m1 <= all->m1_zero;
        recall = fmax(recall, all->recall);
    }
    if (!scored) {
        text_add(says, "There are no cells to compare.");
        return;
    }
    text_printf(says, "On %s over all features, a matrix of zeros %s ", m1,
                beaten ? "equals or beats" : "loses to");
    if (scored == 1)
        text_add(says, "the model");
    else if (beaten == scored || !beaten)
        text_printf(says, "every %s", noun);
    else
        text_printf(says, "%d of the %d %ss", beaten, scored, noun);
    if (beaten)
        text_printf(says, ", so a high %s proves little", m1);
    if (!isnan(recall))
        text_printf(says, "; the runs find %s%s%% of the data's ones", scored > 1 ? "at best " : "",
                    format_digits(100 * recall, 3).text);
    text_add_char(says, '.');
}

Table figure_match(const MatchRow *rows, int count, bool starred) {
    const char *m1 = starred ? "m1*" : "m1";
    Table table = {0};
    table_column(&table, starred ? "T*" : "scheme", starred ? COLUMN_NUMBER : COLUMN_TEXT);
    table_column(&table, "k*", COLUMN_NUMBER);
    table_column(&table, m1, COLUMN_NUMBER);
    table_column(&table, starred ? "m1* of zeros" : "m1 of zeros", COLUMN_NUMBER);
    table_column(&table, "precision", COLUMN_NUMBER);
    table_column(&table, "recall", COLUMN_NUMBER);
    table_column(&table, starred ? "m2*" : "m2", COLUMN_NUMBER);
    for (int i = 0; i < count; i++)
        add_rows(&table, &rows[i]);
    describe(&table.sentence, rows, count, m1, starred ? "split" : "scheme");
    return table;
}

void match_heads_in_words(Table *table) {
    static const char *const words[] = {"oldest", "agree"};
    for (size_t i = 0; i < COUNT(words); i++) {
        char **head = &table->columns.items[i + 1].head, *symbol = *head;
        *head = format_string("%s (%s)", words[i], symbol);
        free(symbol);
    }
}
