/* Parts a list of authors into persons. */
#include "import/text/authors.h"

#include "base/ascii.h"
#include "import/text/markup.h"
#include "import/text/person.h"
#include "import/text/unicode.h"

#include <string.h>

static const char group_words[] =
    "collaboration collaborations collaborators collaborative consortium group team committee "
    "network investigators project initiative society association organization organisation "
    "council commission agency foundation ministry";
static const char place_words[] = "university univ universite universidad universita universitat "
                                  "institute inst institut instituto department dept laboratory "
                                  "college centre center inc ltd gmbh corporation";

typedef struct {
    NameStyle style;
    Found found;
    void *context;
    int count;
} Finder;

static bool has_word(const char *text, const char *list) {
    while (*(text += strcspn(text, ASCII_LETTERS))) {
        size_t length = strspn(text, ASCII_LETTERS);
        if (length > 2 && word_in(text, length, list))
            return true;
        text += length;
    }
    return false;
}

static char *skip_prefix(char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return ascii_ncasecmp(text, prefix, length) ? text : text + length;
}

static bool names_nobody(const char *name) {
    static const char *const nobodies[] = {
        "", "others", "anonymous", "anon", "anon.", "unknown", "n/a", "no author name available"};
    for (size_t i = 0; i < COUNT(nobodies); i++)
        if (!ascii_casecmp(name, nobodies[i]))
            return true;
    return !has_char(name, char_is_letter) || !strcmp(name, "NA");
}

static void report(Finder *finder, char *name, bool group) {
    name = trim(name + strspn(name, " ,"));
    for (size_t length = strlen(name); length && strchr(" ,", name[length - 1]);)
        name[--length] = '\0';
    if (names_nobody(name))
        return;
    group = group || has_word(name, group_words) || has_word(name, place_words);
    if (group)
        name = skip_prefix(skip_prefix(skip_prefix(name, "on behalf of "), "for "), "the ");
    Text out = {0};
    if (finder->style == NAMES_VERBATIM)
        text_add(&out, name);
    else if (group)
        unicode_add(&out, name, strlen(name), FORM_BARE);
    else
        name_shorten(name, &out);
    if (out.count) {
        finder->found(finder->context, out.items);
        finder->count++;
    }
    text_free(&out);
}

/* The length of "et al." at a word's start, or 0. */
static size_t et_al_length(const char *at) {
    if (ascii_ncasecmp(at, "et", 2) != 0)
        return 0;
    size_t length = 2 + strspn(at + 2, ". ");
    if (length == 2 || ascii_ncasecmp(at + length, "al", 2) != 0 ||
        char_is_letter(char_first(at + length + 2)))
        return 0;
    return length + 2 + (at[length + 2] == '.');
}

/* Plain text without "et al." and whatever is in brackets. In a list, an affiliation that follows
 * a whole name ends it even where the comma was forgotten. */
static char *prepare(const char *text, bool list) {
    Text plain = {0}, out = {0};
    markup_strip(text, MATH_DROP, &plain);
    int depth = 0, words = 0;
    bool in_word = false;
    for (const char *at = text_string(&plain); *at;) {
        at += in_word ? 0 : et_al_length(at);
        int32_t c = char_next(&at);
        if (c == '(' || c == '[' || c == '<' || c == 0xff08) {
            depth++;
        } else if (c == ')' || c == ']' || c == '>' || c == 0xff09) {
            depth -= depth > 0;
            if (list && !depth && words > 1 && char_is_upper(char_first(at + (*at == ' '))))
                text_add_char(&out, ',');
        } else if (c && !depth && (c != ' ' || (out.count && out.items[out.count - 1] != ' '))) {
            c = c == 0xff0c || c == 0x60c || c == ':' ? ',' : c == 0xff1b || c == 0x3001 ? ';' : c;
            words = c == ',' || c == ';' ? 0 : words + (!in_word && char_is_letter(c));
            char_add(&out, c);
        }
        in_word = char_is_letter(c);
    }
    text_free(&plain);
    return text_take(&out);
}

/* Whether the comma between two stretches is the one in "Surname, Given". `inverted` says that the
 * list's other marks already part the people. */
static bool is_one_name(const char *left, const char *right, bool inverted) {
    NameShape a = name_shape(left), b = name_shape(right);
    if (has_word(left, group_words) || has_word(right, group_words) || !(b.words + b.initials))
        return false;
    if (!a.has_case || !b.has_case) /* a Chinese or Korean surname is one character */
        return char_count(left) == 1 || (inverted && char_first(left) < 0x2e80);
    if (a.words && a.initials)
        return false;
    return a.words <= 1 || inverted || !b.words ||
           (b.words + b.initials == 1 && !b.starts_with_particle) ||
           (b.ends_with_initial && b.words == 1);
}

static bool is_suffix(const char *part) {
    NameShape shape = name_shape(part);
    return !shape.words && !shape.initials;
}

/* Splits at commas, in place. */
static void split_commas(Finder *finder, char *segment, bool inverted) {
    Strings parts = {0};
    for (char *part; (part = strsep(&segment, ","));)
        if (!is_suffix(part))
            ARRAY_PUSH(parts, trim(part));
    for (size_t i = 0; i < parts.count; i++) {
        char *part = parts.items[i];
        if (finder->count && has_word(part, place_words))
            break; /* an affiliation without brackets, and its address */
        if (i + 1 < parts.count &&
            is_one_name(part, parts.items[i + 1], inverted && parts.count == 2)) {
            char *name = format_string("%s, %s", part, parts.items[++i]);
            report(finder, name, false);
            free(name);
        } else {
            report(finder, part, false);
        }
    }
    ARRAY_FREE(parts);
}

/* The length of the mark between two people at this place, or 0. */
static size_t separator_length(const char *at) {
    static const char *const marks[] = {";", "|",   " and ", ",and ",     " AND ",         " And ",
                                        "&", " / ", " und ", " for the ", " on behalf of "};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (*at == *marks[i] && starts_with(at, marks[i]))
            return strlen(marks[i]);
    return 0;
}

void authors_split(const char *list, bool marked, NameStyle style, Found found, void *context) {
    Finder finder = {style, found, context, 0};
    char *text = prepare(list, true);
    marked = marked || strpbrk(text, ";|");
    bool all_commas = true;
    Strings segments = {0};
    ARRAY_PUSH(segments, text);
    for (char *at = text; *at;) {
        size_t length = separator_length(at);
        if (length) {
            *at = '\0';
            ARRAY_PUSH(segments, at + length);
        }
        at += MAX(length, 1);
    }
    for (size_t i = 0; i < segments.count; i++)
        all_commas &= strchr(segments.items[i], ',') != NULL;
    for (size_t i = 0; i < segments.count; i++)
        split_commas(&finder, segments.items[i], marked || (all_commas && segments.count > 1));
    ARRAY_FREE(segments);
    free(text);
}

typedef struct {
    int full, others;
} NameCount;

static void count_name(void *context, const char *name) {
    NameShape shape = name_shape(name);
    bool full = shape.words && shape.words <= 4 && shape.words + shape.initials >= 2;
    ++*(full ? &((NameCount *)context)->full : &((NameCount *)context)->others);
}

bool authors_are_several(const char *item, bool marked) {
    const char *comma = strchr(item, ',');
    bool parted = (comma && (!marked || strchr(comma + 1, ','))) || strstr(item, " and ") ||
                  strstr(item, " & ");
    if (!parted || markup_is_group(item, strlen(item)) || has_word(item, group_words) ||
        has_word(item, place_words) || strstr(item, " of ") || strstr(item, " for "))
        return false;
    NameCount count = {0};
    authors_split(item, marked, NAMES_VERBATIM, count_name, &count);
    return count.full >= 2 && !count.others;
}

void authors_one(const char *name, NameStyle style, Found found, void *context) {
    Finder finder = {style, found, context, 0};
    char *text = prepare(name, false);
    report(&finder, text, markup_is_group(name, strlen(name)));
    free(text);
}
