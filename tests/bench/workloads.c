#include "bench/workloads.h"

#include "model/random/rng.h"
#include "support/support.h"

#include <time.h>

/* xorshift64*: about as fast as a generator gets, so that B is not flattered. */
static inline double uniform(uint64_t *state) {
    *state ^= *state >> 12;
    *state ^= *state << 25;
    *state ^= *state >> 27;
    return (double)(int64_t)(*state * UINT64_C(2685821657736338717) >> 11) * 0x1p-53;
}

size_t simulate_cell_by_cell(const Network *data, double alpha, double beta) {
    Doubles totals = {0};
    size_t edges = 0;
    uint64_t state = 1;
    for (int t = 1; t <= data->matrix.actions; t++) {
        double scale = 1.0 / t;
        for (size_t k = 0; k < totals.count; k++) {
            if (uniform(&state) < totals.items[k] * scale) {
                totals.items[k]++;
                edges++;
            }
        }
        for (int n = quantile_poisson(alpha * pow(t, beta - 1), uniform(&state)); n; n--, edges++)
            ARRAY_PUSH(totals, 1);
    }
    ARRAY_FREE(totals);
    return edges;
}

static FILE *start_csv(const char *path) {
    FILE *file = fopen(path, "w");
    REQUIRE(file, "cannot write %s", path);
    fputs("date,agents,features\n", file);
    return file;
}

void write_repeated(const char *path, const Network *data, int copies) {
    const Matrix *matrix = &data->matrix;
    int *degree = matrix_degrees(matrix, matrix->actions);
    FILE *file = start_csv(path);
    for (int copy = 0; copy < copies; copy++) {
        for (int t = 1; t <= matrix->actions; t++) {
            fputc(',', file);
            for (int i = 0; i < teams_size(&data->teams, t); i++)
                fprintf(file, "%sa%d_%d", i ? ";" : "", teams_members(&data->teams, t)[i], copy);
            fputc(',', file);
            for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
                int k = matrix->column[edge];
                fprintf(file, "%sk%d_%d", edge > matrix->edges[t - 1] ? ";" : "", k,
                        degree[k] > 1 ? 0 : copy);
            }
            fputc('\n', file);
        }
    }
    fclose(file);
    free(degree);
}

/* Ten features, from a vocabulary that grows like the square root of t. */
static void write_features(FILE *file, int t, uint64_t *state) {
    for (int i = 0; i < 10; i++)
        fprintf(file, "%ck%d", i ? ';' : ',', (int)(50 * sqrt(t) * pow(uniform(state), 3)));
    fputc('\n', file);
}

void write_prolific(const char *path, int actions, bool guests) {
    FILE *file = start_csv(path);
    uint64_t state = 1;
    for (int t = 1; t <= actions; t++) {
        fputs(",host", file);
        if (guests)
            fprintf(file, ";guest%d", t);
        write_features(file, t, &state);
    }
    fclose(file);
}

void write_posts(const char *path, int actions) {
    FILE *file = start_csv(path);
    uint64_t state = 1;
    for (int t = 1; t <= actions; t++) {
        fprintf(file, "%d,a%d", 1500000000 + (int)(1e8 * uniform(&state)),
                (int)(0.2 * t * uniform(&state)));
        write_features(file, t, &state);
    }
    fclose(file);
}

void write_large_teams(const char *path, int actions, int team_size) {
    FILE *file = start_csv(path);
    uint64_t state = 1;
    for (int t = 1; t <= actions; t++) {
        int wanted = team_size, first = 10 * t;
        for (int left = team_size * 4 / 3; left; left--)
            if (uniform(&state) * left < wanted)
                fprintf(file, "%ca%d", wanted-- == team_size ? ',' : ';', first + left);
        write_features(file, t, &state);
    }
    fclose(file);
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}
