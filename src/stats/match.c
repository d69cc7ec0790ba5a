#include "stats/match.h"

#include <math.h>

typedef struct {
    double sum, count;
} Average;

static void average_add(Average *average, double value) {
    if (!isnan(value)) {
        average->sum += value;
        average->count++;
    }
}

static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : NAN;
}

static double average_of(Average average) {
    return ratio(average.sum, average.count);
}

static int kstar_at(const Matrix *real, const KStars *kstars, int entry) {
    return entry ? kstars->value[entry - 1] : real->features[real->actions];
}

void match_run(const Matrix *real, const Matrix *run, int start, const KStars *kstars,
               RunMatch *entries) {
    int count = kstars->count + 1;
    int *shown_at = NEW(int, MAX(real->features[real->actions], run->features[run->actions]));
    Average m1[MAX_KSTARS + 1] = {0}, m1_zero[MAX_KSTARS + 1] = {0}, m2 = {0};
    for (int i = 0; i < count; i++)
        entries[i] = (RunMatch){0};
    for (int t = MAX(start + 1, 2); t <= run->actions; t++) {
        average_add(&m2, ratio(abs(real->features[t] - run->features[t]), real->features[t]));
        int shared = MIN(real->features[t - 1], run->features[t - 1]);
        for (int i = 0; shared && i < count; i++) {
            int columns = MIN(shared, kstar_at(real, kstars, i)), in_real = 0, in_run = 0, both = 0;
            for (size_t edge = real->edges[t - 1]; edge < real->edges[t]; edge++) {
                shown_at[real->column[edge]] = t;
                in_real += real->column[edge] < columns;
            }
            for (size_t edge = run->edges[t - 1]; edge < run->edges[t]; edge++) {
                int k = run->column[edge];
                in_run += k < columns;
                both += (k < columns) & (shown_at[k] == t);
            }
            average_add(&m1[i], 1 - ratio(in_real + in_run - 2 * both, columns));
            average_add(&m1_zero[i], 1 - ratio(in_real, columns));
            entries[i].real += in_real;
            entries[i].simulated += in_run;
            entries[i].both += both;
        }
    }
    for (int i = 0; i < count; i++) {
        entries[i].m1 = average_of(m1[i]);
        entries[i].m1_zero = average_of(m1_zero[i]);
        entries[i].m2 = average_of(m2);
    }
    free(shown_at);
}

Match match_summarise(const Matrix *real, const KStars *kstars, const RunMatch *entries, int runs) {
    Match match = {.count = kstars->count + 1};
    for (int i = 0; i < match.count; i++) {
        Average m1 = {0}, m1_zero = {0}, m2 = {0};
        double in_real = 0, in_runs = 0, both = 0;
        for (size_t run = 0; run < (size_t)runs; run++) {
            const RunMatch *entry = &entries[run * match.count + i];
            average_add(&m1, entry->m1);
            average_add(&m1_zero, entry->m1_zero);
            average_add(&m2, entry->m2);
            in_real += entry->real;
            in_runs += entry->simulated;
            both += entry->both;
        }
        match.m2 = average_of(m2);
        match.agreement[i] =
            (Agreement){kstar_at(real, kstars, i), average_of(m1), average_of(m1_zero),
                        ratio(both, in_runs), ratio(both, in_real)};
    }
    return match;
}
