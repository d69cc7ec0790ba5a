/* The weight picker; see scheme_picker.h. */
#include "tui/dialogs/scheme_picker.h"

#include "figures/growth.h"
#include "tui/dialogs/help.h"
#include "tui/dialogs/scheme_text.h"
#include "tui/state/averages.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

enum { PREVIEW_RUNS = 10, NAMES_WIDTH = 15, OVERVIEW_WIDTH = 96, DETAIL_ROWS = 20 };

#define PRODUCT_EXAMPLE "habit*recency"
#define FORMULA_EXAMPLE "source=exp(-eta/(pubs+1)):eta=1"

/* Two rows follow the presets. */
#define PRODUCT_ROW preset_count
#define FORMULA_ROW (preset_count + 1)
#define ROW_COUNT (preset_count + 2)

typedef struct {
    List list;
} Picker;

typedef struct {
    Picker *picker; /* which stops its jobs as it closes */
    Run *run;
    Spec spec;
    char *typed;
} SchemeJob;

static int row_in_use(const Session *session) {
    const Spec *spec = &session->given.spec;
    return spec_preset(spec)    ? (int)(spec_preset(spec) - presets)
           : spec->preset_count ? PRODUCT_ROW
                                : FORMULA_ROW;
}

/* The current scheme keeps its options. */
static Spec spec_of_row(const Session *session, int row) {
    if (row == row_in_use(session))
        return session->given.spec;
    Spec spec = spec_default(row < preset_count ? &presets[row] : NULL);
    Error ignored;
    if (row >= preset_count)
        spec_parse(row == PRODUCT_ROW ? PRODUCT_EXAMPLE : FORMULA_EXAMPLE, &spec, &ignored);
    return spec;
}

/* Whether the row stands for what the user has yet to type. */
static bool is_example(const Session *session, int row) {
    return row >= preset_count && row != row_in_use(session);
}

/* The scheme at the present alpha, beta and delta. Only `learned` is fitted, as it has no values of
 * its own. */
static Params params_with(const Session *session, const Spec *spec) {
    Params params = params_with_defaults(session_params(session));
    if (!same_spec(spec, &session->given.spec))
        params.spec = *spec;
    params.flips.count = 0;
    if (spec_has_factors(spec))
        params.delta = 0;
    else
        spec_set_free(&params.spec, false);
    return params;
}

static void release_job(void *data) {
    SchemeJob *job = data;
    run_release(job->run);
    free(job->typed);
    free(job);
}

static bool check(void *data, Task *task, Error *err) {
    return run_prepare(((SchemeJob *)data)->run, CACHE_USE, task, err);
}

static void ask_spec(Explorer *explorer, Picker *picker, const char *text, const Error *error);

static void checked(Explorer *explorer, void *data, const Error *err) {
    SchemeJob *job = data;
    if (err) {
        Error placeless = *err;
        placeless.column = 0;
        ask_spec(explorer, job->picker, job->typed, &placeless);
        return;
    }
    overlay_close(explorer, job->picker);
    session_set_weights(explorer, &job->spec);
}

static const JobKind checking = {"checking", check, checked, release_job, false};

static bool accept_spec(Explorer *explorer, const char *text, void *picker, Error *err) {
    const Session *session = &explorer->session;
    Spec spec;
    if (!spec_parse(text, &spec, err))
        return false;
    if (!session->source && !spec_has_factors(&spec) && !check_nothing_to_fit(&spec, err))
        return false;
    if (!spec_supported(&spec, session_data(session), err)) {
        char *canonical = spec_format(&spec);
        if (strncmp(canonical, text, (size_t)err->column) != 0)
            err->column = 0;
        free(canonical);
        return false;
    }
    if (spec.preset_count) {
        overlay_close(explorer, picker);
        session_set_weights(explorer, &spec);
        return true;
    }
    /* Only working the weights out shows whether a formula stays in [0, 1]. */
    Params params = params_with(session, &spec);
    SchemeJob *job = NEW(SchemeJob, 1);
    *job = (SchemeJob){picker, run_new(session->source, &params, session->steps, NULL), spec,
                       xstrdup(text)};
    jobs_start(&explorer->jobs, &checking, job);
    return true;
}

static void ask_spec(Explorer *explorer, Picker *picker, const char *text, const Error *error) {
    int row = picker->list.selected;
    Text help = {0};
    scheme_add_help(&help, row < preset_count ? &presets[row] : NULL, row == PRODUCT_ROW);
    prompt_open(explorer, &(Prompt){.title = "Weights",
                                    .help = text_string(&help),
                                    .initial = text,
                                    .keep_initial = error || !is_example(&explorer->session, row),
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

/* Whether it could. */
static bool use(Explorer *explorer, const Spec *spec) {
    Error err;
    bool ok =
        spec_check(spec, &err) && spec_supported(spec, session_data(&explorer->session), &err);
    if (ok)
        session_set_weights(explorer, spec);
    else
        explorer_fail(explorer, &err);
    return ok;
}

static bool use_fitted(Explorer *explorer, Spec spec) {
    bool has_data = explorer->session.source;
    if (!has_data || !spec.param_count) {
        explorer_say(explorer, has_data ? "These weights have no eta to fit."
                                        : "There is no dataset to fit eta to.");
        return false;
    }
    spec_set_free(&spec, true);
    return use(explorer, &spec);
}

static bool use_product(Explorer *explorer, int row) {
    Spec spec = explorer->session.given.spec;
    Error err;
    if (row >= preset_count || !spec.preset_count)
        explorer_say(
            explorer,
            "* multiplies the presets in use by another; formulas multiply within their text.");
    else if (spec_multiply(&spec, &presets[row], &err))
        return use(explorer, &spec);
    else
        explorer_fail(explorer, &err);
    return false;
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Picker *picker = state;
    if (jobs_running(&explorer->jobs, &checking))
        return false;
    if (input_is(input, "t"))
        list_select(&picker->list, FORMULA_ROW);
    int row = picker->list.selected;
    Spec spec = spec_of_row(&explorer->session, row);
    bool chosen = list_chosen(&picker->list, input), done = input_is(input, "q w");
    if (input_is(input, "e ?"))
        help_show_symbols(explorer, "Weights", scheme_terms);
    else if (input_is(input, "o t") || (chosen && row >= preset_count))
        edit(explorer, picker);
    else if (chosen)
        done = use(explorer, &spec);
    else if (input_is(input, "f F"))
        done = use_fitted(explorer, spec);
    else if (input_is(input, "*"))
        done = use_product(explorer, row);
    else
        list_input(&picker->list, input);
    return done;
}

static void draw_preview(const Session *session, const Derived *derived, Area area) {
    const Averages *averages = derived->result;
    const Spec *spec = &derived->key.analysis.given.spec;
    Growth growth = {.data = session_data(session), .steps = session->steps, .beta = NAN};
    Plot plot = figure_growth(&growth, QUANTITY_EDGES);
    plot_title(&plot, "Mean edges at the present alpha%s",
               spec_has_factors(spec) ? " and beta" : ", beta and delta");
    plot_curve(&plot, averages->means.edges ? "model" : "model: the mean of 10 runs", STYLE_MEAN, 1,
               session->steps, averages_edges, averages);
    if (session->run && session->run->means.edges &&
        !same_spec(&session->run->fit.params.spec, spec))
        growth_add_means(&plot, "in use", STYLE_PREVIOUS, &session->run->means, QUANTITY_EDGES,
                         MIN(session->steps, session->run->steps));
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void draw_details(Explorer *explorer, const Picker *picker, Area area) {
    const Session *session = &explorer->session;
    Spec spec = spec_of_row(session, picker->list.selected);
    if (is_example(session, picker->list.selected)) {
        scheme_draw_help(picker->list.selected == PRODUCT_ROW, area);
        return;
    }
    scheme_draw_description(&spec, &area);
    area_cut_top(&area, 1);
    Error problem = {0};
    if (spec_supported(&spec, session_data(session), &problem)) {
        DerivedKey key = {session->source, .steps = session->steps, .index = AVERAGES_PREVIEW,
                          .analysis = {params_with(session, &spec), .runs = PREVIEW_RUNS}};
        const Derived *derived = derived_want(explorer, &averaging, &key);
        problem = derived->problem;
        if (derived->result)
            draw_preview(session, derived, area);
    }
    if (problem.kind != ERROR_NONE) {
        cut_wrapped(&area, STYLE_WARNING, "Not with this dataset and these parameters:");
        cut_wrapped(&area, STYLE_WARNING, problem.message);
    }
}

static void draw(Explorer *explorer, void *state, Area area) {
    Picker *picker = state;
    const Session *session = &explorer->session;
    Area inside = overlay_box(area, area.width, area.height, "Weights: how much a past use counts");
    bool roomy = inside.width >= OVERVIEW_WIDTH && inside.height >= ROW_COUNT + DETAIL_ROWS;
    Area names = roomy ? area_cut_top(&inside, ROW_COUNT + 2) : area_cut_left(&inside, NAMES_WIDTH);
    if (roomy)
        scheme_draw_overview(
            area_part(names, NAMES_WIDTH + 1, 0, names.width - NAMES_WIDTH - 1, names.height));
    int rows = list_place(&picker->list, ROW_COUNT, names);
    for (int y = 0; y < rows; y++) {
        Spec spec = spec_of_row(session, picker->list.top + y);
        Error ignored;
        bool supported =
            !spec_preset(&spec) || spec_supported(&spec, session_data(session), &ignored);
        bool current = picker->list.top + y == row_in_use(session);
        area_printf(names, 1, y,
                    !supported ? STYLE_DIM
                    : current  ? STYLE_TITLE
                               : STYLE_PLAIN,
                    supported ? "%s%s" : "(%s)%s",
                    spec_preset(&spec)  ? spec_preset(&spec)->name
                    : spec.preset_count ? "product..."
                                        : "formula...",
                    current ? " *" : "");
    }
    list_mark(&picker->list);
    if (roomy) {
        area_text(names, 1, rows, STYLE_DIM, "* in use   () unavailable");
    } else if (names.height >= rows + 2) {
        area_text(names, 1, names.height - 2, STYLE_DIM, "*  in use");
        area_text(names, 1, names.height - 1, STYLE_DIM, "() unavailable");
    }
    area_cut_left(&inside, roomy ? 1 : 2);
    draw_details(explorer, picker, inside);
}

static void release(Explorer *explorer, void *state) {
    Picker *picker = state;
    jobs_stop(&explorer->jobs, &checking);
    free(picker);
}

void picker_open(Explorer *explorer, int unused) {
    static const OverlayKind kind = {
        "Enter use  f fit eta  * multiply  o options  t formula  e explain  Esc back", draw, input,
        release};
    (void)unused;
    const Session *session = &explorer->session;
    if (session->opening)
        return;
    Picker *picker = NEW(Picker, 1);
    picker->list.count = ROW_COUNT;
    list_select(&picker->list, row_in_use(session));
    overlay_open(explorer, &kind, picker);
}
