#include "import/io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static bool fail_temporary(Error *err) {
    return FAIL(err, "cannot keep a temporary copy of it: %s; TMPDIR chooses another folder",
                strerror(errno));
}

static bool create(Temporary *file, Error *err) {
    const char *folder = getenv("TMPDIR");
    char *path = format_string("%s/actfeat-XXXXXX", folder && *folder ? folder : "/tmp");
    file->descriptor = mkstemp(path);
    file->open = file->descriptor >= 0 || fail_temporary(err);
    if (file->open) {
        unlink(path);
        (void)fcntl(file->descriptor, F_SETFD, FD_CLOEXEC);
    }
    free(path);
    return file->open;
}

static bool append(Temporary *file, const char *bytes, ssize_t size, Error *err) {
    while (size > 0) {
        ssize_t written = pwrite(file->descriptor, bytes, (size_t)size, file->size);
        if (written < 0 && errno != EINTR)
            return fail_temporary(err);
        written = MAX(written, 0);
        file->size += written;
        bytes += written;
        size -= written;
    }
    return true;
}

bool temporary_add(Temporary *file, ByteSource read, void *context, Extent *added, Error *err) {
    if (!file->open && !create(file, err))
        return false;
    long long start = file->size;
    char *block = NEW(char, HEAD_BYTES);
    bool ok = true;
    for (ssize_t got = 0; ok && (got = read(context, block, HEAD_BYTES, err));)
        ok = got > 0 && append(file, block, got, err);
    free(block);
    *added = (Extent){.descriptor = file->descriptor, .start = start, .end = file->size};
    return ok;
}

void temporary_close(Temporary *file) {
    if (file->open)
        close(file->descriptor);
    *file = (Temporary){0};
}

ssize_t extent_read(void *context, char *bytes, size_t size, Error *err) {
    Extent *extent = context;
    if (!task_advance(extent->task, 0, err))
        return -1;
    size = (size_t)MIN((long long)size, extent->end - extent->start);
    ssize_t got = pread(extent->descriptor, bytes, size, extent->start);
    if (got < 0)
        fail_temporary(err);
    extent->start += MAX(got, 0);
    return got;
}
