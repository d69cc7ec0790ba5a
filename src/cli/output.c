/* Writes a command's tables, plots and JSON. */
#include "cli/output.h"

#include "base/ascii.h"
#include "base/outfile.h"
#include "cli/console.h"
#include "figures/dataset.h"
#include "render/escape.h"
#include "render/plot_file.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PLOT_WIDTH = 80, PLOT_HEIGHT = 18, WIDEST_PLOT = 160 };

/* Where the tables go, or NULL for standard output. */
static const char *tables_path(const Call *call, const Command *command) {
    const char *path = command->own_output ? NULL : call->args.text[OPT_OUTPUT];
    return path && strcmp(path, "-") != 0 ? path : NULL;
}

static bool tables_format(const Call *call, const Command *command, TableFormat *format,
                          Error *err) {
    const char *name = command->exports ? NULL : call->args.text[OPT_AS];
    const char *path = tables_path(call, command);
    *format = path ? table_format_for_path(path) : TABLE_TEXT;
    if (call->is_thesaurus && *format == TABLE_TEXT)
        *format = TABLE_TSV;
    if (call->args.text[OPT_JSON] && (name || call->args.text[OPT_ONLY_TABLE]))
        return FAIL_USAGE(err, "choose one of --%s and --json", name ? "as" : "only-table");
    return !name || table_format_parse(name, format, err);
}

static bool is_same_file(const char *path, const char *other) {
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool check_target(const Call *call, const char *path, Error *err) {
    if (!path || strcmp(path, "-") == 0)
        return true;
    if (library_is_marked(path))
        return FAIL(err, "%s is an actfeat database, and will not be overwritten", path);
    if (call->operand_count && is_same_file(path, call->operands[0]))
        return FAIL(err, "%s is the source, and will not be overwritten", path);
    char *copy = xstrdup(path);
    bool ok = access(path, F_OK) == 0 || access(dirname(copy), W_OK) == 0 ||
              FAIL(err, "cannot write %s: %s", path, strerror(errno));
    free(copy);
    return ok;
}

static bool figure_size(const Call *call, FigureSize *size, Error *err) {
    *size = (FigureSize){0};
    if (!call->args.text[OPT_SIZE] || figure_size_parse(call->args.text[OPT_SIZE], size, err))
        return true;
    error_prefix(err, "--size");
    return false;
}

static bool check_plot(const Call *call, Error *err) {
    const char *path = call->args.text[OPT_OUTPUT], *plot = call->args.text[OPT_PLOT];
    if (plot && !plots_can_save(plot))
        return FAIL_USAGE(err, "--plot: '%s' must end in .svg or .pdf, or in .csv for the numbers",
                          plot);
    if (plot && path && !strcmp(plot, path))
        return FAIL_USAGE(err, "-o and --plot cannot share the file %s", plot);
    if (!plot && (call->args.text[OPT_SIZE] || call->args.text[OPT_PANEL]))
        return FAIL_USAGE(err, "--%s goes with --plot FILE",
                          call->args.text[OPT_SIZE] ? "size" : "panel");
    FigureSize size;
    return figure_size(call, &size, err) && check_target(call, plot, err);
}

bool output_check(const Call *call, const Command *command, Error *err) {
    const char *path = call->args.text[OPT_OUTPUT];
    if (command->own_output && path && strcmp(path, "-") == 0 && call->args.text[OPT_JSON])
        return FAIL_USAGE(err, "-o - and --json cannot share standard output");
    TableFormat format;
    return tables_format(call, command, &format, err) && check_target(call, path, err) &&
           check_plot(call, err);
}

bool output_is_verbose(const Call *call, const Command *command) {
    TableFormat format;
    Error checked_later;
    return call->args.text[OPT_VERBOSE] || call->args.text[OPT_JSON] ||
           tables_path(call, command) || !tables_format(call, command, &format, &checked_later) ||
           format != TABLE_TEXT;
}

bool output_is_csv(const Call *call, const Command *command) {
    TableFormat format;
    Error checked_before;
    return tables_format(call, command, &format, &checked_before) &&
           (format == TABLE_CSV || format == TABLE_TSV);
}

static bool is_json(const Call *call, const Command *command) {
    const char *path = tables_path(call, command);
    return call->args.text[OPT_JSON] || (path && path_has_extension(path, ".json"));
}

/* The table that --only-table means, or -1. */
static int find_table(const Tables *tables, const char *wanted) {
    long long number = 0;
    if (parse_integer(wanted, &number))
        return number >= 1 && number <= (long long)tables->count ? (int)number - 1 : -1;
    for (size_t i = 0; i < tables->count; i++) {
        const Table *table = &tables->items[i];
        if (*wanted ? table->title && ascii_casestr(table->title, wanted) : !table->secondary)
            return (int)i;
    }
    return -1;
}

static char *list_tables(const Tables *tables) {
    Text list = {0};
    for (size_t i = 0; i < tables->count; i++)
        text_printf(&list, "%s%zu %.50s", i ? "; " : "", i + 1,
                    tables->items[i].title ? tables->items[i].title : "(no title)");
    return text_take(&list);
}

static bool keep_one_table(Call *call, const char *wanted, Error *err) {
    Tables *tables = &call->tables;
    int found = find_table(tables, wanted);
    if (found < 0) {
        char *list = list_tables(tables);
        error_set(err, ERROR_USAGE, "--only-table %s: %s%s", wanted,
                  *list ? "the tables are " : "these results have no table", list);
        free(list);
        return false;
    }
    Table kept = tables->items[found];
    tables->items[found] = (Table){0};
    tables_free(tables);
    kept.secondary = false;
    ARRAY_PUSH(*tables, kept);
    call->plots_as_text = false;
    strings_free(&call->remarks);
    return true;
}

bool output_prepare(Call *call, const Command *command, Error *err) {
    const char *only = call->args.text[OPT_ONLY_TABLE];
    bool csv = output_is_csv(call, command);
    if (only && call->json && !keep_one_table(call, only, err))
        return false;
    if (csv && call->tables.count > 1 && !is_json(call, command) && tables_path(call, command)) {
        char *list = list_tables(&call->tables);
        ARRAY_PUSH(call->warnings,
                   format_string("%s stacks %zu tables, and --only-table N writes one: %s",
                                 tables_path(call, command), call->tables.count, list));
        free(list);
    }
    for (size_t i = 0; call->data && !call->is_thesaurus && i < call->tables.count; i++) {
        const char *reference = call->source->reference; /* two files may have one name */
        if (strchr(reference, '/') && !call->source->dataset)
            call->tables.items[i].subject = xstrdup(reference);
        table_show_filter(&call->tables.items[i], call->data, csv);
    }
    if (call->data && call->data->filter)
        json_object_set_new(call->json, "filter", json_text(call->data->filter));
    return true;
}

static void add_json(const json_t *json, Text *out) {
    char *text = json_dumps(json, JSON_INDENT(2) | JSON_ENSURE_ASCII);
    text_printf(out, "%s\n", text);
    free(text);
}

/* Wrapped on a terminal, under its own indent or bullet. */
static void add_remark(const char *remark, int width, bool ascii, Text *out) {
    int indent = (int)strspn(remark, " -");
    text_add_bytes(out, remark, indent);
    for (const char *rest = remark + indent; *rest;) {
        const char *start = rest;
        char *line = xstrndup(
            start, glyphs_line(start, width ? MAX(width - indent, 1) : INT_MAX, ascii, &rest));
        glyphs_add(out, line, ascii);
        free(line);
        if (*rest)
            text_printf(out, "\n%*s", indent, "");
    }
    text_add_char(out, '\n');
}

static void start_paragraph(Text *out) {
    if (out->count)
        text_add_char(out, '\n');
}

static void add_left_out(int tables, int plots, int width, Text *out) {
    Text line = {0};
    text_add(&line, "--verbose adds ");
    if (tables)
        text_printf(&line, "%d table%s%s", tables, plural(tables), plots ? " and " : "");
    if (plots)
        text_printf(&line, "%d plot%s", plots, plural(plots));
    text_add_char(&line, '.');
    start_paragraph(out);
    add_remark(line.items, width, true, out);
    text_free(&line);
}

/* The answer comes first: the tables, the plots, then the remarks. */
static void add_text(const Call *call, int width, Text *out) {
    int tables_left_out = 0;
    for (size_t i = 0; i < call->tables.count; i++) {
        if (call->tables.items[i].secondary && !call->verbose) {
            tables_left_out++;
            continue;
        }
        start_paragraph(out);
        table_to_text(&call->tables.items[i], width, call->ascii, out);
    }
    int plots = call->plots_as_text ? (int)call->plots.count : 0;
    int shown = call->plots_secondary && !call->verbose ? 0 : plots;
    for (int first = 0; first < shown; first += 2) {
        start_paragraph(out);
        plots_to_text(call->plots.items + first, MIN(shown - first, 2),
                      width ? MIN(width, WIDEST_PLOT) : PLOT_WIDTH, PLOT_HEIGHT, call->ascii, out);
    }
    if (call->remarks.count)
        start_paragraph(out);
    for (size_t i = 0; i < call->remarks.count; i++)
        add_remark(call->remarks.items[i], width, call->ascii, out);
    if (tables_left_out || shown < plots)
        add_left_out(tables_left_out, plots - shown, width, out);
}

static bool write_plots(const Call *call, const char *path, Error *err) {
    int count = (int)call->plots.count, panel = call->args.number[OPT_PANEL];
    if (!count)
        return FAIL(err, "--plot: these results have no plot");
    if (panel > count)
        return FAIL_USAGE(err, "--panel %d: the figure has %d panel%s", panel, count,
                          plural(count));
    FigureSize size;
    return figure_size(call, &size, err) &&
           plots_save(call->plots.items + MAX(panel - 1, 0), panel ? 1 : count, size, path, err);
}

/* Only a regular file gets names with their control characters, since a pipe may end in a pager. */
static bool may_reach_terminal(const char *path) {
    struct stat status;
    return (path ? stat(path, &status) : fstat(STDOUT_FILENO, &status)) == 0 &&
           !S_ISREG(status.st_mode);
}

bool output_write(const Call *call, const Command *command, Error *err) {
    const char *path = tables_path(call, command), *plot = call->args.text[OPT_PLOT];
    TableFormat format;
    if (!tables_format(call, command, &format, err) || (plot && !write_plots(call, plot, err)))
        return false;
    Text out = {0};
    if (is_json(call, command))
        add_json(call->json, &out);
    else if (format == TABLE_TEXT)
        add_text(call, path ? 0 : console_width(), &out);
    else
        tables_write(&call->tables, format, 0, call->ascii, &out);
    if (may_reach_terminal(path)) {
        char *raw = text_take(&out);
        escape_terminal(&out, raw);
        free(raw);
    }
    bool ok =
        path ? outfile_write(path, text_string(&out), err) : console_write(text_string(&out), err);
    text_free(&out);
    return ok;
}
