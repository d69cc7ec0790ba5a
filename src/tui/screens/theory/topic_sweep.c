/* A sweep of one parameter of the session's model. */
#include "figures/growth.h"
#include "figures/sweep.h"
#include "render/scale.h"
#include "study/command_line.h"
#include "tui/screens/theory/topic.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MOST_VALUE 1e9

enum {
    SETTING_PARAM = 1,
    SETTING_INDICATOR,
    SETTING_FROM,
    SETTING_TO,
    SETTING_POINTS,
    SETTING_RUNS,
    SETTING_COUNT
};

/* alpha, beta, delta, and the scheme's own. */
static void offer_params(Topic *topic, const Params *params) {
    int count = 0;
    for (Param param = 0; param < params_count(params) && count < MAX_SETTINGS; param++)
        if (!param_info(params, param).minor)
            topic->params_offered[count++] = param_info(params, param);
    for (int i = 0; i < count; i++)
        topic->param_names[i] = topic->params_offered[i].name;
    Setting *vary = &topic->editor.setting[SETTING_PARAM];
    *vary = setting_choice("vary", "The parameter to sweep.", MIN((int)vary->value, count - 1),
                           topic->param_names, count);
}

static void open_sweep(Explorer *explorer, Topic *topic) {
    topic->varied = -1;
    topic->editor.count = SETTING_COUNT;
    editor_select(&topic->editor, SETTING_PARAM);
    Setting *setting = topic->editor.setting;
    setting[SETTING_PARAM].value = PARAM_DELTA;
    offer_params(topic, &explorer->session.given);
    static const char *names[MAX_INDICATORS], *meanings[MAX_INDICATORS];
    for (Indicator indicator = 0; indicator < indicator_count; indicator++) {
        names[indicator] = indicator_table[indicator].name;
        meanings[indicator] = indicator_table[indicator].meaning;
    }
    setting[SETTING_INDICATOR] =
        setting_choice("show", "The indicator to plot.", INDICATOR_O, names, indicator_count);
    setting[SETTING_INDICATOR].about = meanings;
    setting[SETTING_FROM] = setting_real("from", "The first value.", 0, 0, MOST_VALUE, 1);
    setting[SETTING_TO] = setting_real("to", "The last value.", 1, 0, MOST_VALUE, 1);
    setting[SETTING_POINTS] =
        setting_whole("points", "How many values, evenly spaced.", 11, 2, MAX_SWEEP_POINTS, 1);
    setting[SETTING_RUNS] =
        setting_whole("runs", "How many runs at each value; 0 for exact means alone.", TOPIC_RUNS,
                      0, MAX_RUNS, 0);
}

/* A value that a view has set outlasts the first suggestion. */
static void suggest(Setting *setting, double value) {
    if (!setting->restored)
        setting->value = value;
    setting->restored = false;
}

/* Round values about the present one, and the indicator that the parameter moves most. */
static void suggest_range(Topic *topic, Param param) {
    const ParamInfo *info = &topic->params_offered[param];
    double now = param_get(&topic->params, param_find(&topic->params, info->name)), high = 1,
           step = 0.05, from, to;
    if (param == PARAM_BETA) {
        from = fmax(round(10 * now) - 2, 0) / 10;
        to = fmin(round(10 * now) + 2, 10) / 10;
    } else if (param == PARAM_DELTA) {
        /* Coin flips make edges in proportion to the whole matrix, which takes long if it is large.
         */
        double least = topic->steps > 2000 ? 0.01 : 0.1;
        from = 0;
        to = fmin(round_number(round_number_above(fmax(2 * now, least))), 1);
        step = to / 10;
    } else if (param >= PARAM_SCHEME && info->high == 1) {
        from = 0.1;
        to = 0.9;
    } else {
        to = round_number(round_number_above(now > 0 ? 1.5 * now : 1));
        from = step = to / 10;
        high = MOST_VALUE;
    }
    Setting *setting = topic->editor.setting;
    setting[SETTING_FROM].info.high = setting[SETTING_TO].info.high = high;
    setting[SETTING_FROM].info.step = setting[SETTING_TO].info.step = step;
    suggest(&setting[SETTING_FROM], from);
    suggest(&setting[SETTING_TO], to);
    suggest(&setting[SETTING_POINTS], param == PARAM_DELTA ? 11 : high > 1 ? 10 : 9);
    suggest(&setting[SETTING_INDICATOR], param <= PARAM_BETA ? INDICATOR_L : INDICATOR_O);
    topic->varied = param;
}

static SweepRange range_of(const Topic *topic) {
    const Setting *setting = topic->editor.setting;
    SweepRange range = {"", setting[SETTING_FROM].value, setting[SETTING_TO].value,
                        (int)setting[SETTING_POINTS].value,
                        indicator_bit((Indicator)setting[SETTING_INDICATOR].value) &
                            ~indicators_shown(SHOWN_FOR_RUNS)};
    snprintf(range.name, sizeof range.name, "%s",
             topic->param_names[(int)setting[SETTING_PARAM].value]);
    return range;
}

/* The key's text is the parameter, its numbers the range, and its index an indicator or -1. */
static bool work_out(const DerivedKey *key, void *result, Task *task, Error *err) {
    SweepRange range = {"", key->numbers[0], key->numbers[1], (int)key->numbers[2],
                        key->index < 0 ? 0 : indicator_bit(key->index)};
    snprintf(range.name, sizeof range.name, "%s", key->text);
    return sweep_run(&key->analysis.given, key->source ? key->source->network : NULL, key->steps,
                     &range, key->analysis.runs, result, task, err);
}

static void update(Explorer *explorer, Topic *topic) {
    const Session *session = &explorer->session;
    const Run *run = session_newest(session);
    if (!run)
        return;
    offer_params(topic, &run->fit.params);
    Param param = (Param)topic->editor.setting[SETTING_PARAM].value;
    if (param >= PARAM_SCHEME &&
        strcmp(spec_name(&topic->params.spec).text, spec_name(&run->fit.params.spec).text) != 0)
        topic->varied = -1;
    topic->params = run->fit.params;
    topic->steps = session->steps;
    if (topic->varied != (int)param)
        suggest_range(topic, param);
    static const DerivedKind sweeping = {DERIVED_JOB("sweeping"), sizeof(Sweep),
                                         .compute = work_out};
    const Setting *setting = topic->editor.setting;
    SweepRange range = range_of(topic);
    DerivedKey key = {session->source,
                      .steps = topic->steps,
                      .index = range.more ? (int)setting[SETTING_INDICATOR].value : -1,
                      .numbers = {range.from, range.to, range.points},
                      .analysis.given = topic->params,
                      .text = range.name};
    topic_want(explorer, topic, &sweeping, &key, (int)setting[SETTING_RUNS].value);
}

static char *note(const Explorer *explorer, const Topic *topic) {
    (void)explorer;
    if (!topic->steps)
        return xstrdup("The other parameters are those of tab 1.");
    char *caption = params_caption(&topic->params);
    char *text = format_string("The rest is as on tab 1 (%s; %d step%s); w picks other weights.",
                               caption, topic->steps, plural(topic->steps));
    free(caption);
    return text;
}

static const Network *whole_data(const Explorer *explorer, const Topic *topic) {
    const Network *data = session_data(&explorer->session);
    return data && data->matrix.actions == topic->steps ? data : NULL;
}

static Text command(const Explorer *explorer, const Topic *topic) {
    if (!topic->steps)
        return (Text){0};
    Text line = command_line("sweep", explorer->session.source);
    SweepRange range = range_of(topic);
    command_add_params(&line, &explorer->session.given);
    if (!whole_data(explorer, topic))
        command_add_number(&line, "--steps", topic->steps);
    command_add_sweep(&line, &range);
    command_add_number(&line, "--runs", topic->editor.setting[SETTING_RUNS].value);
    command_add_option(&line, "--indicator",
                       indicator_option((Indicator)topic->editor.setting[SETTING_INDICATOR].value));
    return line;
}

static Plot plot(const Explorer *explorer, const Topic *topic, bool log) {
    Plot result = figure_sweep_plot(topic->work->result,
                                    (Indicator)topic->editor.setting[SETTING_INDICATOR].value,
                                    whole_data(explorer, topic));
    result.y.log = log;
    return result;
}

static Table table(const Topic *topic) {
    return figure_sweep_of(topic->work->result,
                           (Indicator)topic->editor.setting[SETTING_INDICATOR].value);
}

const TopicKind sweep_topic = {open_sweep, update, note, command, plot, NULL, table};
