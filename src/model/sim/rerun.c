/* The run after a change of flips, from the run before it. */
#include "model/sim/arrivals.h"
#include "model/sim/cell_sampler.h"
#include "model/sim/direct.h"

#include <string.h>

static bool same_but_for_flips(const Params *a, const Params *b) {
    char *first = spec_format(&a->spec), *second = spec_format(&b->spec);
    bool same = strcmp(first, second) == 0 && a->seed == b->seed && a->sampler == b->sampler;
    for (Param param = 0; same && param < params_count(a); param++)
        same = param_get(a, param) == param_get(b, param);
    free(first);
    free(second);
    return same;
}

/* Adds the features of the flips that `others` lacks, and brings `first` down to their actions. */
static void add_changes(const Flips *flips, const Flips *others, int steps, Ints *features,
                        int *first) {
    for (const Flip *flip = flips->items; flip < flips->items + flips->count; flip++) {
        const Flip *other = flips_find(others, flip->action, flip->feature);
        if (flip->action > steps || (other && other->shown == flip->shown))
            continue;
        *first = MIN(*first, flip->action);
        size_t i = 0;
        while (i < features->count && features->items[i] != flip->feature)
            i++;
        if (i == features->count)
            ARRAY_PUSH(*features, flip->feature);
    }
}

static void copy_edges(Matrix *run, const Matrix *from, size_t first, size_t end) {
    size_t *place = &run->edges[run->actions];
    memcpy(run->column + *place, from->column + first, (end - first) * sizeof(int));
    if (run->weight)
        memcpy(run->weight + *place, from->weight + first, (end - first) * sizeof(double));
    *place += end - first;
}

/* Adds row t of `before`, with the chosen columns taken from `part`. */
static void replace_columns(Matrix *run, const Matrix *before, const Matrix *part,
                            const int *chosen, int t) {
    size_t edge = before->edges[t - 1], end = before->edges[t], other = part->edges[t - 1];
    matrix_begin_row(run, end - edge + part->edges[t] - other);
    for (int i = 0; i < part->features[t]; i++) {
        size_t first = edge;
        while (edge < end && before->column[edge] < chosen[i])
            edge++;
        copy_edges(run, before, first, edge);
        edge += edge < end && before->column[edge] == chosen[i];
        if (other < part->edges[t] && part->column[other] == i) {
            matrix_add(run, chosen[i], part->weight ? part->weight[other] : 1);
            other++;
        }
    }
    copy_edges(run, before, edge, end);
    run->features[t] = before->features[t];
}

static bool redraw_columns(const Model *model, const Matrix *before, Ints changed, Matrix *run,
                           Task *task, Error *err) {
    qsort(changed.items, changed.count, sizeof(int), compare_ints);
    Columns *columns = columns_new(model, 0, before->features, changed.items, (int)changed.count);
    bool ok = columns_advance(columns, model->steps, task, err);
    matrix_init(run, model->weights->edge);
    for (int t = 1; ok && t <= model->steps; t++) {
        replace_columns(run, before, columns_matrix(columns), columns_chosen(columns), t);
        ok = t % 256 || task_advance(task, 0, err);
    }
    columns_free(columns);
    if (!ok)
        matrix_free(run);
    return ok;
}

static bool redraw_rows(const Model *model, const Matrix *before, int first, Matrix *run,
                        Task *task, Error *err) {
    int count = before->features[model->steps], *all = NEW(int, count);
    for (int k = 0; k < count; k++)
        all[k] = k;
    Columns *columns = columns_new(model, 0, before->features, all, count);
    bool ok = columns_keep_rows(columns, before, first - 1, task, err) &&
              columns_advance(columns, model->steps, task, err);
    if (ok) {
        *run = *columns_matrix(columns);
        *columns_matrix(columns) = (Matrix){0};
    }
    columns_free(columns);
    return ok;
}

bool direct_rerun(const Model *model, const Params *before, const Matrix *before_run, Matrix *run,
                  Task *task, Error *err) {
    const Params *params = &model->params;
    if (before_run->actions < model->steps || !same_but_for_flips(params, before))
        return direct_run(model, run, task, err);
    *run = (Matrix){0};
    if (!arrivals_check_flips(before_run->features, model->steps, &params->flips, err))
        return false;
    Ints changed = {0};
    ARRAY_RESERVE(changed, 1);
    int first = model->steps + 1;
    add_changes(&params->flips, &before->flips, model->steps, &changed, &first);
    add_changes(&before->flips, &params->flips, model->steps, &changed, &first);
    task_stage(task, "simulating", model->steps);
    if (columns_independent(model))
        return redraw_columns(model, before_run, changed, run, task, err);
    ARRAY_FREE(changed);
    return redraw_rows(model, before_run, first, run, task, err);
}
