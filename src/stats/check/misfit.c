#include "stats/check/misfit.h"

#include <math.h>
#include <string.h>

#define LEAST_CONTRAST 1.3
#define LEAST_DEVIANCE 12.0 /* chance passes it about once in a hundred checks of five terms */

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

static Misfit best_split(const TermCalibration *bins, Term term, double ratio) {
    Misfit best = {.term = term};
    for (int split = 1; split < bins->bins; split++) {
        double low = sum(bins->observed, 0, split), high = sum(bins->observed, split, bins->bins);
        double low_expected = sum(bins->expected, 0, split);
        double high_expected = sum(bins->expected, split, bins->bins);
        if (low_expected <= 0 || high_expected <= 0)
            continue;
        Misfit misfit = {term, split, low / low_expected, high / high_expected,
                         deviance(low, ratio * low_expected) +
                             deviance(high, ratio * high_expected)};
        bool large = fabs(log(misfit.low_ratio / misfit.high_ratio)) >= log(LEAST_CONTRAST);
        if (large && misfit.deviance > best.deviance)
            best = misfit;
    }
    return best;
}

Misfits misfits_find(const Calibration *calibration) {
    const TermCalibration *any = &calibration->term[TERM_DEGREE];
    double observed = sum(any->observed, 0, any->bins), expected = sum(any->expected, 0, any->bins);
    Misfits misfits = {.ratio = observed / expected};
    misfits.total_off = fabs(expected - observed) > TRAIT_TOLERANCE * observed &&
                        deviance(observed, expected) >= LEAST_DEVIANCE;
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        Misfit misfit = best_split(&calibration->term[term], term, misfits.ratio);
        if (misfit.deviance < LEAST_DEVIANCE)
            continue;
        int at = misfits.count++;
        for (; at > 0 && misfits.misfit[at - 1].deviance < misfit.deviance; at--)
            misfits.misfit[at] = misfits.misfit[at - 1];
        misfits.misfit[at] = misfit;
    }
    return misfits;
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

bool check_suggestion(const Check *check, Spec *next) {
    Misfits misfits = misfits_find(&check->calibration);
    if (!misfits.count && !misfits.total_off && !traits_ask_for_weights(&check->traits))
        return false;
    Spec asked = fit_asked(&check->fit).spec;
    *next = asked;
    bool has_held = !spec_has_factors(&asked) && spec_free_count(&asked) < asked.param_count;
    if (misfits.count ? correct_with_preset(&misfits.misfit[0], next) : has_held) {
        spec_set_free(next, true);
        if (!spec_is_drawn(next))
            return true;
    }
    char *name = spec_format(&asked);
    Error ignored;
    bool is_new = strcmp(name, "learned") != 0 && spec_parse("learned", next, &ignored);
    free(name);
    return is_new;
}
