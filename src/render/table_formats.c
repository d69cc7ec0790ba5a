/* Tables for other programs. */
#include "render/table.h"

#include "base/ascii.h"
#include "base/names.h"
#include "base/outfile.h"
#include "render/escape.h"

#include <math.h>
#include <string.h>

static void add_csv_number(Text *out, double value) {
    if (!isnan(value))
        text_add(out, isfinite(value) ? number_exact(value).text : format_fixed(value, 0).text);
}

static void write_csv(const Table *table, Text *out) {
    for (int row = -1; row < table_rows(table); row++) {
        for (int c = 0; c < (int)table->columns.count; c++) {
            const TableColumn *column = &table->columns.items[c];
            const TableCell *cell = row < 0 ? NULL : table_cell(table, row, c);
            text_add(out, c ? "," : "");
            if (cell && cell->numeric)
                add_csv_number(out, cell->value);
            else if (!cell || !cell->remark)
                escape_csv(out, cell ? cell->text : column->head);
            if (column->kind != COLUMN_SPREAD)
                continue;
            text_add_char(out, ',');
            if (cell) {
                add_csv_number(out, cell->sd);
            } else {
                char *head = format_string("%s sd", column->head);
                escape_csv(out, head);
                free(head);
            }
        }
        text_add_char(out, '\n');
    }
}

/* A row's cells up to any remark, which spans the rest. */
static int cells_in_row(const Table *table, int row) {
    int count = 0;
    while (count < (int)table->columns.count && !table_cell(table, row, count++)->remark)
        continue;
    return count;
}

static bool is_number(const Table *table, int column) {
    return table->columns.items[column].kind != COLUMN_TEXT;
}

static void add_latex_number(Text *out, const char *text) {
    const char *exponent = strchr(text, 'e');
    double value;
    if (!parse_double(text, &value))
        text_add(out, !strcmp(text, "-inf") ? "-\\infty" : !strcmp(text, "inf") ? "\\infty" : "-");
    else if (exponent)
        text_printf(out, "%.*s \\times 10^{%s}", (int)(exponent - text), text, exponent + 1);
    else
        text_add(out, text);
}

/* The model's symbols as the paper sets them; anything else as text. */
static void add_latex_symbol(Text *out, const char *text) {
    static const char *const symbols[][2] = {{"alpha", "\\alpha"},
                                             {"beta", "\\beta"},
                                             {"delta", "\\delta"},
                                             {"eta", "\\eta"},
                                             {"T", "T"},
                                             {"L_T", "L_T"},
                                             {"e(T)", "e(T)"},
                                             {"mean O", "\\overline{O}_T"},
                                             {"mean N", "\\overline{N}_T"},
                                             {"m1", "\\overline{m}_1"},
                                             {"m2", "\\overline{m}_2"},
                                             {"m1*", "\\overline{m}_1^*"},
                                             {"m2*", "\\overline{m}_2^*"},
                                             {"k*", "k^*"},
                                             {"T*", "T^*"},
                                             {"ln L_T / ln T", "\\ln L_T / \\ln T"}};
    for (size_t i = 0; i < COUNT(symbols); i++) {
        size_t length = strlen(symbols[i][0]);
        if (starts_with(text, symbols[i][0]) && strchr(" ,", text[length])) {
            text_printf(out, "$%s$", symbols[i][1]);
            text += length;
            break;
        }
    }
    escape_latex(out, text);
}

static void add_latex_cell(Text *out, const TableCell *cell, int columns_left) {
    double shown; /* a number may be shown as a word, such as "all" */
    if (cell->numeric && (isinf(cell->value) || parse_double(cell->text, &shown))) {
        text_add_char(out, '$');
        add_latex_number(out, cell->text);
        if (cell->spread) {
            text_add(out, " \\pm ");
            add_latex_number(out, cell->spread);
        }
        text_add_char(out, '$');
        return;
    }
    if (cell->remark)
        text_printf(out, "\\multicolumn{%d}{p{0.5\\linewidth}}{", columns_left);
    (cell->symbol ? add_latex_symbol : escape_latex)(out, cell->text);
    text_add(out, cell->remark ? "}" : "");
}

static void add_wrapped(Text *out, const char *before, void (*escape)(Text *, const char *),
                        const char *text, const char *after) {
    if (!text || !*text)
        return;
    text_add(out, before);
    escape(out, text);
    text_add(out, after);
}

/* The largest type at which the table should fit the 345 points of an article's line. A digit is 5
 * points wide at the normal size, and a column has the padding on both sides. */
static const char *latex_size(const Table *table) {
    static const struct {
        double scale, padding;
        const char *commands;
    } sizes[] = {{1, 6, ""},
                 {0.925, 4, "\\small\\setlength{\\tabcolsep}{4pt}\n"},
                 {0.85, 3, "\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"},
                 {0.8, 2, "\\scriptsize\\setlength{\\tabcolsep}{2pt}\n"}};
    int columns = (int)table->columns.count;
    int characters = table_width(table, false) - TABLE_GAP * (columns - 1);
    size_t i = 0;
    while (i + 1 < COUNT(sizes) &&
           5 * sizes[i].scale * characters + 2 * sizes[i].padding * columns > 345)
        i++;
    return sizes[i].commands;
}

/* The title's words, as in "estimates-for-class", and a number if `labels` has those already. */
static void add_latex_label(Text *out, const char *title, Names *labels) {
    Text label = {0};
    bool gap = false;
    for (Glyph glyph; glyph_next(&title, true, &glyph); gap = !ascii_is_alnum(glyph.text[0]))
        if (ascii_is_alnum(glyph.text[0]))
            text_printf(&label, "%s%c", gap && label.count ? "-" : "", ascii_lower(glyph.text[0]));
    text_add(&label, label.count ? "" : "table");
    size_t stem = label.count;
    for (int n = 2; names_find(labels, label.items) >= 0; n++) {
        text_truncate(&label, stem);
        text_printf(&label, "-%d", n);
    }
    names_add(labels, label.items);
    text_printf(out, "\\label{tab:%s}\n", label.items);
    text_free(&label);
}

static void write_latex(const Table *table, Names *labels, Text *out) {
    int count = (int)table->columns.count;
    text_add(out, "\\begin{table}[htbp]\n\\centering\n");
    if (table->title && *table->title) { /* only a caption gives a label something to number */
        add_wrapped(out, "\\caption{", escape_latex, table->title, "}\n");
        add_latex_label(out, table->title, labels);
        text_add(out, "\\smallskip\n");
    }
    text_printf(out, "%s\\begin{tabular}{", latex_size(table));
    for (int c = 0; c < count; c++)
        text_add_char(out, is_number(table, c) ? 'r' : 'l');
    text_add(out, "}\n\\hline\n");
    for (int c = 0; c < count; c++) {
        text_add(out, c ? " & " : "");
        add_latex_symbol(out, table->columns.items[c].head);
    }
    text_add(out, " \\\\\n\\hline\n");
    for (int row = 0; row < table_rows(table); row++) {
        for (int c = 0; c < cells_in_row(table, row); c++) {
            text_add(out, c ? " & " : "");
            add_latex_cell(out, table_cell(table, row, c), count - c);
        }
        text_add(out, " \\\\\n");
    }
    text_add(out, "\\hline\n\\end{tabular}\n");
    add_wrapped(out, "\\par\\smallskip{\\small ", escape_latex, table->sentence.items, "\\par}\n");
    text_add(out, "\\end{table}\n");
}

static void write_markdown(const Table *table, Text *out) {
    int count = (int)table->columns.count;
    add_wrapped(out, "**", escape_markdown, table->title, "**\n\n");
    for (int c = 0; c < count; c++) {
        text_add(out, c ? " | " : "| ");
        escape_markdown(out, table->columns.items[c].head);
    }
    text_add(out, " |\n|");
    for (int c = 0; c < count; c++)
        text_add(out, is_number(table, c) ? "---:|" : ":---|");
    text_add_char(out, '\n');
    for (int row = 0; row < table_rows(table); row++) {
        for (int c = 0; c < count; c++) {
            text_add(out, c ? " | " : "| ");
            escape_markdown(out, table_cell(table, row, c)->text);
            add_wrapped(out, " ± ", escape_markdown, table_cell(table, row, c)->spread, "");
        }
        text_add(out, " |\n");
    }
    add_wrapped(out, "\n", escape_markdown, table->sentence.items, "\n");
}

static void write_html(const Table *table, Text *out) {
    int count = (int)table->columns.count;
    text_add(out, "<table>\n");
    add_wrapped(out, "<caption>", escape_xml, table->title, "</caption>\n");
    text_add(out, "<thead><tr>");
    for (int c = 0; c < count; c++) {
        text_add(out, is_number(table, c) ? "<th class=\"number\">" : "<th>");
        escape_xml(out, table->columns.items[c].head);
        text_add(out, "</th>");
    }
    text_add(out, "</tr></thead>\n<tbody>\n");
    for (int row = 0; row < table_rows(table); row++) {
        text_add(out, "<tr>");
        for (int c = 0; c < cells_in_row(table, row); c++) {
            const TableCell *cell = table_cell(table, row, c);
            if (cell->remark)
                text_printf(out, "<td colspan=\"%d\">", count - c);
            else
                text_add(out, is_number(table, c) ? "<td class=\"number\">" : "<td>");
            bool strong = cell->style & STYLE_BOLD;
            add_wrapped(out, strong ? "<b>" : "", escape_xml, cell->text, strong ? "</b>" : "");
            add_wrapped(out, " <small>&#177; ", escape_xml, cell->spread, "</small>");
            text_add(out, "</td>");
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody>\n</table>\n");
    add_wrapped(out, "<p class=\"sentence\">", escape_xml, table->sentence.items, "</p>\n");
}

static const struct {
    const char *name, *extension;
    void (*write)(const Table *table, Text *out);
} formats[] = {[TABLE_TEXT] = {"text", ".txt", NULL},
               [TABLE_CSV] = {"csv", ".csv", write_csv},
               [TABLE_LATEX] = {"latex", ".tex", NULL},
               [TABLE_MARKDOWN] = {"markdown", ".md", write_markdown},
               [TABLE_HTML] = {"html", ".html", write_html}};

bool table_format_parse(const char *name, TableFormat *format, Error *err) {
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (!strcmp(name, formats[i].name)) {
            *format = (TableFormat)i;
            return true;
        }
    }
    return FAIL_USAGE(err, "unknown table format '%s': use text, csv, latex, markdown or html",
                      name);
}

TableFormat table_format_for_path(const char *path) {
    for (size_t i = 0; i < COUNT(formats); i++)
        if (path_has_extension(path, formats[i].extension))
            return (TableFormat)i;
    return TABLE_TEXT;
}

static void write_all(const Table *tables, size_t count, TableFormat format, int width, bool ascii,
                      Text *out) {
    Names labels = {0};
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? "\n" : "");
        if (format == TABLE_TEXT)
            table_to_text(&tables[i], width, ascii, out);
        else if (format == TABLE_LATEX)
            write_latex(&tables[i], &labels, out);
        else
            formats[format].write(&tables[i], out);
    }
    names_free(&labels);
}

void table_write(const Table *table, TableFormat format, int width, bool ascii, Text *out) {
    write_all(table, 1, format, width, ascii, out);
}

void tables_write(const Tables *tables, TableFormat format, int width, bool ascii, Text *out) {
    write_all(tables->items, tables->count, format, width, ascii, out);
}
