/* Runs several schemes or splits for a command. */
#include "cli/batch.h"

#include "cli/console.h"
#include "figures/calendar.h"
#include "figures/check/column_test.h"
#include "figures/prediction.h"
#include "study/json_check.h"

#include <math.h>
#include <string.h>

static bool is_among(const Spec *spec, const Spec *others, size_t count) {
    char *name = spec_format(spec);
    bool found = false;
    for (size_t i = 0; i < count && !found; i++) {
        char *other = spec_format(&others[i]);
        found = !strcmp(name, other);
        free(other);
    }
    free(name);
    return found;
}

static void choose_schemes(const Call *call, Comparisons *out) {
    const Specs *asked = &call->args.specs;
    Specs specs = call->args.all_schemes ? compare_all_schemes(call->data)
                  : asked->count         ? (Specs){0}
                                         : compare_default_schemes(call->data);
    out->among_all = call->args.all_schemes ? (int)specs.count : 0;
    for (size_t i = 0; i < asked->count; i++)
        if (!is_among(&asked->items[i], specs.items, out->among_all))
            ARRAY_PUSH(specs, asked->items[i]);
    out->specs = specs.items;
    out->count = (int)specs.count;
    out->schemes = NEW(Scheme, out->count);
    out->results = NEW(Comparison, out->count);
}

static const char *hold(Comparisons *comparisons, char *text) {
    ARRAY_PUSH(comparisons->texts, text);
    return text;
}

void call_warn_if_future_is_known(Call *call) {
    if (network_has_note(call->data, NOTE_DEGREE_FILTER))
        ARRAY_PUSH(call->warnings,
                   xstrdup("warning: a filter by degree counts the held-out actions "
                           "too, so the prediction knows some of its future"));
}

bool comparisons_run(Call *call, int runs, bool checked, Comparisons *out, Error *err) {
    *out = (Comparisons){.checked = checked};
    choose_schemes(call, out);
    if (checked)
        call_warn_if_future_is_known(call);
    Analysis analysis = call_analysis(call, runs);
    analysis.checked = checked;
    analysis.fewer_runs = !call->args.text[OPT_RUNS];
    for (int i = 0; i < out->count; i++) {
        Scheme *scheme = &out->schemes[i];
        scheme->name = hold(out, spec_label(&out->specs[i]));
        analysis.given.spec = out->specs[i];
        console_count_schemes(i + 1, out->count);
        if (study_compare(call->source, &analysis, &out->results[i], call->task, err)) {
            scheme->result = &out->results[i];
        } else if (err->kind == ERROR_CANCELLED) {
            return false;
        } else {
            scheme->problem = hold(out, xstrdup(err->message));
            error_prefix_scheme(err, scheme->name);
            Strings *problems = i < out->among_all ? &call->warnings : &call->failures;
            ARRAY_PUSH(*problems, xstrdup(err->message));
        }
    }
    console_count_schemes(0, 0);
    return !out->among_all || comparisons_any(out) ||
           FAIL(err, "no scheme can be fitted: %s", out->schemes[0].problem);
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

bool call_add_columns(Call *call, const Analysis *analysis, json_t *json, Error *err) {
    ColumnTests tests;
    if (!study_columns(call->source, analysis, &tests, call->task, err))
        return err->kind != ERROR_CANCELLED; /* a fit that fails is reported by the command */
    json_object_set_new(json, "columns", json_column_tests(&tests));
    Table table = figure_column_tests();
    char *name = spec_label(&analysis->given.spec);
    column_tests_add(&table, name, &tests);
    free(name);
    tables_add_if_filled(&call->tables, table);
    return true;
}

bool call_use_calendar(Call *call, Error *err) {
    if (!call->args.text[OPT_CALENDAR])
        return true;
    if (!call->data || !calendar_suits(call->data))
        return FAIL_USAGE(
            err, "--calendar needs a SOURCE whose actions all have dates, and not all the same");
    int changed = 0;
    for (size_t i = 0; i < call->plots.count; i++)
        changed += calendar_apply(&call->plots.items[i], call->data);
    if (!changed && call->plots.count)
        ARRAY_PUSH(call->warnings,
                   xstrdup("--calendar changes nothing: no plot here has a linear axis of t"));
    call->plots_secondary = false;
    return true;
}

static json_t *json_split(const Network *data, const Prediction *split) {
    json_t *object = json_prediction(split);
    Ahead ahead;
    json_object_set_new(object, "L",
                        split_forecast(data, split, &ahead) ? json_ahead(&ahead) : json_null());
    return object;
}

bool predictions_run(Call *call, const Analysis *analysis, Predictions *out, Error *err) {
    *out = (Predictions){.json = json_array()};
    Error last = {0};
    for (int i = 0; i < call->args.share_count; i++) {
        int train = 0;
        if (!arguments_train_size(&call->args, i, call->data, &train, err))
            return false;
        if (isnan(call->args.shares[i]))
            call->args.shares[i] = (double)train / call->data->matrix.actions;
        Prediction split;
        if (study_predict(call->source, analysis, train, &split, call->task, err)) {
            ARRAY_PUSH(out->splits, split);
            json_array_append_new(out->json, json_split(call->data, &split));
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
