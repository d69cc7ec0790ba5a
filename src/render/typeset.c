/* Text for drawings in files; see typeset.h. */
#include "render/typeset.h"

#include "base/ascii.h"
#include "render/glyph.h"

#include <string.h>

#define SUBSCRIPT_RISE (-0.22)
#define EXPONENT_RISE 0.4

static void add_span(TextSpans *spans, const char *text, size_t length, bool italic, double rise) {
    TextSpan *last = spans->count ? &spans->items[spans->count - 1] : NULL;
    if (last && last->italic == italic && last->rise == rise) {
        char *joined = format_string("%s%.*s", last->text, (int)length, text);
        free(last->text);
        last->text = joined;
    } else {
        ARRAY_PUSH(*spans, (TextSpan){xstrndup(text, length), italic, rise});
    }
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (ascii_is_alnum(text[length]) || text[length] & 0x80 || text[length] == '_')
        length++;
    return length;
}

static const char *greek_letter(const char *word, size_t length) {
    static const char *const letters[][2] = {
        {"alpha", "α"}, {"beta", "β"}, {"delta", "δ"}, {"eta", "η"}, {"lambda", "λ"}};
    for (size_t i = 0; i < COUNT(letters); i++)
        if (strlen(letters[i][0]) == length && starts_with(word, letters[i][0]))
            return letters[i][1];
    return NULL;
}

/* Where the base of a symbol such as L_t, F_tk or lambda_t ends, or 0 if the word is none. */
static size_t subscript_at(const char *word, size_t length) {
    size_t base = strcspn(word, "_");
    bool known = base == 1 ? strchr("LNOPFW", *word) != NULL : greek_letter(word, base) != NULL;
    return known && base + 1 < length && length <= base + 3 &&
                   strspn(word + base + 1, "tTjk") == length - base - 1
               ? base
               : 0;
}

/* The length of "beta", "-0.5", "(1+beta)" or "max(w,beta)" at the start of the text. */
static size_t exponent_length(const char *text) {
    size_t length = *text == '-';
    while (ascii_is_alnum(text[length]) ||
           (text[length] == '.' && ascii_is_digit(text[length + 1])))
        length++;
    if (text[length] != '(')
        return length;
    for (int depth = 0; text[length];) {
        depth += (text[length] == '(') - (text[length] == ')');
        length++;
        if (!depth)
            return length;
    }
    return 0;
}

static void add_word(TextSpans *spans, const char *word, size_t length, bool symbol, double rise) {
    const char *greek = symbol ? greek_letter(word, length) : NULL;
    add_span(spans, greek ? greek : word, greek ? strlen(greek) : length,
             greek || (symbol && length == 1 && ascii_is_alpha(*word)), rise);
}

static void add_exponent(TextSpans *spans, const char *text, size_t length) {
    bool bracketed = *text == '(';
    const char *end = text + length - bracketed;
    for (text += bracketed; text < end; text += length) {
        length = MAX(word_length(text), 1);
        add_word(spans, text, MIN(length, (size_t)(end - text)), true, EXPONENT_RISE);
    }
}

/* Whether the word, which follows `before`, is one of the model's symbols. */
static bool is_symbol(const char *word, size_t length, char before, bool formula) {
    char after = word[length];
    if (length == 1)
        return strchr(" (|", before) && strchr(" ()*^,:", after) &&
               (strchr("tTk", *word) || (*word == 'e' && after == '(') ||
                (formula && strchr("wP", *word)));
    return greek_letter(word, length) &&
           (formula || (strchr(" (", before) && starts_with(word + length, " = ")));
}

static void add_label(TextSpans *spans, const char *text, bool formula) {
    char before = ' ';
    for (const char *at = text; *at; before = at[-1]) {
        size_t length = MAX(word_length(at), 1), base = subscript_at(at, length);
        bool symbol = is_symbol(at, length, before, formula) ||
                      (!at[length] && at - text >= 8 && starts_with(at - 8, "against "));
        add_word(spans, at, base ? base : length, base || symbol, 0);
        if (base)
            add_span(spans, at + base + 1, length - base - 1, true, SUBSCRIPT_RISE);
        bool power = at[length] == '^' && (symbol || (formula && starts_with(at, "10^")));
        at += length;
        size_t exponent = power ? exponent_length(at + 1) : 0;
        if (exponent) {
            add_exponent(spans, at + 1, exponent);
            at += 1 + exponent;
        }
    }
}

TextSpans typeset(const char *text, TypesetMode mode) {
    TextSpans spans = {0};
    Text safe = {0};
    glyphs_add(&safe, text, false);
    text = text_string(&safe);
    if (mode == TYPESET_VERBATIM)
        add_span(&spans, text, safe.count, false, 0);
    else
        add_label(&spans, text,
                  mode == TYPESET_FORMULA || starts_with(text, "t^") || strstr(text, " t^") ||
                      strstr(text, "(t^") || strstr(text, " ln t"));
    text_free(&safe);
    return spans;
}

void text_spans_free(TextSpans *spans) {
    for (size_t i = 0; i < spans->count; i++)
        free(spans->items[i].text);
    ARRAY_FREE(*spans);
}

static double glyph_width(const Glyph *glyph) {
    char c = glyph->text[0];
    if (glyph->width == 2)
        return 1;
    if (strchr(" .,:;!|'()[]/-fijlrtI", c))
        return 0.29;
    if (strchr("mwMW%@", c))
        return 0.85;
    return ascii_is_upper(c) ? 0.68 : 0.56;
}

double typeset_width(const char *text, TypesetMode mode) {
    TextSpans spans = typeset(text, mode);
    double width = 0;
    for (size_t i = 0; i < spans.count; i++) {
        const char *rest = spans.items[i].text;
        for (Glyph glyph; glyph_next(&rest, false, &glyph);)
            width += glyph_width(&glyph) * (spans.items[i].rise != 0 ? SCRIPT_SIZE : 1);
    }
    text_spans_free(&spans);
    return width;
}
