#include "stats/profile/feature_profile.h"

enum { PEERS_EACH_SIDE = 10 };

int feature_birth(const Matrix *matrix, int feature) {
    int low = 1, high = matrix->actions;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (matrix->features[middle] > feature)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

FeatureSummaries feature_summaries(const Matrix *matrix) {
    FeatureSummaries all = {0};
    ARRAY_RESERVE(all, matrix->features[matrix->actions]);
    for (int t = 1; t <= matrix->actions; t++) {
        for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++)
            ARRAY_PUSH(all, (FeatureSummary){.feature = k, .born = t});
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            all.items[matrix->column[edge]].degree++;
            all.items[matrix->column[edge]].last = t;
        }
    }
    return all;
}

static int by_birth(const void *a, const void *b) {
    return ((const FeatureSummary *)a)->feature - ((const FeatureSummary *)b)->feature;
}

static int by_degree(const void *a, const void *b) {
    const FeatureSummary *x = a, *y = b;
    return x->degree != y->degree ? y->degree - x->degree : by_birth(a, b);
}

static int by_last_use(const void *a, const void *b) {
    const FeatureSummary *x = a, *y = b;
    return x->last != y->last ? y->last - x->last : by_birth(a, b);
}

void feature_summaries_sort(FeatureSummaries *summaries, FeatureOrder order) {
    if (summaries->count)
        qsort(summaries->items, summaries->count, sizeof(FeatureSummary),
              order == BY_DEGREE  ? by_degree
              : order == BY_BIRTH ? by_birth
                                  : by_last_use);
}

static int compare_users(const void *a, const void *b) {
    const FeatureUser *x = a, *y = b;
    return x->uses != y->uses     ? y->uses - x->uses
           : x->first != y->first ? x->first - y->first
                                  : x->agent - y->agent;
}

static void list_users(FeatureProfile *profile, const Teams *teams) {
    size_t *place = NEW(size_t, teams->agents); /* + 1 */
    for (size_t use = 0; use < profile->uses.count; use++) {
        int t = profile->uses.items[use];
        for (int i = 0; i < teams_size(teams, t); i++) {
            int agent = teams_members(teams, t)[i];
            if (!place[agent]) {
                ARRAY_PUSH(profile->users, (FeatureUser){.agent = agent, .first = t});
                place[agent] = profile->users.count;
            }
            profile->users.items[place[agent] - 1].uses++;
        }
    }
    free(place);
    if (profile->users.count)
        qsort(profile->users.items, profile->users.count, sizeof(FeatureUser), compare_users);
}

static void place_among_all(FeatureProfile *profile, const Matrix *matrix) {
    FeatureSummaries all = feature_summaries(matrix);
    int k = profile->feature;
    int first = MIN(matrix->features[profile->born - 1], k - PEERS_EACH_SIDE);
    int last = MAX(matrix->features[profile->born] - 1, k + PEERS_EACH_SIDE);
    profile->rank = 1;
    for (int other = 0; other < profile->features; other++) {
        profile->rank += all.items[other].degree > all.items[k].degree;
        if (other >= first && other <= last)
            ARRAY_PUSH(profile->peers, all.items[other]);
    }
    feature_summaries_sort(&profile->peers, BY_DEGREE);
    ARRAY_FREE(all);
}

FeatureProfile feature_profile(const Matrix *matrix, const Teams *teams, int feature) {
    int steps = matrix->actions, features = matrix->features[steps];
    FeatureProfile profile = {.feature = feature,
                              .born = feature_birth(matrix, feature),
                              .steps = steps,
                              .features = features,
                              .mean_degree = (double)matrix->edges[steps] / features};
    for (int t = profile.born; t <= steps; t++)
        if (matrix_has(matrix, t, feature))
            ARRAY_PUSH(profile.uses, t);
    list_users(&profile, teams);
    place_among_all(&profile, matrix);
    return profile;
}

void feature_profile_free(FeatureProfile *profile) {
    ARRAY_FREE(profile->uses);
    ARRAY_FREE(profile->users);
    ARRAY_FREE(profile->peers);
    *profile = (FeatureProfile){0};
}

int feature_profile_degree(const FeatureProfile *profile, int t) {
    int low = 0, high = (int)profile->uses.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (profile->uses.items[middle] <= t)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
