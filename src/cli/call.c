/* What the commands share. */
#include "cli/command.h"
#include "model/scheme/term_params.h"

#include <math.h>

DatasetRequest call_request(const Call *call) {
    return (DatasetRequest){.reference = call->operand_count ? call->operands[0] : NULL,
                            .library = call->library,
                            .dataset = call->args.text[OPT_NAME],
                            .import_options = &call->args.import_options};
}

bool call_open(Call *call, Error *err) {
    DatasetRequest request = call_request(call);
    if (!request.reference)
        return true;
    call->source = dataset_open(&request, call->task, err);
    if (!call->source)
        return false;
    const Network *data = call->data = call->source->network;
    if (call->source->notice)
        ARRAY_PUSH(call->warnings, xstrdup(call->source->notice));
    for (size_t i = 0; call->source->kind == DATASET_FILES && i < data->notes.count; i++)
        ARRAY_PUSH(call->warnings, xstrdup(data->notes.items[i]));
    return true;
}

static void warn_of_defaults(Call *call, const Spec *spec) {
    Text picks = {0};
    EACH_BIT(pool, spec_terms(spec).pools) {
        int param = picks_param(spec, pool);
        if (spec->fit[param])
            text_printf(&picks, "%s%s is %g", picks.count ? ", " : "", spec_param(spec, param).name,
                        spec->value[param]);
    }
    if (picks.count)
        ARRAY_PUSH(call->warnings,
                   format_string("%s has no SOURCE to learn from, so %s and the factors not given "
                                 "are 1",
                                 spec_name(spec).text, text_string(&picks)));
    text_free(&picks);
}

bool call_params(Call *call, Params *params, Error *err) {
    const Params *given = &call->args.given;
    bool complete =
        !isnan(given->alpha + given->beta + given->delta) && !spec_free_count(&given->spec);
    if (!call->source && spec_has_factors(&given->spec)) {
        *params = params_with_defaults(*given);
        warn_of_defaults(call, &given->spec);
        return true;
    }
    for (Param param = PARAM_SCHEME; !call->source && param < params_count(given); param++)
        if (param_is_free(given, param))
            return FAIL_USAGE(err, "%s=fit needs a SOURCE to fit it to",
                              param_info(given, param).name);
    if (!call->source || complete) {
        *params = params_with_defaults(*given);
        return true;
    }
    Analysis analysis = call_analysis(call, 0);
    Fit fit;
    if (!study_explore(call->source, &analysis, &fit, call->task, err))
        return false;
    if (*fit.unknown)
        ARRAY_PUSH(call->warnings, xstrdup(fit.unknown));
    *params = fit.params;
    return true;
}

bool call_runs(const Call *call, int usual, int least, int *runs, Error *err) {
    *runs = call->args.text[OPT_RUNS] ? call->args.number[OPT_RUNS] : usual;
    return *runs >= least || FAIL_USAGE(err, "--runs must be at least %d here", least);
}

Analysis call_analysis(const Call *call, int runs) {
    const Arguments *args = &call->args;
    return (Analysis){.given = args->given,
                      .runs = runs,
                      .kstars = args->kstars,
                      .bootstrap = args->text[OPT_BOOTSTRAP] != NULL,
                      .cache = args->text[OPT_FRESH] ? CACHE_RECOMPUTE : CACHE_USE};
}

void call_warn_about(Call *call, const Network *data) {
    for (size_t i = 0; i < data->warnings.count; i++)
        ARRAY_PUSH(call->warnings, format_string("warning: %s", data->warnings.items[i]));
}

void call_remark_origin(Call *call, const Network *data) {
    if (data->origin && *data->origin)
        ARRAY_PUSH(call->remarks, format_string("Origin: %s", data->origin));
    for (size_t i = 0; i < data->notes.count; i++)
        ARRAY_PUSH(call->remarks, format_string("- %s", data->notes.items[i]));
}
