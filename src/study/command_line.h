/* The command line that reproduces a result, quoted for a POSIX shell. For example:
 *
 *     Text line = command_line("inspect", source);
 *     command_add_params(&line, &given);
 *     command_add_number(&line, "--action", t);
 *     command_add_word(&line, "--real");
 *
 * `command` is NULL for the explorer, which also takes --steps, --action, --screen NAME (run,
 * inspect, matrix, compare, predict, theory, data), --settings NAME and --lesson. */
#pragma once

#include "stats/ensemble.h"
#include "stats/sweep.h"
#include "study/open_dataset.h"

/* "actfeat COMMAND SOURCE", with the --db, --name and READING options that the source needs.
 * `source` is NULL for a run without data. */
Text command_line(const char *command, const OpenDataset *source);

void command_add_word(Text *line, const char *word);
void command_add_option(Text *line, const char *option, const char *value);
void command_add_number(Text *line, const char *option, double value);

/* -w SPEC, even for `flat`. */
void command_add_spec(Text *line, const Spec *spec);

/* Those of -w, --alpha, --beta, --delta and --seed that are given and are not the default. */
void command_add_params(Text *line, const Params *params);

/* For the explorer, simulate, inspect and whatif: any --force, and --sampler unless it is `usual`,
 * which is sampler_for_steps() for the explorer and SAMPLER_DIRECT for the others. */
void command_add_draws(Text *line, const Params *params, Sampler usual);

void command_add_kstars(Text *line, const KStars *kstars);            /* --kstar, if any */
void command_add_shares(Text *line, const double *shares, int count); /* --train */
void command_add_sweep(Text *line, const SweepRange *range);          /* --vary */
