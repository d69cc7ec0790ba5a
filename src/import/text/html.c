#include "import/text/html.h"

#include "import/text/symbols.h"
#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_TAG 1000

/* Only known tags go, for < and > are also signs and brackets. */
static const char inline_tags[] =
    "a b i u em strong sub sup inf span small big font tt code italic bold sc scp underline "
    "monospace roman named-content styled-content ext-link xref uri mi mn mo mrow msub msup "
    "msubsup mfrac mtext mover mstyle msqrt semantics";
static const char parting_tags[] =
    "p br hr div h1 h2 h3 h4 h5 h6 ul ol li table tr td th img title sec label list list-item "
    "abstract abstracttext math formula inline-formula disp-formula tex tex-math alternatives "
    "inline-graphic annotation blockquote pre html body";

/* Reads what follows an &, and gives the place after it; NULL if it is no entity. */
static const char *add_entity(const char *name, Text *out) {
    size_t length = *name == '#' ? 1 + strspn(name + 1, ASCII_LETTERS ASCII_DIGITS)
                                 : strspn(name, ASCII_LETTERS);
    if (length < 2 || name[length] != ';')
        return NULL;
    const char *symbol = symbol_text(name, length);
    int32_t accent = html_accent(name + 1, length - 1);
    if (*name == '#') {
        bool hex = name[1] == 'x' || name[1] == 'X';
        char *end;
        long code = strtol(name + 1 + hex, &end, hex ? 16 : 10);
        if (end != name + length)
            return NULL;
        char_add(out, (int32_t)MIN(code, INT32_MAX));
    } else if (symbol) {
        text_add(out, symbol);
    } else if (accent) {
        text_add_char(out, *name);
        char_add(out, accent);
    } else {
        text_add_char(out, ' ');
    }
    return name + length + 1;
}

static void decode_entities(const char *at, Text *out) {
    for (const char *mark; (mark = strchr(at, '&'));) {
        text_add_bytes(out, at, (size_t)(mark - at));
        at = mark + 1;
        while (starts_with(at, "amp;")) /* text that was escaped twice */
            at += strlen("amp;");
        const char *after = add_entity(at, out);
        if (after)
            at = after;
        else
            text_add_char(out, '&');
    }
    text_add(out, at);
}

/* Reads what follows a <, and gives the place after it; NULL if it is no tag. */
static const char *skip_tag(const char *at, Text *out) {
    const char *name = at + (*at == '/');
    size_t prefix = strspn(name, ASCII_LETTERS);
    bool prefixed = name[prefix] == ':' && word_in(name, prefix, "mml jats ce ns m xhtml");
    name += prefixed ? prefix + 1 : 0;
    size_t length = strspn(name, ASCII_LETTERS ASCII_DIGITS "-");
    bool joins = word_in(name, length, inline_tags);
    if (!joins && !prefixed && !word_in(name, length, parting_tags))
        return NULL;
    const char *rest = name + length;
    size_t size = strcspn(rest, "<>");
    bool attributes = *rest == ' ' && memchr(rest, '=', size);
    if (rest[size] != '>' || size > LONGEST_TAG || (!attributes && strspn(rest, " /") != size))
        return NULL;
    if (!joins)
        text_add_char(out, ' ');
    return rest + size + 1;
}

void html_strip(const char *text, Text *out) {
    Text decoded = {0};
    decode_entities(text, &decoded);
    const char *at = text_string(&decoded);
    for (const char *mark; (mark = strchr(at, '<'));) {
        text_add_bytes(out, at, (size_t)(mark - at));
        at = skip_tag(mark + 1, out);
        if (!at) {
            text_add_char(out, '<');
            at = mark + 1;
        }
    }
    text_add(out, at);
    text_free(&decoded);
}
