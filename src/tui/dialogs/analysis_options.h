/* What the screens that analyse a dataset share: the number of runs, and the limits k*. */
#pragma once

#include "tui/state/explorer.h"

/* Zero stands for the defaults. */
typedef struct {
    int runs;
    KStars kstars;
    bool bootstrap;
} AnalysisOptions;

/* For the session's dataset and seed, with every parameter to be fitted. */
DerivedKey analysis_key(const Session *session, const AnalysisOptions *options, const Spec *spec);

void analysis_options_ask_runs(Explorer *explorer, AnalysisOptions *options);
void analysis_options_ask_kstars(Explorer *explorer, AnalysisOptions *options);

ViewOption analysis_options_runs_option(AnalysisOptions *options);
ViewOption analysis_options_kstars_option(AnalysisOptions *options);

/* Appends --runs, --kstar, --bootstrap and --seed, where they are not the default. */
void analysis_options_add_to_command(Text *line, const Session *session,
                                     const AnalysisOptions *options);
