/* Sets of agents as words of bits, and counters from 0 to 8 made of four such sets. */
#include "model/factors/large_teams.h"

#include "model/factors/terms.h"

#include <string.h>

enum { PLANES = 4, LEAST_TEAM = 64, MOST_WORDS = 1 << 25 };

struct LargeTeams {
    size_t words;
    int old;
    uint64_t *team;           /* [t][word] */
    uint64_t (*uses)[PLANES]; /* [feature][word]: the bits of 1, 2, 4, and "8 or more" */
    uint64_t *partners;
};

LargeTeams *large_teams_new(const Teams *teams, int features) {
    size_t words = (size_t)teams->agents / 64 + 1, actions = teams->actions;
    if (teams->ends[actions] <= actions * MAX(words, (size_t)LEAST_TEAM) ||
        words * (actions + (size_t)features * PLANES) > MOST_WORDS)
        return NULL;
    LargeTeams *large = NEW(LargeTeams, 1);
    *large = (LargeTeams){.words = words,
                          .team = NEW(uint64_t, (actions + 1) * words),
                          .uses = xcalloc(features * words, sizeof *large->uses),
                          .partners = NEW(uint64_t, words)};
    for (int t = 1; t <= teams->actions; t++) {
        for (int i = 0; i < teams_size(teams, t); i++) {
            int agent = teams_members(teams, t)[i];
            large->team[t * words + agent / 64] |= (uint64_t)1 << agent % 64;
        }
    }
    return large;
}

void large_teams_free(LargeTeams *large) {
    if (!large)
        return;
    free(large->team);
    free(large->uses);
    free(large->partners);
    free(large);
}

void large_teams_add_row(LargeTeams *large, const Matrix *matrix, int t) {
    large->old = matrix->features[t];
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        for (size_t word = 0; word < large->words; word++) {
            uint64_t *plane = large->uses[matrix->column[edge] * large->words + word];
            uint64_t carry = large->team[t * large->words + word] & ~plane[PLANES - 1];
            for (int i = 0; i < PLANES; i++) {
                plane[i] ^= carry;
                carry &= ~plane[i];
            }
        }
    }
}

static void find_partners(LargeTeams *large, int t) {
    size_t words = large->words;
    for (int j = 1; j < t; j++) {
        size_t word = 0;
        while (word < words && !(large->team[j * words + word] & large->team[t * words + word]))
            word++;
        for (size_t i = 0; word < words && i < words; i++)
            large->partners[i] |= large->team[j * words + i];
    }
}

static int relation_of(const LargeTeams *large, const uint64_t *team, int k) {
    uint64_t own[PLANES] = {0}, circle = 0;
    for (size_t word = 0; word < large->words && !own[PLANES - 1]; word++) {
        const uint64_t *plane = large->uses[k * large->words + word];
        for (int i = 0; i < PLANES; i++)
            own[i] |= plane[i] & team[word];
        circle |= (plane[0] | plane[1] | plane[2] | plane[3]) & large->partners[word];
    }
    for (int i = PLANES; i > 0; i--)
        if (own[i - 1])
            return i;
    return circle ? RELATION_CIRCLE : RELATION_NONE;
}

int large_teams_relate(LargeTeams *large, int t, bool circle, unsigned char *relation) {
    memset(large->partners, 0, large->words * sizeof *large->partners);
    if (circle)
        find_partners(large, t);
    for (int k = 0; k < large->old; k++)
        relation[k] = (unsigned char)relation_of(large, large->team + t * large->words, k);
    return large->old;
}
