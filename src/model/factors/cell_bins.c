/* Moves features among the strata as they are used and as time passes. */
#include "model/factors/cell_bins.h"

#define TEAM_TERMS (TERM_BIT(TERM_OWN) | TERM_BIT(TERM_CIRCLE))

void cell_bins_init(CellBins *bins, const Matrix *matrix, const Teams *teams, int features,
                    TermSet terms) {
    *bins = (CellBins){.matrix = matrix,
                       .terms = terms,
                       .t = 1,
                       .degree = NEW(int, features),
                       .birth = NEW(int, features),
                       .last = NEW(int, features),
                       .stratum = NEW(uint16_t, features),
                       .uses = NEW(int64_t, STRATUM_COUNT),
                       .occupied = NEW(int, STRATUM_COUNT),
                       .place = NEW(int, STRATUM_COUNT)};
    relations_init(&bins->relations, teams, features, terms & TERM_BIT(TERM_CIRCLE));
}

void cell_bins_free(CellBins *bins) {
    relations_free(&bins->relations);
    free(bins->degree);
    free(bins->birth);
    free(bins->last);
    free(bins->stratum);
    free(bins->uses);
    free(bins->occupied);
    free(bins->place);
    for (int stratum = 0; bins->members && stratum < STRATUM_COUNT; stratum++)
        ARRAY_FREE(bins->members[stratum]);
    free(bins->members);
    free(bins->slot);
}

void cell_bins_list_members(CellBins *bins, int features) {
    bins->members = NEW(Ints, STRATUM_COUNT);
    bins->slot = NEW(int, features);
}

static void move_member(CellBins *bins, int k, int to) {
    if (bins->degree[k]) {
        Ints *from = &bins->members[bins->stratum[k]];
        int moved = from->items[--from->count];
        from->items[bins->slot[k]] = moved;
        bins->slot[moved] = bins->slot[k];
    }
    bins->slot[k] = (int)bins->members[to].count;
    ARRAY_PUSH(bins->members[to], k);
}

/* Puts feature k, with `added` more uses, into a stratum. */
static inline void move_feature(CellBins *bins, int k, int to, int added) {
    int from = bins->stratum[k], before = bins->degree[k];
    if (bins->members && (from != to || !before))
        move_member(bins, k, to);
    if (!bins->uses[to]) {
        bins->place[to] = bins->occupied_count;
        bins->occupied[bins->occupied_count++] = to;
    }
    bins->uses[to] += before + added;
    bins->uses[from] -= before;
    if (before && !bins->uses[from]) {
        int moved = bins->occupied[--bins->occupied_count];
        bins->occupied[bins->place[from]] = moved;
        bins->place[moved] = bins->place[from];
    }
    bins->degree[k] = before + added;
    bins->stratum[k] = (uint16_t)to;
}

static void add_row(CellBins *bins, int t) {
    const Matrix *matrix = bins->matrix;
    int last_bin = bins->terms & TERM_BIT(TERM_DEGREE) ? DEGREE_BINS - 1 : 0;
    for (int k = matrix->features[t - 1]; k < matrix->features[t]; k++)
        bins->birth[k] = t;
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
        int k = matrix->column[edge];
        int degree_bin = 31 - __builtin_clz((unsigned)bins->degree[k] + 1);
        move_feature(bins, k,
                     stratum_of(MIN(degree_bin, last_bin), 0, bins->stratum[k] % TIME_BINS), 1);
        bins->last[k] = t;
    }
}

/* Only a feature last used, or born, exactly 4, 16, 64, ... actions ago changes its bin by waiting.
 */
static void pass_time(CellBins *bins) {
    const Matrix *matrix = bins->matrix;
    for (int bin = 1; bin < TIME_BINS && 1 << 2 * bin < bins->t; bin++) {
        int then = bins->t - (1 << 2 * bin);
        if (bins->terms & TERM_BIT(TERM_IDLE))
            for (size_t edge = matrix->edges[then - 1]; edge < matrix->edges[then]; edge++) {
                int k = matrix->column[edge];
                if (bins->last[k] == then)
                    move_feature(bins, k, bins->stratum[k] + TIME_BINS, 0);
            }
        if (bins->terms & TERM_BIT(TERM_AGE))
            for (int k = matrix->features[then - 1]; k < matrix->features[then]; k++)
                move_feature(bins, k, bins->stratum[k] + 1, 0);
    }
}

void cell_bins_jump(CellBins *bins, int t) {
    if (t <= bins->t)
        return;
    while (bins->t < t) {
        add_row(bins, bins->t);
        if (bins->terms & TEAM_TERMS)
            relations_add_row(&bins->relations, bins->matrix, bins->t);
        bins->t++;
        pass_time(bins);
    }
    if (bins->terms & TEAM_TERMS)
        relations_focus(&bins->relations, t);
}
