/* A command is one file in commands/, and one row of commands/table.c. It leaves its results in
 * the Call, which shows them in the form that the user asked for. */
#pragma once

#include "cli/options.h"
#include "render/plot.h"
#include "render/table.h"
#include "study/json.h"

typedef struct {
    Arguments args;
    const char *const *operands; /* after the command's name */
    size_t operand_count;
    char *library; /* or NULL */
    bool ascii;
    bool verbose; /* --verbose, or the output is not text on standard output: nothing is left out */
    Task *task;

    OpenDataset *source; /* after call_open(); NULL without a SOURCE */
    const Network *data; /* its network, or NULL */

    json_t *json; /* NULL if there is nothing to show */
    Tables tables;
    Plots plots;
    bool plots_as_text;   /* besides --plot, draw them with the tables */
    bool plots_secondary; /* but only if `verbose` */
    bool is_thesaurus;    /* its table is a file to edit: tab-separated, unless a format is named */
    Strings remarks;      /* lines of text below the tables */
    Strings warnings;     /* for standard error, if the command succeeds */
    Strings failures;     /* parts that failed while others finished: the exit status is then 1 */
} Call;

enum { ANY_NUMBER = -1 };

typedef struct {
    const char *name;  /* NULL for the explorer */
    const char *usage; /* the shells complete a SOURCE, FILE, NAME or CASE at its start */
    const char *summary;
    const char *details; /* for --help and the manual page */
    int least_operands, most_operands;
    OptionSet options;
    bool several_schemes;
    bool all_schemes; /* it takes -w all */
    bool own_output;  /* -o names a file that it writes itself, not one for its tables */
    bool exports;     /* --as names the format of that file */
    bool (*run)(Call *call, Error *err);
} Command;

/* The explorer first; ends with NULL. */
extern const Command *const commands[];

DatasetRequest call_request(const Call *call);

/* Opens the SOURCE, if one was given. */
bool call_open(Call *call, Error *err);

/* The complete parameters to simulate with: fitted to the source, or the defaults without one. */
bool call_params(Call *call, Params *params, Error *err);

/* --runs, or `usual`; fails if that is below `least`. */
bool call_runs(const Call *call, int usual, int least, int *runs, Error *err);

Analysis call_analysis(const Call *call, int runs);

/* Adds where the dataset came from and how it was read to the remarks. */
void call_remark_origin(Call *call, const Network *data);

/* Adds the doubts about how the dataset was read to the warnings. */
void call_warn_about(Call *call, const Network *data);
