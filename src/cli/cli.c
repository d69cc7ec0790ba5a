/* Finds the command, checks its arguments, runs it and reports. */
#include "cli/cli.h"

#include "base/suggest.h"
#include "cli/batch.h"
#include "cli/choices.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/output.h"

#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

/* Takes the command's name off the operands; without one it is the explorer. */
static const Command *take_command(Call *call) {
    call->operands = call->args.operands.items;
    call->operand_count = call->args.operands.count;
    if (call->operand_count && strcmp(call->operands[0], "help") == 0) {
        call->args.text[OPT_HELP] = "";
        call->operands++;
        call->operand_count--;
    }
    for (const Command *const *command = commands + 1; call->operand_count && *command; command++) {
        if (strcmp((*command)->name, call->operands[0]) == 0) {
            call->operands++;
            call->operand_count--;
            return *command;
        }
    }
    return commands[0];
}

/* The explorer's SOURCE must exist. If it does not, it may be a misspelt command. */
static bool check_first_word(const Call *call, Error *err) {
    DatasetRequest request = call_request(call);
    if (!request.reference || dataset_exists(&request, NULL, err))
        return true;
    Suggestion suggestion = {.typed = request.reference};
    for (const Command *const *command = commands + 1; *command; command++)
        suggestion_offer(&suggestion, (*command)->name);
    if (suggestion.best || call->operand_count > 1) {
        error_set(err, ERROR_USAGE, "unknown command '%s'", request.reference);
        suggestion_append(&suggestion, "see `actfeat --help`", err);
    }
    return false;
}

static bool check_operands(const Call *call, const Command *command, Error *err) {
    int count = (int)call->operand_count, most = command->most_operands;
    if (count >= command->least_operands && (most == ANY_NUMBER || count <= most))
        return true;
    char *usage = help_usage(command);
    if (count < command->least_operands)
        error_set(err, ERROR_USAGE, "an argument is missing; usage: %s", usage);
    else if (command->options & TAKES_IMPORT && access(call->operands[most], F_OK) == 0)
        error_set(err, ERROR_USAGE,
                  "'%s' is a SOURCE too many; `actfeat import` reads several files as one dataset",
                  call->operands[most]);
    else
        error_set(err, ERROR_USAGE, "unexpected argument '%s'; usage: %s", call->operands[most],
                  usage);
    free(usage);
    return false;
}

static bool check_options(const Call *call, const Command *command, Error *err) {
    const Arguments *args = &call->args;
    const ImportOption *import_options = import_options_first_set(&args->import_options);
    const char *stray =
        import_options && !(command->options & TAKES_IMPORT) ? import_options->name : NULL;
    for (OptionKey key = 0; key < OPT_COUNT; key++)
        if (args->text[key] && !command_takes(command, key))
            stray = options[key].name;
    const char *name = command->name ? command->name : "the explorer";
    if (stray)
        return FAIL_USAGE(err, "--%s does not apply to %s; see `actfeat %s%s--help`", stray, name,
                          command->name ? name : "", command->name ? " " : "");
    bool for_lesson =
        args->text[OPT_LESSON] && import_options == &import_option_table[READ_ENCODING];
    if (!call->operand_count && ((import_options && !for_lesson) || args->text[OPT_NAME]))
        return FAIL_USAGE(err, "--%s needs a SOURCE",
                          import_options ? import_options->name : "name");
    if (args->all_schemes && !command->all_schemes)
        return FAIL_USAGE(err, "-w all is for compare and report; name a scheme for %s", name);
    if (args->specs.count > 1 && !command->several_schemes)
        return FAIL_USAGE(err, "%s takes one -w; compare, predict and report take several", name);
    return true;
}

static bool write_taken(char *text, Error *err) {
    bool ok = console_write(text, err);
    free(text);
    return ok;
}

static bool run(Call *call, Error *err) {
    const Arguments *args = &call->args;
    const Command *command = take_command(call);
    if (args->text[OPT_HELP])
        return write_taken(help_text(command), err);
    if (args->text[OPT_VERSION])
        return console_write(PACKAGE_STRING "\n", err);
    call->library = args->text[OPT_DB] ? xstrdup(args->text[OPT_DB]) : library_default_path();
    call->ascii = args->text[OPT_ASCII] || !locale_is_utf8();
    bool explorer = command == commands[0];
    if ((explorer && !check_first_word(call, err)) || !check_operands(call, command, err) ||
        !check_options(call, command, err))
        return false;
    if (explorer)
        return command->run(call, err);

    call->verbose = output_is_verbose(call, command);
    call->task = console_start(args->number[OPT_THREADS], !args->text[OPT_QUIET]);
    bool ok = output_check(call, command, err) && command->run(call, err);
    console_stop();
    if (!ok && call->task->cancelled) /* whatever the signal made fail first */
        error_set(err, ERROR_CANCELLED, "cancelled");
    if (!ok && err->column && args->specs.count == 1) {
        char *scheme = spec_format(&args->given.spec);
        error_prefix_scheme(err, scheme);
        free(scheme);
    }
    if (!ok)
        return false;
    if (call->data)
        call_warn_about(call, call->data);
    if (!call_use_calendar(call, err) || !output_prepare(call, command, err))
        return false;
    for (size_t i = 0; !args->text[OPT_QUIET] && i < call->warnings.count; i++)
        console_say(call->warnings.items[i]);
    return !call->json || output_write(call, command, err);
}

static void call_free(Call *call) {
    arguments_free(&call->args);
    free(call->library);
    dataset_close(call->source);
    json_decref(call->json);
    tables_free(&call->tables);
    for (size_t i = 0; i < call->plots.count; i++)
        plot_free(&call->plots.items[i]);
    ARRAY_FREE(call->plots);
    strings_free(&call->remarks);
    strings_free(&call->warnings);
    strings_free(&call->failures);
}

int cli_main(int argc, char **argv) {
    Call call = {0};
    Error err = {0};
    bool ok = arguments_parse(argc, argv, &call.args, &err) && run(&call, &err);
    for (size_t i = 0; i < call.failures.count; i++)
        console_say(call.failures.items[i]);
    if (!ok)
        console_say(err.message);
    int status = ok && !call.failures.count       ? EXIT_SUCCESS
                 : !ok && err.kind == ERROR_USAGE ? EXIT_USAGE
                                                  : EXIT_FAILURE;
    call_free(&call);
    console_pass_on_signal();
    return status;
}
