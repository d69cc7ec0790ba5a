/* The tables of terms and pools, and the arithmetic of bins. */
#include "model/factors/terms.h"

#include <stdio.h>
#include <string.h>

#define IN(pool) POOL_BIT(POOL_##pool)
#define DOUBLING(count)                                                                            \
    { count, 1, 2, 2 }
#define BY_FOURS                                                                                   \
    { TIME_BINS, 1, 4, 4 }
#define QUALITY "Features that simply differ in quality would show the same"
#define TOPICS "Agents with fixed topics would show the same"

const TermInfo term_info[TERM_COUNT] = {
#define TERM(key, value, ...) {.name = __VA_ARGS__},
#include "model/factors/terms.def"
};

const PoolInfo pool_info[POOL_COUNT] = {
    [POOL_LEARNED] = {"", "all past uses", "past use of a feature", 5, NEEDS_NOTHING},
    [POOL_EVERYONE] = {"everyone", "everyone's past", "past use by anyone", 3, NEEDS_NOTHING},
    [POOL_OWN] = {"own", "the agents' own past", "past use by a team member", 1.5, NEEDS_AGENTS},
    [POOL_CIRCLE] = {"circle", "their past partners", "past use by a past partner", 0.3,
                     NEEDS_TEAMS},
    [POOL_CHANCE] = {"chance", "chance", "old feature", 0.2, NEEDS_NOTHING},
};

int term_find(const char *name) {
    for (Term term = 0; term < TERM_COUNT; term++)
        if (strcmp(term_info[term].name, name) == 0)
            return (int)term;
    return -1;
}

TermSet pool_terms(Pool pool) {
    TermSet terms = 0;
    for (Term term = 0; term < TERM_COUNT; term++)
        terms |= term_info[term].pools & POOL_BIT(pool) ? TERM_BIT(term) : 0;
    return terms;
}

TermSet action_terms(void) {
    TermSet terms = 0;
    for (Term term = 0; term < TERM_COUNT; term++)
        terms |= term_info[term].of_action ? TERM_BIT(term) : 0;
    return terms;
}

const char *need_lacking(Need need, const Teams *teams) {
    if (need == NEEDS_NOTHING || teams->endless)
        return NULL;
    if (need == NEEDS_FOLLOWERS)
        return teams_attribute(teams, FOLLOWERS) ? NULL : "follower counts";
    if (!teams->agents)
        return "agents";
    for (int t = 1; t <= teams->actions; t++)
        if (need == NEEDS_AGENTS || teams_size(teams, t) > 1)
            return NULL;
    return "teams of two or more";
}

static double next_start(const BinRule *bins, double start) {
    return bins->ratio == 1 ? start + 1 : start * bins->ratio;
}

double term_bin_start(Term term, int bin) {
    const BinRule *bins = &term_info[term].bins;
    double start = bin ? bins->second : bins->first;
    for (int i = 1; i < bin; i++)
        start = next_start(bins, start);
    return start;
}

int term_bin(Term term, double value) {
    const BinRule *bins = &term_info[term].bins;
    double next = bins->second;
    int bin = 0;
    for (; bin + 1 < bins->count && value >= next; bin++)
        next = next_start(bins, next);
    return bin;
}

BinLabel term_bin_label(Term term, int bin, bool open) {
    const BinRule *bins = &term_info[term].bins;
    BinLabel label;
    long long from = (long long)term_bin_start(term, bin);
    long long to = (long long)term_bin_start(term, bin + 1) - 1;
    if (bins->ratio > 1 && (open || bin + 1 == bins->count))
        snprintf(label.text, sizeof label.text, "%d+", (int)from);
    else if (to == from)
        snprintf(label.text, sizeof label.text, "%d", (int)from);
    else
        snprintf(label.text, sizeof label.text, "%d-%d", (int)from, (int)to);
    return label;
}

int pool_stride(Pool pool, Term term) {
    int stride = 1;
    for (Term earlier = 0; earlier < term; earlier++)
        if (term_info[earlier].pools & POOL_BIT(pool) && !term_info[earlier].of_action)
            stride *= term_info[earlier].bins.count;
    return stride;
}
