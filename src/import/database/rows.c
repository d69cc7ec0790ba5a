/* The lists are joined here and not in SQL, so that it takes linear time whatever the indexes, and
 * the key 7 finds the key '7', as it must in tables that were loaded from CSV. */
#include "import/database/rows.h"

#include "base/names.h"

#include <limits.h>
#include <string.h>

enum { PREVIEWED_LINKS = 2000 };

typedef struct {
    int value, next; /* -1 ends a list */
} Entry;

/* A list of values for each key. */
typedef struct {
    Names keys, values;
    Ints first, last; /* by key */
    ARRAY(Entry) entries;
    Ints weights; /* by entry, as numbers of `values` */
} Lists;

typedef struct {
    const Join *join;
    Lists links, labels;
    Ints label_of; /* the entry of `labels` for each value of `links`, or -1 */
    long long reached, dangling, namesakes; /* links of some row; to no label; equal names */
} LoadedJoin;

static void lists_add(Lists *lists, const char *key, int value) {
    size_t number = (size_t)names_add(&lists->keys, key);
    int entry = (int)lists->entries.count;
    ARRAY_PUSH(lists->entries, (Entry){value, -1});
    if (number == lists->first.count) {
        ARRAY_PUSH(lists->first, entry);
        ARRAY_PUSH(lists->last, entry);
    } else {
        lists->entries.items[lists->last.items[number]].next = entry;
        lists->last.items[number] = entry;
    }
}

static int lists_first(const Lists *lists, const char *key) {
    int number = names_find(&lists->keys, key);
    return number < 0 ? -1 : lists->first.items[number];
}

static const char *lists_value(const Lists *lists, int entry) {
    return names_get(&lists->values, lists->entries.items[entry].value);
}

static void lists_free(Lists *lists) {
    names_free(&lists->keys);
    names_free(&lists->values);
    ARRAY_FREE(lists->first);
    ARRAY_FREE(lists->last);
    ARRAY_FREE(lists->entries);
    ARRAY_FREE(lists->weights);
}

/* The number of a row's label. With no name, its key has to serve. */
static int add_label(LoadedJoin *loaded, const char *key, const char *name) {
    Names *names = &loaded->labels.values;
    bool named = name[strspn(name, " ")] || loaded->join->scalar;
    bool taken = named && names_find(names, name) >= 0;
    loaded->namesakes += taken;
    if (named && !(taken && loaded->join->distinct))
        return names_add(names, name);
    char *numbered = format_string("%s%s#%s", name, named ? " " : "", key);
    int number = names_add(names, numbered);
    free(numbered);
    return number;
}

static bool load(const Connection *db, LoadedJoin *loaded, bool labels, Error *err) {
    const Join *join = loaded->join;
    const char *sql = labels ? join->labels : join->links;
    if (!sql)
        return true;
    Lists *lists = labels ? &loaded->labels : &loaded->links;
    sqlite3_stmt *rows =
        connection_query(db, "%s LIMIT %d", sql, join->unused ? PREVIEWED_LINKS : INT_MAX);
    Text key_room = {0}, room = {0};
    int status = SQLITE_ERROR;
    while (rows && (status = sqlite3_step(rows)) == SQLITE_ROW) {
        const char *key = column_text(rows, 0, &key_room), *value = column_text(rows, 1, &room);
        if (labels && *key)
            lists_add(lists, key, add_label(loaded, key, value));
        if (labels || !*key || !*value)
            continue;
        lists_add(lists, key, names_add(&lists->values, value));
        if (join->weighted) {
            const char *weight = column_text(rows, 2, &room);
            ARRAY_PUSH(lists->weights, names_add(&lists->values, *weight ? weight : "1"));
        }
    }
    bool ok = status == SQLITE_DONE || (join->unused && task_advance(db->task, 0, err));
    if (!ok && !connection_fail(db, err) && err->kind != ERROR_CANCELLED)
        error_prefix(err, "%s", join->tables);
    sqlite3_finalize(rows);
    text_free(&key_room);
    text_free(&room);
    return ok;
}

static void add_item(Text *list, const char *item) {
    text_add_char(list, ITEM_MARK);
    size_t start = list->count;
    text_add(list, item);
    for (char *mark = list->items + start; (mark = strchr(mark, ITEM_MARK));)
        *mark = ' ';
    const char *trimmed = cell_trim(list->items + start);
    size_t length = strlen(trimmed);
    memmove(list->items + start, trimmed, length);
    text_truncate(list, start + length);
}

/* Adds an entry of the lists, unless it is -1. */
static bool add_value(LoadedJoin *loaded, const Lists *lists, int entry, Text *cell) {
    if (entry < 0)
        loaded->dangling++;
    else if (loaded->join->scalar)
        text_add(cell, cell->count ? "" : lists_value(lists, entry));
    else
        add_item(cell, lists_value(lists, entry));
    return entry >= 0;
}

static void fill_cell(LoadedJoin *loaded, const char *key, Text *cell, Text *weights) {
    const Lists *links = &loaded->links, *labels = &loaded->labels;
    text_truncate(cell, 0);
    if (!loaded->join->links && *key)
        add_value(loaded, labels, lists_first(labels, key), cell);
    for (int entry = lists_first(links, key); entry >= 0;
         entry = links->entries.items[entry].next) {
        loaded->reached++;
        bool added =
            loaded->join->labels
                ? add_value(loaded, labels,
                            loaded->label_of.items[links->entries.items[entry].value], cell)
                : add_value(loaded, links, entry, cell);
        if (added && loaded->join->weighted)
            add_item(weights, names_get(&links->values, links->weights.items[entry]));
    }
}

static bool load_join(const Connection *db, LoadedJoin *loaded, Error *err) {
    if (!load(db, loaded, false, err) || !load(db, loaded, true, err))
        return false;
    for (int value = 0; loaded->join->labels && value < loaded->links.values.count; value++)
        ARRAY_PUSH(loaded->label_of,
                   lists_first(&loaded->labels, names_get(&loaded->links.values, value)));
    return true;
}

typedef struct {
    sqlite3_stmt *rows; /* its last columns are the keys of the joins */
    LoadedJoin *joins;
    int own, join_count;
    bool weighted;
    Items items;
    Text cell, weights, room;
} Sender;

static void add_cell(Sender *sender, const char *text) {
    items_add(&sender->items, text, strlen(text));
}

static void take_names(Sender *sender) {
    for (int i = 0; i < sender->own; i++)
        add_cell(sender, as_utf8(sqlite3_column_name(sender->rows, i), &sender->room));
    for (int i = 0; i < sender->join_count; i++)
        add_cell(sender, as_utf8(sender->joins[i].join->name, &sender->room));
    if (sender->weighted)
        add_cell(sender, JOINED_WEIGHTS);
}

static void take_values(Sender *sender) {
    items_clear(&sender->items);
    text_truncate(&sender->weights, 0);
    for (int i = 0; i < sender->own + sender->join_count; i++) {
        const char *text = column_text(sender->rows, i, &sender->room);
        if (i >= sender->own)
            fill_cell(&sender->joins[i - sender->own], text, &sender->cell, &sender->weights);
        add_cell(sender, i < sender->own ? text : text_string(&sender->cell));
    }
    if (sender->weighted)
        add_cell(sender, text_string(&sender->weights));
}

static const char *const *trimmed_cells(const Sender *sender, const char **cells) {
    for (size_t i = 0; i < sender->items.starts.count; i++)
        cells[i] = cell_trim(items_get(&sender->items, i));
    return cells;
}

static bool send_all(const Connection *db, Sender *sender, Sink *sink, Error *err) {
    sender->own = sqlite3_column_count(sender->rows) - sender->join_count;
    take_names(sender);
    size_t count = sender->items.starts.count;
    const char **cells = NEW(const char *, count);
    bool ok = sink->header(sink, trimmed_cells(sender, cells), count, err);
    int status = SQLITE_DONE;
    for (long row = 1; ok && (status = sqlite3_step(sender->rows)) == SQLITE_ROW; row++) {
        take_values(sender);
        ok = sink->row(sink, row, trimmed_cells(sender, cells), err);
    }
    free((void *)cells);
    items_free(&sender->items);
    text_free(&sender->cell);
    text_free(&sender->weights);
    text_free(&sender->room);
    return ok && (status == SQLITE_DONE || connection_fail(db, err));
}

bool rows_send(const Connection *db, sqlite3_stmt *rows, Sink *sink, Error *err) {
    return send_all(db, &(Sender){.rows = rows}, sink, err);
}

static void tell(Sink *sink, const LoadedJoin *loaded, long long count, const char *what,
                 void (*say)(Sink *, const char *)) {
    char *line = format_string("%s: %s: %lld", loaded->join->tables, what, count);
    if (count > 0 && !loaded->join->unused && !loaded->join->scalar)
        say(sink, line);
    free(line);
}

bool rows_send_joined(const Connection *db, const char *columns, const char *source,
                      const Joins *joins, Sink *sink, Error *err) {
    Sender sender = {.joins = NEW(LoadedJoin, joins->count), .join_count = (int)joins->count};
    Text keys = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < joins->count; i++) {
        sender.joins[i].join = &joins->items[i];
        sender.weighted |= joins->items[i].weighted;
        text_printf(&keys, ", %s", joins->items[i].key);
        ok = load_join(db, &sender.joins[i], err);
    }
    if (ok)
        sender.rows =
            connection_query(db, "SELECT %s%s FROM %s", columns, text_string(&keys), source);
    ok = ok && (sender.rows ? send_all(db, &sender, sink, err) : connection_fail(db, err));
    for (LoadedJoin *loaded = sender.joins; loaded < sender.joins + joins->count; loaded++) {
        if (ok) {
            tell(sink, loaded, loaded->dangling, "links to a row that is missing, left out",
                 sink->warn);
            tell(sink, loaded, (long long)loaded->links.entries.count - loaded->reached,
                 "links of no action, left out", sink->warn);
            tell(sink, loaded, loaded->namesakes,
                 loaded->join->distinct ? "rows with the name of another, kept apart by their keys"
                                        : "rows with the name of another, taken as one",
                 sink->note);
        }
        lists_free(&loaded->links);
        lists_free(&loaded->labels);
        ARRAY_FREE(loaded->label_of);
    }
    sqlite3_finalize(sender.rows);
    free(sender.joins);
    text_free(&keys);
    return ok;
}

void joins_free(Joins *joins) {
    for (size_t i = 0; i < joins->count; i++) {
        free(joins->items[i].name);
        free(joins->items[i].key);
        free(joins->items[i].links);
        free(joins->items[i].labels);
        free(joins->items[i].tables);
    }
    ARRAY_FREE(*joins);
}
