/* One file's text as a stream: valid UTF-8 with no NUL and no byte-order mark, lines ended by \n.
 */
#pragma once

#include "base/text.h"

#include <sys/types.h>

#define MAX_FIELD_BYTES ((size_t)16 << 20) /* one field of a record */
#define MAX_LINE_BYTES ((size_t)1 << 30)   /* whatever is held at once: a line, a JSON array */
#define HEAD_BYTES ((size_t)1 << 16)

#define WORKBOOK_ADVICE                                                                            \
    "this is an office document that is not read, such as an .xls, .xlsb or password-protected "   \
    "workbook: in its program choose File, Save As, CSV UTF-8 or .xlsx, and open that file"
#define BINARY_ADVICE "this is a binary file, not text: save or export it as CSV in UTF-8"

typedef struct Input Input;

/* Gives up to `size` raw bytes: their count, 0 at the end, or -1 with an error. */
typedef ssize_t (*ByteSource)(void *context, char *bytes, size_t size, Error *err);

/* For text that comes from no Input, such as a file's name: the string itself if it is UTF-8, or
 * else its reading as Windows-1252, kept in `room`. */
const char *as_utf8(const char *string, Text *room);

bool encoding_known(const char *name);

/* `encoding` is iconv's name for it, or NULL to tell it from the bytes. */
Input *input_new(ByteSource source, void *context, const char *encoding);

/* The bytes must outlast the Input. */
Input *input_from_bytes(const char *bytes, size_t length);

/* These take text from the stream. What they return may be changed in place, and lasts until the
 * next call. A failure looks like the end: whoever opened the Input asks input_ok() afterwards. */

/* The next line without its end, or NULL after the last. */
char *input_line(Input *input);

/* The next piece, of any length and with no regard to lines, or NULL after the last. */
char *input_block(Input *input, size_t *length);

/* All that is left; `length` may be NULL. */
char *input_rest(Input *input, size_t *length);

/* Makes a longer line a failure; the limit starts as MAX_LINE_BYTES. */
void input_limit_lines(Input *input, size_t bytes);

/* The number of the line that input_line() gave last, from 1. */
long input_line_number(const Input *input);

/* The next HEAD_BYTES or more, where there are that many, without taking them. */
const char *input_head(Input *input);

/* The encoding met so far, or NULL for UTF-8. */
const char *input_encoding(const Input *input);

/* Whether some bytes were taken for Windows-1252 only because they are not UTF-8. */
bool input_is_guessed(const Input *input);

bool input_ok(const Input *input, Error *err);
void input_free(Input *input);
