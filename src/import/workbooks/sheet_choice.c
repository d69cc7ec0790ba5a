/* Chooses the sheet of a workbook that holds the data. */
#include "import/workbooks/sheet_choice.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/columns/plan.h"
#include "import/workbooks/sheet_table.h"

#include <string.h>

#define SHEETS_NAMED 8

/* How like a table of actions a sheet is; 0 rows if it is empty. */
typedef struct {
    int roles; /* that its columns can fill, features counting most */
    size_t rows;
} SheetScore;

typedef struct {
    Sink sink;
    Sample sample;
} SampleSink;

/* Looks at the first rows of each sheet. */
typedef struct {
    RowTaker taker;
    SampleSink sample;
    SheetTable table;
    int sheet;
    ARRAY(SheetScore) scores;
} Scoring;

static bool sample_header(Sink *sink, const char *const *names, size_t count, Error *err) {
    (void)err;
    for (size_t i = 0; i < count; i++)
        sample_add_column(&((SampleSink *)sink)->sample, names[i]);
    return true;
}

static bool sample_row(Sink *sink, long line, const char *const *cells, Error *err) {
    (void)err;
    Sample *sample = &((SampleSink *)sink)->sample;
    sample_add_row(sample, &(Row){0, line, cells, sample->names.count});
    return true;
}

static void ignore_note(Sink *sink, const char *note) {
    (void)sink, (void)note;
}

static void score_sheet(Scoring *scoring) {
    Sample *sample = &scoring->sample.sample;
    const Sink *sink = &scoring->sample.sink;
    Error ignored;
    Plan plan = {0};
    (void)sheet_table_flush(&scoring->table, &ignored);
    sample->conventions = sink->conventions;
    sample->surely_data = true;
    SheetScore score = {.rows = sample->rows.count};
    if (score.rows && plan_make(&plan, sample, sink->import_options, &ignored))
        score.roles = (plan.by_values                           ? 1
                       : plan.text.count && !plan.bibliographic ? 2
                                                                : 3) +
                      (plan.dates.count || plan.year >= 0) + (plan.agents >= 0);
    while ((int)scoring->scores.count <= scoring->sheet)
        ARRAY_PUSH(scoring->scores, (SheetScore){0});
    if (scoring->sheet >= 0)
        scoring->scores.items[scoring->sheet] = score;
    plan_free(&plan);
    sample_free(sample);
    sheet_table_free(&scoring->table);
}

static void begin_scoring(RowTaker *taker, int sheet) {
    Scoring *scoring = (Scoring *)taker;
    score_sheet(scoring);
    scoring->sheet = sheet;
    taker->enough = false;
}

static bool score_row(RowTaker *taker, long number, Items *cells, Error *err) {
    SheetTable *table = &((Scoring *)taker)->table;
    bool ok = sheet_table_add(table, number, cells, err);
    taker->enough = table->begun;
    return ok;
}

/* Fills `scores`, which the caller frees, with one for each sheet. */
static bool score_sheets(Book *book, const BookKind *kind, void *state,
                         const ImportOptions *options, SheetScore **scores, Error *err) {
    Scoring scoring = {.taker = {begin_scoring, score_row, false},
                       .sample.sink = {.header = sample_header,
                                       .row = sample_row,
                                       .note = ignore_note,
                                       .warn = ignore_note,
                                       .import_options = options},
                       .sheet = -1};
    scoring.table.sink = &scoring.sample.sink;
    book->taker = &scoring.taker;
    bool ok = kind->scan(state, ALL_SHEETS, err);
    book->taker = NULL;
    score_sheet(&scoring);
    while (scoring.scores.count <= book->sheets.count)
        ARRAY_PUSH(scoring.scores, (SheetScore){0});
    *scores = scoring.scores.items;
    return ok;
}

static int find_sheet(const Book *book, const char *name) {
    for (size_t i = 0; i < book->sheets.count; i++)
        if (!ascii_casecmp(book->sheets.items[i].name, name))
            return (int)i;
    long long number = 0;
    return parse_integer(name, &number) && number >= 1 && number <= (long long)book->sheets.count
               ? (int)number - 1
               : -1;
}

static char *list_names(const Strings *names) {
    Text list = {0};
    for (size_t i = 0; i < MIN(names->count, SHEETS_NAMED); i++)
        text_printf(&list, "%s'%s'", i ? ", " : "", names->items[i]);
    text_add(&list, names->count > SHEETS_NAMED ? ", ..." : "");
    return text_take(&list);
}

static bool take_stated(const Book *book, const char *stated, const Strings *filled, Ints *chosen,
                        Error *err) {
    char *copy = xstrdup(stated), *rest = copy;
    bool ok = true, one = find_sheet(book, stated) >= 0;
    for (char *name = NULL; ok && (name = strsep(&rest, one ? "" : ","));) {
        int sheet = find_sheet(book, one ? name : trim(name));
        char *names = list_names(filled);
        ok = sheet >= 0 ||
             FAIL(err, "there is no sheet '%s' for --table; there are %s", name, names);
        free(names);
        ARRAY_PUSH(*chosen, sheet);
    }
    free(copy);
    return ok;
}

/* A hidden sheet is the last resort. Of equals, one that is far longer goes before the first. */
static bool is_better(const Book *book, const SheetScore *scores, size_t sheet, size_t best) {
    int rank[2];
    for (int i = 0; i < 2; i++) {
        size_t at = i ? best : sheet;
        rank[i] = scores[at].roles + (scores[at].roles && !book->sheets.items[at].hidden ? 10 : 0);
    }
    return rank[0] > rank[1] || (rank[0] == rank[1] && scores[sheet].rows > 2 * scores[best].rows);
}

static void take_best(const Book *book, const SheetScore *scores, Sink *sink, Ints *chosen) {
    size_t best = 0;
    for (size_t i = 1; i < book->sheets.count; i++)
        best = is_better(book, scores, i, best) ? i : best;
    ARRAY_PUSH(*chosen, (int)best);
    Strings others = {0};
    bool rival = false;
    for (size_t i = 0; i < book->sheets.count; i++)
        if (i != best && scores[i].rows) {
            ARRAY_PUSH(others, xstrdup(book->sheets.items[i].name));
            rival |= scores[i].roles == scores[best].roles && !book->sheets.items[i].hidden;
        }
    char *names = list_names(&others);
    if (others.count)
        (rival ? sink_warn
               : sink_note)(sink,
                            "read the sheet '%s' and left out %s; --table NAME reads another, "
                            "and --table A,B several",
                            book->sheets.items[best].name, names);
    free(names);
    strings_free(&others);
}

static bool choose(const Book *book, const SheetScore *scores, Sink *sink, Ints *chosen,
                   Error *err) {
    Strings filled = {0};
    for (size_t i = 0; i < book->sheets.count; i++)
        if (scores[i].rows)
            ARRAY_PUSH(filled, xstrdup(book->sheets.items[i].name));
    sink->offer(sink, READ_TABLE, &filled, false);
    const char *stated = sink->import_options->value[READ_TABLE];
    bool ok = filled.count || FAIL_AS(err, CODE_NOT_DATA, "no sheet of the workbook has a table");
    if (ok && stated)
        ok = take_stated(book, stated, &filled, chosen, err);
    else if (ok)
        take_best(book, scores, sink, chosen);
    strings_free(&filled);
    return ok;
}

bool choose_sheets(Book *book, const BookKind *kind, void *state, Sink *sink, Ints *chosen,
                   Error *err) {
    SheetScore *scores = NULL;
    bool ok = score_sheets(book, kind, state, sink->import_options, &scores, err) &&
              choose(book, scores, sink, chosen, err);
    free(scores);
    return ok;
}
