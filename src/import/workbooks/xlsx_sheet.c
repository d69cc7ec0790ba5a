/* One worksheet: only its cells that hold something are listed, most often with their places. */
#include "base/ascii.h"
#include "import/text/unicode.h"
#include "import/workbooks/number_format.h"
#include "import/workbooks/xlsx.h"

#include <limits.h>
#include <string.h>

typedef enum { AS_NUMBER, AS_SHARED, AS_BOOLEAN, AS_ERROR, AS_TEXT } CellType;

typedef struct {
    const Xlsx *xlsx;
    long row, column;
    CellType type;
    int shows;
    bool formula, valued;
    Text value;
} SheetReader;

/* The UTF-16 unit that an escape stands for, or -1. */
static long escaped_unit(const char *at) {
    bool escape =
        starts_with(at, "_x") && strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
    return escape ? strtol((char[]){at[2], at[3], at[4], at[5], '\0'}, NULL, 16) : -1;
}

void xlsx_add_text(Text *out, const char *text) {
    for (const char *mark = NULL; (mark = strstr(text, "_x"));) {
        long unit = escaped_unit(mark);
        text_add_bytes(out, text, (size_t)(mark - text) + (unit < 0));
        text = mark + (unit < 0 ? 1 : 7);
        if ((unit & ~0x3ff) == 0xd800 && (escaped_unit(text) & ~0x3ff) == 0xdc00) {
            unit = 0x10000 + ((unit & 0x3ff) << 10) + (escaped_unit(text) & 0x3ff);
            text += 7;
        }
        if (unit == '\r' && (*text == '\n' || escaped_unit(text) == '\n'))
            continue;
        if (unit >= 0)
            char_add(out, unit == '\r' || unit == '\n' ? '\n' : (int32_t)MAX(unit, ' '));
    }
    text_add(out, text);
}

/* Of a place such as "AB12", from 0; past the limit, it is only some number beyond. */
static long column_of(const char *place) {
    long column = 0;
    for (; ascii_is_alpha(*place) && column <= MAX_SHEET_COLUMNS; place++)
        column = (26 * column) + (ascii_upper(*place) - 'A' + 1);
    return column - 1;
}

static long row_of(const char *place) {
    long row = strtol(place + strspn(place, ASCII_LETTERS), NULL, 10);
    return CLAMP(row, 0, INT_MAX);
}

static void start_cell(SheetReader *reader, const Xml *xml) {
    const char *place = xml_attribute(xml, "r"), *type = xml_attribute(xml, "t");
    const char *style = xml_attribute(xml, "s");
    const Ints *styles = &reader->xlsx->styles;
    size_t index = style ? strtoul(style, NULL, 10) : 0;
    reader->column = place && ascii_is_alpha(*place) ? column_of(place) : reader->column + 1;
    reader->shows = index < styles->count ? styles->items[index] : 0;
    reader->type = !type || !strcmp(type, "n") ? AS_NUMBER
                   : !strcmp(type, "s")        ? AS_SHARED
                   : !strcmp(type, "b")        ? AS_BOOLEAN
                   : !strcmp(type, "e")        ? AS_ERROR
                                               : AS_TEXT;
    reader->formula = reader->valued = false;
    text_truncate(&reader->value, 0);
}

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    (void)err;
    SheetReader *reader = context;
    if (!strcmp(name, "c")) {
        start_cell(reader, xml);
    } else if (!strcmp(name, "is")) { /* it takes the place of a <v> before it */
        text_truncate(&reader->value, 0);
        reader->type = AS_TEXT;
    } else if (!strcmp(name, "row")) {
        const char *number = xml_attribute(xml, "r");
        reader->row = number ? row_of(number) : reader->row + 1;
        reader->column = -1;
    } else if (!strcmp(name, "mergeCell")) {
        const char *range = xml_attribute(xml, "ref"), *end = range ? strchr(range, ':') : NULL;
        if (end && row_of(end + 1) > row_of(range))
            book_count_fault(reader->xlsx->book, CELL_MERGED, row_of(range));
    } else if (!strcmp(name, "rPh") || (!strcmp(name, "v") && reader->value.count) ||
               (xml_depth(xml) == 2 && strcmp(name, "sheetData") != 0 &&
                strcmp(name, "mergeCells") != 0)) {
        xml_skip(xml);
    }
    return true;
}

static bool end_cell(SheetReader *reader, Error *err) {
    const Xlsx *xlsx = reader->xlsx;
    const char *value = reader->value.count ? trim(reader->value.items) : "";
    NumberText shown;
    double number = 0;
    long long index = 0;
    if (reader->formula && !*value && (!reader->valued || reader->type == AS_NUMBER))
        book_count_fault(xlsx->book, CELL_UNCOMPUTED, reader->row);
    if (!*value)
        return true;
    if (reader->type == AS_ERROR) {
        book_count_fault(xlsx->book, CELL_ERROR, reader->row);
        return true;
    }
    if (reader->type == AS_SHARED) {
        if (!parse_integer(value, &index) || index < 0 ||
            (size_t)index >= xlsx->strings.starts.count)
            return FAIL(err, "row %ld: a cell's text is missing: the workbook is damaged",
                        reader->row);
        value = items_get(&xlsx->strings, (size_t)index);
    } else if (reader->type == AS_BOOLEAN) {
        value = strchr("1tT", *value) ? "TRUE" : "FALSE";
    } else if (reader->type == AS_NUMBER && (reader->shows || value[strspn(value, ASCII_DIGITS)]) &&
               parse_double(value, &number)) {
        shown = number_as_shown(number, reader->shows, xlsx->book->from_1904);
        value = shown.text;
    }
    return book_set_cell(xlsx->book, reader->row, reader->column, value, err);
}

static bool on_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    (void)xml;
    SheetReader *reader = context;
    Book *book = reader->xlsx->book;
    if (!strcmp(name, "v") || !strcmp(name, "t")) {
        reader->valued = true;
        xlsx_add_text(&reader->value, text);
        return reader->value.count <= MAX_FIELD_BYTES ||
               book_set_cell(book, reader->row, reader->column, reader->value.items, err);
    }
    if (!strcmp(name, "c"))
        return end_cell(reader, err);
    reader->formula |= !strcmp(name, "f");
    if (strcmp(name, "row") != 0)
        return true;
    if (!book_end_row(book, reader->row, 1, err))
        return false;
    if (book->taker->enough)
        xml_stop(xml);
    return true;
}

bool xlsx_read_sheet(const Xlsx *xlsx, Input *input, Error *err) {
    SheetReader reader = {.xlsx = xlsx, .column = -1};
    items_clear(&xlsx->book->cells);
    bool ok = xml_read(input, &(XmlHandler){on_start, on_end}, &reader, err);
    text_free(&reader.value);
    return ok;
}
