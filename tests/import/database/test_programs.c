/* Synthetic libraries with the tables of Zotero and of Calibre. */
#include "import/reads.h"
#include "store/fixture.h"

static const char zotero[] =
    "PRAGMA synchronous = OFF; BEGIN;"
    "CREATE TABLE itemTypes (itemTypeID, typeName);"
    "INSERT INTO itemTypes VALUES (1, 'note'), (2, 'book'), (3, 'attachment'), (4, 'case'), (5, "
    "'annotation');"
    "CREATE TABLE items (itemID INTEGER PRIMARY KEY, itemTypeID INT, dateAdded TIMESTAMP, key "
    "TEXT);"
    "INSERT INTO items SELECT value, 2, '2020-01-0' || value || ' 10:00:00', 'K' || value FROM "
    "json_each('[1,2,3,4,5,6,7,8,9]');"
    "UPDATE items SET itemTypeID = CASE itemID WHEN 2 THEN 4 WHEN 4 THEN 1 WHEN 5 THEN 3 WHEN 6 "
    "THEN 5 ELSE 2 END;"
    "CREATE TABLE deletedItems (itemID); INSERT INTO deletedItems VALUES (7);"
    "CREATE TABLE feedItems (itemID); INSERT INTO feedItems VALUES (8);"
    "CREATE TABLE fields (fieldID, fieldName);"
    "INSERT INTO fields VALUES (1, 'title'), (2, 'date'), (3, 'caseName'), (4, 'dateDecided');"
    "CREATE TABLE itemDataValues (valueID INTEGER PRIMARY KEY, value);"
    "INSERT INTO itemDataValues VALUES (1, 'Ferns'), (2, '2003-04-00 April 2003'), (3, 'Moss v. "
    "Bark'),"
    " (4, '2001-00-00 2001'), (5, '2005-06-07 7/6/05'), (6, '0000-00-00 in press'), (7, 'Bark');"
    "CREATE TABLE itemData (itemID INT, fieldID INT, valueID);"
    "INSERT INTO itemData VALUES (1, 1, 1), (1, 2, 2), (2, 3, 3), (2, 4, 4), (3, 2, 5), (3, 1, 7),"
    " (5, 2, 2), (7, 2, 2), (8, 2, 2), (9, 2, 6);"
    "CREATE TABLE tags (tagID INTEGER PRIMARY KEY, name); INSERT INTO tags VALUES (1, 'fern'), (2, "
    "'moss'), (3, 'junk');"
    "CREATE TABLE itemTags (itemID INT, tagID INT, type INT);"
    "INSERT INTO itemTags VALUES (1, 1, 0), (1, 2, 1), (2, 2, 0), (3, 1, 0), (4, 3, 0), (5, 3, 0), "
    "(6, 3, 0), (7, 3, 0), (8, 3, 0);"
    "CREATE TABLE itemTypeCreatorTypes (itemTypeID, creatorTypeID, primaryField);"
    "INSERT INTO itemTypeCreatorTypes VALUES (2, 1, 1), (2, 2, 0), (4, 1, 1);"
    "CREATE TABLE creators (creatorID INTEGER PRIMARY KEY, firstName, lastName, fieldMode);"
    "INSERT INTO creators VALUES (1, 'Ann', 'Bee', 0), (2, 'Cy', 'Dee', 0), (3, 'Ed', 'Gee', 0), "
    "(4, '', 'Forest Court', 1);"
    "CREATE TABLE itemCreators (itemID, creatorID, creatorTypeID, orderIndex);"
    "INSERT INTO itemCreators VALUES (1, 1, 1, 2), (1, 2, 1, 1), (1, 3, 2, 0), (2, 4, 1, 0), (3, "
    "3, 2, 0), (7, 3, 1, 0);"
    "COMMIT";

#define WORKS "2001|forest court|moss\n2003-04|c.dee+a.bee|moss+fern\n2005-06-07|e.gee|fern\n"

static void zotero_gives_its_works_alone(void **state) {
    (void)state;
    const char *folder = scratch_folder("Zotero"), *path = scratch_path("Zotero/zotero.sqlite");
    run_sql(path, zotero);
    scratch_file("Zotero/other.csv", "date,agents,features\n1990,x,y\n");
    assert_string_equal(read_path(folder, ""), WORKS);
    assert_string_equal(read_path(path, ""), WORKS);
    assert_string_equal(last_network()->labels[1].title, "Moss v. Bark");
    assert_int_equal(last_network()->skipped.count, 1);
    assert_int_equal(last_network()->teams.attribute_count, 0);
    assert_contains(last_notes(), "left out 5 attachments, notes and items in the trash");
    assert_contains(read_path(path, "time|added"), "2020-01-09 10:00:00||\n");

    run_sql(path, "CREATE TABLE creatorData AS SELECT creatorID + 5 AS creatorDataID, firstName, "
                  "lastName FROM creators;"
                  "DROP TABLE creators; CREATE TABLE creators AS SELECT creatorDataID - 5 AS "
                  "creatorID, creatorDataID FROM creatorData");
    assert_string_equal(read_path(path, ""), WORKS); /* as Zotero 4 had them */
}

static void zotero_counts_makers_and_each_work_once(void **state) {
    (void)state;
    const char *path = scratch_path("groups.sqlite");
    run_sql(path, zotero);
    run_sql(path, "CREATE TABLE creatorTypes (creatorTypeID INTEGER PRIMARY KEY, creatorType TEXT);"
                  "INSERT INTO creatorTypes VALUES (1, 'author'), (2, 'reviewedAuthor');"
                  "ALTER TABLE items ADD libraryID INT DEFAULT 1;"
                  "INSERT INTO items VALUES (10, 2, '2021-01-01 10:00:00', 'K10', 2);"
                  "INSERT INTO itemData VALUES (10, 1, 1), (10, 2, 2)");
    assert_string_equal(
        read_path(path, ""),
        "2001|forest court|moss\n2003-04|c.dee+a.bee|moss+fern\n2005-06-07||fern\n");
    assert_contains(last_notes(), "copies left out: 1");
    assert_contains(last_notes(), "automatic tags count too: 1");
    assert_contains(read_path(path, "features|manual_tags"), "a.bee|fern\n");
}

static void calibre_gives_its_books(void **state) {
    (void)state;
    const char *path = scratch_path("metadata.db");
    run_sql(path, "PRAGMA synchronous = OFF; BEGIN; CREATE TABLE books (id INTEGER PRIMARY KEY, "
                  "title TEXT, timestamp TIMESTAMP, pubdate TIMESTAMP);"
                  "INSERT INTO books VALUES (1, 'Ferns', '2020-01-01 10:00:00.123456+00:00', "
                  "'2003-12-31 23:00:00+00:00'),"
                  " (2, 'Moss', '2020-01-02 10:00:00+00:00', '2001-05-06 04:00:00+00:00'),"
                  " (3, 'Bark', '2020-01-03 10:00:00+00:00', '0101-01-01 00:00:00+00:00');"
                  "CREATE TABLE authors (id INTEGER PRIMARY KEY, name);"
                  "INSERT INTO authors VALUES (1, 'Bee| Ann'), (2, 'Cy Dee'), (3, 'Unknown');"
                  "CREATE TABLE books_authors_link (id INTEGER PRIMARY KEY, book, author, UNIQUE "
                  "(book, author));"
                  "INSERT INTO books_authors_link VALUES (1, 1, 2), (2, 1, 1), (3, 2, 3);"
                  "CREATE TABLE tags (id INTEGER PRIMARY KEY, name); INSERT INTO tags VALUES (1, "
                  "'fern'), (2, 'moss');"
                  "CREATE TABLE books_tags_link (id INTEGER PRIMARY KEY, book, tag);"
                  "INSERT INTO books_tags_link VALUES (1, 1, 1), (2, 1, 2), (3, 2, 2);"
                  "CREATE VIEW meta AS SELECT sortconcat(id, title) FROM books; COMMIT");
    assert_string_equal(read_path(path, ""),
                        "2001-05-06||moss\n2004-01-01|Cy Dee+Bee, Ann|moss+fern\n");
    assert_int_equal(last_network()->skipped.count, 1);
    static const char *const midnights[] = {"11:00", "18:15", "12:00"}; /* at +13, +5:45 and +12 */
    for (size_t i = 0; i < COUNT(midnights); i++) {
        char *sql = format_string(
            "UPDATE books SET pubdate = '2003-12-31 %s:00+00:00' WHERE id = 1", midnights[i]);
        run_sql(path, sql);
        assert_contains(read_path(path, ""), "2004-01-01|Cy Dee");
        free(sql);
    }
    run_sql(path, "UPDATE books SET pubdate = '0101-01-01 00:00:00+00:00'");
    assert_contains(read_path(path, ""), "2020-01-01 10:00:00|Cy Dee");
    assert_contains(last_notes(), "there are no dates of publication");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zotero_gives_its_works_alone),
        cmocka_unit_test(zotero_counts_makers_and_each_work_once),
        cmocka_unit_test(calibre_gives_its_books),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
