/* The command `info`. */
#include "cli/command.h"
#include "figures/dataset.h"
#include "import/cleaning/similar.h"

enum { USUAL_TOP = 5 };

static void show_skipped(Call *call) {
    const Network *data = call->data;
    Table table = {0};
    table_title(&table, "Skipped records");
    table_column(&table, "place", COLUMN_TEXT);
    table_column(&table, "reason", COLUMN_TEXT);
    table_column(&table, "record", COLUMN_TEXT);
    json_t *records = json_array();
    for (size_t i = 0; i < data->skipped.count; i++) {
        const Skipped *skipped = &data->skipped.items[i];
        table_text(&table, skipped->place);
        table_text(&table, skipped->reason);
        table_text(&table, skipped->record ? skipped->record : "");
        json_array_append_new(records, json_pack("{so so so}", "place", json_text(skipped->place),
                                                 "reason", json_text(skipped->reason), "record",
                                                 json_text(skipped->record)));
    }
    if (!data->skipped.count)
        text_add(&table.sentence, "No record was skipped.");
    ARRAY_PUSH(call->tables, table);
    json_object_set_new(call->json, "skipped_records", records);
}

static Table thesaurus_table(const char *title) {
    Table table = {0};
    table_title(&table, "%s", title);
    table_column(&table, "label", COLUMN_TEXT);
    table_column(&table, "replace by", COLUMN_TEXT);
    table_column(&table, "kind", COLUMN_TEXT);
    return table;
}

/* Adds the row, and returns the same as JSON. */
static json_t *add_rule(Table *table, const char *label, const char *replacement,
                        const char *kind) {
    table_text(table, label);
    table_text(table, replacement);
    table_text(table, kind);
    return json_pack("{so so so}", "label", json_text(label), "replace_by", json_text(replacement),
                     "kind", json_text(kind));
}

static void show_similar(Call *call) {
    NameVariants variants = similar_names(call->data);
    Table table = thesaurus_table("Likely variants");
    json_t *rules = json_array();
    int counts[NAME_KINDS] = {0};
    for (size_t i = 0; i < variants.count; i++) {
        const NameVariant *variant = &variants.items[i];
        json_t *rule =
            add_rule(&table, variant->label, variant->replacement, name_kind_words[variant->kind]);
        json_object_update_new(rule, json_pack("{ss si si}", "reason", variant->reason, "actions",
                                               variant->actions, "replace_by_actions",
                                               variant->replacement_actions));
        json_array_append_new(rules, rule);
        counts[variant->kind]++;
    }
    ARRAY_FREE(variants);
    ARRAY_PUSH(call->tables, table);
    json_object_set_new(call->json, "similar", rules);
    call->is_thesaurus = true;
    ARRAY_PUSH(call->warnings,
               format_string("likely variants: %d feature%s and %d agent%s. Nothing was merged: "
                             "delete the lines that are wrong, then give the file to --thesaurus",
                             counts[FEATURE_NAME], plural(counts[FEATURE_NAME]), counts[AGENT_NAME],
                             plural(counts[AGENT_NAME])));
}

static void show_rules(Call *call) {
    const Rules *rules = &call->data->rules;
    Table table = thesaurus_table("Cleaning rules");
    table.secondary = true;
    json_t *list = json_array();
    for (size_t i = 0; i < rules->count; i++)
        json_array_append_new(list,
                              add_rule(&table, rules->items[i].label, rules->items[i].replacement,
                                       rule_kind(&rules->items[i])));
    json_object_set_new(call->json, "rules", list);
    ARRAY_PUSH(call->tables, table);
}

static void show_text_columns(Call *call) {
    const Teams *teams = &call->data->teams;
    json_t *columns = json_array();
    for (int i = 0; i < teams->text_column_count; i++) {
        const TextColumn *column = &teams->text_columns[i];
        int *counts = text_column_counts(column, teams->actions);
        json_t *values = json_array();
        for (int v = 0; v < column->values.count; v++)
            json_array_append_new(values, json_pack("{so si}", "value",
                                                    json_text(names_get(&column->values, v)),
                                                    "actions", counts[v]));
        json_array_append_new(
            columns, json_pack("{so so}", "name", json_text(column->name), "values", values));
        free(counts);
    }
    json_object_set_new(call->json, "text_columns", columns);
    ARRAY_PUSH(call->tables, figure_text_columns(call->data));
}

/* Loading reads only a part of the file. */
static bool check_database(const Call *call, Error *err) {
    const OpenDataset *source = call->source;
    if (source->kind == DATASET_DATABASE)
        return library_check_if_quick(source->reference, call->task, err);
    return source->kind != DATASET_LIBRARY ||
           library_check_if_quick(source->library, call->task, err);
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    if (args->text[OPT_SKIPPED] && args->text[OPT_SIMILAR])
        return FAIL_USAGE(err, "choose one of --skipped and --similar");
    if (!call_open(call, err) || !check_database(call, err))
        return false;
    const Network *data = call->data;
    call->json = json_data(data);
    if (args->text[OPT_SKIPPED] || args->text[OPT_SIMILAR]) {
        (args->text[OPT_SKIPPED] ? show_skipped : show_similar)(call);
        return true;
    }
    int top = args->text[OPT_TOP] ? args->number[OPT_TOP] : USUAL_TOP;
    ARRAY_PUSH(call->tables, figure_dataset(data));
    if (top && data->feature_names.count)
        ARRAY_PUSH(call->tables, figure_top_features(data, top));
    if (top && data->agent_names.count)
        ARRAY_PUSH(call->tables, figure_top_agents(data, top));
    if (data->teams.text_column_count)
        show_text_columns(call);
    if (data->rules.count)
        show_rules(call);
    call_remark_origin(call, data);
    if (call->source->kind == DATASET_FILES && !args->text[OPT_JSON])
        strings_free(&call->warnings); /* the remarks have them */
    return true;
}

const Command info_command = {
    .name = "info",
    .usage = "SOURCE [OPTION]...",
    .summary = "describe a dataset",
    .details = "Gives a dataset's size and indicators, its commonest features and busiest agents, "
               "its text columns, and how it was read. With --similar it writes a thesaurus of "
               "likely variants instead: plurals, hyphens, spellings, typing errors and initials.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_TABLES | TAKES(TOP) | TAKES(SKIPPED) | TAKES(SIMILAR),
    .run = run};
