/* A case of the paper's appendix, with parameters of its own. */
#include "figures/theory.h"
#include "study/command_line.h"
#include "tui/screens/theory/topic.h"
#include "tui/state/averages.h"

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
    setting[SETTING_SEED] = setting_whole("seed", "Picks the random numbers.", seed, 0, 1e9, 1);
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

static void update(Explorer *explorer, Topic *topic) {
    const Setting *setting = topic->editor.setting;
    DerivedKey key = {.steps = (int)setting[SETTING_STEPS].value,
                      .index = topic->row,
                      .analysis.given = params_of(topic)};
    topic_want(explorer, topic, &averaging, &key, (int)setting[SETTING_RUNS].value);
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
    const DerivedKey *key = &topic->work->key;
    const Averages *work = topic->work->result;
    return figure_theory(&theory_cases[key->index], &key->analysis.given, &work->means,
                         key->analysis.runs ? &work->ensemble : NULL, log);
}

static Plot ratios(const Topic *topic, bool log) {
    const DerivedKey *key = &topic->work->key;
    const Averages *work = topic->work->result;
    return figure_theory_ratios(&theory_cases[key->index], &key->analysis.given, &work->means,
                                key->analysis.runs ? &work->ensemble : NULL, log);
}

static Table table(const Topic *topic) {
    const DerivedKey *key = &topic->work->key;
    const Averages *work = topic->work->result;
    return figure_theory_values(&theory_cases[key->index], &key->analysis.given, &work->means,
                                key->analysis.runs ? &work->ensemble : NULL);
}

const TopicKind case_topic = {open_case, update, note, command, plot, ratios, table};
