/* Rising and falling features, and pairs that go together. */
#include "figures/surprises/surprises.h"

#include <math.h>

enum { ROWS_WITHOUT_FINDINGS = 5 };

static bool is_of_pairs(const Surprises *surprises) {
    return surprises->train == OF_PAIRS;
}

static NumberText format_p(double p) {
    return p < 1e-300 ? (NumberText){"<1e-300"} : format_digits(p, 2);
}

static const char *surprise_verdict(const Surprises *surprises, int index) {
    const Surprise *one = &surprises->list.items[index];
    return index >= surprises->found       ? "chance"
           : is_of_pairs(surprises)        ? "together"
           : one->observed > one->expected ? "rising"
                                           : "falling";
}

int surprises_rows(const Surprises *surprises, int most) {
    return MIN(most, surprises->found ? surprises->found : ROWS_WITHOUT_FINDINGS);
}

static char *surprises_title(const Surprises *surprises, const Model *model) {
    Text title = {0};
    if (is_of_pairs(surprises)) {
        text_add(&title, "Features that go together");
    } else {
        const char *date = model->data->labels[surprises->train].date;
        text_printf(&title, "Rising and falling after action %d", surprises->train);
        if (date)
            text_printf(&title, " (%.10s)", date);
    }
    text_printf(&title, ", under %s", spec_name(&model->params.spec).text);
    return text_take(&title);
}

static void describe_one(Text *says, const Surprise *one, const Names *names) {
    text_add(says, names_get(names, one->feature));
    if (one->other >= 0)
        text_printf(says, " with %s", names_get(names, one->other));
    text_printf(says, " (%s for %s expected)", format_count(one->observed).text,
                format_digits(one->expected, 2).text);
}

static void describe_direction(Text *says, const Surprises *surprises, const Names *names,
                               bool rising) {
    const Surprise *first = NULL;
    int count = 0;
    for (int i = surprises->found - 1; i >= 0; i--) {
        const Surprise *one = &surprises->list.items[i];
        if ((one->observed > one->expected) == rising) {
            first = one;
            count++;
        }
    }
    if (!first)
        return;
    text_printf(says, " %s %s%s", format_count(count).text, rising ? "rise" : "fall",
                count > 1 ? ", led by " : "s: ");
    describe_one(says, first, names);
    text_add_char(says, '.');
}

static void surprises_describe(Text *says, const Surprises *surprises, const Model *model) {
    const Names *names = &model->data->feature_names;
    bool pairs = is_of_pairs(surprises);
    if (!surprises->tested) {
        text_printf(says, "Nothing can be tested: %s %d uses or more%s.",
                    pairs ? "no two features have" : "no feature has", LEAST_USES,
                    pairs ? "" : " by then");
        return;
    }
    text_printf(
        says, "Of %s %s%s tested, %s %s more than chance would give.",
        format_count(surprises->tested).text, pairs ? "pair" : "feature", plural(surprises->tested),
        surprises->found ? format_count(surprises->found).text : "none",
        pairs ? (surprises->found > 1 ? "go together" : "goes together")
              : (surprises->found > 1 ? "differ from the model by" : "differs from the model by"));
    if (pairs && surprises->found) {
        text_add(says, " The clearest is ");
        describe_one(says, surprises->list.items, names);
        text_add_char(says, '.');
    } else {
        describe_direction(says, surprises, names, true);
        describe_direction(says, surprises, names, false);
    }
}

static void add_count_heads(Table *table) {
    table_column(table, "observed", COLUMN_NUMBER);
    table_column(table, "expected", COLUMN_NUMBER);
    table_column(table, "p", COLUMN_NUMBER);
}

static void add_counts(Table *table, const Surprise *one) {
    table_integer(table, one->observed);
    table_digits(table, one->expected, 3);
    table_number(table, one->p, format_p(one->p));
}

Table figure_surprises(const Surprises *surprises, const Model *model, int rows) {
    const Names *names = &model->data->feature_names;
    Table table = {.title = surprises_title(surprises, model)};
    table_column(&table, "feature", COLUMN_TEXT);
    if (is_of_pairs(surprises))
        table_column(&table, "with", COLUMN_TEXT);
    add_count_heads(&table);
    table_column(&table, "finding", COLUMN_TEXT);
    rows = MIN(rows, (int)surprises->list.count);
    for (int i = 0; i < rows; i++) {
        const Surprise *one = &surprises->list.items[i];
        table_text(&table, names_get(names, one->feature));
        if (is_of_pairs(surprises))
            table_text(&table, names_get(names, one->other));
        add_counts(&table, one);
        table_text(&table, surprise_verdict(surprises, i))->style =
            i < surprises->found ? STYLE_PLAIN : STYLE_DIM;
    }
    surprises_describe(&table.sentence, surprises, model);
    if (rows > surprises->found)
        text_add(&table.sentence, " A row marked chance may be just luck.");
    else if (rows < surprises->found)
        text_printf(&table.sentence, " The table has the first %d.", rows);
    return table;
}

Plot figure_surprises_plot(const Surprises *surprises) {
    enum { MOST_POINTS = 3000 }; /* of the many pairs that are not found, so many are drawn */
    Plot plot = {.x = {.label = "expected", .log = true}, .y = {.label = "observed", .log = true}};
    plot_title(&plot, "Observed against expected");
    size_t found = surprises->found, count = surprises->list.count;
    double low = INFINITY, high = 0;
    for (int part = 0; part < 2; part++) {
        size_t first = part ? 0 : found, end = part ? found : count;
        Series *series = first == end ? NULL
                                      : plot_series(&plot, SERIES_POINTS, part ? "found" : "chance",
                                                    part ? STYLE_REAL : STYLE_MEAN);
        for (size_t i = first; series && i < end; i += (end - first) / MOST_POINTS + 1) {
            const Surprise *one = &surprises->list.items[i];
            double observed = fmax(one->observed, 0.5); /* a logarithmic axis has no 0 */
            if (one->expected <= 0)
                continue;
            ARRAY_PUSH(series->points, (PlotPoint){one->expected, observed, observed, NAN});
            low = fmin(low, fmax(one->expected, 0.5));
            high = fmax(high, one->expected);
        }
    }
    if (low < high)
        plot_line(&plot, "as expected", STYLE_GUIDE, (double[]){low, high}, (double[]){low, high},
                  2);
    return plot;
}
