/* The session; see session.h. */
#include "tui/state/session.h"

#include <math.h>

int session_target(const Session *session) {
    return MAX(session->opening ? session->opening->action : session->wanted_t, 1);
}

int session_first_action(const Session *session) {
    enum { LATEST = 6000 };
    return CLAMP((session->steps + 1) / 2, 1, LATEST);
}

bool session_at_start(const Session *session) {
    return session_target(session) == 1 || session_target(session) == session_first_action(session);
}

bool session_at_end(const Session *session) {
    return session->source && session->t == session->steps;
}

Run *session_newest(const Session *session) {
    return session->next ? session->next : session->run;
}

const Network *session_data(const Session *session) {
    return session->source ? session->source->network : NULL;
}

Params session_params(const Session *session) {
    const Run *run = session_newest(session);
    Params params = session->source ? session->given : params_with_defaults(session->given);
    for (Param param = 0; run && param < PARAM_SCHEME; param++)
        if (isnan(param_get(&params, param)))
            param_set(&params, param, param_get(&run->fit.params, param));
    if (run && spec_free_count(&params.spec) && same_spec(&params.spec, &run->given.spec))
        params.spec = run->fit.params.spec;
    return params;
}

bool session_is_partial(const Session *session) {
    return session->run && session->run->steps < session->steps;
}

void session_forget(Session *session) {
    session->has_baseline = session->pin_wanted = false;
    session->last_tuned = NO_PARAM;
    run_replace(&session->baseline, NULL);
    run_replace(&session->previous, NULL);
    for (int i = 0; i < MAX_PINS; i++)
        run_replace(&session->pins[i], NULL);
}

void session_free(Session *session) {
    session_forget(session);
    history_clear(&session->history);
    run_replace(&session->run, NULL);
    run_replace(&session->next, NULL);
    dataset_release(session->source);
    session->source = NULL;
}
