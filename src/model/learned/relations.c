/* Keeps each agent's features, and marks those of a team and of its past partners. */
#include "model/learned/relations.h"

enum { MOST_USES = 8 /* where the last bin of `own` starts */, BATCH = 8 };

struct AgentHistory {
    ARRAY(int) features;       /* distinct */
    ARRAY(unsigned char) uses; /* of each, up to MOST_USES */
    Ints joint;                /* its actions with another member who has more than one */
    int actions; /* in all; with only one, its features can matter to no later action */
    int seen;    /* the last focus that read it */
};

void relations_init(Relations *relations, const Teams *teams, int features, bool circle) {
    *relations = (Relations){.of = NEW(unsigned char, features),
                             .related = NEW(int, (size_t)features + 1),
                             .teams = teams,
                             .circle = circle,
                             .agents = NEW(AgentHistory, teams->agents),
                             .action_seen = NEW(int, (size_t)teams->actions + 1),
                             .in_row = NEW(unsigned char, features),
                             .large = large_teams_new(teams, features)};
    for (size_t place = 0; place < teams->ends[teams->actions]; place++)
        relations->agents[teams->member[place]].actions++;
}

void relations_free(Relations *relations) {
    for (int i = 0; relations->agents && i < relations->teams->agents; i++) {
        ARRAY_FREE(relations->agents[i].features);
        ARRAY_FREE(relations->agents[i].uses);
        ARRAY_FREE(relations->agents[i].joint);
    }
    free(relations->of);
    free(relations->related);
    free(relations->agents);
    free(relations->action_seen);
    free(relations->in_row);
    ARRAY_FREE(relations->partners);
    large_teams_free(relations->large);
}

void relations_keep_order(Relations *relations) {
    large_teams_free(relations->large);
    relations->large = NULL;
}

/* `in_row` is zero before and after. */
static void add_uses(AgentHistory *agent, const int *row, size_t length, unsigned char *in_row) {
    size_t count = agent->features.count;
    ARRAY_RESERVE(agent->features, count + length);
    ARRAY_RESERVE(agent->uses, count + length);
    int *features = agent->features.items;
    unsigned char *uses = agent->uses.items;
    for (size_t i = 0; i < length; i++)
        in_row[row[i]] = 1;
    for (size_t i = 0; i < count; i++) {
        uses[i] += in_row[features[i]] & (uses[i] < MOST_USES);
        in_row[features[i]] = 0;
    }
    for (size_t i = 0; i < length; i++) {
        features[count] = row[i];
        uses[count] = 1;
        count += in_row[row[i]];
        in_row[row[i]] = 0;
    }
    agent->features.count = agent->uses.count = count;
}

void relations_add_row(Relations *relations, const Matrix *matrix, int t) {
    if (relations->large) {
        large_teams_add_row(relations->large, matrix, t);
        return;
    }
    const int *team = teams_members(relations->teams, t);
    int size = teams_size(relations->teams, t), recurring = 0;
    for (int i = 0; i < size; i++)
        recurring += relations->agents[team[i]].actions > 1;
    for (int i = 0; i < size; i++) {
        AgentHistory *agent = &relations->agents[team[i]];
        if (agent->actions == 1)
            continue;
        add_uses(agent, matrix->column + matrix->edges[t - 1],
                 matrix->edges[t] - matrix->edges[t - 1], relations->in_row);
        if (relations->circle && recurring > 1)
            ARRAY_PUSH(agent->joint, t);
    }
}

/* Raises the relation of distinct features to their bin of `own`; or with no `uses`, gives those
 * that have none RELATION_CIRCLE. All are read before any is written, as a processor may hold a
 * read back until it knows where each earlier write goes. */
static inline __attribute__((always_inline)) int *mark_features(unsigned char *of, int *end,
                                                                const int *features,
                                                                const unsigned char *uses,
                                                                int count) {
    static const unsigned char bin_of_uses[MOST_USES + 1] = {0, 1, 2, 2, 3, 3, 3, 3, 4};
    int k[BATCH];
    unsigned char before[BATCH], bin[BATCH];
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        before[i] = of[k[i] = features[i]];
        bin[i] = uses ? bin_of_uses[uses[i]] : (before[i] == 0) * RELATION_CIRCLE;
    }
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        *end = k[i];
        end += !before[i];
        of[k[i]] = MAX(before[i], bin[i]);
    }
    return end;
}

static inline __attribute__((always_inline)) void mark_agent(Relations *relations,
                                                             const AgentHistory *agent, bool own) {
    unsigned char *of = relations->of;
    const int *features = agent->features.items;
    const unsigned char *uses = agent->uses.items;
    int *end = relations->related + relations->count;
    size_t i = 0, count = agent->features.count;
    for (; i + BATCH <= count; i += BATCH)
        end = mark_features(of, end, features + i, own ? uses + i : NULL, BATCH);
    for (; i < count; i++)
        end = mark_features(of, end, features + i, own ? uses + i : NULL, 1);
    relations->count = (int)(end - relations->related);
}

/* Their features were last read long ago, so they are fetched ahead. */
static void list_partners(Relations *relations, const AgentHistory *member, int t) {
    for (size_t i = 0; i < member->joint.count; i++) {
        int action = member->joint.items[i];
        if (relations->action_seen[action] == t)
            continue;
        relations->action_seen[action] = t;
        for (int j = 0; j < teams_size(relations->teams, action); j++) {
            int number = teams_members(relations->teams, action)[j];
            AgentHistory *partner = &relations->agents[number];
            if (partner->seen == t)
                continue;
            partner->seen = t;
            ARRAY_PUSH(relations->partners, number);
            for (size_t ahead = 0; ahead < MIN(partner->features.count, 128); ahead += 16)
                __builtin_prefetch(partner->features.items + ahead);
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
    unsigned char *of = relations->of;
    const int *related = relations->related, *team = teams_members(relations->teams, t);
    for (int i = 0, count = relations->count; i < count; i++)
        of[related[i]] = RELATION_NONE;
    relations->count = 0;
    int size = teams_size(relations->teams, t);
    relations->partners.count = 0;
    for (int i = 0; i < size; i++)
        relations->agents[team[i]].seen = t;
    for (int i = 0; i < size; i++)
        list_partners(relations, &relations->agents[team[i]], t);
    for (int i = 0; i < size; i++)
        mark_agent(relations, &relations->agents[team[i]], true);
    relations->own_count = relations->count;
    for (size_t i = 0; i < relations->partners.count; i++)
        mark_agent(relations, &relations->agents[relations->partners.items[i]], false);
}
