/* A Network out of the library. The file may have been edited or damaged, so nothing read from it
 * is used as an index or a size before it is checked. */
#include "store/dataset.h"
#include "store/library.h"

#include <math.h>

typedef struct {
    Db db;
    int64_t id;
    Network *network;
    int actions;
    bool sound; /* so far, the rows agree with each other */
} Loader;

static sqlite3_stmt *rows_of(Loader *loader, const char *sql) {
    return loader->sound ? db_query(&loader->db, sql, "l", loader->id) : NULL;
}

static bool next_row(Loader *loader, sqlite3_stmt *query) {
    return loader->sound && db_row(&loader->db, query);
}

static bool expect(Loader *loader, bool condition) {
    loader->sound = loader->sound && condition;
    return loader->sound;
}

static void load_provenance(Loader *loader) {
    Network *network = loader->network;
    sqlite3_stmt *query =
        rows_of(loader, "SELECT note FROM note WHERE dataset = ? ORDER BY number");
    while (next_row(loader, query))
        ARRAY_PUSH(network->notes, xstrdup(db_text(query, 0)));
    query = rows_of(loader, "SELECT place, reason, record FROM skipped_record"
                            " WHERE dataset = ? ORDER BY number");
    while (next_row(loader, query))
        ARRAY_PUSH(network->skipped, (Skipped){xstrdup(db_text(query, 0)),
                                               xstrdup(db_text(query, 1)), db_copy(query, 2)});
}

static void load_names(Loader *loader, const char *sql, Names *names) {
    sqlite3_stmt *query = rows_of(loader, sql);
    while (next_row(loader, query))
        expect(loader, names_add(names, db_text(query, 1)) + 1 == sqlite3_column_int64(query, 0));
}

static void load_labels(Loader *loader) {
    ARRAY(ActionLabel) labels = {0};
    ARRAY_PUSH(labels, (ActionLabel){0});
    sqlite3_stmt *query =
        rows_of(loader, "SELECT t, id, date, title FROM action WHERE dataset = ? ORDER BY t");
    while (next_row(loader, query) &&
           expect(loader, sqlite3_column_int64(query, 0) == (int64_t)labels.count))
        ARRAY_PUSH(labels, (ActionLabel){db_copy(query, 1), db_copy(query, 2), db_copy(query, 3)});
    loader->network->labels = labels.items;
    loader->actions = (int)labels.count - 1;
}

/* The step of an SQL aggregate over (t, k) or (t, k, weight). Rows reach it in half the time that
 * fetching them takes. */
static void take_edge(sqlite3_context *context, int count, sqlite3_value **values) {
    Loader *loader = sqlite3_user_data(context);
    Matrix *matrix = &loader->network->matrix;
    int64_t t = sqlite3_value_int64(values[0]), k = sqlite3_value_int64(values[1]);
    double weight = count < 3 ? 1 : sqlite3_value_double(values[2]);
    if (!expect(loader, t >= MAX(matrix->actions, 1) && t <= loader->actions))
        return;
    /* A row rises, so it has room once there is some for every feature. */
    int features = loader->network->feature_names.count;
    while (matrix->actions < t)
        matrix_begin_row(matrix, features);
    size_t end = matrix->edges[t];
    int previous = end > matrix->edges[t - 1] ? matrix->column[end - 1] + 1 : 0;
    if (expect(loader, k > previous && k <= MIN(matrix->features[t] + 1, features) && weight >= 0 &&
                           isfinite(weight)))
        matrix_add(matrix, (int)k - 1, weight);
}

static void took_edges(sqlite3_context *context) {
    sqlite3_result_null(context);
}

static void load_edges(Loader *loader, bool weighted) {
    Network *network = loader->network;
    Matrix *matrix = &network->matrix;
    matrix_init(matrix, weighted);
    sqlite3_create_function(loader->db.handle, "take_edge", -1, SQLITE_UTF8 | SQLITE_DIRECTONLY,
                            loader, NULL, take_edge, took_edges);
    next_row(loader,
             rows_of(loader, weighted ? "SELECT take_edge(t, k, weight) FROM edge WHERE dataset = ?"
                                      : "SELECT take_edge(t, k) FROM edge WHERE dataset = ?"));
    while (matrix->actions < loader->actions)
        matrix_begin_row(matrix, 0);
    expect(loader, matrix->features[matrix->actions] == network->feature_names.count);
    network->edge_value = matrix->weight;
    matrix->weight = NULL;
    network_scale_weights(network);
}

static void load_teams(Loader *loader) {
    Cast *cast = &loader->network->cast;
    cast->actions = loader->actions;
    cast->agents = loader->network->agent_names.count;
    cast->ends = NEW(size_t, cast->actions + 1);
    Ints members = {0};
    ARRAY_RESERVE(members, 1);
    sqlite3_stmt *query =
        rows_of(loader, "SELECT t, i FROM member WHERE dataset = ? ORDER BY t, position");
    while (next_row(loader, query)) {
        int64_t t = sqlite3_column_int64(query, 0), i = sqlite3_column_int64(query, 1);
        if (!expect(loader, t >= 1 && t <= cast->actions && i >= 1 && i <= cast->agents))
            break;
        ARRAY_PUSH(members, (int)i - 1);
        cast->ends[t]++;
    }
    for (int t = 1; t <= cast->actions; t++)
        cast->ends[t] += cast->ends[t - 1];
    cast->member = members.items;
}

static void load_attributes(Loader *loader) {
    Cast *cast = &loader->network->cast;
    Names names = {0};
    load_names(loader, "SELECT number, name FROM attribute WHERE dataset = ? ORDER BY number",
               &names);
    cast->attribute_count = names.count;
    cast->attributes = NEW(Attribute, names.count);
    for (int i = 0; i < names.count; i++) {
        cast->attributes[i] =
            (Attribute){xstrdup(names_get(&names, i)), NEW(double, cast->actions + 1)};
        for (int t = 1; t <= cast->actions; t++)
            cast->attributes[i].value[t] = NAN;
    }
    names_free(&names);
    sqlite3_stmt *query =
        rows_of(loader, "SELECT attribute, t, value FROM attribute_value WHERE dataset = ?");
    while (next_row(loader, query)) {
        int64_t i = sqlite3_column_int64(query, 0), t = sqlite3_column_int64(query, 1);
        if (expect(loader, i >= 1 && i <= cast->attribute_count && t >= 1 && t <= cast->actions))
            cast->attributes[i - 1].value[t] = db_number(query, 2);
    }
}

/* `row` is the dataset's origin, synthetic, weighted and checksum. */
static void load_dataset(Loader *loader, sqlite3_stmt *row) {
    Network *network = loader->network;
    network->origin = xstrdup(db_text(row, 0));
    network->synthetic = sqlite3_column_int(row, 1);
    load_provenance(loader);
    load_labels(loader);
    load_names(loader, "SELECT k, name FROM feature WHERE dataset = ? ORDER BY k",
               &network->feature_names);
    load_names(loader, "SELECT i, name FROM agent WHERE dataset = ? ORDER BY i",
               &network->agent_names);
    load_edges(loader, sqlite3_column_int(row, 2));
    load_teams(loader);
    load_attributes(loader);
    expect(loader, dataset_checksum(network) == sqlite3_column_int64(row, 3));
}

Network *library_load(const char *path, const char *name, Task *task, Error *err) {
    Loader loader = {.network = NEW(Network, 1), .sound = true};
    loader.network->name = xstrdup(name);
    db_begin(&loader.db, path, DB_READ, task, err);
    task_stage(task, "loading", 0);
    loader.id = dataset_id(&loader.db, name, true);
    sqlite3_stmt *row =
        rows_of(&loader, "SELECT origin, synthetic, weighted, checksum FROM dataset WHERE id = ?");
    if (expect(&loader, next_row(&loader, row)))
        load_dataset(&loader, row);
    if (!loader.sound)
        db_fail(&loader.db,
                "the dataset '%s' is damaged, or was changed outside actfeat; import it again",
                name);
    if (db_end(&loader.db))
        return loader.network;
    network_free(loader.network);
    return NULL;
}
