/* Bins the team's own uses, and marks the features of its past partners. */
#include "model/factors/relations.h"

void relations_init(Relations *relations, const Teams *teams, int features, bool circle) {
    *relations = (Relations){.of = NEW(unsigned char, features),
                             .related = NEW(int, (size_t)features + 1),
                             .circle = circle,
                             .joint = NEW(Ints, teams->agents),
                             .agent_seen = NEW(int, teams->agents),
                             .action_seen = NEW(int, (size_t)teams->actions + 1),
                             .large = large_teams_new(teams, features)};
    team_usage_init(&relations->usage, teams, features);
    relations->usage.keeps_all = circle;
}

void relations_free(Relations *relations) {
    for (int i = 0; relations->joint && i < relations->usage.teams->agents; i++)
        ARRAY_FREE(relations->joint[i]);
    free(relations->of);
    free(relations->related);
    free(relations->joint);
    free(relations->agent_seen);
    free(relations->action_seen);
    ARRAY_FREE(relations->partners);
    team_usage_free(&relations->usage);
    large_teams_free(relations->large);
}

void relations_keep_order(Relations *relations) {
    large_teams_free(relations->large);
    relations->large = NULL;
}

void relations_add_row(Relations *relations, const Matrix *matrix, int t) {
    if (relations->large) {
        large_teams_add_row(relations->large, matrix, t);
        return;
    }
    TeamUsage *usage = &relations->usage;
    size_t length = matrix->edges[t] - matrix->edges[t - 1];
    team_usage_advance(usage, t, matrix->column + matrix->edges[t - 1], length, false);
    const int *team = teams_members(usage->teams, t);
    int size = teams_size(usage->teams, t), recurring = 0;
    for (int i = 0; i < size; i++) /* one who has no other uses adds nothing to a member's own */
        recurring +=
            usage->multisets[team[i]].list.count > length || usage->last_action[team[i]] > t;
    for (int i = 0; relations->circle && recurring > 1 && i < size; i++)
        ARRAY_PUSH(relations->joint[team[i]], t);
}

/* Each half of the work has a loop of its own, so that no read waits for the write before it. */
static void mark_circle(Relations *relations, const Multiset *partner) {
    enum { BATCH = 64 };
    unsigned char *of = relations->of;
    int *end = relations->related + relations->count;
    for (size_t first = 0; first < partner->list.count; first += BATCH) {
        const MultisetItem *items = partner->list.items + first;
        uint64_t unrelated = 0;
        for (size_t i = MIN(partner->list.count - first, BATCH); i--;)
            unrelated = 2 * unrelated + (of[items[i].feature] == RELATION_NONE);
        for (; unrelated; unrelated &= unrelated - 1) {
            int k = *end = items[__builtin_ctzll(unrelated)].feature;
            end += of[k] == RELATION_NONE; /* the list may name it twice */
            of[k] = RELATION_CIRCLE;
        }
    }
    relations->count = (int)(end - relations->related);
}

/* Their features were last read long ago, so they are fetched ahead. */
static void list_partners(Relations *relations, int member, int t) {
    const Teams *teams = relations->usage.teams;
    for (size_t i = 0; i < relations->joint[member].count; i++) {
        int action = relations->joint[member].items[i];
        if (relations->action_seen[action] == t)
            continue;
        relations->action_seen[action] = t;
        for (int j = 0; j < teams_size(teams, action); j++) {
            int partner = teams_members(teams, action)[j];
            if (relations->agent_seen[partner] == t)
                continue;
            relations->agent_seen[partner] = t;
            ARRAY_PUSH(relations->partners, partner);
            const Multiset *uses = &relations->usage.multisets[partner];
            for (size_t ahead = 0; ahead < MIN(uses->list.count, 64); ahead += 8)
                __builtin_prefetch(uses->list.items + ahead);
        }
    }
}

static void focus_on_large_team(Relations *relations, int t) {
    int old = large_teams_relate(relations->large, t, relations->circle, relations->of);
    relations->count = 0;
    for (int k = 0; k < old; k++)
        if (relation_own_bin(relations->of[k]))
            relations->related[relations->count++] = k;
    relations->own_count = relations->count;
    for (int k = 0; k < old; k++)
        if (relations->of[k] == RELATION_CIRCLE)
            relations->related[relations->count++] = k;
}

void relations_focus(Relations *relations, int t) {
    if (relations->large) {
        focus_on_large_team(relations, t);
        return;
    }
    TeamUsage *usage = &relations->usage;
    const int *team = teams_members(usage->teams, t);
    int size = teams_size(usage->teams, t);
    relations->partners.count = 0;
    for (int i = 0; i < size; i++)
        relations->agent_seen[team[i]] = t;
    for (int i = 0; i < size; i++)
        list_partners(relations, team[i], t);

    unsigned char *of = relations->of;
    int *related = relations->related;
    for (int i = 0, count = relations->count; i < count; i++)
        of[related[i]] = RELATION_NONE;
    team_usage_focus(usage, t);
    const int *used = usage->used, *own = usage->own;
    for (int i = 0, count = usage->used_count; i < count; i++)
        of[related[i] = used[i]] = (unsigned char)(1 + doubling_bin(own[used[i]], OWN_BINS - 1));
    relations->count = relations->own_count = usage->used_count;
    for (size_t i = 0; i < relations->partners.count; i++)
        mark_circle(relations, &usage->multisets[relations->partners.items[i]]);
}
