#include "base/outfile.h"

#include "base/ascii.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

/* The length of the path's folder, with its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Where a chain of symbolic links ends, whether or not a file is there. */
static char *follow_links(const char *path) {
    char *end = xstrdup(path), link[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MAX_LINKS && (length = readlink(end, link, sizeof link)) > 0; i++) {
        char *next = format_string("%.*s%.*s", link[0] == '/' ? 0 : folder_length(end), end,
                                   (int)length, link);
        free(end);
        end = next;
    }
    return end;
}

/* The descriptor of ours that the path names, or -1. Writing through it keeps the shell's `>>`. */
static int named_descriptor(const char *path) {
    if (!strcmp(path, "-") || !strcmp(path, "/dev/stdout"))
        return STDOUT_FILENO;
    if (!strcmp(path, "/dev/stderr"))
        return STDERR_FILENO;
    if (starts_with(path, "/dev/fd/") || starts_with(path, "/proc/self/fd/")) {
        const char *digits = path + folder_length(path);
        char *end;
        long number = strtol(digits, &end, 10);
        return end > digits && !*end && number <= INT_MAX ? (int)number : -1;
    }
    return -1;
}

/* Makes the hidden file beside the target: a link to `unnamed`, or a new file if that is -1. */
static int make_temporary(Outfile *file, int unnamed) {
    static atomic_uint serial;
    char source[40];
    snprintf(source, sizeof source, "/proc/self/fd/%d", unnamed);
    for (int i = 0; i < MAX_NAME_TRIES; i++) {
        char *name = format_string("%.*s.actfeat-%ld-%u.tmp", folder_length(file->target),
                                   file->target, (long)getpid(), serial++);
        int result = unnamed < 0 ? open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                                 : linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW);
        if (result >= 0) {
            file->temporary = name;
            return result;
        }
        int cause = errno;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            break;
    }
    return -1;
}

/* A file without a name leaves nothing behind, however the program ends. */
static int open_unnamed(const char *target) {
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = format_string("%.*s.", folder_length(target), target);
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    free(folder);
#else
    (void)target;
#endif
    return descriptor;
}

static int open_descriptor(Outfile *file) {
    int descriptor = named_descriptor(file->path);
    if (descriptor >= 0) {
        fflush(stdout);
        return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    }
    struct stat old;
    bool exists = stat(file->path, &old) == 0;
    if (!exists && (errno != ENOENT || !*file->path))
        return -1;
    if (exists && !S_ISREG(old.st_mode))
        return open(file->path, O_WRONLY | O_CLOEXEC);
    if (exists && access(file->path, W_OK) != 0)
        return -1;
    file->target = follow_links(file->path);
    descriptor = open_unnamed(file->target);
    if (descriptor < 0)
        descriptor = make_temporary(file, -1);
    if (descriptor >= 0 && exists)
        fchmod(descriptor, old.st_mode & 0777);
    return descriptor;
}

static bool give_up(Outfile *file, Error *err) {
    error_set(err, ERROR_FAILED, "cannot write %s: %s", file->path, strerror(errno ? errno : EIO));
    outfile_discard(file);
    return false;
}

bool outfile_open(Outfile *file, const char *path, Error *err) {
    *file = (Outfile){.path = xstrdup(path)};
    /* Passing a limit on file sizes is then an error like a full disk, and not the end. */
    signal(SIGXFSZ, SIG_IGN);
    int descriptor = open_descriptor(file);
    if (descriptor >= 0 && !(file->stream = fdopen(descriptor, "w")))
        close(descriptor);
    return file->stream || give_up(file, err);
}

bool outfile_commit(Outfile *file, Error *err) {
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return give_up(file, err);
    if (file->target) {
        int descriptor = fileno(file->stream);
        if ((fsync(descriptor) != 0 && errno != EINVAL) ||
            (!file->temporary && make_temporary(file, descriptor) < 0) ||
            rename(file->temporary, file->target) != 0)
            return give_up(file, err);
        free(file->temporary);
        file->temporary = NULL;
    }
    outfile_discard(file);
    return true;
}

void outfile_discard(Outfile *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->path);
    free(file->target);
    free(file->temporary);
    *file = (Outfile){0};
}

bool outfile_write(const char *path, const char *text, Error *err) {
    Outfile file;
    if (!outfile_open(&file, path, err))
        return false;
    fputs(text, file.stream);
    return outfile_commit(&file, err);
}

bool path_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && !ascii_casecmp(path + length - tail, extension);
}

bool make_parent_folders(const char *path, Error *err) {
    char *folder = xstrdup(path);
    bool ok = true;
    for (char *slash = folder; ok && *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (access(folder, F_OK) != 0 && mkdir(folder, 0777) != 0 && errno != EEXIST)
            ok = FAIL(err, "cannot make the folder %s: %s", folder, strerror(errno));
        *slash = '/';
    }
    free(folder);
    return ok;
}
