/* The verdict of a check. They speak of size, since with much data every gap is
 * significant. */
#include "figures/check/check.h"

#include "figures/estimates.h"
#include "figures/indicator.h"
#include "stats/fit/sandwich.h"

#include <math.h>
#include <string.h>

enum { NAMED = 2 };   /* traits, and misfits */
#define WIDE_BAND 1.5 /* high over low, for mean O */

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

/* The one with the largest gap, or NO_INDICATOR. */
static Indicator trait_near_band(const Traits *traits, const TraitOrder *order) {
    for (int i = order->missed; i < order->count; i++)
        if (trait_status(traits, order->trait[i]) == TRAIT_NEAR_BAND)
            return order->trait[i];
    return NO_INDICATOR;
}

static char *describe_traits(const Check *check, const char *scheme) {
    const Traits *traits = &check->traits;
    TraitOrder order = traits_worst_first(traits);
    if (!order.count)
        return xstrdup("These data are too few to test any trait.");
    Text says = {0};
    Indicator near = trait_near_band(traits, &order);
    double close = ceil(100 * largest_close_gap(traits, &order));
    if (order.missed) {
        int named = check_runaway(check) == NO_INDICATOR ? MIN(order.missed, NAMED) : 1;
        text_printf(&says, "Runs of %s miss %d of %d trait%s by over %.0f%%. They give ", scheme,
                    order.missed, order.count, plural(order.count), 100 * TRAIT_TOLERANCE);
        for (int i = 0; i < named; i++) {
            text_add(&says, i ? ", and " : "");
            describe_trait(&says, traits, order.trait[i]);
        }
        text_add_char(&says, '.');
    } else if (near != NO_INDICATOR) {
        text_printf(&says, "Runs of %s miss no trait clearly. They give ", scheme);
        describe_trait(&says, traits, near);
        text_add(&says, ", but runs vary so much that this may be chance.");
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

static void add_other_explanations(Text *says, const Misfits *misfits) {
    const char *said = "";
    for (int i = 0; i < MIN(misfits->count, NAMED); i++) {
        const char *other = term_info[misfits->misfit[i].term].other;
        if (other && strcmp(other, said) != 0)
            text_printf(says, " %s.", said = other);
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
    add_other_explanations(&says, misfits);
    return text_take(&says);
}

/* This and the other sentences below are NULL where they do not apply. */
static char *describe_ties(const Check *check, const Misfits *misfits) {
    enum { MOST_NAMED = 3 };
    const Ties *ties = &check->ties;
    Text says = {0};
    for (int place = 0; place < MOST_NAMED; place++) {
        Param param = ties_most_moved(ties, &check->fit, place);
        if (param == NO_PARAM)
            break;
        double value = fit_value(&check->fit, param), low = ties->low[param],
               high = ties->high[param];
        double moved = value - low > high - value ? low : high, share = fabs(moved / value - 1);
        ParamInfo info = param_info(&check->fit.params, param);
        if (!place)
            text_printf(&says,
                        "%.0f%% of the actions share a date, and reshuffling them moves %s most, ",
                        fmax(100 * ties->share, 1), info.name);
        else if (share > 0.25)
            text_printf(&says, "; %s goes ", info.name);
        else
            break;
        if (share < 0.01)
            text_add(&says, "by under 1%");
        else
            text_printf(&says, "from %s to %s", format_digits(value, 3).text,
                        format_digits(moved, 3).text);
    }
    text_add(&says, says.count ? "." : "");
    for (Term term = 0; term < (Term)CELL_TERMS; term++)
        if (misfits->withheld & TERM_BIT(term))
            text_printf(&says,
                        "%sThe term %s looks off only while tied actions keep the file's order.",
                        says.count ? " " : "", term_info[term].name);
    if (!says.count)
        text_free(&says);
    return says.items;
}

static char *describe_runaway(const Check *check) {
    Indicator trait = check_runaway(check);
    if (trait == NO_INDICATOR)
        return NULL;
    return format_string(
        "The runs run away: %s feeds on itself, to %s times the data's.",
        trait == INDICATOR_O ? "reuse" : "the top degree",
        format_digits(check->traits.mean.value[trait] / check->traits.real.value[trait], 2).text);
}

static char *describe_sizes(const Check *check) {
    if (!check->sizes.too_regular)
        return NULL;
    return format_string(
        "Sizes are more regular than any independent draws can give (variance %s of the mean), as "
        "when a form limits the features: no weights correct that.",
        format_digits(check->sizes.dispersion, 2).text);
}

static bool runs_lack(const Check *check, Indicator trait) {
    return trait_status(&check->traits, trait) == TRAIT_MISSED &&
           check->traits.mean.value[trait] < check->traits.real.value[trait];
}

/* Too few repeated pairs prove nothing while the runs also lack reuses. */
static char *describe_pairs(const Check *check) {
    const Traits *traits = &check->traits;
    if (!runs_lack(check, INDICATOR_PAIR_REPEAT) || !spec_has_factors(&check->fit.params.spec) ||
        runs_lack(check, INDICATOR_O))
        return NULL;
    return format_string("Pairs of features repeat more than in the runs (%s against %s). Features "
                         "may go together in topics, which no scheme knows.",
                         format_digits(traits->real.value[INDICATOR_PAIR_REPEAT], 2).text,
                         format_digits(traits->mean.value[INDICATOR_PAIR_REPEAT], 2).text);
}

static char *describe_single_uses(const Check *check) {
    if (!traits_lack_single_uses(&check->traits))
        return NULL;
    return xstrdup("No feature is used just once. If --min-degree removed those, check without it: "
                   "the runs are not filtered.");
}

static char *describe_bursts(const Check *check) {
    if (!fit_is_bursty(&check->fit, check->actions))
        return NULL;
    return format_string(
        fit_holds_arrivals(&check->fit)
            ? "New features stray from the model (dispersion %s, not 1)."
            : "New features come in bursts (dispersion %s): use the wider intervals of fit.",
        format_digits(check->fit.dispersion, 2).text);
}

/* Where something is off, and alpha, beta or delta was given. */
static char *describe_held(const Check *check) {
    bool is_off = check_finds_fault(check) || fit_is_bursty(&check->fit, check->actions);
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

/* What `mixture` has that would correct this check. */
static const char *why_mixture(const Check *check) {
    if (check_runaway(check) != NO_INDICATOR)
        return "which sets each action's number of reuses apart from their choice";
    if (runs_lack(check, INDICATOR_O_SD))
        return "which lets actions differ in size";
    return "which draws from everyone's past and from the team's own";
}

static char *describe_next(const Check *check, const Misfits *misfits) {
    Spec next;
    if (!check_suggestion(check, &next))
        return xstrdup(check_finds_fault(check)
                           ? "No other built-in scheme corrects more: report what is still off."
                           : "Nothing here asks for other weights.");
    char *name = spec_format(&next);
    Text says = {0};
    text_printf(&says, "Try %s", name);
    if (strcmp(name, "mixture") == 0)
        text_printf(&says, ", %s", why_mixture(check));
    else if (misfits->count > 1 || runs_lack(check, INDICATOR_O_SD) ||
             runs_lack(check, INDICATOR_PAIR_REPEAT) || check_runaway(check) != NO_INDICATOR)
        text_add(&says, ", then mixture");
    text_add_char(&says, '.');
    free(name);
    return text_take(&says);
}

Strings check_verdict(const Check *check) {
    Strings verdict = {0};
    if (check_has_too_little_data(check)) {
        double reuses = check_reuses(check);
        ARRAY_PUSH(verdict,
                   format_string("There is too little data to judge the model: with %s reuse%s in "
                                 "%s actions, even a large fault would not show.",
                                 format_count(reuses).text, reuses == 1 ? "" : "s",
                                 format_count(check->actions).text));
        return verdict;
    }
    Misfits misfits = misfits_find(check);
    char *scheme = check_scheme_name(check);
    char *sentences[] = {describe_traits(check, scheme), describe_runaway(check),
                         describe_misfits(&misfits),     describe_single_uses(check),
                         describe_sizes(check),          describe_pairs(check),
                         describe_bursts(check),         describe_held(check),
                         describe_ties(check, &misfits), describe_next(check, &misfits)};
    for (size_t i = 0; i < COUNT(sentences); i++)
        if (sentences[i])
            ARRAY_PUSH(verdict, sentences[i]);
    free(scheme);
    return verdict;
}
