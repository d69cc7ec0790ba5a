#include "tui/dialogs/dials.h"

#include "render/scale.h"

#include <math.h>
#include <string.h>

Dial dial_real(const char *name, const char *meaning, double value, double low, double high,
               double step) {
    return (Dial){name, meaning, value, low, high, step, .whole = false};
}

Dial dial_whole(const char *name, const char *meaning, double value, double low, double high,
                double step) {
    return (Dial){name, meaning, value, low, high, step, .whole = true};
}

Dial dial_choice(const char *name, int value, const char *const *choices, int count) {
    return (Dial){name, NULL, value, 0, count - 1, 1, true, .choices = choices};
}

void dials_select(Dials *dials, int direction) {
    for (int i = 0; i < MAX_DIALS; i++) {
        dials->selected = (dials->selected + direction + MAX_DIALS) % MAX_DIALS;
        if (dials->dial[dials->selected].name)
            return;
    }
}

static double turned(const Dial *dial, int direction) {
    if (dial->choices)
        return fmod(dial->value + direction + dial->high + 1, dial->high + 1);
    if (dial->step == 0 && dial->value + direction <= 1)
        return dial->value + direction;
    if (dial->step == 0)
        return round_number(round_number_above(dial->value + (direction > 0)) - (direction < 0));
    double steps = floor(direction * dial->value / dial->step + 1e-6) + 1, value;
    parse_double(format_digits(direction * steps * dial->step, 12).text, &value); /* 0.3 is 0.3 */
    return value;
}

void dials_turn(Explorer *explorer, Dials *dials, int direction) {
    Dial *dial = &dials->dial[dials->selected];
    if (!dial->name)
        return;
    double value = turned(dial, direction);
    if (value < dial->low || value > dial->high) {
        explorer_say(explorer, "%s is at the end of its range.", dial->name);
        return;
    }
    dial->value = value;
    dials->changed = true;
}

static bool read_number(Dial *dial, const char *text, Error *err) {
    double value;
    if (!parse_double(text, &value) || value < dial->low || value > dial->high ||
        (dial->whole && value != floor(value)))
        return FAIL_USAGE(err, "type a %snumber from %s to %s", dial->whole ? "whole " : "",
                          format_digits(dial->low, 6).text, format_digits(dial->high, 6).text);
    dial->value = value;
    return true;
}

static bool read_choice(Dial *dial, const char *text, Error *err) {
    for (int i = 0; i <= dial->high; i++) {
        if (!strcmp(dial->choices[i], text)) {
            dial->value = i;
            return true;
        }
    }
    Text choices = {0};
    for (int i = 0; i <= dial->high; i++)
        text_printf(&choices, "%s%s", i ? ", " : "", dial->choices[i]);
    error_set(err, ERROR_USAGE, "it is one of %s", text_string(&choices));
    text_free(&choices);
    return false;
}

static bool accept_value(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    Dials *dials = context;
    bool ok = read_number(&dials->dial[dials->selected], text, err);
    dials->changed |= ok;
    return ok;
}

static bool read_option(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    Dial *dial = context;
    dial->restored = (dial->choices ? read_choice : read_number)(dial, text, err);
    return dial->restored;
}

static bool write_option(const void *context, Text *out) {
    const Dial *dial = context;
    text_add(out, dial->choices ? dial->choices[(int)dial->value] : number_exact(dial->value).text);
    return true;
}

ViewOption dial_option(Dial *dial) {
    return (ViewOption){dial->option ? dial->option : dial->name, .write = write_option,
                        .read = read_option, .context = dial};
}

void dials_ask(Explorer *explorer, Dials *dials) {
    const Dial *dial = &dials->dial[dials->selected];
    NumberText now = number_exact(dial->value);
    if (dial->choices)
        dials_turn(explorer, dials, 1);
    else if (dial->name)
        prompt_open(explorer, &(Prompt){.title = dial->name,
                                        .help = dial->meaning,
                                        .initial = now.text,
                                        .accept = accept_value,
                                        .context = dials});
}

void dials_draw(const Dials *dials, bool column, Area *area) {
    Area line = area_cut_top(area, 1);
    for (int i = 0, x = 0; i < MAX_DIALS; i++) {
        const Dial *dial = &dials->dial[i];
        if (!dial->name)
            continue;
        bool selected = i == dials->selected;
        char *text = format_string("%c%-*s %s%c", selected ? '<' : ' ', column ? 7 : 0, dial->name,
                                   dial->choices ? dial->choices[(int)dial->value]
                                                 : format_digits(dial->value, 4).text,
                                   selected ? '>' : ' ');
        if (x && (column || x + glyphs_width(text, true) > line.width)) {
            line = area_cut_top(area, 1);
            x = 0;
        }
        x = area_text(line, x, 0, selected ? STYLE_TITLE | STYLE_SELECTED : STYLE_PLAIN, text) + 1;
        free(text);
    }
}
