#include "import/import.h"
#include "cli/command.h"
#include "figures/dataset.h"
#include "study/command_line.h"

static bool save(Session *session, Network *data, const char *name, Error *err) {
    char *copy = xstrdup(name);
    free(data->name);
    data->name = copy;
    if (!library_save(session->library, data, session->args.text[OPT_REPLACE], session->task, err))
        return false;
    session->json = json_data(data);
    json_object_set_new(session->json, "name", json_text(data->name));
    ARRAY_PUSH(session->tables, figure_dataset(data));
    session_remark_origin(session, data);
    for (size_t i = 0; session->args.text[OPT_JSON] && i < data->notes.count; i++)
        ARRAY_PUSH(session->warnings, xstrdup(data->notes.items[i]));
    Source saved = {.kind = SOURCE_LIBRARY, .reference = data->name, .library = session->library};
    Text line = command_line(NULL, &saved);
    ARRAY_PUSH(session->remarks,
               format_string("Saved in the library. To explore it: %s", line.items));
    text_free(&line);
    return true;
}

static bool import_files(Session *session, Error *err) {
    const Arguments *args = &session->args;
    char *name =
        args->text[OPT_NAME] ? xstrdup(args->text[OPT_NAME]) : import_name(session->operands[0]);
    Network *data = NULL;
    if (library_can_save(session->library, name, args->text[OPT_REPLACE], session->task, err))
        data = import_read(session->operands, session->operand_count, &args->reading, session->task,
                           err);
    bool ok = data && save(session, data, name, err);
    network_free(data);
    free(name);
    return ok;
}

/* Copies an example, or a dataset of another database. --name picks one where there are several. */
static bool import_stored(Session *session, Error *err) {
    SourceRequest request = session_request(session);
    const char *name = request.dataset;
    DatasetEntries entries = {0};
    bool ok = library_list(request.reference, &entries, session->task, err);
    if (entries.count < 2)
        request.dataset = NULL;
    dataset_entries_free(&entries);
    request.library = NULL;
    session->source = ok ? source_open(&request, session->task, err) : NULL;
    Network *data = session->source ? session->source->network : NULL;
    return data && save(session, data, name ? name : data->name, err);
}

static bool run(Session *session, Error *err) {
    SourceRequest request = session_request(session);
    bool stored = session->operand_count == 1 && source_is_stored(&request);
    return stored ? import_stored(session, err) : import_files(session, err);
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
