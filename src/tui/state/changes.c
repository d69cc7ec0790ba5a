/* Changing the session's settings, t and flips; see changes.h. */
#include "tui/state/changes.h"

#include "model/sim/cell_sampler.h"
#include "model/sim/direct.h"
#include "tui/state/context.h"
#include "tui/state/labels.h"
#include "tui/state/run_jobs.h"

#include <math.h>

enum { FIRST_STEPS = 300 }; /* of a long run, beyond t */

/* Goes back to the settings of the last complete run. */
static void give_up(Explorer *explorer, const Error *err) {
    Session *session = &explorer->session;
    run_replace(&session->next, NULL);
    session->problem = *err;
    session->playing = false;
    session->history.wanted = session->history.shown;
    if (session->run) {
        session->given = session->run->given;
        session->wanted_t = session->t;
    }
    explorer_fail(explorer, err);
}

static bool prepare(void *data, Task *task, Error *err) {
    const RunWork *work = data;
    return run_prepare(work->run, work->cache, task, err);
}

static void prepared(Explorer *explorer, void *data, const Error *err) {
    Session *session = &explorer->session;
    Run *run = ((RunWork *)data)->run;
    if (err) {
        give_up(explorer, err);
        return;
    }
    session->given.flips = run->given.flips;
    if (run->dropped.kind != ERROR_NONE)
        explorer_say(explorer, "A flip is dropped: %s.", run->dropped.message);
    run_replace(&session->next, run);
    RunWork *work = run_work_new(run_hold(run));
    work->earlier = run_hold(session->run);
    jobs_start(&explorer->jobs, &simulating_job, work);
}

static bool simulate(void *data, Task *task, Error *err) {
    const RunWork *work = data;
    return run_replay(work->run, work->earlier, task, err);
}

/* The one parameter that differs, if nothing else does. */
static Param only_change(const Params *before, const Params *after) {
    for (Param param = 0; param < MIN(params_count(before), params_count(after)); param++) {
        if (param_get(before, param) == param_get(after, param))
            continue;
        Params rest = *before;
        param_set(&rest, param, param_get(after, param));
        return same_but_for_flips(&rest, after) ? param : NO_PARAM;
    }
    return NO_PARAM;
}

static void move_baseline(Explorer *explorer, Run *before, const Run *after) {
    Session *session = &explorer->session;
    const Params *then = &before->fit.params, *now = &after->fit.params;
    if (then->seed != now->seed || then->sampler != now->sampler)
        return;
    Param tuned = only_change(then, now);
    bool series = session->has_baseline && tuned != NO_PARAM && tuned == session->last_tuned &&
                  session->baseline &&
                  param_get(&session->baseline->fit.params, tuned) != param_get(now, tuned);
    session->last_tuned = tuned;
    if (!series)
        session_set_baseline(explorer, before);
}

static void show_run(Explorer *explorer, Run *run) {
    Session *session = &explorer->session;
    run_hold(run); /* it may be held only where it is about to be replaced */
    if (session->run)
        history_record(&session->history, session->run, run);
    if (session->run && !same_params(&session->run->fit.params, &run->fit.params)) {
        move_baseline(explorer, session->run, run);
        run_replace(&session->previous, session->run);
    }
    run_replace(&session->run, run);
    run_replace(&session->next, NULL);
    run_release(run);
    session_go(explorer, session->wanted_t);
    if (session->pin_wanted)
        session_pin(explorer, 0);
}

static void simulated(Explorer *explorer, void *data, const Error *err) {
    if (err)
        give_up(explorer, err);
    else
        show_run(explorer, ((RunWork *)data)->run);
}

const JobKind preparing_job = {"fitting", prepare, prepared, run_work_release, false};
const JobKind simulating_job = {"simulating", simulate, simulated, run_work_release, false};

void session_stop(Explorer *explorer) {
    static const JobKind *const outdated[] = {&preparing_job,     &simulating_job, &extending_job,
                                              &looking_ahead_job, &baseline_job,   &recovering_job};
    for (size_t i = 0; i < COUNT(outdated); i++)
        jobs_stop(&explorer->jobs, outdated[i]);
}

/* The longest run of these settings that is still held, or NULL. */
static Run *held_run(const Session *session, const Params *given) {
    Run *const held[] = {session->run,     session->previous, session->baseline,
                         session->pins[0], session->pins[1],  session->pins[2]};
    Run *longest = history_find(&session->history, given);
    for (size_t i = 0; i < COUNT(held); i++)
        if (held[i] && (!longest || held[i]->steps > longest->steps) &&
            same_params(&held[i]->given, given))
            longest = held[i];
    return longest;
}

/* A flip that stays in its own column keeps the rows that there are. Otherwise a long run starts
 * with those around t. */
static int first_steps(const Session *session) {
    const Run *run = session->run;
    int whole = MAX(session->steps, session->wanted_t);
    if (run && run->steps >= session->wanted_t &&
        same_but_for_flips(&run->given, &session->given) && columns_independent(run->model))
        return run->steps;
    return whole < TREE_FROM_STEPS ? whole : MIN(whole, session->wanted_t + FIRST_STEPS);
}

static void start_run(Explorer *explorer, const Params *given) {
    Session *session = &explorer->session;
    session_stop(explorer);
    session->given = *given;
    session->problem = (Error){0};
    Run *held = held_run(session, &session->given);
    if (held && held->steps >= session->t) {
        show_run(explorer, held);
        return;
    }
    Run *run = run_new(session->source, &session->given, first_steps(session),
                       held ? held : session_newest(session));
    run->last_action = session->steps;
    RunWork *work = run_work_new(run);
    work->cache = explorer->cache;
    jobs_start(&explorer->jobs, &preparing_job, work);
}

void session_set_params(Explorer *explorer, const Params *given) {
    Session *session = &explorer->session;
    if (session->opening) {
        session->opening->given = *given;
        session->opening->weights_given = true;
        return;
    }
    session->history.wanted = session->history.shown;
    start_run(explorer, given);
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
    if (spec_has_factors(spec) || (session->source && !session->opening && !session->delta_chosen))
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
        jobs_stop(&explorer->jobs, &extending_job);
}

void session_undo(Explorer *explorer, int direction) {
    Session *session = &explorer->session;
    History *history = &session->history;
    if (session->opening)
        return;
    bool pending = session->run && history->wanted == history->shown &&
                   !same_params(&session->run->given, &session->given);
    if (pending && direction == UNDO) {
        start_run(explorer, &session->run->given);
        return;
    }
    int index = history->wanted + direction, changes = (int)history->entries.count - 1;
    if (!session->run || pending || index < 0 || index > changes) {
        explorer_say(explorer, direction == UNDO ? "There are no earlier settings."
                                                 : "There is nothing to redo.");
        return;
    }
    history->wanted = index;
    start_run(explorer, index == history->shown ? &session->run->given
                                                : &history->entries.items[index].given);
    session->delta_chosen &= !isnan(session->given.delta);
    if (direction == UNDO)
        explorer_say(explorer, "Change %d of %d is undone; U redoes it.", index + 1, changes);
    else
        explorer_say(explorer, "Change %d of %d is redone.", index, changes);
}

void session_pin(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->pin_wanted = !session->run || !same_params(&session->run->given, &session->given);
    if (session->pin_wanted)
        return;
    int vacant = -1;
    for (int i = MAX_PINS - 1; i >= 0; i--) {
        if (!session->pins[i]) {
            vacant = i;
        } else if (same_params(&session->pins[i]->fit.params, &session->run->fit.params)) {
            run_replace(&session->pins[i], NULL);
            explorer_say(explorer, "Pin %d is taken off.", i + 1);
            return;
        }
    }
    if (vacant >= 0) {
        run_replace(&session->pins[vacant], session->run);
        explorer_say(explorer, "Pin %d keeps this run while you tune; on Run, D clears it.",
                     vacant + 1);
    } else {
        explorer_say(explorer, "All three pins are in use; on Run, D clears them.");
    }
}

static bool flip(Session *session, int t, int feature, Params *given, Text *said, Error *err) {
    const Run *run = session->run;
    if (!run || session->opening || !same_but_for_flips(&run->given, given) || t > run->steps)
        return FAIL(err, "the run is still being drawn");
    if (feature < 0 || feature >= run->matrix.features[t - 1])
        return FAIL_USAGE(err, "only an old feature has a draw to flip; select one");
    Text name = {0};
    label_feature(&name, run, false, feature);
    bool shown = !matrix_has(&run->matrix, t, feature), ok = true;
    if (flips_find(&given->flips, t, feature)) {
        flips_remove(&given->flips, t, feature);
        text_printf(said, "%s has its own draw again at action %d.", text_string(&name), t);
    } else {
        ok = flips_set(&given->flips, (Flip){t, feature, shown}, err);
        text_printf(said, "Action %d %s %s. W shows what follows.", t,
                    shown ? "now shows" : "no longer shows", text_string(&name));
    }
    text_free(&name);
    return ok;
}

void session_flip(Explorer *explorer, int t, int feature) {
    Session *session = &explorer->session;
    Params given = session->given;
    Text said = {0};
    Error err;
    if (flip(session, t, feature, &given, &said, &err)) {
        session->steps = MAX(session->steps, t);
        session_set_params(explorer, &given);
        explorer_say(explorer, "%s", text_string(&said));
    } else {
        explorer_say(explorer, "No flip: %s.", err.message);
    }
    text_free(&said);
}
