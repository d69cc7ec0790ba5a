/* Escapes text for XML, LaTeX, Markdown, CSV and a terminal. */
#include "render/escape.h"

#include "base/ascii.h"
#include "render/glyph.h"

#include <string.h>
#include <wchar.h>

void escape_xml(Text *out, const char *text) {
    while (*text) {
        int32_t code = character_next(&text);
        if (code == '&')
            text_add(out, "&amp;");
        else if (code == '<')
            text_add(out, "&lt;");
        else if (code == '>')
            text_add(out, "&gt;");
        else if (code == '"')
            text_add(out, "&quot;");
        else if (code == '\t' || code == '\n' || code == '\r')
            text_printf(out, "&#%d;", code);
        else if (code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF)
            character_add(out, REPLACEMENT_CHARACTER);
        else
            character_add(out, code);
    }
}

/* A straight quotation mark opens after a space or a bracket, and otherwise closes. */
static void add_latex_ascii(Text *out, char c, int32_t previous, char next) {
    static const char *const commands[128] = {
        ['\\'] = "textbackslash", ['~'] = "textasciitilde", ['^'] = "textasciicircum",
        ['<'] = "textless",       ['>'] = "textgreater",    ['|'] = "textbar",
        ['`'] = "textasciigrave"};
    bool opens = previous < 0x80 && strchr(" ([{=/", previous) && next && next != ' ';
    if (commands[(int)c])
        text_printf(out, "\\%s{}", commands[(int)c]);
    else if (c == '"')
        text_add(out, opens ? "``" : "''");
    else if (c == '\'' && opens && !ascii_is_digit(next))
        text_add(out, "`");
    else if (strchr("&%$#_{}", c))
        text_printf(out, "\\%c", c);
    else if (strchr("[]*", c)) /* or they are options of \\ */
        text_printf(out, "{%c}", c);
    else if (c == '-' && next == '-') /* or they make a dash */
        text_add(out, "-\\kern0pt");
    else
        text_add_char(out, c);
}

/* The Latin letters and the signs that pdfLaTeX sets with no package. */
static bool latex_knows(int32_t code) {
    if (code >= 0xC0 && code <= 0x17E)
        return !wcschr(L"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", (wchar_t)code);
    return wcschr(L"‘’“”–—…±°§£©", (wchar_t)code);
}

/* The usual fonts have these only for mathematics. */
static const char *latex_greek(int32_t code) {
    static const char *const letters[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
    return code >= L'α' && code <= L'ω' ? letters[code - L'α'] : NULL;
}

static bool is_lone_letter(int32_t previous, const char *rest) {
    int32_t next = *rest ? character_next(&rest) : 0;
    return (previous < L'Ά' || previous > L'ώ') && (next < L'Ά' || next > L'ώ');
}

void escape_latex(Text *out, const char *text) {
    for (int32_t previous = 0, code; *text; previous = code) {
        const char *start = text;
        code = character_shown(character_next(&text));
        Glyph nearest;
        if (code >= REPLACEMENT_CHARACTER && code <= 0xFFFF) { /* LuaLaTeX stops at these */
            text_add_char(out, '?');
        } else if (code && code < 0x80) {
            add_latex_ascii(out, (char)code, previous, *text);
        } else if (code && latex_knows(code)) {
            character_add(out, code);
        } else if (latex_greek(code) && is_lone_letter(previous, text)) {
            text_printf(out, "$\\%s$", latex_greek(code));
        } else if (code) {
            /* XeLaTeX and LuaLaTeX get the character; pdfLaTeX would stop at it. */
            char *alone = xstrndup(start, (size_t)(text - start));
            start = alone;
            text_add(out, "\\ifdefined\\Umathchar ");
            character_add(out, code);
            text_add(out, "\\else ");
            if (glyph_next(&start, true, &nearest))
                add_latex_ascii(out, nearest.text[0], previous, '\0');
            text_add(out, "\\fi{}");
            free(alone);
        }
    }
}

void escape_markdown(Text *out, const char *text) {
    for (int32_t previous = 0, code; *text; previous = code) {
        code = character_shown(character_next(&text));
        /* An underscore inside a word, as in L_T, is no emphasis. */
        bool inner = code == '_' && previous < 0x80 && ascii_is_alnum(previous) &&
                     (unsigned char)*text < 0x80 && ascii_is_alnum(*text);
        if (code == '&')
            text_add(out, "&amp;");
        else if (code == '<')
            text_add(out, "&lt;");
        else if (code == '>')
            text_add(out, "&gt;");
        else if (code && code < 0x80 && !inner && strchr("\\`*_[]|~$#", code))
            text_printf(out, "\\%c", code);
        else if (code)
            character_add(out, code);
    }
}

void escape_lines(Text *out, const char *before, void (*escape)(Text *, const char *),
                  const char *text, const char *after) {
    while (*(text += strspn(text, "\n"))) {
        char *line = xstrndup(text, strcspn(text, "\n"));
        text_add(out, before);
        escape(out, line);
        text_add(out, after);
        text += strlen(line);
        free(line);
    }
}

bool looks_like_formula(const char *text) {
    return *text && strchr("=+-@\t\r", *text);
}

static void add_cell(Text *out, const char *text, bool guarded, const char *special) {
    size_t length = strlen(text);
    bool quoted = strpbrk(text, special) || (length && (*text == ' ' || text[length - 1] == ' '));
    text_add(out, quoted ? "\"" : "");
    text_add(out, guarded && looks_like_formula(text + strspn(text, "\\")) ? "\\" : "");
    for (; *text; text++) {
        if (*text == '"')
            text_add_char(out, '"');
        text_add_char(out, *text);
    }
    text_add(out, quoted ? "\"" : "");
}

void escape_csv_quotes(Text *out, const char *text) {
    add_cell(out, text, false, ",\"\r\n\t");
}

void escape_csv(Text *out, const char *text) {
    add_cell(out, text, true, ",\"\r\n\t");
}

void escape_tsv(Text *out, const char *text) {
    add_cell(out, text, true, "\"\r\n\t");
}

void escape_terminal(Text *out, const char *text) {
    while (*text) {
        int32_t code = character_next(&text);
        code = code == '\n' || code == '\t' || code == 0xA0 ? code : character_shown(code);
        if (code)
            character_add(out, code);
    }
}
