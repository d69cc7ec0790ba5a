#include "tui/widgets/trials.h"

#include "model/sim/examples.h"
#include "study/command_line.h"

#include <string.h>

bool trials_stale(Trials *trials, const Session *session) {
    bool stale = trials->changed || trials->seed != session->given.seed;
    trials->changed = false;
    trials->seed = session->given.seed;
    return stale;
}

static int runs_of(const Trials *trials) {
    return trials->runs ? trials->runs : DEFAULT_RUNS;
}

Analysis trials_analysis(const Trials *trials, const Spec *spec, CachePolicy cache) {
    Analysis analysis = {params_unset(), runs_of(trials), trials->kstars, trials->bootstrap, cache};
    analysis.given.spec = *spec;
    analysis.given.seed = trials->seed;
    return analysis;
}

static bool accept_runs(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    Trials *trials = context;
    long long runs;
    if (!parse_integer(text, &runs) || runs < 1 || runs > MAX_RUNS)
        return FAIL_USAGE(err, "type a whole number from 1 to %d", MAX_RUNS);
    trials->runs = (int)runs;
    trials->changed = true;
    return true;
}

void trials_ask_runs(Explorer *explorer, Trials *trials) {
    NumberText now = format_fixed(runs_of(trials), 0);
    prompt_open(explorer, &(Prompt){.title = "Runs",
                                    .help = "How many times each fitted model is simulated.",
                                    .initial = now.text,
                                    .accept = accept_runs,
                                    .context = trials});
}

static bool accept_kstars(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    Trials *trials = context;
    KStars kstars = {0};
    char *copy = xstrdup(text), *rest = NULL;
    bool ok = true;
    for (char *item = strtok_r(copy, ", ", &rest); ok && item; item = strtok_r(NULL, ", ", &rest)) {
        long long kstar;
        ok = kstars.count < MAX_KSTARS && parse_integer(item, &kstar) && kstar >= 1 &&
             kstar <= INT32_MAX;
        if (ok)
            kstars.value[kstars.count++] = (int)kstar;
    }
    free(copy);
    if (!ok)
        return FAIL_USAGE(err, "type up to %d whole numbers from 1, such as 10,100", MAX_KSTARS);
    trials->kstars = kstars;
    trials->changed = true;
    return true;
}

static bool write_kstars(const void *context, Text *out) {
    const KStars *kstars = &((const Trials *)context)->kstars;
    for (int i = 0; i < kstars->count; i++)
        text_printf(out, "%s%d", i ? "," : "", kstars->value[i]);
    return kstars->count > 0;
}

void trials_ask_kstars(Explorer *explorer, Trials *trials) {
    Text now = {0};
    write_kstars(trials, &now);
    prompt_open(explorer, &(Prompt){.title = "Limits k*",
                                    .help = "Also give m1 over the first k* features alone, where "
                                            "ones are less rare. Such as 10,100; empty for none.",
                                    .initial = text_string(&now),
                                    .accept = accept_kstars,
                                    .context = trials});
    text_free(&now);
}

ViewOption trials_runs_option(Trials *trials) {
    return (ViewOption){"runs", .number = &trials->runs, .most = MAX_RUNS};
}

ViewOption trials_kstars_option(Trials *trials) {
    return (ViewOption){"kstar", .write = write_kstars, .read = accept_kstars, .context = trials};
}

void trials_add_options(Text *line, const Trials *trials) {
    if (runs_of(trials) != DEFAULT_RUNS)
        command_add_number(line, "--runs", trials->runs);
    command_add_kstars(line, &trials->kstars);
    if (trials->bootstrap)
        command_add_word(line, "--bootstrap");
    Params params = params_unset();
    params.seed = trials->seed;
    command_add_params(line, &params);
}

bool dataset_or_notice(const Explorer *explorer, const char *purpose, Area area) {
    if (explorer->session.source)
        return true;
    char *text = format_string("%s, so it needs a dataset.\n\nPress Enter for a synthetic example, "
                               "or 7 to open or import one.",
                               purpose);
    draw_notice(area, explorer->session.opening ? "Opening..." : text);
    free(text);
    return false;
}

void open_default_example(Explorer *explorer) {
    session_open(explorer, &(Opening){.request.reference = EXAMPLE_PREFIX DEFAULT_EXAMPLE,
                                      .given = params_unset()});
}
