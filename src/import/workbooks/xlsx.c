/* The parts of a workbook that its sheets rest on. */
#include "import/workbooks/xlsx.h"

#include "base/ascii.h"
#include "import/workbooks/number_format.h"

#include <string.h>

#define MAX_RELATIONS 100000

typedef struct {
    Xlsx *xlsx;
    char *workbook, *relations, *strings, *styles; /* the names of those parts */
    Strings sheet_ids;                             /* of each sheet's relation */
    Names ids;                                     /* of the relations to worksheets */
    Strings targets;                               /* and their parts */
    Names format_ids;
    Ints format_shows;
    Text text;
    bool has_workbook;
} Opening;

/* The name of a part, from a link to it in the part `from`. */
static char *resolve(const char *from, const char *target) {
    Text path = {0};
    const char *slash = *target == '/' ? NULL : strrchr(from, '/');
    text_add_bytes(&path, from, slash ? (size_t)(slash + 1 - from) : 0);
    for (target += strspn(target, "/"); starts_with(target, "./") || starts_with(target, "../");
         target = strchr(target, '/') + 1)
        if (target[1] == '.')
            do
                text_truncate(&path, path.count - (path.count > 0));
            while (path.count && path.items[path.count - 1] != '/');
    for (; *target; target++)
        text_add_char(&path, *target == '\\' ? '/' : ascii_lower(*target));
    return text_take(&path);
}

static bool on_relation(void *context, Xml *xml, const char *name, Error *err) {
    Opening *opening = context;
    const char *type = xml_attribute(xml, "Type"), *target = xml_attribute(xml, "Target");
    const char *id = xml_attribute(xml, "Id");
    if (strcmp(name, "Relationship") != 0 || !type || !target || !id || !strchr(type, '/'))
        return true;
    type = strrchr(type, '/') + 1;
    char *part = resolve(opening->workbook ? opening->workbook : "", target);
    char **slot = !strcmp(type, "officeDocument")  ? &opening->workbook
                  : !strcmp(type, "sharedStrings") ? &opening->strings
                  : !strcmp(type, "styles")        ? &opening->styles
                                                   : NULL;
    if (slot && !*slot)
        *slot = part;
    else if (!strcmp(type, "worksheet") &&
             names_add(&opening->ids, id) == (int)opening->targets.count)
        ARRAY_PUSH(opening->targets, part);
    else
        free(part);
    return opening->targets.count < MAX_RELATIONS ||
           FAIL(err, "it has more than %d sheets, which is the limit", MAX_SHEETS);
}

static bool on_workbook(void *context, Xml *xml, const char *name, Error *err) {
    Opening *opening = context;
    opening->has_workbook |= !strcmp(name, "workbook");
    if (!strcmp(name, "workbookPr"))
        opening->xlsx->book->from_1904 |=
            xml_attribute_is(xml, "date1904", "1") || xml_attribute_is(xml, "date1904", "true");
    const char *id = xml_attribute(xml, "id");
    if (strcmp(name, "sheet") != 0 || !id)
        return true;
    ARRAY_PUSH(opening->sheet_ids, xstrdup(id));
    return book_add_sheet(opening->xlsx->book, xml_attribute(xml, "name"),
                          xml_attribute(xml, "state") && !xml_attribute_is(xml, "state", "visible"),
                          err);
}

static bool on_style(void *context, Xml *xml, const char *name, Error *err) {
    Opening *opening = context;
    const char *id = xml_attribute(xml, "numFmtId"), *code = xml_attribute(xml, "formatCode");
    const char *parent = xml_ancestor(xml, 1);
    if (id && code && !strcmp(parent, "numFmts") &&
        names_add(&opening->format_ids, id) == (int)opening->format_shows.count)
        ARRAY_PUSH(opening->format_shows, format_code_shows(code));
    if (!strcmp(name, "xf") && !strcmp(parent, "cellXfs")) {
        int own = id ? names_find(&opening->format_ids, id) : -1;
        ARRAY_PUSH(opening->xlsx->styles,
                   own >= 0 ? opening->format_shows.items[own]
                            : builtin_format_shows(id ? strtoll(id, NULL, 10) : 0));
    }
    return (opening->xlsx->styles.count * sizeof(int)) + opening->format_ids.bytes.count <
               MAX_FIELD_BYTES ||
           FAIL(err, "its styles take more than %zu MiB, which is the limit",
                MAX_FIELD_BYTES >> 20);
}

/* Rich text is several runs. A phonetic guide, rPh, is no part of it. */
static bool on_string_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    Opening *opening = context;
    Items *strings = &opening->xlsx->strings;
    if (!strcmp(name, "t") && strcmp(xml_ancestor(xml, 1), "rPh") != 0)
        xlsx_add_text(&opening->text, text);
    if (!strcmp(name, "si")) {
        items_add(strings, text_string(&opening->text), opening->text.count);
        text_truncate(&opening->text, 0);
    }
    return opening->text.count + strings->bytes.count + (strings->starts.count * sizeof(size_t)) <
               MAX_LINE_BYTES ||
           FAIL(err, "its texts take more than %zu GiB, which is the limit: save it as CSV",
                MAX_LINE_BYTES >> 30);
}

static bool is_part(const char *name, const char *part) {
    return part && !strcmp(name, part);
}

static bool read_root(void *opening, const char *name, Input *input, Error *err) {
    return !is_part(name, "_rels/.rels") ||
           xml_read(input, &(XmlHandler){on_relation, NULL}, opening, err);
}

static bool read_index(void *context, const char *name, Input *input, Error *err) {
    Opening *opening = context;
    if (is_part(name, opening->workbook) && xml_has_root(input_head(input), "workbook"))
        return xml_read(input, &(XmlHandler){on_workbook, NULL}, opening, err);
    if (is_part(name, opening->workbook) && strstr(name, ".xml"))
        return input_ok(input, err);
    return !is_part(name, opening->relations) ||
           xml_read(input, &(XmlHandler){on_relation, NULL}, opening, err);
}

static bool read_shared(void *context, const char *name, Input *input, Error *err) {
    Opening *opening = context;
    if (is_part(name, opening->styles))
        return xml_read(input, &(XmlHandler){on_style, NULL}, opening, err);
    return !is_part(name, opening->strings) ||
           xml_read(input, &(XmlHandler){NULL, on_string_end}, opening, err);
}

static bool read_parts(Opening *opening, Error *err) {
    Xlsx *xlsx = opening->xlsx;
    if (!book_parts(xlsx->book, read_root, opening, err))
        return false;
    if (!opening->workbook)
        opening->workbook = xstrdup("xl/workbook.xml");
    const char *slash = strrchr(opening->workbook, '/');
    int folder = slash ? (int)(slash + 1 - opening->workbook) : 0;
    opening->relations =
        format_string("%.*s_rels/%s.rels", folder, opening->workbook, opening->workbook + folder);
    if (!book_parts(xlsx->book, read_index, opening, err))
        return false;
    for (size_t i = 0; i < opening->sheet_ids.count; i++) {
        int id = names_find(&opening->ids, opening->sheet_ids.items[i]); /* a chart has none */
        if (id >= 0 && names_add(&xlsx->sheet_parts, opening->targets.items[id]) ==
                           (int)xlsx->sheet_of_part.count)
            ARRAY_PUSH(xlsx->sheet_of_part, (int)i);
    }
    return !opening->has_workbook || book_parts(xlsx->book, read_shared, opening, err);
}

static void close_xlsx(void *state) {
    Xlsx *xlsx = state;
    names_free(&xlsx->sheet_parts);
    ARRAY_FREE(xlsx->sheet_of_part);
    items_free(&xlsx->strings);
    ARRAY_FREE(xlsx->styles);
    free(xlsx);
}

static bool open_xlsx(Book *book, void **state, Error *err) {
    Xlsx *xlsx = NEW(Xlsx, 1);
    xlsx->book = book;
    Opening opening = {.xlsx = xlsx};
    bool ok = read_parts(&opening, err);
    *state = ok && opening.has_workbook ? xlsx : NULL;
    if (!*state)
        close_xlsx(xlsx);
    free(opening.workbook);
    free(opening.relations);
    free(opening.strings);
    free(opening.styles);
    strings_free(&opening.sheet_ids);
    names_free(&opening.ids);
    strings_free(&opening.targets);
    names_free(&opening.format_ids);
    ARRAY_FREE(opening.format_shows);
    text_free(&opening.text);
    return ok;
}

typedef struct {
    const Xlsx *xlsx;
    int wanted;
    size_t found;
} SheetScan;

static bool scan_part(void *context, const char *name, Input *input, Error *err) {
    SheetScan *scan = context;
    int part = names_find(&scan->xlsx->sheet_parts, name);
    int sheet = part < 0 ? 0 : scan->xlsx->sheet_of_part.items[part];
    if (part < 0 || (scan->wanted != ALL_SHEETS && sheet != scan->wanted))
        return true;
    scan->found++;
    RowTaker *taker = scan->xlsx->book->taker;
    taker->begin(taker, sheet);
    return xlsx_read_sheet(scan->xlsx, input, err);
}

static bool scan_xlsx(void *state, int sheet, Error *err) {
    SheetScan scan = {state, sheet, 0};
    return book_parts(scan.xlsx->book, scan_part, &scan, err) &&
           (sheet != ALL_SHEETS || scan.found == scan.xlsx->sheet_of_part.count ||
            FAIL(err, "a sheet is missing from it: the workbook is damaged"));
}

const BookKind xlsx_kind = {open_xlsx, scan_xlsx, close_xlsx};
