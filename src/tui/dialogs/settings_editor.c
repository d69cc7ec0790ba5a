/* The editor of settings; see settings_editor.h. */
#include "tui/dialogs/settings_editor.h"

#include "render/scale.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

Setting setting_real(const char *name, const char *meaning, double value, double low, double high,
                     double step) {
    Setting setting = {{.meaning = meaning, .usual = value, .low = low, .high = high, .step = step},
                       .value = value};
    snprintf(setting.info.name, sizeof setting.info.name, "%s", name);
    return setting;
}

Setting setting_whole(const char *name, const char *meaning, double value, double low, double high,
                      double step) {
    Setting setting = setting_real(name, meaning, value, low, high, step);
    setting.whole = true;
    return setting;
}

Setting setting_choice(const char *name, const char *meaning, int value, const char *const *choices,
                       int count) {
    Setting setting = setting_whole(name, meaning, value, 0, count - 1, 1);
    setting.choices = choices;
    return setting;
}

static double step_once(const Setting *setting, double value, int direction) {
    const ParamInfo *info = &setting->info;
    if (setting->choices)
        return fmod(value + direction + info->high + 1, info->high + 1);
    if (!setting->whole)
        return param_step(info, value, direction);
    double next = info->step > 0 ? value + direction * info->step
                  : value + direction <= 1
                      ? value + direction
                      : round_number(round_number_above(value + (direction > 0)) - (direction < 0));
    return param_in_range(info, next) ? next : value;
}

double setting_stepped(const Setting *setting, int steps) {
    double value = setting->value;
    for (int i = 0; i < (setting->choices ? 1 : abs(steps)); i++)
        value = step_once(setting, value, steps > 0 ? 1 : -1);
    return value;
}

static bool parse_choice(const Setting *setting, const char *text, double *value, Error *err) {
    Text choices = {0};
    int found = -1;
    for (int i = 0; i <= setting->info.high; i++) {
        text_printf(&choices, "%s%s", i ? ", " : "", setting->choices[i]);
        found = strcmp(setting->choices[i], text) ? found : i;
    }
    if (found < 0)
        error_set(err, ERROR_USAGE, "it is one of %s", text_string(&choices));
    else
        *value = found;
    text_free(&choices);
    return found >= 0;
}

bool setting_parse(const Setting *setting, const char *text, double *value, Error *err) {
    const ParamInfo *info = &setting->info;
    double number;
    if (setting->choices)
        return parse_choice(setting, text, value, err);
    bool read = parse_double(text, &number);
    if (setting->whole && !(read && number == floor(number) && param_in_range(info, number)))
        return FAIL_USAGE(err, "type a whole number from %.0f to %.0f", info->low, info->high);
    if (!read)
        return FAIL_USAGE(err, "'%s' is not a number such as 0.5", text);
    if (!param_check(info, NULL, number, err))
        return false;
    *value = number;
    return true;
}

/* The copy serves a kind, whose editor may be filled anew while the prompt is open. */
typedef struct {
    Setting copy, *setting;
    bool *changed;
} SettingPrompt;

static bool accept_text(Explorer *explorer, const char *text, void *context, Error *err) {
    const SettingPrompt *prompt = context;
    const SettingKind *kind = prompt->copy.kind;
    if (kind && kind->read)
        return kind->read(explorer, &prompt->copy, text, err);
    bool ok = setting_parse(prompt->setting, text, &prompt->setting->value, err);
    *prompt->changed |= ok;
    return ok;
}

static void accept_choice(Explorer *explorer, int index, void *context) {
    Error err;
    if (!accept_text(explorer, ((SettingPrompt *)context)->copy.choices[index], context, &err))
        explorer_fail(explorer, &err);
}

static const char *choice_words(const Setting *setting, int index) {
    return (setting->words ? setting->words : setting->choices)[index];
}

static void ask_choice(Explorer *explorer, const Setting *setting, SettingPrompt *prompt) {
    Strings items = {0};
    for (int i = 0; i <= setting->info.high; i++)
        ARRAY_PUSH(items, format_string("%s\t%s", choice_words(setting, i),
                                        setting->about ? setting->about[i] : ""));
    menu_open(explorer, &(Menu){.title = setting->info.name,
                                .help = setting->info.meaning,
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .selected = (int)setting->value,
                                .choose = accept_choice,
                                .context = prompt,
                                .release = free});
    strings_free(&items);
}

static void add_range(Text *out, const ParamInfo *info) {
    if (isfinite(info->low) && isfinite(info->high))
        text_printf(out, " From %.10g to %.10g.", info->low, info->high);
    else if (isfinite(info->low))
        text_printf(out, info->low_excluded ? " Above %g." : " %g or more.", info->low);
}

void setting_ask(Explorer *explorer, Setting *setting, bool *changed) {
    if (setting->kind && setting->kind->ask) {
        setting->kind->ask(explorer, setting);
        return;
    }
    SettingPrompt *prompt = NEW(SettingPrompt, 1);
    *prompt = (SettingPrompt){*setting, setting, changed};
    if (setting->choices) {
        ask_choice(explorer, setting, prompt);
        return;
    }
    Text help = {0};
    text_add(&help, setting->info.meaning);
    add_range(&help, &setting->info);
    if (setting->offer)
        text_printf(&help, " %s", setting->offer);
    NumberText exact = number_exact(setting->value);
    prompt_open(explorer, &(Prompt){.title = setting->info.name,
                                    .help = text_string(&help),
                                    .initial = *setting->shown ? setting->shown : exact.text,
                                    .accept = accept_text,
                                    .context = prompt,
                                    .release = free});
    text_free(&help);
}

static bool read_option(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    Setting *setting = context;
    setting->restored = setting_parse(setting, text, &setting->value, err);
    return setting->restored;
}

static bool write_option(const void *context, Text *out) {
    const Setting *setting = context;
    text_add(out, setting->choices ? setting->choices[(int)setting->value]
                                   : number_exact(setting->value).text);
    return true;
}

ViewOption setting_option(Setting *setting) {
    return (ViewOption){setting->info.name, .write = write_option, .read = read_option,
                        .context = setting};
}

/* How many of the first `count` settings are listed. */
static int listed_among(const SettingsEditor *editor, int count) {
    int rows = 0;
    for (int i = 0; i < count; i++)
        rows += !editor->setting[i].hidden;
    return rows;
}

static Setting *setting_in_row(SettingsEditor *editor, int row) {
    int index = 0;
    while (index + 1 < editor->count && (editor->setting[index].hidden || row-- > 0))
        index++;
    return &editor->setting[index];
}

Setting *editor_selected(SettingsEditor *editor) {
    return setting_in_row(editor, editor->list.selected);
}

void editor_select(SettingsEditor *editor, int index) {
    editor->list.selected = listed_among(editor, index);
}

void editor_move(SettingsEditor *editor, int direction) {
    int rows = listed_among(editor, editor->count);
    editor->list.selected = rows ? (editor->list.selected + direction + rows) % rows : 0;
}

void editor_step(Explorer *explorer, SettingsEditor *editor, int steps) {
    Setting *setting = editor_selected(editor);
    if (setting->kind && setting->kind->step) {
        setting->kind->step(explorer, setting, steps);
    } else if (setting->kind && setting->kind->ask) {
        setting->kind->ask(explorer, setting);
    } else if (setting_stepped(setting, steps) == setting->value) {
        explorer_say(explorer, "%s is at the end of its range.", setting->info.name);
    } else {
        setting->value = setting_stepped(setting, steps);
        editor->changed = true;
    }
}

void editor_ask(Explorer *explorer, SettingsEditor *editor) {
    setting_ask(explorer, editor_selected(editor), &editor->changed);
}

SettingText setting_text(const Setting *setting) {
    NumberText number = format_digits(setting->value, setting->whole ? 10 : 4);
    const char *value = *setting->shown    ? setting->shown
                        : setting->choices ? choice_words(setting, (int)setting->value)
                                           : number.text;
    SettingText text;
    snprintf(text.text, sizeof text.text, "%s", value);
    return text;
}

static void draw_setting(const Setting *setting, int value_x, Area row) {
    area_text(area_part(row, 0, 0, value_x - 1, 1), 1, 0, STYLE_PLAIN, setting->info.name);
    int end = area_text(row, value_x, 0, STYLE_TITLE, setting_text(setting).text);
    if (setting->mark && end + (int)strlen(setting->mark) < row.width)
        area_text_right(row, 0, STYLE_GOOD, setting->mark);
}

void editor_draw(SettingsEditor *editor, const char *title, Area *area) {
    int count = listed_among(editor, editor->count), names = 7;
    for (int i = 0; i < editor->count; i++)
        names = MAX(names, (int)strlen(editor->setting[i].info.name));
    Area inside = area_box(area_cut_top(area, count + 2), STYLE_DIM, title);
    int rows = list_place(&editor->list, count, inside);
    for (int y = 0; y < rows; y++)
        draw_setting(setting_in_row(editor, editor->list.top + y), names + 2,
                     area_part(inside, 0, y, inside.width - 1, 1));
    list_mark(&editor->list);
}

void editor_explain(SettingsEditor *editor, Area *area) {
    int count = listed_among(editor, editor->count), lines = 0;
    for (int row = 0; row < count; row++)
        lines += 1 + wrapped_height(*area, area->width, setting_in_row(editor, row)->info.meaning);
    bool all = lines <= area->height, spaced = lines + count <= area->height;
    for (int row = 0; all && row < count; row++) {
        const ParamInfo *info = &setting_in_row(editor, row)->info;
        bool selected = row == editor->list.selected;
        area_cut_top(area, spaced);
        cut_wrapped(area, selected ? STYLE_ACCENT : STYLE_TITLE, info->name);
        cut_wrapped(area, selected ? STYLE_PLAIN : STYLE_DIM, info->meaning);
    }
    const char *meaning = editor_selected(editor)->info.meaning;
    if (!all && wrapped_height(*area, area->width, meaning) <= area->height)
        cut_wrapped(area, STYLE_DIM, meaning);
}
