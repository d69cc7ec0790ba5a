#include "cli/command.h"
#include "figures/dataset.h"

enum { USUAL_TOP = 5 };

static void show_skipped(Session *session) {
    const Network *data = session->data;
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
    ARRAY_PUSH(session->tables, table);
    json_object_set_new(session->json, "skipped_records", records);
}

static bool run(Session *session, Error *err) {
    if (!session_open(session, err))
        return false;
    const Arguments *args = &session->args;
    const Network *data = session->data;
    session->json = json_data(data);
    if (args->text[OPT_SKIPPED]) {
        show_skipped(session);
        return true;
    }
    int top = args->text[OPT_TOP] ? args->number[OPT_TOP] : USUAL_TOP;
    ARRAY_PUSH(session->tables, figure_dataset(data));
    if (top && data->feature_names.count)
        ARRAY_PUSH(session->tables, figure_top_features(data, top));
    if (top && data->agent_names.count)
        ARRAY_PUSH(session->tables, figure_top_agents(data, top));
    session_remark_origin(session, data);
    if (session->source->kind == SOURCE_FILES && !args->text[OPT_JSON])
        strings_free(&session->warnings); /* the remarks have them */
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
