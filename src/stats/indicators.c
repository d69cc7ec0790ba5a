/* Measures each indicator of a matrix. */
#include "stats/indicators.h"

#include "base/ascii.h"
#include "base/text.h"

#include <math.h>

enum { RECENT_IDLE = 16, MOST_PAIRS = 1000000000 };

struct IndicatorInput {
    Matrix matrix; /* a view that ends at t */
    const Teams *teams;
    int features;
    size_t edges;
    int *degrees; /* made when first asked for */
};

static const int *degrees(IndicatorInput *input) {
    if (!input->degrees)
        input->degrees = matrix_degrees(&input->matrix, input->matrix.actions);
    return input->degrees;
}

static double share(double part, double whole) {
    return whole > 0 ? part / whole : NAN;
}

static double share_of_reuses(const IndicatorInput *input, size_t count) {
    return share((double)count, (double)input->edges - input->features);
}

/* The sample standard deviation of O_t over t = 2..T. */
static double old_sd(IndicatorInput *input) {
    int actions = input->matrix.actions;
    double mean = matrix_indicators(&input->matrix, actions).O_mean, squares = 0;
    for (int t = 2; t <= actions; t++) {
        double gap = matrix_old_count(&input->matrix, t) - mean;
        squares += gap * gap;
    }
    return sqrt(share(squares, actions - 2));
}

static double used_once(IndicatorInput *input) {
    const int *degree = degrees(input);
    int count = 0;
    for (int k = 0; k < input->features; k++)
        count += degree[k] == 1;
    return share(count, input->features);
}

static double top_degree(IndicatorInput *input) {
    const int *degree = degrees(input);
    int top = 0;
    for (int k = 0; k < input->features; k++)
        top = MAX(top, degree[k]);
    return top;
}

/* The share of edges held by the ceil(L / 100) features of highest degree. */
static double top_share(IndicatorInput *input) {
    const int *degree = degrees(input);
    int top = (int)top_degree(input), *count = NEW(int, top + 1);
    for (int k = 0; k < input->features; k++)
        count[degree[k]]++;
    double held = 0;
    for (int d = top, left = (input->features + 99) / 100; left > 0; left -= count[d--])
        held += (double)d * MIN(left, count[d]);
    free(count);
    return share(held, (double)input->edges);
}

static void prefetch_row(const Matrix *matrix, int t, const bool *own) {
    enum { PER_CACHE_LINE = 16 };
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge += PER_CACHE_LINE) {
        __builtin_prefetch(matrix->column + edge);
        __builtin_prefetch(own + edge);
    }
}

static void mark_own(const Matrix *matrix, int t, int mark, int *restrict used_by,
                     bool *restrict own) {
    const int *column = matrix->column;
    for (size_t edge = matrix->edges[t - 1], end = matrix->edges[t]; edge < end; edge++) {
        int k = column[edge];
        own[edge] |= used_by[k] == mark;
        used_by[k] = mark;
    }
}

/* Follows each agent through its actions, and marks the edges whose feature it has used before. */
static double own_share(IndicatorInput *input) {
    const Matrix *matrix = &input->matrix;
    const Teams *teams = input->teams;
    if (!teams)
        return NAN;
    size_t *start = NEW(size_t, teams->agents + 2), members = teams->ends[matrix->actions];
    for (size_t i = 0; i < members; i++)
        start[teams->member[i] + 2]++;
    for (int agent = 0; agent < teams->agents; agent++)
        start[agent + 2] += start[agent + 1];
    int *action = NEW(int, members), *used_by = NEW(int, input->features);
    for (int t = 1; t <= matrix->actions; t++)
        for (size_t i = teams->ends[t - 1]; i < teams->ends[t]; i++)
            action[start[teams->member[i] + 1]++] = t;

    bool *own = NEW(bool, input->edges);
    for (int agent = 0; agent < teams->agents; agent++) {
        if (start[agent + 1] - start[agent] < 2)
            continue;
        for (size_t i = start[agent]; i < start[agent + 1]; i++) {
            if (i + 2 < members) /* an agent's rows lie far apart */
                prefetch_row(matrix, action[i + 2], own);
            mark_own(matrix, action[i], agent + 1, used_by, own);
        }
    }
    size_t count = 0;
    for (size_t edge = 0; edge < input->edges; edge++)
        count += own[edge];
    free(own);
    free(used_by);
    free(action);
    free(start);
    return share_of_reuses(input, count);
}

static double recent_share(IndicatorInput *input) {
    const Matrix *matrix = &input->matrix;
    int *recent_until = NEW(int, input->features);
    size_t count = 0, edge = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        for (size_t end = matrix->edges[t]; edge < end; edge++) {
            int k = matrix->column[edge];
            count += t < recent_until[k];
            recent_until[k] = t + RECENT_IDLE;
        }
    }
    free(recent_until);
    return share_of_reuses(input, count);
}

/* Each feature's actions, which end at ends[k]. */
static int *actions_by_feature(IndicatorInput *input, size_t *ends) {
    const Matrix *matrix = &input->matrix;
    const int *degree = degrees(input);
    for (int k = 1; k < input->features; k++)
        ends[k] = ends[k - 1] + degree[k - 1];
    int *action = NEW(int, input->edges);
    for (int t = 1; t <= matrix->actions; t++)
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            action[ends[matrix->column[edge]]++] = t;
    return action;
}

/* The features of an action so far. The oldest, which make most pairs, are bits. */
enum { OLDEST_WORDS = 7, OLDEST = 64 * OLDEST_WORDS };

typedef struct {
    uint64_t oldest[OLDEST_WORDS];
    int count; /* of the others, which are listed apart */
} Joined;

/* Features join their actions one by one, and each counts the different ones that it meets there.
 */
static double different_pairs(IndicatorInput *input) {
    const Matrix *matrix = &input->matrix;
    size_t *ends = NEW(size_t, input->features), i = 0;
    int *action = actions_by_feature(input, ends), *met_by = NEW(int, input->features);
    int *listed = NEW(int, input->edges);
    Joined *joined = xcalloc_aligned(matrix->actions + 1, sizeof(Joined));
    size_t different = 0;
    for (int k = 0; k < input->features; k++) {
        uint64_t met[OLDEST_WORDS] = {0};
        for (; i < ends[k]; i++) {
            Joined *so_far = &joined[action[i]];
            for (int word = 0; word < OLDEST_WORDS; word++)
                met[word] |= so_far->oldest[word];
            if (k < OLDEST) {
                so_far->oldest[k / 64] |= UINT64_C(1) << k % 64;
                continue;
            }
            int *row = listed + matrix->edges[action[i] - 1], count = so_far->count++;
            for (int j = 0; j < count; j++) {
                different += met_by[row[j]] != k;
                met_by[row[j]] = k;
            }
            row[count] = k;
        }
        for (int word = 0; word < OLDEST_WORDS; word++)
            different += __builtin_popcountll(met[word]);
    }
    free(joined);
    free(listed);
    free(met_by);
    free(action);
    free(ends);
    return (double)different;
}

/* Of all the pairs within an action, the share that an earlier action had too. */
static double pair_repeat(IndicatorInput *input) {
    const Matrix *matrix = &input->matrix;
    double pairs = 0;
    for (int t = 1; t <= matrix->actions; t++) {
        double size = (double)(matrix->edges[t] - matrix->edges[t - 1]);
        pairs += size * (size - 1) / 2;
    }
    return pairs > MOST_PAIRS ? NAN : share(pairs - different_pairs(input), pairs);
}

const IndicatorInfo indicator_table[] = {
    [INDICATOR_L] = {"L_T", "L", "L_T", "features in all",
                     SHOWN_FOR_RUNS | SHOWN_AS_EXACT | SHOWN_IN_COMPARE, .brief = "features",
                     .running = "L_t"},
    [INDICATOR_O] = {"O_mean", "O", "mean O", "old features per action",
                     SHOWN_FOR_RUNS | SHOWN_FOR_DATA | SHOWN_AS_EXACT | SHOWN_IN_COMPARE |
                         SHOWN_AS_TRAIT,
                     .decimals = 2, .brief = "old per action", .short_name = "old"},
    [INDICATOR_N] = {"N_mean", "N", "mean N", "new features per action",
                     SHOWN_FOR_RUNS | SHOWN_FOR_DATA | SHOWN_IN_COMPARE, .decimals = 2,
                     .brief = "new per action"},
    [INDICATOR_EDGES] = {"edges", NULL, "edges", "ones in the matrix",
                         SHOWN_FOR_RUNS | SHOWN_AS_EXACT, .brief = "edges", .running = "e(t)"},
    [INDICATOR_O_SD] = {"O_sd", NULL, "sd of O", "spread of old features per action",
                        SHOWN_AS_TRAIT, .decimals = 2, .measure = old_sd, .brief = "spread of old",
                        .short_name = "spread"},
    [INDICATOR_USED_ONCE] = {"used_once", NULL, "used once", "share of features used once",
                             SHOWN_AS_TRAIT, .decimals = 3, .measure = used_once,
                             .short_name = "once"},
    [INDICATOR_TOP_DEGREE] = {"top_degree", NULL, "top degree", "degree of the commonest feature",
                              SHOWN_AS_TRAIT, .measure = top_degree, .short_name = "top deg"},
    [INDICATOR_TOP_SHARE] = {"top_share", NULL, "top 1% share",
                             "share of edges on the top 1% of features", SHOWN_AS_TRAIT,
                             .decimals = 3, .measure = top_share, .short_name = "top 1%"},
    [INDICATOR_OWN_SHARE] = {"own_share", NULL, "own share", "share of reuses by a past user",
                             SHOWN_AS_TRAIT, .decimals = 3, .measure = own_share,
                             .short_name = "own"},
    [INDICATOR_RECENT_SHARE] = {"recent_share", NULL, "recent share",
                                "share of reuses within 15 actions", SHOWN_AS_TRAIT, .decimals = 3,
                                .measure = recent_share, .short_name = "recent"},
    [INDICATOR_PAIR_REPEAT] = {"pair_repeat", NULL, "repeated pairs",
                               "share of pairs of features seen together before", SHOWN_AS_TRAIT,
                               .decimals = 3, .measure = pair_repeat, .short_name = "pairs",
                               .costly = true},
};

const int indicator_count = COUNT(indicator_table);
_Static_assert(COUNT(indicator_table) <= MAX_INDICATORS, "raise MAX_INDICATORS");

IndicatorSet indicators_shown(unsigned places) {
    IndicatorSet set = 0;
    for (Indicator indicator = 0; indicator < indicator_count; indicator++)
        if (indicator_table[indicator].places & places)
            set |= indicator_bit(indicator);
    return set;
}

Indicator indicator_after(IndicatorSet set, Indicator indicator) {
    while (++indicator < indicator_count)
        if (set & indicator_bit(indicator))
            return indicator;
    return NO_INDICATOR;
}

const char *indicator_words(Indicator indicator) {
    const IndicatorInfo *info = &indicator_table[indicator];
    return info->brief ? info->brief : info->name;
}

const char *indicator_option(Indicator indicator) {
    const IndicatorInfo *info = &indicator_table[indicator];
    return info->option ? info->option : info->key;
}

bool indicator_lookup(const char *name, Indicator *indicator, Error *err) {
    for (*indicator = 0; *indicator < indicator_count; ++*indicator)
        if (!ascii_casecmp(name, indicator_table[*indicator].key) ||
            !ascii_casecmp(name, indicator_option(*indicator)))
            return true;
    Text names = {0};
    for (Indicator other = 0; other < indicator_count; other++)
        text_printf(&names, "%s%s", other ? "|" : "", indicator_option(other));
    error_set(err, ERROR_USAGE, "--indicator takes %s, not '%s'", text_string(&names), name);
    text_free(&names);
    return false;
}

Indicators indicators_measure(const Matrix *matrix, const Teams *teams, int t, IndicatorSet set) {
    Indicators values = matrix_indicators(matrix, t);
    IndicatorInput input = {*matrix, teams, matrix->features[t], matrix->edges[t], NULL};
    input.matrix.actions = t;
    FOR_INDICATORS(indicator, set) {
        if (indicator_table[indicator].measure)
            values.value[indicator] = indicator_table[indicator].measure(&input);
    }
    free(input.degrees);
    return values;
}
