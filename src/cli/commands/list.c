#include "cli/command.h"

static json_t *json_count(long long count) {
    return count < 0 ? json_null() : json_integer(count);
}

static json_t *json_entry(const DatasetEntry *entry) {
    json_t *json = json_pack(
        "{so so so so so so sb sb so so}", "name", json_text(entry->name), "actions",
        json_count(entry->actions), "agents", json_count(entry->agents), "features",
        json_count(entry->features), "edges", json_count(entry->edges), "skipped",
        json_count(entry->skipped), "synthetic", entry->synthetic, "example", !entry->imported,
        "imported", json_text(entry->imported), "origin", json_text(entry->origin));
    if (entry->damaged)
        json_object_set_new(json, "damaged", json_true());
    return json;
}

static Table library_table(const char *path, const DatasetEntries *entries) {
    Table table = {0};
    table_title(&table, "The library, %s", path);
    table_column(&table, "name", COLUMN_TEXT);
    static const char *const heads[] = {"actions", "agents", "features", "edges"};
    for (size_t i = 0; i < COUNT(heads); i++)
        table_column(&table, heads[i], COLUMN_NUMBER);
    table_column(&table, "origin", COLUMN_TEXT);
    for (const DatasetEntry *entry = entries->items; entry->imported; entry++) {
        table_text(&table, entry->name);
        long long counts[] = {entry->actions, entry->agents, entry->features, entry->edges};
        for (size_t i = 0; i < COUNT(counts); i++)
            table_integer(&table, (double)counts[i]);
        char *origin = format_string("%s%s%s", entry->damaged ? "(damaged) " : "",
                                     entry->synthetic ? "(synthetic) " : "", entry->origin);
        table_text(&table, origin);
        free(origin);
    }
    return table;
}

static Table example_table(const DatasetEntries *entries) {
    Table table = {0};
    table_title(&table, "Built-in examples (synthetic)");
    table_column(&table, "name", COLUMN_TEXT);
    table_column(&table, "actions", COLUMN_NUMBER);
    table_column(&table, "about", COLUMN_TEXT);
    for (size_t i = 0; i < entries->count; i++) {
        const DatasetEntry *entry = &entries->items[i];
        if (entry->imported)
            continue;
        table_text(&table, entry->name);
        table_integer(&table, (double)entry->actions);
        table_text(&table, entry->origin);
    }
    return table;
}

static bool run(Call *call, Error *err) {
    DatasetEntries entries = {0};
    bool ok = dataset_list_checked(call->library, &entries, call->task, err);
    if (ok) {
        json_t *datasets = json_array();
        for (size_t i = 0; i < entries.count; i++) {
            json_array_append_new(datasets, json_entry(&entries.items[i]));
            if (entries.items[i].notice)
                ARRAY_PUSH(call->warnings, xstrdup(entries.items[i].notice));
        }
        call->json = json_pack("{so}", "datasets", datasets);
        if (entries.items[0].imported)
            ARRAY_PUSH(call->tables, library_table(call->library, &entries));
        else
            ARRAY_PUSH(call->remarks,
                       xstrdup("The library is empty; `actfeat import FILE` adds a dataset."));
        ARRAY_PUSH(call->tables, example_table(&entries));
    }
    dataset_entries_free(&entries);
    return ok;
}

const Command list_command = {
    .name = "list",
    .usage = "[--db DB]",
    .summary = "list the library's datasets and the built-in examples",
    .details = "Checks the library for damage, and lists its datasets and the built-in examples.",
    .options = TAKES_TABLES,
    .run = run};
