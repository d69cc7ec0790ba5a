#include "import/text/hashtags.h"

#include "import/text/unicode.h"

#include <string.h>

#define WIDE_HASH 0xff03

/* Persian and Indic words hold joiners; Catalan and Japanese ones a middle dot. */
static bool in_tag(int32_t c) {
    if (c >= 0xfe00 && c <= 0xfe0f) /* marks that belong to emoji */
        return false;
    return char_is_letter(c) || char_is_digit(c) || c == '_' || c == 0x200c || c == 0x200d ||
           c == 0xb7 || c == 0x30fb;
}

static void report(const char *tag, size_t length, Found found, void *context) {
    Text folded = {0};
    unicode_add(&folded, tag, length, FORM_FOLDED);
    if (folded.count)
        found(context, folded.items);
    text_free(&folded);
}

void hashtags_find(const char *text, Found found, void *context) {
    int32_t before = 0;
    for (const char *at = text; *at;) {
        if (starts_with(at, "://"))
            at += strcspn(at, " \t\r\n");
        int32_t c = char_next(&at);
        /* Scripts without spaces put a tag straight after a word. */
        bool joined = before == '&' || (before < 0x250 && in_tag(before));
        before = c;
        if ((c != '#' && c != WIDE_HASH) || joined)
            continue;
        const char *start = at;
        bool letters = false;
        for (const char *next = at; in_tag(c = char_next(&next)); at = next)
            letters |= char_is_letter(c);
        if (letters)
            report(start, (size_t)(at - start), found, context);
    }
}

void hashtags_item(const char *item, Found found, void *context) {
    static const char parting[] = "# \t\r\n";
    while (*(item += strspn(item, parting))) {
        if (char_first(item) == WIDE_HASH)
            char_next(&item);
        size_t length = strcspn(item, parting);
        report(item, length, found, context);
        item += length;
    }
}
