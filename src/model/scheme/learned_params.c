#include "model/scheme/learned_params.h"

#define RANGE .low = LEAST_FACTOR, .high = MOST_FACTOR
#define BIN(term, from)                                                                            \
    { #term "." #from, "The factor of the bin that starts there.", 1, RANGE, .minor = true }
#define FOUR(term, a, b, c, d) BIN(term, a), BIN(term, b), BIN(term, c), BIN(term, d)
#define BY_FOURS(term)                                                                             \
    FOUR(term, 4, 16, 64, 256), FOUR(term, 1024, 4096, 16384, 65536),                              \
        FOUR(term, 262144, 1048576, 4194304, 16777216)

/* clang-format off */
const ParamInfo learned_params[LEARNED_PARAMS] = {
    {"picks", "Mean picks among the old features, before factors.", 5, RANGE},
    FOUR(degree, 2, 4, 8, 16), FOUR(degree, 32, 64, 128, 256), FOUR(degree, 512, 1024, 2048, 4096),
    FOUR(degree, 8192, 16384, 32768, 65536), FOUR(degree, 131072, 262144, 524288, 1048576),
    FOUR(degree, 2097152, 4194304, 8388608, 16777216),
    BY_FOURS(idle),
    BY_FOURS(age),
    FOUR(own, 1, 2, 4, 8),
    BIN(circle, 1),
    BY_FOURS(time),
    FOUR(pubs, 1, 4, 16, 64), FOUR(pubs, 256, 1024, 4096, 16384),
    BIN(pubs, 65536), BIN(pubs, 262144), BIN(pubs, 1048576),
    BIN(team_size, 2), BIN(team_size, 4), BIN(team_size, 8),
    FOUR(followers, 10, 100, 1000, 10000), FOUR(followers, 100000, 1000000, 10000000, 100000000),
    BIN(followers, 1000000000)};
/* clang-format on */

int learned_param(Term term, int bin) {
    int param = LEARNED_PICKS + bin;
    for (Term earlier = 0; earlier < term; earlier++)
        param += term_info[earlier].bins - 1;
    return param;
}

bool learned_has_factor(const double *value, const bool *fit, Term term) {
    for (int bin = 1; bin < term_info[term].bins; bin++)
        if (!fit[learned_param(term, bin)] && value[learned_param(term, bin)] != 1)
            return true;
    return false;
}

bool learned_check(const double *value, const bool *fit, TermSet terms, Error *err) {
    for (Term term = 0; term < TERM_COUNT; term++)
        if (!(terms & TERM_BIT(term)) && learned_has_factor(value, fit, term))
            return FAIL_USAGE(err, "%s has a factor, but terms= leaves it out",
                              term_info[term].name);
    return true;
}
