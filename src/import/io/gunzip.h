/* gzip, by zlib. libarchive reads it too, but does not compare its checksum. */
#pragma once

#include "import/io/input.h"

typedef struct Gunzip Gunzip;

Gunzip *gunzip_new(ByteSource source, void *context);

/* A ByteSource whose context is the Gunzip. It joins the members, and passes over any padding after
 * the last. It fails at the end of a member that is damaged. */
ssize_t gunzip_read(void *context, char *bytes, size_t size, Error *err);

void gunzip_free(Gunzip *gunzip);
