#include "model/data/agent_counts.h"

int *agent_counts_actions(const Teams *teams, int steps) {
    int *after = NEW(int, teams->ends[steps]), *count = NEW(int, teams->agents);
    for (size_t place = 0; place < teams->ends[steps]; place++)
        after[place] = ++count[teams->member[place]];
    free(count);
    return after;
}

typedef struct {
    size_t index;
    uint64_t bits;
} Word;

/* Team t is words[ends[t-1]] up to words[ends[t]]. `set` is empty before and after. */
static Word *team_words(const Teams *teams, int steps, uint64_t *set, size_t *ends) {
    Word *words = NEW(Word, teams->ends[steps]);
    size_t count = 0;
    for (int t = 1; t <= steps; t++) {
        for (int i = 0; i < teams_size(teams, t); i++) {
            int agent = teams_members(teams, t)[i];
            if (!set[agent / 64])
                words[count++].index = agent / 64;
            set[agent / 64] |= UINT64_C(1) << agent % 64;
        }
        for (size_t w = ends[t - 1]; w < count; w++) {
            words[w].bits = set[words[w].index];
            set[words[w].index] = 0;
        }
        ends[t] = count;
    }
    return words;
}

typedef struct {
    int action;
    size_t next; /* the agent's next place + 1, or 0 */
} Place;

int *agent_counts_collaborators(const Teams *teams, int steps, bool with_self) {
    size_t *first = NEW(size_t, teams->agents), *ends = NEW(size_t, steps + 1);
    Place *places = NEW(Place, teams->ends[steps]);
    for (int t = steps; t >= 1; t--) {
        for (size_t place = teams->ends[t - 1]; place < teams->ends[t]; place++) {
            places[place] = (Place){t, first[teams->member[place]]};
            first[teams->member[place]] = place + 1;
        }
    }
    size_t word_count = teams->agents / 64 + 1;
    uint64_t *met = NEW(uint64_t, word_count);
    Word *words = team_words(teams, steps, met, ends);
    size_t *touched = NEW(size_t, word_count);

    int *after = NEW(int, teams->ends[steps]);
    for (int agent = 0; agent < teams->agents; agent++) {
        int count = with_self ? 0 : -1;
        size_t touched_count = 0;
        for (size_t next = first[agent]; next; next = places[next - 1].next) {
            int t = places[next - 1].action;
            for (size_t w = ends[t - 1]; w < ends[t]; w++) {
                uint64_t *known = &met[words[w].index], fresh = words[w].bits & ~*known;
                if (!fresh)
                    continue;
                if (!*known)
                    touched[touched_count++] = words[w].index;
                *known |= fresh;
                count += __builtin_popcountll(fresh);
            }
            after[next - 1] = count;
        }
        while (touched_count)
            met[touched[--touched_count]] = 0;
    }
    free(touched);
    free(words);
    free(met);
    free(places);
    free(ends);
    free(first);
    return after;
}
