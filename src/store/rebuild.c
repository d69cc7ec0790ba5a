/* A Network out of rows that were edited with SQL. It is built as an import is: actions go in order
 * of date, equal names are one, and features and agents are numbered by first appearance. */
#include "store/dataset.h"

#include <math.h>
#include <string.h>

double date_order(const char *date) {
    /* Each field: the signs that may come before it, its digits, and its range. */
    static const struct {
        const char *before;
        int digits, least, most;
    } fields[] = {{"", 4, 0, 9999}, {"-/", 2, 1, 12}, {"-/", 2, 1, 31},
                  {" T", 2, 0, 23}, {":", 2, 0, 59},  {":", 2, 0, 60}};
    double order = 0;
    for (size_t i = 0; i < COUNT(fields); i++) {
        int value = fields[i].least;
        if (!i || *date) {
            if (i && !strchr(fields[i].before, *date++))
                return NAN;
            value = 0;
            for (int digit = 0; digit < fields[i].digits; digit++, date++) {
                if (*date < '0' || *date > '9')
                    return NAN;
                value = value * 10 + *date - '0';
            }
        }
        if (value < fields[i].least || value > fields[i].most)
            return NAN;
        order = order * 100 + value;
    }
    return !*date || strcmp(date, "Z") == 0 ? order : NAN;
}

/* The names and numbers that one query gives for an action. */
typedef struct {
    sqlite3_stmt *query;
    Strings names;
    Doubles values;
    bool valued;
    long long rows; /* for all actions so far */
} Joined;

static void join(Db *db, Joined *joined, sqlite3_stmt *action) {
    strings_free(&joined->names);
    joined->values.count = 0;
    joined->valued = false;
    sqlite3_bind_value(joined->query, 2, sqlite3_column_value(action, 0));
    while (db_row(db, joined->query)) {
        bool valued = sqlite3_column_type(joined->query, 1) != SQLITE_NULL;
        ARRAY_PUSH(joined->names, xstrdup(db_text(joined->query, 0)));
        ARRAY_PUSH(joined->values, valued ? sqlite3_column_double(joined->query, 1) : 1);
        joined->valued |= valued;
        joined->rows++;
    }
}

static long long count(Db *db, const char *sql, int64_t id) {
    sqlite3_stmt *query = db_query(db, sql, "l", id);
    long long rows = db_row(db, query) ? sqlite3_column_int64(query, 0) : 0;
    sqlite3_finalize(query);
    return rows;
}

static void mention(Text *changes, long long amount, const char *noun, const char *what) {
    if (amount > 0)
        text_printf(changes, "; %lld %s%s %s", amount, noun, plural((double)amount), what);
}

static void mention_names(Db *db, int64_t id, const char *table, int used, Text *changes) {
    char *sql = format_string("SELECT count(*) FROM %s WHERE dataset = ?", table);
    long long rows = count(db, sql, id);
    free(sql);
    sql = format_string("SELECT count(DISTINCT name) FROM %s WHERE dataset = ?", table);
    long long names = count(db, sql, id);
    free(sql);
    mention(changes, rows - names, table, "merged with another of the same name");
    mention(changes, names - used, table, "of no action left out");
    sql = format_string("SELECT %ss FROM dataset WHERE id = ?", table);
    mention(changes, count(db, sql, id) - rows, table, "fewer");
    free(sql);
}

enum { EDGES, MEMBERS, VALUES, JOIN_COUNT };

static const char *const join_queries[JOIN_COUNT] = {
    [EDGES] = "SELECT name, iif(weight BETWEEN 0 AND 1.7976931348623157e308, weight, NULL)"
              " FROM edge CROSS JOIN feature USING (dataset, k)"
              " WHERE dataset = ?1 AND t = ?2 ORDER BY k",
    [MEMBERS] = "SELECT name, NULL FROM member CROSS JOIN agent USING (dataset, i)"
                " WHERE dataset = ?1 AND t = ?2 ORDER BY position",
    [VALUES] = "SELECT name, value FROM attribute a CROSS JOIN attribute_value v"
               " ON v.dataset = ?1 AND attribute = number AND t = ?2 WHERE a.dataset = ?1"
               " AND value BETWEEN -1.7976931348623157e308 AND 1.7976931348623157e308"};

/* A row for each text, and one with no name for the original names. */
static void add_texts(Db *db, sqlite3_stmt *texts, sqlite3_stmt *action, Builder *builder) {
    if (texts)
        sqlite3_bind_value(texts, 2, sqlite3_column_value(action, 0));
    while (db_row(db, texts)) {
        if (sqlite3_column_type(texts, 0) == SQLITE_NULL)
            builder_set_originals(builder, db_text(texts, 1));
        else
            builder_set_text(builder, db_text(texts, 0), db_text(texts, 1));
    }
}

static void add_actions(Db *db, int64_t id, Joined *joins, Builder *builder, Text *changes) {
    sqlite3_stmt *attributes =
        db_query(db, "SELECT name FROM attribute WHERE dataset = ? ORDER BY number", "l", id);
    sqlite3_stmt *action =
        db_query(db, "SELECT t, id, date, title FROM action WHERE dataset = ? ORDER BY t", "l", id);
    sqlite3_stmt *columns = db_query_since(3, db, TEXT_COLUMNS_QUERY, "l", id);
    sqlite3_stmt *texts =
        db_query_since(3, db,
                       "SELECT name, value FROM action_text WHERE dataset = ?1 AND t = ?2 UNION ALL"
                       " SELECT NULL, names FROM original_names WHERE dataset = ?1 AND t = ?2",
                       "l", id);
    double time = -1;
    long long actions = 0, undated = 0;
    bool moved = false;
    while (db_row(db, action) && db_advance(db, 1)) {
        for (int i = 0; i < JOIN_COUNT; i++)
            join(db, &joins[i], action);
        double order = date_order(db_text(action, 2));
        undated += *db_text(action, 2) && isnan(order);
        moved |= order < time;
        time = isnan(order) ? time : order;
        builder_add(builder, &(ActionDraft){
                                 .time = time,
                                 .id = db_text(action, 1),
                                 .date = db_text(action, 2),
                                 .title = db_text(action, 3),
                                 .agents = (const char *const *)joins[MEMBERS].names.items,
                                 .agent_count = joins[MEMBERS].names.count,
                                 .features = (const char *const *)joins[EDGES].names.items,
                                 .weights = joins[EDGES].valued ? joins[EDGES].values.items : NULL,
                                 .feature_count = joins[EDGES].names.count});
        while (!actions && db_row(db, attributes)) /* to keep their order */
            builder_set(builder, db_text(attributes, 0), NAN);
        for (size_t i = 0; i < joins[VALUES].names.count; i++)
            builder_set(builder, joins[VALUES].names.items[i], joins[VALUES].values.items[i]);
        while (!actions && db_row(db, columns))
            builder_set_text(builder, db_text(columns, 0), NULL);
        add_texts(db, texts, action, builder);
        actions++;
    }
    long long before = count(db, "SELECT actions FROM dataset WHERE id = ?", id);
    mention(changes, before - actions, "action", "fewer");
    mention(changes, actions - before, "action", "more");
    if (moved)
        text_add(changes, "; the actions put in order of date");
    mention(changes, undated, "action", "left in place, for want of a date such as 2001-03-09");
}

Network *dataset_rebuild(Db *db, int64_t id, Text *changes) {
    task_stage(db->task, "reading the edited rows",
               count(db, "SELECT count(*) FROM action WHERE dataset = ?", id));
    Joined joins[JOIN_COUNT] = {0};
    for (int i = 0; i < JOIN_COUNT; i++)
        joins[i].query = db_query(db, join_queries[i], "l", id);
    Builder *builder = builder_new();
    add_actions(db, id, joins, builder, changes);
    Network *network = db->failed ? NULL : builder_finish(builder);
    if (network) {
        mention_names(db, id, "feature", network->feature_names.count, changes);
        mention_names(db, id, "agent", network->agent_names.count, changes);
        long long lost = count(db, "SELECT edges FROM dataset WHERE id = ?", id) -
                         count(db, "SELECT count(*) FROM edge WHERE dataset = ?", id);
        mention(changes, changes->count ? 0 : lost, "edge", "fewer");
        mention(changes,
                count(db, "SELECT count(*) FROM edge WHERE dataset = ?", id) - joins[EDGES].rows,
                "edge", "of a deleted action or feature left out");
        mention(changes,
                count(db, "SELECT count(*) FROM member WHERE dataset = ?", id) -
                    joins[MEMBERS].rows,
                "member", "of a deleted action or agent left out");
        mention(changes,
                count(db, "SELECT count(*) FROM attribute_value WHERE dataset = ?", id) -
                    joins[VALUES].rows,
                "attribute value", "without a number or an action left out");
    } else {
        builder_free(builder);
    }
    for (int i = 0; i < JOIN_COUNT; i++) {
        strings_free(&joins[i].names);
        ARRAY_FREE(joins[i].values);
    }
    return network;
}
