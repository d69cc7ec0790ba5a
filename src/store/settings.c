#include "store/settings.h"

#include "store/dataset.h"

#include <inttypes.h>
#include <string.h>

/* SQLite builds and takes apart the JSON, since paths and column names need not be UTF-8. */
static void save_import_options(Db *db, const Settings *settings) {
    for (size_t i = 0; i + 1 < settings->import_options.count; i += 2)
        db_run(db,
               "UPDATE setting SET reading = json_set(reading, '$.\"' || ? || '\"', ?)"
               " WHERE name = ?",
               "sss", settings->import_options.items[i], settings->import_options.items[i + 1],
               settings->name);
}

static void load_import_options(Db *db, const char *json, Strings *import_options) {
    sqlite3_stmt *query = db_query(db, "SELECT key, value FROM json_each(?)", "s", json);
    while (db_row(db, query)) {
        ARRAY_PUSH(*import_options, xstrdup(db_text(query, 0)));
        ARRAY_PUSH(*import_options, xstrdup(db_text(query, 1)));
    }
    sqlite3_finalize(query);
}

bool settings_save(const char *library, const Settings *settings, Task *task, Error *err) {
    if (!name_is_valid(settings->name, err))
        return false;
    const Params *params = &settings->params;
    char *weights = spec_format(&params->spec), *seed = format_string("%" PRIu64, params->seed);
    char *forced = flips_format(&params->flips);
    Db db;
    db_begin(&db, library, DB_WRITE | DB_CREATE, task, err);
    db_check(&db);
    db_run(&db,
           "INSERT OR REPLACE INTO setting (name, source, dataset, reading, weights, alpha, beta,"
           " delta, seed, steps, t, screen, sampler, forced, saved)"
           " VALUES (?, ?, ?, '{}', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, datetime('now'))",
           "ssssdddsiisss", settings->name, settings->source, settings->dataset, weights,
           params->alpha, params->beta, params->delta, seed, settings->steps, settings->action,
           settings->screen, sampler_name(params->sampler), *forced ? forced : NULL);
    save_import_options(&db, settings);
    bool ok = db_end(&db);
    free(weights);
    free(seed);
    free(forced);
    return ok;
}

bool settings_list(const char *library, SettingsList *list, Task *task, Error *err) {
    Db db;
    db_begin(&db, library, DB_READ, task, err);
    char *sql =
        format_string("SELECT name, source, dataset, reading, weights, alpha, beta, delta,"
                      " seed, steps, t, screen, saved, %s FROM setting ORDER BY name",
                      db.version > 1 ? "coalesce(sampler, 'direct'), forced" : "'direct', NULL");
    sqlite3_stmt *query = db_query(&db, sql, "");
    free(sql);
    while (db_row(&db, query)) {
        Settings settings = {.name = xstrdup(db_text(query, 0)),
                             .source = db_copy(query, 1),
                             .dataset = db_copy(query, 2),
                             .params = {.alpha = db_number(query, 5),
                                        .beta = db_number(query, 6),
                                        .delta = db_number(query, 7),
                                        .seed = strtoull(db_text(query, 8), NULL, 10)},
                             .steps = CLAMP(sqlite3_column_int(query, 9), 0, MAX_STEPS),
                             .action = MAX(sqlite3_column_int(query, 10), 0),
                             .screen = db_copy(query, 11),
                             .saved = xstrdup(db_text(query, 12))};
        load_import_options(&db, db_text(query, 3), &settings.import_options);
        Error problem;
        if (!spec_parse(db_text(query, 4), &settings.params.spec, &problem) ||
            !sampler_parse(db_text(query, 13), &settings.params.sampler, &problem) ||
            !flips_parse(db_text(query, 14), &settings.params.flips, &problem))
            db_fail(&db, "the settings '%s': %s; `actfeat settings --delete` removes them",
                    settings.name, problem.message);
        ARRAY_PUSH(*list, settings);
    }
    return db_end(&db);
}

const Settings *settings_find(const SettingsList *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].name, name) == 0)
            return &list->items[i];
    return NULL;
}

void settings_list_free(SettingsList *list) {
    for (size_t i = 0; i < list->count; i++) {
        Settings *settings = &list->items[i];
        free(settings->name);
        free(settings->source);
        free(settings->dataset);
        strings_free(&settings->import_options);
        free(settings->screen);
        free(settings->saved);
    }
    ARRAY_FREE(*list);
}

bool settings_delete(const char *library, const char *name, Task *task, Error *err) {
    Db db;
    db_begin(&db, library, DB_WRITE, task, err);
    db_check(&db);
    db_run(&db, "DELETE FROM setting WHERE name = ?", "s", name);
    if (!db.failed && (db.empty || !sqlite3_changes(db.handle)))
        db_fail(&db, "no settings are named '%s'", name);
    return db_end(&db);
}
