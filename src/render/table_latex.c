/* Sets a table in LaTeX. One that is too wide gets smaller type, then wraps its texts, and then
 * goes on with its other columns in a further float, as one that is too long does with its other
 * rows. */
#include "render/table_latex.h"

#include "base/ascii.h"
#include "render/escape.h"

#include <math.h>
#include <string.h>

enum {
    LINE_POINTS = 330, /* an article has 345, and the widths below are only estimates */
    FLOAT_LINES = 32,  /* what its page holds besides the caption, in type of up to 12 points */
    LINE_CHARACTERS = 75,
    NARROWEST_TEXT = 18, /* characters */
    LONGEST_WORD = 12,   /* that a wrapped cell does not break */
    FLOATS_AT_ONCE = 12  /* LaTeX stops when too many wait for a page */
};

/* A character is about 5 points wide at the normal size; a column has the padding on both sides. */
static const struct {
    double points, padding;
    const char *commands;
} sizes[] = {{5, 6, ""},
             {4.63, 4, "\\small\\setlength{\\tabcolsep}{4pt}\n"},
             {4.25, 3, "\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"},
             {4, 2, "\\scriptsize\\setlength{\\tabcolsep}{2pt}\n"}};

typedef struct {
    const Table *table;
    int *widths;    /* of the columns, in characters */
    size_t size;    /* in `sizes` */
    int wrap;       /* the width at which texts wrap */
    int first, end; /* the columns that follow column 0 in this float */
} Layout;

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

static int cell_width(const TableCell *cell) {
    return glyphs_width(cell->text, false) +
           (cell->spread ? 3 + glyphs_width(cell->spread, false) : 0);
}

static bool wraps(const Layout *layout, int column) {
    return layout->table->columns.items[column].kind == COLUMN_TEXT &&
           layout->widths[column] > layout->wrap;
}

static int next_column(const Layout *layout, int column) {
    return column ? column + 1 : layout->first;
}

static bool fits(const Layout *layout) {
    double points = 0;
    for (int c = 0; c < layout->end; c = next_column(layout, c))
        points +=
            sizes[layout->size].points * (wraps(layout, c) ? layout->wrap : layout->widths[c]) +
            2 * sizes[layout->size].padding;
    return points <= LINE_POINTS;
}

static Layout measure(const Table *table) {
    int count = (int)table->columns.count;
    Layout layout = {table, NEW(int, count), .wrap = 2 * LINE_CHARACTERS, .first = 1, .end = count};
    for (int c = 0; c < count; c++)
        layout.widths[c] = glyphs_width(table->columns.items[c].head, false);
    for (int row = 0; row < table_rows(table); row++)
        for (int c = 0; c < count && !table_cell(table, row, c)->remark; c++)
            layout.widths[c] = MAX(layout.widths[c], cell_width(table_cell(table, row, c)));
    while (layout.size + 1 < COUNT(sizes) && !fits(&layout))
        layout.size++;
    while (layout.wrap > NARROWEST_TEXT && !fits(&layout))
        layout.wrap--;
    return layout;
}

/* Lines break between words, so that about a quarter of each stays empty. */
static int row_lines(const Layout *layout, int row) {
    int lines = 1;
    for (int c = 0; c < (int)layout->table->columns.count; c++) {
        const TableCell *cell = table_cell(layout->table, row, c);
        int room = cell->remark ? LINE_CHARACTERS / 2 : layout->wrap;
        if ((cell->remark || wraps(layout, c)) && cell_width(cell) > room)
            lines = MAX(lines, 1 + 4 * cell_width(cell) / (3 * room));
    }
    return lines;
}

/* A word may be an address or a path, which TeX would not break. */
static void add_breakable(Text *out, const char *text) {
    Text piece = {0};
    int run = 0;
    for (Glyph glyph; glyph_next(&text, false, &glyph);) {
        run = glyph.text[0] == ' ' ? 0 : run + glyph.width;
        if (run > LONGEST_WORD && strcspn(text, " ") > 3) {
            escape_latex(out, text_string(&piece));
            text_add(out, "\\allowbreak{}");
            text_truncate(&piece, 0);
            run = glyph.width;
        }
        text_add(&piece, glyph.text);
    }
    escape_latex(out, text_string(&piece));
    text_free(&piece);
}

static void add_cell(Text *out, const Layout *layout, const TableCell *cell, int column) {
    double shown; /* a number may be shown as a word, such as "all" */
    if (cell->numeric && (isinf(cell->value) || parse_double(cell->text, &shown))) {
        text_add_char(out, '$');
        add_latex_number(out, cell->text);
        if (cell->spread) {
            text_add(out, " \\pm ");
            add_latex_number(out, cell->spread);
        }
        text_add_char(out, '$');
    } else if (cell->remark) {
        text_printf(out, "\\multicolumn{%d}{p{0.5\\linewidth}}{",
                    1 + layout->end - next_column(layout, column));
        escape_latex(out, cell->text);
        text_add_char(out, '}');
    } else if (wraps(layout, column)) {
        text_printf(out, "\\parbox[t]{%dpt}{\\raggedright ",
                    (int)(layout->wrap * sizes[layout->size].points));
        (cell->symbol ? add_latex_symbol : add_breakable)(out, cell->text);
        text_add(out, "\\strut}");
    } else {
        (cell->symbol ? add_latex_symbol : escape_latex)(out, cell->text);
    }
}

static void add_tabular(Text *out, const Layout *layout, int first_row, int end_row) {
    const Table *table = layout->table;
    text_printf(out, "%s\\begin{tabular}{", sizes[layout->size].commands);
    for (int c = 0; c < layout->end; c = next_column(layout, c))
        text_add_char(out, table->columns.items[c].kind == COLUMN_TEXT ? 'l' : 'r');
    text_add(out, "}\n\\hline\n");
    for (int c = 0; c < layout->end; c = next_column(layout, c)) {
        text_add(out, c ? " & " : "");
        add_cell(out, layout, &(TableCell){.text = table->columns.items[c].head, .symbol = true},
                 c);
    }
    text_add(out, " \\\\\n\\hline\n");
    for (int row = first_row; row < end_row; row++) {
        for (int c = 0; c < MIN(layout->end, table_row_cells(table, row));
             c = next_column(layout, c)) {
            text_add(out, c ? " & " : "");
            add_cell(out, layout, table_cell(table, row, c), c);
        }
        text_add(out, " \\\\\n");
    }
    text_add(out, "\\hline\n\\end{tabular}\n");
}

static void add_words(Text *label, const char *text) {
    bool gap = true;
    for (Glyph glyph; glyph_next(&text, true, &glyph); gap = !ascii_is_alnum(glyph.text[0]))
        if (ascii_is_alnum(glyph.text[0]))
            text_printf(label, "%s%c", gap && label->count ? "-" : "", ascii_lower(glyph.text[0]));
}

/* As in "vis-top-features". A subject that its words do not spell, such as a path, adds a hash; and
 * a label that `labels` has already, a number. */
static void add_label(Text *out, const Table *table, Names *labels) {
    Text label = {0};
    const char *subject = table->subject ? table->subject : "", *slash = strrchr(subject, '/');
    add_words(&label, slash ? slash + 1 : subject);
    if (strcmp(text_string(&label), subject) != 0)
        text_printf(&label, "%s%04x", label.count ? "-" : "",
                    (unsigned)(hash_bytes(HASH_START, subject, strlen(subject)) % 0xFFF1));
    add_words(&label, table->title);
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

/* Only a caption gives a label something to number. Further floats keep the first one's number. */
static void begin_float(Text *out, const Table *table, int number, Names *labels) {
    text_add(out, number && number % FLOATS_AT_ONCE == 0 ? "\\clearpage\n" : "");
    text_add(out, "\\begin{table}[htbp]\n\\centering\n");
    if (!table->title || !*table->title)
        return;
    text_add(out, number ? "\\tablename~\\thetable{} (continued)\\par\n" : "\\caption{");
    if (!number) {
        escape_latex(out, table->title);
        text_add(out, "}\n");
        add_label(out, table, labels);
    }
    text_add(out, "\\smallskip\n");
}

/* Where the float that starts at that row ends. The floats share the lines about equally. */
static int end_of_float(const Layout *layout, int row) {
    const Table *table = layout->table;
    int rows = table_rows(table), left = (int)(table->sentence.count / LINE_CHARACTERS);
    for (int r = row; r < rows && left < FLOATS_AT_ONCE * FLOAT_LINES; r++)
        left += row_lines(layout, r);
    if (left <= FLOAT_LINES)
        return rows;
    int floats = (left + FLOAT_LINES - 1) / FLOAT_LINES, room = (left + floats - 1) / floats;
    do
        room -= row < rows ? row_lines(layout, row++) : 0;
    while (row < rows && row_lines(layout, row) <= room);
    return row;
}

void table_to_latex(const Table *table, Names *labels, Text *out) {
    Layout layout = measure(table);
    int count = (int)table->columns.count, floats = 0;
    do {
        for (layout.end = count; layout.end > layout.first + 1 && !fits(&layout);)
            layout.end--;
        int row = 0;
        do {
            int end_row = end_of_float(&layout, row);
            begin_float(out, table, floats++, labels);
            add_tabular(out, &layout, row, end_row);
            row = end_row;
            if (row == table_rows(table) && layout.end == count)
                escape_lines(out, "\\par\\smallskip{\\small ", escape_latex,
                             text_string(&table->sentence), "\\par}\n");
            text_add(out, "\\end{table}\n");
        } while (row < table_rows(table));
        layout.first = layout.end;
    } while (layout.first < count);
    free(layout.widths);
}
