/* With no command: the explorer. */
#include "cli/commands/explore.h"

TuiOptions explore_options(const Call *call) {
    const Arguments *args = &call->args;
    bool model_given = false;
    for (OptionKey key = 0; key < OPT_COUNT; key++)
        model_given |= args->text[key] &&
                       (TAKES_MODEL | TAKES(STEPS) | TAKES(FORCE) | TAKES(SAMPLER)) >> key & 1;
    return (TuiOptions){.source = call_request(call),
                        .without_data = model_given && !call->operand_count,
                        .given = args->given,
                        .weights_given = args->specs.count > 0,
                        .sampler_given = args->text[OPT_SAMPLER] != NULL,
                        .steps = args->number[OPT_STEPS],
                        .action = args->number[OPT_ACTION],
                        .screen = args->text[OPT_SCREEN],
                        .settings = args->text[OPT_SETTINGS],
                        .lesson = args->text[OPT_LESSON],
                        .threads = args->number[OPT_THREADS],
                        .ascii = call->ascii,
                        .projector = args->text[OPT_PROJECTOR] != NULL,
                        .fresh = args->text[OPT_FRESH] != NULL};
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    if (args->text[OPT_JSON])
        return FAIL_USAGE(err, "the explorer prints no JSON; name a command, such as info or fit");
    if (args->text[OPT_SETTINGS] && call->operand_count)
        return FAIL_USAGE(err, "--settings brings its own SOURCE");
    if (!arguments_check_one_run(args, err))
        return false;
    TuiOptions explorer = explore_options(call);
    return tui_run(&explorer, err);
}

const Command explore_command = {
    .usage = "[SOURCE] [OPTION]...",
    .details = "Explores the actions-features model of Becatti, Crimaldi and Saracco. With no "
               "command it opens the explorer: on SOURCE, on a run without data if only parameters "
               "are given, or else on a welcome and a built-in example.\n\n"
               "A SOURCE is a dataset of the library, a built-in example, an actfeat database, or "
               "anything that `import` reads (- for standard input). With one, parameters left out "
               "are fitted; without, they are alpha 30, beta 0.6 and delta 0.",
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES(STEPS) | TAKES(ACTION) | TAKES(SCREEN) |
               TAKES(FORCE) | TAKES(SAMPLER) | TAKES(SETTINGS) | TAKES(LESSON) | TAKES(PROJECTOR),
    .run = run};
