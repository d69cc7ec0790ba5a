/* What the commands share. */
#include "cli/command.h"

#include <math.h>

SourceRequest session_request(const Session *session) {
    return (SourceRequest){.reference = session->operand_count ? session->operands[0] : NULL,
                           .library = session->library,
                           .dataset = session->args.text[OPT_NAME],
                           .reading = &session->args.reading};
}

bool session_open(Session *session, Error *err) {
    SourceRequest request = session_request(session);
    if (!request.reference)
        return true;
    session->source = source_open(&request, session->task, err);
    if (!session->source)
        return false;
    const Network *data = session->data = session->source->network;
    if (session->source->notice)
        ARRAY_PUSH(session->warnings, xstrdup(session->source->notice));
    for (size_t i = 0; session->source->kind == SOURCE_FILES && i < data->notes.count; i++)
        ARRAY_PUSH(session->warnings, xstrdup(data->notes.items[i]));
    return true;
}

bool session_params(Session *session, Params *params, Error *err) {
    const Params *given = &session->args.given;
    bool complete = !isnan(given->alpha + given->beta + given->delta) && !given->spec.fit_eta;
    if (!session->source && given->spec.fit_eta)
        return FAIL_USAGE(err, "eta=fit needs a SOURCE to fit it to");
    if (!session->source || complete) {
        *params = params_with_defaults(*given);
        return true;
    }
    Analysis analysis = session_analysis(session, 0);
    Fit fit;
    if (!study_explore(session->source, &analysis, &fit, session->task, err))
        return false;
    if (*fit.unknown)
        ARRAY_PUSH(session->warnings, xstrdup(fit.unknown));
    *params = fit.params;
    return true;
}

bool session_runs(const Session *session, int usual, int least, int *runs, Error *err) {
    *runs = session->args.text[OPT_RUNS] ? session->args.number[OPT_RUNS] : usual;
    return *runs >= least || FAIL_USAGE(err, "--runs must be at least %d here", least);
}

Analysis session_analysis(const Session *session, int runs) {
    const Arguments *args = &session->args;
    return (Analysis){.given = args->given,
                      .runs = runs,
                      .kstars = args->kstars,
                      .bootstrap = args->text[OPT_BOOTSTRAP] != NULL,
                      .freshness = args->text[OPT_FRESH] ? FRESH : KEPT_OR_FRESH};
}

void session_remark_origin(Session *session, const Network *data) {
    if (data->origin && *data->origin)
        ARRAY_PUSH(session->remarks, format_string("Origin: %s", data->origin));
    for (size_t i = 0; i < data->notes.count; i++)
        ARRAY_PUSH(session->remarks, format_string("- %s", data->notes.items[i]));
}
