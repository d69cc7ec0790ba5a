/* KONECT's out.* files: "% bip unweighted", perhaps "% edges left right", and then a line for each
 * edge, with its two nodes and perhaps a weight and a Unix time. */
#include "import/formats/hypergraphs.h"

#include "base/number.h"
#include "import/dates/date.h"
#include "import/formats/node_labels.h"
#include "import/text/unicode.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t"
#define FIRST_UNIX_TIME 1e7 /* smaller times are taken for mere steps */
#define LAST_UNIX_TIME 1e10

enum { LEFT, RIGHT, WEIGHT, TIME, EDGE_CELLS };

typedef struct {
    Sink *sink;
    bool bipartite, symmetric, dynamic;
    bool negative, in_seconds, dated; /* as the first lines show */
    size_t width;
    NodeLabels labels[2];
    long long promised, edges, removals;
} Konect;

/* The first line's word, from 0, after the %. */
static bool has_word(const char *head, int number, const char *words) {
    head += strspn(head, BLANKS "\n");
    if (*head++ != '%')
        return false;
    for (head += strspn(head, BLANKS); number > 0; number--) {
        head += strcspn(head, BLANKS "\n");
        head += strspn(head, BLANKS);
    }
    return word_in(head, strcspn(head, BLANKS "\n"), words);
}

static bool sniff(const char *head) {
    return has_word(head, 0, "bip sym asym");
}

static size_t split_line(char *line, char **cells) {
    size_t count = 0;
    for (char *cell = NULL; count <= EDGE_CELLS && (cell = strsep(&line, BLANKS ","));)
        if (*cell)
            cells[count++] = cell;
    return count;
}

static bool is_comment(const char *line) {
    line += strspn(line, BLANKS);
    return !*line || *line == '%' || *line == '#';
}

static void survey(Konect *konect, const char *head, const char *meta) {
    konect->symmetric = has_word(head, 0, "sym");
    konect->bipartite = !konect->symmetric && !has_word(head, 0, "asym");
    konect->dynamic = has_word(head, 1, "dynamic");
    konect->negative = has_word(head, 1, "signed multisigned");
    konect->width = 2;
    double earliest = INFINITY, latest = 0;
    char *copy = xstrdup(head), *rest = copy, *cells[EDGE_CELLS + 1];
    bool whole = strlen(head) < HEAD_BYTES;
    for (char *line = NULL; (line = strsep(&rest, "\n")) && (rest || whole);) {
        if (konect->width == 2 && !konect->promised && starts_with(line, "% "))
            konect->promised = strtoll(line + 2, NULL, 10);
        size_t count = is_comment(line) ? 0 : split_line(line, cells);
        double value = 0;
        konect->width = MAX(konect->width, MIN(count, EDGE_CELLS));
        konect->negative |= count > WEIGHT && parse_double(cells[WEIGHT], &value) && value < 0;
        if (count > TIME && parse_double(cells[TIME], &value)) {
            earliest = fmin(earliest, value);
            latest = fmax(latest, fabs(value));
        }
    }
    free(copy);
    if (strstr(meta, "#unspecifiedtime")) /* the times have no known unit */
        latest = earliest = 0;
    konect->in_seconds = latest >= FIRST_UNIX_TIME && latest < LAST_UNIX_TIME;
    konect->dated = konect->in_seconds || (earliest >= 1000 && latest < 2200) ||
                    (earliest >= 1e11 && latest < 4e12); /* years, or milliseconds */
    konect->width = has_word(head, 1, "positive") ? MAX(konect->width, WEIGHT + 1) : konect->width;
}

static void read_labels(Input *names, NodeLabels *labels) {
    long node = 0;
    for (char *line = NULL; names && (line = input_line(names));) {
        if (!node && *line == '%') /* the header */
            continue;
        size_t length = strlen(line = trim(line));
        bool quoted = length > 1 && *line == '"' && line[length - 1] == '"';
        line[length - quoted] = '\0';
        node_labels_set(labels, number_exact((double)++node).text, line + quoted);
    }
}

static bool is_stated(const Sink *sink, ImportKey key, const char *names) {
    const char *value = sink->import_options->value[key];
    return value && word_in(value, strlen(value), names);
}

static bool send_header(const Konect *konect, Error *err) {
    static const char *const names[EDGE_CELLS] = {"left", "right", "weight", "time"};
    Sink *sink = konect->sink;
    bool swapped = is_stated(sink, READ_ID, "right 2") || is_stated(sink, READ_FEATURES, "left 1");
    sink->conventions.verbatim = true;
    sink->conventions.weights_add = !konect->negative && !konect->dynamic;
    sink->conventions.times_are_order = konect->width > TIME && !konect->dated;
    sink_presume(sink, READ_ID, names[swapped]);
    sink_presume(sink, READ_FEATURES, names[!swapped]);
    sink_presume(sink, READ_ROWS, "pairs");
    sink_presume(sink, READ_SEPARATOR, NO_COLUMN);
    sink_presume(sink, READ_DECIMAL, "point");
    sink_presume(sink, READ_AGENTS, NO_COLUMN);
    sink_presume(sink, READ_TIME, konect->width > TIME ? names[TIME] : NO_COLUMN);
    if (konect->negative || konect->dynamic) {
        sink_presume(sink, READ_WEIGHT, NO_COLUMN);
        sink_presume(sink, READ_IGNORE, names[WEIGHT]);
    }
    if (konect->negative && !konect->dynamic)
        sink->note(sink,
                   "its weights have signs, so they are left out, and every edge counts alike");
    if (!konect->bipartite)
        sink->warn(sink, "the network is not bipartite: each node is taken for an action, with the "
                         "nodes that it links to as features");
    else if (!swapped)
        sink->note(sink, "the left nodes are the actions (--id right turns that round)");
    return sink->header(sink, names, konect->width, err);
}

static bool send_edge(Konect *konect, long number, char **cells, size_t count, Error *err) {
    const char *row[EDGE_CELLS] = {"", "", count > WEIGHT ? cells[WEIGHT] : "",
                                   count > TIME ? cells[TIME] : ""};
    double value = 0;
    if (konect->dynamic && parse_double(row[WEIGHT], &value) && value < 0) {
        konect->removals++;
        return true;
    }
    DateText date;
    if (konect->in_seconds && parse_double(row[TIME], &value) && fabs(value) < LAST_UNIX_TIME) {
        date = date_text(date_from_epoch(value));
        row[TIME] = date.text;
    }
    char *left = xstrdup(node_labels_get(&konect->labels[LEFT], cells[LEFT]));
    const char *right = node_labels_get(&konect->labels[konect->bipartite], cells[RIGHT]);
    bool ok = true, both = konect->symmetric && strcmp(left, right) != 0;
    for (int turn = 0; ok && turn <= both; turn++) {
        row[turn] = left;
        row[!turn] = right;
        ok = konect->sink->row(konect->sink, number, row, err);
    }
    free(left);
    return ok;
}

static bool read_edges(Konect *konect, Input *input, Error *err) {
    Text copy = {0};
    bool ok = true;
    for (char *line = NULL; ok && (line = input_line(input));) {
        if (is_comment(line))
            continue;
        char *cells[EDGE_CELLS + 1];
        text_truncate(&copy, 0);
        text_add(&copy, line);
        size_t count = split_line(copy.items, cells);
        long number = input_line_number(input);
        konect->edges++;
        if (count >= 2 && count <= EDGE_CELLS)
            ok = send_edge(konect, number, cells, count, err);
        else
            ok = konect->sink->skip(konect->sink, number,
                                    "an edge is two nodes, and at most a weight and a time", line,
                                    err);
    }
    text_free(&copy);
    return ok;
}

bool konect_read(Input *edges, Input *left, Input *right, const char *meta, Sink *sink,
                 Error *err) {
    Konect konect = {.sink = sink};
    input_limit_lines(edges, MAX_FIELD_BYTES);
    survey(&konect, input_head(edges), meta);
    read_labels(left, &konect.labels[LEFT]);
    read_labels(right, &konect.labels[RIGHT]);
    bool ok = send_header(&konect, err) && read_edges(&konect, edges, err);
    if (konect.edges < konect.promised)
        sink_warn(sink, "it has %lld edges where its header says %lld, and may be cut short",
                  konect.edges, konect.promised);
    if (konect.removals)
        sink_note(sink, "lines that remove an edge are left out: %lld", konect.removals);
    node_labels_free(&konect.labels[LEFT]);
    node_labels_free(&konect.labels[RIGHT]);
    return ok;
}

static bool read_alone(Input *input, Sink *sink, Error *err) {
    return konect_read(input, NULL, NULL, "", sink, err);
}

const Format konect_format = {"konect", "KONECT", sniff, read_alone};
