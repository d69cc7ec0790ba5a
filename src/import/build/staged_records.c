/* The records that were read, until all are in. */
#include "import/build/staged_records.h"

#include "base/number.h"
#include "import/values/cell.h"

#include <stdarg.h>
#include <string.h>

int staged_add_file(StagedRecords *staged, const char *name, int argument) {
    ARRAY_PUSH(staged->files, (StagedFile){.name = xstrdup(name), .argument = argument});
    return (int)staged->files.count - 1;
}

Entry *staged_add(StagedRecords *staged, int file, long line,
                  const char *const labels[LABEL_COUNT]) {
    ARRAY_PUSH(staged->entries, (Entry){.labels = staged->labels.count,
                                        .agents = staged->agents.count,
                                        .features = staged->features.count,
                                        .numbers = staged->numbers.count,
                                        .line = line,
                                        .file = file});
    for (Label label = 0; label < LABEL_COUNT; label++)
        text_add_bytes(&staged->labels, labels[label], strlen(labels[label]) + 1);
    return &staged->entries.items[staged->entries.count - 1];
}

void staged_add_agent(StagedRecords *staged, const char *name) {
    ARRAY_PUSH(staged->agents, names_add(&staged->agent_names, name));
}

void staged_add_feature(StagedRecords *staged, const char *name, const double *weight) {
    if (weight) {
        while (staged->weights.count < staged->features.count)
            ARRAY_PUSH(staged->weights, 1);
        ARRAY_PUSH(staged->weights, *weight);
    }
    ARRAY_PUSH(staged->features, names_add(&staged->feature_names, name));
}

void staged_add_number(StagedRecords *staged, const char *attribute, double value) {
    ARRAY_PUSH(staged->numbers,
               (EntryNumber){names_add(&staged->attribute_names, attribute), 0, value});
}

void staged_add_text(StagedRecords *staged, const char *column, const char *text) {
    int attribute = names_add(&staged->attribute_names, column);
    ARRAY_PUSH(staged->numbers, (EntryNumber){attribute, 1 + names_add(&staged->texts, text), 0});
}

void staged_rename(StagedRecords *staged, int file, bool agent, const char *from, const char *to) {
    Names *names = agent ? &staged->agent_names : &staged->feature_names;
    int old_name = names_add(names, from), new_name = names_add(names, to);
    ARRAY_PUSH(staged->renamings, (Renaming){file, old_name, new_name, agent});
}

static void rename_in_file(StagedRecords *staged, int file, bool agents) {
    Ints *items = agents ? &staged->agents : &staged->features;
    int *successors = NEW(int, agents ? staged->agent_names.count : staged->feature_names.count);
    for (size_t i = 0; i < staged->renamings.count; i++) {
        const Renaming *renaming = &staged->renamings.items[i];
        if (renaming->file == file && renaming->agent == agents)
            successors[renaming->from] = renaming->to + 1;
    }
    for (size_t e = 0; e < staged->entries.count; e++) {
        const Entry *entry = &staged->entries.items[e];
        Entry end = staged_end(staged, entry);
        for (size_t i = agents ? entry->agents : entry->features;
             entry->file == file && i < (agents ? end.agents : end.features); i++)
            if (successors[items->items[i]])
                items->items[i] = successors[items->items[i]] - 1;
    }
    free(successors);
}

void staged_apply_renamings(StagedRecords *staged) {
    const Renaming *renamings = staged->renamings.items;
    for (size_t i = 0; i < staged->renamings.count; i++)
        if (!i || renamings[i].file != renamings[i - 1].file) {
            rename_in_file(staged, renamings[i].file, true);
            rename_in_file(staged, renamings[i].file, false);
        }
    ARRAY_FREE(staged->renamings);
}

void staged_join(StagedRecords *staged, int first) {
    Entry *entries = staged->entries.items;
    int added = (int)staged->entries.count - 1;
    entries[added].joined = true;
    entries[entries[first].last ? entries[first].last : first].next = added;
    entries[first].last = added;
    if (!entries[first].date.precision && !entries[first].ordinal) {
        entries[first].date = entries[added].date;
        entries[first].ordinal = entries[added].ordinal;
    }
}

const char *staged_label(const StagedRecords *staged, const Entry *entry, Label label) {
    const char *text = staged->labels.items + entry->labels;
    for (Label before = 0; before < label; before++)
        text += strlen(text) + 1;
    return text;
}

Entry staged_end(const StagedRecords *staged, const Entry *entry) {
    if (entry + 1 < staged->entries.items + staged->entries.count)
        return entry[1];
    return (Entry){.agents = staged->agents.count,
                   .features = staged->features.count,
                   .numbers = staged->numbers.count};
}

char *staged_place(const StagedRecords *staged, int file, long line) {
    const StagedFile *source = &staged->files.items[file];
    if (!line)
        return xstrdup(source->name);
    return format_string("%s, %s %ld", source->name, source->numbered ? "row" : "line", line);
}

void staged_skip(StagedRecords *staged, int file, long line, const char *reason,
                 const char *record) {
    ARRAY_PUSH(staged->skipped, (Skipped){staged_place(staged, file, line), xstrdup(reason),
                                          xstrdup(record ? record : "")});
}

PRINTF_LIKE(2, 0) static void add_line(Names *lines, const char *format, va_list args) {
    Text line = {0};
    text_vprintf(&line, format, args);
    if (line.count)
        names_add(lines, cell_unwrap(line.items));
    text_free(&line);
}

void staged_note(StagedRecords *staged, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add_line(&staged->notes, format, args);
    va_end(args);
}

void staged_warn(StagedRecords *staged, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add_line(&staged->warnings, format, args);
    va_end(args);
}

bool staged_fits(const StagedRecords *staged, Error *err) {
    size_t bytes = (staged->entries.count * sizeof(Entry)) + staged->labels.count +
                   ((staged->agents.count + staged->features.count) * sizeof(int)) +
                   (staged->weights.count * sizeof(double)) +
                   (staged->numbers.count * sizeof(EntryNumber)) +
                   staged->feature_names.bytes.count + staged->agent_names.bytes.count +
                   staged->texts.bytes.count;
    /* The dataset is built beside the staged records, and is as large again. */
    return 3 * (double)bytes < memory_limit() ||
           FAIL(err, "after %zu records, the dataset would not fit in %s of memory",
                staged->entries.count, number_bytes(memory_limit()).text);
}

void staged_free(StagedRecords *staged) {
    for (size_t i = 0; i < staged->files.count; i++)
        free(staged->files.items[i].name);
    for (size_t i = 0; i < staged->skipped.count; i++) {
        free(staged->skipped.items[i].place);
        free(staged->skipped.items[i].reason);
        free(staged->skipped.items[i].record);
    }
    ARRAY_FREE(staged->files);
    ARRAY_FREE(staged->entries);
    text_free(&staged->labels);
    names_free(&staged->agent_names);
    names_free(&staged->feature_names);
    names_free(&staged->attribute_names);
    ARRAY_FREE(staged->agents);
    ARRAY_FREE(staged->features);
    ARRAY_FREE(staged->weights);
    ARRAY_FREE(staged->numbers);
    ARRAY_FREE(staged->renamings);
    ARRAY_FREE(staged->skipped);
    names_free(&staged->notes);
    doubts_free(&staged->doubts);
    names_free(&staged->texts);
    names_free(&staged->date_sources);
    names_free(&staged->warnings);
    *staged = (StagedRecords){0};
}
