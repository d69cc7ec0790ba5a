/* The weight presets. Each factor is a function of the variables that it names. */
#pragma once

#include "model/scheme/family.h"
#include "model/scheme/param_info.h"
#include "model/scheme/variables.h"

/* What a preset takes after its name, besides its parameters. */
enum { OPTION_C = 1, OPTION_COLUMN = 2, OPTION_DIST = 4, OPTION_PER = 8, OPTION_TERMS = 16 };

typedef struct {
    double (*function)(const double *variable, const double *param); /* NULL for a factor of 1 */
    unsigned uses;
} PresetFactor;

typedef struct {
    const char *name;
    const char *paper_case; /* "1" to "6", or "appendix" */
    const char *formula;    /* in ASCII, at most 76 characters */
    const char *sentence;   /* what it means, in plain words */
    unsigned options;
    const ParamInfo *params;
    int param_count;
    PresetFactor factor[FACTOR_COUNT];
    bool edge;            /* edge(j,k) is the edge's own weight */
    bool urn;             /* B_t = c + sum W_h */
    bool discount;        /* q = (degree - eta) / t, which has an exact mean */
    const Family *family; /* NULL for the paper's; the others list no `params` */
} Preset;

extern const Preset presets[];
extern const int preset_count;

const Preset *preset_find(const char *name); /* or NULL */
