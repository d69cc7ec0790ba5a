#include "import/text/person.h"

#include "import/text/unicode.h"

#include <string.h>

#define MOST_TOKENS 24 /* the rest of a longer "name" is left out */

static const char particles[] =
    "van von der den de del della delle dell degli dei di da das do dos "
    "du des la le las los ter ten te zu zur af av al el bin ibn ben st "
    "'t t vande vanden vander op";
static const char given_particles[] = "al ben bin da di le"; /* common as given names too */
static const char suffixes[] = "jr sr jnr ii iii iv 2nd 3rd 4th phd";
static const char honorifics[] = "dr prof professor mr mrs sir";

typedef enum {
    TOKEN_WORD,
    TOKEN_PARTICLE,
    TOKEN_INITIAL,  /* "P.", "Yu." or "J-P": a letter from each part */
    TOKEN_CAPITALS, /* "PJ": each letter is an initial */
} TokenKind;

typedef struct {
    const char *start;
    size_t length;
    TokenKind kind;
    int upper, lower, letters, longest_part, commas_before;
    bool dotted, vowel;
} Token;

typedef struct {
    Token tokens[MOST_TOKENS];
    int count;
    bool has_lower, has_case;
} Name;

static bool is_hyphen(int32_t c) {
    return c == '-' || (c >= 0x2010 && c <= 0x2013);
}

static bool is_apostrophe(int32_t c) {
    return c == '\'' || c == 0x2019 || c == 0x2018 || c == '`' || c == 0xb4;
}

static const char *read_token(const char *at, Token *token) {
    token->start = at;
    int part = 0;
    for (const char *next = at;; at = next) {
        int32_t c = char_next(&next);
        if (!c || c == ' ' || c == '.' || c == ',')
            break;
        if (c == '-' && *next == ' ' && token->letters > 1) /* wrapped at its hyphen */
            next++;
        part = is_hyphen(c) ? 0 : part + char_is_letter(c);
        token->longest_part = MAX(token->longest_part, part);
        token->letters += char_is_letter(c);
        token->upper += char_is_upper(c);
        token->lower += char_is_lower(c);
        token->vowel |= c >= 0x80 || strchr("AEIOUY", c);
    }
    token->length = (size_t)(at - token->start);
    token->dotted = *at == '.';
    return at;
}

static TokenKind classify(const Token *token, const Name *name) {
    bool particle = word_in(token->start, token->length, particles);
    if (!token->upper && !token->lower)
        return TOKEN_WORD;
    if (token->longest_part == 1)
        return !token->upper && !token->dotted && name->has_lower && name->has_case &&
                       (particle || token->length == 1 || is_apostrophe(char_first(token->start)))
                   ? TOKEN_PARTICLE
                   : TOKEN_INITIAL;
    /* "DE" ends "Knuth DE" as initials, and starts "DE WIT B" as a particle. */
    bool last = token == &name->tokens[name->count - 1];
    if (particle && (token->lower || (!name->has_lower && !last)))
        return last && token->upper ? TOKEN_WORD : TOKEN_PARTICLE;
    if (token->dotted && token->lower && token->letters <= (last ? 2 : 3))
        return TOKEN_INITIAL;
    int most = !token->vowel ? 4 : name->has_lower ? 3 : 2;
    return !token->lower && token->letters <= most ? TOKEN_CAPITALS : TOKEN_WORD;
}

/* "IV" is a suffix after a full name, but the initials in "Tyutin IV". */
static bool is_extra(const Token *token, const Name *name) {
    if (word_in(token->start, token->length, suffixes))
        return token->lower ? name->count > 0 || token->letters > 2 || token->start[1] != 'i'
                            : name->count > 1 || word_in(token->start, token->length, "iii");
    return !name->count && token->lower && word_in(token->start, token->length, honorifics);
}

static void read_name(const char *at, Name *name) {
    name->count = 0;
    name->has_lower = has_char(at, char_is_lower);
    name->has_case = has_char(at, char_is_upper);
    int commas = 0;
    while (*at && name->count < MOST_TOKENS) {
        if (strchr(" .,", *at)) {
            commas += *at++ == ',' && name->count;
            continue;
        }
        Token token = {.commas_before = commas};
        at = read_token(at, &token);
        if (token.letters && !is_extra(&token, name))
            name->tokens[name->count++] = token;
    }
    for (int i = 0; i < name->count; i++)
        name->tokens[i].kind = classify(&name->tokens[i], name);
}

static bool is_initial(const Token *token) {
    return token->kind >= TOKEN_INITIAL;
}

NameShape name_shape(const char *text) {
    Name name;
    read_name(text, &name);
    NameShape shape = {.has_case = name.has_case || name.has_lower};
    for (int i = 0; i < name.count; i++) {
        shape.words += name.tokens[i].kind == TOKEN_WORD;
        shape.initials += is_initial(&name.tokens[i]);
        shape.ends_with_initial = is_initial(&name.tokens[i]);
    }
    const Token *first = name.tokens;
    shape.starts_with_particle = name.count && first->kind == TOKEN_PARTICLE;
    shape.words += shape.starts_with_particle && first->upper &&
                   word_in(first->start, first->length, given_particles);
    return shape;
}

/* The surname is the tokens from `first` up to `end`. */
typedef struct {
    int first, end;
} Span;

static Span find_surname(const Name *name) {
    const Token *tokens = name->tokens;
    int count = name->count, end = 0;
    while (end < count && !tokens[end].commas_before)
        end++;
    if (end < count) /* Kaste, Peter */
        return (Span){0, end};
    if (tokens[0].kind != TOKEN_INITIAL ||
        (tokens[count - 1].kind == TOKEN_INITIAL && !tokens[0].dotted)) {
        while (end > 1 && is_initial(&tokens[end - 1]))
            end--;
        if (end < count) /* Kaste P */
            return (Span){0, end};
    }
    if (tokens[0].kind == TOKEN_WORD && !tokens[0].lower && tokens[count - 1].lower) {
        for (end = 1; !tokens[end].lower;)
            end++;
        return (Span){0, end}; /* KASTE Peter */
    }
    while (count > 2 && tokens[count - 1].longest_part == 1) /* J. Perez G. */
        count--;
    /* "Di" and "Ben" are given names when they come first, and may be when a word follows. */
    int first = count - 1;
    for (int i = count - 2; i >= 0; i--)
        if (tokens[i].kind == TOKEN_PARTICLE && (!tokens[i].upper || (i > 0 && first == i + 1)))
            first = i;
    return (Span){first, count};
}

static void add_initials(const Token *token, Text *out) {
    bool wanted = true;
    for (const char *at = token->start; at < token->start + token->length;) {
        const char *start = at;
        int32_t c = char_next(&at);
        if (wanted && char_is_letter(c)) {
            unicode_add(out, start, (size_t)(at - start), FORM_BARE);
            text_add_char(out, '.');
            wanted = token->kind == TOKEN_CAPITALS;
        }
        wanted |= is_hyphen(c);
    }
}

/* Exports disagree on spaces and apostrophes within a surname, so those go, and so do the digits
 * and stars that point to an affiliation. */
static void add_surname(const Token *token, Text *out) {
    Text letters = {0};
    for (const char *at = token->start; at < token->start + token->length;) {
        int32_t c = char_next(&at);
        if (char_is_letter(c) || (is_hyphen(c) && letters.count))
            char_add(&letters, is_hyphen(c) ? '-' : c);
    }
    unicode_add(out, text_string(&letters), letters.count, FORM_BARE);
    text_free(&letters);
}

void name_shorten(const char *text, Text *out) {
    Name name;
    read_name(text, &name);
    if (!name.count)
        return;
    if (!strpbrk(text, " .,")) { /* a single word may be a user name, digits and all */
        unicode_add(out, text, strlen(text), FORM_BARE);
        return;
    }
    Span surname = name.has_case || name.has_lower ? find_surname(&name) : (Span){0, name.count};
    int end = name.count; /* of the given names: particles follow them in "Holten, J. van" */
    while (end > surname.end && name.tokens[end - 1].kind == TOKEN_PARTICLE)
        end--;
    for (int i = 0; i < end; i++)
        if (i < surname.first || i >= surname.end)
            add_initials(&name.tokens[i], out);
    for (int i = end; i < name.count; i++)
        add_surname(&name.tokens[i], out);
    for (int i = surname.first; i < surname.end; i++)
        add_surname(&name.tokens[i], out);
}
