#include "cli/command.h"
#include "figures/dataset.h"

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

/* Loading reads only a part of the file. */
static bool check_database(const Call *call, Error *err) {
    const OpenDataset *source = call->source;
    if (source->kind == DATASET_DATABASE)
        return library_check_if_quick(source->reference, call->task, err);
    return source->kind != DATASET_LIBRARY ||
           library_check_if_quick(source->library, call->task, err);
}

static bool run(Call *call, Error *err) {
    if (!call_open(call, err) || !check_database(call, err))
        return false;
    const Arguments *args = &call->args;
    const Network *data = call->data;
    call->json = json_data(data);
    if (args->text[OPT_SKIPPED]) {
        show_skipped(call);
        return true;
    }
    int top = args->text[OPT_TOP] ? args->number[OPT_TOP] : USUAL_TOP;
    ARRAY_PUSH(call->tables, figure_dataset(data));
    if (top && data->feature_names.count)
        ARRAY_PUSH(call->tables, figure_top_features(data, top));
    if (top && data->agent_names.count)
        ARRAY_PUSH(call->tables, figure_top_agents(data, top));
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
               "and how it was read.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_TABLES | TAKES(TOP) | TAKES(SKIPPED),
    .run = run};
