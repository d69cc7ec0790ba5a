#include "model/scheme/learned_spec.h"

#include "base/number.h"
#include "base/suggest.h"

#include <string.h>

/* In Spec.terms, so that `terms=none` differs from no `terms=`. */
#define TERMS_NAMED TERM_BIT(TERM_COUNT)

TermSet learned_terms(const Spec *spec) {
    return spec->terms ? spec->terms & ALL_TERMS : ALL_TERMS;
}

void learned_set_terms(Spec *spec, TermSet terms) {
    TermSet changed = learned_terms(spec) ^ terms;
    spec->terms = terms | TERMS_NAMED;
    for (Term term = 0; term < TERM_COUNT; term++) {
        for (int bin = 1; changed & TERM_BIT(term) && bin < term_info[term].bins; bin++) {
            spec->value[learned_param(term, bin)] = 1;
            spec->fit[learned_param(term, bin)] = terms & TERM_BIT(term);
        }
    }
}

LearnedFactors learned_factors(const Spec *spec) {
    LearnedFactors factors = {.terms = learned_terms(spec), .picks = spec->value[LEARNED_PICKS]};
    for (Term term = 0; term < TERM_COUNT; term++) {
        double *factor = factors.factor[term];
        factor[0] = 1;
        for (int bin = 1; bin < MAX_BINS; bin++) {
            int param = learned_param(term, bin);
            bool own_value =
                factors.terms & TERM_BIT(term) && bin < term_info[term].bins && !spec->fit[param];
            factor[bin] = own_value ? spec->value[param] : factor[bin - 1];
        }
    }
    return factors;
}

double spec_factor_at(const Spec *spec, Term term, double value) {
    return spec_is_learned(spec) ? learned_factors(spec).factor[term][term_bin(term, value)] : NAN;
}

void learned_hold(Spec *spec) {
    LearnedFactors factors = learned_factors(spec);
    for (Term term = 0; term < TERM_COUNT; term++)
        for (int bin = 1; bin < term_info[term].bins; bin++)
            spec->value[learned_param(term, bin)] = factors.factor[term][bin];
    spec_set_free(spec, false);
}

/* What the term needs and the teams lack, or NULL. */
static const char *lacking(Term term, const Teams *teams) {
    if (teams->endless || term <= TERM_AGE || term == TERM_TIME)
        return NULL;
    if (term == TERM_FOLLOWERS)
        return teams_attribute(teams, FOLLOWERS) ? NULL : "follower counts";
    if (!teams->agents)
        return "agents";
    if (term == TERM_OWN || term == TERM_PUBS)
        return NULL;
    for (int t = 1; t <= teams->actions; t++)
        if (teams_size(teams, t) > 1)
            return NULL;
    return "teams of two or more";
}

TermSet learned_supported_terms(const Teams *teams) {
    TermSet terms = 0;
    for (Term term = 0; term < TERM_COUNT; term++)
        terms |= lacking(term, teams) ? 0 : TERM_BIT(term);
    return terms;
}

bool learned_term_supported(Term term, const Teams *teams, Error *err) {
    const char *needed = lacking(term, teams);
    return !needed || FAIL(err, "the term %s needs %s, and this dataset has none",
                           term_info[term].name, needed);
}

bool learned_supported(const Spec *spec, const Teams *teams, Error *err) {
    for (Term term = 0; term < TERM_COUNT; term++)
        if ((spec->terms & TERM_BIT(term) || learned_has_factor(spec->value, spec->fit, term)) &&
            !learned_term_supported(term, teams, err))
            return false;
    return true;
}

static bool fail_term(const char *name, Error *err) {
    Suggestion suggestion = {.typed = name};
    Text known = {0};
    for (Term term = 0; term < TERM_COUNT; term++) {
        suggestion_offer(&suggestion, term_info[term].name);
        text_printf(&known, "%s%s", term ? ", " : "", term_info[term].name);
    }
    error_set(err, ERROR_USAGE, "learned has no term '%s': its terms are %s", name,
              text_string(&known));
    suggestion_append(&suggestion, NULL, err);
    text_free(&known);
    return false;
}

static bool read_terms(Spec *spec, char *list, Error *err) {
    if (spec->terms)
        return FAIL_USAGE(err, "terms= is given twice");
    if (strcmp(list, "all") == 0)
        return true;
    TermSet terms = 0;
    for (char *rest = strcmp(list, "none") == 0 ? NULL : list; rest;) {
        const char *name = trim(strsep(&rest, "+,"));
        int term = term_find(name);
        if (term < 0)
            return fail_term(name, err);
        terms |= TERM_BIT(term);
    }
    if (!learned_check(spec->value, spec->fit, terms, err))
        return false;
    learned_set_terms(spec, terms);
    return true;
}

/* "1,5,9": a term's factors from its first bin on. Later bins take the last. */
static bool read_factors(Spec *spec, Term term, char *list, bool *given, Error *err) {
    const char *name = term_info[term].name;
    bool fit = strcmp(list, "fit") == 0;
    char *rest = fit ? NULL : list;
    double factor = 1;
    for (int bin = 0; bin < term_info[term].bins; bin++) {
        const char *item = rest ? trim(strsep(&rest, ",")) : NULL;
        if (item && !parse_double(item, &factor))
            return FAIL_USAGE(err, "a factor of %s must be a number, not '%s'", name, item);
        if (!bin && factor != 1)
            return FAIL_USAGE(err, "a term's first factor is 1, as in %s=1,%s", name, item);
        if (!bin)
            continue;
        int param = learned_param(term, bin);
        if (given[param])
            return FAIL_USAGE(err, "%s= is given twice", learned_params[param].name);
        given[param] = true;
        spec->value[param] = factor;
        spec->fit[param] = fit;
    }
    return !rest || FAIL_USAGE(err, "%s has only %d bins", name, term_info[term].bins);
}

static bool fail_option(char *key, Error *err) {
    char *from = strchr(key, '.');
    if (!from)
        return FAIL_USAGE(err,
                          "learned has no option '%s': it takes terms=, picks=, a term's factors "
                          "as in own=1,5,9, or one factor as in own.1=5",
                          key);
    *from++ = '\0';
    int term = term_find(key);
    if (term < 0)
        return fail_term(key, err);
    Text known = {0};
    int bins = term_info[term].bins;
    for (int bin = 1; bin < MIN(bins, 5); bin++)
        text_printf(&known, "%s%s", bin > 1 ? ", " : "",
                    learned_params[learned_param(term, bin)].name);
    error_set(err, ERROR_USAGE,
              "there is no factor %s.%s: after its first, which is 1, %s has %s%s", key, from, key,
              text_string(&known), bins > 5 ? " and so on" : "");
    text_free(&known);
    return false;
}

bool learned_read_option(Spec *spec, const char *key, const char *value, bool *given, Error *err) {
    int term = term_find(key);
    bool known = term >= 0 || strcmp(key, "terms") == 0;
    char *copy = xstrdup(known ? value : key);
    bool ok = !known      ? fail_option(copy, err)
              : !*value   ? FAIL_USAGE(err, "%s= needs a value", key)
              : term >= 0 ? read_factors(spec, term, copy, given, err)
                          : read_terms(spec, copy, err);
    free(copy);
    return ok && spec_check(spec, err);
}

static void add_factors(const Spec *spec, Term term, Text *text) {
    int first = learned_param(term, 1), count = term_info[term].bins - 1, held = 0;
    const double *value = spec->value + first;
    for (int i = 0; i < count; i++)
        held += !spec->fit[first + i];
    if (held < count) {
        for (int i = 0; i < count; i++)
            if (!spec->fit[first + i])
                text_printf(text, ":%s=%s", learned_params[first + i].name,
                            number_exact(value[i]).text);
        return;
    }
    while (count && value[count - 1] == (count > 1 ? value[count - 2] : 1))
        count--;
    text_printf(text, ":%s=1", term_info[term].name);
    for (int i = 0; i < count; i++)
        text_printf(text, ",%s", number_exact(value[i]).text);
}

static void add_terms(const Spec *spec, Text *text) {
    const char *joint = ":terms=";
    for (Term term = 0; term < TERM_COUNT; term++) {
        if (spec->terms & TERM_BIT(term)) {
            text_printf(text, "%s%s", joint, term_info[term].name);
            joint = "+";
        }
    }
    if (!learned_terms(spec))
        text_add(text, ":terms=none");
}

static void add_values(const Spec *spec, TermSet terms, Text *text) {
    if (!spec->fit[LEARNED_PICKS])
        text_printf(text, ":picks=%s", number_exact(spec->value[LEARNED_PICKS]).text);
    for (Term term = 0; term < TERM_COUNT; term++)
        if (terms & TERM_BIT(term))
            add_factors(spec, term, text);
}

void learned_add_options(const Spec *spec, Text *text) {
    add_terms(spec, text);
    add_values(spec, learned_terms(spec), text);
}

char *learned_label(const Spec *spec) {
    enum { LONGEST = 40 };
    bool complete = !spec_free_count(spec);
    TermSet shown = learned_terms(spec);
    for (Term term = 0; complete && term < TERM_COUNT; term++)
        if (!learned_has_factor(spec->value, spec->fit, term))
            shown &= ~TERM_BIT(term);
    Text text = {0};
    text_add(&text, spec_name(spec).text);
    add_terms(spec, &text);
    size_t head = text.count;
    add_values(spec, shown, &text);
    if (text.count > head + LONGEST) {
        text_truncate(&text, head);
        text_add(&text, complete ? "" : ":...");
    }
    return text_take(&text);
}
