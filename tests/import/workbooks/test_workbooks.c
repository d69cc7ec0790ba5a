/* Synthetic workbooks, written part by part. */
#include "import/reads.h"
#include "import/workbooks/number_format.h"

#include <archive.h>
#include <archive_entry.h>

#define TEXT(value) "<c t='inlineStr'><is><t>" value "</t></is></c>"
#define NUMBER(value) "<c><v>" #value "</v></c>"
#define STYLED(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define DATA(rows) "<sheetData>" rows "</sheetData>"
#define HEADER ROW(TEXT("date") TEXT("agents") TEXT("features"))
#define ACTION(date, features) ROW(date TEXT("ann") TEXT(features))
#define TYPE "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"

static const char strings[] =
    "<sst><si><t>date</t></si><si><t/></si><si><r><t>ri</t></r><r><rPr><b/></rPr>"
    "<t xml:space='preserve'>vers; salt</t></r><r><t> marsh</t></r><rPh><t>kawa</t></rPh></si>"
    "<si><t>a_x005F_x0041_;_x00e9__xD83D__xDE00_;R&amp;D_x000D_</t></si></sst>";

/* By index: none, a built-in date, a date and time, a time, and a number with letters. */
static const char styles[] =
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm\\-yy hh:mm;@'/>"
    "<numFmt numFmtId='165' formatCode='0 \"days\"'/></numFmts>"
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>"
    "<xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='165'/></cellXfs></styleSheet>";

static struct archive *begin_zip(const char *name) {
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    assert_int_equal(archive_write_open_filename(zip, scratch_path(name)), ARCHIVE_OK);
    return zip;
}

static void add_bytes(struct archive *zip, const char *name, const char *bytes, size_t size) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)size);
    archive_write_header(zip, entry);
    archive_write_data(zip, bytes, size);
    archive_entry_free(entry);
}

static void add_part(struct archive *zip, const char *name, const char *text) {
    add_bytes(zip, name, text, strlen(text));
}

/* The sheets are called S1, S2 and so on, and stand in the zip file backwards, before all else. */
static const char *write_xlsx(const char *name, const char *properties, const char *const *sheets) {
    struct archive *zip = begin_zip(name);
    Text index = {0}, relations = {0};
    text_printf(&index, "<workbook xmlns:r='r'><workbookPr %s/><sheets>", properties);
    text_add(&relations, "<Relationships><Relationship Id='t' Type='" TYPE "sharedStrings' "
                         "Target='/xl/Texts.xml'/><Relationship Id='y' Type='" TYPE "styles' "
                         "Target='../xl/styles.xml'/>");
    int count = 0;
    for (; sheets[count]; count++) {
        text_printf(&index, "<sheet name='S%d' r:id='r%d' %s/>", count + 1, count,
                    *sheets[count] == ' ' ? "state='hidden'" : "");
        text_printf(&relations,
                    "<Relationship Id='r%d' Type='" TYPE "worksheet' Target='w/%d.xml'/>", count,
                    count);
    }
    while (count--) {
        char *part = format_string("xl/w/%d.xml", count);
        char *sheet = format_string("<worksheet>%s</worksheet>", sheets[count]);
        add_part(zip, part, sheet);
        free(part);
        free(sheet);
    }
    text_add(&index, "</sheets></workbook>");
    text_add(&relations, "</Relationships>");
    add_part(zip, "xl/Texts.xml", strings);
    add_part(zip, "xl/styles.xml", styles);
    add_part(zip, "xl/book.xml", index.items);
    add_part(zip, "xl/_rels/book.xml.rels", relations.items);
    add_part(zip, "_rels/.rels",
             "<Relationships><Relationship Id='a' Type='" TYPE
             "officeDocument' Target='xl/book.xml'/></Relationships>");
    assert_int_equal(archive_write_free(zip), ARCHIVE_OK);
    text_free(&index);
    text_free(&relations);
    return scratch_path(name);
}

static const char *read_sheet(const char *sheet) {
    return read_path(write_xlsx("book", "", (const char *[]){sheet, NULL}), "");
}

static const char *read_ods(const char *tables, const char *options) {
    struct archive *zip = begin_zip("book.ods");
    char *content = format_string(
        "<o:document-content xmlns:o='o' xmlns:c='c'><automatic-styles><style name='h'>"
        "<table-properties display='false'/></style></automatic-styles><o:body><o:spreadsheet>%s"
        "</o:spreadsheet></o:body></o:document-content>",
        tables);
    add_part(zip, "mimetype", "application/vnd.oasis.opendocument.spreadsheet");
    add_part(zip, "content.xml", content);
    assert_int_equal(archive_write_free(zip), ARCHIVE_OK);
    free(content);
    return read_path(scratch_path("book.ods"), options);
}

static void strings_are_shared_inline_or_computed(void **state) {
    (void)state;
    assert_string_equal(
        read_sheet(DATA(ROW("<c t='s'><v>0</v></c>" TEXT("agents") TEXT("features"))
                            ROW(NUMBER(2001) "<c t='s'><v>1</v></c><c t='s'><v>2</v></c>")
                                ROW(NUMBER(2002.0) "<c t='str'><f>A1</f><v>bob</v></c>"
                                                   "<c t='s'><v>3</v></c>"))),
        "2001||rivers+salt marsh\n2002|bob|a_x0041_+é😀+R&D\n");
    assert_contains(read_sheet(DATA(HEADER ROW("<c t='s'><v>4</v></c>"))), "row 2: a cell's text");
}

static void dates_follow_their_format_and_system(void **state) {
    (void)state;
    const char *sheets[] = {
        DATA(HEADER ACTION(STYLED(1, 36955), "a") ACTION(STYLED(2, 36956.58333333333), "b")
                 ACTION("<c t='d'><v>2010-01-02T03:04:05</v></c>", "c") ACTION(STYLED(1, 59), "d")),
        NULL};
    assert_string_equal(read_path(write_xlsx("book", "", sheets), ""),
                        "1900-02-28|ann|d\n2001-03-05|ann|a\n2001-03-06 14:00:00|ann|b\n"
                        "2010-01-02 03:04:05|ann|c\n");
    assert_string_equal(read_path(write_xlsx("book", "date1904='true'", sheets), ""),
                        "1904-02-29|ann|d\n2005-03-06|ann|a\n2005-03-07 14:00:00|ann|b\n"
                        "2010-01-02 03:04:05|ann|c\n");
    assert_string_equal(
        read_sheet(DATA(ROW(TEXT("date") TEXT("time") TEXT("tags") TEXT("wait"))
                            ROW(STYLED(1, 36955) STYLED(3, 0.75) TEXT("a") STYLED(4, 40000)))),
        "2001-03-05 18:00:00||a\n");
    assert_near(last_number("wait", 1), 40000, 0);
}

static void format_codes_are_told_apart(void **state) {
    (void)state;
    static const char *const numbers[] = {"General",   "0.00E+00", "[Red]#,##0", "[h]:mm", "@",
                                          "\"day \"0", "0\\d",     "_m0",        "0.0 m"};
    for (size_t i = 0; i < COUNT(numbers); i++)
        assert_int_equal(format_code_shows(numbers[i]), 0);
    assert_int_equal(format_code_shows("mmmm"), SHOWS_DATE);
    assert_int_equal(format_code_shows("YYYY\"年\"M\"月\""), SHOWS_DATE);
    assert_int_equal(format_code_shows("mm:ss.00"), SHOWS_TIME);
    assert_string_equal(number_as_shown(0.1 + 0.2, 0, false).text, "0.3");
    assert_string_equal(number_as_shown(1.615298405e9, 0, false).text, "1615298405");
    assert_string_equal(number_as_shown(-1, SHOWS_DATE, false).text, "1899-12-29");
}

static void a_table_may_stand_anywhere_and_have_gaps(void **state) {
    (void)state;
    assert_string_equal(
        read_sheet(DATA("<row r='2'><c r='Z2' t='str'><v>Synthetic papers, \"2001\"</v></c></row>"
                        "<row r='3'><c r='A3' s='1'/></row>"
                        "<row r='5'><c r='Z5' t='s'><v>0</v></c>" TEXT("agents") TEXT(
                            "features") "</row><row r='6'><c r='Z6'><v>2001</v></c><c r='AB6' "
                                        "t='str'><v>a</v></c>"
                                        "</row><row r='9'><c r='Z9' t='str'><v>soon</v></c></row>"
                                        "<row><c r='Z10'><v>2002</v></c>" TEXT("bob") "</row>")),
        "2001||a\n2002|bob|\n");
    assert_int_equal(last_network()->skipped.count, 1);
    assert_contains(last_network()->skipped.items[0].place, "row 9");
}

static void matrices_and_edge_lists_are_tables_too(void **state) {
    (void)state;
#define FLAG(value) "<c t='b'><v>" #value "</v></c>"
    assert_string_equal(read_sheet(DATA(ROW("<c/>" TEXT("sand") TEXT("silt") TEXT("salt"))
                                            ROW(TEXT("p1") FLAG(1) FLAG(0) FLAG(1))
                                                ROW(TEXT("p2") FLAG(0) FLAG(1) FLAG(1)))),
                        "||sand+salt\n||salt+silt\n");
    assert_string_equal(read_sheet(DATA(ROW("<c/>" NUMBER(1) TEXT("sand")) ROW(
                            "<c/>" NUMBER(1) TEXT("silt")) ROW("<c/>" NUMBER(2) TEXT("sand")))),
                        "||sand+silt\n||sand\n");
}

static void the_likeliest_sheet_is_read_and_the_rest_named(void **state) {
    (void)state;
    const char *path =
        write_xlsx("book", "",
                   (const char *[]){DATA(ROW(TEXT("column") TEXT("description")) ROW(
                                        TEXT("date") TEXT("When the synthetic paper came out"))),
                                    " " DATA(HEADER ACTION(NUMBER(1999), "hidden")), DATA(""),
                                    DATA(HEADER ACTION(NUMBER(2001), "a")),
                                    DATA(HEADER ACTION(NUMBER(2002), "b")), NULL});
    assert_string_equal(read_path(path, ""), "2001|ann|a\n");
    assert_contains(strstr(last_notes(), "warning: "),
                    "read the sheet 'S4' and left out 'S1', 'S2', 'S5'; --table");
    assert_string_equal(read_path(path, "table|s5"), "2002|ann|b\n");
    assert_string_equal(read_path(path, "table|S4, 5"), "2001|ann|a\n2002|ann|b\n");
    assert_contains(read_path(path, "table|S9"), "no sheet 'S9' for --table; there are 'S1', ");
    assert_contains(read_sheet(DATA("")), "no sheet of the workbook has a table");
}

static void cells_that_lose_their_value_are_reported(void **state) {
    (void)state;
    assert_string_equal(
        read_sheet(DATA(HEADER ROW(NUMBER(2001) "<c t='e'><v>#REF!</v></c>" TEXT("a")) ROW(
            NUMBER(2002) "<c><f>B2</f><v/></c>" TEXT(
                "a"))) "<mergeCells><mergeCell ref='B2:B3'/><mergeCell ref='D3:E3'/></mergeCells>"),
        "2001||a\n2002||a\n");
    assert_contains(last_notes(), "such as #N/A in the sheet 'S1': 1, the last in row 2");
    assert_contains(last_notes(), "no saved result in the sheet 'S1': 1, the last in row 3");
    assert_contains(last_notes(), "merged across rows in the sheet 'S1': 1, the last in row 2");
}

static void long_sheets_are_read_whole(void **state) {
    (void)state;
    Text sheet = {0};
    text_add(&sheet, "<sheetData>" HEADER);
    for (int i = 0; i < 3000; i++)
        text_printf(&sheet, ACTION("<c s='1'><v>%d</v></c>", "f%d"), 40000 + i, i);
    text_add(&sheet, "</sheetData>");
    read_sheet(sheet.items);
    assert_int_equal(last_network()->feature_names.count, 3000);
    text_truncate(&sheet, sheet.count - 20);
    assert_contains(read_sheet(sheet.items), "xl/w/0.xml: line 1: bad XML");
    text_free(&sheet);
    assert_contains(read_sheet(DATA(ROW("<c r='ZZZZZZZZZZZZZZZZ1'><v>1</v></c>"))),
                    "16384 columns");
}

static void a_workbook_beside_other_data_is_passed_over(void **state) {
    (void)state;
    const char *folder = scratch_folder("folder");
    Text book = read_whole_file(write_xlsx(
        "folder/a.xlsx", "", (const char *[]){DATA(HEADER ACTION(NUMBER(2001), "a")), NULL}));
    scratch_file("folder/follows.csv", "source,target\nann,bob\ncy,bob\n");
    assert_string_equal(read_path(folder, ""), "2001|ann|a\n");
    scratch_file("folder/b.csv", "date,agents,features\n2002,bob,b\n");
    assert_string_equal(read_path(folder, ""), "2002|bob|b\n");
    assert_contains(last_notes(), "a.xlsx (a workbook)");

    struct archive *zip = begin_zip("outer.zip");
    add_bytes(zip, "inner.xlsx", book.items, book.count);
    assert_int_equal(archive_write_free(zip), ARCHIVE_OK);
    assert_string_equal(read_path(scratch_path("outer.zip"), ""), "2001|ann|a\n");
    assert_contains(read_path(scratch_bytes("cut.xlsx", book.items, book.count / 2), ""),
                    "cut.xlsx: it cannot be unpacked");
    text_free(&book);
}

static void cells_mean_what_the_workbook_says(void **state) {
    (void)state;
    const char *days[] = {DATA(HEADER ACTION(NUMBER(42000), "a")), NULL};
    assert_string_equal(read_path(write_xlsx("mac", "date1904='1'", days), ""),
                        "2018-12-28|ann|a\n");
    assert_string_equal(read_sheet(DATA(HEADER ROW(
                            NUMBER(2001) "<c t='inlineStr'><v>bo</v><is><t>bo</t></is></c><c "
                                         "t='inlineStr'><is><t>x</t></is><v>x</v></c>"))),
                        "2001|bo|x\n");
    read_sheet(DATA(ROW(TEXT("date") TEXT("agents") TEXT("features") TEXT("followers"))
                        ROW(NUMBER(2001) TEXT("bo") TEXT("x") TEXT("2.300"))));
    assert_near(last_number("followers", 1), 2300, 0);
    assert_contains(last_notes(), "--decimal");
}

/* Within an archive, as in a pipe, it has no telling name and cannot be read from its end. */
static void a_workbook_may_start_with_any_member(void **state) {
    (void)state;
    Text book = read_whole_file(
        write_xlsx("odd", "", (const char *[]){DATA(HEADER ACTION(NUMBER(2001), "a")), NULL}));
    struct archive *zip = begin_zip("around.zip");
    add_bytes(zip, "download", book.items, book.count);
    assert_int_equal(archive_write_free(zip), ARCHIVE_OK);
    assert_string_equal(read_path(scratch_path("around.zip"), ""), "2001|ann|a\n");
    text_free(&book);
}

#define CELL(text) "<table-cell><p>" text "</p></table-cell>"
#define ODS_HEADER "<table-row>" CELL("date") CELL("agents") CELL("features") "</table-row>"

static void open_document_sheets_are_read_alike(void **state) {
    (void)state;
    const char *tables =
        "<table name='old' style-name='h'>" ODS_HEADER "<table-row>" CELL("1999") CELL("cy")
            CELL("z") "</table-row></table>"
                      "<table name='new'><table-header-rows>" ODS_HEADER "</table-header-rows>"
                      "<table-row number-rows-repeated='2'><table-cell date-value='2001-03-05'>"
                      "<p>05/03/01</p></table-cell><table-cell number-columns-repeated='2'>"
                      "<annotation><p>no</p></annotation><p>salt<s/><span>mar</span>sh</p>"
                      "</table-cell><table-cell number-columns-repeated='16381'/></table-row>"
                      "<table-row><table-cell value='2002'><p>2,002</p></table-cell>"
                      "<table-cell o:value-type='string' c:value-type='error'><p>#REF!</p>"
                      "</table-cell>" CELL(
                          "a") "</table-row>"
                               "<table-row "
                               "number-rows-repeated='1048570'><table-cell/></table-row></table>";
    assert_string_equal(read_ods(tables, ""), "2001-03-05|salt marsh|salt marsh\n"
                                              "2001-03-05|salt marsh|salt marsh\n2002||a\n");
    assert_contains(last_notes(), "the last in row 4");
    assert_string_equal(read_ods(tables, "table|old"), "1999|cy|z\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strings_are_shared_inline_or_computed),
        cmocka_unit_test(dates_follow_their_format_and_system),
        cmocka_unit_test(format_codes_are_told_apart),
        cmocka_unit_test(a_table_may_stand_anywhere_and_have_gaps),
        cmocka_unit_test(matrices_and_edge_lists_are_tables_too),
        cmocka_unit_test(the_likeliest_sheet_is_read_and_the_rest_named),
        cmocka_unit_test(cells_that_lose_their_value_are_reported),
        cmocka_unit_test(long_sheets_are_read_whole),
        cmocka_unit_test(a_workbook_beside_other_data_is_passed_over),
        cmocka_unit_test(cells_mean_what_the_workbook_says),
        cmocka_unit_test(a_workbook_may_start_with_any_member),
        cmocka_unit_test(open_document_sheets_are_read_alike)};
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
