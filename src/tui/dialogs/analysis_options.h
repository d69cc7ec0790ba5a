/* What the screens that analyse a dataset share: the number of runs, and the limits k*. */
#pragma once

#include "tui/state/explorer.h"

/* Zero stands for the defaults. */
typedef struct {
    int runs;
    KStars kstars;
    bool bootstrap;
    bool changed; /* since the screen last looked, so that its results are stale */
    uint64_t seed;
} AnalysisOptions;

/* Whether the results are stale, through a change here or of the session's seed. Asks once. */
bool analysis_options_stale(AnalysisOptions *options, const Session *session);

/* Every parameter is to be fitted. */
Analysis analysis_from_options(const AnalysisOptions *options, const Spec *spec, CachePolicy cache);

void analysis_options_ask_runs(Explorer *explorer, AnalysisOptions *options);
void analysis_options_ask_kstars(Explorer *explorer, AnalysisOptions *options);

ViewOption analysis_options_runs_option(AnalysisOptions *options);
ViewOption analysis_options_kstars_option(AnalysisOptions *options);

/* Appends --runs, --kstar, --bootstrap and --seed, where they are not the default. */
void analysis_options_add_to_command(Text *line, const AnalysisOptions *options);
