/* Decodes a stream to UTF-8, and gives it line by line. */
#include "import/io/input.h"

#include "base/ascii.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

#define NO_CONVERTER ((iconv_t)(-1)) /* NOLINT(performance-no-int-to-ptr): iconv's own value */
#define WINDOWS_1252 "Windows-1252"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define DOS_END_OF_FILE '\x1a'

struct Input {
    ByteSource source;
    void *context;
    const char *memory; /* what is left of the bytes given to input_from_bytes() */
    size_t memory_left;

    const char *encoding;
    bool stated, started, ended, after_return;
    size_t utf8_count; /* after many such characters, bad bytes are only strays */
    size_t foreign_at; /* in `decoded`, plus 1: where the text is plainly not Windows-1252 */
    iconv_t converter, fallback;
    Text raw, decoded; /* bytes that wait to be decoded, and to have their line ends mended */
    Text text;
    size_t taken; /* of `text` */
    long line;
    size_t limit;
    Error error;
};

Input *input_new(ByteSource source, void *context, const char *encoding) {
    Input *input = NEW(Input, 1);
    input->source = source;
    input->context = context;
    input->encoding = encoding;
    input->limit = MAX_LINE_BYTES;
    input->stated = encoding != NULL;
    input->converter = input->fallback = NO_CONVERTER;
    text_add(&input->text, "");
    return input;
}

static ssize_t read_memory(void *context, char *bytes, size_t size, Error *err) {
    (void)err;
    Input *input = context;
    size = MIN(size, input->memory_left);
    if (size) {
        memcpy(bytes, input->memory, size);
        input->memory += size;
        input->memory_left -= size;
    }
    return (ssize_t)size;
}

Input *input_from_bytes(const char *bytes, size_t length) {
    Input *input = input_new(read_memory, NULL, NULL);
    input->context = input;
    input->memory = bytes;
    input->memory_left = length;
    return input;
}

static bool begins(const Text *raw, const char *bytes, size_t length) {
    return raw->count >= length && !memcmp(raw->items, bytes, length);
}

/* From a byte-order mark, or from the zero half that most characters have in UTF-16. */
static const char *wide_encoding(const Text *raw) {
    if (begins(raw, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (begins(raw, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    size_t length = MIN(raw->count, 512), zeros[2] = {0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += !raw->items[i];
    if (begins(raw, "\xff\xfe", 2) || (zeros[1] > length / 4 && zeros[0] <= length / 64))
        return "UTF-16LE";
    if (begins(raw, "\xfe\xff", 2) || (zeros[0] > length / 4 && zeros[1] <= length / 64))
        return "UTF-16BE";
    return NULL;
}

static bool check_is_text(const Text *raw, Error *err) {
    if (begins(raw, "\xd0\xcf\x11\xe0", 4))
        return FAIL_AS(err, CODE_OFFICE_DOCUMENT, WORKBOOK_ADVICE);
    if (begins(raw, "%PDF-", 5))
        return FAIL_AS(err, CODE_NOT_DATA,
                       "this is a PDF document, not data: save or export the records as CSV");
    size_t controls = 0;
    for (size_t i = 0; i < MIN(raw->count, 512); i++)
        controls += (unsigned char)raw->items[i] < 7;
    return controls <= 4 || FAIL_AS(err, CODE_NOT_DATA, BINARY_ADVICE);
}

static bool choose_encoding(Input *input) {
    const char *wide = wide_encoding(&input->raw);
    if (!input->stated || (wide && !ascii_casecmp(input->encoding, "utf-16")))
        input->encoding = wide;
    if (!input->encoding && !check_is_text(&input->raw, &input->error))
        return false;
    if (input->encoding &&
        (input->converter = iconv_open("UTF-8", input->encoding)) == NO_CONVERTER)
        return FAIL_USAGE(&input->error, "unknown encoding '%s'", input->encoding);
    return true;
}

static void drop_front(Text *text, size_t count) {
    memmove(text->items, text->items + count, text->count - count);
    text_truncate(text, text->count - count);
}

/* Converts as much as it can, and returns the number of bytes used. */
static size_t convert(iconv_t converter, char *bytes, size_t length, Text *out) {
    size_t left = length, room = (4 * length) + 16;
    ARRAY_RESERVE(*out, out->count + room + 1);
    char *end = out->items + out->count;
    errno = 0;
    (void)iconv(converter, &bytes, &left, &end, &room);
    out->count = (size_t)(end - out->items);
    return length - left;
}

/* Western words never have four accented letters in a row, nor the bytes that Windows-1252 lacks;
 * Cyrillic, Greek and Asian text soon does. */
static bool looks_foreign(const char *bytes, size_t length) {
    size_t run = 0;
    while (run < MIN(length, 4) && (bytes[run] & 0x80) &&
           !strchr("\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xab\xbb", bytes[run]))
        run++;
    /* Kana in Shift JIS, and accents in GBK. */
    bool paired = length > 2 && ((strchr("\x82\x83", *bytes) && bytes[2] == *bytes) ||
                                 (*bytes == '\xa8' && (bytes[1] & 0x80)));
    return run == 4 || paired || strchr("\x81\x8d\x8f\x90\x9d", *bytes);
}

/* Takes UTF-8 as it is, and any other byte as Windows-1252, which also mends a file that was joined
 * from both. Returns the number of bytes used. */
static size_t decode_narrow(Input *input) {
    char *bytes = input->raw.items;
    size_t length = input->raw.count, start = 0, i = 0;
    while (i < length) {
        if (!(bytes[i] & 0x80)) {
            i++;
            continue;
        }
        if (length - i < 4 && !input->ended)
            break;
        utf8proc_int32_t code = 0;
        ssize_t size =
            utf8proc_iterate((utf8proc_uint8_t *)bytes + i, (ssize_t)(length - i), &code);
        bool legacy = input->encoding && !input->utf8_count && size == 2 && code > 0x17f;
        if (size > 0 && !legacy) {
            input->utf8_count++;
            i += (size_t)size;
            continue;
        }
        text_add_bytes(&input->decoded, bytes + start, i - start);
        if (!input->foreign_at && input->utf8_count < 20 && looks_foreign(bytes + i, length - i))
            input->foreign_at = input->decoded.count + 1;
        if (input->fallback == NO_CONVERTER)
            input->fallback = iconv_open("UTF-8", WINDOWS_1252);
        if (input->fallback == NO_CONVERTER ||
            !convert(input->fallback, bytes + i, 1, &input->decoded))
            text_add(&input->decoded, "\xef\xbf\xbd");
        input->encoding = WINDOWS_1252;
        start = ++i;
    }
    text_add_bytes(&input->decoded, bytes + start, i - start);
    return i;
}

static bool starts_line(const char *text, const char *at) {
    return at == text || at[-1] == '\n';
}

/* Moves the decoded text on, with \n for every line end and without the marks of a file's start and
 * end, which joining files also leaves at the start of a line. */
static void mend_lines(Input *input) {
    const char *from = input->decoded.items;
    size_t length = input->decoded.count;
    if (!input->ended && length && from[length - 1] == DOS_END_OF_FILE)
        length--; /* only the next block tells whether it is the file's last byte */
    ARRAY_RESERVE(input->text, input->text.count + length + 1);
    char *start = input->text.items, *to = start + input->text.count;
    for (size_t i = 0; i < length; i++) {
        char c = from[i];
        if (c == DOS_END_OF_FILE && (starts_line(start, to) || (input->ended && i + 1 == length)))
            continue;
        if (c == '\xef' && starts_line(start, to) && i + 2 < length &&
            !memcmp(from + i, BYTE_ORDER_MARK, 3))
            i += 2;
        else if (!input->after_return || c != '\n')
            *to++ = (char)(c == '\r' ? '\n' : c);
        input->after_return = c == '\r';
    }
    *to = '\0';
    input->text.count = (size_t)(to - start);
    drop_front(&input->decoded, length);
}

static long lines_decoded(const Input *input) {
    long line = input->line + 1;
    for (size_t i = input->taken; i < input->text.count; i++)
        line += input->text.items[i] == '\n';
    return line;
}

static bool read_raw(Input *input) {
    Text *raw = &input->raw;
    ARRAY_RESERVE(*raw, HEAD_BYTES + 1);
    while (!input->ended && raw->count < HEAD_BYTES) {
        ssize_t got = input->source(input->context, raw->items + raw->count,
                                    HEAD_BYTES - raw->count, &input->error);
        if (got < 0)
            return false;
        raw->count += (size_t)got;
        input->ended = !got;
    }
    return true;
}

/* Decodes one more block. False at the end or on failure. */
static bool fill(Input *input) {
    if (input->ended || input->error.kind)
        return false;
    if (input->text.count - input->taken > input->limit)
        return FAIL(&input->error, "line %ld: more than %zu MiB in one piece, which is the limit",
                    input->line + 1, input->limit >> 20);
    if (!read_raw(input) || (!input->started && !choose_encoding(input)))
        return false;
    input->started = true;
    if (input->taken)
        drop_front(&input->text, input->taken);
    input->taken = 0;

    bool narrow = input->converter == NO_CONVERTER;
    size_t used =
        narrow ? decode_narrow(input)
               : convert(input->converter, input->raw.items, input->raw.count, &input->decoded);
    bool bad = !narrow && used < input->raw.count && (errno == EILSEQ || input->ended);
    const char *zero = memchr(input->decoded.items, 0, input->decoded.count);
    if (zero)
        input->decoded.count = (size_t)(zero - input->decoded.items);
    if (input->foreign_at)
        input->decoded.count = MIN(input->decoded.count, input->foreign_at - 1);
    drop_front(&input->raw, used);
    mend_lines(input);
    if (zero)
        return FAIL(&input->error,
                    "line %ld: a zero byte, which no text has: the file is damaged or binary; save "
                    "it again as CSV in UTF-8",
                    lines_decoded(input));
    if (input->foreign_at)
        return FAIL_AS(&input->error, CODE_ENCODING,
                       "line %ld: the text is neither UTF-8 nor Western: name its encoding with "
                       "--encoding, such as cp1251, gbk, cp932, cp949 or cp1252",
                       lines_decoded(input));
    if (bad)
        return FAIL_AS(&input->error, CODE_ENCODING,
                       "line %ld: this is not %s text; check --encoding", lines_decoded(input),
                       input->encoding);
    return true;
}

char *input_line(Input *input) {
    size_t searched = 0;
    char *end = NULL;
    do {
        size_t left = input->text.count - input->taken;
        end = memchr(input->text.items + input->taken + searched, '\n', left - searched);
        searched = left;
    } while (!end && fill(input));
    if (input->error.kind || input->taken == input->text.count)
        return NULL;
    char *line = input->text.items + input->taken;
    input->taken = end ? (size_t)(end + 1 - input->text.items) : input->text.count;
    if (end)
        *end = '\0';
    input->line++;
    return line;
}

char *input_block(Input *input, size_t *length) {
    while (input->taken == input->text.count && fill(input))
        continue;
    *length = input->error.kind ? 0 : input->text.count - input->taken;
    input->taken = input->text.count;
    return *length ? input->text.items + input->taken - *length : NULL;
}

char *input_rest(Input *input, size_t *length) {
    while (fill(input))
        continue;
    if (input->error.kind)
        input->taken = input->text.count;
    char *rest = input->text.items + input->taken;
    if (length)
        *length = input->text.count - input->taken;
    input->taken = input->text.count;
    return rest;
}

long input_line_number(const Input *input) {
    return input->line;
}

const char *input_head(Input *input) {
    while (input->text.count - input->taken < HEAD_BYTES && fill(input))
        continue;
    return input->text.items + input->taken;
}

const char *input_encoding(const Input *input) {
    return input->encoding;
}

bool input_is_guessed(const Input *input) {
    return input->fallback != NO_CONVERTER;
}

bool input_ok(const Input *input, Error *err) {
    if (input->error.kind)
        *err = input->error;
    return !input->error.kind;
}

void input_free(Input *input) {
    if (!input)
        return;
    if (input->converter != NO_CONVERTER)
        iconv_close(input->converter);
    if (input->fallback != NO_CONVERTER)
        iconv_close(input->fallback);
    text_free(&input->raw);
    text_free(&input->decoded);
    text_free(&input->text);
    free(input);
}

bool encoding_known(const char *name) {
    iconv_t converter = iconv_open("UTF-8", name);
    return converter != NO_CONVERTER && !iconv_close(converter);
}

void input_limit_lines(Input *input, size_t bytes) {
    input->limit = bytes;
}

const char *as_utf8(const char *string, Text *room) {
    const char *at = string;
    while (*at && !(*at & 0x80))
        at++;
    if (!*at)
        return string;
    Input input = {.ended = true, .fallback = NO_CONVERTER, .decoded = *room};
    input.decoded.count = 0;
    text_add(&input.raw, string);
    decode_narrow(&input);
    *room = input.decoded;
    text_free(&input.raw);
    if (input.fallback != NO_CONVERTER)
        iconv_close(input.fallback);
    return room->items;
}
