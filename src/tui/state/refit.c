/* Fitting a run without data to itself; see changes.h. */
#include "model/sim/examples.h"
#include "tui/state/changes.h"
#include "tui/state/context.h"
#include "tui/state/run_jobs.h"

#include <math.h>

static bool recover(void *data, Task *task, Error *err) {
    RunWork *work = data;
    Network *whole = network_from_run(work->run->model, &work->run->matrix);
    Network head = network_head(whole, work->steps);
    Params given = params_unset();
    given.spec = work->run->fit.params.spec;
    work->fit = NEW(Fit, 1);
    bool ok = fit_for_exploring(&head, &given, work->fit, task, err);
    network_free(whole);
    return ok;
}

static void recovered(Explorer *explorer, void *data, const Error *err) {
    RunWork *work = data;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    Text line = {0};
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (!isnan(fit_value(work->fit, param)))
            text_printf(&line, "  %s %.4g", model_params[param].name, fit_value(work->fit, param));
    explorer_say(explorer, "Fitted to this run's first %d action%s:%s  %s", work->steps,
                 plural(work->steps), text_string(&line), work->fit->unknown);
    text_free(&line);
}

const JobKind recovering_job = {"fitting", recover, recovered, run_work_release, false};

void session_recover(Explorer *explorer) {
    Session *session = &explorer->session;
    if (!session->run)
        return;
    RunWork *work = run_work_new(run_hold(session->run));
    work->steps = MIN(MAX(session->steps, session->t), session->run->steps);
    jobs_start(&explorer->jobs, &recovering_job, work);
}
