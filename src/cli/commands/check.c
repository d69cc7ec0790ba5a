/* The command `check`. */
#include "figures/check/check.h"
#include "cli/command.h"
#include "study/json_check.h"

enum { FEWEST_FOR_BAND = 40 }; /* one run in each tail */

static void show(Call *call, const Check *check) {
    const Arguments *args = &call->args;
    Strings verdict = check_verdict(check);
    call->json = json_check(&args->given.spec, check, &verdict);
    call->plots_as_text = call->plots_secondary = !args->text[OPT_PLOT];
    if (call->plots_as_text)
        ARRAY_PUSH(call->plots, figure_check_degrees(call->data, check));
    else
        call->plots = figures_check_plots(call->data, check);
    bool plain = !args->text[OPT_AS] && !args->text[OPT_OUTPUT];
    call->tables = figures_check(call->data, check, plain);
    Text *sentence = &call->tables.items->sentence;
    for (size_t i = 0; i < verdict.count; i++)
        text_printf(sentence, "%s%s%s",
                    !i      ? ""
                    : plain ? "\n"
                            : " ",
                    plain ? "- " : "", verdict.items[i]);
    strings_free(&verdict);
}

static bool run(Call *call, Error *err) {
    int runs = 0;
    if (!call_runs(call, DEFAULT_RUNS, 1, &runs, err) || !call_open(call, err))
        return false;
    Analysis analysis = call_analysis(call, runs);
    Check *check = NEW(Check, 1);
    bool ok = study_check(call->source, &analysis, NULL, check, call->task, err);
    if (ok && *check->fit.unknown)
        ARRAY_PUSH(call->warnings, xstrdup(check->fit.unknown));
    if (runs < FEWEST_FOR_BAND)
        ARRAY_PUSH(call->warnings,
                   format_string("warning: a 95%% band takes %d runs or more", FEWEST_FOR_BAND));
    if (ok)
        show(call, check);
    free(check);
    return ok;
}

const Command check_command = {
    .name = "check",
    .usage = "SOURCE [-w SPEC] [--runs R] [OPTION]...",
    .summary = "say where a fitted model fails, and which weights to try",
    .details = "Fits the scheme and holds it against the data: the data's traits and degrees "
               "beside those of R runs (default 100), the reuses observed and expected in each "
               "bin, the dispersion of new features, and how far the estimates move when actions "
               "of one date are reshuffled. Its verdict says what is off, by how much, and which "
               "scheme to try.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(PLOT),
    .run = run};
