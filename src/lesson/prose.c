/* Fills the values into a lesson's text; see prose.h. */
#include "lesson/prose.h"

#include "import/text/unicode.h"
#include "render/format.h"

#include <math.h>
#include <string.h>

#define MARKS MARK_PLAIN MARK_NUMBER MARK_KEY MARK_PROMPT MARK_GOOD MARK_WARNING MARK_BACK MARK_TIE
#define BLANKS " \n" MARK_GAP MARK_BREAK

/* Whole and large numbers in full, hundredths as they were set, and others to three digits. */
static NumberText format_plain(double value) {
    double hundredths = round(value * 100) / 100;
    if (value == floor(value) || fabs(value) >= 1000)
        return format_count(round(value));
    return hundredths != 0 && fabs(value - hundredths) < 1e-12 && fabs(value) < 100
               ? number_exact(hundredths)
               : format_digits(value, 3);
}

/* `how` is NULL, a count of decimals, "%" or "name". */
static bool add_value(const Facts *facts, double value, const char *how, Text *out, Error *err) {
    bool decimals = how && *how >= '0' && *how <= '9' && !how[1];
    if (how && !decimals && strcmp(how, "%") != 0 && strcmp(how, "name") != 0)
        return FAIL(err, "after ; comes a digit, %% or name, or two texts, not '%s'", how);
    if (!isfinite(value))
        text_add(out, NO_VALUE);
    else if (!how)
        text_add(out, format_plain(value).text);
    else if (*how == '0')
        text_add(out, format_count(round(value)).text);
    else if (decimals)
        text_add(out, format_fixed(value, *how - '0').text);
    else if (*how == '%')
        text_printf(out, "%s%%", format_fixed(100 * value, fabs(value) < 0.0995).text);
    else
        facts_feature_name(facts, value, out);
    return true;
}

/* "formula", "formula; how" or "condition; if so; if not". */
static bool add_field(char *field, Facts *facts, Text *out, Error *err) {
    const char *formula = trim(strsep(&field, ";"));
    char *second = strsep(&field, ";");
    double value;
    if (!second && !strcmp(formula, "true_weights")) {
        text_add(out, MARK_NUMBER);
        facts_hidden_scheme(facts, out);
        text_add(out, MARK_BACK);
        return true;
    }
    if (!facts_evaluate(facts, formula, &value, err))
        return false;
    text_add(out, MARK_NUMBER);
    if (field)
        text_add(out, isnan(value) ? NO_VALUE : trim(value != 0 ? second : field));
    else if (!add_value(facts, value, second ? trim(second) : NULL, out, err))
        return false;
    text_add(out, MARK_BACK);
    return true;
}

bool prose_expand(const char *text, Facts *facts, Text *out, Error *err) {
    while (*text) {
        char c = *text++;
        if (c == '\\' && *text && strchr("{`~", *text)) {
            text_add_char(out, *text++);
        } else if (c == '{' || c == '`') {
            size_t length = strcspn(text, c == '{' ? "}" : "`");
            if (!text[length])
                return FAIL(err, "a %c is not closed on its line; write \\%c for the sign itself",
                            c, c);
            char *inside = xstrndup(text, length);
            bool ok = c == '`' || add_field(inside, facts, out, err);
            if (c == '`')
                text_printf(out, MARK_KEY "%s" MARK_BACK, inside);
            free(inside);
            if (!ok)
                return false;
            text += length + 1;
        } else if (c == '\n') {
            text_add(out, *text ? "\n" MARK_GAP : "");
        } else {
            text_add_char(out, c == '~' ? *MARK_TIE : c);
        }
    }
    return true;
}

static bool has_word(const char *text, const char *word) {
    static const char letters[] = ASCII_LETTERS "_'";
    for (const char *at = text; (at = strstr(at, word)); at++) {
        const char *end = at + strlen(word);
        if ((at == text || !strchr(letters, at[-1])) && !strspn(end + (*end == 's'), letters))
            return true;
    }
    return false;
}

bool prose_mentions(const char *text, const char *words) {
    char *copy = xstrdup(words), *rest = NULL;
    const char *word = strtok_r(copy, ", ", &rest);
    while (word && !has_word(text, word))
        word = strtok_r(NULL, ", ", &rest);
    bool found = word != NULL;
    free(copy);
    return found;
}

typedef struct {
    Style style, base;
} Pen;

/* Draws the bytes from x, and returns the x after them. */
static int draw_word(Area area, int x, int y, const char *word, size_t length, Pen *pen) {
    static const Style styles[] = {
        STYLE_PLAIN, STYLE_RUN | STYLE_BOLD, STYLE_ACCENT | STYLE_BOLD, STYLE_TITLE,
        STYLE_GOOD,  STYLE_WARNING};
    for (const char *end = word + length; word < end;) {
        size_t size = strcspn(word, MARKS BLANKS);
        if (size) {
            char *piece = xstrndup(word, size);
            if (y >= 0 && y < area.height)
                area_text(area, x, y, pen->style, piece);
            x += glyphs_width(piece, area.grid->ascii);
            free(piece);
        } else if (*word == *MARK_TIE) {
            x++;
        } else {
            size_t mark = (size_t)(*word - *MARK_PLAIN);
            pen->style = mark < COUNT(styles) ? styles[mark] : pen->base;
            if (*word != *MARK_NUMBER && *word != *MARK_KEY)
                pen->base = pen->style;
        }
        word += MAX(size, 1);
    }
    return x;
}

int prose_draw(Area area, int skip, bool roomy, const char *text) {
    Pen pen = {STYLE_PLAIN, STYLE_PLAIN};
    int x = 0, y = 0;
    while (*text) {
        size_t length = strcspn(text, BLANKS);
        Pen trial = pen;
        int end = draw_word(area, x, -1, text, length, &trial);
        if (*text == '\n' || (roomy && strchr(MARK_GAP MARK_BREAK, *text)) ||
            (length && x && end > area.width)) {
            x = 0;
            y++;
        }
        x = draw_word(area, x, y - skip, text, length, &pen) + (*text == ' ');
        text += MAX(length, 1);
    }
    return y + (x > 0);
}
