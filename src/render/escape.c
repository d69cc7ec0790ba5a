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

static void add_latex_ascii(Text *out, char c, char next) {
    static const char *const commands[128] = {
        ['\\'] = "textbackslash", ['~'] = "textasciitilde", ['^'] = "textasciicircum",
        ['<'] = "textless",       ['>'] = "textgreater",    ['|'] = "textbar",
        ['`'] = "textasciigrave"};
    if (commands[(int)c])
        text_printf(out, "\\%s{}", commands[(int)c]);
    else if (strchr("&%$#_{}", c))
        text_printf(out, "\\%c", c);
    else if (strchr("[]*", c) || (c == '-' && next == '-')) /* options of \\, and dashes */
        text_printf(out, "{%c}", c);
    else
        text_add_char(out, c);
}

/* The Latin letters that pdfLaTeX sets with no package. */
static bool latex_knows(int32_t code) {
    return code >= 0xC0 && code <= 0x17E && !wcschr(L"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", (wchar_t)code);
}

void escape_latex(Text *out, const char *text) {
    while (*text) {
        const char *start = text;
        int32_t code = character_shown(character_next(&text));
        Glyph nearest;
        if (code && code < 0x80) {
            add_latex_ascii(out, (char)code, *text);
        } else if (latex_knows(code)) {
            character_add(out, code);
        } else if (code) {
            /* XeLaTeX and LuaLaTeX get the character; pdfLaTeX would stop at it. */
            char *alone = xstrndup(start, (size_t)(text - start));
            start = alone;
            text_add(out, "\\ifdefined\\Umathchar ");
            character_add(out, code);
            text_add(out, "\\else ");
            if (glyph_next(&start, true, &nearest))
                add_latex_ascii(out, nearest.text[0], '\0');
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

bool looks_like_formula(const char *text) {
    return *text && strchr("=+-@\t\r", *text);
}

static void add_csv(Text *out, const char *prefix, const char *text) {
    size_t length = strlen(text);
    bool quoted =
        strpbrk(text, ",\"\r\n\t") || (length && (*text == ' ' || text[length - 1] == ' '));
    text_add(out, quoted ? "\"" : "");
    text_add(out, prefix);
    for (; *text; text++) {
        if (*text == '"')
            text_add_char(out, '"');
        text_add_char(out, *text);
    }
    text_add(out, quoted ? "\"" : "");
}

void escape_csv_quotes(Text *out, const char *text) {
    add_csv(out, "", text);
}

void escape_csv(Text *out, const char *text) {
    add_csv(out, looks_like_formula(text + strspn(text, "\\")) ? "\\" : "", text);
}
