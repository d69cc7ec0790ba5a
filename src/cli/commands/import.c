/* The command `import`. */
#include "import/import.h"
#include "cli/command.h"
#include "figures/dataset.h"
#include "import/cleaning/append.h"
#include "study/command_line.h"

#include <string.h>
#include <unistd.h>

/* Shows the dataset as it now is in the library. */
static void show_saved(Call *call, const Network *data) {
    call->json = json_data(data);
    json_object_set_new(call->json, "name", json_text(data->name));
    ARRAY_PUSH(call->tables, figure_dataset(data));
    if (data->teams.text_column_count)
        ARRAY_PUSH(call->tables, figure_text_columns(data));
}

static bool save(Call *call, Network *data, const char *name, Error *err) {
    char *copy = xstrdup(name);
    free(data->name);
    data->name = copy;
    append_remember(data, &call->args.import_options);
    if (!library_save(call->library, data, call->args.text[OPT_REPLACE], call->task, err))
        return false;
    show_saved(call, data);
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

/* Opens an example or a stored dataset. --name picks one of a database that has several. */
static Network *open_stored(Call *call, Error *err) {
    DatasetRequest request = call_request(call);
    DatasetEntries entries = {0};
    bool ok = library_list(request.reference, &entries, call->task, err);
    if (entries.count < 2)
        request.dataset = NULL;
    dataset_entries_free(&entries);
    if (dataset_is_stored(&request))
        request.library = NULL;
    call->source = ok ? dataset_open(&request, call->task, err) : NULL;
    return call->source ? call->source->network : NULL;
}

/* A file of that name comes first, as it is what import is for. */
static bool names_stored(Call *call) {
    DatasetRequest request = call_request(call);
    if (call->operand_count > 1)
        return false;
    if (dataset_is_stored(&request))
        return true;
    Error unknown;
    return strcmp(request.reference, "-") != 0 && access(request.reference, F_OK) != 0 &&
           dataset_exists(&request, call->task, &unknown);
}

typedef struct {
    AppendOptions options;
    Network *records;
    Appended appended;
} Appending;

static bool add_records(void *context, Network *network, bool *write, Task *task, Error *err) {
    Appending *appending = context;
    for (size_t i = 0; i < appending->records->warnings.count; i++)
        ARRAY_PUSH(network->warnings, xstrdup(appending->records->warnings.items[i]));
    if (!append_records(network, appending->records, &appending->options, &appending->appended,
                        task, err))
        return false;
    *write = appending->appended.added || appending->options.joined.value[READ_THESAURUS];
    return true;
}

static void show_appended(Call *call, const Network *data, const Appending *appending) {
    const Appended *appended = &appending->appended;
    show_saved(call, data);
    json_object_update_new(call->json, json_pack("{si si}", "added", appended->added,
                                                 "already_there", appended->already_there));
    Table *table = &call->tables.items[0];
    char *about = text_take(&table->sentence);
    text_printf(&table->sentence, "Added %d action%s, and skipped %d that %s already there. %s",
                appended->added, plural(appended->added), appended->already_there,
                appended->already_there == 1 ? "was" : "were", about);
    free(about);
    call_remark_origin(call, appending->records);
    ARRAY_PUSH(call->remarks, format_string("- %s", data->notes.items[data->notes.count - 1]));
    call_warn_about(call, data);
}

/* The files are read before the library is locked, as that may take long. */
static bool append(Call *call, Error *err) {
    const Arguments *args = &call->args;
    const char *name = args->text[OPT_NAME];
    if (args->text[OPT_REPLACE])
        return FAIL_USAGE(err, "choose one of --append and --replace");
    if (!name)
        return FAIL_USAGE(err, "--append needs --name NAME, the dataset to add to");
    if (names_stored(call))
        return FAIL_USAGE(err, "--append reads files; `actfeat export` writes '%s' as one",
                          call->operands[0]);
    Appending appending = {0};
    Network *data = library_can_save(call->library, name, true, call->task, err)
                        ? library_load(call->library, name, call->task, err)
                        : NULL;
    bool ok = data && append_options(data, &args->import_options, &appending.options, err);
    bool inherits = ok && import_options_first_set(&appending.options.reading) !=
                              import_options_first_set(&args->import_options);
    network_free(data);
    data = NULL;
    if (ok)
        appending.records = import_read(call->operands, call->operand_count,
                                        &appending.options.reading, call->task, err);
    if (!appending.records && inherits && err->kind != ERROR_CANCELLED)
        error_prefix(err, "reading with the options of '%s'", name);
    ok = appending.records &&
         library_change(call->library, name, add_records, &appending, &data, call->task, err);
    if (ok)
        show_appended(call, data, &appending);
    append_options_free(&appending.options);
    network_free(appending.records);
    network_free(data);
    return ok;
}

static bool run(Call *call, Error *err) {
    if (call->args.text[OPT_APPEND])
        return append(call, err);
    if (!names_stored(call))
        return import_files(call, err);
    const char *name = call->args.text[OPT_NAME];
    Network *data = open_stored(call, err);
    return data && save(call, data, name ? name : data->name, err);
}

const Command import_command = {
    .name = "import",
    .usage = "FILE... [--name NAME] [--replace|--append] [OPTION]...",
    .summary = "read files into the library",
    .details = "Reads files, folders, archives, a SQLite database, a git repository or - (standard "
               "input) as one dataset, and saves it in the library. The format is told from the "
               "content and the columns from their names and values; it says what it chose. The "
               "dataset is named after the first file unless --name is given. Given a dataset of "
               "the library in place of a file, it saves what the filters and --thesaurus make of "
               "that.",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .options = TAKES_SOURCE | TAKES(REPLACE) | TAKES(APPEND),
    .run = run};
