/* Raw bytes whose start can be looked at, and what is inside them if they are an archive. */
#pragma once

#include "import/io/input.h"

#define MAX_UNPACKED_BYTES ((long long)16 << 30)

typedef struct {
    ByteSource read;
    void *context;
    int seekable; /* a descriptor of the same bytes that may be moved in, or -1 */
    char start[512];
    size_t start_size, start_given;
    bool ended; /* within its start */
    long long given;
} Stream;

/* Reads the start. */
bool stream_open(Stream *stream, Error *err);

/* A ByteSource whose context is the Stream. */
ssize_t stream_read(void *context, char *bytes, size_t size, Error *err);

bool stream_is_database(const Stream *stream);
bool stream_is_zip(const Stream *stream);
bool stream_is_packed(const Stream *stream);

/* Whether so many bytes may come of so many. */
bool stream_within_limits(long long unpacked, long long packed, Error *err);

/* `name` is NULL for the content of a compressed file, which has none. */
typedef bool (*StreamMember)(void *context, const char *name, Stream *member, Error *err);

/* Gives each regular file within a packed stream. */
bool stream_unpack(Stream *stream, StreamMember each, void *context, Error *err);
