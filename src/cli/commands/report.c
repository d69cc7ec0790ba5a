/* The command `report`. */
#include "export/report.h"
#include "cli/batch.h"
#include "export/report_paths.h"
#include "study/command_line.h"

#include <string.h>
#include <unistd.h>

/* The finished scheme that ranks first, or -1. */
static int best_scheme(const Comparisons *all, bool with_fitted_eta) {
    int *order = schemes_by_aic(all->schemes, all->count), best = -1;
    for (int i = 0; i < all->count && best < 0; i++)
        if (all->schemes[order[i]].result &&
            (with_fitted_eta || !spec_free_count(&all->specs[order[i]])))
            best = order[i];
    free(order);
    return best;
}

/* Without --bootstrap one scheme gets intervals, and not one with a fitted eta, whose refits can
 * take minutes; nor one that the user did not name, unless it ranks first. The report stands
 * without them. */
static bool add_intervals(Call *call, Comparisons *all, Analysis analysis, Error *err) {
    int best = best_scheme(all, false);
    if (analysis.bootstrap || best < 0 || (best < all->among_all && best != best_scheme(all, true)))
        return true;
    analysis.given.spec = all->specs[best];
    Fit fit;
    if (study_fit(call->source, &analysis, &fit, call->task, err))
        all->results[best].fit = fit;
    return task_advance(call->task, 0, err);
}

/* A comparison's fit lacks what only `fit` works out, such as the worth of each term. */
static bool add_findings(Call *call, Analysis analysis, Fit *fit, Error *err) {
    Fit *whole = NEW(Fit, 1);
    analysis.runs = 0;
    bool ok = study_fit(call->source, &analysis, whole, call->task, err);
    if (ok) {
        whole->runs = fit->runs;
        memcpy(whole->refits, fit->refits, sizeof whole->refits);
        *fit = *whole;
    }
    free(whole);
    return ok;
}

/* "actfeat report SOURCE" and its reading options, with no absolute path. */
static Text portable_line(const OpenDataset *source) {
    OpenDataset copy = *source;
    Strings held = {0};
    char *usual = library_default_path();
    bool usual_library = usual && source->library && !strcmp(usual, source->library);
    ARRAY_PUSH(held, usual);
    ARRAY_PUSH(held, copy.reference = path_for_report(source->reference));
    ARRAY_PUSH(held, copy.library = usual_library ? NULL : path_for_report(source->library));
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        const char *value = source->import_options.value[key];
        if (value && *value == '/' && value[1] && access(value, F_OK) == 0) {
            ARRAY_PUSH(held, path_for_report(value));
            copy.import_options.value[key] = held.items[held.count - 1];
        }
    }
    Text line = command_line("report", &copy);
    strings_free(&held);
    return line;
}

static Text reproducing_line(const Call *call, const Comparisons *all, int runs) {
    const Arguments *args = &call->args;
    Text line = portable_line(call->source);
    if (all->among_all)
        command_add_option(&line, "-w", ALL_SCHEMES);
    for (int i = all->among_all; i < all->count; i++)
        command_add_spec(&line, &all->specs[i]);
    Params held = args->given;
    held.spec = params_unset().spec;
    command_add_params(&line, &held);
    if (args->text[OPT_RUNS])
        command_add_number(&line, "--runs", runs);
    command_add_kstars(&line, &args->kstars);
    command_add_shares(&line, args->shares, args->share_count);
    if (args->text[OPT_BOOTSTRAP])
        command_add_word(&line, "--bootstrap");
    char *output = path_for_report(args->text[OPT_OUTPUT]);
    command_add_option(&line, "-o", output);
    free(output);
    return line;
}

static bool write_report(Call *call, Comparisons *all, int runs, Error *err) {
    const char *path = call->args.text[OPT_OUTPUT];
    Analysis analysis = call_analysis(call, runs);
    if (!add_intervals(call, all, analysis, err))
        return false;
    int first = MAX(best_scheme(all, true), 0);
    analysis.given.spec = all->specs[first];
    Check check;
    Error no_check;
    bool checked = study_check(call->source, &analysis, &all->results[first].fit, &check,
                               call->task, &no_check);
    if (!add_findings(call, analysis, &all->results[first].fit, err))
        return false;
    Predictions predictions;
    analysis.fewer_runs = !call->args.text[OPT_RUNS];
    bool ok = predictions_run(call, &analysis, &predictions, err);
    Text line = reproducing_line(call, all, runs), problems = {0};
    for (size_t i = 0; i < predictions.problems.count; i++) {
        text_printf(&problems, "%s%s", i ? "; " : "", predictions.problems.items[i]);
        ARRAY_PUSH(call->warnings, xstrdup(predictions.problems.items[i]));
    }
    Report report = {.data = call->data,
                     .command = line.items,
                     .seed = analysis.given.seed,
                     .runs = runs,
                     .schemes = all->schemes,
                     .scheme_count = all->count,
                     .check = checked ? &check : NULL,
                     .check_problem = checked ? NULL : no_check.message,
                     .splits = predictions.splits.items,
                     .split_count = (int)predictions.splits.count,
                     .split_problem = problems.items};
    ok = ok && report_write(&report, path, call->task, err);
    call->json = json_pack("{so}", "output", json_text(path));
    ARRAY_PUSH(call->warnings, format_string("wrote %s", path));
    text_free(&line);
    text_free(&problems);
    predictions_free(&predictions);
    return ok;
}

static bool run(Call *call, Error *err) {
    const char *path = call->args.text[OPT_OUTPUT];
    if (!path)
        return FAIL_USAGE(err, "report needs -o FILE.html or -o FILE.md");
    int runs = 0;
    if (!report_check_path(path, err) || !call_runs(call, DEFAULT_RUNS, 1, &runs, err) ||
        !call_open(call, err))
        return false;
    call->args.all_schemes |= !call->args.specs.count;
    Comparisons all;
    bool ok = comparisons_run(call, runs, true, &all, err) &&
              (!comparisons_any(&all) || write_report(call, &all, runs, err));
    comparisons_free(&all);
    return ok;
}

const Command report_command = {
    .name = "report",
    .usage = "SOURCE [-w SPEC|all]... -o FILE.html|FILE.md [OPTION]...",
    .summary = "write the whole analysis as HTML or Markdown",
    .details = "Writes one self-contained file with the dataset, the comparison of the schemes (by "
               "default, as in `compare -w all`), the check, estimates and predictions of the one "
               "that ranks first, its surprises, the plots and the matrix, with the settings, seed "
               "and version "
               "that made them.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES(OUTPUT) | TAKES(RUNS) | TAKES(KSTAR) |
               TAKES(TRAIN) | TAKES(BOOTSTRAP),
    .several_schemes = true,
    .all_schemes = true,
    .own_output = true,
    .run = run};
