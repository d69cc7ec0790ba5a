/* A sweep of one parameter of the session's model. */
#include "figures/growth.h"
#include "figures/sweep.h"
#include "study/command_line.h"
#include "tui/screens/theory/topic.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SETTING_PARAM = 1,
    SETTING_INDICATOR,
    SETTING_FROM,
    SETTING_TO,
    SETTING_POINTS,
    SETTING_RUNS,
    SETTING_COUNT
};

static void offer_params(Topic *topic, const Params *params) {
    varied_offer(&topic->choices, params);
    varied_setting(&topic->editor.setting[SETTING_PARAM], "vary", "The parameter to sweep.",
                   &topic->choices);
}

static void open_sweep(Explorer *explorer, Topic *topic) {
    topic->varied = -1;
    topic->editor.count = SETTING_COUNT;
    editor_select(&topic->editor, SETTING_PARAM);
    Setting *setting = topic->editor.setting;
    setting[SETTING_PARAM].value = PARAM_DELTA;
    offer_params(topic, &explorer->session.given);
    setting[SETTING_INDICATOR] = shown_setting(INDICATOR_O);
    setting[SETTING_FROM] = setting_real("from", "The first value.", 0, 0, INFINITY, 1);
    setting[SETTING_TO] = setting_real("to", "The last value.", 1, 0, INFINITY, 1);
    setting[SETTING_POINTS] =
        setting_whole("points", "How many values, evenly spaced.", 11, 2, MAX_SWEEP_POINTS, 1);
    setting[SETTING_RUNS] =
        setting_whole("runs", "How many runs at each value; 0 for exact means alone.", TOPIC_RUNS,
                      0, MAX_RUNS, 0);
}

/* Round values about the present one, and the indicator that the parameter moves most. */
static void suggest_range(Topic *topic, int choice) {
    Setting *setting = topic->editor.setting;
    setting_suggest(&setting[SETTING_POINTS],
                    varied_suggest(&topic->choices.info[choice], &topic->params, topic->steps,
                                   &setting[SETTING_FROM], &setting[SETTING_TO]));
    setting_suggest(&setting[SETTING_INDICATOR],
                    shown_value(choice == topic->choices.count - 1 ? INDICATOR_BETA_ERROR
                                : choice <= PARAM_BETA             ? INDICATOR_L
                                                                   : INDICATOR_O));
    topic->varied = choice;
}

static SweepRange range_of(const Topic *topic) {
    const Setting *setting = topic->editor.setting;
    return varied_range(&setting[SETTING_PARAM], &setting[SETTING_FROM], &setting[SETTING_TO],
                        (int)setting[SETTING_POINTS].value);
}

static Indicator indicator_of(const Topic *topic) {
    return shown_indicator(&topic->editor.setting[SETTING_INDICATOR]);
}

/* The key's text is the parameter, its numbers the range, and its index a further IndicatorSet. */
static bool work_out(const DerivedKey *key, void *result, Task *task, Error *err) {
    Sweep *sweep = result;
    SweepRange range = {"", key->numbers[0], key->numbers[1], .points = (int)key->numbers[2]};
    snprintf(range.name, sizeof range.name, "%s", key->text);
    sweep->runs = key->analysis.runs;
    sweep->more = key->index & ~(sweep->runs ? 0 : indicator_bit(INDICATOR_BETA_ERROR));
    return sweep_add(sweep, &range, err) &&
           sweep_fill(sweep, 0, sweep->count, &key->analysis.given,
                      key->source ? key->source->network : NULL, key->steps, task, err);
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
    DerivedKey key = {
        session->source,
        .steps = topic->steps,
        .index = (int)(indicator_bit(indicator_of(topic)) & ~indicators_shown(SHOWN_FOR_RUNS)),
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
    command_add_option(&line, "--indicator", sweep_indicator_option(indicator_of(topic)));
    return line;
}

static Plot plot(const Explorer *explorer, const Topic *topic, bool log) {
    Plot result = figure_sweep_plot(
        topic->work->result, indicator_of(topic),
        strcmp(range_of(topic).name, SWEPT_STEPS) ? whole_data(explorer, topic) : NULL);
    result.y.log = log && indicator_of(topic) != INDICATOR_LOGLIK;
    return result;
}

static Table table(const Topic *topic) {
    return figure_sweep_of(topic->work->result, indicator_of(topic));
}

const TopicKind sweep_topic = {open_sweep, update, note, command, plot, NULL, table};
