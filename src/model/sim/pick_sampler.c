/* The loop over actions that the samplers of `learned` and `mixture` share. */
#include "model/sim/pick_sampler.h"

/* delta/2 + (1 - delta) q is a coin flip in a share delta of the cells, and q in the others. */
static void flip_coins(PickRun *run, int old, double delta) {
    double skip_scale = delta < 1 ? -1 / log1p(-delta) : 0;
    for (int k = 0; delta > 0; k++) {
        Draws draw = draw_stream_take(&run->stream, 1);
        double skip = *draw.exponential * skip_scale;
        if (!(skip < old - k))
            return;
        k += (int)skip;
        pick_run_settle(run, k, *draw.bits & 1);
    }
}

static void draw_row(PickRun *run, void *state, Matrix *rows, int fresh) {
    const PickSampler *sampler = run->model->weights->family->sampler;
    int old = rows->features[rows->actions];
    sampler->go_to(state, run->t);
    run->row.count = 0;
    if (old) {
        flip_coins(run, old, run->model->params.delta);
        sampler->draw(state);
    }
    matrix_begin_row(rows, run->row.count + fresh);
    for (size_t i = 0; i < run->row.count; i++)
        matrix_add(rows, run->row.items[i], 1);
    for (int i = 0; i < fresh; i++)
        matrix_add(rows, old + i, 1);
}

bool pick_sample(const Model *model, int start, int number, bool alone, Matrix *rows, Task *task,
                 Error *err) {
    const PickSampler *sampler = model->weights->family->sampler;
    PickRun run = {.model = model, .rows = rows, .alone = alone};
    /* Numbered from the top, as in the sparse sampler. */
    draw_stream_start(&run.stream, (Rng){model->params.seed, (1U << 24) - 1 - number});
    matrix_init(rows, false);
    while (rows->actions < start)
        matrix_copy_row(rows, &model->data->matrix);
    int *new_count = NEW(int, (size_t)model->steps + 1);
    run.features = rows->features[start];
    for (int t = start + 1; t <= model->steps; t++)
        run.features += new_count[t] =
            quantile_poisson(params_lambda(&model->params, t), pick_run_uniform(&run));
    run.drawn_at = NEW(int, run.features);
    void *state = sampler->open(&run);

    bool ok = true;
    for (run.t = 1; ok && run.t <= model->steps; run.t++) {
        if (run.t > start)
            draw_row(&run, state, rows, new_count[run.t]);
        else if (run.t % 64 == 0)
            sampler->go_to(state, run.t);
        ok = task_advance(task, 0, err);
    }
    sampler->close(state);
    draw_stream_free(&run.stream);
    ARRAY_FREE(run.row);
    free(run.drawn_at);
    free(new_count);
    return ok;
}
