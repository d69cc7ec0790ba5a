/* Decompresses gzip as it is read. */
#include "import/io/gunzip.h"

#include <limits.h>
#include <zlib.h>

#define GZIP_ONLY (MAX_WBITS + 16)
#define FIRST_BYTE 0x1f

struct Gunzip {
    ByteSource source;
    void *context;
    z_stream zlib;
    bool between_members, ended;
    char block[HEAD_BYTES];
};

Gunzip *gunzip_new(ByteSource source, void *context) {
    Gunzip *gunzip = NEW(Gunzip, 1);
    gunzip->source = source;
    gunzip->context = context;
    inflateInit2(&gunzip->zlib, GZIP_ONLY); /* if it fails, so does inflate() */
    return gunzip;
}

static bool refill(Gunzip *gunzip, Error *err) {
    ssize_t got = gunzip->source(gunzip->context, gunzip->block, sizeof gunzip->block, err);
    gunzip->zlib.next_in = (Bytef *)gunzip->block;
    gunzip->zlib.avail_in = (uInt)MAX(got, 0);
    return got >= 0;
}

static bool step(Gunzip *gunzip, Error *err) {
    z_stream *zlib = &gunzip->zlib;
    if (!zlib->avail_in && !refill(gunzip, err))
        return false;
    if (gunzip->between_members) {
        gunzip->ended = !zlib->avail_in || *zlib->next_in != FIRST_BYTE;
        if (gunzip->ended)
            return true;
        inflateReset(zlib);
    }
    int status = inflate(zlib, Z_NO_FLUSH);
    gunzip->between_members = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END)
        return true;
    if (status == Z_BUF_ERROR)
        return FAIL(err, "it cannot be unpacked: it is cut short");
    const char *cause = zlib->msg ? zlib->msg : zError(status);
    return FAIL_AS(err, CODE_DAMAGED, "it cannot be unpacked: it is damaged (%s)",
                   starts_with(cause, "incorrect data") ? "its checksum is wrong" : cause);
}

ssize_t gunzip_read(void *context, char *bytes, size_t size, Error *err) {
    Gunzip *gunzip = context;
    uInt room = (uInt)MIN(size, INT_MAX);
    gunzip->zlib.next_out = (Bytef *)bytes;
    gunzip->zlib.avail_out = room;
    while (room && !gunzip->ended && gunzip->zlib.avail_out == room)
        if (!step(gunzip, err))
            return -1;
    return room - gunzip->zlib.avail_out;
}

void gunzip_free(Gunzip *gunzip) {
    if (gunzip)
        inflateEnd(&gunzip->zlib);
    free(gunzip);
}
