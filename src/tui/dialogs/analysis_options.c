/* The options of an analysis; see analysis_options.h. */
#include "tui/dialogs/analysis_options.h"

#include "study/command_line.h"
#include "tui/dialogs/settings_editor.h"

#include <string.h>

static int runs_of(const AnalysisOptions *options) {
    return options->runs ? options->runs : DEFAULT_RUNS;
}

DerivedKey analysis_key(const Session *session, const AnalysisOptions *options, const Spec *spec) {
    DerivedKey key = {session->source, .analysis = {.given = params_unset(),
                                                    .runs = runs_of(options),
                                                    .kstars = options->kstars,
                                                    .bootstrap = options->bootstrap}};
    key.analysis.given.spec = *spec;
    key.analysis.given.seed = session->given.seed;
    return key;
}

static Setting runs_setting(const AnalysisOptions *options) {
    return setting_whole("runs", "How many times each fitted model is simulated.", runs_of(options),
                         1, MAX_RUNS, 0);
}

static bool read_runs(Explorer *explorer, const Setting *setting, const char *text, Error *err) {
    (void)explorer;
    AnalysisOptions *options = setting->owner;
    double runs;
    if (!setting_parse(setting, text, &runs, err))
        return false;
    options->runs = (int)runs;
    return true;
}

void analysis_options_ask_runs(Explorer *explorer, AnalysisOptions *options) {
    static const SettingKind kind = {.read = read_runs};
    Setting runs = runs_setting(options);
    runs.kind = &kind;
    runs.owner = options;
    setting_ask(explorer, &runs, NULL);
}

static bool accept_kstars(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    AnalysisOptions *options = context;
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
    options->kstars = kstars;
    return true;
}

static bool write_kstars(const void *context, Text *out) {
    const KStars *kstars = &((const AnalysisOptions *)context)->kstars;
    for (int i = 0; i < kstars->count; i++)
        text_printf(out, "%s%d", i ? "," : "", kstars->value[i]);
    return kstars->count > 0;
}

void analysis_options_ask_kstars(Explorer *explorer, AnalysisOptions *options) {
    Text now = {0};
    write_kstars(options, &now);
    prompt_open(explorer, &(Prompt){.title = "Score the oldest features alone (k*)",
                                    .help = "Also give the share of agreeing cells (m1) over so "
                                            "many of the first features, where "
                                            "ones are less rare. Such as 10,100; empty for none.",
                                    .initial = text_string(&now),
                                    .accept = accept_kstars,
                                    .context = options});
    text_free(&now);
}

ViewOption analysis_options_runs_option(AnalysisOptions *options) {
    return (ViewOption){"runs", .number = &options->runs, .most = MAX_RUNS};
}

ViewOption analysis_options_kstars_option(AnalysisOptions *options) {
    return (ViewOption){"kstar", .write = write_kstars, .read = accept_kstars, .context = options};
}

void analysis_options_add_to_command(Text *line, const Session *session,
                                     const AnalysisOptions *options) {
    if (runs_of(options) != DEFAULT_RUNS)
        command_add_number(line, "--runs", options->runs);
    command_add_kstars(line, &options->kstars);
    if (options->bootstrap)
        command_add_word(line, "--bootstrap");
    Params params = params_unset();
    params.seed = session->given.seed;
    command_add_params(line, &params);
}
