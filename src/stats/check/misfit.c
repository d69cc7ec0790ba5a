/* Finds the faults in a check, and the scheme that would correct them. */
#include "stats/check/misfit.h"

#include <math.h>
#include <string.h>

#define LEAST_CONTRAST 1.3
#define LEAST_DEVIANCE 12.0 /* chance passes it about once in a hundred checks of five terms */

#define RUNAWAY 2.0 /* the runs' mean over the data's value */

/* A twofold contrast reaches LEAST_DEVIANCE with about 100 reuses. */
enum { FEWEST_REUSES = 100, FEWEST_ACTIONS = 10 };

/* The Poisson deviance of one count. */
static double deviance(double observed, double expected) {
    return 2 * ((observed > 0 ? observed * log(observed / expected) : 0) - observed + expected);
}

static double sum(const double *values, int first, int end) {
    double total = 0;
    for (int i = first; i < end; i++)
        total += values[i];
    return total;
}

static Misfit split_at(const Calibration *calibration, Term term, int split) {
    const TermCalibration *bins = &calibration->term[term];
    double low = sum(bins->observed, 0, split), high = sum(bins->observed, split, bins->bins);
    double low_expected = sum(bins->expected, 0, split);
    double high_expected = sum(bins->expected, split, bins->bins);
    if (low_expected <= 0 || high_expected <= 0)
        return (Misfit){term, split, 1, 1, 0};
    double ratio = (low + high) / (low_expected + high_expected);
    return (Misfit){term, split, low / low_expected, high / high_expected,
                    deviance(low, ratio * low_expected) + deviance(high, ratio * high_expected)};
}

static double log_contrast(Misfit misfit) {
    return CLAMP(log(misfit.high_ratio / misfit.low_ratio), -10, 10);
}

/* Whether most of the contrast is left after reshuffling the tied dates. */
static bool survives(const Ties *ties, Misfit misfit) {
    return !ties->calibrated ||
           log_contrast(split_at(&ties->calibration, misfit.term, misfit.split)) /
                   log_contrast(misfit) >
               2.0 / 3;
}

static void add_term(const Check *check, Term term, Misfits *misfits) {
    Misfit best = {.deviance = 0};
    for (int split = 1; split < check->calibration.term[term].bins; split++) {
        Misfit misfit = split_at(&check->calibration, term, split);
        if (!(misfit.deviance >= LEAST_DEVIANCE * check->overdispersion) ||
            fabs(log_contrast(misfit)) < log(LEAST_CONTRAST))
            continue;
        misfits->withheld |= TERM_BIT(term);
        if (misfit.deviance > best.deviance && survives(&check->ties, misfit))
            best = misfit;
    }
    if (best.deviance == 0)
        return;
    misfits->withheld &= ~TERM_BIT(term);
    int at = misfits->count++;
    for (; at > 0 && misfits->misfit[at - 1].deviance < best.deviance; at--)
        misfits->misfit[at] = misfits->misfit[at - 1];
    misfits->misfit[at] = best;
}

double check_reuses(const Check *check) {
    const TermCalibration *any = &check->calibration.term[TERM_DEGREE];
    return sum(any->observed, 0, any->bins);
}

static double expected_reuses(const Check *check) {
    const TermCalibration *any = &check->calibration.term[TERM_DEGREE];
    return sum(any->expected, 0, any->bins);
}

Misfits misfits_find(const Check *check) {
    double observed = check_reuses(check), expected = expected_reuses(check);
    Misfits misfits = {.ratio = observed / expected};
    misfits.total_off = fabs(expected - observed) > TRAIT_TOLERANCE * observed &&
                        deviance(observed, expected) >= LEAST_DEVIANCE * check->overdispersion;
    for (Term term = 0; term < (Term)CELL_TERMS; term++)
        add_term(check, term, &misfits);
    return misfits;
}

bool check_has_too_little_data(const Check *check) {
    return check->actions < FEWEST_ACTIONS ||
           fmax(check_reuses(check), expected_reuses(check)) < FEWEST_REUSES;
}

bool check_finds_fault(const Check *check) {
    Misfits misfits = misfits_find(check);
    return !check_has_too_little_data(check) &&
           (misfits.count || misfits.total_off || traits_ask_for_weights(&check->traits) ||
            check_runaway(check) != NO_INDICATOR);
}

Indicator check_runaway(const Check *check) {
    const Traits *traits = &check->traits;
    /* What the model expects in excess on the data's own history is no feedback. */
    double excess = fmax(expected_reuses(check) / check_reuses(check), 1), most = RUNAWAY * excess;
    Indicator worst = NO_INDICATOR;
    FOR_INDICATORS(trait, indicator_bit(INDICATOR_O) | indicator_bit(INDICATOR_TOP_DEGREE)) {
        double real = traits->real.value[trait], ratio = traits->mean.value[trait] / real;
        /* If only some runs do, the band can still hold the data. */
        if (ratio >= most && (trait_status(traits, trait) == TRAIT_MISSED ||
                              traits->high.value[trait] >= 5 * RUNAWAY * real)) {
            most = ratio;
            worst = trait;
        }
    }
    return worst;
}

/* The preset that weights a term, and whether it favours the high bins. */
static const struct {
    const char *preset;
    bool favours_high;
} corrections[CELL_TERMS] = {[TERM_DEGREE] = {"discount", true},
                             [TERM_IDLE] = {"recency", false},
                             [TERM_OWN] = {"habit", true}};

/* `scheme` is as it was asked for. */
static bool correct_with_preset(const Misfit *misfit, Spec *scheme) {
    const char *name = corrections[misfit->term].preset;
    const Preset *preset = name ? preset_find(name) : NULL;
    if (!preset || !scheme->preset_count || spec_has_factors(scheme))
        return false;
    for (int i = 0; i < scheme->preset_count; i++)
        if (scheme->presets[i] == preset)
            return !scheme->fit[spec_first_param(scheme, i)];
    if (corrections[misfit->term].favours_high != (misfit->high_ratio > misfit->low_ratio))
        return false;
    if (spec_preset(scheme) == &presets[0] || spec_is_drawn(scheme)) {
        *scheme = spec_default(preset);
        return true;
    }
    Error ignored;
    return spec_multiply(scheme, preset, &ignored);
}

/* False if it is the scheme that was asked for. */
static bool suggest_preset(const char *name, const Spec *asked, Spec *next) {
    char *old = spec_format(asked);
    Error ignored;
    bool is_new = strcmp(old, name) != 0 && spec_parse(name, next, &ignored);
    free(old);
    return is_new;
}

bool check_suggestion(const Check *check, Spec *next) {
    if (!check_finds_fault(check))
        return false;
    Misfits misfits = misfits_find(check);
    Spec asked = fit_asked(&check->fit).spec;
    *next = asked;
    bool has_held = !spec_has_factors(&asked) && spec_free_count(&asked) < asked.param_count;
    if (misfits.count ? correct_with_preset(&misfits.misfit[0], next) : has_held) {
        spec_set_free(next, true);
        if (!spec_is_drawn(next))
            return true;
    }
    bool of_age = misfits.count && misfits.misfit[0].term == TERM_AGE;
    return suggest_preset(of_age && !spec_has_factors(&asked) ? "learned" : "mixture", &asked,
                          next);
}
