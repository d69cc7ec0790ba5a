#include "tui/dialogs/scheme_picker.h"

#include "figures/growth.h"
#include "tui/dialogs/help.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

enum { PREVIEW_RUNS = 10, NAMES_WIDTH = 15, OVERVIEW_WIDTH = 96, DETAIL_ROWS = 20 };

#define FORMULA_EXAMPLE "source=exp(-eta/(pubs+1)):eta=1"

static const char formula_help[] =
    "W is the product of up to three formulas, each in [0, 1], joined by colons.\n"
    "source= (the past action) and actor= (the present one) see pubs, collaborators, coauthors, "
    "followers, team_size and numeric columns.\n"
    "feature= sees degree, age, idle and own. All see t and eta; eta=fit fits it.\n"
    "For example  source=exp(-eta/(pubs+1)):feature=idle^(-0.05):eta=fit";

static const GlossaryEntry terms[] = {
    {"case", "the paper's number for this kind of weights"},
    {"present weights", "the mean curve of the scheme in use, to compare"},
    {"n", "in habit: the most uses of the feature by one acting agent"},
    {"idle", "the actions since the feature was last used"},
    {"age", "the actions since the feature first appeared"},
    {"own", "in a formula: habit's n"},
    {"pubs", "the most actions before t by one agent of the team"},
    {"collaborators", "the most agents, itself included, that one has worked with"},
    {"coauthors", "the same, itself excluded"},
    {"team_size", "how many agents perform the action"},
    {"c", "in urn: the weight of the black balls at the start"},
    {"column", "the dataset's numeric column that gives G"},
    {"dist", "the distribution that a random number is drawn from"},
    {"per", "whether it is drawn for each action or each agent"},
    {0},
};

/* The row after the presets is for formulas. */
typedef struct {
    List list;
    int previewed; /* the row that `preview` or `problem` is, or will be, about */
    Run *preview;
    Error problem;
} Picker;

typedef struct {
    Picker *picker; /* which stops its jobs as it closes */
    Run *run;
    Spec spec;
    char *typed;
} Trial;

static const JobKind previewing, checking;

/* The current scheme keeps its options. */
static Spec spec_of_row(const Session *session, int row) {
    const Preset *preset = row < preset_count ? &presets[row] : NULL;
    if (preset == spec_preset(&session->given.spec))
        return session->given.spec;
    Spec spec = spec_default(preset);
    Error ignored;
    if (!preset)
        spec_parse(FORMULA_EXAMPLE, &spec, &ignored);
    return spec;
}

/* The scheme at the present alpha, beta and delta, with nothing left to fit. */
static Trial *trial_new(const Session *session, Picker *picker, const Spec *spec) {
    Params params = params_with_defaults(session_params(session));
    if (!same_spec(spec, &session->given.spec))
        params.spec = *spec;
    spec_set_free(&params.spec, false);
    Trial *trial = NEW(Trial, 1);
    *trial = (Trial){picker, run_new(session->source, &params, session->steps, NULL), *spec, NULL};
    return trial;
}

static void release_trial(void *data) {
    Trial *trial = data;
    run_release(trial->run);
    free(trial->typed);
    free(trial);
}

static bool check(void *data, Task *task, Error *err) {
    return run_prepare(((Trial *)data)->run, CACHE_RECOMPUTE, task, err);
}

static bool preview(void *data, Task *task, Error *err) {
    Run *run = ((Trial *)data)->run;
    if (!check(data, task, err))
        return false;
    if (run->means.edges)
        return true;
    run->ensemble = NEW(Ensemble, 1);
    return ensemble_run(run->model, &(EnsemblePlan){.runs = PREVIEW_RUNS}, run->ensemble, NULL,
                        task, err);
}

static void previewed(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    Trial *trial = data;
    if (err)
        trial->picker->problem = *err;
    else
        run_replace(&trial->picker->preview, trial->run);
}

static const JobKind previewing = {"previewing", preview, previewed, release_trial, false};

static void follow_selection(Explorer *explorer, Picker *picker) {
    if (picker->previewed == picker->list.selected)
        return;
    picker->previewed = picker->list.selected;
    picker->problem = (Error){0};
    run_replace(&picker->preview, NULL);
    jobs_stop(&explorer->jobs, &previewing);
    const Session *session = &explorer->session;
    Spec spec = spec_of_row(session, picker->previewed);
    bool is_example = !spec_preset(&spec) && spec_preset(&session->given.spec);
    if (!is_example && spec_supported(&spec, session_data(session), &picker->problem))
        jobs_start(&explorer->jobs, &previewing, trial_new(session, picker, &spec));
}

static void add_options(Text *text, const Preset *preset) {
    static const struct {
        unsigned flag;
        const char *text;
    } options[] = {{OPTION_C, "c=NUMBER"},
                   {OPTION_COLUMN, "column=NAME"},
                   {OPTION_DIST, "dist=uniform|truncexp"},
                   {OPTION_PER, "per=action|agent"}};
    for (int i = 0; i < preset->param_count; i++)
        text_printf(text, "  %s=NUMBER|fit", preset->params[i].name);
    for (size_t i = 0; i < COUNT(options); i++)
        if (preset->options & options[i].flag)
            text_printf(text, "  %s", options[i].text);
}

static void ask_spec(Explorer *explorer, Picker *picker, const char *text, const Error *error);

static void checked(Explorer *explorer, void *data, const Error *err) {
    Trial *trial = data;
    if (err) {
        Error placeless = *err;
        placeless.column = 0;
        ask_spec(explorer, trial->picker, trial->typed, &placeless);
        return;
    }
    overlay_close(explorer, trial->picker);
    session_set_weights(explorer, &trial->spec);
}

static const JobKind checking = {"checking", check, checked, release_trial, false};

static bool accept_spec(Explorer *explorer, const char *text, void *picker, Error *err) {
    const Session *session = &explorer->session;
    Spec spec;
    if (!spec_parse(text, &spec, err))
        return false;
    if (spec_free_count(&spec) && !session->source && !spec_is_learned(&spec))
        return FAIL_USAGE(err, "eta=fit needs a dataset to fit to");
    if (!spec_supported(&spec, session_data(session), err)) {
        char *canonical = spec_format(&spec);
        if (strncmp(canonical, text, (size_t)err->column) != 0)
            err->column = 0;
        free(canonical);
        return false;
    }
    if (spec_preset(&spec)) {
        overlay_close(explorer, picker);
        session_set_weights(explorer, &spec);
        return true;
    }
    /* Only working the weights out shows whether a formula stays in [0, 1]. */
    Trial *trial = trial_new(session, picker, &spec);
    trial->typed = xstrdup(text);
    jobs_start(&explorer->jobs, &checking, trial);
    return true;
}

static void ask_spec(Explorer *explorer, Picker *picker, const char *text, const Error *error) {
    int row = picker->list.selected;
    Text help = {0};
    if (row < preset_count) {
        text_printf(&help, "%s\nOptions, each after a colon:", presets[row].formula);
        add_options(&help, &presets[row]);
        text_add(&help, presets[row].options ? "" : "  none");
    }
    prompt_open(explorer, &(Prompt){.title = "Weights",
                                    .help = help.count ? text_string(&help) : formula_help,
                                    .initial = text,
                                    .keep_initial = error || row < preset_count ||
                                                    !spec_preset(&explorer->session.given.spec),
                                    .error = error,
                                    .accept = accept_spec,
                                    .context = picker});
    text_free(&help);
}

static void edit(Explorer *explorer, Picker *picker) {
    Spec spec = spec_of_row(&explorer->session, picker->list.selected);
    char *text = spec_format(&spec);
    ask_spec(explorer, picker, text, NULL);
    free(text);
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Picker *picker = state;
    const Session *session = &explorer->session;
    bool chosen = list_chosen(&picker->list, input), fit = input_is(input, "f F");
    if (jobs_running(&explorer->jobs, &checking))
        return false;
    if (input_is(input, "e ?"))
        help_show_symbols(explorer, "Weights", terms);
    if (input_is(input, "t"))
        list_select(&picker->list, preset_count);
    Spec spec = spec_of_row(session, picker->list.selected);
    Error err;
    if (input_is(input, "o t") || (chosen && !spec_preset(&spec))) {
        edit(explorer, picker);
    } else if (fit && (!session->source || !spec.param_count)) {
        explorer_say(explorer, session->source ? "These weights have no eta to fit."
                                               : "There is no dataset to fit eta to.");
    } else if (chosen || fit) {
        if (fit)
            spec_set_free(&spec, true);
        if (spec_check(&spec, &err) && spec_supported(&spec, session_data(session), &err)) {
            session_set_weights(explorer, &spec);
            return true;
        }
        explorer_fail(explorer, &err);
    } else {
        list_input(&picker->list, input);
    }
    follow_selection(explorer, picker);
    return input_is(input, "q w");
}

static void draw_preview(const Session *session, const Run *run, Area area) {
    Growth growth = {.data = session_data(session), .steps = run->steps, .beta = NAN};
    Plot plot = figure_growth(&growth, QUANTITY_EDGES);
    plot_title(&plot, "Mean e(t) at the present alpha, beta and delta");
    plot_curve(&plot, run->means.edges ? "exact mean" : "mean of 10 runs", STYLE_MEAN, 1,
               run->steps, run_mean_edges, run);
    if (session->run && session->run->means.edges &&
        !same_spec(&session->run->fit.params.spec, &run->fit.params.spec))
        growth_add_means(&plot, "present weights", STYLE_GHOST, &session->run->means,
                         QUANTITY_EDGES, MIN(run->steps, session->run->steps));
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void draw_details(const Session *session, const Picker *picker, Area area) {
    Spec spec = spec_of_row(session, picker->list.selected);
    if (!spec_preset(&spec) && spec_preset(&session->given.spec)) {
        cut_wrapped(&area, STYLE_TITLE, "Enter types a formula of your own.\n\n");
        cut_wrapped(&area, STYLE_PLAIN, formula_help);
        return;
    }
    Text text = {0};
    spec_add_formula(&spec, &text);
    cut_wrapped(&area, STYLE_TITLE, text_string(&text));
    if (spec_preset(&spec)) {
        cut_wrapped(&area, STYLE_PLAIN, spec_preset(&spec)->sentence);
        text_truncate(&text, 0);
        text_printf(&text, "In the paper: %s%s.", spec_preset(&spec)->paper_case[1] ? "" : "case ",
                    spec_preset(&spec)->paper_case);
        text_add(&text, spec_preset(&spec)->options || spec.param_count ? " Options (o):" : "");
        add_options(&text, spec_preset(&spec));
        cut_wrapped(&area, STYLE_DIM, text_string(&text));
    }
    text_free(&text);
    area_cut_top(&area, 1);
    if (picker->problem.kind != ERROR_NONE) {
        cut_wrapped(&area, STYLE_WARNING, "Not with this dataset and these parameters:");
        cut_wrapped(&area, STYLE_WARNING, picker->problem.message);
    } else if (picker->preview) {
        draw_preview(session, picker->preview, area);
    }
}

/* Every scheme's sentence, and its formula if all of those fit too. */
static void draw_overview(Area area) {
    int sentences = 0, formulas = 0;
    for (int i = 0; i < preset_count; i++) {
        sentences = MAX(sentences, (int)strlen(presets[i].sentence) + 3);
        formulas = MAX(formulas, (int)strlen(presets[i].formula));
    }
    for (int i = 0; i < preset_count; i++) {
        area_text(area, 0, i, STYLE_PLAIN, presets[i].sentence);
        if (sentences + formulas <= area.width)
            area_text(area, sentences, i, STYLE_DIM, presets[i].formula);
    }
    area_text(area, 0, preset_count, STYLE_PLAIN, "Weights of your own.");
}

static void draw(Explorer *explorer, void *state, Area area) {
    Picker *picker = state;
    const Session *session = &explorer->session;
    Area inside = overlay_box(area, area.width, area.height, "Weights: how much a past use counts");
    bool roomy = inside.width >= OVERVIEW_WIDTH && inside.height >= preset_count + DETAIL_ROWS;
    Area names =
        roomy ? area_cut_top(&inside, preset_count + 3) : area_cut_left(&inside, NAMES_WIDTH);
    if (roomy)
        draw_overview(
            area_part(names, NAMES_WIDTH + 1, 0, names.width - NAMES_WIDTH - 1, names.height));
    int rows = list_place(&picker->list, preset_count + 1, names);
    for (int y = 0; y < rows; y++) {
        Spec spec = spec_of_row(session, picker->list.top + y);
        Error ignored;
        bool supported =
            !spec_preset(&spec) || spec_supported(&spec, session_data(session), &ignored);
        bool current = spec_preset(&spec) == spec_preset(&session->given.spec);
        area_printf(names, 1, y,
                    !supported ? STYLE_DIM
                    : current  ? STYLE_TITLE
                               : STYLE_PLAIN,
                    supported ? "%s%s" : "(%s)%s",
                    spec_preset(&spec) ? spec_preset(&spec)->name : "formula...",
                    current ? " *" : "");
    }
    list_mark(&picker->list);
    if (roomy) {
        area_text(names, 1, rows, STYLE_DIM, "* in use   () unavailable");
    } else if (names.height >= rows + 3) {
        area_text(names, 1, names.height - 2, STYLE_DIM, "*  in use");
        area_text(names, 1, names.height - 1, STYLE_DIM, "() unavailable");
    }
    area_cut_left(&inside, roomy ? 1 : 2);
    draw_details(session, picker, inside);
}

static void release(Explorer *explorer, void *state) {
    Picker *picker = state;
    jobs_stop(&explorer->jobs, &previewing);
    jobs_stop(&explorer->jobs, &checking);
    run_release(picker->preview);
    free(picker);
}

void picker_open(Explorer *explorer, int unused) {
    static const OverlayKind kind = {
        "Up/Down move  Enter use  f fit eta  o options  t formula  e explain  Esc back", draw,
        input, release};
    (void)unused;
    const Session *session = &explorer->session;
    if (session->opening)
        return;
    const Preset *preset = spec_preset(&session->given.spec);
    Picker *picker = NEW(Picker, 1);
    picker->list.count = preset_count + 1;
    picker->previewed = -1;
    list_select(&picker->list, preset ? preset - presets : preset_count);
    overlay_open(explorer, &kind, picker);
    follow_selection(explorer, picker);
}
