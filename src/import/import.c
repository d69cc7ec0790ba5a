/* Walks the paths, gives each file to its reader, and assembles what they send. */
#include "import/import.h"

#include "import/build/assemble.h"
#include "import/build/batch.h"
#include "import/database/database.h"
#include "import/database/spool.h"
#include "import/formats/file_sets.h"
#include "import/formats/format.h"
#include "import/formats/git.h"
#include "import/tables/table.h"
#include "import/workbooks/workbook.h"

#include <string.h>
#include <sys/stat.h>

#define STRAYS_NAMED 8

/* A folder or archive is looked through until some file is data. A workbook beside other data is
 * likely to be a copy of it, and a list of edges or a matrix to tell who follows whom. */
typedef enum { LOOK_FOR_FEATURES, LOOK_FOR_WORKBOOKS, LOOK_FOR_SHAPES } Look;

typedef struct {
    Walk walk;
    const ImportOptions *options;
    StagedRecords staged;
    Batch batch;
    Spool spool;
    FileSets sets;
    int argument;
    Look look;
    size_t files, databases, workbooks, strays;
    Text stray_names;
    Error refusal; /* of the first file that was looked into and passed over */
} Import;

static void pass_over(Walk *walk, const char *name, const char *reason) {
    Import *import = (Import *)walk;
    if (import->strays++ < STRAYS_NAMED)
        text_printf(&import->stray_names, "%s%s (%.*s)", import->strays > 1 ? ", " : "", name,
                    (int)strcspn(reason, ":;"), reason);
}

static bool ends_like_data(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot &&
           key_in_list(name_key(dot, strlen(dot)).text,
                       "csv tsv tab ris bib json jsonl ndjson abs nbib ciw mtx graphml", ' ');
}

/* Twitter's archive has many scripts, whose lines could pass for the rows of a table. */
static bool is_script(const FoundFile *file, const Format *format) {
    const char *dot = strrchr(file->name, '.');
    return file->contained && dot && (format == &csv_format || format == &tsv_format) &&
           key_in_list(name_key(dot, strlen(dot)).text, "js mjs css", ' ');
}

static bool is_no_data(const Error *err) {
    return err->code == CODE_NOT_DATA || err->code == CODE_OFFICE_DOCUMENT;
}

/* Fails, with `stray` set if the file may be no data at all. */
static bool read_text(Import *import, const FoundFile *file, int number, bool *stray, Error *err) {
    Batch *batch = &import->batch;
    const ImportOptions *options = import->options;
    Input *input = input_new(file->read, file->context, options->value[READ_ENCODING]);
    const char *head = input_head(input), *stated = options->value[READ_FORMAT];
    const Format *format = stated ? format_find(stated) : format_sniff(head);
    if (!stated && is_script(file, format)) {
        input_free(input);
        *stray = true;
        return FAIL(err, "not data");
    }
    bool ok = input_ok(input, err),
         empty = !head[strspn(head, " \t\n")] && strlen(head) < HEAD_BYTES;
    *stray = ok ? empty || !format : is_no_data(err);
    if (ok && empty)
        ok = FAIL(err, "the file is empty");
    else if (ok && !format && stated)
        ok = FAIL(err, "it is not what --format %s says", stated);
    else if (ok && !format)
        ok = FAIL(err, "%s", format_unread(head));
    ok = ok && format && batch_begin_file(batch, number, format->title, err);
    if (ok) {
        size_t skipped = import->staged.skipped.count;
        ok = format->read(input, &batch->sink, err);
        /* A failure of the input looks to the reader like an early end. */
        bool whole = batch->full || input_ok(input, err);
        ok = ok && whole;
        *stray = !ok && whole && !batch->planned && !batch->keyed && !ends_like_data(file->name) &&
                 skipped == import->staged.skipped.count;
    }
    if (ok && input_encoding(input) && !options->value[READ_ENCODING])
        staged_note(&import->staged, "decoded as %s (--encoding changes that)",
                    input_encoding(input));
    input_free(input);
    return ok;
}

static bool read_repository(Batch *batch, const FoundFile *file, int number, Error *err) {
    if (!batch_begin_file(batch, number, "a git repository", err))
        return false;
    batch->sink.conventions.verbatim = true; /* Makefile and makefile are two files */
    return git_read(file->path, &batch->sink, err);
}

static bool read_workbook(Import *import, const FoundFile *file, int number, bool *stray,
                          Error *err) {
    Batch *batch = &import->batch;
    import->workbooks++;
    *stray = file->contained && import->look == LOOK_FOR_FEATURES;
    if (*stray)
        return FAIL(err, "a workbook: name it by itself to read it");
    bool ok = batch_begin_file(batch, number, "a workbook", err) &&
              workbook_read(file, &batch->sink, import->walk.task, err);
    *stray = !ok && is_no_data(err);
    return ok;
}

static bool visit(Walk *walk, const FoundFile *file, Error *err) {
    Import *import = (Import *)walk;
    Batch *batch = &import->batch;
    if (spool_wants(file))
        return spool_add(&import->spool, file, err);
    if (file_sets_want(&import->sets, file))
        return file_sets_add(&import->sets, file, err);
    int number = staged_add_file(&import->staged, file->name, import->argument);
    import->staged.files.items[number].numbered =
        file->kind != FOUND_TEXT && file->kind != FOUND_SET;
    import->databases += file->kind == FOUND_DATABASE;
    batch->unrecognised = false;
    batch->may_be_stray =
        file->contained && import->look != LOOK_FOR_SHAPES && file->kind != FOUND_WORKBOOK;
    bool ok = false, stray = false;
    if (file->kind == FOUND_TEXT)
        ok = read_text(import, file, number, &stray, err);
    else if (file->kind == FOUND_DATABASE)
        ok = batch_begin_file(batch, number, "a SQLite database", err) &&
             database_read(file->path, &batch->sink, walk->task, err);
    else if (file->kind == FOUND_WORKBOOK)
        ok = read_workbook(import, file, number, &stray, err);
    else if (file->kind == FOUND_SET)
        ok = batch_begin_file(batch, number, file_set_title(file), err) &&
             file_set_read(file, &batch->sink, err);
    else
        ok = read_repository(batch, file, number, err);
    if (ok && batch_end_file(batch, err)) {
        import->files++;
        return true;
    }
    bool own = batch->file == number; /* or else the table is that of the files before */
    if (!file->contained || err->kind != ERROR_FAILED || batch->full ||
        !(stray || (own && batch->unrecognised && !batch->sample.bibliographic)))
        return false;
    if (own)
        batch_discard(batch);
    if (!import->refusal.kind || ends_like_data(file->name)) {
        import->refusal = *err;
        error_prefix(&import->refusal, "%s", file->name);
    }
    pass_over(walk, file->name, err->message);
    return true;
}

static bool walk_path(Import *import, const char *path, Error *err) {
    char *database = database_of_folder(path);
    bool ok = walk_from(&import->walk, database ? database : path, err) &&
              spool_visit(&import->spool, &import->walk, err) &&
              file_sets_visit(&import->sets, &import->walk, err);
    file_sets_clear(&import->sets);
    spool_free(&import->spool);
    free(database);
    return ok;
}

static bool read_path(Import *import, const char *path, Error *err) {
    size_t files = import->files, strays = import->strays, named = import->stray_names.count;
    struct stat status;
    bool lasting = strcmp(path, "-") != 0 && stat(path, &status) == 0 &&
                   (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
    size_t workbooks = import->workbooks;
    import->look = LOOK_FOR_FEATURES;
    bool ok = walk_path(import, path, err);
    while (ok && import->files == files && import->refusal.kind && lasting &&
           import->look != LOOK_FOR_SHAPES) {
        bool books = import->look == LOOK_FOR_FEATURES && import->workbooks > workbooks;
        import->look = books ? LOOK_FOR_WORKBOOKS : LOOK_FOR_SHAPES;
        import->refusal.kind = ERROR_NONE;
        import->strays = strays;
        text_truncate(&import->stray_names, named);
        ok = walk_path(import, path, err);
    }
    return ok;
}

static bool read_paths(Import *import, const char *const *paths, size_t count, Error *err) {
    long long size = 0;
    for (size_t i = 0; i < count && size >= 0; i++)
        size = file_size(paths[i]) ? size + file_size(paths[i]) : -1;
    task_stage(import->walk.task, "reading", MAX(size, 0));
    for (size_t i = 0; i < count && !import->batch.full; i++) {
        size_t before = import->files + import->sets.repeats;
        import->argument = (int)i;
        import->refusal.kind = ERROR_NONE;
        if (!read_path(import, paths[i], err) && !import->batch.full)
            return false;
        if (import->files + import->sets.repeats > before || import->batch.full)
            continue;
        *err = import->refusal;
        return err->kind ? false : FAIL(err, "%s: there is no data file in it", paths[i]);
    }
    if (!batch_flush(&import->batch, err)) {
        if (err->kind != ERROR_CANCELLED)
            error_prefix(err, "%s", import->staged.files.items[import->batch.file].name);
        return false;
    }
    if (!import->databases && (import->options->value[READ_QUERY] ||
                               (import->options->value[READ_TABLE] && !import->workbooks)))
        return FAIL_USAGE(err, "%s is no SQLite database, which --query and --table are for",
                          paths[0]);
    if (import->options->value[READ_STOP_WORDS] && !import->batch.converter.keywords)
        staged_warn(&import->staged,
                    "--stop-words did nothing, as it is for the keywords of a text and these "
                    "features are listed; --exclude A,B leaves out features");
    if (import->files > 1)
        staged_note(&import->staged, "read %zu files", import->files);
    if (import->strays)
        staged_note(&import->staged, "passed over %zu file%s: %s%s", import->strays,
                    plural(import->strays), import->stray_names.items,
                    import->strays > STRAYS_NAMED ? ", ..." : "");
    return true;
}

static char *describe_origin(const char *const *paths, size_t count, const ImportOptions *options) {
    Text origin = {0}, room = {0};
    for (size_t i = 0; i < MIN(count, 10); i++) {
        bool piped = !strcmp(paths[i], "-");
        char *full = piped ? xstrdup(STANDARD_INPUT) : realpath(paths[i], NULL);
        text_printf(&origin, "%s%s", i ? ", " : "", as_utf8(full ? full : paths[i], &room));
        free(full);
    }
    if (count > 10)
        text_printf(&origin, " and %zu more", count - 10);
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++)
        if (options->value[key])
            text_printf(&origin, " --%s %s", import_option_table[key].name,
                        as_utf8(options->value[key], &room));
    text_free(&room);
    return text_take(&origin);
}

static ImportKey remedy_for(ErrorCode code) {
    switch (code) {
    case CODE_NO_FEATURES:
    case CODE_NO_COLUMN:
        return READ_FEATURES;
    case CODE_NO_DATES:
        return READ_TIME;
    case CODE_DATE_ORDER:
        return READ_DATES;
    case CODE_ENCODING:
        return READ_ENCODING;
    default:
        return READ_OPTION_COUNT;
    }
}

static Network *run(const char *const *paths, size_t count, const ImportOptions *options,
                    Preview *preview, Task *task, Error *err) {
    static const ImportOptions defaults;
    options = options ? options : &defaults;
    Import import = {.walk = {visit, pass_over, GIT_IF_ROOT, task}, .options = options};
    if (options->value[READ_FORMAT])
        import.walk.git =
            import_options_is(options, READ_FORMAT, FORMAT_GIT) ? GIT_ALWAYS : GIT_NEVER;
    batch_init(&import.batch, &import.staged, options, task);
    import.batch.preview = preview;
    bool ok = (count || FAIL_USAGE(err, "there is no file to read")) &&
              read_paths(&import, paths, count, err);
    if (preview)
        preview->partial = import.batch.full;
    batch_free(&import.batch);
    ImportKey remedy = READ_OPTION_COUNT;
    Network *network = ok ? assemble(&import.staged, options, &remedy, task, err) : NULL;
    if (preview)
        preview->remedy = network ? remedy : remedy_for(err->code);
    staged_free(&import.staged);
    file_sets_free(&import.sets);
    text_free(&import.stray_names);
    if (network) {
        network->name = import_name(paths[0]);
        network->origin = describe_origin(paths, count, options);
    }
    return network;
}

Network *import_read(const char *const *paths, size_t count, const ImportOptions *options,
                     Task *task, Error *err) {
    return run(paths, count, options, NULL, task, err);
}

Preview *import_preview(const char *const *paths, size_t count, const ImportOptions *options,
                        Task *task) {
    Preview *preview = NEW(Preview, 1);
    Error err = {0};
    preview->network = run(paths, count, options, preview, task, &err);
    if (!preview->network)
        preview->problem = err;
    return preview;
}

bool import_asks(const Error *err) {
    return err->code == CODE_NEEDS_CHOICE;
}

char *import_name(const char *path) {
    if (!strcmp(path, "-"))
        return xstrdup("stdin");
    Text room = {0};
    char *full = file_size(path) ? NULL : realpath(path, NULL); /* to name "." and "repo/" */
    char *copy = xstrdup(as_utf8(full ? full : path, &room)), *slash = strrchr(copy, '/');
    if (slash && slash > copy && !strcmp(slash, "/.git")) {
        *slash = '\0';
        slash = strrchr(copy, '/');
    }
    char *base = slash ? slash + 1 : copy;
    for (char *dot = NULL; (dot = strrchr(base, '.')) && dot > base; *dot = '\0')
        if (!ends_like_data(dot) &&
            !key_in_list(name_key(dot, strlen(dot)).text,
                         "gz bz2 xz zst lz4 z tar tgz zip 7z rar txt dat db sqlite sqlite3 git "
                         "xlsx xlsm ods xml hif",
                         ' '))
            break;
    char *name = xstrdup(*base ? base : "data");
    free(copy);
    free(full);
    text_free(&room);
    return name;
}
