/* The tables, plots and sentences of a what-if; see whatif.h. */
#include "figures/whatif.h"

#include "figures/feature_name.h"
#include "figures/indicator.h"

#include <stdio.h>
#include <string.h>

static void add_separator(Text *out, size_t start) {
    if (out->count > start)
        text_add(out, ", ");
}

/* The fewest digits from 4 on that tell the two apart. */
static int digits_to_part(double a, double b) {
    int digits = 4;
    while (digits < 12 && a != b &&
           strcmp(format_digits(a, digits).text, format_digits(b, digits).text) == 0)
        digits++;
    return digits;
}

static void describe_values(Text *out, size_t start, const Params *before, const Params *after,
                            Param param) {
    double from = param_get(before, param), to = param_get(after, param);
    if (from == to)
        return;
    int digits = digits_to_part(from, to);
    add_separator(out, start);
    text_printf(out, "%s goes from %s to %s", param_info(after, param).name,
                format_digits(from, digits).text, format_digits(to, digits).text);
}

static bool same_but_for_values(const Spec *a, const Spec *b) {
    Spec copy = *b;
    memcpy(copy.value, a->value, sizeof copy.value);
    char *first = spec_format(a), *second = spec_format(&copy);
    bool same = a->param_count == b->param_count && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

/* A scheme with many parameters is called by its name alone. */
static char *scheme_label(const Spec *spec) {
    return spec->param_count > MAX_FORMULA_PARAMS ? xstrdup(spec_name(spec).text)
                                                  : spec_format(spec);
}

static void describe_flips(Text *out, size_t start, const Params *before, const Params *after) {
    const Flips *was = &before->flips, *now = &after->flips;
    if (before->alpha != after->alpha || before->beta != after->beta) {
        if (was->count == now->count) /* they have only been renumbered */
            return;
        if (was->count) {
            text_printf(out, ", %d flip%s in place of %d", now->count, plural(now->count),
                        was->count);
            return;
        }
    }
    for (const Flip *flip = now->items; flip < now->items + now->count; flip++) {
        const Flip *earlier = flips_find(was, flip->action, flip->feature);
        if (earlier && earlier->shown == flip->shown)
            continue;
        add_separator(out, start);
        text_printf(out, "#%d is flipped to %d at action %d", flip->feature + 1, flip->shown,
                    flip->action);
    }
    for (const Flip *flip = was->items; flip < was->items + was->count; flip++) {
        if (flips_find(now, flip->action, flip->feature))
            continue;
        add_separator(out, start);
        text_printf(out, "#%d is no longer flipped at action %d", flip->feature + 1, flip->action);
    }
}

void whatif_describe_change(Text *out, const Params *before, const Params *after) {
    size_t start = out->count;
    bool same_scheme = same_but_for_values(&before->spec, &after->spec);
    if (!same_scheme) {
        char *from = scheme_label(&before->spec), *to = scheme_label(&after->spec);
        text_printf(out, "the weights go from %s to %s", from, to);
        free(from);
        free(to);
    }
    for (Param param = 0; param < (same_scheme ? params_count(after) : PARAM_SCHEME); param++)
        describe_values(out, start, before, after, param);
    describe_flips(out, start, before, after);
    if (out->count == start)
        text_add(out, "nothing changes");
}

static int first_feature(const FirstDifference *first) {
    return first->cell.feature[first->shown[AFTER] ? AFTER : BEFORE];
}

static void add_first_name(Text *out, const FirstDifference *first, bool nicknames) {
    (nicknames ? feature_add_label : feature_add_name)(out, NULL, first_feature(first));
}

/* Enough digits to see on which side of each P the uniform lies. */
static int first_digits(const FirstDifference *first) {
    int before = digits_to_part(first->u, first->p[BEFORE]);
    int after = digits_to_part(first->u, first->p[AFTER]);
    return MAX(before, after);
}

static void describe_birth(Text *out, const Variant variants[2], int t) {
    int before = matrix_new_count(variants[BEFORE].run, t);
    int after = matrix_new_count(variants[AFTER].run, t);
    double from = params_lambda(&variants[BEFORE].model->params, t);
    double to = params_lambda(&variants[AFTER].model->params, t);
    int digits = digits_to_part(from, to);
    text_printf(out,
                "it brings %s new feature%s instead of %s. Its random number is the same, but "
                "lambda went from %s to %s.",
                format_count(after).text, plural(after), format_count(before).text,
                format_digits(from, digits).text, format_digits(to, digits).text);
}

static void describe_draw(Text *out, const FirstDifference *first) {
    int digits = first_digits(first);
    NumberText u = format_digits(first->u, digits);
    NumberText before = format_digits(first->p[BEFORE], digits);
    NumberText after = format_digits(first->p[AFTER], digits);
    if (first->forced[AFTER])
        text_printf(out, "That is a flip: its own draw has u = %s against P = %s.", u.text,
                    after.text);
    else if (first->forced[BEFORE])
        text_printf(out, "It was flipped; now its own draw decides, with u = %s against P = %s.",
                    u.text, after.text);
    else
        text_printf(
            out, "Its random number u is %s in both runs, but its chance P %s it, from %s to %s.",
            u.text, first->shown[AFTER] ? "rose above" : "fell below", before.text, after.text);
}

void whatif_describe_first(Text *out, const Variant variants[2], const Difference *difference,
                           bool nicknames) {
    const FirstDifference *first = &difference->first;
    int t = first->cell.action;
    if (!t) {
        bool flipped = !flips_equal(&variants[BEFORE].model->params.flips,
                                    &variants[AFTER].model->params.flips);
        text_printf(out, "The two runs are identical through action %s: %s.",
                    format_count(difference->steps).text,
                    flipped ? "each flipped cell has the value that its own draw gave"
                            : "no chance (P) moved past its random number (u)");
        return;
    }
    text_printf(out, "The first difference is at action %s: ", format_count(t).text);
    if (first->birth) {
        describe_birth(out, variants, t);
        return;
    }
    text_add(out, first->shown[AFTER] ? "it now shows " : "it no longer shows ");
    add_first_name(out, first, nicknames);
    text_add(out, ". ");
    describe_draw(out, first);
}

static int degree_at(const Matrix *run, int feature, int last) {
    int degree = 0;
    for (int t = 1; t <= last; t++)
        degree += matrix_has(run, t, feature);
    return degree;
}

void whatif_describe_spread(Text *out, const Variant variants[2], const Difference *difference,
                            int t) {
    double cells = (double)difference_cells(difference, t);
    if (!cells) {
        text_printf(out, "No cell differs up to action %s.", format_count(t).text);
        return;
    }
    text_printf(out, "By action %s, %s cell%s differ%s: %s gained and %s lost",
                format_count(t).text, format_count(cells).text, plural(cells),
                cells == 1 ? "s" : "", format_count((double)difference->gained[t]).text,
                format_count((double)difference->lost[t]).text);
    const FirstDifference *first = &difference->first;
    if (difference->features == 1 && !first->birth) {
        int feature = first_feature(first);
        int before = degree_at(variants[BEFORE].run, feature, t);
        int after = degree_at(variants[AFTER].run, feature, t);
        text_printf(out, ". Only #%d is touched, with %s use%s instead of %s", feature + 1,
                    format_count(after).text, plural(after), format_count(before).text);
    } else if (t == difference->steps) {
        text_printf(out, ", in %s feature%s", format_count(difference->features).text,
                    plural(difference->features));
    }
    text_add_char(out, '.');
}

static void add_first_row(Table *table, const Variant *variant, const FirstDifference *first,
                          int side, bool nicknames) {
    int digits = first_digits(first), t = first->cell.action;
    table_text(table, side == BEFORE ? "before" : "after")->style =
        side == BEFORE ? STYLE_PREVIOUS : STYLE_RUN;
    table_integer(table, t);
    if (first->birth) {
        table_digits(table, params_lambda(&variant->model->params, t), 4);
        table_integer(table, matrix_new_count(variant->run, t));
        return;
    }
    Text name = {0};
    add_first_name(&name, first, nicknames);
    table_text(table, text_string(&name));
    text_free(&name);
    table_digits(table, first->u, digits);
    table_digits(table, first->p[side], digits);
    static const char *const outcomes[2][2] = {{"no", "yes"}, {"no, flipped", "yes, flipped"}};
    table_text(table, outcomes[first->forced[side]][first->shown[side]])->style =
        first->shown[side] ? STYLE_GOOD : STYLE_DIM;
}

Table figure_first_difference(const Variant variants[2], const Difference *difference,
                              bool nicknames) {
    const FirstDifference *first = &difference->first;
    Table table = {0};
    Text change = {0};
    whatif_describe_change(&change, &variants[BEFORE].model->params,
                           &variants[AFTER].model->params);
    table_title(&table, "What if %s?", text_string(&change));
    text_free(&change);
    table_column(&table, "run", COLUMN_TEXT);
    table_column(&table, "action", COLUMN_NUMBER);
    if (first->birth) {
        table_column(&table, "lambda", COLUMN_NUMBER);
        table_column(&table, "new features", COLUMN_NUMBER);
    } else {
        table_column(&table, "feature", COLUMN_TEXT);
        table_column(&table, "u", COLUMN_NUMBER);
        table_column(&table, "P", COLUMN_NUMBER);
        table_column(&table, "shown", COLUMN_TEXT);
    }
    for (int side = BEFORE; first->cell.action && side <= AFTER; side++)
        add_first_row(&table, &variants[side], first, side, nicknames);
    whatif_describe_first(&table.sentence, variants, difference, nicknames);
    return table;
}

static void add_change(Table *table, double change, int decimals) {
    NumberText shown;
    snprintf(shown.text, sizeof shown.text, "%s%.30s", change > 0 ? "+" : "",
             format_fixed(change, decimals).text);
    table_number(table, change, shown);
}

Table figure_whatif_indicators(const Variant variants[2], const Difference *difference, int t) {
    Indicators before = matrix_indicators(variants[BEFORE].run, t);
    Indicators after = matrix_indicators(variants[AFTER].run, t);
    Table table = {0};
    table_title(&table, "After %s action%s", format_count(t).text, plural(t));
    table_column(&table, "indicator", COLUMN_TEXT);
    table_column(&table, "symbol", COLUMN_TEXT)->optional = 1;
    table_column(&table, "before", COLUMN_NUMBER);
    table_column(&table, "after", COLUMN_NUMBER);
    table_column(&table, "change", COLUMN_NUMBER);
    const Indicator rows[] = {INDICATOR_L, INDICATOR_EDGES, INDICATOR_O};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const IndicatorInfo *info = &indicator_table[rows[i]];
        table_text(&table, info->brief ? info->brief : info->meaning);
        table_text(&table, info->running ? info->running : info->name)->style = STYLE_DIM;
        indicator_add_cell(&table, &before, NULL, rows[i])->style = STYLE_PREVIOUS;
        indicator_add_cell(&table, &after, NULL, rows[i])->style = STYLE_RUN;
        add_change(&table, after.value[rows[i]] - before.value[rows[i]], info->decimals);
    }
    whatif_describe_spread(&table.sentence, variants, difference, t);
    return table;
}

static double count_at(const void *counts, int t) {
    return (double)((const size_t *)counts)[t];
}

static void mark_first(Plot *plot, const Difference *difference, int last) {
    int t = difference->first.cell.action;
    if (t && t <= last)
        plot_marker(plot, "first difference", t);
}

Plot figure_differing_cells(const Difference *difference, int last, bool log) {
    Plot plot = {.x = {.label = "t", .log = log, .whole = true},
                 .y = {.label = "cells", .log = log, .whole = true}};
    plot_title(&plot, "Cells that differ so far%s", log ? ", log-log" : "");
    last = MIN(last, difference->steps);
    plot_curve(&plot, "gained", STYLE_GOOD, 0, last, count_at, difference->gained);
    plot_curve(&plot, "lost", STYLE_ERROR, 0, last, count_at, difference->lost);
    mark_first(&plot, difference, last);
    return plot;
}

Plot figure_whatif_growth(const Variant variants[2], const Difference *difference,
                          Quantity quantity, int last, bool log) {
    Plot plot = growth_axes(quantity, log);
    growth_add_matrix(&plot, "before", STYLE_PREVIOUS, variants[BEFORE].run, quantity, last);
    growth_add_matrix(&plot, "after", STYLE_RUN, variants[AFTER].run, quantity, last);
    mark_first(&plot, difference, last);
    return plot;
}
