/* Chooses the format of an exported dataset, and writes the file. */
#include "export/export.h"

#include "base/ascii.h"
#include "base/outfile.h"
#include "export/writers.h"
#include "render/escape.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const ExportFormat formats[] = {
    {"csv", write_plain_csv}, {"mtx", write_matrix_market}, {"graphml", write_graphml}};

const ExportFormat *export_format(const char *name, const char *path, Error *err) {
    const char *slash = strrchr(path, '/'), *dot = strrchr(slash ? slash : path, '.');
    const char *wanted = name ? name : dot ? dot + 1 : formats[0].name;
    for (size_t i = 0; i < COUNT(formats); i++)
        if (!ascii_casecmp(wanted, formats[i].name))
            return &formats[i];
    if (name)
        error_set(err, ERROR_USAGE, "unknown format '%s': use csv, mtx or graphml", name);
    else
        error_set(err, ERROR_USAGE, "%s: the name must end in .csv, .mtx or .graphml", path);
    return NULL;
}

/* Asks only where it matters, since every line comes here. */
static bool is_terminal(FILE *stream, const Text *text) {
    for (size_t i = 0; i < text->count; i++) {
        unsigned char c = (unsigned char)text->items[i];
        if ((c < ' ' && c != '\n') || c >= 0x7F)
            return isatty(fileno(stream));
    }
    return false;
}

bool writer_flush(Text *text, FILE *stream, Task *task, Error *err) {
    if (is_terminal(stream, text)) {
        char *raw = text_take(text);
        escape_terminal(text, raw);
        free(raw);
    }
    if (fputs(text_string(text), stream) == EOF)
        return FAIL(err, "%s", strerror(errno));
    text_truncate(text, 0);
    return task_advance(task, 1, err);
}

bool export_network(const Network *data, const ExportFormat *format, const char *path, Task *task,
                    Error *err) {
    Outfile file;
    if (!outfile_open(&file, path, err))
        return false;
    if (format->write(data, file.stream, task, err))
        return outfile_commit(&file, err);
    if (err->kind != ERROR_CANCELLED)
        error_prefix(err, "cannot write %s", path);
    outfile_discard(&file);
    return false;
}
