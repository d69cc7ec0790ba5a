/* The queries for the databases of known programs, such as Zotero and Calibre. */
#include "import/database/programs.h"

#include "import/columns/column_aliases.h"
#include "import/database/choice.h"

#include <string.h>

/* Takes `links`: a key and a value in each row, for the row of the actions whose `id` is that key.
 */
static void add_list(Joins *joins, const char *name, const char *id, char *links, bool scalar) {
    ARRAY_PUSH(*joins, (Join){.name = xstrdup(name),
                              .key = xstrdup(id),
                              .links = links,
                              .tables = xstrdup(name),
                              .scalar = scalar});
}

static bool has_rows(const Schema *schema, const char *sql) {
    return connection_number(schema->db, "SELECT EXISTS (%s)", sql) > 0;
}

/* The tags are the features, unless there are none or the options say otherwise. */
static void presume_tags(const Schema *schema, const Join *tags, const char *texts, Sink *sink) {
    const ImportOptions *options = sink->import_options;
    bool free_to_take = !options_state_features(options);
    for (ImportKey key = READ_TIME; key <= READ_IGNORE; key++)
        free_to_take = free_to_take && !key_in_list("tags", options->value[key], ',');
    bool tagged = free_to_take && has_rows(schema, tags->links);
    if (!free_to_take)
        return;
    sink->presumed.value[tagged ? READ_FEATURES : READ_TEXT] = xstrdup(tagged ? tags->name : texts);
    if (tagged)
        sink_note(sink, "the features are the tags; --text %s takes the keywords of those instead",
                  texts);
    else
        sink_note(sink, "there are no tags, so the features are the keywords of %s", texts);
}

/* Where nothing has a date of publication, the day when it was added has to serve. */
static void presume_time(bool published, Sink *sink) {
    if (sink->import_options->value[READ_TIME])
        return;
    sink->presumed.value[READ_TIME] = xstrdup(published ? "date" : "added");
    if (published)
        sink->note(
            sink,
            "the dates are those of publication; --time added takes the days when they were added");
    else
        sink->warn(
            sink,
            "there are no dates of publication, so the dates are the days when they were added");
}

/* Zotero fills its "Combined" tables, which include the user's own types and fields, at its start.
 */
static const char *combined(const Schema *schema, const char *name, const char *plain) {
    const SchemaTable *table = schema_table(schema, name);
    return table && (!table->empty || !schema_table(schema, plain)) ? name : plain;
}

/* The items that are works: no attachment, note or annotation, nothing in the trash or in a feed.
 */
static char *zotero_works(const Schema *schema) {
    static const char *const others[] = {"itemAttachments", "itemNotes", "itemAnnotations",
                                         "deletedItems", "feedItems"};
    Text sql = {0};
    const char *types = combined(schema, "itemTypesCombined", "itemTypes");
    text_add(&sql, "SELECT itemID FROM items WHERE 1");
    if (schema_table(schema, types))
        text_printf(&sql,
                    " AND itemTypeID NOT IN (SELECT itemTypeID FROM %s"
                    " WHERE typeName IN ('attachment', 'note', 'annotation'))",
                    types);
    for (size_t i = 0; i < COUNT(others); i++)
        if (schema_table(schema, others[i]))
            text_printf(&sql, " AND itemID NOT IN (SELECT itemID FROM %s)", others[i]);
    return text_take(&sql);
}

/* Some types have their own name for a field, as a case has caseName for its title. */
static char *zotero_field(const Schema *schema, const char *value, const char *names) {
    return sql_format("SELECT itemID, %s FROM itemData JOIN %s USING (fieldID)"
                      " JOIN itemDataValues USING (valueID) WHERE fieldName IN (%s)",
                      value, combined(schema, "fieldsCombined", "fields"), names);
}

/* The works that a library with a lower number has too, by their DOI or by their title and date. */
static char *zotero_copies(const Schema *schema, const char *works) {
    if (!schema_column(schema_table(schema, "items"), "libraryID"))
        return xstrdup("SELECT 0");
    return sql_format(
        "WITH known AS (SELECT itemID, coalesce(libraryID, 0) AS library,"
        " max(iif(fieldName = 'DOI', lower(value), NULL)) AS doi,"
        " max(iif(fieldName = 'title', lower(value), NULL)) AS title,"
        " max(iif(fieldName = 'date', substr(value, 1, 10), '')) AS day"
        " FROM items JOIN itemData USING (itemID) JOIN %s USING (fieldID)"
        " JOIN itemDataValues USING (valueID)"
        " WHERE fieldName IN ('DOI', 'title', 'date') AND itemID IN (%s) GROUP BY itemID)"
        " SELECT itemID FROM (SELECT *, min(library) OVER (PARTITION BY doi) AS by_doi,"
        " min(library) OVER (PARTITION BY title, day) AS by_title FROM known)"
        " WHERE iif(doi IS NULL, title IS NOT NULL AND library > by_title, library > by_doi)",
        combined(schema, "fieldsCombined", "fields"), works);
}

/* Zotero calls a tag automatic if it came with the record, from a catalogue or a publisher. */
static void add_manual_tags(const Schema *schema, const char *works, Joins *joins, Sink *sink) {
    double automatic =
        schema_column(schema_table(schema, "itemTags"), "type")
            ? connection_number(schema->db,
                                "SELECT count(*) FROM itemTags WHERE type = 1 AND itemID IN (%s)",
                                works)
            : 0;
    if (automatic < 1)
        return;
    add_list(joins, "manual_tags", "itemID",
             sql_format("SELECT itemID, name FROM itemTags JOIN tags USING (tagID) WHERE "
                        "itemTags.type != 1 AND itemID IN (%s) ORDER BY tagID",
                        works),
             false);
    if (import_options_is(&sink->presumed, READ_FEATURES, "tags"))
        sink_note(sink,
                  "automatic tags count too: %.0f; --features manual_tags takes only your own",
                  automatic);
}

/* Those who made it; editors and translators count only where there is nobody else, and those
 * whom it is about or addressed to never do. A name in one field is a group's, which braces keep
 * whole. Before Zotero 5, the names were in creatorData. */
static char *zotero_creators(const Schema *schema, const char *works) {
    const char *main = "1";
    const SchemaTable *primary = schema_table(schema, "itemTypeCreatorTypes");
    if (primary && !primary->empty)
        main = "(itemTypeID, creatorTypeID) IN (SELECT itemTypeID, creatorTypeID FROM "
               "itemTypeCreatorTypes WHERE primaryField)";
    else if (schema_table(schema, "creatorTypes"))
        main = "creatorTypeID NOT IN (SELECT creatorTypeID FROM creatorTypes WHERE creatorType IN"
               " ('editor', 'translator', 'contributor', 'bookAuthor'))";
    const char *makers =
        !schema_table(schema, "creatorTypes")
            ? "1"
            : "creatorTypeID NOT IN (SELECT creatorTypeID FROM creatorTypes WHERE creatorType IN"
              " ('reviewedAuthor', 'recipient', 'seriesEditor', 'commenter'))";
    return sql_format(
        "SELECT itemID, iif(coalesce(firstName, '') = '', '{' || lastName || '}', lastName || ', ' "
        "|| firstName)"
        " FROM (SELECT itemID, orderIndex, firstName, lastName, rank() OVER (PARTITION BY itemID "
        "ORDER BY %s DESC) AS place"
        " FROM itemCreators JOIN items USING (itemID) JOIN creators USING (creatorID) %s WHERE "
        "itemID IN (%s) AND %s)"
        " WHERE place = 1 ORDER BY orderIndex",
        main, schema_table(schema, "creatorData") ? "JOIN creatorData USING (creatorDataID)" : "",
        works, makers);
}

/* A date is stored as "2001-03-00 March 2001": its parts, with 00 for the unknown, then as typed.
 */
#define ZOTERO_DATE                                                                                \
    "iif(value GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*', nullif(substr(value, 1,"        \
    " iif(substr(value, 6, 2) = '00' OR value GLOB '0000*', 4, iif(substr(value, 9, 2) = '00', "   \
    "7, 10))), '0000'), value)"

static bool read_zotero(const Schema *schema, Sink *sink, Error *err) {
    char *works = zotero_works(schema);
    Joins joins = {0};
    add_list(&joins, "tags", "itemID",
             sql_format("SELECT itemID, name FROM itemTags JOIN tags USING (tagID) WHERE itemID IN "
                        "(%s) ORDER BY tagID",
                        works),
             false);
    add_list(&joins, "date", "itemID",
             zotero_field(schema, ZOTERO_DATE, "'date', 'dateDecided', 'dateEnacted', 'issueDate'"),
             true);
    add_list(&joins, "authors", "itemID", zotero_creators(schema, works), false);
    add_list(&joins, "title", "itemID",
             zotero_field(schema, "value", "'title', 'caseName', 'nameOfAct', 'subject'"), true);
    add_list(&joins, "abstract", "itemID", zotero_field(schema, "value", "'abstractNote'"), true);
    add_list(&joins, "doi", "itemID", zotero_field(schema, "value", "'DOI'"), true);
    add_list(&joins, "url", "itemID", zotero_field(schema, "value", "'url'"), true);
    if (schema_table(schema, "collectionItems") && schema_table(schema, "collections"))
        add_list(&joins, "collections", "itemID",
                 sql_format(
                     "SELECT itemID, collectionName FROM collectionItems JOIN collections"
                     " USING (collectionID) WHERE itemID IN (%s)%s",
                     works,
                     schema_table(schema, "deletedCollections")
                         ? " AND collectionID NOT IN (SELECT collectionID FROM deletedCollections)"
                         : ""),
                 false);
    sink_note(sink,
              "a Zotero library: took its items with their creators and tags, and left out %.0f "
              "attachments, notes and items in the trash or a feed",
              connection_number(schema->db, "SELECT count(*) FROM items WHERE itemID NOT IN (%s)",
                                works));
    presume_tags(schema, &joins.items[0], "title,abstract", sink);
    add_manual_tags(schema, works, &joins, sink);
    char *copies = zotero_copies(schema, works);
    double copied =
        connection_number(schema->db, "SELECT count(*) FROM items WHERE itemID IN (%s)", copies);
    if (copied > 0)
        sink_note(sink, "an item that is in several libraries counts once; copies left out: %.0f",
                  copied);
    presume_time(has_rows(schema, joins.items[1].links), sink);
    const SchemaTable *items = schema_table(schema, "items");
    char *columns =
        format_string("%s AS id, %s AS added", schema_column(items, "key") ? "key" : "itemID",
                      schema_column(items, "dateAdded") ? "dateAdded" : "NULL");
    char *source = format_string(
        "items WHERE itemID IN (%s) AND itemID NOT IN (%s) ORDER BY itemID", works, copies);
    bool ok = rows_send_joined(schema->db, columns, source, &joins, sink, err);
    joins_free(&joins);
    free(works);
    free(copies);
    free(columns);
    free(source);
    return ok;
}

/* Calibre dates an undated book in the year 101. The column has numeric affinity, so only a part of
 * it is compared as text. */
#define CALIBRE_DATED "substr(pubdate, 1, 4) >= '1000'"

/* It stores a day as its local midnight in UTC, so a quarter of an hour after 10:00 stands for the
 * next day. At 10:00 itself, Hawaii's midnight is likelier than that of UTC+14. */
#define CALIBRE_DATE                                                                               \
    "iif(" CALIBRE_DATED                                                                           \
    ", date(pubdate, iif(time(pubdate) > '10:00:00' AND substr(time(pubdate), 4) IN ('00:00', "    \
    "'15:00', '30:00', '45:00'), '+1 day', '+0 days')), NULL)"

static bool read_calibre(const Schema *schema, Sink *sink, Error *err) {
    Joins joins = {0};
    add_list(
        &joins, "tags", "id",
        xstrdup(
            "SELECT book, name FROM books_tags_link l JOIN tags ON tags.id = tag ORDER BY l.rowid"),
        false);
    /* A comma within a name is stored as a bar. */
    add_list(&joins, "authors", "id",
             xstrdup("SELECT book, replace(name, '|', ',') FROM books_authors_link l JOIN authors"
                     " ON authors.id = author WHERE name != 'Unknown' ORDER BY l.rowid"),
             false);
    add_list(&joins, "abstract", "id",
             xstrdup(schema_table(schema, "comments") ? "SELECT book, text FROM comments"
                                                      : "SELECT NULL, NULL"),
             true);
    if (schema_table(schema, "books_series_link") && schema_table(schema, "series"))
        add_list(
            &joins, "series", "id",
            xstrdup("SELECT book, name FROM books_series_link l JOIN series s ON s.id = l.series"),
            false);
    sink->note(sink, "a Calibre library: took its books with their authors and tags");
    presume_tags(schema, &joins.items[0], "title,abstract", sink);
    presume_time(has_rows(schema, "SELECT 1 FROM books WHERE " CALIBRE_DATED), sink);
    if (!sink->import_options->value[READ_NAMES])
        sink->presumed.value[READ_NAMES] = xstrdup("verbatim");
    bool added = schema_column(schema_table(schema, "books"), "timestamp");
    bool ok = rows_send_joined(schema->db,
                               added ? "id, title, " CALIBRE_DATE " AS date, timestamp AS added"
                                     : "id, title, " CALIBRE_DATE " AS date, NULL AS added",
                               "books ORDER BY id", &joins, sink, err);
    joins_free(&joins);
    return ok;
}

const KnownProgram known_programs[] = {
    {"zotero.sqlite", "items", "itemData itemDataValues itemCreators creators itemTags tags",
     read_zotero},
    {"metadata.db", "books", "books_authors_link authors books_tags_link tags", read_calibre},
    {0}};

static bool has_tables(const Schema *schema, const char *names) {
    char *copy = xstrdup(names), *rest = copy;
    bool all = true;
    while (all && rest)
        all = schema_table(schema, strsep(&rest, " "));
    free(copy);
    return all;
}

const KnownProgram *known_program(const Schema *schema) {
    for (const KnownProgram *program = known_programs; program->file; program++)
        if (schema_table(schema, program->actions) && has_tables(schema, program->tables))
            return program;
    return NULL;
}
