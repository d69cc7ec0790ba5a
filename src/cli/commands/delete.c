#include "cli/command.h"

static bool run(Session *session, Error *err) {
    const char *name = session->operands[0];
    if (!library_delete(session->library, name, session->task, err))
        return false;
    session->json = json_pack("{so}", "deleted", json_text(name));
    return true;
}

const Command delete_command = {
    .name = "delete",
    .usage = "NAME [--db DB]",
    .summary = "delete a dataset from the library",
    .details = "Deletes a dataset and its kept results from the library, without asking. The files "
               "that it was read from stay.",
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
