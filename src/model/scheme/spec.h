/* A weight scheme as the user writes it: a preset with options, or formulas.
 *
 *     W_tjk = source(t,j) * edge(j,k) * feature(t,k) * actor(t),  B_t = t or c + sum W_h */
#pragma once

#include "base/text.h"
#include "model/data/network.h"
#include "model/random/rng.h"

typedef enum { FACTOR_SOURCE, FACTOR_FEATURE, FACTOR_ACTOR, FACTOR_COUNT } FactorKind;

/* What a preset takes after its name. */
enum { OPTION_ETA = 1, OPTION_C = 2, OPTION_COLUMN = 4, OPTION_DIST = 8, OPTION_PER = 16 };

typedef struct PresetTerms PresetTerms; /* how a preset is computed: model/scheme/preset_terms.h */

typedef struct {
    const char *name;
    const char *paper_case; /* "1" to "6", or "appendix" */
    const char *formula;    /* in ASCII, at most 76 characters */
    const char *sentence;   /* what it means, in plain words */
    unsigned options;
    double eta;     /* its default */
    double eta_max; /* the largest allowed, or 0 for no limit */
    const PresetTerms *terms;
} Preset;

extern const Preset presets[];
extern const int preset_count;

/* Plain data: copy it freely. */
typedef struct {
    const Preset *preset; /* NULL for formulas */
    char formula[FACTOR_COUNT][256];
    double eta; /* NaN where the scheme has none; with fit_eta, the value to show until fitted */
    double c;
    char column[128]; /* "" when G is drawn */
    Distribution dist;
    bool fit_eta;
    bool per_agent;
} Spec;

/* The preset with its defaults; presets[0] is `flat`. */
Spec spec_default(const Preset *preset);

/* Reads "pub", "habit:eta=fit" or "source=exp(-eta/(pubs+1)):eta=2". Fails with ERROR_USAGE, and
 * err->column points into `text`. Names that could be a dataset's attributes are left to
 * spec_supported(). */
bool spec_parse(const char *text, Spec *spec, Error *err);

/* The shortest text that parses to `spec`; the caller frees it. */
char *spec_format(const Spec *spec);

/* Whether eta, c and the like are in range. */
bool spec_check(const Spec *spec, Error *err);

/* Whether `data`, or the population if it is NULL, has what the scheme reads; if not, why. For a
 * formula, err->column points into spec_format()'s text. */
bool spec_supported(const Spec *spec, const Network *data, Error *err);

/* Whether some weights are drawn at random, and so cannot be observed or fitted. */
bool spec_is_drawn(const Spec *spec);
