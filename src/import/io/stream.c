/* The bytes of a file, a pipe or a member of an archive, decompressed. */
#include "import/io/stream.h"

#include "import/io/gunzip.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

/* Text shrinks by about ten times. What grows by far more, and to a great size, is a bomb. */
#define MAX_RATIO 400
#define RATIO_FROM_BYTES ((long long)128 << 20)

/* How far to read on after a failure, to learn whether damage was its cause. */
#define CHECKED_AFTER_FAILURE ((long long)32 << 20)

#define GZIP_MARK "\x1f\x8b"

bool stream_open(Stream *stream, Error *err) {
    while (stream->start_size < sizeof stream->start) {
        ssize_t got = stream->read(stream->context, stream->start + stream->start_size,
                                   sizeof stream->start - stream->start_size, err);
        stream->ended = !got;
        if (got <= 0)
            return !got;
        stream->start_size += (size_t)got;
    }
    return true;
}

ssize_t stream_read(void *context, char *bytes, size_t size, Error *err) {
    Stream *stream = context;
    ssize_t got = (ssize_t)MIN(size, stream->start_size - stream->start_given);
    memcpy(bytes, stream->start + stream->start_given, (size_t)got);
    stream->start_given += (size_t)got;
    if (!got && !stream->ended)
        got = stream->read(stream->context, bytes, size, err);
    stream->given += MAX(got, 0);
    return got;
}

static bool has_mark(const Stream *stream, size_t offset, const char *mark) {
    size_t length = strlen(mark);
    return stream->start_size >= offset + length && !memcmp(stream->start + offset, mark, length);
}

bool stream_is_database(const Stream *stream) {
    return has_mark(stream, 0, "SQLite format 3") && !stream->start[15];
}

bool stream_is_zip(const Stream *stream) {
    return has_mark(stream, 0, "PK\x03\x04");
}

bool stream_is_packed(const Stream *stream) {
    static const char *const marks[] = {GZIP_MARK,          "\x1f\x9d",         "\xfd\x37zXZ",
                                        "\x28\xb5\x2f\xfd", "\x04\x22\x4d\x18", "PK\x03\x04",
                                        "PK\x05\x06",       "7z\xbc\xaf",       "Rar!\x1a"};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (has_mark(stream, 0, marks[i]))
            return true;
    if ((stream->start[0] & 0xf0) == 0x50 && has_mark(stream, 1, "\x2a\x4d\x18"))
        return true; /* a skippable frame of zstd, as pzstd starts with */
    return (has_mark(stream, 0, "BZh") && has_mark(stream, 4, "1AY&SY")) ||
           (has_mark(stream, 257, "ustar") && memchr(stream->start, 0, 265));
}

typedef struct {
    Stream *stream;
    Gunzip *gunzip; /* between the two, or NULL */
    struct archive *archive;
    locale_t utf8; /* or 0 if the system has none */
    long long unpacked;
    Error error; /* of the stream below */
    char block[HEAD_BYTES];
} Unpacker;

static la_ssize_t feed(struct archive *archive, void *context, const void **block) {
    (void)archive;
    Unpacker *unpacker = context;
    *block = unpacker->block;
    if (unpacker->gunzip)
        return gunzip_read(unpacker->gunzip, unpacker->block, sizeof unpacker->block,
                           &unpacker->error);
    return stream_read(unpacker->stream, unpacker->block, sizeof unpacker->block, &unpacker->error);
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t offset, int whence) {
    (void)archive;
    Stream *stream = ((Unpacker *)context)->stream;
    stream->start_given = stream->start_size;
    stream->ended = false;
    off_t place = lseek(stream->seekable, offset, whence);
    return place < 0 ? ARCHIVE_FATAL : place;
}

static bool fail_unpacking(const Unpacker *unpacker, Error *err) {
    const char *cause = archive_error_string(unpacker->archive);
    if (!unpacker->error.kind)
        return FAIL(err, "it cannot be unpacked: %s", cause ? cause : "it is cut short or damaged");
    *err = unpacker->error;
    return false;
}

bool stream_within_limits(long long unpacked, long long packed, Error *err) {
    if (unpacked > MAX_UNPACKED_BYTES)
        return FAIL(err, "it unpacks to more than %lld GiB, which is the limit",
                    MAX_UNPACKED_BYTES >> 30);
    return unpacked < RATIO_FROM_BYTES || unpacked / MAX_RATIO < packed ||
           FAIL(err, "it unpacks to more than %d times its size, which is the limit", MAX_RATIO);
}

static bool within_limits(const Unpacker *unpacker, long long bytes, long long packed, Error *err) {
    return stream_within_limits(MIN(bytes, MAX_UNPACKED_BYTES + 1) + unpacker->unpacked, packed,
                                err);
}

static ssize_t read_member(void *context, char *bytes, size_t size, Error *err) {
    Unpacker *unpacker = context;
    la_ssize_t got = archive_read_data(unpacker->archive, bytes, size);
    if (got < 0 ? !fail_unpacking(unpacker, err)
                : !within_limits(unpacker, got, unpacker->stream->given, err))
        return -1;
    unpacker->unpacked += got;
    return got;
}

/* libarchive turns a name into the locale's encoding, and loses one that does not fit. */
static int next_member(Unpacker *unpacker, struct archive_entry **entry, const char **name) {
    locale_t before = uselocale(unpacker->utf8);
    int status = archive_read_next_header(unpacker->archive, entry);
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        *name = archive_entry_pathname(*entry);
        *name = *name ? *name : archive_entry_pathname_utf8(*entry);
    }
    uselocale(before);
    return status;
}

/* The checksum comes last, after the end of a tar file or of what a reader wanted. */
static bool check_rest(Unpacker *unpacker, long long most, Error *err) {
    for (ssize_t got = 1; got && most > 0; most -= got) {
        got = gunzip_read(unpacker->gunzip, unpacker->block, sizeof unpacker->block, err);
        if (got < 0 || !within_limits(unpacker, got, unpacker->stream->given, err))
            return false;
        unpacker->unpacked += got;
    }
    return true;
}

/* `ok` is the outcome so far. Damage shows first as nonsense, and then the error names both. */
static bool check_gzip(Unpacker *unpacker, bool ok, Error *err) {
    if (ok && unpacker->error.kind) {
        *err = unpacker->error;
        return false;
    }
    if (ok)
        return check_rest(unpacker, MAX_UNPACKED_BYTES, err);
    Error damage = {0}, symptom = *err;
    if (err->kind == ERROR_FAILED && !unpacker->error.kind &&
        !check_rest(unpacker, CHECKED_AFTER_FAILURE, &damage) && damage.code == CODE_DAMAGED)
        error_set(err, ERROR_FAILED, "%s; %s", symptom.message, damage.message);
    return false;
}

static bool take_member(Unpacker *unpacker, struct archive_entry *entry, const char *name,
                        StreamMember each, void *context, Error *err) {
    bool raw = archive_format(unpacker->archive) == ARCHIVE_FORMAT_RAW;
    if (!raw && (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry)))
        return true;
    name = name ? name : "unnamed";
    if (!within_limits(unpacker, archive_entry_size(entry), MAX_UNPACKED_BYTES, err))
        return false;
    Stream member = {.read = read_member, .context = unpacker, .seekable = -1};
    return each(context, raw ? NULL : name + (starts_with(name, "./") ? 2 : 0), &member, err);
}

bool stream_unpack(Stream *stream, StreamMember each, void *context, Error *err) {
    /* Not all that libarchive knows: some of its formats would claim plain text. */
    static int (*const supported[])(struct archive *) = {
        archive_read_support_filter_bzip2,    archive_read_support_filter_xz,
        archive_read_support_filter_zstd,     archive_read_support_filter_lz4,
        archive_read_support_filter_compress, archive_read_support_format_tar,
        archive_read_support_format_zip,      archive_read_support_format_7zip,
        archive_read_support_format_rar,      archive_read_support_format_rar5,
        archive_read_support_format_raw,      archive_read_support_format_empty};
    Unpacker *unpacker = NEW(Unpacker, 1);
    struct archive *archive = unpacker->archive = archive_read_new();
    unpacker->stream = stream;
    for (size_t i = 0; i < COUNT(supported); i++)
        supported[i](archive);
    unpacker->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (has_mark(stream, 0, GZIP_MARK))
        unpacker->gunzip = gunzip_new(stream_read, stream);
    else if (stream->seekable >= 0)
        archive_read_set_seek_callback(archive, seek);
    bool ok = archive_read_open(archive, unpacker, NULL, feed, NULL) >= ARCHIVE_WARN ||
              fail_unpacking(unpacker, err);
    while (ok) {
        struct archive_entry *entry = NULL;
        const char *name = NULL;
        int status = next_member(unpacker, &entry, &name);
        if (status == ARCHIVE_EOF)
            break;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            ok = fail_unpacking(unpacker, err);
        else if (archive_format(archive) == ARCHIVE_FORMAT_RAW &&
                 archive_filter_count(archive) < 2 && !unpacker->gunzip)
            ok = FAIL(err, "it cannot be unpacked: it is cut short or damaged");
        else
            ok = take_member(unpacker, entry, name, each, context, err);
    }
    archive_read_free(archive);
    if (unpacker->gunzip)
        ok = check_gzip(unpacker, ok, err);
    gunzip_free(unpacker->gunzip);
    if (unpacker->utf8)
        freelocale(unpacker->utf8);
    free(unpacker);
    return ok;
}
