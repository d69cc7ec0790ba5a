#include "cli/command.h"

static bool run(Call *call, Error *err) {
    const char *name = call->operands[0];
    if (!library_delete(call->library, name, call->task, err))
        return false;
    call->json = json_pack("{so}", "deleted", json_text(name));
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
