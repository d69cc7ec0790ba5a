#include "model/learned/terms.h"

#include <stdio.h>
#include <string.h>

const TermInfo term_info[TERM_COUNT] = {
    [TERM_DEGREE] = {"degree", "uses of the feature so far", DEGREE_BINS, 1, 2, 2},
    [TERM_IDLE] = {"idle", "actions since its last use", TIME_BINS, 1, 4, 4},
    [TERM_AGE] = {"age", "actions since its first use", TIME_BINS, 1, 4, 4},
    [TERM_OWN] = {"own", "most uses by one team member", OWN_BINS, 0, 1, 2},
    [TERM_CIRCLE] = {"circle", "used only by a past partner", 2, 0, 1, 2},
    [TERM_TIME] = {"time", "the action's number", TIME_BINS, 1, 4, 4},
    [TERM_PUBS] = {"pubs", "most past actions of a member", 12, 0, 1, 4},
    [TERM_TEAM_SIZE] = {"team_size", "members of the team", 4, 1, 2, 2},
    [TERM_FOLLOWERS] = {"followers", "most followers of a member", 10, 0, 10, 10},
};

int term_find(const char *name) {
    for (Term term = 0; term < TERM_COUNT; term++)
        if (strcmp(term_info[term].name, name) == 0)
            return (int)term;
    return -1;
}

double term_bin_start(Term term, int bin) {
    const TermInfo *info = &term_info[term];
    double start = bin ? info->second : info->first;
    for (int i = 1; i < bin; i++)
        start *= info->ratio;
    return start;
}

int term_bin(Term term, double value) {
    const TermInfo *info = &term_info[term];
    double next = info->second;
    int bin = 0;
    for (; bin + 1 < info->bins && value >= next; bin++)
        next *= info->ratio;
    return bin;
}

BinLabel term_bin_label(Term term, int bin, bool open) {
    BinLabel label;
    long long from = (long long)term_bin_start(term, bin);
    long long to = (long long)term_bin_start(term, bin + 1) - 1;
    if (term != TERM_CIRCLE && (open || bin + 1 == term_info[term].bins))
        snprintf(label.text, sizeof label.text, "%d+", (int)from);
    else if (to == from)
        snprintf(label.text, sizeof label.text, "%d", (int)from);
    else
        snprintf(label.text, sizeof label.text, "%d-%d", (int)from, (int)to);
    return label;
}
