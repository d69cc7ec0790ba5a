#include "import/ledger.h"

#include "base/number.h"
#include "import/cell.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int ledger_add_file(Ledger *ledger, const char *name, int argument) {
    ARRAY_PUSH(ledger->files, (LedgerFile){.name = xstrdup(name), .argument = argument});
    return (int)ledger->files.count - 1;
}

Entry *ledger_add(Ledger *ledger, int file, long line, const char *const labels[LABEL_COUNT]) {
    ARRAY_PUSH(ledger->entries, (Entry){.labels = ledger->labels.count,
                                        .agents = ledger->agents.count,
                                        .features = ledger->features.count,
                                        .numbers = ledger->numbers.count,
                                        .line = line,
                                        .file = file});
    for (Label label = 0; label < LABEL_COUNT; label++)
        text_add_bytes(&ledger->labels, labels[label], strlen(labels[label]) + 1);
    return &ledger->entries.items[ledger->entries.count - 1];
}

void ledger_add_agent(Ledger *ledger, const char *name) {
    ARRAY_PUSH(ledger->agents, names_add(&ledger->agent_names, name));
}

void ledger_add_feature(Ledger *ledger, const char *name, const double *weight) {
    if (weight) {
        while (ledger->weights.count < ledger->features.count)
            ARRAY_PUSH(ledger->weights, 1);
        ARRAY_PUSH(ledger->weights, *weight);
    }
    ARRAY_PUSH(ledger->features, names_add(&ledger->feature_names, name));
}

void ledger_add_number(Ledger *ledger, const char *attribute, double value) {
    ARRAY_PUSH(ledger->numbers,
               (EntryNumber){names_add(&ledger->attribute_names, attribute), value});
}

void ledger_join(Ledger *ledger, int first) {
    Entry *entries = ledger->entries.items;
    int added = (int)ledger->entries.count - 1;
    entries[added].joined = true;
    entries[entries[first].last ? entries[first].last : first].next = added;
    entries[first].last = added;
    if (!entries[first].date.precision && !entries[first].ordinal) {
        entries[first].date = entries[added].date;
        entries[first].ordinal = entries[added].ordinal;
    }
}

const char *ledger_label(const Ledger *ledger, const Entry *entry, Label label) {
    const char *text = ledger->labels.items + entry->labels;
    for (Label before = 0; before < label; before++)
        text += strlen(text) + 1;
    return text;
}

Entry ledger_end(const Ledger *ledger, const Entry *entry) {
    if (entry + 1 < ledger->entries.items + ledger->entries.count)
        return entry[1];
    return (Entry){.agents = ledger->agents.count,
                   .features = ledger->features.count,
                   .numbers = ledger->numbers.count};
}

char *ledger_place(const Ledger *ledger, int file, long line) {
    const LedgerFile *source = &ledger->files.items[file];
    if (!line)
        return xstrdup(source->name);
    return format_string("%s, %s %ld", source->name, source->numbered ? "row" : "line", line);
}

void ledger_skip(Ledger *ledger, int file, long line, const char *reason, const char *record) {
    ARRAY_PUSH(ledger->skipped, (Skipped){ledger_place(ledger, file, line), xstrdup(reason),
                                          xstrdup(record ? record : "")});
}

void ledger_note(Ledger *ledger, const char *format, ...) {
    char *note = NULL;
    va_list args;
    va_start(args, format);
    if (vasprintf(&note, format, args) >= 0) {
        names_add(&ledger->notes, cell_unwrap(note));
        free(note);
    }
    va_end(args);
}

bool ledger_fits(const Ledger *ledger, Error *err) {
    size_t bytes = (ledger->entries.count * sizeof(Entry)) + ledger->labels.count +
                   ((ledger->agents.count + ledger->features.count) * sizeof(int)) +
                   (ledger->weights.count * sizeof(double)) +
                   (ledger->numbers.count * sizeof(EntryNumber)) +
                   ledger->feature_names.bytes.count + ledger->agent_names.bytes.count;
    /* The dataset is built beside the ledger, and is as large again. */
    return 3 * (double)bytes < memory_limit() ||
           FAIL(err, "after %zu records, the dataset would not fit in %s of memory",
                ledger->entries.count, number_bytes(memory_limit()).text);
}

void ledger_free(Ledger *ledger) {
    for (size_t i = 0; i < ledger->files.count; i++)
        free(ledger->files.items[i].name);
    for (size_t i = 0; i < ledger->skipped.count; i++) {
        free(ledger->skipped.items[i].place);
        free(ledger->skipped.items[i].reason);
        free(ledger->skipped.items[i].record);
    }
    ARRAY_FREE(ledger->files);
    ARRAY_FREE(ledger->entries);
    text_free(&ledger->labels);
    names_free(&ledger->agent_names);
    names_free(&ledger->feature_names);
    names_free(&ledger->attribute_names);
    ARRAY_FREE(ledger->agents);
    ARRAY_FREE(ledger->features);
    ARRAY_FREE(ledger->weights);
    ARRAY_FREE(ledger->numbers);
    ARRAY_FREE(ledger->skipped);
    names_free(&ledger->notes);
    *ledger = (Ledger){0};
}

bool identifier_usable(const char *id) {
    const char *exponent = id + strspn(id, "0123456789.,");
    bool rounded = exponent > id && (*exponent | 0x20) == 'e' && exponent[1] == '+';
    return !rounded && !cell_is_missing(id);
}
