/* The Model box; see model_editor.h. */
#include "tui/dialogs/model_editor.h"

#include "model/sim/direct.h"
#include "tui/dialogs/menus.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/state/labels.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void step_weights(Explorer *explorer, const Setting *setting, int steps) {
    (void)setting;
    const Session *session = &explorer->session;
    const Preset *preset = spec_preset(&session->given.spec);
    int direction = steps > 0 ? 1 : -1, index = preset ? (int)(preset - presets) : -(steps > 0);
    Spec spec;
    Error ignored;
    do {
        index = (index + direction + preset_count) % preset_count;
        spec = spec_default(&presets[index]);
    } while (index && !spec_supported(&spec, session_data(session), &ignored));
    session_set_weights(explorer, &spec);
}

static void ask_weights(Explorer *explorer, const Setting *setting) {
    (void)setting;
    picker_open(explorer, 0);
}

static void step_param(Explorer *explorer, const Setting *setting, int steps) {
    double value = isnan(setting->value) ? NAN : setting_stepped(setting, steps);
    Error err;
    if (isnan(value))
        explorer_say(explorer, "It is not fitted yet; Enter types a value.");
    else if (value == setting->value)
        explorer_say(explorer, "%s is at the end of its range.", setting->info.name);
    else if (!session_tune(explorer, setting->id, value, &err))
        explorer_fail(explorer, &err);
}

static bool read_param(Explorer *explorer, const Setting *setting, const char *text, Error *err) {
    Session *session = &explorer->session;
    double value;
    if (strcmp(text, "fit") != 0)
        return setting_parse(setting, text, &value, err) &&
               session_tune(explorer, setting->id, value, err);
    if (!session->source)
        return FAIL_USAGE(err, "there is no dataset to fit %s to", setting->info.name);
    Params given = session->given;
    param_set_free(&given, setting->id);
    if (!spec_check(&given.spec, err))
        return false;
    session->delta_chosen &= setting->id != PARAM_DELTA;
    session_set_params(explorer, &given);
    return true;
}

static void set_seed(Explorer *explorer, uint64_t seed) {
    Params given = explorer->session.given;
    given.seed = seed;
    session_set_params(explorer, &given);
}

static void step_seed(Explorer *explorer, const Setting *setting, int steps) {
    (void)setting;
    uint64_t seed = explorer->session.given.seed;
    if (steps > 0 ? seed <= (uint64_t)(INT64_MAX - steps) : seed >= (uint64_t)-steps)
        set_seed(explorer, seed + (uint64_t)steps);
}

static bool read_seed(Explorer *explorer, const Setting *setting, const char *text, Error *err) {
    (void)setting;
    long long seed;
    if (!parse_integer(text, &seed) || seed < 0)
        return FAIL_USAGE(err, "the seed must be a whole number, 0 or more");
    set_seed(explorer, (uint64_t)seed);
    return true;
}

static void set_sampler(Explorer *explorer, double sampler) {
    Params given = explorer->session.given;
    given.sampler = (Sampler)sampler;
    session_set_params(explorer, &given);
}

static void step_sampler(Explorer *explorer, const Setting *setting, int steps) {
    set_sampler(explorer, setting_stepped(setting, steps));
}

static bool read_sampler(Explorer *explorer, const Setting *setting, const char *text, Error *err) {
    double sampler;
    if (!setting_parse(setting, text, &sampler, err))
        return false;
    set_sampler(explorer, sampler);
    return true;
}

static void ask_flips(Explorer *explorer, const Setting *setting) {
    (void)setting;
    flip_list_open(explorer, 0);
}

static void ask_factors(Explorer *explorer, const Setting *setting) {
    (void)setting;
    explorer_open(explorer, &factors_screen, NO_LINK);
}

static const SettingKind factors_kind = {NULL, NULL, ask_factors};
static const SettingKind sampler_kind = {step_sampler, read_sampler, NULL};
static const SettingKind flips_kind = {NULL, NULL, ask_flips};
static const SettingKind weights_kind = {step_weights, NULL, ask_weights};
static const SettingKind param_kind = {step_param, read_param, NULL};
static const SettingKind seed_kind = {step_seed, read_seed, NULL};

/* Where a value comes from, once it is known. */
static const char *origin(const Session *session, Param param) {
    const Run *run = session_newest(session);
    if (!session->source || !param_is_free(&session->given, param))
        return NULL;
    if (!run || (param >= PARAM_DELTA && !same_spec(&run->given.spec, &session->given.spec)) ||
        run->fit.status[param] == ESTIMATE_HELD)
        return session->problem.kind == ERROR_NONE ? "..." : NULL;
    return run->fit.status[param] == ESTIMATE_UNKNOWN ? "n/a" : "fit";
}

static void add(SettingsEditor *editor, Setting setting, const SettingKind *kind, Param param,
                const char *shown) {
    setting.kind = kind;
    setting.id = param;
    snprintf(setting.shown, sizeof setting.shown, "%s", shown);
    if (editor->count < MAX_SETTINGS)
        editor->setting[editor->count++] = setting;
}

static void add_param(SettingsEditor *editor, const Session *session, const Params *params,
                      Param param) {
    Setting setting = {param_info(params, param), param_get(params, param),
                       .mark = origin(session, param),
                       .offer = session->source ? "Or type fit." : NULL};
    if (!setting.info.minor)
        add(editor, setting, &param_kind, param, label_param(params, param).text);
}

/* Each is listed only where it matters. */
static void add_draws(SettingsEditor *editor, const Session *session) {
    static const char *const names[] = {[SAMPLER_DIRECT] = "direct", [SAMPLER_TREE] = "tree"};
    static const char *const about[] = {[SAMPLER_DIRECT] = "draws every cell, as commands do",
                                        [SAMPLER_TREE] = "skips cells that cannot be 1: faster"};
    const Params *given = &session->given;
    Setting sampler = setting_choice("sampler", "How the seed is used. Each gives its own run.",
                                     (int)given->sampler, names, COUNT(names));
    sampler.about = about;
    if (given->sampler != SAMPLER_DIRECT || session->steps >= TREE_FROM_STEPS)
        add(editor, sampler, &sampler_kind, NO_PARAM, "");
    if (given->flips.count)
        add(editor,
            setting_whole("flips", "Draws that you have flipped. Enter lists them.",
                          given->flips.count, 0, MAX_FLIPS, 1),
            &flips_kind, NO_PARAM, "");
}

static SettingsEditor model_editor(const Explorer *explorer) {
    const Session *session = &explorer->session;
    Params params = session_params(session);
    SettingsEditor editor = {.list = explorer->model_list};
    add(&editor, setting_real("weights", "How much each past use of a feature counts.", 0, 0, 0, 1),
        &weights_kind, NO_PARAM, spec_name(&params.spec).text);
    for (Param param = PARAM_SCHEME; param < params_count(&params); param++)
        add_param(&editor, session, &params, param);
    if (spec_has_factors(&params.spec))
        add(&editor, setting_real("factors", "Enter shows them, to see and to change.", 0, 0, 0, 1),
            &factors_kind, NO_PARAM, "Enter...");
    for (Param param = 0; param < PARAM_SCHEME; param++)
        add_param(&editor, session, &params, param);
    char seed[24];
    snprintf(seed, sizeof seed, "%" PRIu64, params.seed);
    add(&editor,
        setting_whole("seed", "Picks the random numbers. Tuning keeps the same ones.", 0, 0,
                      INFINITY, 1),
        &seed_kind, NO_PARAM, seed);
    add_draws(&editor, session);
    return editor;
}

/* Wider for long names. */
static int box_width(const SettingsEditor *editor, Area area) {
    enum { WIDE = 130, NAME = 7, VALUE = 11 };
    int name = NAME, value = MAX(VALUE, (int)strlen(editor->setting[0].shown));
    for (int i = 0; i < editor->count; i++)
        name = MAX(name, (int)strlen(editor->setting[i].info.name));
    return CLAMP(name + value + 5, area.width >= WIDE ? 27 : 23, area.width * 2 / 5);
}

void model_editor_draw(Explorer *explorer, bool explain, Area *area) {
    SettingsEditor editor = model_editor(explorer);
    Area column = area_cut_left(area, box_width(&editor, *area));
    area_cut_left(area, 1);
    editor_draw(&editor, area_symbol(column, "Model: ↑↓ ←→ tune", "Model: arrows"), &column);
    explorer->model_list = editor.list;
    if (explain)
        editor_explain(&editor, &column);
}

int model_editor_rows(const Explorer *explorer) {
    return model_editor(explorer).count + 2;
}

void model_editor_explain(const Explorer *explorer, Area area) {
    SettingsEditor editor = model_editor(explorer);
    const Setting *selected = editor_selected(&editor);
    const Spec *spec = &explorer->session.given.spec;
    Text text = {0};
    text_printf(&text, "%s: ", selected->info.name);
    if (selected->kind != &weights_kind)
        text_add(&text, selected->info.meaning);
    else if (spec_has_factors(spec)) /* whose formula needs the room that the picker has */
        text_add(&text, spec_preset(spec)->sentence);
    else if (spec_preset(spec))
        text_printf(&text, "%s  %s", spec_preset(spec)->sentence, spec_preset(spec)->formula);
    else
        spec_add_formula(spec, &text);
    area_wrap(area, STYLE_DIM, text_string(&text));
    text_free(&text);
}

static int width_in_line(const Setting *setting) {
    return (int)(strlen(setting->info.name) + strlen(setting_text(setting).text)) + 3;
}

void model_editor_draw_line(Explorer *explorer, Area line) {
    SettingsEditor editor = model_editor(explorer);
    List *list = &explorer->model_list;
    list_place(list, editor.count, (Area){0});
    int x = area_text(line, 0, 0, STYLE_DIM, "Model: "), first = list->selected;
    int room = line.width - x - width_in_line(&editor.setting[first]);
    while (first > 0 && (room -= width_in_line(&editor.setting[first - 1])) > 0)
        first--;
    for (int i = first; i < editor.count; i++)
        x = area_printf(line, x, 0, STYLE_TITLE | (i == list->selected ? STYLE_SELECTED : 0),
                        i == list->selected ? "[%s %s]" : " %s %s ", editor.setting[i].info.name,
                        setting_text(&editor.setting[i]).text);
}

List *model_editor_list(Explorer *explorer) {
    return &explorer->model_list;
}

void model_editor_select(Explorer *explorer, Param param) {
    SettingsEditor editor = model_editor(explorer);
    for (int i = 0; i < editor.count; i++)
        if (editor.setting[i].id == param)
            explorer->model_list.selected = i;
}

Param model_editor_selected(const Explorer *explorer) {
    SettingsEditor editor = model_editor(explorer);
    return editor_selected(&editor)->id;
}

static void move(Explorer *explorer, int direction) {
    SettingsEditor editor = model_editor(explorer);
    editor_move(&editor, direction);
    explorer->model_list = editor.list;
}

static void step(Explorer *explorer, int steps) {
    SettingsEditor editor = model_editor(explorer);
    if (!explorer->session.opening)
        editor_step(explorer, &editor, steps);
}

static void type_value(Explorer *explorer, int unused) {
    (void)unused;
    SettingsEditor editor = model_editor(explorer);
    if (!explorer->session.opening)
        editor_ask(explorer, &editor);
}

static void next_seed(Explorer *explorer, int steps) {
    if (!explorer->session.opening)
        step_seed(explorer, NULL, steps);
}

const BindingGroup tuning_bindings = {
    "The Model box",
    (const Binding[]){
        {"knob-up", "Up k", NULL, "the setting above", move, -1},
        {"knob-down", "Down j", NULL, "the setting below", move, 1},
        {"lower", "Left h", NULL, "lower the selected setting", step, -1},
        {"raise", "Right l", "arrows tune", "raise it; the run keeps its random numbers", step, 1},
        {"lower-much", "Shift-Left <", NULL, "lower it by ten steps", step, -10},
        {"raise-much", "Shift-Right >", NULL, "raise it by ten steps", step, 10},
        {"type-value", "Enter", NULL, "type its value", type_value, 0},
        {"next-seed", "y", NULL, "another run: the next seed", next_seed, 1},
        {0},
    },
};
