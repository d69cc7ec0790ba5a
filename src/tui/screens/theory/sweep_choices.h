/* What the sweep and the map let the user vary and show. */
#pragma once

#include "stats/sweep.h"
#include "tui/dialogs/settings_editor.h"

/* alpha, beta, delta, the scheme's own parameters, and last the steps. */
typedef struct {
    ParamInfo info[MAX_SETTINGS];
    const char *names[MAX_SETTINGS], *meanings[MAX_SETTINGS];
    int count;
} VariedChoices;

void varied_offer(VariedChoices *choices, const Params *params);

/* Makes `setting` a choice among them, and keeps what it had chosen. `choices` must outlast it. */
void varied_setting(Setting *setting, const char *name, const char *meaning,
                    const VariedChoices *choices);

/* Gives the settings of a range round values about the parameter's present one, and returns a
 * number of points that keeps the others round too. */
int varied_suggest(const ParamInfo *info, const Params *params, int steps, Setting *from,
                   Setting *to);

SweepRange varied_range(const Setting *varied, const Setting *from, const Setting *to, int points);

/* Sets it, unless a view has just done so. */
void setting_suggest(Setting *setting, double value);

/* The choice "show", among the indicators of a sweep; and between its values and those. */
Setting shown_setting(Indicator indicator);
Indicator shown_indicator(const Setting *setting);
int shown_value(Indicator indicator);
