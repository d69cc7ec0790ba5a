#include "import/formats/bibtex_parse.h"

#include "import/text/unicode.h"

#include <string.h>

#define BLANKS " \t\n\r\f"
#define MOST_GROWTH 16 /* times the file's size, through @string */

typedef struct {
    const char *at, *end; /* an entry ends, at the latest, where a line starts the next */
    const char *problem;  /* what is wrong with this entry */
    bool refused;         /* a limit was passed, and `err` is set */
    long line;
    size_t budget;
    Names macro_names;
    Strings macros;
    Text name, value;
    Tagged tagged;
    Error *err;
} Parser;

bool bibtex_starts_entry(const char *line) {
    line += strspn(line, " \t");
    if (*line++ != '@')
        return false;
    line += strspn(line, " ");
    size_t length = strspn(line, ASCII_LETTERS);
    line += length + strspn(line + length, BLANKS);
    return length && (*line == '{' || *line == '(');
}

static char peek(const Parser *p) {
    return p->at < p->end ? *p->at : '\0';
}

static bool broken(Parser *p, const char *problem) {
    p->problem = peek(p) ? problem : CUT_SHORT ": a brace or quote is never closed";
    return false;
}

static void skip_blanks(Parser *p) {
    while (peek(p) && strchr(BLANKS "%", *p->at))
        p->at += *p->at == '%' ? strcspn(p->at, "\n") : 1;
}

/* Web of Science writes names with spaces, so only the marks in `ends` end one. */
static const char *read_name(Parser *p, const char *ends) {
    const char *start = p->at;
    while (peek(p) && !strchr(ends, *p->at))
        p->at++;
    text_truncate(&p->name, 0);
    unicode_add(&p->name, start, (size_t)(p->at - start), FORM_FOLDED);
    return p->name.count ? trim(p->name.items) : "";
}

/* The mark that closes the brace or quote at p->at, or NULL. */
static const char *find_close(Parser *p, bool escapes) {
    char close = *p->at == '"' ? '"' : '}';
    int depth = 0;
    for (const char *at = p->at + 1; at < p->end && depth >= 0; at++) {
        if (*at == close && !depth)
            return at;
        if (*at == '\\' && escapes)
            at++;
        else
            depth += (*at == '{') - (*at == '}');
        if (depth >= MAX_NESTING) {
            p->refused = !FAIL(p->err, "line %ld: braces nest deeper than the limit of %d", p->line,
                               MAX_NESTING);
            break;
        }
    }
    return NULL;
}

static bool add_to_value(Parser *p, const char *bytes, size_t length) {
    if (length > p->budget || p->value.count + length > MAX_FIELD_BYTES) {
        p->refused = true;
        return FAIL(p->err, "line %ld: a field, with its @string parts, passes the limit of %zu MB",
                    p->line, MAX_FIELD_BYTES >> 20);
    }
    p->budget -= length;
    text_add_bytes(&p->value, bytes, length);
    return true;
}

static bool read_part(Parser *p) {
    if (peek(p) != '{' && peek(p) != '"') {
        const char *word = read_name(p, BLANKS ",#{})=\"");
        int macro = names_find(&p->macro_names, word);
        word = macro < 0 ? word : p->macros.items[macro]; /* a number or a month is itself */
        return add_to_value(p, word, strlen(word));
    }
    /* BibTeX counts \{ as a brace, but many exporters mean it as text. */
    const char *close = find_close(p, true);
    if (!close && !p->refused)
        close = find_close(p, false);
    if (!close) {
        p->at = p->end;
        return broken(p, NULL);
    }
    const char *start = p->at + 1;
    p->at = close + 1;
    return add_to_value(p, start, (size_t)(close - start));
}

static bool read_value(Parser *p) {
    text_truncate(&p->value, 0);
    do {
        p->at++; /* = or # */
        skip_blanks(p);
        if (!read_part(p))
            return false;
        skip_blanks(p);
    } while (peek(p) == '#');
    for (size_t i = 0; i < p->value.count; i++)
        if (char_is_space(p->value.items[i]))
            p->value.items[i] = ' ';
    return true;
}

static bool keep(Parser *p, const char *name, const char *value) {
    p->refused = !tagged_start(&p->tagged, p->line, name, strlen(name), value, p->err);
    return !p->refused;
}

static void define(Parser *p, const char *name) {
    size_t number = (size_t)names_add(&p->macro_names, name);
    if (number == p->macros.count)
        ARRAY_PUSH(p->macros, NULL);
    free(p->macros.items[number]);
    p->macros.items[number] = xstrdup(text_string(&p->value));
}

static bool read_fields(Parser *p, char close, bool macros) {
    for (;;) {
        for (skip_blanks(p); peek(p) == ','; skip_blanks(p))
            p->at++;
        if (peek(p) == close) {
            p->at++;
            return true;
        }
        char *name = xstrdup(read_name(p, "={},\""));
        bool ok = peek(p) == '=' && *name
                      ? read_value(p)
                      : broken(p, "a field has no name or no =; are its braces balanced?");
        if (ok && macros)
            define(p, name);
        ok = ok && (macros || keep(p, name, text_string(&p->value)));
        free(name);
        if (!ok)
            return false;
    }
}

static bool read_entry(Parser *p) {
    p->at++;
    const char *type = read_name(p, "{(");
    char close = peek(p) == '(' ? ')' : '}';
    if (!strcmp(type, "comment") || !strcmp(type, "preamble")) {
        const char *end = peek(p) == '{' ? find_close(p, false) : NULL;
        p->at = end ? end : p->end;
        return !p->refused;
    }
    p->at++;
    if (!strcmp(type, "string"))
        return read_fields(p, close, true);
    if (!keep(p, BIBTEX_TYPE, type))
        return false;
    const char *start = p->at, *key = read_name(p, (char[]){',', '=', close, 0});
    if (peek(p) == '=') /* some exporters leave the key out */
        p->at = start;
    else if (!keep(p, BIBTEX_KEY, key))
        return false;
    return read_fields(p, close, false);
}

static const char *next_entry_line(const char *at) {
    while ((at = strchrnul(at, '\n'))[0] && !bibtex_starts_entry(at + 1))
        at++;
    return at;
}

static bool take_entry(Parser *p, BibEntries *entries, Sink *sink) {
    const char *start = p->at;
    if (start >= p->end)
        p->end = next_entry_line(start);
    bool ok = true;
    if (!read_entry(p)) {
        char *text = xstrndup(start, (size_t)(p->end - start));
        ok = !p->refused && sink->skip(sink, p->line, p->problem, text, p->err);
        free(text);
        p->at = p->end;
    } else if (!tagged_is_empty(&p->tagged)) {
        tagged_close(&p->tagged);
        ARRAY_PUSH(*entries, p->tagged.raw);
        p->tagged.raw = (Record){0};
    }
    tagged_clear(&p->tagged);
    for (; start < p->at; start++)
        p->line += *start == '\n';
    return ok;
}

bool bibtex_parse(const char *text, BibEntries *entries, Sink *sink, Error *err) {
    Parser p = {.at = text, .end = text, .line = 1, .err = err};
    p.budget = MOST_GROWTH * strlen(text) + MAX_FIELD_BYTES;
    bool ok = true;
    while (ok && *p.at) {
        if (*p.at == '@' && bibtex_starts_entry(p.at))
            ok = take_entry(&p, entries, sink);
        else if (*p.at == '%')
            p.at += strcspn(p.at, "\n");
        else
            p.line += *p.at++ == '\n';
    }
    names_free(&p.macro_names);
    strings_free(&p.macros);
    text_free(&p.name);
    text_free(&p.value);
    tagged_free(&p.tagged);
    return ok;
}
