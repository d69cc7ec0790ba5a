/* Screen 4: which weights suit the data. */
#include "study/command_line.h"
#include "tui/screens/compare/candidates.h"
#include "tui/state/labels.h"
#include "tui/widgets/pane.h"

#include <math.h>
#include <string.h>

enum { WIDE = 150, TABLES_WIDTH = 80, LEAST_TABLES_WIDTH = 61, LEAST_LIST = 17, WIDE_LIST = 30 };

typedef struct {
    Candidates candidates;
    List list;
    Pane pane;
    bool log;      /* the axes of e(t) */
    Spec followed; /* the session's weights, when they were last ticked */
} CompareScreen;

static CompareScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &compare_screen);
}

static void release(Explorer *explorer, void *screen) {
    candidates_free(explorer, &((CompareScreen *)screen)->candidates);
}

static void update(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    if (!session->source)
        return;
    bool first = !screen->candidates.all.count;
    if (first)
        candidates_fill(&screen->candidates, session_data(session));
    const Spec *spec = &session->given.spec;
    if ((first || !same_spec(spec, &screen->followed)) && !spec_is_drawn(spec))
        candidates_tick(&screen->candidates, spec);
    screen->followed = *spec;
    screen->list.count = (int)screen->candidates.all.count;
    candidates_update(explorer, &screen->candidates);
}

void compare_screen_choose(Explorer *explorer, const Spec *specs, int count, int table) {
    CompareScreen *screen = state(explorer);
    Candidates *candidates = &screen->candidates;
    if (!candidates->all.count)
        candidates_fill(candidates, session_data(&explorer->session));
    for (size_t i = 0; i < candidates->all.count; i++)
        candidates->all.items[i].ticked = false;
    for (int i = 0; i < count; i++)
        screen->list.selected = candidates_tick(candidates, &specs[i]);
    screen->followed = explorer->session.given.spec;
    screen->pane.wanted = table;
}

const Comparison *compare_screen_result(Explorer *explorer, const Spec *spec) {
    const Candidates *candidates = &state(explorer)->candidates;
    for (size_t i = 0; i < candidates->all.count; i++)
        if (same_spec(&candidates->all.items[i].spec, spec))
            return candidates->all.items[i].result;
    return NULL;
}

/* NULL without a dataset. */
static Candidate *selected(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    return screen->candidates.all.count ? &screen->candidates.all.items[screen->list.selected]
                                        : NULL;
}

/* Takes its lines off the top of the area, if they all fit. */
static void cut_paragraph(Area *area, const char *text) {
    if (wrapped_height(*area, area->width, text) > area->height)
        return;
    cut_wrapped(area, STYLE_DIM, text);
    area_cut_top(area, 1);
}

static void draw_list(Explorer *explorer, Area area) {
    CompareScreen *screen = state(explorer);
    const Candidates *candidates = &screen->candidates;
    int count = (int)candidates->all.count;
    Area inside = area_box(area_cut_top(&area, count + 2), STYLE_DIM, "Schemes");
    int rows = list_place(&screen->list, count, inside);
    for (int y = 0; y < rows; y++) {
        const Candidate *candidate = &candidates->all.items[screen->list.top + y];
        area_printf(inside, 1, y, candidate->ticked ? STYLE_TITLE : STYLE_PLAIN, "[%c] %s",
                    candidate->ticked ? 'x' : ' ', candidate->label);
    }
    list_mark(&screen->list);
    const Candidate *chosen = selected(explorer);
    Area prose = area_part(area, 1, 0, area.width - 1, area.height);
    const Preset *preset = spec_preset(&chosen->spec);
    /* The list has no room for a formula, and may cut options short. */
    if (!preset || strcmp(chosen->name, preset->name) != 0)
        cut_paragraph(&prose, chosen->name);
    if (preset) {
        cut_paragraph(&prose, preset->sentence);
        cut_paragraph(&prose, preset->formula);
    }
    if (area.width < WIDE_LIST)
        return;
    /* The terms stay where they are as the selection moves. */
    enum { PROSE_ROWS = 8 };
    area_cut_top(&area, MAX(area.height - prose.height, PROSE_ROWS));
    pane_fill_with_terms(compare_screen.terms, area);
}

static int list_width(const Candidates *candidates, Area area) {
    if (area.width >= WIDE)
        return WIDE_LIST;
    int width = 0;
    for (size_t i = 0; i < candidates->all.count; i++)
        width = MAX(width, glyphs_width(candidates->all.items[i].label, area.grid->ascii));
    width += (int)sizeof "|>[x] |" - 1 + 4 * (area.width >= 100);
    return MAX(MIN(width, MIN(area.width - LEAST_TABLES_WIDTH - 1, WIDE_LIST - 1)), LEAST_LIST);
}

/* The selected scheme's failure comes first: a table has no room for the whole reason. */
static void draw_problem(Explorer *explorer, Area *area) {
    const Candidates *candidates = &state(explorer)->candidates;
    const Candidate *failed = NULL;
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        if (candidate->ticked && candidate->problem.kind != ERROR_NONE &&
            (!failed || candidate == selected(explorer)))
            failed = candidate;
    }
    if (!failed)
        return;
    char *text = format_string("%s failed: %s.", failed->label, failed->problem.message);
    int rows = MIN(wrapped_height(*area, area->width, text), area->height / 3);
    area_wrap(area_cut_top(area, rows), STYLE_WARNING, text);
    free(text);
}

/* Takes room for the two plots off the right. The second goes below the tables if it fits there. */
static void draw_plots_beside(PaneContent *content, Area *area) {
    enum { LEAST_PLOT_WIDTH = 42, LEAST_PLOT_ROWS = 13, GAP = 3 };
    Area side = area_cut_right(area, MAX(area->width - TABLES_WIDTH - GAP, LEAST_PLOT_WIDTH));
    area_cut_right(area, GAP);
    bool below = area->height - pane_height(content->tables, *area) > LEAST_PLOT_ROWS;
    if (!below) {
        plot_draw(&content->plots[1], area_cut_bottom(&side, side.height * 2 / 5));
        area_cut_bottom(&side, 1);
    }
    plot_draw(content->plots++, side);
    content->plot_count = below;
}

static void draw(Explorer *explorer, Area area) {
    if (!dataset_or_notice(explorer, "Compare ranks weight schemes by how well they explain data",
                           area) ||
        !selected(explorer))
        return;
    CompareScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    bool wide = area.width >= WIDE;
    draw_list(explorer, area_cut_left(&area, list_width(&screen->candidates, area)));
    area_cut_left(&area, 1 + wide);
    int count;
    Scheme *schemes = candidates_ticked(&screen->candidates, true, &count);
    Plot plots[] = {figure_scheme_edges(data, schemes, count, screen->log),
                    figure_scheme_features(data, schemes, count)};
    Tables tables = figures_comparison(data, schemes, count);
    PaneContent content = {&tables, plots, COUNT(plots)};
    if (wide)
        draw_plots_beside(&content, &area);
    draw_problem(explorer, &area);
    if (count)
        pane_draw(&screen->pane, content, "Right", area);
    else
        draw_notice(area, "No scheme is ticked: Space ticks the selected one.");
    tables_free(&tables);
    for (size_t i = 0; i < COUNT(plots); i++)
        plot_free(&plots[i]);
    free(schemes);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static void add(Explorer *explorer, const Spec *spec) {
    CompareScreen *screen = state(explorer);
    screen->list.selected = candidates_tick(&screen->candidates, spec);
}

static void tick(Explorer *explorer, int unused) {
    (void)unused;
    Candidate *candidate = selected(explorer);
    if (!explorer->session.source)
        open_default_example(explorer);
    else if (candidate && candidate->ticked)
        candidate->ticked = false;
    else if (candidate)
        add(explorer, &candidate->spec);
}

static void fit_eta(Explorer *explorer, int unused) {
    (void)unused;
    if (!selected(explorer))
        return;
    Spec spec = selected(explorer)->spec;
    spec_set_free(&spec, true);
    if (!spec.param_count)
        explorer_say(explorer, "%s has no eta to fit.", selected(explorer)->label);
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

static void use(Explorer *explorer, int unused) {
    (void)unused;
    if (!selected(explorer))
        return;
    session_set_weights(explorer, &selected(explorer)->spec);
    explorer_show(explorer, &run_screen);
}

static void bootstrap(Explorer *explorer, int unused) {
    (void)unused;
    AnalysisOptions *options = &state(explorer)->candidates.options;
    if (!selected(explorer))
        return;
    options->bootstrap = !options->bootstrap;
    options->changed = true;
    explorer_say(explorer, options->bootstrap
                               ? "Bootstrap on: the table of intervals comes after the other three."
                               : "Bootstrap off.");
}

static void ask(Explorer *explorer, int kstars) {
    if (selected(explorer))
        (kstars ? analysis_options_ask_kstars
                : analysis_options_ask_runs)(explorer, &state(explorer)->candidates.options);
}

static void resume(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->candidates.stopped = false;
}

static void toggle_axes(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->log = !state(explorer)->log;
}

static void turn_page(Explorer *explorer, int direction) {
    pane_turn(&state(explorer)->pane, direction);
}

static const BindingGroup actions = {
    "Compare",
    (const Binding[]){
        {"tick", "Space Enter x", "Space tick", "tick the selected scheme, or untick it", tick, 0},
        {"fit-eta", "f F", "f fit eta", "add the selected scheme with its eta fitted", fit_eta, 0},
        {"type-scheme", "t w", "t formula", "add a scheme with options, or a formula", type_scheme,
         0},
        {"bootstrap", "b", "b bootstrap", "refit every run, for 95% intervals; or stop", bootstrap,
         0},
        {"kstar", "K", "K k*", "also give m1 over the first k* features", ask, 1},
        {"runs", "R", NULL, "the number of runs", ask, 0},
        {"log", "a", NULL, "linear or log-log axes for e(t)", toggle_axes, 0},
        {"use", "u", NULL, "take the selected scheme to the Run screen", use, 0},
        {"resume", "r", NULL, "go on after Esc", resume, 0},
        {"next-page", "Right l PgDn", NULL, "the next page of tables", turn_page, 1},
        {"previous-page", "Left h PgUp", NULL, "the page before", turn_page, -1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Candidates *candidates = &state(explorer)->candidates;
    if (!selected(explorer))
        return (Text){0};
    Text line = command_line("compare", explorer->session.source);
    for (size_t i = 0; i < candidates->all.count; i++)
        if (candidates->all.items[i].ticked)
            command_add_spec(&line, &candidates->all.items[i].spec);
    analysis_options_add_to_command(&line, &candidates->options);
    return line;
}

static bool write_schemes(const void *context, Text *out) {
    const Candidates *candidates = context;
    for (size_t i = 0, written = 0; i < candidates->all.count; i++)
        if (candidates->all.items[i].ticked)
            text_printf(out, "%s%s", written++ ? ";" : "", candidates->all.items[i].name);
    return candidates->all.count > 0;
}

static bool read_schemes(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    ARRAY(Spec) specs = {0};
    char *copy = xstrdup(text), *rest = NULL;
    bool ok = true;
    for (char *item = strtok_r(copy, ";", &rest); ok && item; item = strtok_r(NULL, ";", &rest)) {
        ARRAY_PUSH(specs, (Spec){0});
        ok = spec_parse(item, &specs.items[specs.count - 1], err);
    }
    if (ok && explorer->session.source) {
        compare_screen_choose(explorer, specs.items, (int)specs.count, 0);
        state(explorer)->list.selected = 0;
    }
    ARRAY_FREE(specs);
    free(copy);
    return ok;
}

static ViewOptions view(Explorer *explorer) {
    CompareScreen *screen = state(explorer);
    AnalysisOptions *options = &screen->candidates.options;
    return (ViewOptions){{
        analysis_options_runs_option(options),
        analysis_options_kstars_option(options),
        {"bootstrap", .flag = &options->bootstrap},
        {"log", .flag = &screen->log},
        {"schemes", .write = write_schemes, .read = read_schemes, .context = &screen->candidates,
         .last = true},
    }};
}

/* `figure` is NULL for all the tables. */
static bool save(Explorer *explorer, Table (*figure)(const Network *, const Scheme *, int),
                 Tables *out) {
    const Network *data = session_data(&explorer->session);
    int count;
    Scheme *schemes = candidates_ticked(&state(explorer)->candidates, false, &count);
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
    Scheme *schemes = candidates_ticked(&state(explorer)->candidates, false, &count);
    ARRAY_PUSH(*out, figure_scheme_features(data, schemes, count));
    ARRAY_PUSH(*out, figure_scheme_edges(data, schemes, count, state(explorer)->log));
    free(schemes);
    return true;
}

const Screen compare_screen = {
    .name = "compare",
    .title = "Compare",
    .summary = "Each ticked scheme is fitted, run and ranked. e explains each symbol.",
    .number = 4,
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"AIC", "2 x parameters - 2 x loglik: lower is better"},
            {"behind", "its AIC less the best; under 2 is no real difference"},
            {"loglik", "ln of the chance of the data under the fitted model"},
            {"mean O, mean N", "old and new features per action; +- is the sd over runs"},
            {"m1", "the share of cells in which a run and the data agree"},
            {"m1 of zeros", "the m1 of a matrix with no ones: the score to beat"},
            {"precision", "the share of a run's ones that the data has too"},
            {"recall", "the share of the data's ones that a run has too"},
            {"m2", "the mean relative error of L_t: lower is better"},
            {"k*", "m1 then looks at the first k* features alone"},
            {"L_T", "the number of features after the last action"},
            {"scheme", "a rule for the weights; u takes one to the Run screen"},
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
    .saveables =
        (const Saveable[]){
            {"ranking", "the ranking by AIC", NULL, save_ranking},
            {"indicators", "the indicators", NULL, save_indicators},
            {"agreement", "m1 and m2", NULL, save_agreement},
            {"intervals", "the bootstrap's intervals", NULL, save_intervals},
            {"comparison", "every table", NULL, save_all},
            {"schemes", "the two plots", save_plots, NULL},
            {0},
        },
};
