/* OpenDocument spreadsheets: all sheets are in one part, and equal cells and rows stand once with
 * a count. */
#include "import/workbooks/book.h"
#include "import/workbooks/number_format.h"

#include "base/names.h"

#include <string.h>

#define MOST_REPEATS (1L << 24) /* the rows of the largest sheet */
#define MOST_SPACES 100

typedef struct {
    Book *book;
    int wanted, sheet;
    Names hidden_styles;
    char *style; /* whose properties are being read */
    long row, rows, column, columns;
    int cell_depth; /* or 0 outside a cell */
    bool is_text, formula, spreadsheet, probing;
    Text value;
} Ods;

static long count_of(const Xml *xml, const char *attribute) {
    const char *text = xml_attribute(xml, attribute);
    long count = text ? strtol(text, NULL, 10) : 1;
    return CLAMP(count, 1, MOST_REPEATS);
}

/* A length of time such as PT14H30M00S. */
static void add_clock(Text *out, const char *duration) {
    double seconds = 0;
    for (const char *at = duration; *(at += strcspn(at, "0123456789"));) {
        char *end = NULL;
        double amount = strtod(at, &end);
        seconds += amount * (*end == 'D' ? 86400 : *end == 'H' ? 3600 : *end == 'M' ? 60 : 1);
        at = end;
    }
    text_add(out, number_as_shown(seconds / 86400, seconds < 86400 ? SHOWS_TIME : 0, false).text);
}

static void start_cell(Ods *ods, Xml *xml) {
    const char *number = xml_attribute(xml, "value"), *date = xml_attribute(xml, "date-value");
    const char *time = xml_attribute(xml, "time-value"), *text = xml_attribute(xml, "string-value");
    const char *truth = xml_attribute(xml, "boolean-value");
    ods->columns = count_of(xml, "number-columns-repeated");
    ods->cell_depth = xml_depth(xml);
    ods->formula = xml_attribute(xml, "formula") && !xml_attribute(xml, "value-type");
    ods->is_text = false;
    text_truncate(&ods->value, 0);
    if (count_of(xml, "number-rows-spanned") > 1)
        book_count_fault(ods->book, CELL_MERGED, ods->row);
    if (xml_attribute_is(xml, "value-type", "error"))
        book_count_fault(ods->book, CELL_ERROR, ods->row);
    else if (date || number || (text && *text))
        text_add(&ods->value, date ? date : number ? number : text);
    else if (time)
        add_clock(&ods->value, time);
    else if (truth)
        text_add(&ods->value, !strcmp(truth, "true") ? "TRUE" : "FALSE");
    else
        ods->is_text = true;
}

static bool add_text(Ods *ods, const char *text, Error *err) {
    text_add(&ods->value, text);
    return ods->value.count <= MAX_FIELD_BYTES ||
           book_set_cell(ods->book, ods->row, ods->column, ods->value.items, err);
}

/* A cell's text is its paragraphs. Comments and pictures stand beside them. */
static bool start_in_cell(Ods *ods, Xml *xml, const char *name, Error *err) {
    if (xml_depth(xml) == ods->cell_depth + 1) {
        if (!ods->is_text || (strcmp(name, "p") != 0 && strcmp(name, "h") != 0))
            xml_skip(xml);
        else if (ods->value.count)
            text_add_char(&ods->value, '\n');
        return true;
    }
    if (!add_text(ods, xml_text(xml), err))
        return false;
    if (!strcmp(name, "s"))
        text_printf(&ods->value, "%*s", (int)MIN(count_of(xml, "c"), MOST_SPACES), "");
    else if (!strcmp(name, "tab") || !strcmp(name, "line-break"))
        text_add_char(&ods->value, *name == 't' ? '\t' : '\n');
    else if (!strcmp(name, "annotation") || !strcmp(name, "ruby-text"))
        xml_skip(xml);
    return true;
}

static bool start_sheet(Ods *ods, Xml *xml, Error *err) {
    const char *style = xml_attribute(xml, "style-name");
    if (++ods->sheet == (int)ods->book->sheets.count &&
        !book_add_sheet(ods->book, xml_attribute(xml, "name"),
                        style && names_find(&ods->hidden_styles, style) >= 0, err))
        return false;
    ods->row = 1;
    if (ods->wanted == ALL_SHEETS || ods->wanted == ods->sheet)
        ods->book->taker->begin(ods->book->taker, ods->sheet);
    else
        xml_skip(xml);
    return true;
}

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    Ods *ods = context;
    if (ods->cell_depth)
        return start_in_cell(ods, xml, name, err);
    if (!strcmp(xml_ancestor(xml, 1), "body")) {
        ods->spreadsheet = !strcmp(name, "spreadsheet");
        if (ods->probing)
            xml_stop(xml);
    } else if (!strcmp(name, "style")) {
        free(ods->style);
        ods->style = xstrdup(xml_attribute(xml, "name"));
    } else if (!strcmp(name, "table-properties")) {
        if (ods->style && xml_attribute_is(xml, "display", "false"))
            names_add(&ods->hidden_styles, ods->style);
    } else if (ods->probing) {
        return true;
    } else if (!strcmp(name, "table") && !strcmp(xml_ancestor(xml, 1), "spreadsheet")) {
        return start_sheet(ods, xml, err);
    } else if (!strcmp(name, "table") || !strcmp(name, "shapes") ||
               !strcmp(name, "tracked-changes") ||
               (!strcmp(name, "table-row") && (ods->sheet < 0 || ods->book->taker->enough))) {
        xml_skip(xml);
    } else if (!strcmp(name, "table-row")) {
        ods->rows = count_of(xml, "number-rows-repeated");
        ods->column = 0;
    } else if (!strcmp(name, "table-cell") || !strcmp(name, "covered-table-cell")) {
        start_cell(ods, xml);
    }
    return true;
}

static bool on_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    Ods *ods = context;
    if (ods->cell_depth && xml_depth(xml) > ods->cell_depth)
        return add_text(ods, text, err);
    if (ods->cell_depth) {
        if (ods->formula && !ods->value.count)
            book_count_fault(ods->book, CELL_UNCOMPUTED, ods->row);
        for (long i = 0; i < ods->columns && ods->value.count; i++)
            if (!book_set_cell(ods->book, ods->row, ods->column + i, ods->value.items, err))
                return false;
        ods->column += ods->columns;
        ods->cell_depth = 0;
    } else if (!ods->probing && !strcmp(name, "table-row")) {
        ods->row += ods->rows;
        return book_end_row(ods->book, ods->row - ods->rows, ods->rows, err);
    }
    return true;
}

static bool read_part(void *ods, const char *name, Input *input, Error *err) {
    return strcmp(name, "content.xml") != 0 ||
           xml_read(input, &(XmlHandler){on_start, on_end}, ods, err);
}

static bool scan_ods(void *state, int sheet, Error *err) {
    Ods *ods = state;
    ods->wanted = sheet;
    ods->sheet = -1;
    return book_parts(ods->book, read_part, ods, err);
}

static void close_ods(void *state) {
    Ods *ods = state;
    names_free(&ods->hidden_styles);
    free(ods->style);
    text_free(&ods->value);
    free(ods);
}

static bool open_ods(Book *book, void **state, Error *err) {
    Ods *ods = NEW(Ods, 1);
    *ods = (Ods){.book = book, .probing = true};
    bool ok = scan_ods(ods, ALL_SHEETS, err);
    ods->probing = false;
    *state = ok && ods->spreadsheet ? ods : NULL;
    if (!*state)
        close_ods(ods);
    return ok;
}

const BookKind ods_kind = {open_ods, scan_ods, close_ods};
