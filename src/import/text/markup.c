#include "import/text/markup.h"

#include "import/text/html.h"
#include "import/text/symbols.h"
#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_FORMULA 2000

/* Commands whose argument is not part of the sentence. */
static const char hiding[] = "cite citep citet ref eqref label url href footnote thanks inst begin "
                             "end hspace vspace bibitem includegraphics";

/* Commands that only choose a typeface, and so do not part a word. */
static const char typefaces[] =
    "rm it bf em sf tt sc sl cal emph text textit textbf textrm textsf texttt textsc textsl "
    "textsubscript textsuperscript mathrm mathit mathbf mathsf mathcal mathbb mathfrak Bbb mbox "
    "hbox bm boldsymbol ensuremath relax bar hat tilde vec overline widehat widetilde";

static const char *skip_group(const char *at) {
    for (int depth = 0; *at;) {
        depth += (*at == '{') - (*at == '}');
        char_next(&at);
        if (depth <= 0)
            break;
    }
    return at;
}

/* The letter under an accent may be written e, {e}, \i or {\i}. */
static const char *add_accented(const char *at, int32_t accent, Text *out) {
    const char *letter = at + strspn(at, " {");
    bool dotless = letter[0] == '\\' && (letter[1] == 'i' || letter[1] == 'j');
    letter += dotless;
    if (!char_is_letter(char_first(letter)))
        return at;
    char_add(out, char_next(&letter));
    char_add(out, accent);
    return letter + (dotless && *letter == ' ');
}

/* Reads what follows a backslash, and gives the place after it. */
static const char *add_command(const char *at, Text *out) {
    size_t length = strspn(at, ASCII_LETTERS);
    int32_t accent = length <= 1 ? latex_accent(*at) : 0;
    if (accent)
        return add_accented(at + 1, accent, out);
    if (!length) {
        if (*at && strchr("&%$#_{}", *at))
            text_add_char(out, *at);
        else if (*at != '-' && *at != '/')
            text_add_char(out, ' ');
        return at + (*at > 0);
    }
    const char *after = at + length, *symbol = symbol_text(at, length);
    if (symbol) {
        text_add(out, symbol);
        /* A space ends the name of a letter such as \o within a word. */
        int32_t c = char_first(symbol);
        return after + (*after == ' ' && c > 0x7f && c < 0x250 && char_is_letter(c));
    }
    if (word_in(at, length, typefaces))
        return after + (*after == ' ');
    text_add_char(out, ' ');
    return *after == '{' && word_in(at, length, hiding) ? skip_group(after) : after;
}

static const char *add_piece(const char *at, Text *out) {
    if (*at == '\\')
        return add_command(at + 1, out);
    if (*at == '~' && out->count && !char_is_space(out->items[out->count - 1]))
        text_add_char(out, ' ');
    else if (*at != '{' && *at != '}')
        text_add_char(out, *at);
    return at + 1;
}

typedef struct {
    const char *start, *end, *after;
} Formula;

static bool find_formula(const char *at, Formula *formula) {
    static const char *const marks[][2] = {
        {"$$", "$$"}, {"$", "$"}, {"\\(", "\\)"}, {"\\[", "\\]"}};
    for (size_t i = 0; i < COUNT(marks); i++) {
        if (!starts_with(at, marks[i][0]))
            continue;
        size_t size = strlen(marks[i][0]);
        const char *start = at + size;
        const char *end = memmem(start, strnlen(start, LONGEST_FORMULA), marks[i][1], size);
        if (!end)
            return false;
        *formula = (Formula){start, end, end + size};
        bool prices = char_is_digit(*start) && (char_is_digit(end[size]) || end[-1] == ' ') &&
                      !memchr(start, '\\', (size_t)(end - start));
        return !prices;
    }
    return false;
}

/* A name such as $AdS_5$ stays, without its indices, for it is a word of the sentence. */
static void add_formula(Formula formula, MathMode math, Text *out) {
    char *source = xstrndup(formula.start, (size_t)(formula.end - formula.start));
    Text plain = {0};
    for (const char *at = source; *at;) {
        if (math == MATH_DROP && (*at == '_' || *at == '^'))
            at = at[1] == '\\' ? at + 2 + strspn(at + 2, ASCII_LETTERS) : skip_group(at + 1);
        else
            at = add_piece(at, &plain);
    }
    const char *shown = plain.count ? trim(plain.items) : "", *at = shown;
    while (char_is_letter(char_first(at)) || char_is_digit(char_first(at)))
        char_next(&at);
    text_add(out, math == MATH_KEEP || !*at ? shown : " ");
    text_free(&plain);
    free(source);
}

static void latex_strip(const char *at, MathMode math, Text *out) {
    while (*at) {
        size_t plain = strcspn(at, "\\${}~");
        Formula formula;
        if (plain) {
            text_add_bytes(out, at, plain);
            at += plain;
        } else if (find_formula(at, &formula)) {
            add_formula(formula, math, out);
            at = formula.after;
        } else {
            at = add_piece(at, out);
        }
    }
}

static void squeeze_spaces(Text *text) {
    if (!text->items)
        return;
    size_t kept = 0;
    bool pending = false;
    for (const char *at = text->items; *at;) {
        const char *start = at;
        if (char_is_space(char_next(&at))) {
            pending = kept > 0;
            continue;
        }
        if (pending)
            text->items[kept++] = ' ';
        pending = false;
        while (start < at)
            text->items[kept++] = *start++;
    }
    text_truncate(text, kept);
}

void markup_strip(const char *text, MathMode math, Text *out) {
    Text untagged = {0}, plain = {0};
    if (strpbrk(text, "<&")) {
        html_strip(text, &untagged);
        text = text_string(&untagged);
    }
    latex_strip(text, math, &plain);
    squeeze_spaces(&plain);
    unicode_add(out, text_string(&plain), plain.count, FORM_COMPOSED);
    text_free(&untagged);
    text_free(&plain);
}

bool markup_is_group(const char *text, size_t length) {
    return length > 1 && *text == '{' && text[length - 1] == '}' &&
           skip_group(text) == text + length;
}
