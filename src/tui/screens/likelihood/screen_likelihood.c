/* The view of the likelihood: the curve of the parameter that is selected in the Model box. */
#include "figures/likelihood_curve.h"
#include "study/command_line.h"
#include "tui/dialogs/model_editor.h"

#include <math.h>
#include <string.h>

enum { POINTS_PER_JOB = 4 };

typedef struct {
    char *name;     /* of the parameter, or NULL before the first drawing */
    Param selected; /* in the Model box, at the last drawing */
    bool begun;
    Spec asked; /* the scheme, with the marks `fit` that it had before any tuning */

    /* Of the last update. */
    const Derived *peak;
    LikelihoodCurve curve;
    double now;
    const LikelihoodCurve *at_now; /* with one point; or NULL */
} LikelihoodScreen;

typedef struct {
    Fit fit;
    LikelihoodCurve curve; /* with no points yet */
} Peak;

static LikelihoodScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &likelihood_screen);
}

static void release(void *data) {
    free(((LikelihoodScreen *)data)->name);
}

/* A key's index is the parameter. */
static bool find_peak(const DerivedKey *key, void *result, Task *task, Error *err) {
    Peak *peak = result;
    return study_fit(key->source, &key->analysis, &peak->fit, task, err) &&
           curve_begin(key->source->network, &peak->fit, key->index, &peak->curve, task, err);
}

enum { KEY_FROM, KEY_TO, KEY_POINTS, KEY_FIRST, KEY_OLD_PART };

static bool find_points(const DerivedKey *key, void *result, Task *task, Error *err) {
    const double *number = key->numbers;
    LikelihoodCurve *curve = result;
    *curve = (LikelihoodCurve){key->analysis.given, number[KEY_OLD_PART], key->index,
                               .range = {.from = number[KEY_FROM],
                                         .to = number[KEY_TO],
                                         .points = (int)number[KEY_POINTS]}};
    int first = (int)number[KEY_FIRST];
    return curve_fill(key->source->network, curve, first,
                      MIN(POINTS_PER_JOB, curve->range.points - first), task, err);
}

static const DerivedKind peaking = {DERIVED_JOB("finding the maximum"), sizeof(Peak), find_peak,
                                    .spare = 4};
static const DerivedKind tracing = {DERIVED_JOB("refitting"), sizeof(LikelihoodCurve), find_points,
                                    .spare = 4 * CURVE_POINTS / POINTS_PER_JOB};
static const DerivedKind probing = {DERIVED_JOB("refitting"), sizeof(LikelihoodCurve),
                                    .compute = find_points};

static const LikelihoodCurve *want_points(Explorer *explorer, const DerivedKind *kind,
                                          SweepRange range, int first) {
    const LikelihoodCurve *curve = &state(explorer)->curve;
    DerivedKey key = {explorer->session.source, .index = curve->param,
                      .numbers = {range.from, range.to, range.points, first, curve->old_part},
                      .analysis.given = curve->asked};
    return derived_want(explorer, kind, &key)->result;
}

static void choose_param(Explorer *explorer, Param param) {
    LikelihoodScreen *screen = state(explorer);
    free(screen->name);
    screen->name = xstrdup(param_info(&explorer->session.given, param).name);
}

/* The parameter follows the Model box when that moves to one, and the box follows it otherwise. */
static Param settle_param(Explorer *explorer) {
    LikelihoodScreen *screen = state(explorer);
    const Params *given = &explorer->session.given;
    Param selected = model_editor_selected(explorer);
    if (screen->begun && selected != screen->selected && selected != NO_PARAM)
        choose_param(explorer, selected);
    if (!screen->name || param_find(given, screen->name) == NO_PARAM)
        choose_param(explorer, PARAM_BETA);
    Param param = param_find(given, screen->name);
    if (!screen->begun || selected != NO_PARAM)
        model_editor_select(explorer, param);
    screen->selected = model_editor_selected(explorer);
    return param;
}

/* Tuning holds parameters, but must not move the curve: it is of all that was fitted before. */
static Params params_to_fit(Explorer *explorer, Param param) {
    LikelihoodScreen *screen = state(explorer);
    const Spec *spec = &explorer->session.given.spec;
    if (!screen->begun || spec_free_count(spec) || spec->param_count != screen->asked.param_count ||
        strcmp(spec_name(spec).text, spec_name(&screen->asked).text) != 0)
        screen->asked = *spec;
    Params params = params_unset();
    params.spec = *spec;
    for (int i = 0; i < spec->param_count; i++) {
        if (screen->asked.fit[i] || PARAM_SCHEME + i == param) {
            params.spec.value[i] = screen->asked.value[i];
            params.spec.fit[i] = true;
        }
    }
    return params;
}

/* Doubles the range until it holds the value, so that most steps of tuning need no new curve. */
static void widen(LikelihoodCurve *curve, double value) {
    ParamInfo info = param_info(&curve->asked, curve->param);
    SweepRange *range = &curve->range;
    while (value > range->to && range->to > range->from)
        range->to += range->to - range->from;
    while (value < range->from && range->to > range->from)
        range->from -= range->to - range->from;
    if (!param_in_range(&info, range->to))
        range->to = info.high_excluded ? value : info.high;
    if (!param_in_range(&info, range->from))
        range->from = info.low_excluded ? value : info.low;
}

static void update(Explorer *explorer) {
    LikelihoodScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    screen->peak = NULL;
    if (!session->source || session->opening)
        return;
    Param param = settle_param(explorer);
    DerivedKey key = {session->source, .index = param,
                      .analysis.given = params_to_fit(explorer, param)};
    screen->begun = true;
    screen->peak = derived_want(explorer, &peaking, &key);
    const Peak *peak = screen->peak->result;
    if (!peak)
        return;
    Params now = session_params(session);
    screen->curve = peak->curve;
    screen->now = param_is_free(&now, param) ? NAN : param_get(&now, param);
    screen->at_now = NULL;
    if (!isnan(screen->now)) {
        widen(&screen->curve, screen->now);
        screen->at_now =
            want_points(explorer, &probing,
                        (SweepRange){.from = screen->now, .to = screen->now, .points = 1}, 0);
    }
    for (int first = 0; first < CURVE_POINTS; first += POINTS_PER_JOB) {
        const LikelihoodCurve *part = want_points(explorer, &tracing, screen->curve.range, first);
        for (int i = first; part && i < MIN(first + POINTS_PER_JOB, CURVE_POINTS); i++)
            screen->curve.loglik[i] = part->loglik[i];
    }
}

static const Peak *current(Explorer *explorer) {
    const Derived *peak = state(explorer)->peak;
    return peak ? peak->result : NULL;
}

/* Takes its rows off the bottom of the area. */
static void draw_sentences(Explorer *explorer, const Peak *peak, Area *area) {
    const LikelihoodScreen *screen = state(explorer);
    Text now = {0}, says = {0};
    if (screen->at_now)
        curve_describe_value(&now, &screen->curve, screen->now, screen->at_now->loglik[0]);
    curve_describe(&says, &screen->curve, &peak->fit,
                   session_data(&explorer->session)->matrix.actions);
    area_wrap(area_cut_bottom(area, MAX(wrapped_height(*area, area->width, now.items), 1)),
              STYLE_ACCENT, text_string(&now));
    int rows = wrapped_height(*area, area->width, says.items);
    if (area->height - rows >= 9)
        area_wrap(area_cut_bottom(area, rows), STYLE_PLAIN, says.items);
    area_cut_bottom(area, area->height > 20);
    text_free(&now);
    text_free(&says);
}

static void draw(Explorer *explorer, Area area) {
    const LikelihoodScreen *screen = state(explorer);
    if (current(explorer))
        draw_sentences(explorer, current(explorer), &area);
    model_editor_draw(explorer, true, &area);
    if (!screen->peak || !derived_or_notice(screen->peak, area))
        return;
    Plot plot = figure_curve_plot(&screen->curve, screen->now);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void choose_from_menu(Explorer *explorer, int index, void *context) {
    Param param = ((const Param *)context)[index];
    if (param < params_count(&explorer->session.given))
        choose_param(explorer, param);
}

static void pick_param(Explorer *explorer, int unused) {
    (void)unused;
    const Run *run = session_newest(&explorer->session);
    if (!has_real_side(explorer) || !run)
        return;
    Strings items = {0};
    Param *listed = NEW(Param, MAX_PARAMS);
    for (Param param = 0; param < params_count(&run->fit.params); param++) {
        ParamInfo info = param_info(&run->fit.params, param);
        if (run->fit.status[param] == ESTIMATE_NONE)
            continue;
        listed[items.count] = param;
        ARRAY_PUSH(items, format_string("%s\t%s", info.name, info.meaning));
    }
    menu_open(explorer, &(Menu){.title = "The likelihood of",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = choose_from_menu,
                                .context = listed,
                                .release = free});
    strings_free(&items);
}

static const BindingGroup actions = {
    "Likelihood",
    (const Binding[]){
        {"search", "/", "/ parameter", "choose any parameter, a factor too", pick_param, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const LikelihoodScreen *screen = state(explorer);
    if (!current(explorer))
        return (Text){0};
    Text line = command_line("likelihood", explorer->session.source);
    command_add_params(&line, &screen->peak->key.analysis.given);
    command_add_sweep(&line, &screen->curve.range);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"of", .text = &state(explorer)->name}}};
}

static bool save_plot(Explorer *explorer, Plots *out) {
    if (current(explorer))
        ARRAY_PUSH(*out, figure_curve_plot(&state(explorer)->curve, state(explorer)->now));
    return out->count > 0;
}

static bool save_points(Explorer *explorer, Tables *out) {
    if (current(explorer))
        ARRAY_PUSH(*out, figure_curve_points(&state(explorer)->curve, 1));
    return out->count > 0;
}

const Screen likelihood_screen = {
    .name = "likelihood",
    .title = "likelihood",
    .tab = TAB_FIT,
    .summary = "How probable the data is at each value of a parameter. Select one, and tune it.",
    .question = "Why is an estimate what it is, and how sure is it?",
    .needs_data = "A likelihood says how probable the data is",
    .actions = {&actions, &tuning_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"log-likelihood", "ln of the probability that the model gives the data"},
            {"curve", "its best at each value, with the other parameters refitted"},
            {"maximum", "the estimate: the value that makes the data likeliest"},
            {"95%", "the interval where the curve is within 1.92 of its maximum"},
            {"now", "the value in the Model box"},
            {0},
        },
    .state_size = sizeof(LikelihoodScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = model_editor_list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"likelihood", "the curve", save_plot, NULL},
            {"likelihood", "its numbers", NULL, save_points},
            {0},
        },
};
