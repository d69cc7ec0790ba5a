/* The job that imports files into the library; see importing.h. */
#include "tui/screens/data/importing.h"

#include "render/format.h"

typedef struct {
    ImportChoice choice;
    char *library, *name;
    bool replace;
    int actions;
    size_t skipped;
} Importing;

ImportChoice import_choice_copy(const Strings *paths, const ImportOptions *import_options) {
    ImportChoice choice = {.import_options = import_options_copy(import_options)};
    for (size_t i = 0; i < paths->count; i++)
        ARRAY_PUSH(choice.paths, xstrdup(paths->items[i]));
    return choice;
}

void import_choice_free(ImportChoice *choice) {
    strings_free(&choice->paths);
    import_options_free(&choice->import_options);
}

static bool work(void *data, Task *task, Error *err) {
    Importing *importing = data;
    const ImportChoice *choice = &importing->choice;
    Network *network = import_read((const char *const *)choice->paths.items, choice->paths.count,
                                   &choice->import_options, task, err);
    if (!network)
        return false;
    free(network->name);
    network->name = xstrdup(importing->name);
    importing->actions = network->matrix.actions;
    importing->skipped = network->skipped.count;
    bool ok = library_save(importing->library, network, importing->replace, task, err);
    network_free(network);
    return ok;
}

static void finish(Explorer *explorer, void *data, const Error *err) {
    const Importing *importing = data;
    bool watching = explorer->screen == &data_screen && !explorer->overlays.count;
    if (err && err->kind != ERROR_CANCELLED && watching) {
        preview_open(explorer, &importing->choice.paths, &importing->choice.import_options, err);
        return;
    }
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    if (watching)
        session_open(explorer,
                     &(Opening){.request.reference = importing->name, .given = params_unset()});
    Text skipped = {0};
    if (importing->skipped)
        text_printf(&skipped, ", %s skipped", format_count((double)importing->skipped).text);
    explorer_say(explorer, "Imported %s: %s action%s%s. %s", importing->name,
                 format_count(importing->actions).text, plural(importing->actions),
                 text_string(&skipped), watching ? "1 runs the model on it." : "7 lists it.");
    text_free(&skipped);
}

static void release(void *data) {
    Importing *importing = data;
    import_choice_free(&importing->choice);
    free(importing->library);
    free(importing->name);
    free(importing);
}

static const JobKind import_job = {"importing", work, finish, release, false};

void import_start(Explorer *explorer, const ImportChoice *choice, const char *name, bool replace) {
    Importing *importing = NEW(Importing, 1);
    *importing = (Importing){.choice = import_choice_copy(&choice->paths, &choice->import_options),
                             .library = xstrdup(explorer->library),
                             .name = xstrdup(name),
                             .replace = replace};
    jobs_start(&explorer->jobs, &import_job, importing);
}

bool import_running(const Explorer *explorer) {
    return jobs_running(&explorer->jobs, &import_job);
}
