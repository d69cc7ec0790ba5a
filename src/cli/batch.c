#include "cli/batch.h"

#include <string.h>

static void choose_schemes(const Call *call, Comparisons *out) {
    size_t asked = call->args.specs.count;
    out->specs = NEW(Spec, MAX(asked, (size_t)MAX_DEFAULT_SCHEMES));
    if (asked)
        memcpy(out->specs, call->args.specs.items, asked * sizeof(Spec));
    out->count = asked ? (int)asked : compare_default_schemes(call->data, out->specs);
    out->schemes = NEW(Scheme, out->count);
    out->results = NEW(Comparison, out->count);
}

static const char *hold(Comparisons *comparisons, char *text) {
    ARRAY_PUSH(comparisons->texts, text);
    return text;
}

bool comparisons_run(Call *call, int runs, Comparisons *out, Error *err) {
    *out = (Comparisons){0};
    choose_schemes(call, out);
    Analysis analysis = call_analysis(call, runs);
    for (int i = 0; i < out->count; i++) {
        Scheme *scheme = &out->schemes[i];
        scheme->name = hold(out, spec_format(&out->specs[i]));
        analysis.given.spec = out->specs[i];
        if (study_compare(call->source, &analysis, &out->results[i], call->task, err)) {
            scheme->result = &out->results[i];
        } else if (err->kind == ERROR_CANCELLED) {
            return false;
        } else {
            scheme->problem = hold(out, xstrdup(err->message));
            error_prefix_scheme(err, scheme->name);
            ARRAY_PUSH(call->failures, xstrdup(err->message));
        }
    }
    return true;
}

bool comparisons_any(const Comparisons *comparisons) {
    for (int i = 0; i < comparisons->count; i++)
        if (comparisons->schemes[i].result)
            return true;
    return false;
}

void comparisons_free(Comparisons *comparisons) {
    free(comparisons->specs);
    free(comparisons->schemes);
    free(comparisons->results);
    strings_free(&comparisons->texts);
}

bool predictions_run(const Call *call, const Analysis *analysis, Predictions *out, Error *err) {
    *out = (Predictions){.json = json_array()};
    Error last = {0};
    for (int i = 0; i < call->args.share_count; i++) {
        int train = predict_train_size(call->data, call->args.shares[i]);
        Prediction split;
        if (study_predict(call->source, analysis, train, &split, call->task, err)) {
            ARRAY_PUSH(out->splits, split);
            json_array_append_new(out->json, json_prediction(&split));
            continue;
        }
        if (err->kind == ERROR_CANCELLED)
            return false;
        json_array_append_new(out->json, json_failed_prediction(train, err->message));
        if (strcmp(last.message, err->message) != 0) /* the scheme's own fault is told once */
            ARRAY_PUSH(out->problems, xstrdup(err->message));
        last = *err;
    }
    return true;
}

void predictions_free(Predictions *predictions) {
    ARRAY_FREE(predictions->splits);
    strings_free(&predictions->problems);
    json_decref(predictions->json);
}
