/* Tables as CSV, Markdown and HTML, and the choice among all the formats. */
#include "render/table.h"

#include "base/outfile.h"
#include "render/escape.h"
#include "render/table_latex.h"

#include <math.h>
#include <string.h>

static void add_csv_number(Text *out, double value) {
    if (!isnan(value))
        text_add(out, isfinite(value) ? number_exact(value).text : format_fixed(value, 0).text);
}

static void write_delimited(const Table *table, const char *delimiter,
                            void (*escape)(Text *, const char *), Text *out) {
    for (int row = -1; row < table_rows(table); row++) {
        for (int c = 0; c < (int)table->columns.count; c++) {
            const TableColumn *column = &table->columns.items[c];
            const TableCell *cell = row < 0 ? NULL : table_cell(table, row, c);
            text_add(out, c ? delimiter : "");
            if (cell && cell->numeric)
                add_csv_number(out, cell->value);
            else if (!cell || !cell->remark)
                escape(out, cell ? cell->text : column->head);
            if (column->kind != COLUMN_SPREAD)
                continue;
            text_add(out, delimiter);
            if (cell) {
                add_csv_number(out, cell->sd);
            } else {
                char *head = format_string("%s sd", column->head);
                escape(out, head);
                free(head);
            }
        }
        text_add_char(out, '\n');
    }
}

static void write_csv(const Table *table, Text *out) {
    write_delimited(table, ",", escape_csv, out);
}

static void write_tsv(const Table *table, Text *out) {
    write_delimited(table, "\t", escape_tsv, out);
}

static bool is_number(const Table *table, int column) {
    return table->columns.items[column].kind != COLUMN_TEXT;
}

static void add_wrapped(Text *out, const char *before, void (*escape)(Text *, const char *),
                        const char *text, const char *after) {
    if (!text || !*text)
        return;
    text_add(out, before);
    escape(out, text);
    text_add(out, after);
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
    escape_lines(out, "\n", escape_markdown, text_string(&table->sentence), "\n");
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
        for (int c = 0; c < table_row_cells(table, row); c++) {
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
    escape_lines(out, "<p class=\"sentence\">", escape_xml, text_string(&table->sentence),
                 "</p>\n");
}

static const struct {
    const char *name, *extension;
    void (*write)(const Table *table, Text *out);
} formats[] = {[TABLE_TEXT] = {"text", ".txt", NULL},
               [TABLE_CSV] = {"csv", ".csv", write_csv},
               [TABLE_LATEX] = {"latex", ".tex", NULL},
               [TABLE_MARKDOWN] = {"markdown", ".md", write_markdown},
               [TABLE_HTML] = {"html", ".html", write_html},
               [TABLE_TSV] = {"tsv", ".tsv", write_tsv}};

bool table_format_parse(const char *name, TableFormat *format, Error *err) {
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (!strcmp(name, formats[i].name)) {
            *format = (TableFormat)i;
            return true;
        }
    }
    return FAIL_USAGE(err, "unknown table format '%s': use text, csv, tsv, latex, markdown or html",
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
            table_to_latex(&tables[i], &labels, out);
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
