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

enum { DIAL_PARAM, DIAL_INDICATOR, DIAL_FROM, DIAL_TO, DIAL_POINTS, DIAL_RUNS };

typedef struct {
    Topic *topic; /* which stops the job as it closes */
    const OpenDataset *source;
    Params params;
    int steps, runs;
    SweepRange range;
    Sweep *sweep;
} Work;

static const char *const names[] = {"alpha", "beta", "delta", "eta"};

static void open_sweep(Explorer *explorer, Topic *topic) {
    (void)explorer;
    topic->varied = -1;
    Dial *dial = topic->dials.dial;
    dial[DIAL_PARAM] = dial_choice("vary", PARAM_DELTA, names, COUNT(names));
    static const char *indicator_names[MAX_INDICATORS];
    for (Indicator indicator = 0; indicator < indicator_count; indicator++)
        indicator_names[indicator] = indicator_table[indicator].name;
    dial[DIAL_INDICATOR] = dial_choice("show", INDICATOR_O, indicator_names, indicator_count);
    dial[DIAL_FROM] = dial_real("from", "The first value.", 0, 0, MOST_VALUE, 1);
    dial[DIAL_TO] = dial_real("to", "The last value.", 1, 0, MOST_VALUE, 1);
    dial[DIAL_POINTS] =
        dial_whole("points", "How many values, evenly spaced.", 11, 2, MAX_SWEEP_POINTS, 1);
    dial[DIAL_RUNS] = dial_whole("runs", "How many runs at each value; 0 for exact means alone.",
                                 TOPIC_RUNS, 0, MAX_RUNS, 0);
}

/* A value that a view has set outlasts the first suggestion. */
static void suggest(Dial *dial, double value) {
    if (!dial->restored)
        dial->value = value;
    dial->restored = false;
}

/* Round values about the present one, and the indicator that the parameter moves most. */
static void suggest_range(Topic *topic, Param param) {
    const Spec *spec = &topic->params.spec;
    double now = param_get(&topic->params, param), high = 1, step = 0.05, from, to;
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
    } else if (param == PARAM_SCHEME && spec->param_count && isfinite(spec_param(spec, 0).high)) {
        from = 0.1;
        to = 0.9;
    } else {
        to = round_number(round_number_above(now > 0 ? 1.5 * now : 1));
        from = step = to / 10;
        high = MOST_VALUE;
    }
    Dial *dial = topic->dials.dial;
    dial[DIAL_FROM].high = dial[DIAL_TO].high = high;
    dial[DIAL_FROM].step = dial[DIAL_TO].step = step;
    suggest(&dial[DIAL_FROM], from);
    suggest(&dial[DIAL_TO], to);
    suggest(&dial[DIAL_POINTS], param == PARAM_DELTA ? 11 : high > 1 ? 10 : 9);
    suggest(&dial[DIAL_INDICATOR], param <= PARAM_BETA ? INDICATOR_L : INDICATOR_O);
    topic->varied = param;
}

static SweepRange range_of(const Topic *topic) {
    const Dial *dial = topic->dials.dial;
    SweepRange range = {
        "", dial[DIAL_FROM].value, dial[DIAL_TO].value, (int)dial[DIAL_POINTS].value,
        indicator_bit((Indicator)dial[DIAL_INDICATOR].value) & ~indicators_shown(SHOWN_FOR_RUNS)};
    snprintf(range.name, sizeof range.name, "%s", names[(int)dial[DIAL_PARAM].value]);
    return range;
}

static bool work_out(void *data, Task *task, Error *err) {
    Work *work = data;
    return sweep_run(&work->params, work->source ? work->source->network : NULL, work->steps,
                     &work->range, work->runs, work->sweep, task, err);
}

static void release_work(void *data) {
    Work *work = data;
    dataset_release(work->source);
    free(work->sweep);
    free(work);
}

static void start(Explorer *explorer, Topic *topic, int runs);

static void finished(Explorer *explorer, void *data, const Error *err) {
    Work *work = data;
    Topic *topic = work->topic;
    if (topic->dials.changed || !topic_succeeded(topic, err))
        return;
    free(topic->result);
    topic->result = work->sweep;
    work->sweep = NULL;
    int runs = (int)topic->dials.dial[DIAL_RUNS].value;
    if (work->runs != runs)
        start(explorer, topic, runs);
}

static const JobKind sweeping = {"sweeping", work_out, finished, release_work, false};

static void start(Explorer *explorer, Topic *topic, int runs) {
    Work *work = NEW(Work, 1);
    *work = (Work){topic,         dataset_hold(explorer->session.source),
                   topic->params, topic->steps,
                   runs,          range_of(topic),
                   NEW(Sweep, 1)};
    jobs_start(&explorer->jobs, &sweeping, work);
}

/* Whether only the indicator has changed, to one that the result holds. */
static bool is_current(const Topic *topic) {
    const Sweep *sweep = topic->result;
    SweepRange range = range_of(topic);
    return sweep && topic->problem.kind == ERROR_NONE && !strcmp(sweep->range.name, range.name) &&
           sweep->range.from == range.from && sweep->range.to == range.to &&
           sweep->range.points == range.points && !(range.more & ~sweep->range.more) &&
           sweep->runs == topic->dials.dial[DIAL_RUNS].value;
}

static void update(Explorer *explorer, Topic *topic) {
    const Session *session = &explorer->session;
    const Run *run = session_newest(session);
    if (!run) {
        topic->problem = session->problem;
        return;
    }
    bool moved = topic->steps != session->steps || !same_params(&topic->params, &run->fit.params);
    Param param = (Param)topic->dials.dial[DIAL_PARAM].value;
    if (param == PARAM_SCHEME &&
        spec_preset(&topic->params.spec) != spec_preset(&run->fit.params.spec))
        topic->varied = -1;
    topic->params = run->fit.params;
    topic->steps = session->steps;
    if (topic->varied != (int)param)
        suggest_range(topic, param);
    if (moved) {
        free(topic->result);
        topic->result = NULL;
    }
    if (moved || (topic->dials.changed && !is_current(topic)))
        start(explorer, topic, 0);
    else if (topic->dials.changed)
        jobs_stop(&explorer->jobs, &sweeping);
    topic->dials.changed = false;
}

static void close_sweep(Explorer *explorer, Topic *topic) {
    jobs_stop(&explorer->jobs, &sweeping);
    free(topic->result);
}

static char *note(const Explorer *explorer, const Topic *topic) {
    (void)explorer;
    if (!topic->steps)
        return xstrdup("The other parameters are those of screen 1.");
    char *caption = params_caption(&topic->params);
    char *text = format_string("The rest is as on screen 1 (%s; %d step%s); w picks other weights.",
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
    command_add_number(&line, "--runs", topic->dials.dial[DIAL_RUNS].value);
    command_add_option(&line, "--indicator",
                       indicator_option((Indicator)topic->dials.dial[DIAL_INDICATOR].value));
    return line;
}

static Plot plot(const Explorer *explorer, const Topic *topic, bool log) {
    Plot result =
        figure_sweep_plot(topic->result, (Indicator)topic->dials.dial[DIAL_INDICATOR].value,
                          whole_data(explorer, topic));
    result.y.log = log;
    return result;
}

static Table table(const Topic *topic) {
    return figure_sweep(topic->result);
}

const TopicKind sweep_topic = {open_sweep, update, close_sweep, note, command, plot, NULL, table};
