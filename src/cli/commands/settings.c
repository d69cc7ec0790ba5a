/* The command `settings`: the saved views of the explorer. */
#include "cli/command.h"

#include <inttypes.h>

static void add_row(const Settings *settings, Table *table, json_t *list) {
    char *weights = spec_format(&settings->params.spec);
    char *seed = format_string("%" PRIu64, settings->params.seed);
    json_t *row = json_pack("{so so so}", "name", json_text(settings->name), "source",
                            json_text(settings->source), "weights", json_text(weights));
    table_text(table, settings->name);
    table_text(table, settings->source ? settings->source : "-");
    table_text(table, weights);
    for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++) {
        double value = param_get(&settings->params, param);
        table_digits(table, value, 4);
        json_object_set_new(row, model_params[param].name, json_finite(value));
    }
    table_text(table, seed);
    json_object_set_new(row, "seed", json_text(seed));
    char *forced = flips_format(&settings->params.flips);
    json_object_set_new(row, "sampler", json_text(sampler_name(settings->params.sampler)));
    json_object_set_new(row, "forced", json_text(*forced ? forced : NULL));
    free(forced);
    json_array_append_new(list, row);
    free(weights);
    free(seed);
}

static void show(Call *call, const SettingsList *all) {
    Table table = {0};
    table_title(&table, "Saved settings");
    table_column(&table, "name", COLUMN_TEXT);
    table_column(&table, "source", COLUMN_TEXT);
    table_column(&table, "weights", COLUMN_TEXT);
    for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++)
        table_column(&table, model_params[param].name, COLUMN_NUMBER);
    table_column(&table, "seed", COLUMN_NUMBER);
    json_t *list = json_array();
    for (size_t i = 0; i < all->count; i++)
        add_row(&all->items[i], &table, list);
    text_add(&table.sentence, all->count ? "`actfeat --settings NAME` reopens them."
                                         : "There are none yet; the explorer saves them.");
    ARRAY_PUSH(call->tables, table);
    call->json = json_pack("{so}", "settings", list);
}

static bool run(Call *call, Error *err) {
    const char *doomed = call->args.text[OPT_DELETE];
    SettingsList all = {0};
    bool ok = (!doomed || settings_delete(call->library, doomed, call->task, err)) &&
              settings_list(call->library, &all, call->task, err);
    if (ok)
        show(call, &all);
    settings_list_free(&all);
    return ok;
}

const Command settings_command = {
    .name = "settings",
    .usage = "[--delete NAME] [--db DB]",
    .summary = "list or delete the explorer's saved settings",
    .details = "Lists the settings saved in the explorer, which `actfeat --settings NAME` reopens. "
               "A parameter shown as - is fitted on opening.",
    .options = TAKES_TABLES | TAKES(DELETE),
    .run = run};
