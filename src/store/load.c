/* A Network out of the library. The file may have been edited or damaged, so nothing read from it
 * is used as an index or a size before it is checked. */
#include "store/dataset.h"
#include "store/packed.h"

#include <math.h>

enum { LARGE_ROWS = 40000 }; /* of names and actions: worth a second thread */

typedef struct {
    Db *db;
    int64_t id;
    Network *network;
    int actions;
    bool weighted;
    bool edited; /* so that the dates need a look too */
    bool sound;  /* so far, the rows agree with each other */
} Loader;

static sqlite3_stmt *rows_of(Loader *loader, const char *sql) {
    return loader->sound ? db_query(loader->db, sql, "l", loader->id) : NULL;
}

static bool next_row(Loader *loader, sqlite3_stmt *query) {
    return loader->sound && db_row(loader->db, query);
}

static bool expect(Loader *loader, bool condition) {
    loader->sound = loader->sound && condition;
    return loader->sound;
}

/* Formats 1 and 2 kept no codes, so the fixed wording of their notes stands in. */
#define NOTES_QUERY(code)                                                                          \
    "SELECT note, coalesce(" code ", CASE WHEN note GLOB 'warning: *' THEN ?"                      \
    " WHEN note GLOB 'features left out, *-degree*' THEN ? END)"                                   \
    " FROM note WHERE dataset = ? ORDER BY number"

static void load_provenance(Db *db, int64_t id, Network *network) {
    sqlite3_stmt *query = db_query(db, db->version >= 3 ? NOTES_QUERY("code") : NOTES_QUERY("NULL"),
                                   "lll", (int64_t)NOTE_WARNING, (int64_t)NOTE_DEGREE_FILTER, id);
    while (db_row(db, query))
        network_note(network, sqlite3_column_int(query, 1), xstrdup(db_text(query, 0)));
    query = db_query(db,
                     "SELECT place, reason, record FROM skipped_record"
                     " WHERE dataset = ? ORDER BY number",
                     "l", id);
    while (db_row(db, query))
        ARRAY_PUSH(network->skipped, (Skipped){xstrdup(db_text(query, 0)),
                                               xstrdup(db_text(query, 1)), db_copy(query, 2)});
    query = db_query_since(
        3, db, "SELECT label, replace_by, kind FROM rule WHERE dataset = ? ORDER BY number", "l",
        id);
    while (db_row(db, query))
        rules_add(&network->rules, db_text(query, 0), *db_text(query, 1) ? db_text(query, 1) : NULL,
                  db_text(query, 2));
    query = db_query_since(3, db, "SELECT name, value FROM read_option WHERE dataset = ?", "l", id);
    while (db_row(db, query)) {
        ARRAY_PUSH(network->read_options, xstrdup(db_text(query, 0)));
        ARRAY_PUSH(network->read_options, xstrdup(db_text(query, 1)));
    }
}

/* Whether the column holds just that whole number. */
static bool is_number(sqlite3_stmt *query, int column, size_t number) {
    return sqlite3_column_double(query, column) == (double)number;
}

static void load_names(Loader *loader, const char *sql, Names *names) {
    sqlite3_stmt *query = rows_of(loader, sql);
    for (int before = 0; next_row(loader, query); before++)
        expect(loader,
               names_add(names, db_text(query, 1)) == before && is_number(query, 0, before + 1));
}

static void load_labels(Loader *loader) {
    ARRAY(ActionLabel) labels = {0};
    ARRAY_PUSH(labels, (ActionLabel){0});
    sqlite3_stmt *query =
        rows_of(loader, "SELECT t, id, date, title FROM action WHERE dataset = ? ORDER BY t");
    while (next_row(loader, query) && expect(loader, is_number(query, 0, labels.count)))
        ARRAY_PUSH(labels,
                   (ActionLabel){db_copy(query, 1), db_copy(query, 2), db_copy(query, 3), NULL});
    loader->network->labels = labels.items;
    loader->actions = (int)labels.count - 1;
    double latest = 0;
    for (size_t t = 1; loader->edited && t < labels.count; t++) {
        double order = labels.items[t].date ? date_order(labels.items[t].date) : latest;
        expect(loader, order >= latest);
        latest = order;
    }
}

static void load_edges(Loader *loader) {
    Network *network = loader->network;
    Matrix *matrix = &network->matrix;
    matrix_init(matrix, loader->weighted);
    sqlite3_stmt *query = rows_of(
        loader, "SELECT bytes, checksum FROM packed_edges WHERE dataset = ? ORDER BY last_t");
    while (next_row(loader, query)) {
        const void *bytes = sqlite3_column_blob(query, 0);
        size_t length = sqlite3_column_bytes(query, 0);
        if (checksum(bytes, length) != sqlite3_column_int64(query, 1))
            db_fail(loader->db,
                    "the dataset '%s' is damaged; import it again, or have its edges read from "
                    "their rows with the SQL: DELETE FROM packed_edges WHERE dataset = %lld",
                    network->name, (long long)loader->id);
        expect(loader, db_advance(loader->db, 0) && packed_read(bytes, length, matrix));
    }
    expect(loader, matrix->features[matrix->actions] == network->feature_names.count);
    network->edge_value = matrix->weight;
    matrix->weight = NULL;
    network_scale_weights(network);
}

static void load_teams(Loader *loader) {
    Teams *teams = &loader->network->teams;
    teams->actions = loader->actions;
    teams->ends = NEW(size_t, teams->actions + 1);
    Ints members = {0};
    ARRAY_RESERVE(members, 1);
    Ints last_action = {0}; /* of each agent so far */
    sqlite3_stmt *query =
        rows_of(loader, "SELECT t, i FROM member WHERE dataset = ? ORDER BY t, position");
    while (next_row(loader, query)) {
        int64_t t = sqlite3_column_int64(query, 0), i = sqlite3_column_int64(query, 1);
        if (i == (int64_t)last_action.count + 1)
            ARRAY_PUSH(last_action, 0);
        if (!expect(loader, i >= 1 && i <= (int64_t)last_action.count &&
                                t > last_action.items[i - 1] && t <= teams->actions))
            break;
        last_action.items[i - 1] = (int)t;
        ARRAY_PUSH(members, (int)i - 1);
        teams->ends[t]++;
    }
    teams->agents = (int)last_action.count;
    ARRAY_FREE(last_action);
    for (int t = 1; t <= teams->actions; t++)
        teams->ends[t] += teams->ends[t - 1];
    teams->member = members.items;
}

static void load_attributes(Loader *loader) {
    Teams *teams = &loader->network->teams;
    Names names = {0};
    load_names(loader, "SELECT number, name FROM attribute WHERE dataset = ? ORDER BY number",
               &names);
    teams->attribute_count = names.count;
    teams->attributes = NEW(Attribute, names.count);
    for (int i = 0; i < names.count; i++) {
        teams->attributes[i] =
            (Attribute){xstrdup(names_get(&names, i)), NEW(double, teams->actions + 1)};
        for (int t = 1; t <= teams->actions; t++)
            teams->attributes[i].value[t] = NAN;
    }
    names_free(&names);
    sqlite3_stmt *query =
        rows_of(loader, "SELECT attribute, t, value FROM attribute_value WHERE dataset = ?");
    while (next_row(loader, query)) {
        int64_t i = sqlite3_column_int64(query, 0), t = sqlite3_column_int64(query, 1);
        if (expect(loader, i >= 1 && i <= teams->attribute_count && t >= 1 && t <= teams->actions &&
                               sqlite3_column_type(query, 2) == SQLITE_FLOAT &&
                               isfinite(db_number(query, 2))))
            teams->attributes[i - 1].value[t] = db_number(query, 2);
    }
}

/* The action in the first column of the row, or 0. */
static int action_of(Loader *loader, sqlite3_stmt *query) {
    int64_t t = sqlite3_column_int64(query, 0);
    return expect(loader, t >= 1 && t <= loader->actions) ? (int)t : 0;
}

static void load_texts(Loader *loader) {
    Teams *teams = &loader->network->teams;
    Names names = {0};
    sqlite3_stmt *query = db_query_since(3, loader->db, TEXT_COLUMNS_QUERY, "l", loader->id);
    while (next_row(loader, query))
        names_add(&names, db_text(query, 0));
    teams->text_column_count = names.count;
    teams->text_columns = NEW(TextColumn, names.count);
    for (int i = 0; i < names.count; i++) {
        TextColumn *column = &teams->text_columns[i];
        column->name = xstrdup(names_get(&names, i));
        column->value = NEW(int, teams->actions + 1);
        for (int t = 1; t <= teams->actions; t++)
            column->value[t] = -1;
    }
    query = db_query_since(3, loader->db,
                           "SELECT t, name, value FROM action_text WHERE dataset = ? ORDER BY t",
                           "l", loader->id);
    while (next_row(loader, query)) {
        int t = action_of(loader, query), i = names_find(&names, db_text(query, 1));
        if (expect(loader, i >= 0 && *db_text(query, 2)))
            teams->text_columns[i].value[t] =
                names_add(&teams->text_columns[i].values, db_text(query, 2));
    }
    names_free(&names);
}

static void load_originals(Loader *loader) {
    ActionLabel *labels = loader->network->labels;
    sqlite3_stmt *query = db_query_since(
        3, loader->db, "SELECT t, names FROM original_names WHERE dataset = ?", "l", loader->id);
    while (next_row(loader, query)) {
        int t = action_of(loader, query);
        if (expect(loader, !labels[t].originals))
            labels[t].originals = db_copy(query, 1);
    }
}

enum { NAME, ORIGIN, SYNTHETIC, WEIGHTED, ACTIONS, AGENTS, FEATURES, EDGES };

/* The two halves fill different members of the network. */
static bool load_half(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker, (void)part, (void)err;
    Loader *loader = (Loader *)context + index;
    if (index == 0) {
        load_labels(loader);
        load_teams(loader);
        load_attributes(loader);
        load_texts(loader);
        load_originals(loader);
        return true;
    }
    load_names(loader, "SELECT k, name FROM feature WHERE dataset = ? ORDER BY k",
               &loader->network->feature_names);
    load_names(loader, "SELECT i, name FROM agent WHERE dataset = ? ORDER BY i",
               &loader->network->agent_names);
    load_edges(loader);
    return true;
}

static void load_halves(Loader *loader, bool large) {
    Db *db = loader->db, second;
    Error err, unused;
    Loader halves[2] = {*loader, *loader};
    bool beside = large && task_threads(db->task) > 1 && db_begin_beside(&second, db, &err);
    if (beside)
        halves[1].db = &second;
    task_parallel(&(Task){.threads = beside ? 2 : 1}, "loading", 2, load_half, halves, &unused);
    if (beside && !db_end(&second) && !db->failed) {
        db->failed = true;
        *db->err = err;
    }
    loader->actions = halves[0].actions;
    loader->sound = halves[0].sound && halves[1].sound;
}

/* NULL unless the rows are as an import leaves them. `row` is the dataset's own. */
static Network *load_in_order(Loader *loader, sqlite3_stmt *row) {
    Network *network = loader->network = NEW(Network, 1);
    network->name = xstrdup(db_text(row, NAME));
    loader->weighted = sqlite3_column_int(row, WEIGHTED);
    load_halves(loader, db_number(row, ACTIONS) + db_number(row, FEATURES) >= LARGE_ROWS);
    if (loader->sound && is_number(row, ACTIONS, loader->actions) &&
        network->matrix.actions == loader->actions &&
        network->teams.agents == network->agent_names.count &&
        is_number(row, AGENTS, network->agent_names.count) &&
        is_number(row, FEATURES, network->feature_names.count) &&
        is_number(row, EDGES, network->matrix.edges[loader->actions]))
        return network;
    network->matrix.actions = loader->actions; /* which is how many labels there are to free */
    network_free(network);
    return NULL;
}

Network *dataset_load(Db *db, int64_t id, bool *rebuilt) {
    task_stage(db->task, "loading", 0);
    Loader loader = {.db = db, .id = id, .edited = dataset_is_edited(db, id), .sound = true};
    sqlite3_stmt *row =
        rows_of(&loader, "SELECT name, origin, synthetic, weighted, actions, agents,"
                         " features, edges FROM dataset WHERE id = ?");
    *rebuilt = false;
    if (!db_row(db, row)) {
        db_fail(db, "the database is damaged (a dataset has no row), and was left as it is");
        return NULL;
    }
    Network *network = load_in_order(&loader, row);
    Text changes = {0};
    if (!network && !db->failed) {
        db_check(db); /* so that damage is not taken for an edit */
        network = dataset_rebuild(db, id, &changes);
        *rebuilt = network != NULL;
    }
    if (network) {
        free(network->name);
        network->name = xstrdup(db_text(row, NAME));
        network->origin = xstrdup(db_text(row, ORIGIN));
        network->synthetic = sqlite3_column_int(row, SYNTHETIC);
        load_provenance(db, id, network);
    }
    if (*rebuilt)
        network_note(
            network, NOTE_OTHER,
            format_string(
                "%s%s%s",
                loader.edited
                    ? "edited with SQL"
                    : "damaged, or edited with triggers off, and is read from the rows that remain",
                changes.count ? ":" : "", changes.count ? changes.items + 1 : ""));
    text_free(&changes);
    sqlite3_finalize(row);
    return network;
}
