/* Opening a source; see opening.h. */
#include "tui/state/opening.h"

#include "base/ascii.h"
#include "import/import.h"
#include "model/sim/direct.h"
#include "model/sim/examples.h"
#include "tui/state/changes.h"
#include "tui/state/navigation.h"

#include <math.h>
#include <string.h>

/* The thread leaves `opening` alone, since the parameters and t may still be changed in it. */
typedef struct {
    Opening opening;
    char *library, *reference, *dataset, *settings, *screen;
    ImportOptions import_options;
    SettingsList list;
    const Settings *saved;
    OpenDataset *source;     /* that the job has opened */
    const OpenDataset *held; /* or one that was open already */
} Open;

static bool open_saved(Open *open, Task *task, Error *err) {
    if (!settings_list(open->library, &open->list, task, err))
        return false;
    open->saved = settings_find(&open->list, open->settings);
    if (!open->saved)
        return FAIL(err, "there are no saved settings named '%s'", open->settings);
    if (!open->saved->source)
        return true;
    open->source = dataset_open_saved(open->library, open->saved, task, err);
    return open->source != NULL;
}

static bool open_source(void *data, Task *task, Error *err) {
    Open *open = data;
    if (open->settings)
        return open_saved(open, task, err);
    if (open->held || !open->reference)
        return true;
    DatasetRequest request = {open->reference, open->library, open->dataset, &open->import_options};
    open->source = dataset_open(&request, task, err);
    return open->source != NULL;
}

static void use_example_weights(const OpenDataset *source, Params *given) {
    const char *name = source->reference;
    const Example *example =
        example_find(name + (starts_with(name, EXAMPLE_PREFIX) ? strlen(EXAMPLE_PREFIX) : 0));
    Spec spec;
    Error ignored;
    if (example && example->weights && spec_parse(example->weights, &spec, &ignored))
        given->spec = spec;
}

/* With nothing open before, a failure is the command line's and ends the program. */
static void not_opened(Explorer *explorer, const Open *open, const Error *err) {
    if (open->reference && strcmp(open->reference, "-") != 0 && import_asks(err)) {
        if (!explorer->session.serial)
            session_open(explorer, &(Opening){.request.reference = EXAMPLE_PREFIX DEFAULT_EXAMPLE,
                                              .given = params_unset(),
                                              .screen = "data"});
        data_screen_preview(explorer, open->reference, &open->import_options);
        return;
    }
    explorer_fail(explorer, err);
    if (explorer->session.serial)
        return;
    if (err->kind == ERROR_CANCELLED) {
        open_default_example(explorer);
    } else {
        explorer->failure = *err;
        explorer->quit = true;
    }
}

/* As many whole notes as three lines hold. The first two tell how the data was read, and the last
 * what was left out. */
static void add_notes(Text *said, const Strings *notes) {
    static const char LOWER_CASE[] = "abcdefghijklmnopqrstuvwxyz";
    enum { ROOM = 210 };
    size_t start = said->count, left_out = 0;
    for (size_t i = 0; i < notes->count; i++) {
        const char *note = notes->items[i < 2 ? i : notes->count + 1 - i];
        if (i && said->count - start + strlen(note) > ROOM)
            left_out++;
        else
            text_printf(said, "%s%s", i ? "; " : "", note);
    }
    if (notes->count && notes->items[0][strspn(notes->items[0], LOWER_CASE)] == ' ')
        said->items[start] = ascii_upper(said->items[start]); /* a word, and no file's name */
    if (left_out)
        text_printf(said, ". Tab 7 has %zu more note%s.", left_out, plural((double)left_out));
}

/* Resets the screens, and restores the view unless it is NULL. */
static void source_changed(Explorer *explorer, const char *view) {
    explorer_reset_screens(explorer);
    Error err;
    if (view && !view_restore(explorer, view, &err))
        explorer_fail(explorer, &err);
    if (view && session_target(&explorer->session) == 1) /* or it would have next to nothing */
        explorer_show_all(explorer);
    const OpenDataset *source = explorer->session.source;
    if (!source || explorer->aside) /* a lesson borrows a source whose notes have been shown */
        return;
    Text said = {0};
    if (source->notice)
        text_printf(&said, "%s. ", source->notice);
    const Strings *warnings = &source->network->warnings;
    for (size_t i = 0; i < warnings->count; i++)
        text_printf(&said, "Warning: %s. ", warnings->items[i]);
    if (source->kind == DATASET_FILES)
        add_notes(&said, &source->network->notes);
    if (said.count)
        explorer_say(explorer, "%s", text_string(&said));
    text_free(&said);
}

static void opened(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    Open *open = data;
    session->opening = NULL;
    if (err) {
        not_opened(explorer, open, err);
        return;
    }
    Opening how = open->opening;
    if (open->saved) {
        how.given = open->saved->params;
        how.steps = open->saved->steps;
        how.action = how.action ? how.action : open->saved->action;
        how.screen = how.screen ? how.screen : open->saved->screen;
    } else if (open->source && open->source->kind == DATASET_EXAMPLE && !how.weights_given) {
        use_example_weights(open->source, &how.given);
    }
    session_stop(explorer);
    session_free(session);
    session->source = dataset_hold(open->held ? open->held : open->source);
    open->source = NULL;
    session->secret = how.secret;
    session->serial++;
    session->steps = how.steps ? how.steps : DEFAULT_STEPS;
    if (session->source) {
        int actions = session->source->network->matrix.actions;
        session->steps = how.steps ? MIN(how.steps, actions) : actions;
    }
    if (!how.sampler_given && !open->saved)
        how.given.sampler = sampler_for_steps(session->steps);
    session->delta_chosen = !isnan(how.given.delta);
    session->playing &= session->serial == 1; /* as asked for on the welcome */
    session->real = false;
    session->speed = session->steps > DEFAULT_STEPS ? 200 : session->steps > 100 ? 20 : 2;
    session->feature = -1;
    session_go(explorer, how.action);
    session_set_params(explorer, &how.given);
    source_changed(explorer, how.screen);
    if (!how.action && session_target(session) == 1)
        session_go(explorer, session_first_action(session));
}

static void release(void *data) {
    Open *open = data;
    if (open->source)
        dataset_close(open->source);
    dataset_release(open->held);
    settings_list_free(&open->list);
    import_options_free(&open->import_options);
    free(open->library);
    free(open->reference);
    free(open->dataset);
    free(open->settings);
    free(open->screen);
    free(open);
}

static const JobKind opening_job = {"opening", open_source, opened, release, false};

void session_open(Explorer *explorer, const Opening *opening) {
    Open *open = NEW(Open, 1);
    *open = (Open){.opening = *opening,
                   .library = xstrdup(explorer->library),
                   .reference = xstrdup(opening->request.reference),
                   .dataset = xstrdup(opening->request.dataset),
                   .settings = xstrdup(opening->settings),
                   .screen = xstrdup(opening->screen),
                   .held = dataset_hold(opening->source)};
    open->opening.screen = open->screen;
    if (opening->request.import_options)
        open->import_options = import_options_copy(opening->request.import_options);
    explorer->session.opening = &open->opening;
    explorer->session.playing = false;
    jobs_start(&explorer->jobs, &opening_job, open);
}

void session_reopen(Explorer *explorer, const char *reference) {
    const Session *session = &explorer->session;
    char *view = view_describe(explorer);
    session_open(explorer, &(Opening){.request.reference = reference,
                                      .given = session->given,
                                      .weights_given = true,
                                      .sampler_given = true,
                                      .action = session->t,
                                      .screen = explorer->screen->tab ? view : NULL});
    free(view);
}

void session_set_aside(Explorer *explorer) {
    Session *session = &explorer->session;
    if (explorer->aside || !session->serial)
        return;
    session_stop(explorer);
    explorer->aside_view = view_describe(explorer);
    *(explorer->aside = NEW(Session, 1)) = *session;
    *session =
        (Session){.serial = session->serial + 1, .given = params_unset(), .t = 1, .feature = -1};
    explorer_reset_screens(explorer);
}

bool session_take_back(Explorer *explorer) {
    Session *session = &explorer->session;
    if (!explorer->aside)
        return false;
    jobs_stop(&explorer->jobs, &opening_job);
    session_stop(explorer);
    session_free(session);
    explorer->aside->serial = session->serial + 1;
    *session = *explorer->aside;
    session->playing = false;
    explorer_reset_screens(explorer);
    if (!session->run || !same_params(&session->run->given, &session->given))
        session_set_params(explorer, &session->given);
    Error err;
    if (!view_restore(explorer, explorer->aside_view, &err))
        explorer_fail(explorer, &err);
    free(explorer->aside_view);
    free(explorer->aside);
    explorer->aside = NULL;
    return true;
}

void open_default_example(Explorer *explorer) {
    session_open(explorer, &(Opening){.request.reference = EXAMPLE_PREFIX DEFAULT_EXAMPLE,
                                      .given = params_unset()});
}
