/* Holds a table's first rows, plans from them, and converts the rest as they come. */
#include "import/build/batch.h"

#include "import/values/totals.h"

#include <string.h>

#define SAMPLE_ROWS 2000
#define SAMPLE_BYTES ((size_t)32 << 20)
#define PREVIEW_ROWS 20000
#define MAX_FIELD_NAMES 1000 /* beyond these, the names are data, as in an index of words */

static StagedRecords *staged_of(const Batch *batch) {
    return batch->converter.staged;
}

static void show_columns(Batch *batch, bool ok) {
    Preview *preview = batch->preview;
    if (!preview || batch->previewed)
        return;
    preview_clear_columns(preview);
    preview->format = batch->format;
    for (int column = 0; column < batch->plan.columns; column++) {
        const char *first = sample_first(&batch->sample, column);
        char *shown = xstrdup(first + (*first == ITEM_MARK));
        for (char *mark = shown; (mark = strchr(mark, ITEM_MARK));)
            *mark = ';';
        ARRAY_PUSH(preview->columns, (PreviewColumn){xstrdup(batch->sample.names.items[column]),
                                                     shown, batch->plan.roles[column]});
    }
    batch->previewed = ok;
}

static void describe(Batch *batch) {
    StagedRecords *staged = staged_of(batch);
    const char *source = batch->plan.aliases->title;
    if (batch->plan.plain)
        staged_note(staged, "read as %s, with the plain columns", batch->format);
    else if (source)
        staged_note(staged, "read as %s from %s", batch->format, source);
    else
        staged_note(staged, "read as %s", batch->format);
    Strings notes = {0}, warnings = {0};
    plan_describe(&batch->plan, &batch->sample, &notes, &warnings);
    for (size_t i = 0; i < notes.count; i++)
        staged_note(staged, "%s", notes.items[i]);
    for (size_t i = 0; i < warnings.count; i++)
        staged_warn(staged, "%s: %s", staged->files.items[batch->file].name, warnings.items[i]);
    strings_free(&notes);
    strings_free(&warnings);
}

/* Tells the later steps what may need cleaning, and what was guessed. */
static void stage_doubts(Batch *batch, const ImportOptions *options) {
    StagedRecords *staged = staged_of(batch);
    const Plan *plan = &batch->plan;
    const Sample *sample = &batch->sample;
    staged->verbatim |= sample->conventions.verbatim;
    staged->files.items[batch->file].weights_add = sample->conventions.weights_add;
    staged->listed_features |= plan->features >= 0;
    staged->doubts.rows_stated |= options->value[READ_ROWS] != NULL;
    staged->doubts.keywords_of_text |= plan->text.count > 0;
    staged->doubts.exact_names |= sample->conventions.verbatim;
    bool stated =
        options->value[READ_FEATURES] || options->value[READ_TEXT] || options->value[READ_HASHTAGS];
    if (stated || sample->conventions.verbatim || plan->aliases->kind == KIND_BIBLIOGRAPHY ||
        staged->doubts.source)
        return;
    staged->doubts.source = plan_feature_source(plan, sample);
    staged->doubts.others = plan_unused_columns(plan, sample);
    staged->doubts.named = plan->plain;
}

/* Plans, and converts the rows that waited. Records may yet bring the field that is missing, so
 * with `more` to come they wait on. */
static bool release(Batch *batch, bool more, Error *err) {
    plan_free(&batch->plan);
    batch->sample.surely_data = !batch->may_be_stray;
    ImportOptions options = *batch->sink.import_options;
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (batch->sink.presumed.value[key])
            options.value[key] = batch->sink.presumed.value[key];
    batch->planned = plan_make(&batch->plan, &batch->sample, &options, err);
    if (!batch->planned && more && batch->keyed && batch->sample.bytes < SAMPLE_BYTES) {
        batch->wanted *= 2;
        return true;
    }
    show_columns(batch, batch->planned);
    batch->unrecognised = !batch->planned;
    if (!batch->planned)
        return false;
    describe(batch);
    stage_doubts(batch, &options);
    for (size_t i = 0; i < batch->sample.rows.count; i++)
        if (!convert_row(&batch->converter, &batch->plan, &batch->sample.rows.items[i], err))
            return false;
    return true;
}

/* In a column of features or text "total" is also a word, so there it must start a row with a gap.
 */
static bool is_totals_row(const Batch *batch, const Row *row) {
    if (batch->keyed || batch->sink.conventions.verbatim || batch->sink.conventions.baskets)
        return false;
    int label = totals_row_label(row->cells, row->count);
    if (label < 0)
        return false;
    const ColumnAliases *aliases = column_aliases_find(&batch->sample.keys);
    static const Meaning of_words[] = {MEANS_FEATURES, MEANS_KEYWORD, MEANS_HASHTAGS, MEANS_TEXT};
    bool words = false, gap = false, number = false;
    for (size_t i = 0; i < COUNT(of_words); i++)
        words |= sample_sense(&batch->sample, label)->match[of_words[i]] == MATCH_EXACT;
    for (size_t i = 0; i < row->count; i++) {
        gap |= !*row->cells[i];
        number |= cell_is_number(row->cells[i]);
    }
    bool first = label == 0 || (label == 1 && !*row->cells[0]);
    if (aliases->kind == KIND_PLAIN && label > 0)
        return false;
    return !words || (first && gap && number);
}

static bool on_row(Sink *sink, long line, const char *const *cells, Error *err) {
    Batch *batch = (Batch *)sink;
    Row row = {batch->file, line, cells, batch->sample.names.count};
    batch->full = batch->preview && batch->rows == PREVIEW_ROWS;
    if (batch->full)
        return FAIL(err, "the preview is full");
    if (++batch->rows % 256 == 0 && !task_advance(batch->task, 0, err))
        return false;
    if (is_totals_row(batch, &row)) {
        staged_skip(staged_of(batch), row.file, line, "a row of totals",
                    convert_row_text(&batch->converter, &row));
        return true;
    }
    if (batch->planned)
        return convert_row(&batch->converter, &batch->plan, &row, err);
    batch->sample.conventions = batch->sink.conventions;
    sample_add_row(&batch->sample, &row);
    return (batch->sample.rows.count < batch->wanted && batch->sample.bytes < SAMPLE_BYTES) ||
           release(batch, true, err);
}

static bool on_header(Sink *sink, const char *const *names, size_t count, Error *err) {
    Batch *batch = (Batch *)sink;
    if (!batch_flush(batch, err))
        return false;
    for (size_t i = 0; i < count; i++)
        sample_add_column(&batch->sample, names[i]);
    sink->conventions.verbatim |=
        has_all_keys(&batch->sample.keys, "date agents features verbatim");
    return true;
}

static int column_of(Batch *batch, const char *name) {
    int column = names_find(&batch->fields, name);
    if (column >= 0 || batch->fields.count == MAX_FIELD_NAMES)
        return column;
    if (batch->planned && !batch->sample.bibliographic &&
        name_is_known(name, batch->sink.import_options))
        staged_note(staged_of(batch),
                    "the field %s is in none of the first %zu records, and is not used", name,
                    batch->sample.rows.count);
    names_add(&batch->fields, name);
    ARRAY_PUSH(batch->cells, "");
    return sample_add_column(&batch->sample, name);
}

static bool on_record(Sink *sink, const Record *record, Error *err) {
    static const char *const standard[] = {
        FIELD_ID,       FIELD_DATE, FIELD_YEAR, FIELD_AUTHORS,    FIELD_TITLE, FIELD_ABSTRACT,
        FIELD_KEYWORDS, FIELD_DOI,  FIELD_KEY,  FIELD_EARLY_DATE, FIELD_ARXIV};
    Batch *batch = (Batch *)sink;
    if (batch->sample.bibliographic != record->bibliographic && !batch_flush(batch, err))
        return false;
    for (size_t i = 0; !batch->keyed && record->bibliographic && i < COUNT(standard); i++)
        column_of(batch, standard[i]);
    batch->keyed = true;
    batch->sample.bibliographic = record->bibliographic;
    for (size_t i = 0; i < batch->cells.count; i++)
        batch->cells.items[i] = "";
    text_truncate(&batch->values, 0);
    text_add_bytes(&batch->values, record->bytes.items, record->bytes.count);
    for (size_t i = 0; i < record->fields.count; i++) {
        if (record->fields.items[i].end - record->fields.items[i].value > MAX_FIELD_BYTES)
            return FAIL(err, "line %ld: the field %s is longer than %zu MiB, which is the limit",
                        record->line, record_name(record, i), MAX_FIELD_BYTES >> 20);
        int column = column_of(batch, record_name(record, i));
        if (column >= 0)
            batch->cells.items[column] =
                cell_trim(batch->values.items + record->fields.items[i].value);
    }
    return on_row(sink, record->line, batch->cells.items, err);
}

static bool on_skip(Sink *sink, long line, const char *reason, const char *text, Error *err) {
    Batch *batch = (Batch *)sink;
    staged_skip(staged_of(batch), batch->file, line, reason, text);
    return task_advance(batch->task, 0, err);
}

static void on_note(Sink *sink, const char *note) {
    ARRAY_PUSH(((Batch *)sink)->reader_notes, xstrdup(note));
}

static void on_warning(Sink *sink, const char *doubt) {
    ARRAY_PUSH(((Batch *)sink)->reader_warnings, xstrdup(doubt));
}

static void on_offer(Sink *sink, ImportKey key, const Strings *values, bool needed) {
    Preview *preview = ((Batch *)sink)->preview;
    if (!preview)
        return;
    strings_free(&preview->choices[key]);
    for (size_t i = 0; i < values->count; i++)
        ARRAY_PUSH(preview->choices[key], xstrdup(values->items[i]));
    if (needed)
        preview->question = &import_option_table[key];
}

static void on_rename(Sink *sink, ImportKey list, const char *from, const char *to) {
    Batch *batch = (Batch *)sink;
    Items names = {0};
    convert_name(&names, from);
    convert_name(&names, to);
    if (names.starts.count == 2)
        staged_rename(staged_of(batch), batch->file, list == READ_AGENTS, items_get(&names, 0),
                      items_get(&names, 1));
    items_free(&names);
}

void batch_init(Batch *batch, StagedRecords *staged, const ImportOptions *options, Task *task) {
    *batch = (Batch){.sink = {on_record, on_skip, on_header, on_row, on_note, on_warning, on_offer,
                              on_rename, .import_options = options},
                     .converter = {.staged = staged, .options = options},
                     .task = task,
                     .wanted = SAMPLE_ROWS};
}

bool batch_begin_file(Batch *batch, int file, const char *format, Error *err) {
    if (format != batch->format && !batch_flush(batch, err))
        return false;
    batch->file = file;
    batch->format = format;
    batch->sink.conventions = (Conventions){0};
    import_options_free(&batch->sink.presumed);
    strings_free(&batch->reader_notes);
    strings_free(&batch->reader_warnings);
    return true;
}

bool batch_end_file(Batch *batch, Error *err) {
    if (!batch->sample.bibliographic && !batch_flush(batch, err))
        return false;
    StagedRecords *staged = staged_of(batch);
    const char *name = staged->files.items[batch->file].name;
    for (size_t i = 0; i < batch->reader_notes.count; i++)
        staged_note(staged, "%s: %s", name, batch->reader_notes.items[i]);
    for (size_t i = 0; i < batch->reader_warnings.count; i++)
        staged_warn(staged, "%s: %s", name, batch->reader_warnings.items[i]);
    return true;
}

bool batch_flush(Batch *batch, Error *err) {
    bool ok = batch->planned || !batch->sample.names.count || release(batch, false, err);
    batch_discard(batch);
    return ok;
}

void batch_discard(Batch *batch) {
    convert_end_table(&batch->converter);
    sample_free(&batch->sample);
    plan_free(&batch->plan);
    names_free(&batch->fields);
    batch->fields = (Names){0};
    batch->cells.count = 0;
    batch->wanted = SAMPLE_ROWS;
    batch->planned = batch->keyed = false;
}

void batch_free(Batch *batch) {
    batch_discard(batch);
    converter_free(&batch->converter);
    import_options_free(&batch->sink.presumed);
    ARRAY_FREE(batch->cells);
    text_free(&batch->values);
    strings_free(&batch->reader_notes);
    strings_free(&batch->reader_warnings);
}
