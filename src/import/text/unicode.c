#include "import/text/unicode.h"

#include "base/ascii.h"

#include <string.h>
#include <utf8proc.h>

#define REPLACEMENT 0xfffd

int32_t char_next(const char **at) {
    int32_t c = (unsigned char)**at;
    if (c < 0x80) {
        *at += c != 0;
        return c;
    }
    utf8proc_ssize_t length =
        utf8proc_iterate((const uint8_t *)*at, (utf8proc_ssize_t)strnlen(*at, 4), &c);
    *at += MAX(length, 1);
    return length > 0 ? c : REPLACEMENT;
}

int32_t char_first(const char *text) {
    return char_next(&text);
}

size_t char_count(const char *text) {
    size_t count = 0;
    while (char_next(&text))
        count++;
    return count;
}

void char_add(Text *text, int32_t c) {
    uint8_t bytes[4];
    utf8proc_ssize_t length =
        utf8proc_encode_char(c && utf8proc_codepoint_valid(c) ? c : REPLACEMENT, bytes);
    text_add_bytes(text, (const char *)bytes, (size_t)length);
}

bool char_is_letter(int32_t c) {
    utf8proc_category_t category = utf8proc_category(c);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC;
}

bool char_is_digit(int32_t c) {
    return utf8proc_category(c) == UTF8PROC_CATEGORY_ND;
}

bool char_is_space(int32_t c) {
    if (c < 0x80)
        return c > 0 && c <= ' ';
    utf8proc_category_t category = utf8proc_category(c);
    return category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP;
}

bool char_is_upper(int32_t c) {
    return utf8proc_category(c) == UTF8PROC_CATEGORY_LU;
}

bool char_is_lower(int32_t c) {
    return utf8proc_category(c) == UTF8PROC_CATEGORY_LL;
}

bool has_char(const char *text, bool (*test)(int32_t c)) {
    for (int32_t c; (c = char_next(&text));)
        if (test(c))
            return true;
    return false;
}

/* Latin letters that Unicode does not part into a base and an accent. */
static const char *bare_letter(int32_t c) {
    static const struct {
        int32_t letter;
        const char *bare;
    } letters[] = {{0xe6, "ae"}, {0xf0, "d"},  {0xf8, "o"},  {0xfe, "th"},  {0x111, "d"},
                   {0x127, "h"}, {0x131, "i"}, {0x142, "l"}, {0x153, "oe"}, {0x237, "j"}};
    for (size_t i = 0; i < COUNT(letters); i++)
        if (letters[i].letter == c)
            return letters[i].bare;
    return NULL;
}

static void add_mapped(Text *out, const char *text, size_t length, int options) {
    uint8_t *mapped = NULL;
    utf8proc_ssize_t size = utf8proc_map((const uint8_t *)text, (utf8proc_ssize_t)length, &mapped,
                                         (utf8proc_option_t)options);
    if (size < 0)
        text_add_bytes(out, text, length);
    else
        text_add_bytes(out, (const char *)mapped, (size_t)size);
    free(mapped);
}

#define FOLDING (UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE)

/* Other scripts keep their marks, which there make different letters. */
static void add_bare(Text *out, const char *text, size_t length) {
    Text parted = {0}, bare = {0};
    add_mapped(&parted, text, length, FOLDING | UTF8PROC_DECOMPOSE);
    bool latin = false;
    const char *at = text_string(&parted);
    for (int32_t c; (c = char_next(&at));) {
        bool accent = c >= 0x300 && c < 0x370;
        latin = accent ? latin : c < 0x250;
        const char *letter = bare_letter(c);
        if (letter)
            text_add(&bare, letter);
        else if (!accent || !latin)
            char_add(&bare, c);
    }
    add_mapped(out, text_string(&bare), bare.count, UTF8PROC_COMPOSE);
    text_free(&parted);
    text_free(&bare);
}

/* Normalising sorts each run of accents in quadratic time, and no language has a long one. */
static bool has_accent_pile(const char *text, size_t length) {
    int run = 0;
    for (const char *at = text; at < text + length && *at && run <= 30;) {
        utf8proc_category_t category = utf8proc_category(char_next(&at));
        run = category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ? run + 1 : 0;
    }
    return run > 30;
}

void unicode_add(Text *out, const char *text, size_t length, Form form) {
    size_t ascii = 0;
    while (ascii < length && !(text[ascii] & 0x80))
        ascii++;
    if (ascii == length || has_accent_pile(text, length)) {
        size_t start = out->count;
        text_add_bytes(out, text, length);
        for (size_t i = start; form != FORM_COMPOSED && i < out->count; i++)
            if (out->items[i] >= 'A' && out->items[i] <= 'Z')
                out->items[i] += 'a' - 'A';
    } else if (form == FORM_BARE) {
        add_bare(out, text, length);
    } else {
        add_mapped(out, text, length, UTF8PROC_COMPOSE | (form == FORM_FOLDED ? FOLDING : 0));
    }
}

bool word_in(const char *word, size_t length, const char *list) {
    while (*list) {
        size_t size = strcspn(list, " ");
        if (size == length && !ascii_ncasecmp(word, list, length))
            return true;
        list += size + (list[size] == ' ');
    }
    return false;
}
