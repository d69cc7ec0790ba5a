#include "tui/screens/run/knobs.h"

#include "tui/dialogs/scheme_picker.h"
#include "tui/state/labels.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    Param param; /* NO_PARAM for none */
    const char *meaning, *range;
} KnobInfo;

static const KnobInfo knobs[KNOB_COUNT] = {
    {"weights", NO_PARAM, "How much each past use of a feature counts.", NULL},
    {"eta", PARAM_SCHEME, "The weights' own parameter: see the formula for W.", "Above 0."},
    {"alpha", PARAM_ALPHA, "How many new features the first action brings.", "Above 0."},
    {"beta", PARAM_BETA, "How novelty lasts: L_t grows as t^beta.", "From 0 to 1."},
    {"delta", PARAM_DELTA, "Old features: 0 by popularity, 1 by a coin flip.", "From 0 to 1."},
    {"seed", NO_PARAM, "The dice. Tuning replays the run on the same ones.", "A whole number."},
};

/* Where a value comes from, once it is known. */
static const char *origin(const Session *session, Param param) {
    const Run *run = session_newest(session);
    bool fitted = param_is_free(&session->given, param);
    if (!session->source || !fitted)
        return "";
    if (!run || (param >= PARAM_DELTA && !same_spec(&run->given.spec, &session->given.spec)) ||
        run->fit.status[param] == ESTIMATE_HELD)
        return session->problem.kind == ERROR_NONE ? "..." : "";
    return run->fit.status[param] == ESTIMATE_UNKNOWN ? "n/a" : "fit";
}

static void draw_knob(const Session *session, const Params *params, Knob knob, Area row) {
    enum { VALUE_X = 9 };
    Param param = knobs[knob].param;
    bool absent = param == PARAM_SCHEME && !params->spec.param_count;
    area_text(row, 1, 0, absent ? STYLE_DIM : STYLE_PLAIN, knobs[knob].name);
    if (knob == KNOB_WEIGHTS) {
        area_text(row, VALUE_X, 0, STYLE_TITLE, spec_name(&params->spec).text);
    } else if (knob == KNOB_SEED) {
        area_printf(row, VALUE_X, 0, STYLE_TITLE, "%" PRIu64, params->seed);
    } else if (absent) {
        area_text(row, VALUE_X, 0, STYLE_DIM, "none");
    } else {
        area_text_right(row, 0, STYLE_GOOD, origin(session, param));
        area_text(row, VALUE_X, 0, STYLE_TITLE, label_param(params, param).text);
    }
}

/* Returns the lines that it needs; an area without any only counts them. */
static int draw_all_meanings(int selected, Area area) {
    int lines = 0;
    for (int i = 0; i < KNOB_COUNT; i++) {
        area_cut_top(&area, 1);
        cut_wrapped(&area, i == selected ? STYLE_ACCENT : STYLE_TITLE, knobs[i].name);
        cut_wrapped(&area, i == selected ? STYLE_PLAIN : STYLE_DIM, knobs[i].meaning);
        lines += 2 + wrapped_height(area, area.width, knobs[i].meaning);
    }
    return lines;
}

void knobs_draw(const Session *session, List *list, Area area) {
    Params params = session_params(session);
    Area box = area_cut_top(&area, KNOB_COUNT + 2);
    Area inside = area_box(box, STYLE_DIM, area_symbol(area, "Model: ↑↓ ←→ tune", "Model: arrows"));
    int rows = list_place(list, KNOB_COUNT, inside);
    for (int y = 0; y < rows; y++)
        draw_knob(session, &params, list->top + y, area_part(inside, 0, y, inside.width - 1, 1));
    list_mark(list);
    if (draw_all_meanings(list->selected, area_part(area, 0, 0, area.width, 0)) <= area.height) {
        draw_all_meanings(list->selected, area);
        return;
    }
    const char *meaning = knobs[list->selected].meaning;
    if (wrapped_height(area, area.width, meaning) <= area.height)
        cut_wrapped(&area, STYLE_DIM, meaning);
    area_cut_top(&area, 1);
    const char *sentence = spec_preset(&params.spec) ? spec_preset(&params.spec)->sentence : NULL;
    if (list->selected <= KNOB_ETA && wrapped_height(area, area.width, sentence) <= area.height)
        cut_wrapped(&area, STYLE_PLAIN, sentence);
}

static void turn_param(Explorer *explorer, Param param, int notches) {
    Params params = session_params(&explorer->session);
    double start = param_get(&params, param), value = start;
    if (isnan(start)) {
        explorer_say(explorer, param == PARAM_SCHEME
                                   ? "These weights have no eta; w picks others."
                                   : "It is not fitted yet; Enter types a value.");
        return;
    }
    Error err = {0};
    ParamInfo info = param_info(&params, param);
    for (int i = 0; i < abs(notches); i++)
        value = param_step(&info, value, notches > 0 ? 1 : -1);
    if (value == start)
        explorer_say(explorer, "%s is at the end of its range.", param_info(&params, param).name);
    else if (!session_tune(explorer, param, value, &err))
        explorer_fail(explorer, &err);
}

static void turn_weights(Explorer *explorer, int direction) {
    const Session *session = &explorer->session;
    const Preset *preset = spec_preset(&session->given.spec);
    int index = preset ? (int)(preset - presets) : -(direction > 0);
    Spec spec;
    Error ignored;
    do {
        index = (index + direction + preset_count) % preset_count;
        spec = spec_default(&presets[index]);
    } while (index && !spec_supported(&spec, session_data(session), &ignored));
    session_set_weights(explorer, &spec);
}

static void set_seed(Explorer *explorer, uint64_t seed) {
    Params given = explorer->session.given;
    given.seed = seed;
    session_set_params(explorer, &given);
}

void knob_turn(Explorer *explorer, Knob knob, int notches) {
    uint64_t seed = explorer->session.given.seed;
    if (explorer->session.opening)
        return;
    if (knob == KNOB_WEIGHTS)
        turn_weights(explorer, notches > 0 ? 1 : -1);
    else if (knob != KNOB_SEED)
        turn_param(explorer, knobs[knob].param, notches);
    else if (notches > 0 ? seed <= (uint64_t)(INT64_MAX - notches) : seed >= (uint64_t)-notches)
        set_seed(explorer, seed + (uint64_t)notches);
}

static bool accept_value(Explorer *explorer, const char *text, void *context, Error *err) {
    Param param = ((const KnobInfo *)context)->param;
    Session *session = &explorer->session;
    long long seed;
    double value;
    if (param == NO_PARAM) {
        if (!parse_integer(text, &seed) || seed < 0)
            return FAIL_USAGE(err, "the seed must be a whole number, 0 or more");
        set_seed(explorer, (uint64_t)seed);
        return true;
    }
    if (parse_double(text, &value))
        return session_tune(explorer, param, value, err);
    if (strcmp(text, "fit") != 0)
        return FAIL_USAGE(err, "'%s' is not a number such as 0.5", text);
    if (!session->source)
        return FAIL_USAGE(err, "there is no dataset to fit %s to",
                          ((const KnobInfo *)context)->name);
    Params given = session->given;
    param_set_free(&given, param);
    session->delta_chosen &= param != PARAM_DELTA;
    if (!spec_check(&given.spec, err))
        return false;
    session_set_params(explorer, &given);
    return true;
}

void knob_ask(Explorer *explorer, Knob knob) {
    const Session *session = &explorer->session;
    const KnobInfo *info = &knobs[knob];
    Params params = session_params(session);
    if (session->opening)
        return;
    if (knob == KNOB_WEIGHTS || (knob == KNOB_ETA && !params.spec.param_count)) {
        picker_open(explorer, 0);
        return;
    }
    char *now = knob == KNOB_SEED ? format_string("%" PRIu64, params.seed)
                                  : xstrdup(label_param(&params, info->param).text);
    char *help = format_string("%s %s%s", info->meaning, info->range,
                               session->source && knob != KNOB_SEED ? " Or type fit." : "");
    prompt_open(explorer, &(Prompt){.title = info->name,
                                    .help = help,
                                    .initial = now,
                                    .accept = accept_value,
                                    .context = (void *)info});
    free(help);
    free(now);
}
