/* Judges each of a dataset's traits against the runs. */
#include "stats/traits.h"

#include <math.h>

/* How far past the band chance still reaches, as a share of the way from the mean to its end, on a
 * log scale. That takes 2 standard deviations to a little over 3. */
#define NEAR_BAND 0.6

Traits traits_of(const Network *data, const Ensemble *runs) {
    Indicators real = indicators_measure(&data->matrix, &data->teams, data->matrix.actions,
                                         indicators_shown(SHOWN_AS_TRAIT));
    return (Traits){real, runs->mean, runs->low, runs->high};
}

TraitStatus trait_status(const Traits *traits, Indicator trait) {
    double real = traits->real.value[trait], mean = traits->mean.value[trait];
    double low = traits->low.value[trait], high = traits->high.value[trait];
    if (isnan(real) || isnan(mean) || (low == real && high == real))
        return TRAIT_UNTESTED;
    if (low <= real && real <= high)
        return TRAIT_IN_BAND;
    if (fabs(mean - real) <= TRAIT_TOLERANCE * real)
        return TRAIT_CLOSE;
    double end = real < low ? low : high, further = end * pow(end / mean, NEAR_BAND);
    return (real < low ? real >= further : real <= further) ? TRAIT_NEAR_BAND : TRAIT_MISSED;
}

bool traits_lack_single_uses(const Traits *traits) {
    return traits->real.value[INDICATOR_USED_ONCE] == 0 &&
           trait_status(traits, INDICATOR_USED_ONCE) == TRAIT_MISSED;
}

static double gap(const Traits *traits, Indicator trait) {
    if (trait == INDICATOR_USED_ONCE && traits_lack_single_uses(traits))
        return 0;
    return fabs(log(traits->mean.value[trait] / traits->real.value[trait]));
}

static bool is_worse(const Traits *traits, Indicator a, Indicator b) {
    bool a_missed = trait_status(traits, a) == TRAIT_MISSED;
    bool b_missed = trait_status(traits, b) == TRAIT_MISSED;
    return a_missed == b_missed ? gap(traits, a) > gap(traits, b) : a_missed;
}

TraitOrder traits_worst_first(const Traits *traits) {
    TraitOrder order = {0};
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        TraitStatus status = trait_status(traits, trait);
        if (status == TRAIT_UNTESTED)
            continue;
        order.missed += status == TRAIT_MISSED;
        int at = order.count++;
        for (; at > 0 && is_worse(traits, trait, order.trait[at - 1]); at--)
            order.trait[at] = order.trait[at - 1];
        order.trait[at] = trait;
    }
    return order;
}

bool traits_ask_for_weights(const Traits *traits) {
    return traits_worst_first(traits).missed > traits_lack_single_uses(traits);
}
