/* Datasets and helpers for the tests of the library. */
#include "fixture.h"

#include <sqlite3.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__})

static Network *finish(Builder *builder, const char *name) {
    Network *network = builder_finish(builder);
    network->name = xstrdup(name);
    network->origin = xstrdup("made for a test");
    network->synthetic = true;
    return network;
}

Network *awkward_network(const char *name) {
    Builder *builder = builder_new();
    builder_add(builder,
                &(ActionDraft){1, "a'1", "2001-03-09", "First", LIST("zoe", "al"), 2,
                               LIST("x", "'); DROP TABLE edge; --"), (double[]){2, 0.1}, 2});
    builder_set(builder, "followers", 1e7);
    builder_add(builder, &(ActionDraft){.time = 2});
    builder_add(builder, &(ActionDraft){3, NULL, "2002", "Third", LIST("al"), 1,
                                        LIST("\xe6\x97\xa5", "x"), (double[]){0, 5}, 2});
    builder_set(builder, "likes", -0.25);
    builder_add(builder, &(ActionDraft){.time = 4, .agents = LIST("bo"), .agent_count = 1});
    Network *network = finish(builder, name);
    network_note(network, NOTE_OTHER, xstrdup("a note"));
    ARRAY_PUSH(network->skipped, (Skipped){xstrdup("line 7"), xstrdup("no date"), xstrdup("a,b")});
    return network;
}

Network *long_network(const char *name, int actions) {
    Builder *builder = builder_new();
    for (int t = 1; t <= actions; t++) {
        char words[11][16];
        const char *names[11];
        for (int i = 0; i < 11; i++) {
            snprintf(words[i], sizeof words[i], "w%d", (t * 31 + i * i * 7) % (t / 2 + 50));
            names[i] = words[i];
        }
        builder_add(builder, &(ActionDraft){t, NULL, NULL, NULL, names, 1, names + 1, NULL, 10});
    }
    return finish(builder, name);
}

void save_taken(const char *path, Network *network) {
    Error err;
    assert_ok(library_save(path, network, true, NULL, &err), err);
    network_free(network);
}

static void assert_same_text(const char *a, const char *b) {
    REQUIRE(a && b ? strcmp(a, b) == 0 : a == b, "'%s' is not '%s'", a ? a : "NULL",
            b ? b : "NULL");
}

static void assert_same_names(const Names *a, const Names *b) {
    assert_int_equal(a->count, b->count);
    for (int i = 0; i < a->count; i++)
        assert_same_text(names_get(a, i), names_get(b, i));
}

void assert_holds(const char *path, Network *network) {
    Error err;
    Network *loaded = library_load(path, network->name, NULL, &err);
    assert_ok(loaded, err);
    assert_int_equal(network_fingerprint(loaded), network_fingerprint(network));
    assert_same_text(loaded->origin, network->origin);
    assert_int_equal(loaded->synthetic, network->synthetic);
    assert_int_equal(loaded->teams.agents, network->teams.agents);
    assert_same_names(&loaded->feature_names, &network->feature_names);
    assert_same_names(&loaded->agent_names, &network->agent_names);
    int actions = network->matrix.actions;
    for (int t = 1; t <= actions; t++) {
        assert_int_equal(loaded->matrix.features[t], network->matrix.features[t]);
        assert_same_text(loaded->labels[t].id, network->labels[t].id);
        assert_same_text(loaded->labels[t].date, network->labels[t].date);
        assert_same_text(loaded->labels[t].title, network->labels[t].title);
    }
    if (network->edge_value)
        assert_memory_equal(loaded->edge_value, network->edge_value,
                            network->matrix.edges[actions] * sizeof(double));
    assert_int_equal(loaded->notes.count, network->notes.count);
    for (size_t i = 0; i < network->notes.count; i++) {
        assert_same_text(loaded->notes.items[i], network->notes.items[i]);
        assert_int_equal(loaded->note_codes.items[i], network->note_codes.items[i]);
    }
    assert_int_equal(loaded->skipped.count, network->skipped.count);
    for (size_t i = 0; i < network->skipped.count; i++) {
        assert_same_text(loaded->skipped.items[i].place, network->skipped.items[i].place);
        assert_same_text(loaded->skipped.items[i].reason, network->skipped.items[i].reason);
        assert_same_text(loaded->skipped.items[i].record, network->skipped.items[i].record);
    }
    network_free(loaded);
    network_free(network);
}

static int add_row(void *text, int count, char **cells, char **names) {
    (void)names;
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%c", cells[i] ? cells[i] : "", i + 1 < count ? '|' : ';');
    return 0;
}

const char *run_sql(const char *path, const char *sql) {
    static Text rows;
    text_truncate(&rows, 0);
    sqlite3 *db;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    REQUIRE(sqlite3_exec(db, sql, add_row, &rows, NULL) == SQLITE_OK, "%s: %s", sql,
            sqlite3_errmsg(db));
    sqlite3_close(db);
    return text_string(&rows);
}

uint64_t file_hash(const char *path) {
    Text bytes = read_whole_file(path);
    uint64_t hash = hash_bytes(HASH_START, bytes.items, bytes.count);
    text_free(&bytes);
    return hash;
}
