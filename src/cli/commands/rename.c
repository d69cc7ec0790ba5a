#include "cli/command.h"

static bool run(Call *call, Error *err) {
    const char *name = call->operands[0], *new_name = call->operands[1];
    if (!library_rename(call->library, name, new_name, call->task, err))
        return false;
    call->json = json_pack("{so so}", "renamed", json_text(name), "name", json_text(new_name));
    return true;
}

const Command rename_command = {
    .name = "rename",
    .usage = "NAME NEW-NAME [--db DB]",
    .summary = "rename a dataset of the library",
    .details = "Renames a dataset of the library. Its kept results and saved settings follow it.",
    .least_operands = 2,
    .most_operands = 2,
    .run = run};
