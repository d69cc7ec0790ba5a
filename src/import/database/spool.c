/* Copies a database from a pipe or an archive to a temporary file, as SQLite needs one. */
#include "import/database/spool.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The length of a name without the ending that SQLite gives a database's other files. */
static size_t stem_length(const char *name) {
    const char *dash = strrchr(name, '-');
    bool companion =
        dash && (!strcmp(dash, "-wal") || !strcmp(dash, "-shm") || !strcmp(dash, "-journal"));
    return companion ? (size_t)(dash - name) : strlen(name);
}

bool spool_wants(const FoundFile *file) {
    if (file->kind != FOUND_TEXT)
        return file->kind == FOUND_DATABASE && !file->path;
    if (!file->name[stem_length(file->name)])
        return false;
    char *database = file->path ? xstrndup(file->path, stem_length(file->path)) : NULL;
    bool wanted = !database || (strcmp(database, file->path) != 0 && !access(database, F_OK));
    free(database);
    return wanted;
}

static bool fail_temporary(Error *err) {
    return FAIL(err, "cannot unpack it into a temporary folder: %s; TMPDIR chooses another",
                strerror(errno));
}

static bool make_folder(Spool *spool, Error *err) {
    const char *parent = getenv("TMPDIR");
    char *folder = format_string("%s/actfeat-XXXXXX", parent && *parent ? parent : "/tmp");
    spool->folder = mkdtemp(folder);
    bool ok = spool->folder || fail_temporary(err);
    if (!ok)
        free(folder);
    return ok;
}

static bool copy_file(const FoundFile *file, const char *path, Error *err) {
    FILE *copy = fopen(path, "we");
    if (!copy)
        return fail_temporary(err);
    char *block = NEW(char, HEAD_BYTES);
    bool ok = true;
    for (ssize_t got = 0; ok && (got = file->read(file->context, block, HEAD_BYTES, err));)
        ok = got > 0 && (fwrite(block, 1, (size_t)got, copy) == (size_t)got || fail_temporary(err));
    free(block);
    return fclose(copy) == 0 ? ok : ok && fail_temporary(err);
}

/* The file with the name that `name` starts with, but for its ending. */
static size_t find_stem(const Spool *spool, const char *name) {
    size_t i = 0, length = stem_length(name);
    while (i < spool->files.count && (stem_length(spool->files.items[i].name) != length ||
                                      strncmp(spool->files.items[i].name, name, length) != 0))
        i++;
    return i;
}

bool spool_add(Spool *spool, const FoundFile *file, Error *err) {
    if (file->path)
        return file->contained ||
               FAIL(err,
                    "this is part of the database beside it: name only %.*s, which is read whole",
                    (int)stem_length(file->name), file->name);
    if (!spool->folder && !make_folder(spool, err))
        return false;
    const char *ending = file->name + stem_length(file->name);
    char *path = format_string("%s/%zu%s", spool->folder, find_stem(spool, file->name), ending);
    if (!access(path, F_OK)) { /* an archive may hold one name twice */
        free(path);
        path = format_string("%s/%zu%s", spool->folder, spool->files.count, ending);
    }
    ARRAY_PUSH(spool->files, (SpooledFile){xstrdup(file->name), path, file->kind, file->contained});
    return copy_file(file, path, err);
}

static ssize_t read_copy(void *source, char *bytes, size_t size, Error *err) {
    FILE *file = source;
    size_t got = fread(bytes, 1, size, file);
    return got || !ferror(file) || fail_temporary(err) ? (ssize_t)got : -1;
}

static bool has_database(const SpooledFile *file) {
    char *database = xstrndup(file->path, stem_length(file->path));
    bool found = !access(database, F_OK);
    free(database);
    return found;
}

bool spool_visit(Spool *spool, Walk *walk, Error *err) {
    bool ok = true;
    for (size_t i = 0; ok && i < spool->files.count; i++) {
        const SpooledFile *file = &spool->files.items[i];
        if (file->kind == FOUND_TEXT && has_database(file))
            continue;
        FILE *copy = fopen(file->path, "re");
        ok = copy ? walk->visit(walk,
                                &(FoundFile){.kind = file->kind,
                                             .name = file->name,
                                             .path = file->path,
                                             .contained = file->contained,
                                             .read = read_copy,
                                             .context = copy},
                                err)
                  : fail_temporary(err);
        if (!ok && err->kind != ERROR_CANCELLED)
            error_prefix(err, "%s", file->name);
        if (copy)
            (void)fclose(copy);
    }
    return ok;
}

void spool_free(Spool *spool) {
    for (size_t i = 0; i < spool->files.count; i++) {
        unlink(spool->files.items[i].path);
        free(spool->files.items[i].path);
        free(spool->files.items[i].name);
    }
    if (spool->folder)
        rmdir(spool->folder);
    free(spool->folder);
    ARRAY_FREE(spool->files);
    *spool = (Spool){0};
}
