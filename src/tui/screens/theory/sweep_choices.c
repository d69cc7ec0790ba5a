/* What the sweep and the map let the user vary and show. */
#include "tui/screens/theory/sweep_choices.h"

#include "figures/sweep.h"
#include "render/scale.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MOST_VALUE 1e9

void varied_offer(VariedChoices *choices, const Params *params) {
    choices->count = 0;
    for (Param param = 0; param < params_count(params) && choices->count < MAX_SETTINGS - 1;
         param++)
        if (!param_info(params, param).minor)
            choices->info[choices->count++] = param_info(params, param);
    choices->info[choices->count++] =
        (ParamInfo){SWEPT_STEPS, .meaning = "The number of actions: how much data there is."};
    for (int i = 0; i < choices->count; i++) {
        choices->names[i] = choices->info[i].name;
        choices->meanings[i] = choices->info[i].meaning;
    }
}

void varied_setting(Setting *setting, const char *name, const char *meaning,
                    const VariedChoices *choices) {
    *setting = setting_choice(name, meaning, MIN((int)setting->value, choices->count - 1),
                              choices->names, choices->count);
    setting->about = choices->meanings;
}

void setting_suggest(Setting *setting, double value) {
    if (!setting->restored)
        setting->value = value;
    setting->restored = false;
}

int varied_suggest(const ParamInfo *info, const Params *params, int steps, Setting *from,
                   Setting *to) {
    Param param = param_find(params, info->name);
    double now = param_get(params, param), high = 1, step = 0.05, first = 0.1, last = 0.9;
    int points = 9;
    if (param == PARAM_BETA) {
        first = fmax(round(10 * now) - 2, 0) / 10;
        last = fmin(round(10 * now) + 2, 10) / 10;
    } else if (param == PARAM_DELTA) {
        /* Coin flips make edges in proportion to the whole matrix, which is slow if it is large. */
        first = 0;
        last = fmin(round_number(round_number_above(fmax(2 * now, steps > 2000 ? 0.01 : 0.1))), 1);
        step = last / 10;
        points = 11;
    } else if (info->high != 1) {
        last =
            param == NO_PARAM ? steps : round_number(round_number_above(now > 0 ? 1.5 * now : 1));
        first = step = param == NO_PARAM ? ceil(last / 10) : last / 10;
        high = MOST_VALUE;
        points = 10;
    }
    from->info.high = to->info.high = high;
    from->info.step = to->info.step = step;
    setting_suggest(from, first);
    setting_suggest(to, last);
    return points;
}

SweepRange varied_range(const Setting *varied, const Setting *from, const Setting *to, int points) {
    SweepRange range = {.from = from->value, .to = to->value, .points = points};
    snprintf(range.name, sizeof range.name, "%s", varied->choices[(int)varied->value]);
    return range;
}

int shown_value(Indicator indicator) {
    return indicator < INDICATOR_LOGLIK ? indicator
                                        : indicator_count + indicator - INDICATOR_LOGLIK;
}

Indicator shown_indicator(const Setting *setting) {
    int value = (int)setting->value;
    return value < indicator_count ? value : INDICATOR_LOGLIK + value - indicator_count;
}

Setting shown_setting(Indicator indicator) {
    enum { MOST = INDICATOR_BETA_ERROR + 1 };
    static const char *names[MOST], *words[MOST], *meanings[MOST];
    int count = shown_value(INDICATOR_BETA_ERROR) + 1;
    for (int value = 0; value < count; value++) {
        Indicator each = shown_indicator(&(Setting){.value = value});
        names[value] = sweep_indicator_info(each)->name;
        words[value] = sweep_indicator_words(each);
        meanings[value] = sweep_indicator_info(each)->meaning;
    }
    Setting setting =
        setting_choice("show", "The indicator to plot.", shown_value(indicator), names, count);
    setting.words = words;
    setting.about = meanings;
    return setting;
}
