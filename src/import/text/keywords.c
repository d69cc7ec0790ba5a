#include "import/text/keywords.h"

#include "base/embedded.h"
#include "base/names.h"
#include "import/text/boilerplate.h"
#include "import/text/grammar.h"
#include "import/text/markup.h"
#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_WORD 80 /* bytes; more is a sequence or a code */

extern const Embedded stop_word_files[];

/* What a word says of the next. */
typedef enum { CUE_NONE, CUE_NOUN, CUE_VERB } Cue;

static const char before_nouns[] = "a an the its their our of for in on with";
static const char before_verbs[] = "we i they can cannot could may might must will would should";

typedef struct {
    int keyword;
    WordKind kind;
    Cue cue;
} Verdict;

struct Keywords {
    WordNet *wordnet;
    Names stop, written, keywords;
    ARRAY(Verdict) verdicts; /* for each of `written`, so that a word is judged once */
    Text plain, word;
};

Keywords *keywords_new(Error *err) {
    WordNet *wordnet = wordnet_load(err);
    if (!wordnet)
        return NULL;
    Keywords *keywords = NEW(Keywords, 1);
    keywords->wordnet = wordnet;
    keywords_stop(keywords, stop_word_files[0].text);
    return keywords;
}

void keywords_stop(Keywords *keywords, const char *list) {
    static const char parting[] = " \t\r\n,;#";
    while (*list) {
        size_t length = strcspn(list, parting);
        text_truncate(&keywords->word, 0);
        unicode_add(&keywords->word, list, length, FORM_FOLDED);
        names_add(&keywords->stop, text_string(&keywords->word));
        list += *list == '#' ? strcspn(list, "\r\n") : MAX(length, 1);
    }
}

/* A number, or one with a unit, as "10-fold", "20th" and "5mg" are; but not "3D" or "5-HT". */
static bool is_quantity(const char *written) {
    const char *rest = written + strspn(written, ASCII_DIGITS "-");
    return !has_char(written, char_is_letter) ||
           (rest > written &&
            (strlen(rest) < 3 ||
             word_in(rest, strlen(rest), "fold year years month day week year-old min")) &&
            !has_char(rest, char_is_upper));
}

static Verdict judge(Keywords *keywords, const char *written) {
    Text folded = {0}, keyword = {0};
    unicode_add(&folded, written, strlen(written), FORM_FOLDED);
    const char *word = text_string(&folded);
    Verdict verdict = {.kind = grammar_judge(keywords->wordnet, written, word, &keyword)};
    if (verdict.kind == WORD_ADJECTIVE || word_in(word, folded.count, before_nouns))
        verdict.cue = CUE_NOUN;
    if (word_in(word, folded.count, before_verbs))
        verdict.cue = CUE_VERB;
    if (!keyword.count || is_quantity(written) || strstr(word, "n't") ||
        names_find(&keywords->stop, word) >= 0 || names_find(&keywords->stop, keyword.items) >= 0)
        verdict.kind = WORD_OTHER;
    verdict.keyword = names_add(&keywords->keywords, text_string(&keyword));
    text_free(&folded);
    text_free(&keyword);
    return verdict;
}

static bool in_word(int32_t c) {
    return char_is_letter(c) || char_is_digit(c);
}

/* Reads a word with its inner hyphens and apostrophes, and gives the place after it. */
static const char *read_word(const char *at, Text *word) {
    text_truncate(word, 0);
    for (;;) {
        const char *start = at, *next = at;
        int32_t c;
        while (in_word(c = char_next(&next)))
            at = next;
        text_add_bytes(word, start, (size_t)(at - start));
        bool hyphen = c == '-' || (c >= 0x2010 && c <= 0x2013);
        bool apostrophe = c == '\'' || c == 0x2019;
        next += c == '-' && *next == '-'; /* LaTeX's dash between two names */
        if ((!hyphen && !apostrophe) || !in_word(char_first(next)))
            return at;
        size_t ending = strspn(next, ASCII_LETTERS);
        if (apostrophe && word_in(next, ending, "s re ve ll d m"))
            return next + ending;
        text_add_char(word, hyphen ? '-' : '\'');
        at = next;
    }
}

/* Links, references by number, e-mail addresses and @names hold no words. */
static void blank_addresses(char *text) {
    for (char *at = text; *at; at += *at == ' ') {
        size_t length = strcspn(at, " ");
        const char *slash = memchr(at, '/', length);
        bool numbered = slash && strspn(slash + 1, ASCII_DIGITS) == 7; /* hep-th/9711200 */
        if (numbered || memchr(at, '@', length) || (slash && slash[1] == '/') ||
            starts_with(at, "www.") || starts_with(at, "arXiv:") || starts_with(at, "doi:"))
            memset(at, '.', length);
        at += length;
    }
}

/* IEEE Xplore has quotation marks as what is left of &ldquo; and its like: "ldquoso-calledrdquo".
 */
static void blank_entity_names(char *text) {
    for (char *at = text; (at = strstr(at, "quo")); at++)
        if (at - text >= 2 && strchr("lr", at[-2]) && strchr("ds", at[-1]))
            memset(at - 2, ' ', strlen("ldquo"));
}

/* In a text that is all capitals, they mark no acronyms. */
static const char *prepare(Keywords *keywords, const char *text) {
    Text *plain = &keywords->plain;
    text_truncate(plain, 0);
    markup_strip(text, MATH_DROP, plain);
    if (plain->count && strchr(plain->items, ' ') && !has_char(plain->items, char_is_lower)) {
        char *capitals = text_take(plain);
        unicode_add(plain, capitals, strlen(capitals), FORM_FOLDED);
        free(capitals);
    }
    if (!plain->count)
        return "";
    char *kept = boilerplate_cut(plain->items);
    blank_addresses(kept);
    blank_entity_names(kept);
    return kept;
}

void keywords_find(Keywords *keywords, const char *text, Found found, void *context) {
    Cue cue = CUE_NONE;
    for (const char *at = prepare(keywords, text); *at;) {
        if (!in_word(char_first(at))) {
            cue = char_next(&at) == ' ' ? cue : CUE_NONE;
            continue;
        }
        at = read_word(at, &keywords->word);
        if (keywords->word.count > LONGEST_WORD)
            continue;
        size_t number = (size_t)names_add(&keywords->written, keywords->word.items);
        if (number == keywords->verdicts.count)
            ARRAY_PUSH(keywords->verdicts, judge(keywords, keywords->word.items));
        Verdict verdict = keywords->verdicts.items[number];
        WordKind least = cue == CUE_NOUN   ? WORD_MOSTLY_VERB
                         : cue == CUE_VERB ? WORD_NOUN
                                           : WORD_MOSTLY_NOUN;
        if (verdict.kind >= least)
            found(context, names_get(&keywords->keywords, verdict.keyword));
        cue = verdict.cue;
    }
}

void keywords_free(Keywords *keywords) {
    if (!keywords)
        return;
    wordnet_free(keywords->wordnet);
    names_free(&keywords->stop);
    names_free(&keywords->written);
    names_free(&keywords->keywords);
    ARRAY_FREE(keywords->verdicts);
    text_free(&keywords->plain);
    text_free(&keywords->word);
    free(keywords);
}

void keyword_phrase(const char *phrase, Found found, void *context) {
    Text plain = {0}, folded = {0};
    markup_strip(phrase, MATH_KEEP, &plain);
    const char *start = text_string(&plain);
    start += strspn(start, "* "); /* MEDLINE's mark of a main topic */
    size_t length = strlen(start);
    while (length && strchr(". ", start[length - 1]))
        length--;
    unicode_add(&folded, start, length, FORM_FOLDED);
    if (folded.count)
        found(context, folded.items);
    text_free(&plain);
    text_free(&folded);
}
