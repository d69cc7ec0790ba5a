/* A weight scheme as the user writes it: a preset with options, a product of presets, or formulas.
 * Each has a vector of named parameters. */
#pragma once

#include "base/text.h"
#include "model/data/network.h"
#include "model/random/rng.h"
#include "model/scheme/presets.h"

enum { MAX_PRODUCT = 4, MAX_FORMULA_PARAMS = 8, MAX_SCHEME_PARAMS = 256 };

/* Plain data: copy it freely. */
struct Spec {
    const Preset *presets[MAX_PRODUCT]; /* their weights multiply */
    int preset_count;                   /* 0 for formulas */
    char formula[FACTOR_COUNT][256];

    int param_count;
    double value[MAX_SCHEME_PARAMS]; /* under `fit`, the value to show until it is fitted */
    bool fit[MAX_SCHEME_PARAMS];
    char param_name[MAX_FORMULA_PARAMS][PARAM_NAME_SIZE]; /* for formulas */

    double c;
    char column[128]; /* "" when G is drawn, or no column is a term */
    Distribution dist;
    bool per_agent;
    PoolSet pools;             /* as named, or 0: see spec_terms() */
    TermSet terms[POOL_COUNT]; /* likewise */
};

/* The preset with its defaults; presets[0] is `flat`. NULL gives no formulas yet, and an eta. All
 * of a scheme with factors is marked `fit`. */
Spec spec_default(const Preset *preset);

/* Adds a preset, with its defaults, to a product. Fails with ERROR_USAGE if they do not combine. */
bool spec_multiply(Spec *spec, const Preset *preset, Error *err);

/* The scheme's one preset; NULL for a product or for formulas. */
const Preset *spec_preset(const Spec *spec);

/* "pub", "habit*recency" or "formula". */
typedef struct {
    char text[64];
} SchemeName;

SchemeName spec_name(const Spec *spec);

/* Appends "W = ...", in ASCII. */
void spec_add_formula(const Spec *spec, Text *out);

/* Parameters count from 0. Where two presets of a product have an eta, they are "habit.eta" and
 * "recency.eta". */
ParamInfo spec_param(const Spec *spec, int param);
int spec_find_param(const Spec *spec, const char *name); /* or -1 */
int spec_first_param(const Spec *spec, int preset);      /* of spec->presets[preset] */

/* The parameter of `inclination`, the mean of its draws; NaN in a scheme without it. */
double spec_mean_inclination(const Spec *spec);

/* How many parameters are marked `fit`; and marking, or unmarking, them all. */
int spec_free_count(const Spec *spec);
void spec_set_free(Spec *spec, bool fit);

/* Whether the parameters, c and the like are in range. */
bool spec_check(const Spec *spec, Error *err);

/* The variables that the presets' factors of that kind read. */
unsigned spec_preset_uses(const Spec *spec, FactorKind kind);

bool spec_has_edge_weights(const Spec *spec);
bool spec_is_urn(const Spec *spec);

const Family *spec_family(const Spec *spec);

/* Whether it has a factor for each bin of some terms, in place of a formula for W. */
bool spec_has_factors(const Spec *spec);

/* Under `learned`, the factor of the bin that holds `value`; NaN under other weights. */
double spec_factor_at(const Spec *spec, Term term, double value);

/* The preset whose weights are drawn at random, and so cannot be observed or fitted; or NULL. */
const Preset *spec_drawn_preset(const Spec *spec);
bool spec_is_drawn(const Spec *spec);

/* Reads "pub", "habit:eta=fit*recency" or "source=exp(-a/(pubs+1)):a=2". Fails with ERROR_USAGE,
 * and err->column points into `text`. Names that could be a dataset's attributes are left to
 * spec_supported(). */
bool spec_parse(const char *text, Spec *spec, Error *err);

/* The shortest text that parses to `spec`; the caller frees it. */
char *spec_format(const Spec *spec);

/* The same for a caption, which has no room for many factors. */
char *spec_label(const Spec *spec);

/* Appends the names of all that the preset takes after a colon. */
void preset_list_options(const Preset *preset, Strings *names);

/* Whether `data`, or the population if it is NULL, has what the scheme reads; if not, why. For a
 * formula, err->column points into spec_format()'s text. */
bool spec_supported(const Spec *spec, const Network *data, Error *err);

/* The operations on parameters of paper_family. */
void preset_params_add(Spec *spec);
ParamInfo preset_param_info(const Spec *spec, int param);
bool preset_params_check(const Spec *spec, Error *err);
