/* The sentences about factors, findings and pools. Their words for a term are in its row. */
#include "figures/factors/sentences.h"

#include "base/ascii.h"
#include "render/format.h"

#include <string.h>

enum { ENOUGH_REUSES = 50 /* for each fitted factor */ };
#define WIDEST_SHARE 0.6 /* if every interval is wider, the shares are not put in words */

BinLabel factor_bin_label(const Fit *fit, PoolTerm which, int bin) {
    if (which.term == TERM_COLUMN)
        return fit->factors.groups[bin];
    return term_bin_label(which.term, bin, bin && bin + 1 == term_estimates(fit, which)->bins);
}

static void add_subject(Text *says, const Fit *fit, PoolTerm which, int bin) {
    const TermInfo *info = &term_info[which.term];
    BinLabel label = factor_bin_label(fit, which, bin);
    for (const char *c = !bin && info->first ? info->first : info->subject; *c; c++) {
        if (*c == '#') {
            text_add(says, label.text);
        } else if (starts_with(c, "(s)")) {
            text_add(says, strcmp(label.text, "1") ? "s" : "");
            c += strlen("s)");
        } else {
            text_add_char(says, *c);
        }
    }
}

static void begin_sentence(Text *says) {
    if (says->count && says->items[says->count - 1] != '\n')
        text_add_char(says, ' ');
}

void describe_factor(Text *says, const Fit *fit, PoolTerm which, int bin, int base, double ratio) {
    size_t start = says->count;
    if (*pool_info[which.pool].name)
        text_printf(says, "From %s, ", pool_info[which.pool].source);
    add_subject(says, fit, which, bin);
    says->items[start] = (char)ascii_upper(says->items[start]);
    NumberText times = format_digits(ratio, ratio < 2 && ratio > 0.5 ? 3 : 2);
    bool same = !strcmp(times.text, "1");
    text_printf(says,
                term_info[which.term].of_action ? " make %s%s as many picks as "
                                                : " is picked %s%s as often as ",
                same ? "just" : times.text, same ? "" : " times");
    add_subject(says, fit, which, base);
    text_add_char(says, '.');
}

void describe_finding(Text *says, const Fit *fit, PoolTerm which) {
    const TermEstimates *term = term_estimates(fit, which);
    describe_factor(says, fit, which, term->bin, term->base,
                    factor_estimate(fit, which.pool, which.term, term->bin).value /
                        factor_estimate(fit, which.pool, which.term, term->base).value);
    if (term_info[which.term].other)
        text_printf(says, " %s.", term_info[which.term].other);
}

int fitted_factor_count(const Fit *fit, PoolTerm which) {
    int count = 0, first = factor_param(&fit->params.spec, which.pool, which.term, 0);
    for (int bin = 1; bin < term_estimates(fit, which)->bins; bin++)
        count += fit_is_estimated(fit, PARAM_SCHEME + first + bin);
    return count;
}

bool describe_little_data(Text *says, const Fit *fit) {
    TermOrder order = terms_in_order(fit);
    int fitted = 0;
    for (int i = 0; i < order.count; i++)
        fitted += fitted_factor_count(fit, order.item[i]);
    double reuses = fit->factors.all_reuses;
    if (reuses >= (double)ENOUGH_REUSES * fitted)
        return false;
    begin_sentence(says);
    text_printf(
        says,
        "With %s%s reuse%s for %d factor%s, these data say little: a factor with few reuses "
        "mostly follows its neighbours.",
        reuses > 0 ? "only " : "no", reuses > 0 ? format_count(reuses).text : "", plural(reuses),
        fitted, plural(fitted));
    return true;
}

/* Appends "Nothing is stated of a, b and c: " for the terms with that effect, if there are any. */
static bool name_withheld(Text *says, const Fit *fit, Effect effect) {
    TermOrder order = terms_in_order(fit);
    int left = 0, named = 0;
    for (int i = 0; i < order.count; i++)
        left += term_estimates(fit, order.item[i])->effect == effect;
    for (int i = 0; i < order.count; i++) {
        PoolTerm which = order.item[i];
        if (term_estimates(fit, which)->effect != effect)
            continue;
        if (!named++)
            begin_sentence(says);
        text_printf(says, "%s%s%s",
                    named == 1 ? "Nothing is stated of "
                    : left > 1 ? ", "
                               : " and ",
                    pool_option_name(which.pool, term_info[which.term].name).text,
                    left > 1 ? "" : ": ");
        left--;
    }
    return named > 0;
}

bool describe_withheld(Text *says, const Fit *fit) {
    size_t before = says->count;
    if (name_withheld(says, fit, EFFECT_FROM_TIES))
        text_add(says, "dates are tied, and the effect does not survive reshuffling the actions of "
                       "each date.");
    if (fit->factors.moved_to > 0) {
        begin_sentence(says);
        text_printf(
            says, "The order within tied dates matters: reshuffling moves %s most, from %s to %s.",
            spec_param(&fit->params.spec, fit->factors.moved).name,
            format_digits(fit->params.spec.value[fit->factors.moved], 3).text,
            format_digits(fit->factors.moved_to, 3).text);
    }
    if (name_withheld(says, fit, EFFECT_FROM_TIME))
        text_printf(says, "%s does no better than itself shuffled among actions close in time.",
                    fit->params.spec.column);
    return says->count > before;
}

static void describe_shares(Text *says, const Fit *fit, PoolSet used) {
    bool first = true;
    EACH_BIT(pool, used) {
        double percent = 100 * fit->factors.pool[pool].share;
        text_printf(says, "%s%s%%%s from %s",
                    first              ? ""
                    : used >> pool > 1 ? ", "
                                       : " and ",
                    format_fixed(percent, percent < 0.95).text, first ? " of reuses come" : "",
                    pool_info[pool].source);
        first = false;
    }
    text_add(says, used ? "." : "");
    if (used & (POOL_BIT(POOL_OWN) | POOL_BIT(POOL_CIRCLE)))
        text_add(says, " Agents with fixed topics would show as own past and partners too.");
}

/* Appends "The pools a and b ...", if there are any. */
static void describe_some(Text *says, PoolSet pools, const char *of_one, const char *of_several) {
    if (!pools)
        return;
    bool several = pools & (pools - 1);
    begin_sentence(says);
    text_add(says, several ? "The pools" : "The pool");
    EACH_BIT(pool, pools) {
        text_printf(says, " %s%s", pool_info[pool].name,
                    pools >> pool == 1                       ? ""
                    : __builtin_popcount(pools >> pool) == 2 ? " and"
                                                             : ",");
    }
    text_printf(says, " %s.", several ? of_several : of_one);
}

void describe_pools(Text *says, const Fit *fit) {
    PoolSet used = 0, unused = 0, empty = 0, confused = 0;
    bool known = false;
    EACH_BIT(pool, spec_terms(&fit->params.spec).pools) {
        const PoolEstimates *estimates = &fit->factors.pool[pool];
        int param = PARAM_SCHEME + picks_param(&fit->params.spec, pool);
        if (estimates->share > 0)
            used |= POOL_BIT(pool);
        else if (param_get(&fit->params, param) == 0)
            *(fit->status[param] == ESTIMATE_NONE ? &empty : &unused) |= POOL_BIT(pool);
        confused |= estimates->confused ? estimates->confused | POOL_BIT(pool) : 0;
        known |= estimates->share > 0 && estimates->high - estimates->low < WIDEST_SHARE;
    }
    if (known)
        describe_shares(says, fit, used);
    else if (used)
        text_add(says, "These data are too few to say where reuses come from.");
    describe_some(says, known ? confused : 0, "", "trade off: the data cannot tell them apart");
    describe_some(says, known || !used ? unused : 0, "is not used", "are not used");
    describe_some(says, empty, "never has an item, and is left out",
                  "never have an item, and are left out");
    if (isinf(fit->loglik_old)) {
        begin_sentence(says);
        text_add(says, "Some reuses are of features in none of these pools, so these weights "
                       "cannot have made the data.");
    }
}
