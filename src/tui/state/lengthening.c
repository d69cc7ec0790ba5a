/* Drawing the session's runs further, in the background; see changes.h. */
#include "tui/state/changes.h"
#include "tui/state/context.h"
#include "tui/state/run_jobs.h"

/* Each run of a dataset is this many times as long as the last, so the short ones cost little. */
enum { GROWTH = 8 };

static bool draw_run(void *data, Task *task, Error *err) {
    const RunWork *work = data;
    return run_prepare(work->run, work->cache, task, err) && run_simulate(work->run, task, err);
}

static void extended(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    const RunWork *work = data;
    if (err) {
        bool own = work->earlier == session->run, awaited = own && session->wanted_t > session->t;
        if (awaited) {
            session->wanted_t = session->t;
            session->playing = false;
        }
        if (awaited || (own && session_is_partial(session)))
            explorer_fail(explorer, err);
        /* A far jump that fails says nothing of the next, shorter one. */
        work->earlier->at_limit = err->kind != ERROR_CANCELLED &&
                                  (!awaited || work->run->steps <= 2LL * work->earlier->steps);
        return;
    }
    Run **places[] = {&session->run,     &session->previous, &session->baseline,
                      &session->pins[0], &session->pins[1],  &session->pins[2]};
    for (size_t i = 0; i < COUNT(places); i++)
        if (*places[i] == work->earlier)
            run_replace(places[i], work->run);
    session_go(explorer, session->wanted_t);
}

const JobKind extending_job = {"simulating", draw_run, extended, run_work_release, false};
const JobKind looking_ahead_job = {"", draw_run, extended, run_work_release, true};

static void lengthen(Explorer *explorer, const JobKind *kind, Run *run, long long steps) {
    int last = run->source ? explorer->session.steps : MAX_STEPS;
    RunWork *work = run_work_new(run_new(run->source, &run->given, (int)MIN(steps, last), run));
    work->earlier = run_hold(run);
    jobs_start(&explorer->jobs, kind, work);
}

/* The length that the run is drawn to next, unasked; or 0. */
static long long next_length(const Session *session) {
    const Run *run = session->run;
    long long longer = (long long)GROWTH * run->steps;
    if (run->at_limit)
        return 0;
    if (session_is_partial(session))
        return 2 * longer > session->steps ? session->steps : longer;
    bool near_end = !session->source && session->t > run->steps / 2 && run->steps < MAX_STEPS;
    return near_end ? 2LL * run->steps : 0;
}

static bool is_changing(const Jobs *jobs) {
    return jobs_running(jobs, &preparing_job) || jobs_running(jobs, &simulating_job) ||
           jobs_running(jobs, &extending_job);
}

void session_update(Explorer *explorer) {
    Session *session = &explorer->session;
    Jobs *jobs = &explorer->jobs;
    Run *run = session->run;
    if (!run || is_changing(jobs))
        return;
    if (session->wanted_t > run->steps) {
        jobs_stop(jobs, &looking_ahead_job);
        lengthen(explorer, &extending_job, run, MAX(session->wanted_t, 2LL * run->steps));
        return;
    }
    if (jobs_running(jobs, &looking_ahead_job))
        return;
    if (next_length(session)) {
        lengthen(explorer, &looking_ahead_job, run, next_length(session));
        return;
    }
    for (int i = 0; i <= MAX_PINS; i++) {
        Run *other = i < MAX_PINS ? session->pins[i] : session->previous;
        long long wanted = MIN(2LL * session->t, run->steps);
        if (other && !other->at_limit && other->steps < wanted) {
            lengthen(explorer, &looking_ahead_job, other,
                     MIN(MAX(wanted, 2LL * other->steps), run->steps));
            return;
        }
    }
}

static void baseline_drawn(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    Run *run = ((RunWork *)data)->run;
    session->has_baseline = !err;
    run_replace(&session->baseline, err ? NULL : run);
    if (err)
        explorer_fail(explorer, err);
    else
        session->baseline_given = run->given;
}

const JobKind baseline_job = {"the run before", draw_run, baseline_drawn, run_work_release, false};

Run *session_baseline(Explorer *explorer) {
    Session *session = &explorer->session;
    const Run *run = session->run;
    Run *baseline = session->baseline;
    if (!session->has_baseline || !run)
        return NULL;
    Params wanted = session->baseline_given;
    wanted.seed = run->given.seed;
    wanted.sampler = run->given.sampler;
    if (baseline && baseline->steps >= run->steps && same_params(&baseline->given, &wanted))
        return baseline;
    if (!is_changing(&explorer->jobs) && !jobs_running(&explorer->jobs, &baseline_job)) {
        RunWork *work = run_work_new(run_new(run->source, &wanted, run->steps, baseline));
        work->run->last_action = session->steps;
        work->cache = explorer->cache;
        jobs_start(&explorer->jobs, &baseline_job, work);
    }
    return NULL;
}

void session_set_baseline(Explorer *explorer, Run *run) {
    Session *session = &explorer->session;
    jobs_stop(&explorer->jobs, &baseline_job);
    session->has_baseline = true;
    session->baseline_given = run->given;
    run_replace(&session->baseline, run);
}
