/* Reads and writes the options of `learned` and `mixture`. */
#include "model/scheme/term_spec.h"

#include "base/number.h"
#include "base/suggest.h"

#include <string.h>

static const char *term_name(int term) {
    return term_info[term].name;
}

static const char *pool_name(int pool) {
    return pool_info[pool].name;
}

/* The names that an option chooses among. */
typedef struct {
    const char *kind;
    unsigned allowed;
    const char *(*name)(int member);
    char owner[PARAM_NAME_SIZE];
} Choices;

static Choices pool_choices(const Spec *spec) {
    Choices choices = {"pool", spec_family(spec)->pools, pool_name, ""};
    strncat(choices.owner, spec->presets[0]->name, sizeof choices.owner - 1);
    return choices;
}

static Choices term_choices(const Spec *spec, PoolSet pools) {
    Choices choices = pool_choices(spec);
    choices.kind = "term";
    choices.name = term_name;
    choices.allowed = 0;
    EACH_BIT(pool, pools) {
        choices.allowed |= pool_terms(pool);
        if (pools != spec_family(spec)->pools)
            strncat(strncat(choices.owner, "'s ", 4), pool_name(pool), 10);
    }
    return choices;
}

static bool choose(const Choices *choices, const char *name, int *chosen, Error *err) {
    Suggestion suggestion = {.typed = name};
    Text known = {0};
    *chosen = -1;
    EACH_BIT(member, choices->allowed) {
        if (strcmp(choices->name(member), name) == 0)
            *chosen = member;
        suggestion_offer(&suggestion, choices->name(member));
        text_printf(&known, "%s%s", known.count ? ", " : "", choices->name(member));
    }
    if (*chosen < 0) {
        error_set(err, ERROR_USAGE, "%s has no %s '%s': its %ss are %s", choices->owner,
                  choices->kind, name, choices->kind, text_string(&known));
        suggestion_append(&suggestion, NULL, err);
    }
    text_free(&known);
    return *chosen >= 0;
}

static bool choose_several(const Choices *choices, char *list, unsigned *set, Error *err) {
    *set = 0;
    for (int member; list; *set |= 1U << member)
        if (!choose(choices, trim(strsep(&list, "+,")), &member, err))
            return false;
    return true;
}

/* A copy takes the choice first, so that a value which it would drop is an error. */
static bool read_pools(Spec *spec, char *list, Error *err) {
    if (spec->pools)
        return FAIL_USAGE(err, "pools= is given twice");
    if (strcmp(list, "all") == 0)
        return true;
    Choices choices = pool_choices(spec);
    Spec chosen = *spec;
    if (!choose_several(&choices, list, &chosen.pools, err) || !term_params_check(&chosen, err))
        return false;
    spec_set_pools(spec, chosen.pools);
    return true;
}

static bool read_terms(Spec *spec, PoolSet pools, char *list, Error *err) {
    Choices choices = term_choices(spec, pools);
    TermSet terms = 0;
    bool all = strcmp(list, "all") == 0;
    if (!all && strcmp(list, "none") != 0 && !choose_several(&choices, list, &terms, err))
        return false;
    if (terms & TERM_BIT(TERM_COLUMN) && !*spec->column)
        return FAIL_USAGE(err, "the term column comes in by column=NAME");
    EACH_BIT(pool, pools) {
        if (spec->terms[pool])
            return FAIL_USAGE(err, "%s= is given twice", pool_option_name(pool, "terms").text);
        if (all)
            continue;
        Spec chosen = *spec;
        chosen.terms[pool] = terms | TERM_BIT(TERM_COUNT);
        if (!term_params_check(&chosen, err))
            return false;
        spec_set_terms(spec, pool, terms);
    }
    return true;
}

static bool read_column(Spec *spec, const char *name, Error *err) {
    if (*spec->column)
        return FAIL_USAGE(err, "column= is given twice");
    if (strlen(name) >= sizeof spec->column)
        return FAIL_USAGE(err, "longer than %zu characters", sizeof spec->column - 1);
    spec_set_column(spec, name);
    return true;
}

/* "1,5,9": a term's factors from its first bin on. Later bins take the last. */
static bool read_factors(Spec *spec, Pool pool, Term term, char *list, bool *given, Error *err) {
    TermName name = pool_option_name(pool, term_name(term));
    bool fit = strcmp(list, "fit") == 0;
    char *rest = fit ? NULL : list;
    double factor = 1;
    for (int bin = 0; bin < term_info[term].bins.count; bin++) {
        const char *item = rest ? trim(strsep(&rest, ",")) : NULL;
        if (item && !parse_double(item, &factor))
            return FAIL_USAGE(err, "a factor of %s must be a number, not '%s'", name.text, item);
        if (!bin && factor != 1)
            return FAIL_USAGE(err, "a term's first factor is 1, as in %s=1,%s", name.text, item);
        if (!bin)
            continue;
        int param = factor_param(spec, pool, term, bin);
        if (given[param])
            return FAIL_USAGE(err, "%s= is given twice", spec_param(spec, param).name);
        given[param] = true;
        spec->value[param] = factor;
        spec->fit[param] = fit;
    }
    return !rest || FAIL_USAGE(err, "%s has only %d bins", name.text, term_info[term].bins.count);
}

static bool fail_factor(const Spec *spec, Pool pool, Term term, const char *from, Error *err) {
    TermName name = pool_option_name(pool, term_name(term));
    Text known = {0};
    int bins = term_info[term].bins.count;
    for (int bin = 1; bin < MIN(bins, 5); bin++)
        text_printf(&known, "%s%s", bin > 1 ? ", " : "",
                    spec_param(spec, factor_param(spec, pool, term, bin)).name);
    error_set(err, ERROR_USAGE,
              "there is no factor %s.%s: after its first, which is 1, %s has %s%s", name.text, from,
              name.text, text_string(&known), bins > 5 ? " and so on" : "");
    text_free(&known);
    return false;
}

/* "terms", a term, or a factor that the term lacks. */
static bool read_pool_option(Spec *spec, Pool pool, char *key, char *value, bool *given,
                             Error *err) {
    if (strcmp(key, "terms") == 0)
        return read_terms(spec, POOL_BIT(pool), value, err);
    Choices choices = term_choices(spec, POOL_BIT(pool));
    int term;
    if (!choose(&choices, strsep(&key, "."), &term, err))
        return false;
    return key ? fail_factor(spec, pool, term, key, err)
               : read_factors(spec, pool, term, value, given, err);
}

static bool read_option(Spec *spec, char *key, char *value, bool *given, Error *err) {
    PoolSet pools = spec_family(spec)->pools;
    bool several = spec_has_several_pools(spec), dotted = strchr(key, '.');
    if (strcmp(key, "terms") == 0)
        return read_terms(spec, pools, value, err);
    if (strcmp(key, "column") == 0)
        return read_column(spec, value, err);
    if (several && strcmp(key, "pools") == 0)
        return read_pools(spec, value, err);
    if (!dotted && (several || term_find(key) < 0))
        return FAIL_USAGE(err, "%s has no option '%s': it takes %s", spec->presets[0]->name, key,
                          several ? "pools=, spread=, column=, and a pool's own options, as in "
                                    "own.picks=2, own.terms=own_lag+pubs or own.own_lag.4=0.5"
                                  : "terms=, picks=, column=, a term's factors as in own=1,5,9, or "
                                    "one factor as in own.1=5");
    Choices choices = pool_choices(spec);
    int pool = __builtin_ctz(pools);
    return (!several || choose(&choices, strsep(&key, "."), &pool, err)) &&
           read_pool_option(spec, pool, key, value, given, err);
}

bool term_spec_read(Spec *spec, const char *key, const char *value, bool *given, Error *err) {
    if (!*value)
        return FAIL_USAGE(err, "%s= needs a value", key);
    char *key_copy = xstrdup(key), *value_copy = xstrdup(value);
    bool ok = read_option(spec, key_copy, value_copy, given, err);
    free(key_copy);
    free(value_copy);
    return ok && spec_check(spec, err);
}

static void add_value(const Spec *spec, int param, Text *text) {
    if (!spec->fit[param])
        text_printf(text, ":%s=%s", spec_param(spec, param).name,
                    number_exact(spec->value[param]).text);
}

/* As one list if all are held; but `column=` names the column. */
static void add_factors(const Spec *spec, Pool pool, Term term, Text *text) {
    int first = factor_param(spec, pool, term, 1), count = term_info[term].bins.count - 1, held = 0;
    const double *value = spec->value + first;
    for (int i = 0; i < count; i++)
        held += !spec->fit[first + i];
    if (held < count || term == TERM_COLUMN) {
        for (int i = 0; i < count; i++)
            add_value(spec, first + i, text);
        return;
    }
    while (count && value[count - 1] == (count > 1 ? value[count - 2] : 1))
        count--;
    text_printf(text, ":%s=1", pool_option_name(pool, term_name(term)).text);
    for (int i = 0; i < count; i++)
        text_printf(text, ",%s", number_exact(value[i]).text);
}

static void add_names(Text *text, const char *option, unsigned set, const char *(*name)(int)) {
    text_printf(text, ":%s=%s", option, set ? "" : "none");
    EACH_BIT(member, set) {
        text_printf(text, "%s%s", name(member), set >> member > 1 ? "+" : "");
    }
}

static void add_choices(const Spec *spec, Text *text) {
    if (spec->pools)
        add_names(text, "pools", spec->pools, pool_name);
    EACH_BIT(pool, spec_terms(spec).pools) {
        if (spec->terms[pool])
            add_names(text, pool_option_name(pool, "terms").text, spec->terms[pool] & ALL_TERMS,
                      term_name);
    }
    if (*spec->column)
        text_printf(text, ":column=%s", spec->column);
}

static void add_values(const Spec *spec, bool with_ones, Text *text) {
    PoolTerms asked = spec_terms(spec);
    if (spec_family(spec)->has_spread)
        add_value(spec, SPREAD_PARAM, text);
    EACH_BIT(pool, asked.pools) {
        add_value(spec, picks_param(spec, pool), text);
        EACH_BIT(term, asked.terms[pool]) {
            if (with_ones || spec_holds_factor(spec, pool, term))
                add_factors(spec, pool, term, text);
        }
    }
}

void term_spec_add_options(const Spec *spec, Text *text) {
    add_choices(spec, text);
    add_values(spec, true, text);
}

char *term_spec_label(const Spec *spec) {
    enum { LONGEST = 40 };
    bool complete = !spec_free_count(spec);
    Text text = {0};
    text_add(&text, spec_name(spec).text);
    add_choices(spec, &text);
    size_t head = text.count;
    add_values(spec, !complete, &text);
    if (text.count > head + LONGEST) {
        text_truncate(&text, head);
        text_add(&text, complete ? "" : ":...");
    }
    return text_take(&text);
}
