#include "model/sim/direct.h"

#include "model/sim/arrivals.h"
#include "model/sim/cell_sampler.h"

#include <string.h>

/* Each part goes through every action, so more of them, or smaller ones, gain nothing. */
enum { MOST_PARTS = 8, LEAST_PART_CELLS = 4000000 };

/* Part i has the features k with k % count == i. */
struct Simulation {
    const Model *model;
    int *features; /* L_t */
    int count;
    Columns *parts[MOST_PARTS];
    Matrix merged; /* of several parts */
};

Sampler sampler_for_steps(int steps) {
    return steps >= TREE_FROM_STEPS ? SAMPLER_TREE : SAMPLER_DIRECT;
}

static Simulation *start(const Model *model, int number, int threads, Error *err) {
    int *features = arrivals_draw(&model->params, number, model->steps);
    if (number == 0 && !arrivals_check_flips(features, model->steps, &model->params.flips, err)) {
        free(features);
        return NULL;
    }
    int total = features[model->steps];
    double worth = (double)total * model->steps / LEAST_PART_CELLS;
    int count = columns_independent(model) ? (int)CLAMP(worth, 1, MIN(threads, MOST_PARTS)) : 1;
    Simulation *simulation = NEW(Simulation, 1);
    *simulation = (Simulation){.model = model, .features = features, .count = count};
    for (int part = 0; part < count; part++) {
        int *chosen = NEW(int, total / count + 1), size = 0;
        for (int k = part; k < total; k += count)
            chosen[size++] = k;
        simulation->parts[part] = columns_new(model, number, features, chosen, size);
    }
    matrix_init(&simulation->merged, model->weights->edge);
    return simulation;
}

Simulation *simulation_new(const Model *model, const Task *task, Error *err) {
    return start(model, 0, task_threads(task), err);
}

void simulation_free(Simulation *simulation) {
    if (!simulation)
        return;
    for (int part = 0; part < simulation->count; part++)
        columns_free(simulation->parts[part]);
    matrix_free(&simulation->merged);
    free(simulation->features);
    free(simulation);
}

typedef struct {
    Simulation *simulation;
    int first, last;
    Task *whole;
} Stretch;

/* The parts keep pace with one another, so the first one's progress stands for all. */
static bool draw_part(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    const Stretch *stretch = context;
    return columns_advance(stretch->simulation->parts[index], stretch->last,
                           index == 0 ? stretch->whole : part, err);
}

/* Fills row t, whose place is ready, by taking the lowest of the parts' next features. */
static void merge_row(Simulation *simulation, const Matrix *const *parts, int t) {
    Matrix *merged = &simulation->merged;
    int count = simulation->count, next[MOST_PARTS] = {0};
    size_t place[MOST_PARTS] = {0}, end[MOST_PARTS] = {0};
    for (int i = 0; i < count; i++) {
        place[i] = parts[i]->edges[t - 1];
        end[i] = parts[i]->edges[t];
        next[i] = place[i] < end[i] ? parts[i]->column[place[i]] : INT32_MAX;
    }
    for (size_t edge = merged->edges[t - 1]; edge < merged->edges[t]; edge++) {
        int64_t lowest = INT64_MAX;
        for (int i = 0; i < count; i++)
            lowest = MIN(lowest, (int64_t)next[i] * MOST_PARTS + i);
        int from = (int)(lowest & (MOST_PARTS - 1));
        merged->column[edge] = next[from] * count + from;
        if (merged->weight)
            merged->weight[edge] = parts[from]->weight[place[from]];
        next[from] = ++place[from] < end[from] ? parts[from]->column[place[from]] : INT32_MAX;
    }
}

enum { MERGE_ROWS = 64 };

static bool merge_rows(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker, (void)part, (void)err;
    const Stretch *stretch = context;
    const Matrix *parts[MOST_PARTS];
    for (int i = 0; i < MOST_PARTS; i++)
        parts[i] = columns_matrix(stretch->simulation->parts[i % stretch->simulation->count]);
    int first = stretch->first + index * MERGE_ROWS;
    for (int t = first; t < first + MERGE_ROWS && t <= stretch->last; t++)
        merge_row(stretch->simulation, parts, t);
    return true;
}

static bool merge_parts(Stretch *stretch, Task *task, Error *err) {
    Simulation *simulation = stretch->simulation;
    Matrix *merged = &simulation->merged;
    for (int t = stretch->first; t <= stretch->last; t++) {
        size_t edges = 0;
        for (int i = 0; i < simulation->count; i++)
            edges += columns_matrix(simulation->parts[i])->edges[t];
        matrix_begin_row(merged, edges - merged->edges[t - 1]);
        merged->edges[t] = edges;
        merged->features[t] = simulation->features[t];
    }
    int pieces = (stretch->last - stretch->first) / MERGE_ROWS + 1;
    if (task_parallel(task, "simulating", pieces, merge_rows, stretch, err))
        return true;
    merged->actions = stretch->first - 1;
    return false;
}

static const Matrix *rows_so_far(const Simulation *simulation) {
    return simulation->count > 1 ? &simulation->merged : columns_matrix(simulation->parts[0]);
}

bool simulation_advance(Simulation *simulation, int last, Task *task, Error *err) {
    Stretch stretch = {simulation, rows_so_far(simulation)->actions + 1,
                       MIN(last, simulation->model->steps), task};
    if (stretch.first > stretch.last)
        return true;
    task_stage(task, "simulating", stretch.last - stretch.first + 1);
    if (simulation->count == 1)
        return columns_advance(simulation->parts[0], stretch.last, task, err);
    Task silent = {.threads = task_threads(task), .parent = task};
    return task_parallel(&silent, "simulating", simulation->count, draw_part, &stretch, err) &&
           merge_parts(&stretch, &silent, err);
}

static void *copy_of(const void *items, size_t count, size_t size) {
    return items ? memcpy(xrealloc(NULL, count + 1, size), items, count * size) : NULL;
}

void simulation_copy(const Simulation *simulation, Matrix *run) {
    const Matrix *from = rows_so_far(simulation);
    size_t rows = (size_t)from->actions + 1, edges = from->edges[from->actions];
    *run = (Matrix){.actions = from->actions,
                    .features = copy_of(from->features, rows, sizeof(int)),
                    .edges = copy_of(from->edges, rows, sizeof(size_t)),
                    .column = copy_of(from->column, edges, sizeof(int)),
                    .weight = copy_of(from->weight, edges, sizeof(double)),
                    .row_capacity = rows,
                    .edge_capacity = edges};
}

void simulation_finish(Simulation *simulation, Matrix *run) {
    Matrix *rows =
        simulation->count > 1 ? &simulation->merged : columns_matrix(simulation->parts[0]);
    *run = *rows;
    *rows = (Matrix){0};
    simulation_free(simulation);
}

static bool run_to_end(Simulation *simulation, Matrix *run, Task *task, Error *err) {
    *run = (Matrix){0};
    if (simulation && simulation_advance(simulation, simulation->model->steps, task, err)) {
        simulation_finish(simulation, run);
        return true;
    }
    simulation_free(simulation);
    return false;
}

bool direct_run_numbered(const Model *model, int number, Matrix *run, Task *task, Error *err) {
    return run_to_end(start(model, number, task_threads(task), err), run, task, err);
}

bool direct_run(const Model *model, Matrix *run, Task *task, Error *err) {
    return direct_run_numbered(model, 0, run, task, err);
}
