/* The sentences that end a check. They speak of size, since with much data every gap is
 * significant. */
#include "figures/check/check.h"

#include "figures/estimates.h"
#include "figures/indicator.h"
#include "stats/fit/sandwich.h"

#include <math.h>

enum { NAMED = 2 };     /* traits, and misfits */
#define WIDE_BAND 1.5   /* high over low, for mean O */
#define LARGE_MOVE 0.05 /* of an estimate, under reshuffled ties */

char *check_scheme_name(const Check *check) {
    Spec asked = fit_asked(&check->fit).spec;
    return spec_label(&asked);
}

static NumberText trait_text(double value) {
    return value >= 1000 ? format_count(value) : format_digits(value, 3);
}

void describe_trait(Text *out, const Traits *traits, Indicator trait) {
    double real = traits->real.value[trait], mean = traits->mean.value[trait];
    text_printf(out, "%s for the %s, ", trait_text(mean).text, indicator_table[trait].meaning);
    describe_gap(out, mean, real);
    text_printf(out, " the data's %s", trait_text(real).text);
}

/* The largest gap, as a share, among the traits that are close but outside the band; or 0. */
static double largest_close_gap(const Traits *traits, const TraitOrder *order) {
    double largest = 0;
    for (int i = order->missed; i < order->count; i++) {
        Indicator trait = order->trait[i];
        if (trait_status(traits, trait) == TRAIT_CLOSE)
            largest =
                fmax(largest, fabs(traits->mean.value[trait] / traits->real.value[trait] - 1));
    }
    return largest;
}

static char *describe_traits(const Check *check, const char *scheme) {
    const Traits *traits = &check->traits;
    TraitOrder order = traits_worst_first(traits);
    if (!order.count)
        return xstrdup("These data are too few to test any trait.");
    Text says = {0};
    double close = ceil(100 * largest_close_gap(traits, &order));
    if (order.missed) {
        text_printf(&says, "Runs of %s miss %d of %d trait%s by over %.0f%%. They give ", scheme,
                    order.missed, order.count, plural(order.count), 100 * TRAIT_TOLERANCE);
        for (int i = 0; i < MIN(order.missed, NAMED); i++) {
            text_add(&says, i ? ", and " : "");
            describe_trait(&says, traits, order.trait[i]);
        }
        text_add_char(&says, '.');
    } else if (close > 0) {
        text_printf(&says, "Runs of %s miss no trait: each is in their band or within %.0f%%.",
                    scheme, close);
    } else {
        text_printf(&says, "Runs of %s miss no trait: each is in their band.", scheme);
    }
    if (!order.missed && traits->high.O_mean > WIDE_BAND * traits->low.O_mean)
        text_add(&says, " But the band is wide, so only a large fault would show.");
    return text_take(&says);
}

/* The features on one side of a misfit's split. */
static void name_side(Text *out, const Misfit *misfit, bool high) {
    double from = term_bin_start(misfit->term, misfit->split);
    NumberText start = format_count(from), before = format_count(from - 1);
    switch (misfit->term) {
    case TERM_DEGREE:
        if (high)
            text_printf(out, "features with %s or more uses", start.text);
        else if (from == 2)
            text_add(out, "features used once");
        else
            text_printf(out, "features with up to %s uses", before.text);
        break;
    case TERM_IDLE:
        if (high)
            text_printf(out, "features last used %s or more actions ago", start.text);
        else
            text_printf(out, "features used in the last %s actions", before.text);
        break;
    case TERM_AGE:
        if (high)
            text_printf(out, "features born %s or more actions ago", start.text);
        else
            text_printf(out, "features born in the last %s actions", before.text);
        break;
    case TERM_OWN:
        if (from == 1)
            text_printf(out, "features that %s agent of the team has used", high ? "an" : "no");
        else
            text_printf(out, "features with %s %s uses by %s agent of the team",
                        high ? "at least" : "under", start.text, high ? "one" : "each");
        break;
    default:
        text_printf(out, "%s that only the team's past partners have used",
                    high ? "features" : "all features but those");
    }
}

static char *describe_misfits(const Misfits *misfits) {
    if (!misfits->count && !misfits->total_off)
        return xstrdup("On the data's own history, no term is clearly off.");
    if (misfits->ratio == 0)
        return xstrdup("On the data's own history, reuses are expected, and there is none.");
    Text says = {0};
    text_add(&says, "On the data's own history, ");
    double level = misfits->total_off ? misfits->ratio : 1;
    if (misfits->total_off) {
        text_add(&says, "the number of reuses is ");
        describe_gap(&says, misfits->ratio, 1);
        text_add(&says, misfits->count ? " that expected. Allowing for this, " : " that expected");
    }
    for (int i = 0; i < MIN(misfits->count, NAMED); i++) {
        const Misfit *misfit = &misfits->misfit[i];
        double low_ratio = misfit->low_ratio / level, high_ratio = misfit->high_ratio / level;
        bool high = fabs(log(high_ratio)) > fabs(log(low_ratio));
        text_add(&says, i ? ", and " : "");
        name_side(&says, misfit, high);
        text_printf(&says, " come back %s times as often%s",
                    format_digits(high ? high_ratio : low_ratio, 2).text, i ? "" : " as expected");
    }
    text_add_char(&says, '.');
    return text_take(&says);
}

/* NULL unless reshuffling moves an estimate far. delta is too often near 0 to judge by a share. */
static char *describe_ties(const Check *check) {
    const Fit *fit = &check->fit;
    Param most = NO_PARAM;
    double largest = LARGE_MOVE;
    for (Param param = 0; param < params_count(&fit->params); param++) {
        double share = ties_move(&check->ties, fit, param) / fabs(fit_value(fit, param));
        if (param != PARAM_DELTA && fit->status[param] == ESTIMATE_INTERIOR &&
            !param_info(&fit->params, param).minor && share > largest) {
            largest = share;
            most = param;
        }
    }
    if (most == NO_PARAM)
        return NULL;
    return format_string("%.0f%% of the actions share a date, and reshuffling them moves %s by up "
                         "to %.0f%%.",
                         100 * check->ties.share, param_info(&fit->params, most).name,
                         100 * largest);
}

/* NULL unless something is off, and alpha, beta or delta was given. */
static char *describe_held(const Check *check, bool is_off) {
    Text names = {0};
    int count = 0;
    for (Param param = PARAM_ALPHA; is_off && param <= PARAM_DELTA; param++) {
        bool given = check->fit.status[param] == ESTIMATE_HELD &&
                     !(param == PARAM_DELTA && spec_has_factors(&check->fit.params.spec) &&
                       check->fit.params.delta == 0);
        if (given)
            text_printf(&names, "%s%s", count++ ? " and " : "", model_params[param].name);
    }
    char *text = count ? format_string("Here %s %s given, not fitted, and may be the cause.",
                                       names.items, count > 1 ? "were" : "was")
                       : NULL;
    text_free(&names);
    return text;
}

static char *describe_next(const Check *check, const Misfits *misfits) {
    Spec next;
    if (!check_suggestion(check, &next))
        return xstrdup(misfits->count || misfits->total_off ||
                               traits_ask_for_weights(&check->traits)
                           ? "No other built-in scheme fits more terms: report what is still off."
                           : "Nothing here asks for other weights.");
    char *name = spec_format(&next);
    char *text =
        spec_has_factors(&next)
            ? format_string("Try %s, which fits a factor for every bin.", name)
            : format_string("Try %s%s.", name,
                            misfits->count > 1 ? ", then learned, which fits every term" : "");
    free(name);
    return text;
}

Strings check_verdict(const Check *check) {
    Strings verdict = {0};
    Misfits misfits = misfits_find(&check->calibration);
    char *scheme = check_scheme_name(check), *ties = describe_ties(check);
    ARRAY_PUSH(verdict, describe_traits(check, scheme));
    ARRAY_PUSH(verdict, describe_misfits(&misfits));
    if (traits_lack_single_uses(&check->traits))
        ARRAY_PUSH(verdict, xstrdup("No feature is used just once. If --min-degree removed those, "
                                    "check without it: the runs are not filtered."));
    bool bursty = fit_is_bursty(&check->fit, check->actions);
    if (bursty)
        ARRAY_PUSH(verdict,
                   format_string(fit_holds_arrivals(&check->fit)
                                     ? "New features stray from the model (dispersion %s, not 1)."
                                     : "New features come in bursts (dispersion %s, not 1): "
                                       "quote the fit's sandwich intervals.",
                                 format_digits(check->fit.dispersion, 2).text));
    char *held = describe_held(check, bursty || misfits.count || misfits.total_off ||
                                          traits_ask_for_weights(&check->traits));
    if (held)
        ARRAY_PUSH(verdict, held);
    if (ties)
        ARRAY_PUSH(verdict, ties);
    ARRAY_PUSH(verdict, describe_next(check, &misfits));
    free(scheme);
    return verdict;
}
