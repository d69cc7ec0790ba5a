/* What Compare and Predict share: the number of runs, the limits k*, and having no dataset. */
#pragma once

#include "tui/state/explorer.h"

/* Zero stands for the defaults. */
typedef struct {
    int runs;
    KStars kstars;
    bool bootstrap;
    bool changed; /* since the screen last looked, so that its results are stale */
    uint64_t seed;
} Trials;

/* Whether the results are stale, through a change here or of the session's seed. Asks once. */
bool trials_stale(Trials *trials, const Session *session);

/* Every parameter is to be fitted. */
Analysis trials_analysis(const Trials *trials, const Spec *spec, CachePolicy cache);

void trials_ask_runs(Explorer *explorer, Trials *trials);
void trials_ask_kstars(Explorer *explorer, Trials *trials);

ViewOption trials_runs_option(Trials *trials);
ViewOption trials_kstars_option(Trials *trials);

/* Appends --runs, --kstar, --bootstrap and --seed, where they are not the default. */
void trials_add_options(Text *line, const Trials *trials);

/* Whether a dataset is open. If not, draws a notice that starts with `purpose`. */
bool dataset_or_notice(const Explorer *explorer, const char *purpose, Area area);

/* What that notice offers for Enter. */
void open_default_example(Explorer *explorer);
