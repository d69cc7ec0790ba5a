#include "export/export.h"
#include "cli/command.h"

static bool run(Call *call, Error *err) {
    const char *path = call->args.text[OPT_OUTPUT];
    if (!path)
        return FAIL_USAGE(err, "export needs -o FILE.csv, .mtx or .graphml, or -o - to print CSV");
    const ExportFormat *format = export_format(call->args.text[OPT_AS], path, err);
    if (!format || !call_open(call, err) ||
        !export_network(call->data, format, path, call->task, err))
        return false;
    call->json = json_data(call->data);
    json_object_set_new(call->json, "output", json_text(path));
    return true;
}

const Command export_command = {
    .name = "export",
    .usage = "SOURCE -o FILE.csv|FILE.mtx|FILE.graphml [OPTION]...",
    .summary = "write a dataset as CSV, Matrix Market or GraphML",
    .details = "Writes a dataset as the plain CSV, which reads back the same, as a Matrix Market "
               "file, or as GraphML. -o - writes to standard output.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES(OUTPUT) | TAKES(AS),
    .own_output = true,
    .exports = true,
    .run = run};
