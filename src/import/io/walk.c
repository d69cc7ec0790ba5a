/* Goes through folders, archives and compressed files, and hands on each file in them. */
#include "import/io/walk.h"

#include "base/ascii.h"
#include "import/io/stream.h"
#include "import/io/temporary.h"
#include "import/text/unicode.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    int descriptor;
    Task *task;
} Descriptor;

/* Where the walk is. */
typedef struct {
    Walk *walk;
    const char *name, *path;
    bool contained;
    int archives, folders; /* around it */
    bool *named;           /* whether the error names its file yet */
} Place;

/* A pipe may stay silent for long, so cancelling is looked for while it does. */
static ssize_t read_descriptor(void *context, char *bytes, size_t size, Error *err) {
    const Descriptor *file = context;
    struct pollfd ready = {.fd = file->descriptor, .events = POLLIN};
    while (task_advance(file->task, 0, err)) {
        if (poll(&ready, 1, 100) <= 0)
            continue;
        ssize_t got = read(file->descriptor, bytes, size);
        if (got >= 0)
            return task_advance(file->task, got, err) ? got : -1;
        if (errno != EINTR && errno != EAGAIN) {
            error_set(err, ERROR_FAILED, "%s", strerror(errno));
            break;
        }
    }
    return -1;
}

static bool blame(const Place *place, Error *err) {
    if (!*place->named && err->kind != ERROR_CANCELLED)
        error_prefix(err, "%s", place->name);
    *place->named = true;
    return false;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool has_prefix_among(const char *name, const char *const *prefixes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t length = strlen(prefixes[i]);
        if (!ascii_ncasecmp(name, prefixes[i], length) && (!name[length] || name[length] == '.'))
            return true;
    }
    return false;
}

/* Why a name within a folder or archive is surely not that of data, or NULL. */
static const char *stray_reason(const char *name) {
    static const char *const documents[] = {"readme",   "license",   "licence",
                                            "copying",  "citation",  "changelog",
                                            "makefile", "thumbs.db", "desktop.ini"};
    static const char endings[] = "md rst html tex log bak pdf png jpg jpeg gif webp svg mp4 py r "
                                  "sh ipynb c h cpp java go rs css yml yaml toml";
    for (const char *part = name; *part; part += strspn(part, "/")) {
        if ((*part == '.' && !starts_with(part, "../")) || starts_with(part, "__MACOSX") ||
            starts_with(part, "~$"))
            return "hidden";
        part += strcspn(part, "/");
    }
    const char *base = base_name(name), *dot = strrchr(base, '.');
    bool stray = has_prefix_among(base, documents, COUNT(documents)) ||
                 (dot && word_in(dot + 1, strlen(dot + 1), endings));
    return stray ? "not data" : NULL;
}

/* Office documents are zip files. */
static bool belongs_to_document(const char *name) {
    return !strcmp(name, "[Content_Types].xml") || !strcmp(name, "mimetype") ||
           !strcmp(name, "content.xml") || !strcmp(name, "_rels/.rels") ||
           starts_with(name, "xl/work") || starts_with(name, "Index/Document.iwa");
}

static bool refuse_document(void *context, const char *name, Stream *member, Error *err) {
    (void)context, (void)member;
    return !name || !belongs_to_document(name) ||
           FAIL_AS(err, CODE_OFFICE_DOCUMENT, WORKBOOK_ADVICE);
}

/* Looks through the names in a zip file that can be read twice. */
static bool holds_document(Stream *stream) {
    off_t place = lseek(stream->seekable, 0, SEEK_CUR);
    Stream again = *stream;
    Error err = {0};
    bool holds =
        !stream_unpack(&again, refuse_document, NULL, &err) && err.code == CODE_OFFICE_DOCUMENT;
    (void)lseek(stream->seekable, place, SEEK_SET);
    return holds;
}

static FoundKind kind_of(Stream *stream, const char *name) {
    const char *dot = strrchr(name, '.');
    bool named = dot && word_in(dot + 1, strlen(dot + 1), "xlsx xlsm ods");
    if (stream_is_zip(stream) && (named || holds_document(stream)))
        return FOUND_WORKBOOK;
    return stream_is_database(stream) ? FOUND_DATABASE : FOUND_TEXT;
}

static bool walk_stream(const Place *place, Stream *stream, Error *err);

/* NOLINTBEGIN(misc-no-recursion): as deep as the limits on nesting */

static bool walk_member(void *context, const char *name, Stream *member, Error *err) {
    Place inner = *(const Place *)context;
    inner.path = NULL;
    inner.archives++;
    if (!name)
        return walk_stream(&inner, member, err);
    if (!refuse_document(NULL, name, member, err))
        return false;
    Text room = {0};
    char *full = format_string("%s/%s", inner.name, as_utf8(name, &room));
    inner.name = full;
    inner.contained = true;
    const char *reason = stray_reason(name);
    if (reason)
        inner.walk->pass_over(inner.walk, full, reason);
    bool ok = reason || walk_stream(&inner, member, err);
    free(full);
    text_free(&room);
    return ok;
}

/* A zip file lists its members at its end, so one from a pipe or an archive is copied first. */
static bool walk_copy(const Place *place, Stream *stream, Error *err) {
    Temporary copy = {0};
    Extent whole;
    bool ok = temporary_add(&copy, stream_read, stream, &whole, err) || blame(place, err);
    Descriptor file = {copy.descriptor, place->walk->task};
    Stream again = {.read = read_descriptor, .context = &file, .seekable = copy.descriptor};
    ok = ok && walk_stream(place, &again, err);
    temporary_close(&copy);
    return ok;
}

static bool walk_stream(const Place *place, Stream *stream, Error *err) {
    Walk *walk = place->walk;
    if (!stream_open(stream, err))
        return blame(place, err);
    if (stream_is_zip(stream) && stream->seekable < 0)
        return walk_copy(place, stream, err);
    FoundKind kind = kind_of(stream, place->name);
    if (kind == FOUND_WORKBOOK || !stream_is_packed(stream)) {
        FoundFile file = {kind, place->name, place->path, place->contained, stream_read, stream};
        return walk->visit(walk, &file, err) || blame(place, err);
    }
    if (place->archives == MAX_ARCHIVE_NESTING) {
        error_set(err, ERROR_FAILED, "archives are nested more than %d deep, which is the limit",
                  MAX_ARCHIVE_NESTING);
        return blame(place, err);
    }
    if (stream_unpack(stream, walk_member, (void *)place, err))
        return true;
    if (!place->contained || err->code != CODE_OFFICE_DOCUMENT)
        return blame(place, err);
    walk->pass_over(walk, place->name, err->message);
    return true;
}

static bool fail_errno(const Place *place, Error *err) {
    error_set(err, ERROR_FAILED, "%s", strerror(errno));
    return blame(place, err);
}

static bool walk_file(const Place *place, bool regular, Error *err) {
    Descriptor file = {place->path ? open(place->path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO,
                       place->walk->task};
    if (file.descriptor < 0)
        return fail_errno(place, err);
    Stream stream = {
        .read = read_descriptor, .context = &file, .seekable = regular ? file.descriptor : -1};
    Place opened = *place;
    opened.path = regular ? place->path : NULL;
    bool ok = walk_stream(&opened, &stream, err);
    if (place->path)
        close(file.descriptor);
    return ok;
}

static bool holds(const char *folder, const char *name) {
    char *path = format_string("%s/%s", folder, name);
    bool found = !access(path, F_OK);
    free(path);
    return found;
}

static bool is_repository(const Place *place) {
    const char *path = place->path;
    if (place->contained || place->walk->git != GIT_IF_ROOT)
        return !place->contained && place->walk->git == GIT_ALWAYS;
    /* A worktree's or a submodule's .git is a file. */
    return holds(path, ".git/HEAD") || (holds(path, ".git") && !holds(path, ".git/.")) ||
           (holds(path, "HEAD") && holds(path, "objects") && holds(path, "refs"));
}

static bool walk_path(const Place *place, Error *err);

static bool walk_entry(const Place *folder, const char *entry, Error *err) {
    Text room = {0};
    Place inner = *folder;
    const char *joint = *base_name(folder->name) ? "/" : "";
    char *name = format_string("%s%s%s", folder->name, joint, as_utf8(entry, &room));
    char *path = format_string("%s/%s", folder->path, entry);
    inner.name = name;
    inner.path = path;
    inner.contained = true;
    inner.folders++;
    const char *reason = stray_reason(entry);
    struct stat link, target;
    if (!reason && (lstat(path, &link) || stat(path, &target)))
        reason = "a broken link";
    else if (!reason && !S_ISREG(target.st_mode) && !S_ISDIR(link.st_mode))
        reason = S_ISDIR(target.st_mode) ? "a link to a folder" : "no regular file";
    if (reason)
        folder->walk->pass_over(folder->walk, name, reason);
    bool ok = reason || walk_path(&inner, err);
    free(name);
    free(path);
    text_free(&room);
    return ok;
}

static bool walk_folder(const Place *place, Error *err) {
    if (place->folders == MAX_FOLDER_NESTING) {
        error_set(err, ERROR_FAILED, "folders are nested more than %d deep, which is the limit",
                  MAX_FOLDER_NESTING);
        return blame(place, err);
    }
    struct dirent **entries = NULL;
    int count = scandir(place->path, &entries, NULL, versionsort);
    bool ok = count >= 0 || fail_errno(place, err);
    for (int i = 0; i < count; i++) {
        const char *entry = entries[i]->d_name;
        if (ok && strcmp(entry, ".") != 0 && strcmp(entry, "..") != 0)
            ok = walk_entry(place, entry, err);
        free(entries[i]);
    }
    free((void *)entries);
    return ok;
}

static bool walk_path(const Place *place, Error *err) {
    struct stat status;
    if (stat(place->path, &status))
        return fail_errno(place, err);
    if (!S_ISDIR(status.st_mode))
        return walk_file(place, S_ISREG(status.st_mode), err);
    if (!is_repository(place))
        return walk_folder(place, err);
    FoundFile file = {.kind = FOUND_REPOSITORY, .name = place->name, .path = place->path};
    return place->walk->visit(place->walk, &file, err) || blame(place, err);
}

/* NOLINTEND(misc-no-recursion) */

bool walk_from(Walk *walk, const char *path, Error *err) {
    bool named = false;
    if (!strcmp(path, "-"))
        return walk_file(&(Place){.walk = walk, .name = STANDARD_INPUT, .named = &named}, false,
                         err);
    Text room = {0};
    bool ok = walk_path(
        &(Place){.walk = walk, .name = as_utf8(path, &room), .path = path, .named = &named}, err);
    text_free(&room);
    return ok;
}

long long file_size(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISREG(status.st_mode) ? status.st_size : 0;
}

char *file_text(const char *path, Error *err) {
    Descriptor file = {open(path, O_RDONLY | O_CLOEXEC), NULL};
    if (file.descriptor < 0) {
        error_set(err, ERROR_FAILED, "%s: %s", path, strerror(errno));
        return NULL;
    }
    Input *input = input_new(read_descriptor, &file, NULL);
    const char *rest = input_rest(input, NULL);
    char *text = input_ok(input, err) ? xstrdup(rest) : NULL;
    if (!text)
        error_prefix(err, "%s", path);
    input_free(input);
    close(file.descriptor);
    return text;
}
