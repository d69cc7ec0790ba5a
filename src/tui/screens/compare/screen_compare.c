/* The view that compares: the weight schemes, ranked on the data. */
#include "study/command_line.h"
#include "tui/screens/compare/compare_layout.h"

#include <string.h>

typedef struct {
    CompareView view;
    bool filled;
    bool has_choice; /* until the user picks a scheme, the selection stays on the first row */
    int chosen, row; /* the selected candidate, and the row where it was last put */
    Spec followed;   /* the session's weights, when they were last ticked */
} CompareScreen;

static CompareScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &compare_screen);
}

static CandidateSchemes *candidates_of(Explorer *explorer) {
    return &state(explorer)->view.candidates;
}

static void release(void *data) {
    CompareScreen *screen = data;
    candidates_free(&screen->view.candidates);
    ARRAY_FREE(screen->view.order);
}

/* Turns to the list, so that the choice shows. */
static void choose(CompareScreen *screen, int candidate) {
    screen->chosen = candidate;
    screen->has_choice = true;
    screen->row = screen->view.list.selected;
    screen->view.wanted_table = screen->view.pane.top = 0;
}

static void follow_moves(CompareScreen *screen) {
    const CompareView *view = &screen->view;
    if (view->list.selected != screen->row && view->list.selected < (int)view->order.count)
        choose(screen, view->order.items[view->list.selected]);
}

/* Rows move as results arrive, and the selection moves with its scheme. */
static void sort_rows(CompareScreen *screen) {
    CompareView *view = &screen->view;
    follow_moves(screen);
    int count = (int)view->candidates.all.count, *order = candidates_order(&view->candidates);
    ARRAY_FREE(view->order);
    view->list.count = count;
    screen->row = 0;
    for (int row = 0; row < count; row++) {
        ARRAY_PUSH(view->order, order[row]);
        if (screen->has_choice && order[row] == screen->chosen)
            screen->row = row;
    }
    view->list.selected = screen->row;
    screen->chosen = count ? order[screen->row] : 0;
    free(order);
}

static void update(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    CandidateSchemes *candidates = &screen->view.candidates;
    const Session *session = &explorer->session;
    if (!session->source)
        return;
    if (!screen->filled)
        candidates_tick_all(candidates, session_data(session));
    const Spec *spec = &session->given.spec;
    if ((!screen->filled || !same_spec(spec, &screen->followed)) && !spec_is_drawn(spec))
        candidates_tick(candidates, spec);
    screen->filled = true;
    screen->followed = *spec;
    candidates_update(explorer, candidates);
    sort_rows(screen);
}

void compare_screen_choose(Explorer *explorer, const Spec *specs, int count, int table) {
    CompareScreen *screen = state(explorer);
    candidates_choose(&screen->view.candidates, specs, count);
    choose(screen, (int)screen->view.candidates.all.count - 1);
    screen->filled = true;
    screen->followed = explorer->session.given.spec;
    screen->view.wanted_table = table;
    sort_rows(screen);
}

const Comparison *compare_screen_result(Explorer *explorer, const Spec *spec) {
    return candidates_result(explorer, candidates_of(explorer), spec);
}

/* NULL without a dataset. */
static CandidateScheme *selected(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    CandidateSchemes *candidates = &screen->view.candidates;
    follow_moves(screen);
    return candidates->all.count ? &candidates->all.items[screen->chosen] : NULL;
}

static void draw(Explorer *explorer, Area area) {
    CompareScreen *screen = state(explorer);
    sort_rows(screen);
    if (screen->view.order.count)
        compare_draw(&screen->view, session_data(&explorer->session), compare_screen.terms, area);
    else
        draw_notice(area, "No scheme is listed: * adds every one.");
}

static List *list(Explorer *explorer) {
    return &state(explorer)->view.list;
}

static void add(Explorer *explorer, const Spec *spec) {
    choose(state(explorer), candidates_tick(candidates_of(explorer), spec));
}

static void tick(Explorer *explorer, int unused) {
    (void)unused;
    CandidateScheme *candidate = selected(explorer);
    if (candidate && candidate->ticked) {
        candidate->ticked = false;
        choose(state(explorer), state(explorer)->chosen);
    } else if (candidate) {
        add(explorer, &candidate->spec);
    }
}

static void tick_all(Explorer *explorer, int unused) {
    (void)unused;
    if (explorer->session.source)
        candidates_tick_all(candidates_of(explorer), session_data(&explorer->session));
}

static void fit_eta(Explorer *explorer, int unused) {
    (void)unused;
    const CandidateScheme *candidate = selected(explorer);
    if (!candidate)
        return;
    Spec spec = candidate->spec;
    spec_set_free(&spec, true);
    if (!spec.param_count)
        explorer_say(explorer, "%s has no eta to fit.", candidate->label);
    else if (candidate->ticked && same_spec(&spec, &candidate->spec))
        explorer_say(explorer, "%s is fitted already.", candidate->label);
    else
        add(explorer, &spec);
}

static bool accept_scheme(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Spec spec;
    if (!spec_parse(text, &spec, err))
        return false;
    if (!spec_supported(&spec, session_data(&explorer->session), err)) {
        err->column = 0; /* it points into the scheme as rewritten, not as typed */
        return false;
    }
    if (selected(explorer))
        add(explorer, &spec);
    return true;
}

static void type_scheme(Explorer *explorer, int unused) {
    (void)unused;
    if (selected(explorer))
        prompt_open(explorer, &(Prompt){.title = "Add a scheme",
                                        .help = "A preset with options, such as pub:eta=0.2 or "
                                                "static:column=followers; or formulas, such as "
                                                "source=exp(-eta/(pubs+1)):eta=fit",
                                        .accept = accept_scheme});
}

static void use(Explorer *explorer, int to_check) {
    if (!selected(explorer))
        return;
    session_set_weights(explorer, &selected(explorer)->spec);
    explorer_show(explorer, to_check ? &model_check_screen : &run_screen);
}

static void bootstrap(Explorer *explorer, int unused) {
    (void)unused;
    AnalysisOptions *options = &candidates_of(explorer)->options;
    if (!selected(explorer))
        return;
    options->bootstrap = !options->bootstrap;
    explorer_say(explorer, options->bootstrap
                               ? "Bootstrap on: the table of intervals comes after the others."
                               : "Bootstrap off.");
}

static void ask(Explorer *explorer, int kstars) {
    if (selected(explorer))
        (kstars ? analysis_options_ask_kstars
                : analysis_options_ask_runs)(explorer, &candidates_of(explorer)->options);
}

static void toggle_axes(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->view.log = !state(explorer)->view.log;
    state(explorer)->view.wanted_table = EDGES_PLOT;
}

static void turn_page(Explorer *explorer, int direction) {
    state(explorer)->view.wanted_table = 0;
    pane_turn(&state(explorer)->view.pane, direction);
}

static const BindingGroup actions = {
    "Compare",
    (const Binding[]){
        {"tick", "x Enter", "x tick", "tick the selected scheme, or untick it", tick, 0},
        {"check", "T", "T try it", "use the selected scheme, and check it", use, 1},
        {"tick-all", "*", NULL, "tick every scheme that the data supports", tick_all, 0},
        {"fit-eta", "f F", NULL, "add the selected scheme with its eta fitted", fit_eta, 0},
        {"type-scheme", "w", "w add", "add a scheme with options, or a formula", type_scheme, 0},
        {"bootstrap", "%", "% intervals", "refit every run, for 95% intervals (bootstrap); or stop",
         bootstrap, 0},
        {"kstar", "K", NULL, "also score the oldest features alone (k*)", ask, 1},
        {"runs", "#", NULL, "the number of runs", ask, 0},
        {"log", "a", NULL, "linear or log-log axes for e(t)", toggle_axes, 0},
        {"use", "", NULL, "take the selected scheme to the Run screen", use, 0},
        {"next-page", "Right l PgDn", NULL, "the next page of tables", turn_page, 1},
        {"previous-page", "Left h PgUp", NULL, "the page before", turn_page, -1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const CandidateSchemes *candidates = candidates_of(explorer);
    if (!selected(explorer))
        return (Text){0};
    Text line = command_line("compare", explorer->session.source);
    Strings names = {0};
    candidates_names(candidates, session_data(&explorer->session), &names);
    for (size_t i = 0; i < names.count; i++)
        command_add_option(&line, "-w", names.items[i]);
    if (!names.count || strcmp(names.items[0], ALL_SCHEMES) != 0)
        command_add_word(&line, "--check");
    strings_free(&names);
    analysis_options_add_to_command(&line, &explorer->session, &candidates->options);
    return line;
}

static bool write_schemes(const void *context, Text *out) {
    Explorer *explorer = (Explorer *)context;
    if (!candidates_of(explorer)->all.count)
        return false;
    Strings names = {0};
    candidates_names(candidates_of(explorer), session_data(&explorer->session), &names);
    for (size_t i = 0; i < names.count; i++)
        text_printf(out, "%s%s", i ? ";" : "", names.items[i]);
    strings_free(&names);
    return true;
}

static bool read_schemes(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    const Network *data = session_data(&explorer->session);
    Specs specs = {0};
    char *copy = xstrdup(text), *rest = NULL;
    bool ok = true;
    for (char *item = strtok_r(copy, ";", &rest); ok && item; item = strtok_r(NULL, ";", &rest)) {
        if (strcmp(item, ALL_SCHEMES) != 0) {
            ARRAY_PUSH(specs, (Spec){0});
            ok = spec_parse(item, &specs.items[specs.count - 1], err);
        } else if (data) {
            Specs every = compare_all_schemes(data);
            for (size_t i = 0; i < every.count; i++)
                ARRAY_PUSH(specs, every.items[i]);
            ARRAY_FREE(every);
        }
    }
    if (ok && data) {
        compare_screen_choose(explorer, specs.items, (int)specs.count, 0);
        state(explorer)->has_choice = false;
    }
    ARRAY_FREE(specs);
    free(copy);
    return ok;
}

static ViewOptions view(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    AnalysisOptions *options = &screen->view.candidates.options;
    return (ViewOptions){{
        analysis_options_runs_option(options),
        analysis_options_kstars_option(options),
        {"bootstrap", .flag = &options->bootstrap},
        {"log", .flag = &screen->view.log},
        {"schemes", .write = write_schemes, .read = read_schemes, .context = explorer,
         .last = true},
    }};
}

/* `figure` is NULL for all the tables. */
static bool save(Explorer *explorer, Table (*figure)(const Network *, const Scheme *, int),
                 Tables *out) {
    const Network *data = session_data(&explorer->session);
    int count;
    Scheme *schemes = candidates_ticked(candidates_of(explorer), FOR_FILES, &count);
    if (count && figure)
        ARRAY_PUSH(*out, figure(data, schemes, count));
    else if (count)
        *out = figures_comparison(data, schemes, count);
    free(schemes);
    return count && table_rows(out->items);
}

static bool save_ranking(Explorer *explorer, Tables *out) {
    return save(explorer, figure_ranking, out);
}

static bool save_indicators(Explorer *explorer, Tables *out) {
    return save(explorer, figure_indicators, out);
}

static bool save_agreement(Explorer *explorer, Tables *out) {
    return save(explorer, figure_agreement, out);
}

static bool save_intervals(Explorer *explorer, Tables *out) {
    return save(explorer, figure_intervals, out);
}

static bool save_all(Explorer *explorer, Tables *out) {
    return save(explorer, NULL, out);
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const Network *data = session_data(&explorer->session);
    if (!data)
        return false;
    int count;
    Scheme *schemes = candidates_ticked(candidates_of(explorer), FOR_FILES, &count);
    ARRAY_PUSH(*out, figure_scheme_features(data, schemes, count));
    ARRAY_PUSH(*out, figure_scheme_edges(data, schemes, count, state(explorer)->view.log));
    free(schemes);
    return true;
}

const Screen compare_screen = {
    .name = "compare",
    .title = "compare",
    .tab = TAB_FIT,
    .summary = "Each ticked scheme is fitted, run and ranked. e explains each symbol.",
    .question = "Which weights suit the data best?",
    .needs_data = "Compare ranks weight schemes by how well they explain data",
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"AIC", "2 x parameters - 2 x loglik: lower is better"},
            {"behind", "its AIC less the first's; under 2 is no real difference"},
            {"log-loss", "the surprise per action in the last quarter, fitted on the rest"},
            {"not ranked", "its column fits no better than shuffled values do"},
            {"worst trait", "the runs' largest gap; in brackets if it is no miss"},
            {"fitted", "how many parameters were fitted"},
            {"loglik", "ln of the chance of the data under the fitted model"},
            {"old, new", "features per action, seen before or not; +- is the sd over runs"},
            {"agree (m1)", "the share of cells in which a run and the data agree"},
            {"m1 of zeros", "the m1 of a matrix with no ones: the score to beat"},
            {"precision", "the share of a run's ones that the data has too"},
            {"recall", "the share of the data's ones that a run has too"},
            {"m2", "the mean relative error of L_t: lower is better"},
            {"oldest (k*)", "m1 looks at so many of the oldest features alone"},
            {"scheme", "a rule for the weights; T uses the selected one"},
            {"bootstrap", "fitting the runs again, to see how far estimates stray"},
            {"mean, MSE", "of those refits: their average and mean squared error"},
            {"95% from, to", "the range that holds 95% of the refits"},
            {"boundary", "an end of the range, where an interval means little"},
            {"slope", "on log-log axes, L_t tends to a line of slope beta"},
            {"5-95%", "the band that nine runs in ten lie in"},
            {0},
        },
    .state_size = sizeof(CompareScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .command = command,
    .view = view,
    .keeps_layout = true,
    .saveables =
        (const Saveable[]){
            {"ranking", "the ranking", NULL, save_ranking},
            {"indicators", "the indicators", NULL, save_indicators},
            {"agreement", "m1 and m2", NULL, save_agreement},
            {"intervals", "the bootstrap's intervals", NULL, save_intervals},
            {"comparison", "every table", NULL, save_all},
            {"schemes", "the two plots", save_plots, NULL},
            {0},
        },
};
