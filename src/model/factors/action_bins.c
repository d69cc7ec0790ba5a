/* Works out each action term's value, as its row in terms.def gives it. */
#include "model/factors/action_bins.h"

#include "model/data/agent_counts.h"

typedef struct {
    int t, members, group;
    int most_actions, latest_action; /* among the members; 0 for newcomers */
    double followers;
} ActionFacts;

static ActionBins bins_of(ActionFacts a, TermSet terms) {
    const double value[TERM_COUNT] = {
#define TERM(key, value, ...) value,
#include "model/factors/terms.def"
    };
    ActionBins bins = {0};
    EACH_BIT(term, terms) {
        bins.bin[term] = (unsigned char)term_bin(term, value[term]);
    }
    return bins;
}

ActionBins *action_bins_new(const Teams *teams, int steps, const double *followers,
                            const int *groups) {
    ActionBins *bins = NEW(ActionBins, (size_t)steps + 2);
    int *actions = agent_counts_actions(teams, steps), *latest = NEW(int, teams->agents);
    TermSet terms = action_terms();
    for (int t = 1; t <= steps; t++) {
        ActionFacts facts = {.t = t,
                             .members = teams_size(teams, t),
                             .group = groups ? groups[t] : 0,
                             .followers = followers ? followers[t] : 0};
        for (int i = 0; i < facts.members; i++) {
            int agent = teams_members(teams, t)[i];
            facts.most_actions = MAX(facts.most_actions, actions[teams->ends[t - 1] + i] - 1);
            facts.latest_action = MAX(facts.latest_action, latest[agent]);
            latest[agent] = t;
        }
        bins[t] = bins_of(facts, terms);
    }
    free(actions);
    free(latest);
    return bins;
}
