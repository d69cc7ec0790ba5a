/* A case of the paper's appendix, with parameters of its own. */
#include "figures/theory.h"
#include "study/command_line.h"
#include "tui/screens/theory/topic.h"

#include <math.h>

enum {
    SETTING_BETA = 1,
    SETTING_ETA,
    SETTING_ALPHA,
    SETTING_STEPS,
    SETTING_RUNS,
    SETTING_SEED,
    SETTING_COUNT
};

typedef struct {
    Topic *topic; /* which stops the job as it closes */
    Params params;
    int steps, runs;
    Means means;
    Ensemble ensemble;
} Work;

/* In the cases about w = beta, the one setting sets both. */
static bool is_tied(const Topic *topic) {
    Params usual = theory_params(&theory_cases[topic->row]);
    return usual.spec.value[0] == usual.beta;
}

static void open_case(Explorer *explorer, Topic *topic) {
    Params params = theory_params(&theory_cases[topic->row]);
    bool eta = params.spec.param_count && !is_tied(topic);
    double seed = fmin((double)explorer->session.given.seed, 1e9);
    topic->editor.count = SETTING_COUNT;
    topic->editor.changed = true;
    Setting *setting = topic->editor.setting;
    setting[SETTING_BETA] = setting_real("beta", "How novelty lasts.", params.beta, 0, 1, 0.05);
    setting[SETTING_ETA] =
        setting_real("eta", "The weight w, or its mean.", params.spec.value[0], 0.001, 1, 0.05);
    setting[SETTING_ETA].hidden = !eta;
    setting[SETTING_ALPHA] = setting_real("alpha", "How many new features the first action brings.",
                                          params.alpha, 0.001, 1e6, 5);
    setting[SETTING_STEPS] = setting_whole("steps", "The last t.", DEFAULT_STEPS, 2, MAX_STEPS, 0);
    setting[SETTING_RUNS] =
        setting_whole("runs", "How many runs are averaged.", TOPIC_RUNS, 0, MAX_RUNS, 0);
    setting[SETTING_SEED] = setting_whole("seed", "The dice.", seed, 0, 1e9, 1);
    editor_select(&topic->editor, eta ? SETTING_ETA : SETTING_BETA);
}

static Params params_of(const Topic *topic) {
    const Setting *setting = topic->editor.setting;
    Params params = theory_params(&theory_cases[topic->row]);
    params.alpha = setting[SETTING_ALPHA].value;
    params.beta = setting[SETTING_BETA].value;
    params.spec.value[0] = setting[is_tied(topic) ? SETTING_BETA : SETTING_ETA].value;
    params.seed = (uint64_t)setting[SETTING_SEED].value;
    return params;
}

static bool work_out(void *data, Task *task, Error *err) {
    Work *work = data;
    Model *model = model_new(&work->params, NULL, work->steps, task, err);
    if (!model)
        return false;
    work->means = model_means(model);
    bool ok = !work->runs || ensemble_run(model, &(EnsemblePlan){.runs = work->runs},
                                          &work->ensemble, NULL, task, err);
    model_free(model);
    return ok;
}

static void release_work(void *data) {
    if (data)
        means_free(&((Work *)data)->means);
    free(data);
}

static void start(Explorer *explorer, Topic *topic, int runs);

static void finished(Explorer *explorer, void *data, const Error *err) {
    Work *work = data;
    Topic *topic = work->topic;
    if (topic->editor.changed || !topic_succeeded(topic, err))
        return;
    release_work(topic->result);
    topic->result = NEW(Work, 1);
    *(Work *)topic->result = *work;
    work->means = (Means){0};
    int runs = (int)topic->editor.setting[SETTING_RUNS].value;
    if (work->runs != runs)
        start(explorer, topic, runs);
}

static const JobKind working = {"simulating", work_out, finished, release_work, false};

static void start(Explorer *explorer, Topic *topic, int runs) {
    Work *work = NEW(Work, 1);
    work->topic = topic;
    work->params = params_of(topic);
    work->steps = (int)topic->editor.setting[SETTING_STEPS].value;
    work->runs = runs;
    jobs_start(&explorer->jobs, &working, work);
}

static void update(Explorer *explorer, Topic *topic) {
    if (topic->editor.changed)
        start(explorer, topic, 0);
    topic->editor.changed = false;
}

static void close_case(Explorer *explorer, Topic *topic) {
    jobs_stop(&explorer->jobs, &working);
    release_work(topic->result);
}

static char *note(const Explorer *explorer, const Topic *topic) {
    (void)explorer;
    const TheoryCase *theory = &theory_cases[topic->row];
    Params usual = theory_params(theory), now = params_of(topic);
    /* A case is about a side of 0 for beta, and a side of beta for w. */
    bool holds = (now.beta > 0) == (usual.beta > 0) &&
                 (now.spec.value[0] < now.beta) == (usual.spec.value[0] < usual.beta) &&
                 (now.spec.value[0] > now.beta) == (usual.spec.value[0] > usual.beta);
    return format_string("%s%s", holds ? "" : "You have left this case: u goes back. ",
                         theory->note);
}

static Text command(const Explorer *explorer, const Topic *topic) {
    (void)explorer;
    Text line = command_line("theory", NULL);
    command_add_word(&line, theory_cases[topic->row].name);
    Params params = params_of(topic);
    params.delta = NAN; /* it belongs to the case */
    command_add_params(&line, &params);
    command_add_number(&line, "--steps", topic->editor.setting[SETTING_STEPS].value);
    command_add_number(&line, "--runs", topic->editor.setting[SETTING_RUNS].value);
    return line;
}

static Plot plot(const Explorer *explorer, const Topic *topic, bool log) {
    (void)explorer;
    const Work *work = topic->result;
    return figure_theory(&theory_cases[topic->row], &work->params, &work->means,
                         work->runs ? &work->ensemble : NULL, log);
}

static Plot ratios(const Topic *topic, bool log) {
    const Work *work = topic->result;
    return figure_theory_ratios(&theory_cases[topic->row], &work->params, &work->means,
                                work->runs ? &work->ensemble : NULL, log);
}

static Table table(const Topic *topic) {
    const Work *work = topic->result;
    return figure_theory_values(&theory_cases[topic->row], &work->params, &work->means,
                                work->runs ? &work->ensemble : NULL);
}

const TopicKind case_topic = {open_case, update, close_case, note, command, plot, ratios, table};
