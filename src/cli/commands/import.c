#include "import/import.h"
#include "cli/command.h"
#include "figures/dataset.h"
#include "study/command_line.h"

static bool save(Call *call, Network *data, const char *name, Error *err) {
    char *copy = xstrdup(name);
    free(data->name);
    data->name = copy;
    if (!library_save(call->library, data, call->args.text[OPT_REPLACE], call->task, err))
        return false;
    call->json = json_data(data);
    json_object_set_new(call->json, "name", json_text(data->name));
    ARRAY_PUSH(call->tables, figure_dataset(data));
    call_remark_origin(call, data);
    for (size_t i = 0; call->args.text[OPT_JSON] && i < data->notes.count; i++)
        ARRAY_PUSH(call->warnings, xstrdup(data->notes.items[i]));
    call_warn_about(call, data);
    OpenDataset saved = {
        .kind = DATASET_LIBRARY, .reference = data->name, .library = call->library};
    Text line = command_line(NULL, &saved);
    ARRAY_PUSH(call->remarks, format_string("Saved in the library. To explore it: %s", line.items));
    text_free(&line);
    return true;
}

static bool import_files(Call *call, Error *err) {
    const Arguments *args = &call->args;
    char *name =
        args->text[OPT_NAME] ? xstrdup(args->text[OPT_NAME]) : import_name(call->operands[0]);
    Network *data = NULL;
    if (library_can_save(call->library, name, args->text[OPT_REPLACE], call->task, err))
        data = import_read(call->operands, call->operand_count, &args->import_options, call->task,
                           err);
    bool ok = data && save(call, data, name, err);
    network_free(data);
    free(name);
    return ok;
}

/* Copies an example, or a dataset of another database. --name picks one where there are several. */
static bool import_stored(Call *call, Error *err) {
    DatasetRequest request = call_request(call);
    const char *name = request.dataset;
    DatasetEntries entries = {0};
    bool ok = library_list(request.reference, &entries, call->task, err);
    if (entries.count < 2)
        request.dataset = NULL;
    dataset_entries_free(&entries);
    request.library = NULL;
    call->source = ok ? dataset_open(&request, call->task, err) : NULL;
    Network *data = call->source ? call->source->network : NULL;
    return data && save(call, data, name ? name : data->name, err);
}

static bool run(Call *call, Error *err) {
    DatasetRequest request = call_request(call);
    bool stored = call->operand_count == 1 && dataset_is_stored(&request);
    return stored ? import_stored(call, err) : import_files(call, err);
}

const Command import_command = {
    .name = "import",
    .usage = "FILE... [--name NAME] [--replace] [OPTION]...",
    .summary = "read files into the library",
    .details = "Reads files, folders, archives, a SQLite database, a git repository or - (standard "
               "input) as one dataset, and saves it in the library. The format is told from the "
               "content and the columns from their names and values; it says what it chose. The "
               "dataset is named after the first file unless --name is given.",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .options = TAKES_SOURCE | TAKES(REPLACE),
    .run = run};
