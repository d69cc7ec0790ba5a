/* Characters, and their widths on a terminal; see glyph.h. */
#include "render/glyph.h"

#include <langinfo.h>
#include <string.h>
#include <wchar.h>

#include <utf8proc.h>

enum { MAX_MARKS = 4 }; /* what curses keeps in one cell */

bool locale_is_utf8(void) {
    return !strcmp(nl_langinfo(CODESET), "UTF-8");
}

int32_t character_next(const char **text) {
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)*text;
    utf8proc_int32_t code = *bytes;
    utf8proc_ssize_t length =
        code < 0x80 ? 1 : utf8proc_iterate(bytes, (utf8proc_ssize_t)strnlen(*text, 4), &code);
    *text += MAX(length, 1);
    return length > 0 ? code : REPLACEMENT_CHARACTER;
}

void character_add(Text *out, int32_t code) {
    utf8proc_uint8_t bytes[4];
    size_t length = (size_t)utf8proc_encode_char(code, bytes);
    text_add_bytes(out, (const char *)bytes, length);
}

/* Besides format characters: variation selectors, skin tones and the keycap, because terminals
 * disagree on the width of the emoji that they make. */
static bool is_dropped(int32_t code) {
    return code >= 0x80 &&
           (utf8proc_category(code) == UTF8PROC_CATEGORY_CF || code == 0x20E3 ||
            (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0x1F3FB && code <= 0x1F3FF));
}

int32_t character_shown(int32_t code) {
    if (code >= ' ' && code < 0x7F)
        return code;
    if ((code >= '\t' && code <= '\r') || code == 0x2028 || code == 0x2029)
        return ' ';
    if (code < 0xA0)
        return REPLACEMENT_CHARACTER;
    return is_dropped(code) ? 0 : code;
}

/* -1 for a character that the terminal may not know. */
static int columns_of(int32_t code) {
    if (code < 0x80)
        return 1;
    return locale_is_utf8() ? wcwidth((wchar_t)code) : utf8proc_charwidth(code);
}

static char nearest_ascii(int32_t code) {
    static const wchar_t special[] = L"‘’“”‐‑–—−·×ßøØłŁđĐıæÆœŒ";
    static const char plain[] = "''\"\"-----.xsoOlLdDiaAoO";
    const wchar_t *found = wcschr(special, (wchar_t)code);
    if (found)
        return plain[found - special];
    utf8proc_int32_t parts[4];
    utf8proc_ssize_t count = utf8proc_decompose_char(code, parts, COUNT(parts),
                                                     UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    return count > 0 && parts[0] >= ' ' && parts[0] < 0x7F ? (char)parts[0] : '?';
}

bool glyph_next(const char **text, bool ascii, Glyph *glyph) {
    int32_t code = 0;
    while (!code || columns_of(code) == 0) {
        if (!**text)
            return false;
        code = character_shown(character_next(text));
    }
    if (code >= 0x80 && ascii)
        code = (unsigned char)nearest_ascii(code);
    else if (columns_of(code) < 0)
        code = REPLACEMENT_CHARACTER;
    *glyph = (Glyph){.width = columns_of(code) == 2 ? 2 : 1};
    utf8proc_uint8_t *bytes = (utf8proc_uint8_t *)glyph->text;
    size_t length = (size_t)utf8proc_encode_char(code, bytes);

    for (int marks = 0; (unsigned char)**text >= 0x80;) {
        const char *after = *text;
        int32_t mark = character_shown(character_next(&after));
        if (mark && columns_of(mark) != 0)
            break;
        if (mark && !ascii && marks++ < MAX_MARKS && length + 4 < sizeof glyph->text)
            length += (size_t)utf8proc_encode_char(mark, bytes + length);
        *text = after;
    }
    return true;
}

int glyphs_width(const char *text, bool ascii) {
    int width = 0;
    for (Glyph glyph; glyph_next(&text, ascii, &glyph);)
        width += glyph.width;
    return width;
}

void glyphs_add(Text *out, const char *text, bool ascii) {
    for (Glyph glyph; glyph_next(&text, ascii, &glyph);)
        text_add(out, glyph.text);
}

size_t glyphs_line(const char *text, int width, bool ascii, const char **rest) {
    const char *at = text, *space = NULL;
    bool in_word = false;
    for (int used = 0; *at && *at != '\n';) {
        const char *next = at;
        Glyph glyph;
        if (!glyph_next(&next, ascii, &glyph)) {
            at = next;
            break;
        }
        if (*at == ' ' && in_word)
            space = at;
        in_word = *at != ' ';
        used += glyph.width;
        if (used > width && at > text) {
            const char *end = space ? space : at;
            *rest = end + strspn(end, " ");
            *rest += **rest == '\n';
            return (size_t)(end - text);
        }
        at = next;
    }
    *rest = at + (*at == '\n');
    return (size_t)(at - text);
}

unsigned braille_dot(int x, int y) {
    return y < 3 ? 1U << (y + 3 * x) : 64U << x;
}

Glyph braille_glyph(unsigned dots) {
    return (Glyph){{'\xE2', (char)(0xA0 | dots >> 6), (char)(0x80 | (dots & 63))}, 1};
}
