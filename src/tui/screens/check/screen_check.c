/* The view that checks: where the present model fails on the data, and what to try. */
#include "tui/screens/check/screen_check.h"

#include "study/command_line.h"
#include "tui/dialogs/analysis_options.h"
#include "tui/screens/check/check_layout.h"
#include "tui/state/labels.h"

typedef struct {
    AnalysisOptions options;
    int page;
} CheckScreen;

static CheckScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &model_check_screen);
}

static bool check(const DerivedKey *key, void *result, Task *task, Error *err) {
    return study_check(key->source, &key->analysis, NULL, result, task, err);
}

static const DerivedKind checking = {DERIVED_JOB("checking"), sizeof(Check), check, .spare = 3};

static DerivedKey key_of(Explorer *explorer) {
    const Session *session = &explorer->session;
    DerivedKey key = analysis_key(session, &state(explorer)->options, &session->given.spec);
    key.analysis.given = session->given;
    return key;
}

/* NULL until the session's own fit is done, which it may then find in the library. */
static const Derived *wanted(Explorer *explorer) {
    const Session *session = &explorer->session;
    const Run *run = session_newest(session);
    DerivedKey key = key_of(explorer);
    bool ready = session->source && run && same_params(&run->given, &session->given);
    return ready ? derived_want(explorer, &checking, &key) : NULL;
}

static void update(Explorer *explorer) {
    wanted(explorer);
}

const Check *check_screen_result(Explorer *explorer) {
    DerivedKey key = key_of(explorer);
    return derived_find(explorer, &checking, &key);
}

static void draw(Explorer *explorer, Area area) {
    CheckScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    const Derived *work = wanted(explorer);
    if (work && work->result) {
        check_draw(session_data(session), work->result, model_check_screen.terms, &screen->page,
                   area);
        return;
    }
    const Error *problem = work ? &work->problem : &session->problem;
    char *scheme = spec_label(&session->given.spec), *notice;
    if (problem->kind == ERROR_NONE)
        notice = format_string("Fitting and running %s, to hold it against the data...", scheme);
    else if (problem->kind == ERROR_CANCELLED)
        notice = format_string("The check of %s was stopped: R goes on.", scheme);
    else
        notice = format_string("%s cannot be checked: %s.", scheme, problem->message);
    draw_notice(area, notice);
    free(notice);
    free(scheme);
}

static void try_next(Explorer *explorer, int unused) {
    (void)unused;
    CheckScreen *screen = state(explorer);
    Spec next;
    if (!check_screen_result(explorer)) {
        explorer_say(explorer, "There is no verdict yet.");
    } else if (!check_suggestion(check_screen_result(explorer), &next)) {
        explorer_say(explorer, "The check names no other scheme; w picks any.");
    } else {
        session_set_weights(explorer, &next);
        screen->page = 0;
    }
}

static void ask_runs(Explorer *explorer, int unused) {
    (void)unused;
    analysis_options_ask_runs(explorer, &state(explorer)->options);
}

static void turn_page(Explorer *explorer, int direction) {
    state(explorer)->page += direction;
}

static const BindingGroup actions = {
    "Check",
    (const Binding[]){
        {"try", "T Enter", "T try it", "check the scheme that the verdict names", try_next, 0},
        {"runs", "#", NULL, "the number of runs", ask_runs, 0},
        {"next-page", "Right l PgDn", NULL, "the next page", turn_page, 1},
        {"previous-page", "Left h PgUp", NULL, "the page before", turn_page, -1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    int runs = state(explorer)->options.runs;
    if (!session->source)
        return (Text){0};
    Text line = command_line("check", session->source);
    command_add_params(&line, &session->given);
    if (runs && runs != DEFAULT_RUNS)
        command_add_number(&line, "--runs", runs);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{analysis_options_runs_option(&state(explorer)->options)}};
}

static bool save_traits(Explorer *explorer, Tables *out) {
    const Check *result = check_screen_result(explorer);
    if (result)
        ARRAY_PUSH(*out, figure_traits(session_data(&explorer->session), result));
    return result != NULL;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const Check *result = check_screen_result(explorer);
    if (result)
        *out = figures_check(session_data(&explorer->session), result, false);
    return result != NULL;
}

static bool save_degrees(Explorer *explorer, Plots *out) {
    const Check *result = check_screen_result(explorer);
    if (result)
        ARRAY_PUSH(*out, figure_check_degrees(session_data(&explorer->session), result));
    return result != NULL;
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const Check *result = check_screen_result(explorer);
    if (result)
        *out = figures_check_plots(session_data(&explorer->session), result);
    return result != NULL;
}

const Screen model_check_screen = {
    .name = "check",
    .title = "check",
    .tab = TAB_FIT,
    .summary = "The fitted model against the data: what is off, by how much, and what to try.",
    .question = "Does this model fit the data, and where does it fail?",
    .needs_data = "Check says where a fitted model fails on data",
    .actions = {&actions, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"trait", "a number measured on the data and on every run"},
            {"95% from, to", "the band that holds 95% of the runs"},
            {"missed", "well outside the band, and over 10% from the data"},
            {"old per action", "features seen before (mean O); their spread is the sd of O"},
            {"used once", "the share of features that never came back"},
            {"top degree", "the uses of the commonest feature"},
            {"top 1% share", "the share of edges on the commonest 1% of features"},
            {"own share", "the share of reuses by a team with a past user in it"},
            {"recent share", "the share of reuses within 15 actions of the last"},
            {"repeated pairs", "the share of pairs in an action that an earlier one had"},
            {"ratio", "reuses observed over the sum of their probabilities"},
            {"fewer | more", "four marks for a factor of 2; dots could be chance"},
            {"degree", "a feature's uses so far"},
            {"idle, age", "actions since its last use, and since its birth"},
            {"own", "its most uses by one agent of the acting team"},
            {"circle", "1 if no member of the team has used it, but a past partner has"},
            {"dispersion", "the variance of new features over the model's, which is 1"},
            {"ties", "actions of one date, whose order is arbitrary"},
            {0},
        },
    .state_size = sizeof(CheckScreen),
    .update = update,
    .draw = draw,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"traits", "the traits", NULL, save_traits},
            {"check", "every table", NULL, save_tables},
            {"degrees", "the degree distribution", save_degrees, NULL},
            {"calibration", "that and the calibration plots", save_plots, NULL},
            {0},
        },
};
