/* Timestamped simplices, as Benson and others publish them: one file has the size of each simplex,
 * one the nodes of all in a row, and one their times. */
#include "import/formats/hypergraphs.h"

#include "base/number.h"
#include "import/formats/node_labels.h"

#include <math.h>
#include <string.h>

#define PARTING " \t,;"

const char *const simplex_file_endings[SIMPLEX_FILE_COUNT] = {
    "nverts.txt", "simplices.txt", "times.txt", "node-labels.txt", "simplex-labels.txt"};

typedef struct {
    Input *input;
    SimplexFile file;
    char *rest; /* of the line */
} Words;

/* NULL after the last. */
static const char *next_word(Words *words) {
    while (words->input && (words->rest || (words->rest = input_line(words->input)))) {
        char *word = strsep(&words->rest, PARTING);
        if (*word == '#' || *word == '%')
            words->rest = NULL;
        else if (*word)
            return word;
    }
    return NULL;
}

static bool fail_word(const Words *words, const char *word, const char *wanted, Error *err) {
    return FAIL(err, "line %ld of its %s: '%.40s' is not %s", input_line_number(words->input),
                simplex_file_endings[words->file], word, wanted);
}

/* The unit differs from one dataset to the next, and the start is often shifted to 0. So the times
 * are dates only if all are years, or all are Unix times in seconds or in milliseconds. */
static bool times_are_dates(Input *times) {
    Words words = {times, SIMPLEX_TIMES, NULL};
    double least = INFINITY, most = -INFINITY, value = 0;
    for (const char *word = NULL; (word = next_word(&words));) {
        if (!parse_double(word, &value))
            return true;
        least = fmin(least, value == floor(value) || value > 1e8 ? value : 0);
        most = fmax(most, value);
    }
    return (least >= 1000 && most < 2200) || (least >= 1e8 && most < 4e9) ||
           (least >= 1e11 && most < 4e12);
}

static size_t number_length(const char *line) {
    size_t digits = strspn(line, "0123456789");
    return digits && (!line[digits] || strchr(" \t\n", line[digits])) ? digits : 0;
}

/* A line is "12 name"; or else only the name of the node with that line's number. */
static void read_labels(Input *input, NodeLabels *labels) {
    bool numbered = true;
    const char *head = input_head(input);
    for (int i = 0; i < 20 && *(head += strspn(head, " \t\n")); i++, head += strcspn(head, "\n"))
        numbered &= number_length(head) > 0;
    for (char *line = NULL; (line = input_line(input));) {
        size_t length = number_length(line = trim(line));
        char *id =
            numbered ? xstrndup(line, length) : format_string("%ld", input_line_number(input));
        node_labels_set(labels, id, numbered ? line + length : line);
        free(id);
    }
}

static bool read_nodes(Words *nodes, long long size, long simplex, NodeLabels *labels, Text *list,
                       Error *err) {
    text_truncate(list, 0);
    for (long long i = 0, number = 0; i < size; i++) {
        const char *node = next_word(nodes);
        if (!node)
            return FAIL(err, "it ends within simplex %ld, and its nverts.txt counts more nodes",
                        simplex);
        if (!parse_integer(node, &number))
            return fail_word(nodes, node, "the number of a node", err);
        text_printf(list, "%c%s", ITEM_MARK, node_labels_get(labels, node));
        if (list->count > MAX_FIELD_BYTES)
            return FAIL(err, "simplex %ld is longer than %zu MiB, which is the limit", simplex,
                        MAX_FIELD_BYTES >> 20);
    }
    return true;
}

static bool send_rows(Input *const *files, NodeLabels *labels, Sink *sink, Error *err) {
    Words sizes = {files[SIMPLEX_SIZES], SIMPLEX_SIZES, NULL};
    Words nodes = {files[SIMPLEX_NODES], SIMPLEX_NODES, NULL};
    Words times = {files[SIMPLEX_TIMES], SIMPLEX_TIMES, NULL};
    Text list = {0};
    bool ok = true;
    long simplex = 0;
    for (const char *word = NULL; ok && (word = next_word(&sizes));) {
        long long size = 0;
        const char *time = times.input ? next_word(&times) : "";
        char *label = files[SIMPLEX_LABELS] ? input_line(files[SIMPLEX_LABELS]) : NULL;
        simplex++;
        ok = ((parse_integer(word, &size) && size >= 0) ||
              fail_word(&sizes, word, "a number of nodes", err)) &&
             (time || FAIL(err, "its times.txt has no time for simplex %ld", simplex)) &&
             read_nodes(&nodes, size, simplex, labels, &list, err) &&
             sink->row(sink, simplex,
                       (const char *[]){text_string(&list), time, label ? cell_trim(label) : ""},
                       err);
    }
    text_free(&list);
    if (ok && next_word(&nodes))
        return FAIL(err, "line %ld: it has more nodes than its nverts.txt counts",
                    input_line_number(nodes.input));
    return ok && (!next_word(&times) ||
                  FAIL(err, "its times.txt has more times than the %ld simplices", simplex));
}

bool simplices_read(Input *const *files, Input *times_again, Sink *sink, Error *err) {
    static const char *const names[] = {"nodes", "time", "label"};
    NodeLabels labels = {0};
    if (files[SIMPLEX_NODE_LABELS])
        read_labels(files[SIMPLEX_NODE_LABELS], &labels);
    sink->conventions.verbatim = true;
    sink->conventions.times_are_order = times_again && !times_are_dates(times_again);
    if (!times_again)
        sink->note(sink, "there is no times.txt beside it, so the simplices keep their order");
    sink_presume(sink, READ_FEATURES, "nodes");
    sink_presume(sink, READ_TIME, times_again ? "time" : NO_COLUMN);
    sink_presume(sink, READ_TITLE, "label");
    sink_presume(sink, READ_ROWS, "actions");
    bool ok = sink->header(sink, names, COUNT(names), err) && send_rows(files, &labels, sink, err);
    node_labels_free(&labels);
    return ok;
}
