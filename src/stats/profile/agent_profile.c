#include "stats/profile/agent_profile.h"

#include "model/data/agent_counts.h"
#include "stats/profile/feature_profile.h"

int *agent_action_totals(const Teams *teams, int steps) {
    int *count = NEW(int, teams->agents);
    for (size_t place = 0; place < teams->ends[steps]; place++)
        count[teams->member[place]]++;
    return count;
}

/* `actions` are the agent's. `mark` is scratch space for each action, which it sets to agent + 1.
 */
static void count_adoptions(AgentSummary *summary, const int *actions, const Matrix *matrix,
                            const FeatureSummary *features, int *mark) {
    for (int i = 0; i < summary->actions; i++) {
        int t = actions[i];
        mark[t] = summary->agent + 1;
        summary->introduced += matrix_new_count(matrix, t);
        for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++)
            summary->adopted += features[k].degree;
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            summary->adopted -= mark[features[matrix->column[edge]].born] == summary->agent + 1;
    }
}

AgentSummaries agent_summaries(const Matrix *matrix, const Teams *teams) {
    int steps = matrix->actions, *total = agent_action_totals(teams, steps);
    size_t *next = NEW(size_t, teams->agents + 1);
    for (int agent = 0; agent < teams->agents; agent++)
        next[agent + 1] = next[agent] + total[agent];
    int *actions = NEW(int, teams->ends[steps]), *collaborators = NEW(int, teams->agents);
    int *met = agent_counts_collaborators(teams, steps, false);
    for (int t = 1; t <= steps; t++) {
        for (size_t place = teams->ends[t - 1]; place < teams->ends[t]; place++) {
            actions[next[teams->member[place]]++] = t;
            collaborators[teams->member[place]] = met[place];
        }
    }
    FeatureSummaries features = feature_summaries(matrix);
    int *mark = NEW(int, steps + 1);
    AgentSummaries all = {0};
    for (int agent = 0; agent < teams->agents; agent++) {
        AgentSummary summary = {agent, total[agent], .collaborators = collaborators[agent]};
        count_adoptions(&summary, actions + next[agent] - total[agent], matrix, features.items,
                        mark);
        if (summary.actions)
            ARRAY_PUSH(all, summary);
    }
    ARRAY_FREE(features);
    free(mark);
    free(met);
    free(collaborators);
    free(actions);
    free(next);
    free(total);
    return all;
}

/* Defines a comparison for qsort: by a falling count, then by a rising number. */
#define FALLING(name, type, count, number)                                                         \
    static int name(const void *a, const void *b) {                                                \
        const type *x = a, *y = b; /* NOLINT(bugprone-macro-parentheses) */                        \
        return x->count != y->count ? (x->count < y->count ? 1 : -1) : x->number - y->number;      \
    }

FALLING(by_adopted, AgentSummary, adopted, agent)
FALLING(by_actions, AgentSummary, actions, agent)
FALLING(by_collaborators, AgentSummary, collaborators, agent)
FALLING(by_introduced, AgentSummary, introduced, agent)
FALLING(compare_collaborators, Collaborator, shared, agent)
FALLING(compare_introductions, Introduction, adopted, feature)

void agent_summaries_sort(AgentSummaries *summaries, AgentOrder order) {
    static int (*const comparisons[])(const void *, const void *) = {
        by_adopted, by_actions, by_collaborators, by_introduced};
    if (summaries->count)
        qsort(summaries->items, summaries->count, sizeof(AgentSummary), comparisons[order]);
}

/* `place` is each agent's place in the list + 1, or 0. */
static void add_collaborators(AgentProfile *profile, const Teams *teams, int t, size_t *place) {
    for (int i = 0; i < teams_size(teams, t); i++) {
        int other = teams_members(teams, t)[i];
        if (other == profile->summary.agent)
            continue;
        if (!place[other]) {
            ARRAY_PUSH(profile->collaborators, (Collaborator){.agent = other, .first = t});
            place[other] = profile->collaborators.count;
        }
        profile->collaborators.items[place[other] - 1].shared++;
    }
}

static void follow_actions(AgentProfile *profile, const Matrix *matrix, const Teams *teams) {
    size_t *agent_place = NEW(size_t, teams->agents);
    size_t *feature_place = NEW(size_t, matrix->features[matrix->actions]);
    ARRAY_RESERVE(profile->introduced, 1);
    for (int t = 1; t <= matrix->actions; t++) {
        bool own = false;
        for (int i = 0; i < teams_size(teams, t); i++)
            own |= teams_members(teams, t)[i] == profile->summary.agent;
        if (own) {
            ARRAY_PUSH(profile->actions, t);
            add_collaborators(profile, teams, t, agent_place);
        }
        for (int k = matrix->features[t - 1]; own && k < matrix->features[t]; k++) {
            ARRAY_PUSH(profile->introduced, (Introduction){.feature = k, .born = t});
            feature_place[k] = profile->introduced.count;
        }
        profile->adopted[t] = profile->adopted[t - 1];
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            size_t place = feature_place[matrix->column[edge]];
            if (!place)
                continue;
            profile->introduced.items[place - 1].degree++;
            profile->introduced.items[place - 1].adopted += !own;
            profile->adopted[t] += !own;
        }
    }
    free(feature_place);
    free(agent_place);
}

AgentProfile agent_profile(const Matrix *matrix, const Teams *teams, int agent) {
    int steps = matrix->actions;
    AgentProfile profile = {
        .summary.agent = agent, .steps = steps, .rank = 1, .adopted = NEW(double, steps + 1)};
    follow_actions(&profile, matrix, teams);
    profile.summary =
        (AgentSummary){agent, (int)profile.actions.count, (int)profile.collaborators.count,
                       (int)profile.introduced.count, (long long)profile.adopted[steps]};
    if (profile.collaborators.count)
        qsort(profile.collaborators.items, profile.collaborators.count, sizeof(Collaborator),
              compare_collaborators);
    if (profile.introduced.count)
        qsort(profile.introduced.items, profile.introduced.count, sizeof(Introduction),
              compare_introductions);
    AgentSummaries all = agent_summaries(matrix, teams);
    profile.agents = (int)all.count;
    for (size_t i = 0; i < all.count; i++)
        profile.rank += all.items[i].adopted > profile.summary.adopted;
    ARRAY_FREE(all);
    return profile;
}

void agent_profile_free(AgentProfile *profile) {
    ARRAY_FREE(profile->actions);
    ARRAY_FREE(profile->collaborators);
    ARRAY_FREE(profile->introduced);
    free(profile->adopted);
    *profile = (AgentProfile){0};
}
