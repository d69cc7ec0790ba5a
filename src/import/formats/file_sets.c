/* Finds the files that make one dataset together, and reads them as one. */
#include "import/formats/file_sets.h"

#include "import/formats/bibliographies.h"
#include "import/formats/hypergraphs.h"
#include "import/text/unicode.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

/* The parts of a set follow the values of SimplexFile. */
enum {
    KONECT_EDGES = SIMPLEX_FILE_COUNT,
    KONECT_META,
    KONECT_NODES,
    TWEET_NOTES, /* From here on, a part is not fetched for another. */
    TWEETS,
    KONECT_OTHER,
    NO_PART
};

#define NOTES_NAME "note-tweet.js"

typedef struct {
    const SetFile *files;
    size_t count;
    const SetFile *main;
} FileSet;

static const char *base_of(const char *name) {
    const char *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

/* Which part a file of that name would be. `stem` becomes the name, without any .gz, of the file
 * that shows that there is such a set. */
static int part_of(const char *name, Text *stem) {
    static const char *const prefixes[] = {"out.", "meta.", "ent.", "rel."};
    static const int parts[] = {KONECT_EDGES, KONECT_META, KONECT_NODES, KONECT_OTHER};
    const char *base = base_of(name);
    size_t length = strlen(base);
    length -= length > 3 && !strcmp(base + length - 3, ".gz") ? 3 : 0;
    text_truncate(stem, 0);
    for (int part = 0; part < SIMPLEX_FILE_COUNT; part++) {
        size_t ending = strlen(simplex_file_endings[part]);
        const char *at = base + length - MIN(ending, length);
        if (length >= ending && starts_with(at, simplex_file_endings[part]) &&
            (at == base || strchr("-_.", at[-1]))) {
            text_printf(stem, "%.*s%s", (int)(at - name), name,
                        simplex_file_endings[SIMPLEX_SIZES]);
            return part;
        }
    }
    if (!strcmp(base, NOTES_NAME) || !strcmp(base, "tweets.js") ||
        (starts_with(base, "tweets-part") && !strcmp(base + length - 3, ".js"))) {
        text_printf(stem, "%.*s" NOTES_NAME, (int)(base - name), name);
        return *base == 'n' ? TWEET_NOTES : TWEETS;
    }
    for (int i = 0; i < (int)COUNT(prefixes); i++) {
        const char *network = starts_with(base, prefixes[i]) ? base + strlen(prefixes[i]) : "";
        size_t size = strcspn(network, ".");
        if (size && (parts[i] >= KONECT_NODES || network + size == base + length) &&
            !word_in(network, size, "csv tsv tab txt dat json jsonl ndjson ris bib xml mtx")) {
            text_printf(stem, "%.*smeta.%.*s", (int)(base - name), name, (int)size, network);
            return parts[i];
        }
    }
    return NO_PART;
}

bool file_sets_want(const FileSets *sets, const FoundFile *file) {
    Text stem = {0};
    bool wanted =
        file->kind == FOUND_TEXT && !sets->visiting && part_of(file->name, &stem) != NO_PART;
    if (wanted && !access(file->name, F_OK) && access(stem.items, F_OK)) {
        text_add(&stem, ".gz");
        wanted = !access(stem.items, F_OK);
    }
    text_free(&stem);
    return wanted;
}

bool file_sets_add(FileSets *sets, const FoundFile *file, Error *err) {
    Text stem = {0};
    SetFile held = {xstrdup(file->name), .part = part_of(file->name, &stem),
                    .contained = file->contained};
    held.set = names_add(&sets->stems, stem.items);
    text_free(&stem);
    bool ok = temporary_add(&sets->copies, file->read, file->context, &held.bytes, err);
    ARRAY_PUSH(sets->files, held);
    return ok;
}

static bool fetch_others(FileSets *sets, Walk *walk, Error *err) {
    char *name = xstrdup(sets->files.items[0].name);
    int length = (int)(base_of(name) - name);
    char *folder = format_string("%.*s.", length, name);
    DIR *entries = opendir(folder);
    Text stem = {0};
    bool ok = true;
    for (const struct dirent *entry = NULL; ok && entries && (entry = readdir(entries));) {
        char *other = format_string("%.*s%s", length, name, entry->d_name);
        if (strcmp(other, name) != 0 && part_of(other, &stem) < TWEETS &&
            names_find(&sets->stems, stem.items) == 0 && file_size(other))
            ok = walk_from(walk, other, err);
        free(other);
    }
    if (entries)
        closedir(entries);
    text_free(&stem);
    free(folder);
    free(name);
    return ok;
}

static const SetFile *find_part(const FileSet *set, int part, const char *ending) {
    for (size_t i = 0; i < set->count; i++) {
        const SetFile *file = &set->files[i];
        if (file->part == part && (!ending || strstr(base_of(file->name), ending)))
            return file;
    }
    return NULL;
}

typedef struct {
    const SetFile *file;
    Extent left;
    Input *input;
} OpenPart;

/* `file` may be NULL, and then so is the result. */
static Input *open_part(OpenPart *open, const SetFile *file, const ImportOptions *options) {
    *open = (OpenPart){.file = file};
    if (!file)
        return NULL;
    open->left = file->bytes;
    open->input = input_new(extent_read, &open->left, options->value[READ_ENCODING]);
    input_limit_lines(open->input, MAX_FIELD_BYTES);
    return open->input;
}

/* A failure of an input looks to the reader like an early end, so it is the one to report. */
static bool close_parts(OpenPart *open, size_t count, const FileSet *set, bool ok, Error *err) {
    for (size_t i = 0; i < count; i++) {
        if (open[i].input && !input_ok(open[i].input, err)) {
            if (open[i].file != set->main && err->kind != ERROR_CANCELLED)
                error_prefix(err, "%s", base_of(open[i].file->name));
            ok = false;
        }
        input_free(open[i].input);
    }
    return ok;
}

static bool read_simplices(const FileSet *set, Sink *sink, Error *err) {
    OpenPart open[SIMPLEX_FILE_COUNT + 1];
    Input *inputs[SIMPLEX_FILE_COUNT + 1];
    for (int i = 0; i <= SIMPLEX_FILE_COUNT; i++)
        inputs[i] =
            open_part(&open[i], find_part(set, i < SIMPLEX_FILE_COUNT ? i : SIMPLEX_TIMES, NULL),
                      sink->import_options);
    bool ok = simplices_read(inputs, inputs[SIMPLEX_FILE_COUNT], sink, err);
    return close_parts(open, COUNT(open), set, ok, err);
}

/* With "entity-names: person, crime" in meta.X, the left nodes' names are in ent.X.person.name. */
static bool read_konect(const FileSet *set, Sink *sink, Error *err) {
    const ImportOptions *options = sink->import_options;
    OpenPart open[3] = {0}, meta;
    Input *facts = open_part(&meta, find_part(set, KONECT_META, NULL), options);
    const char *text = facts ? input_head(facts) : "", *at = strstr(text, "entity-names:");
    at = at ? strchr(at, ':') + 1 : "";
    for (int side = 0; side < 2; side++) {
        at += strspn(at, ", \t");
        int length = (int)strcspn(at, ", \t\n");
        char *ending = format_string(".%.*s.name", length, at);
        open_part(&open[side], find_part(set, KONECT_NODES, ending), options);
        free(ending);
        at += strcspn(at, ",\n");
    }
    Input *edges = open_part(&open[2], set->main, options);
    bool ok = konect_read(edges, open[0].input, open[1].input, text, sink, err);
    input_free(facts);
    return close_parts(open, COUNT(open), set, ok, err);
}

static bool read_tweets(const FileSet *set, Sink *sink, Error *err) {
    OpenPart open[2];
    Input *posts = open_part(&open[0], set->main, sink->import_options);
    Input *notes = open_part(&open[1], find_part(set, TWEET_NOTES, NULL), sink->import_options);
    input_limit_lines(posts, MAX_LINE_BYTES);
    if (notes)
        input_limit_lines(notes, MAX_LINE_BYTES);
    bool ok = json_read_with_notes(posts, notes, sink, err);
    return close_parts(open, COUNT(open), set, ok, err);
}

const char *file_set_title(const FoundFile *set) {
    int part = ((const FileSet *)set->context)->main->part;
    return part == TWEETS         ? json_format.title
           : part == KONECT_EDGES ? konect_format.title
                                  : "a list of simplices";
}

bool file_set_read(const FoundFile *set, Sink *sink, Error *err) {
    const FileSet *files = set->context;
    int part = files->main->part;
    return (part == TWEETS         ? read_tweets
            : part == KONECT_EDGES ? read_konect
                                   : read_simplices)(files, sink, err);
}

/* The file by which the set goes, or NULL if these files are no set. */
static const SetFile *find_main(const FileSet *set) {
    if (find_part(set, SIMPLEX_SIZES, NULL))
        return find_part(set, SIMPLEX_NODES, NULL);
    OpenPart open;
    Input *edges = open_part(&open, find_part(set, KONECT_EDGES, NULL), &(ImportOptions){0});
    bool konect = edges && konect_format.sniff(input_head(edges));
    input_free(edges);
    return konect ? open.file : NULL;
}

static bool visit_file(Walk *walk, const SetFile *file, FileSet *set, Error *err) {
    Extent left = file->bytes;
    FoundFile found = {.kind = set ? FOUND_SET : FOUND_TEXT,
                       .name = file->name,
                       .contained = file->contained,
                       .read = extent_read,
                       .context = set ? (void *)set : &left};
    bool ok = !set && file->part == SIMPLEX_SIZES && !file->contained
                  ? FAIL(err, "it has the sizes of simplices, but no simplices.txt is beside it")
                  : walk->visit(walk, &found, err);
    if (!ok && err->kind != ERROR_CANCELLED)
        error_prefix(err, "%s", file->name);
    return ok;
}

static int compare_files(const void *a, const void *b) {
    const SetFile *x = a, *y = b;
    return x->set != y->set ? compare_ints(&x->set, &y->set)
                            : (x->bytes.start > y->bytes.start) - (x->bytes.start < y->bytes.start);
}

/* With `named`, only the first file was asked for. */
static bool visit_set(FileSets *sets, Walk *walk, FileSet *set, bool named, Error *err) {
    if ((set->main = find_main(set))) {
        names_add(&sets->read, names_get(&sets->stems, set->main->set));
        return visit_file(walk, set->main, set, err);
    }
    bool ok = true, long_posts = find_part(set, TWEETS, NULL) && find_part(set, TWEET_NOTES, NULL);
    for (size_t i = 0; ok && i < (named ? 1 : set->count); i++) {
        set->main = &set->files[i];
        if (!long_posts || set->main->part == TWEETS)
            ok = visit_file(walk, set->main, long_posts ? set : NULL, err);
    }
    return ok;
}

bool file_sets_visit(FileSets *sets, Walk *walk, Error *err) {
    if (!sets->files.count)
        return true;
    bool named = !sets->files.items[0].contained;
    if (named && names_find(&sets->read, names_get(&sets->stems, 0)) >= 0) {
        sets->repeats++;
        return true;
    }
    bool ok = !named || fetch_others(sets, walk, err);
    SetFile *files = sets->files.items;
    qsort(files, sets->files.count, sizeof *files, compare_files);
    for (size_t i = 0; i < sets->files.count; i++)
        files[i].bytes.task = walk->task;
    sets->visiting = true;
    for (size_t first = 0, end = 0; ok && first < sets->files.count; first = end) {
        while (end < sets->files.count && files[end].set == files[first].set)
            end++;
        FileSet set = {files + first, end - first, NULL};
        ok = visit_set(sets, walk, &set, named, err);
    }
    sets->visiting = false;
    return ok;
}

void file_sets_clear(FileSets *sets) {
    for (size_t i = 0; i < sets->files.count; i++)
        free(sets->files.items[i].name);
    ARRAY_FREE(sets->files);
    names_free(&sets->stems);
    temporary_close(&sets->copies);
}

void file_sets_free(FileSets *sets) {
    file_sets_clear(sets);
    names_free(&sets->read);
}
