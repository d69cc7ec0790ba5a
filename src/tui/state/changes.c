#include "tui/state/changes.h"

#include "model/sim/examples.h"
#include "tui/state/context.h"

#include <math.h>

/* The data of every job here. */
typedef struct {
    Run *run;
    CachePolicy cache;
    Run *shorter; /* the run that a longer one is to replace */
    int steps;    /* to recover from */
    Ensemble *ensemble;
    Fit *fit;
} Work;

static const JobKind preparing, simulating, extending, looking_ahead, spreading, recovering;

static Work *work_on(Run *run) {
    Work *work = NEW(Work, 1);
    work->run = run;
    return work;
}

static void release_work(void *data) {
    Work *work = data;
    run_release(work->run);
    run_release(work->shorter);
    free(work->ensemble);
    free(work->fit);
    free(work);
}

/* Goes back to the settings of the last complete run. */
static void give_up(Explorer *explorer, const Error *err) {
    Session *session = &explorer->session;
    run_replace(&session->next, NULL);
    session->problem = *err;
    session->playing = false;
    if (session->run) {
        session->given = session->run->given;
        session->wanted_t = session->t;
    }
    explorer_fail(explorer, err);
}

static bool prepare(void *data, Task *task, Error *err) {
    const Work *work = data;
    return run_prepare(work->run, work->cache, task, err);
}

static void prepared(Explorer *explorer, void *data, const Error *err) {
    const Work *work = data;
    if (err) {
        give_up(explorer, err);
        return;
    }
    run_replace(&explorer->session.next, work->run);
    jobs_start(&explorer->jobs, &simulating, work_on(run_hold(work->run)));
}

static bool simulate(void *data, Task *task, Error *err) {
    const Work *work = data;
    return run_simulate(work->run, task, err);
}

static void simulated(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    Run *run = ((Work *)data)->run;
    if (err) {
        give_up(explorer, err);
        return;
    }
    if (session->run && !same_params(&session->run->fit.params, &run->fit.params))
        run_replace(&session->ghost, session->run);
    run_replace(&session->run, run);
    run_replace(&session->next, NULL);
    session_go(explorer, session->wanted_t);
}

static const JobKind preparing = {"fitting", prepare, prepared, release_work, false};
static const JobKind simulating = {"simulating", simulate, simulated, release_work, false};

void session_stop(Explorer *explorer) {
    Session *session = &explorer->session;
    static const JobKind *const outdated[] = {&preparing,     &simulating, &extending,
                                              &looking_ahead, &spreading,  &recovering};
    for (size_t i = 0; i < COUNT(outdated); i++)
        jobs_stop(&explorer->jobs, outdated[i]);
    if (session->run && !session->run->ensemble)
        session->run->ensemble_asked = false;
}

void session_set_params(Explorer *explorer, const Params *given) {
    Session *session = &explorer->session;
    if (session->opening) {
        session->opening->given = *given;
        session->opening->weights_given = true;
        return;
    }
    session_stop(explorer);
    free(session->recovered);
    session->recovered = NULL;
    session->given = *given;
    session->problem = (Error){0};
    int steps = session->source ? session->steps : MAX(session->steps, session->wanted_t);
    Work *work = work_on(run_new(session->source, given, steps, session_newest(session)));
    work->cache = explorer->cache;
    jobs_start(&explorer->jobs, &preparing, work);
}

bool session_tune(Explorer *explorer, Param param, double value, Error *err) {
    Session *session = &explorer->session;
    Params given = session->given, now = session_params(session);
    if (session->opening)
        given = now = session->opening->given;
    if (param == PARAM_ALPHA || param == PARAM_BETA) {
        given.alpha = now.alpha;
        given.beta = now.beta;
    } else {
        given.delta = now.delta;
        given.spec = now.spec;
        spec_set_free(&given.spec, false);
    }
    if (param >= params_count(&given))
        return FAIL_USAGE(err, "these weights have no eta");
    param_set(&given, param, value);
    if (!params_check(&given, err) || !spec_check(&given.spec, err))
        return false;
    session->delta_chosen |= param == PARAM_DELTA;
    session_set_params(explorer, &given);
    return true;
}

void session_set_weights(Explorer *explorer, const Spec *spec) {
    const Session *session = &explorer->session;
    Params given = session->opening ? session->opening->given : session->given;
    given.spec = *spec;
    if (session->source && !session->opening && !session->delta_chosen)
        given.delta = NAN;
    session_set_params(explorer, &given);
}

void session_go(Explorer *explorer, long long t) {
    Session *session = &explorer->session;
    if (session->opening) {
        session->opening->action = (int)CLAMP(t, 1, MAX_STEPS);
        return;
    }
    int last = session->source ? session->steps : MAX_STEPS;
    if (session->run && session->run->at_limit)
        last = session->run->steps;
    session->wanted_t = (int)CLAMP(t, 1, last);
    int ready = session->run ? session->run->steps : 1;
    session->t = session->wanted_t <= ready ? session->wanted_t : MIN(session->t, ready);
    if (session->t == session->wanted_t)
        jobs_stop(&explorer->jobs, &extending);
}

static bool extend(void *data, Task *task, Error *err) {
    return prepare(data, task, err) && simulate(data, task, err);
}

static void extended(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    const Work *work = data;
    if (err) {
        bool awaited = work->shorter == session->run && session->wanted_t > session->t;
        if (awaited) {
            session->wanted_t = session->t;
            session->playing = false;
            explorer_fail(explorer, err);
        }
        /* A far jump that fails says nothing of the next doubling. */
        work->shorter->at_limit =
            err->kind != ERROR_CANCELLED && work->run->steps <= 2LL * work->shorter->steps;
        return;
    }
    Run **places[] = {&session->run, &session->ghost, &session->pins[0], &session->pins[1],
                      &session->pins[2]};
    for (size_t i = 0; i < COUNT(places); i++)
        if (*places[i] == work->shorter)
            run_replace(places[i], work->run);
    session_go(explorer, session->wanted_t);
}

static const JobKind extending = {"simulating", extend, extended, release_work, false};
static const JobKind looking_ahead = {"", extend, extended, release_work, true};

static void lengthen(Explorer *explorer, const JobKind *kind, Run *run, long long steps) {
    Work *work = work_on(run_new(NULL, &run->given, (int)MIN(steps, MAX_STEPS), NULL));
    work->shorter = run_hold(run);
    jobs_start(&explorer->jobs, kind, work);
}

void session_update(Explorer *explorer) {
    Session *session = &explorer->session;
    Jobs *jobs = &explorer->jobs;
    Run *run = session->run;
    if (session->source || !run || jobs_running(jobs, &preparing) ||
        jobs_running(jobs, &simulating) || jobs_running(jobs, &extending))
        return;
    if (session->wanted_t > run->steps) {
        jobs_stop(jobs, &looking_ahead);
        lengthen(explorer, &extending, run, MAX(session->wanted_t, 2LL * run->steps));
        return;
    }
    if (jobs_running(jobs, &looking_ahead))
        return;
    if (session->t > run->steps / 2 && !run->at_limit && run->steps < MAX_STEPS) {
        lengthen(explorer, &looking_ahead, run, 2LL * run->steps);
        return;
    }
    for (int i = 0; i <= MAX_PINS; i++) {
        Run *other = i < MAX_PINS ? session->pins[i] : session->ghost;
        if (other && !other->at_limit && other->steps < MIN(2LL * session->t, run->steps)) {
            lengthen(explorer, &looking_ahead, other, MIN(2LL * other->steps, run->steps));
            return;
        }
    }
}

static bool spread(void *data, Task *task, Error *err) {
    Work *work = data;
    work->ensemble = NEW(Ensemble, 1);
    EnsemblePlan plan = {.runs = BAND_RUNS};
    return ensemble_run(work->run->model, &plan, work->ensemble, NULL, task, err);
}

static void spread_out(Explorer *explorer, void *data, const Error *err) {
    Work *work = data;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    work->run->ensemble = work->ensemble;
    work->ensemble = NULL;
}

static const JobKind spreading = {"100 runs", spread, spread_out, release_work, false};

void session_want_ensemble(Explorer *explorer) {
    Run *run = explorer->session.run;
    if (!run || run->ensemble_asked || run->ensemble || jobs_running(&explorer->jobs, &preparing) ||
        jobs_running(&explorer->jobs, &simulating))
        return;
    run->ensemble_asked = true;
    jobs_start(&explorer->jobs, &spreading, work_on(run_hold(run)));
}

static bool recover(void *data, Task *task, Error *err) {
    Work *work = data;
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
    Work *work = data;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    free(explorer->session.recovered);
    explorer->session.recovered = work->fit;
    Text line = {0};
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (!isnan(fit_value(work->fit, param)))
            text_printf(&line, "  %s %.4g", model_params[param].name, fit_value(work->fit, param));
    explorer_say(explorer, "Fitted to this run's first %d action%s:%s  %s", work->steps,
                 plural(work->steps), text_string(&line), work->fit->unknown);
    text_free(&line);
    work->fit = NULL;
}

static const JobKind recovering = {"fitting", recover, recovered, release_work, false};

void session_recover(Explorer *explorer) {
    Session *session = &explorer->session;
    if (!session->run)
        return;
    Work *work = work_on(run_hold(session->run));
    work->steps = MIN(MAX(session->steps, session->t), session->run->steps);
    jobs_start(&explorer->jobs, &recovering, work);
}

void session_undo(Explorer *explorer) {
    const Run *ghost = explorer->session.ghost;
    if (ghost)
        session_set_params(explorer, &ghost->given);
    else
        explorer_say(explorer, "There are no earlier settings.");
}
