/* Starting the lines from a run, and saving them as a dataset; see hand_dataset.h. */
#include "tui/screens/hand/hand_dataset.h"

#include "study/command_line.h"
#include "tui/screens/hand/hand.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

enum { USUAL_START = 5, SPARE_LINES = 50, SPARE_FEATURES = 100 };
enum { FROM_NOTHING, FROM_SAMPLE, FROM_MODEL, FROM_DATA };

/* `matrix` is that side's, or NULL for the team alone. */
static char *line_of_action(const Run *run, const Matrix *matrix, bool real, int t, bool numbers) {
    const Teams *teams = run->model->teams;
    ActionLine line = {0};
    Text name = {0};
    for (int i = 0; i < teams_size(teams, t); i++) {
        label_agent(&name, run, teams_members(teams, t)[i]);
        line_items_add(&line.team, text_string(&name), NAN);
        text_truncate(&name, 0);
    }
    for (int i = 0; numbers && i < teams->attribute_count; i++)
        if (teams->attributes[i].value[t] >= 0)
            line_items_add(&line.team, teams->attributes[i].name, teams->attributes[i].value[t]);
    for (size_t edge = matrix ? matrix->edges[t - 1] : 0; matrix && edge < matrix->edges[t];
         edge++) {
        label_feature(&name, run, real, matrix->column[edge]);
        line_items_add(&line.features, text_string(&name),
                       numbers && matrix->weight ? round(matrix->weight[edge] * 1e4) / 1e4 : NAN);
        text_truncate(&name, 0);
    }
    char *text = action_line_format(&line);
    action_line_free(&line);
    text_free(&name);
    return text;
}

/* They leave room to play on. */
static int most_actions(const Run *run, bool real) {
    const Matrix *matrix = run_matrix(run, real);
    int t = MIN(MIN(matrix->actions, run->steps), MOST_LINES - SPARE_LINES);
    while (t > 0 && matrix->features[t] > MOST_SHEET_FEATURES - SPARE_FEATURES)
        t--;
    return t;
}

static void finish_start(Explorer *explorer) {
    explorer_say(explorer, "x ticks old features for the next action; u brings your lines back.");
    hand_end_change(explorer);
}

static bool accept_count(Explorer *explorer, const char *text, void *data_side, Error *err) {
    const Run *run = explorer->session.run;
    bool real = data_side && run && run->source;
    int most = run ? most_actions(run, real) : 0;
    long long count;
    if (!run || !parse_integer(text, &count) || count < 0 || count > most)
        return FAIL_USAGE(err, "type a whole number from 0 to %d", most);
    bool numbers = weights_need_numbers(&run->fit.params.spec);
    Draft draft = {.synthetic = !real || run->source->network->synthetic};
    for (int t = 1; t <= count; t++)
        ARRAY_PUSH(draft.lines, line_of_action(run, run_matrix(run, real), real, t, numbers));
    hand_replace(explorer, draft);
    Strings *teams = &hand_state(explorer)->teams;
    for (int t = 1; t <= MIN(run->steps, MOST_LINES); t++)
        ARRAY_PUSH(*teams, line_of_action(run, NULL, real, t, numbers));
    finish_start(explorer);
    return true;
}

static void choose_start(Explorer *explorer, int from, void *context) {
    (void)context;
    const Session *session = &explorer->session;
    if (from <= FROM_SAMPLE) {
        hand_replace(explorer, from == FROM_SAMPLE ? draft_sample() : (Draft){0});
        explorer_say(explorer, "Enter types an action; u brings your lines back.");
        hand_end_change(explorer);
    } else if (session->run) {
        bool real = from == FROM_DATA && session->run->source;
        int most = most_actions(session->run, real);
        int usual = session->t > 1 && session->t <= most ? session->t : MIN(USUAL_START, most);
        char *help = format_string("You play the ones after them. There is room for %d.", most);
        prompt_open(explorer, &(Prompt){.title = "How many of its first actions?",
                                        .help = help,
                                        .initial = number_exact(usual).text,
                                        .accept = accept_count,
                                        .context = real ? explorer : NULL});
        free(help);
    }
}

void hand_start_from(Explorer *explorer, int unused) {
    (void)unused;
    static const char *const items[] = {
        [FROM_NOTHING] = "nothing\ttype every action yourself",
        [FROM_SAMPLE] = "the sample\tfour synthetic actions",
        [FROM_MODEL] = "the model's run\tits first actions, to play the next",
        [FROM_DATA] = "the data\tits first actions, to play the next"};
    menu_open(explorer, &(Menu){.title = "Start from",
                                .items = items,
                                .count = (int)COUNT(items) - !explorer->session.source,
                                .choose = choose_start});
}

typedef struct {
    const char *library;
    Network *network;
    bool replace;
} Saving;

static bool save(void *data, Task *task, Error *err) {
    const Saving *saving = data;
    DatasetEntries entries = {0};
    const char *name = saving->network->name;
    bool ok = library_list(saving->library, &entries, task, err) &&
              (saving->replace || !dataset_entries_find(&entries, name) ||
               FAIL(err, "the library has a dataset %s already; V asks for another name", name));
    dataset_entries_free(&entries);
    return ok && library_save(saving->library, saving->network, saving->replace, task, err);
}

static void saved(Explorer *explorer, void *data, const Error *err) {
    const Network *network = ((const Saving *)data)->network;
    Hand *hand = hand_state(explorer);
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    free(hand->saved);
    hand->saved = xstrdup(network->name);
    hand->fingerprint = network_fingerprint(network);
    explorer_say(explorer, "Saved as %s: tab 7 opens it, and c gives its commands.", hand->saved);
}

static void release_saving(void *data) {
    network_free(((Saving *)data)->network);
    free(data);
}

/* Only the dataset that these lines were last saved as is replaced. */
static bool accept_name(Explorer *explorer, const char *name, void *context, Error *err) {
    static const JobKind job = {"saving", save, saved, release_saving, false};
    (void)context;
    const Hand *hand = hand_state(explorer);
    const Sheet *sheet = hand_sheet(explorer);
    if (!*name || !sheet)
        return FAIL_USAGE(err, "type a name");
    Saving *saving = NEW(Saving, 1);
    *saving = (Saving){explorer->library, sheet_network(sheet),
                       hand->saved && !strcmp(hand->saved, name)};
    saving->network->name = xstrdup(name);
    saving->network->origin = xstrdup("typed by hand in the explorer");
    saving->network->synthetic = hand->draft.synthetic;
    jobs_start(&explorer->jobs, &job, saving);
    return true;
}

void hand_save(Explorer *explorer, int unused) {
    (void)unused;
    Hand *hand = hand_state(explorer);
    const Sheet *sheet = hand_sheet(explorer);
    for (size_t i = 0; sheet && i < hand->draft.lines.count; i++) {
        if (!sheet->lines.items[i].action) {
            hand->line = (int)i;
            explorer_say(explorer, "This line cannot be read: Enter edits it, and D deletes it.");
            return;
        }
    }
    if (!sheet || !sheet->network->matrix.actions)
        explorer_say(explorer, "There is nothing to save yet: Enter types an action.");
    else
        prompt_open(explorer, &(Prompt){.title = "Save as a dataset",
                                        .help = "Its name in the library.",
                                        .initial = hand->saved ? hand->saved : "by-hand",
                                        .accept = accept_name});
}

static void add_command(Text *out, const char *name, const OpenDataset *source,
                        const Params *params) {
    Text line = command_line(name, source);
    command_add_params(&line, params);
    text_printf(out, "%s%s", out->count ? " && " : "", text_string(&line));
    text_free(&line);
}

Text hand_command(Explorer *explorer) {
    const Hand *hand = hand_state(explorer);
    const Sheet *sheet = hand_sheet(explorer);
    Text line = {0};
    if (!sheet || !hand->saved || hand->fingerprint != network_fingerprint(sheet->network)) {
        text_add(&line, ": 'A command needs a dataset. V saves these lines as one.'");
        return line;
    }
    OpenDataset source = {DATASET_LIBRARY, sheet->network, .reference = hand->saved,
                          .library = (char *)explorer->library};
    int t = sheet->lines.items[hand->line].action, last = sheet->network->matrix.actions;
    if (!spec_is_drawn(&sheet->params.spec))
        add_command(&line, "fit", &source, &sheet->params);
    add_command(&line, "inspect", &source, &sheet->params);
    command_add_word(&line, "--real");
    command_add_number(&line, "--action", CLAMP(t, 1, last));
    return line;
}
