/* The ranking of schemes, and what may be said of it. */
#include "figures/check/ranking.h"

#include "figures/check/check.h"
#include "figures/check/column_test.h"
#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/indicator.h"
#include "model/scheme/factor.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double scheme_aic(const Scheme *scheme) {
    return scheme->result ? scheme->result->fit.aic : NAN;
}

/* Whether it has a result, and any gain of its columns is theirs. */
static bool is_ranked(const Scheme *scheme) {
    return scheme->result && !columns_tell_nothing(&scheme->result->columns);
}

static int count_ranked(const Scheme *sorted, int done) {
    while (done && !is_ranked(&sorted[done - 1]))
        done--;
    return done;
}

static double aic_behind(const Scheme *scheme, const Scheme *first) {
    return is_ranked(scheme) ? scheme_aic(scheme) - scheme_aic(first) : NAN;
}

static bool ranks_before(const Scheme *a, const Scheme *b) {
    if (!a->result || !b->result)
        return a->result && !b->result;
    if (is_ranked(a) != is_ranked(b))
        return is_ranked(a);
    const double rounding = 1e-6; /* of equal likelihoods, the scheme listed first stays first */
    return scheme_aic(a) < scheme_aic(b) - rounding ||
           (!isnan(scheme_aic(a)) && isnan(scheme_aic(b)));
}

int *schemes_by_aic(const Scheme *schemes, int count) {
    int *order = NEW(int, count);
    for (int i = 0; i < count; i++) {
        int at = i;
        for (; at > 0 && ranks_before(&schemes[i], &schemes[order[at - 1]]); at--)
            order[at] = order[at - 1];
        order[at] = i;
    }
    return order;
}

Scheme *schemes_ranked(const Scheme *schemes, int count, int *done) {
    int *order = schemes_by_aic(schemes, count);
    Scheme *sorted = NEW(Scheme, count);
    *done = 0;
    for (int i = 0; i < count; i++) {
        sorted[i] = schemes[order[i]];
        *done += sorted[i].result != NULL;
    }
    free(order);
    return sorted;
}

const char *scheme_why_missing(const Scheme *scheme) {
    enum { SHORT = 24 }; /* the ranking gives a longer reason in full */
    return scheme->problem && glyphs_width(scheme->problem, true) <= SHORT ? scheme->problem
                                                                           : "no result";
}

bool schemes_are_checked(const Scheme *schemes, int count) {
    for (int i = 0; i < count; i++)
        if (schemes[i].result && schemes[i].result->checked)
            return true;
    return false;
}

/* Whether the fit holds its eta, and no scheme of the same preset fits it. */
static bool eta_was_never_fitted(const Scheme *schemes, int done, const Fit *fit) {
    for (int i = 0; i < done; i++) {
        const Comparison *other = schemes[i].result;
        if (other && spec_preset(&other->fit.params.spec) == spec_preset(&fit->params.spec) &&
            fit_is_estimated(&other->fit, PARAM_SCHEME))
            return false;
    }
    Param eta = param_find(&fit->params, "eta");
    return eta != NO_PARAM && fit->status[eta] == ESTIMATE_HELD;
}

/* The lead in AIC that one of so many rivals gains once in twenty times, by one needless parameter.
 */
static double chance_lead(const Network *data, int rivals) {
    double chi_squared = pow(gsl_cdf_ugaussian_Qinv(0.025 / rivals), 2);
    return sizes_overdispersion(&data->matrix) * chi_squared - 2;
}

/* What else would give a preset or a formula its lead; or NULL. */
static const char *other_explanation(const Network *data, const Spec *spec) {
    unsigned uses = 0;
    for (FactorKind kind = 0; !spec_has_factors(spec) && kind < FACTOR_COUNT; kind++) {
        Error none;
        Factor *factor =
            factor_exists(spec, kind) ? factor_new(spec, kind, &data->teams, &none) : NULL;
        uses |= factor ? factor->uses : 0;
        factor_free(factor);
    }
    if (uses & (USES(VAR_AGE) | USES(VAR_IDLE)) && ties_share(data) > 0.5)
        return "Features that simply differ in quality would show the same, and so might the "
               "file's order of tied dates: a check tests that";
    return uses & USES(VAR_OWN) ? term_info[TERM_OWN].other
           : uses & (USES(VAR_DEGREE) | USES(VAR_AGE) | USES(VAR_IDLE))
               ? term_info[TERM_DEGREE].other
           : uses & USES_COUNTERS
               ? "Busy agents who simply work on common topics would show the same"
               : NULL;
}

/* With no full stop. `done` counts the ranked ones, and is at least 1. Returns whether the first
 * has a clear lead. */
static bool describe_first(Text *says, const Network *data, const Scheme *sorted, int done,
                           bool all_done) {
    double gap = done > 1 ? scheme_aic(&sorted[1]) - scheme_aic(&sorted[0]) : NAN;
    bool clear = gap >= AIC_CLEAR_GAP && gap >= chance_lead(data, done - 1);
    const char *scope = all_done ? "By likelihood," : "Of those with a result,";
    if (!isfinite(scheme_aic(&sorted[0])))
        text_add(says, "No scheme has a finite AIC on these data, so none can be ranked");
    else if (done == 1)
        text_printf(says, "Only %s is ranked, and an AIC means something only beside another",
                    sorted[0].name);
    else if (!isfinite(gap))
        text_printf(says, "%s %s ranks first: no other has a finite AIC", scope, sorted[0].name);
    else if (gap < AIC_CLEAR_GAP)
        text_printf(says, "%s the data cannot tell %s from %s: their AICs differ by less than 2",
                    scope, sorted[0].name, sorted[1].name);
    else if (!clear)
        text_printf(says, "%s %s is only %s AIC ahead of %s, a lead that chance can give", scope,
                    sorted[0].name, format_fixed(gap, 1).text, sorted[1].name);
    else
        text_printf(says, "%s %s ranks first: its AIC is %s below that of %s", scope,
                    sorted[0].name, (gap < 100 ? format_fixed(gap, 1) : format_count(gap)).text,
                    sorted[1].name);
    /* A preset's eta is arbitrary, and fitting it can overturn the ranking. */
    const Comparison *second = done > 1 ? sorted[1].result : NULL;
    if (second && clear && eta_was_never_fitted(sorted, done, &second->fit))
        text_printf(says, ", whose eta was held at %s, not fitted",
                    format_digits(fit_value_of(&second->fit, "eta"), 4).text);
    const Fit *first = &sorted[0].result->fit;
    if (first->status[PARAM_BETA] == ESTIMATE_BOUNDARY)
        text_add(says, "; beta is on the boundary, so the model fits these data poorly");
    if (*first->unknown)
        text_printf(says, "; %s", first->unknown);
    return clear;
}

/* The sentences that both rankings start with. `done` is at least 1. */
static void describe_ranking(Text *says, const Network *data, const Scheme *sorted, int done,
                             int count) {
    int ranked = count_ranked(sorted, done);
    if (ranked) {
        bool clear = describe_first(says, data, sorted, ranked, done == count);
        const char *other =
            clear ? other_explanation(data, &sorted->result->fit.params.spec) : NULL;
        text_printf(says, "%s%s.", other ? ". " : "", other ? other : "");
    }
    if (ranked == done)
        return;
    text_add(says, ranked ? " " : "");
    if (done - ranked == 1)
        text_printf(says, "%s is not ranked: its column fits", sorted[ranked].name);
    else
        text_printf(says, "%d schemes are not ranked: their columns fit", done - ranked);
    text_add(says, " no better than when shuffled among nearby actions.");
}

static bool eta_is_at_an_end(const Scheme *scheme) {
    Param eta = param_find(&scheme->result->fit.params, "eta");
    return eta != NO_PARAM && scheme->result->fit.status[eta] == ESTIMATE_BOUNDARY;
}

/* The estimates that a table with one column for eta leaves out. `learned` has too many. */
static void describe_other_estimates(Text *says, const Scheme *sorted, int done) {
    for (int i = 0; i < done; i++) {
        const Fit *fit = &sorted[i].result->fit;
        if (spec_has_factors(&fit->params.spec))
            continue;
        int told = 0;
        for (Param param = PARAM_SCHEME; param < params_count(&fit->params); param++) {
            if (!fit_is_estimated(fit, param) || param == param_find(&fit->params, "eta"))
                continue;
            if (!told++)
                text_printf(says, "%sUnder %s", says->count ? " " : "", sorted[i].name);
            text_printf(says, ", %s = %s%s", param_info(&fit->params, param).name,
                        format_digits(fit_value(fit, param), 4).text,
                        fit->status[param] == ESTIMATE_BOUNDARY ? " (an end of its range)" : "");
        }
        text_add(says, told ? "." : "");
    }
}

static void title_ranking(Table *table, const Network *data) {
    char *caption = dataset_caption(data);
    table_title(table, "Schemes for %s, ranked by AIC", caption);
    free(caption);
}

static Table plain_ranking(const Network *data, const Scheme *sorted, int done, int count) {
    Table table = {0};
    title_ranking(&table, data);
    table_column(&table, "scheme", COLUMN_TEXT);
    estimates_add_columns(&table, "eta");
    table_column(&table, "loglik", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "AIC", COLUMN_NUMBER);
    table_column(&table, "behind", COLUMN_NUMBER);
    for (int i = 0; i < count; i++) {
        table_text(&table, sorted[i].name);
        if (!sorted[i].result) {
            table_remark(&table, STYLE_WARNING, sorted[i].problem);
            continue;
        }
        const Fit *fit = &sorted[i].result->fit;
        estimates_add_cells(&table, fit, "eta");
        table_fixed(&table, fit->loglik_new + fit->loglik_old, 1);
        table_fixed(&table, fit->aic, 1);
        table_fixed(&table, aic_behind(&sorted[i], sorted), 1);
    }
    if (done)
        describe_ranking(&table.sentence, data, sorted, done, count);
    else
        text_add(&table.sentence, "No scheme has a result.");
    for (int i = 0; i < done; i++)
        if (eta_is_at_an_end(&sorted[i]))
            text_printf(&table.sentence, " The eta of %s is at an end of its range.",
                        sorted[i].name);
    describe_other_estimates(&table.sentence, sorted, done);
    return table;
}

Table figure_ranking(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    Table table = schemes_are_checked(sorted, done) ? figure_checked_ranking(data, sorted, count)
                                                    : plain_ranking(data, sorted, done, count);
    free(sorted);
    return table;
}

static void describe_held_out(Text *says, const Network *data, const Scheme *sorted, int done) {
    const Scheme *lowest = NULL;
    for (int i = 0; i < done; i++)
        if (isfinite(sorted[i].result->logloss) &&
            (!lowest || sorted[i].result->logloss < lowest->result->logloss))
            lowest = &sorted[i];
    if (!lowest || done < 2)
        return;
    double held_out = (1 - HELD_OUT_TRAIN) * data->matrix.actions;
    double lead = 2 * held_out * (sorted->result->logloss - lowest->result->logloss);
    if (lead < chance_lead(data, done - 1))
        text_printf(says, " No scheme %sbeats %s on the held-out last quarter.",
                    lead > 0 ? "clearly " : "", sorted->name);
    else
        text_printf(says, " On the held-out last quarter, %s ranks first.", lowest->name);
}

static void describe_fit(Text *says, const Scheme *first, int done) {
    const Traits *traits = &first->result->traits;
    TraitOrder order = traits_worst_first(traits);
    if (order.missed) {
        text_printf(says, " %s of %s miss %d of %d trait%s: they give ",
                    done > 1 ? "Yet runs" : "Runs", first->name, order.missed, order.count,
                    plural(order.count));
        describe_trait(says, traits, order.trait[0]);
        text_add_char(says, '.');
    } else if (order.count) {
        text_printf(says, " Runs of %s miss no trait clearly; a check looks further.", first->name);
    }
}

static void add_worst_trait(Table *table, const Traits *traits) {
    TraitOrder order = traits_worst_first(traits);
    Text words = {0};
    if (order.count) {
        Indicator worst = order.trait[0];
        text_printf(&words, "%s%s ", order.missed ? "" : "(", indicator_words(worst));
        describe_ratio(&words, traits->mean.value[worst], traits->real.value[worst]);
        text_add(&words, order.missed ? "" : ")");
    }
    table_text(table, order.count ? words.items : "-")->style =
        order.missed ? STYLE_WARNING : STYLE_DIM;
    text_free(&words);
}

Table figure_checked_ranking(const Network *data, const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    int ranked = count_ranked(sorted, done);
    Table table = {0};
    title_ranking(&table, data);
    table_column(&table, "scheme", COLUMN_TEXT);
    table_column(&table, "AIC", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "behind", COLUMN_NUMBER);
    table_column(&table, "log-loss", COLUMN_NUMBER);
    table_column(&table, "worst trait", COLUMN_TEXT);
    for (int i = 0; i < count; i++) {
        const Comparison *result = schemes[i].result;
        table_text(&table, schemes[i].name);
        if (!result) {
            table_remark(&table, STYLE_DIM, schemes[i].problem);
            continue;
        }
        table_fixed(&table, result->fit.aic, 1);
        table_fixed(&table, aic_behind(&schemes[i], sorted), 1);
        table_fixed(&table, result->logloss, 2);
        if (result->checked)
            add_worst_trait(&table, &result->traits);
        else
            table_remark(&table, STYLE_DIM, schemes[i].problem);
    }
    if (done)
        describe_ranking(&table.sentence, data, sorted, done, count);
    if (ranked && sorted->result->checked) {
        describe_held_out(&table.sentence, data, sorted, ranked);
        describe_fit(&table.sentence, sorted, ranked);
    }
    free(sorted);
    return table;
}

Table figure_scheme_columns(const Scheme *schemes, int count) {
    Table table = figure_column_tests();
    for (int i = 0; i < count; i++)
        if (schemes[i].result)
            column_tests_add(&table, schemes[i].name, &schemes[i].result->columns);
    return table;
}

Table figure_scheme_estimates(const Scheme *schemes, int count) {
    int done, ends = 0;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    Table table = {0};
    table_title(&table, "Estimates of each scheme");
    table_column(&table, "scheme", COLUMN_TEXT);
    estimates_add_columns(&table, "eta");
    table_column(&table, "fitted", COLUMN_NUMBER)->optional = 1;
    table_column(&table, "loglik", COLUMN_NUMBER)->optional = 2;
    for (int i = 0; i < done; i++) {
        const Fit *fit = &sorted[i].result->fit;
        int fitted = 0;
        for (Param param = 0; param < params_count(&fit->params); param++)
            fitted += fit_is_estimated(fit, param);
        table_text(&table, sorted[i].name);
        estimates_add_cells(&table, fit, "eta");
        table_integer(&table, fitted);
        table_fixed(&table, fit->loglik_new + fit->loglik_old, 1);
        if (eta_is_at_an_end(&sorted[i]))
            text_printf(&table.sentence, "%s%s",
                        ends++ ? ", " : "eta is at an end of its range in ",
                        spec_name(&fit->params.spec).text);
    }
    text_add(&table.sentence, ends ? "." : "");
    describe_other_estimates(&table.sentence, sorted, done);
    free(sorted);
    return table;
}

Table figure_scheme_traits(const Scheme *schemes, int count) {
    int done;
    Scheme *sorted = schemes_ranked(schemes, count, &done);
    IndicatorSet shown = indicators_shown(SHOWN_AS_TRAIT);
    Table table = {0};
    table_title(&table, "Traits: the runs' mean over the data's value, so 1 is a match");
    table_column(&table, "scheme", COLUMN_TEXT);
    FOR_INDICATORS(trait, shown) {
        const IndicatorInfo *info = &indicator_table[trait];
        table_column(&table, info->short_name ? info->short_name : info->name, COLUMN_NUMBER);
    }
    for (int i = 0; i < done; i++) {
        const Traits *traits = &sorted[i].result->traits;
        table_text(&table, sorted[i].name);
        FOR_INDICATORS(trait, shown) {
            double ratio = traits->mean.value[trait] / traits->real.value[trait];
            table_fixed(&table, isfinite(ratio) ? ratio : NAN, 2)->style =
                trait_status(traits, trait) == TRAIT_MISSED ? STYLE_WARNING : STYLE_PLAIN;
        }
    }
    free(sorted);
    return table;
}
