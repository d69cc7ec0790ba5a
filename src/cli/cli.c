/* Finds the command, checks its arguments, runs it and reports. */
#include "cli/cli.h"

#include "base/suggest.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/output.h"

#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

const Command *const commands[] = {&explore_command, &import_command,   &list_command,
                                   &info_command,    &simulate_command, &inspect_command,
                                   &fit_command,     &compare_command,  &predict_command,
                                   &sweep_command,   &theory_command,   &report_command,
                                   &export_command,  &rename_command,   &delete_command,
                                   &weights_command, &settings_command, NULL};

/* Takes the command's name off the operands; without one it is the explorer. */
static const Command *take_command(Session *session) {
    session->operands = session->args.operands.items;
    session->operand_count = session->args.operands.count;
    if (session->operand_count && strcmp(session->operands[0], "help") == 0) {
        session->args.text[OPT_HELP] = "";
        session->operands++;
        session->operand_count--;
    }
    for (const Command *const *command = commands + 1; session->operand_count && *command;
         command++) {
        if (strcmp((*command)->name, session->operands[0]) == 0) {
            session->operands++;
            session->operand_count--;
            return *command;
        }
    }
    return &explore_command;
}

/* The explorer's SOURCE must exist. If it does not, it may be a misspelt command. */
static bool check_first_word(const Session *session, Error *err) {
    SourceRequest request = session_request(session);
    if (!request.reference || source_exists(&request, NULL, err))
        return true;
    Suggestion suggestion = {.typed = request.reference};
    for (const Command *const *command = commands + 1; *command; command++)
        suggestion_offer(&suggestion, (*command)->name);
    if (suggestion.best || session->operand_count > 1) {
        error_set(err, ERROR_USAGE, "unknown command '%s'", request.reference);
        suggestion_append(&suggestion, "see `actfeat --help`", err);
    }
    return false;
}

static bool check_operands(const Session *session, const Command *command, Error *err) {
    int count = (int)session->operand_count, most = command->most_operands;
    if (count >= command->least_operands && (most == ANY_NUMBER || count <= most))
        return true;
    char *usage = help_usage(command);
    if (count < command->least_operands)
        error_set(err, ERROR_USAGE, "an argument is missing; usage: %s", usage);
    else if (command->options & TAKES_READING && access(session->operands[most], F_OK) == 0)
        error_set(err, ERROR_USAGE,
                  "'%s' is a SOURCE too many; `actfeat import` reads several files as one dataset",
                  session->operands[most]);
    else
        error_set(err, ERROR_USAGE, "unexpected argument '%s'; usage: %s", session->operands[most],
                  usage);
    free(usage);
    return false;
}

static bool check_options(const Session *session, const Command *command, Error *err) {
    const Arguments *args = &session->args;
    const ReadingOption *reading = reading_first_set(&args->reading);
    const char *stray = reading && !(command->options & TAKES_READING) ? reading->name : NULL;
    for (OptionKey key = 0; key < OPT_COUNT; key++)
        if (args->text[key] && !((command->options | TAKES_ALWAYS) >> key & 1))
            stray = options[key].name;
    const char *name = command->name ? command->name : "the explorer";
    if (stray)
        return FAIL_USAGE(err, "--%s does not apply to %s; see `actfeat %s%s--help`", stray, name,
                          command->name ? name : "", command->name ? " " : "");
    if (!session->operand_count && (reading || args->text[OPT_NAME]))
        return FAIL_USAGE(err, "--%s needs a SOURCE", reading ? reading->name : "name");
    if (args->specs.count > 1 && !command->several_schemes)
        return FAIL_USAGE(err, "%s takes one -w; compare and report take several", name);
    return true;
}

static bool write_taken(char *text, Error *err) {
    bool ok = console_write(text, err);
    free(text);
    return ok;
}

static bool run(Session *session, Error *err) {
    const Arguments *args = &session->args;
    const Command *command = take_command(session);
    if (args->text[OPT_HELP])
        return write_taken(help_text(command), err);
    if (args->text[OPT_VERSION])
        return console_write(PACKAGE_STRING "\n", err);
    session->library = args->text[OPT_DB] ? xstrdup(args->text[OPT_DB]) : library_default_path();
    session->ascii = args->text[OPT_ASCII] || !locale_is_utf8();
    bool explorer = command == &explore_command;
    if ((explorer && !check_first_word(session, err)) || !check_operands(session, command, err) ||
        !check_options(session, command, err))
        return false;
    if (explorer)
        return command->run(session, err);

    session->task = console_start(args->number[OPT_THREADS], !args->text[OPT_QUIET]);
    bool ok = output_check(session, command, err) && command->run(session, err);
    console_stop();
    if (!ok && session->task->cancelled) /* whatever the signal made fail first */
        error_set(err, ERROR_CANCELLED, "cancelled");
    if (!ok)
        return false;
    for (size_t i = 0; !args->text[OPT_QUIET] && i < session->warnings.count; i++)
        console_say(session->warnings.items[i]);
    return !session->json || output_write(session, command, err);
}

static void session_free(Session *session) {
    arguments_free(&session->args);
    free(session->library);
    source_free(session->source);
    json_decref(session->json);
    tables_free(&session->tables);
    for (size_t i = 0; i < session->plots.count; i++)
        plot_free(&session->plots.items[i]);
    ARRAY_FREE(session->plots);
    strings_free(&session->remarks);
    strings_free(&session->warnings);
    strings_free(&session->failures);
}

int cli_main(int argc, char **argv) {
    Session session = {0};
    Error err = {0};
    bool ok = arguments_parse(argc, argv, &session.args, &err) && run(&session, &err);
    for (size_t i = 0; i < session.failures.count; i++)
        console_say(session.failures.items[i]);
    if (!ok)
        console_say(err.message);
    int status = ok && !session.failures.count    ? EXIT_SUCCESS
                 : !ok && err.kind == ERROR_USAGE ? EXIT_USAGE
                                                  : EXIT_FAILURE;
    session_free(&session);
    console_pass_on_signal();
    return status;
}
