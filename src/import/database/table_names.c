/* The words in the names of a database's tables and columns. */
#include "import/database/table_names.h"

#include "base/ascii.h"

#include <string.h>

#define FILLERS                                                                                    \
    "tbl table link map mapping rel relation join junction xref assoc association bridge has to "  \
    "of by x list dim fact"

static bool is_key_word(const char *word) {
    return lexicon_has(word, MEANS_KEY_WORD);
}

static void add_word(NameKey *words, const char *word) {
    size_t used = strlen(words->text), length = strlen(word);
    if (used + length + 2 > sizeof words->text)
        return;
    if (used)
        words->text[used++] = ' ';
    memcpy(words->text + used, word, length + 1);
}

/* As in paperid and AUTHORID, but not in pmid or valid. */
static bool has_joined_id(const char *word) {
    return strlen(word) > 4 && ends_with(word, "id") && !key_in_list(word, "valid orcid", ' ');
}

NameKey name_words(const char *name) {
    NameKey words = {{0}};
    for (NameKey word; name_next_word(&name, &word);) {
        if (has_joined_id(word.text))
            word.text[strlen(word.text) - 2] = '\0';
        word = key_singular(word);
        if (!ascii_is_digit(*word.text) && !is_key_word(word.text) &&
            !key_in_list(word.text, FILLERS, ' '))
            add_word(&words, word.text);
    }
    return words;
}

NameKey name_words_beyond(const char *name, const char *first, const char *second) {
    NameKey all = name_words(name), rest = {{0}};
    const char *words = all.text;
    for (NameKey word; next_key(&words, ' ', &word);)
        if (!key_in_list(word.text, name_words(first).text, ' ') &&
            !key_in_list(word.text, name_words(second).text, ' '))
            add_word(&rest, word.text);
    return rest;
}

bool name_marks_key(const char *name) {
    for (NameKey word; name_next_word(&name, &word);)
        if (is_key_word(word.text) || key_in_list(word.text, "doi isbn", ' ') ||
            ends_with(word.text, "id"))
            return true;
    return false;
}

int name_fits_table(const char *column, const char *table) {
    NameKey own = name_words(column), other = name_words(table);
    size_t length = strlen(own.text), other_length = strlen(other.text);
    if (!length || !other_length)
        return 0;
    if (!strcmp(name_key(own.text, length).text, name_key(other.text, other_length).text))
        return 2;
    const char *longer = length > other_length ? own.text : other.text;
    const char *shorter = length > other_length ? other.text : own.text;
    return ends_with(longer, shorter) && strlen(longer) > strlen(shorter) &&
           longer[strlen(longer) - strlen(shorter) - 1] == ' ';
}

bool name_resembles_table(const char *column, const char *table) {
    NameKey own = name_words(column), other = name_words(table);
    size_t length = strcspn(own.text, " "), shared = 0;
    if (length <= 4 && ends_with(own.text, "id") && !own.text[length])
        length -= 2;
    while (shared < length && own.text[shared] == other.text[shared])
        shared++;
    if (length < 4)
        return length && shared == length && !strchr(other.text, ' ');
    return shared >= 4 && shared + 2 >= length;
}

static Noun word_noun(const char *word) {
    static const struct {
        Meaning meaning;
        Noun noun;
    } nouns[] = {
        {MEANS_ASIDE, NOUN_ASIDE},     {MEANS_ACTION, NOUN_ACTION}, {MEANS_PERSON, NOUN_PERSON},
        {MEANS_AGENT, NOUN_AUTHOR},    {MEANS_MAKER, NOUN_AUTHOR},  {MEANS_THING, NOUN_THING},
        {MEANS_KEYWORD, NOUN_KEYWORD}, {MEANS_TOPIC, NOUN_KEYWORD}, {MEANS_HASHTAGS, NOUN_KEYWORD}};
    if (!strcmp(word, "feature"))
        return NOUN_FEATURE;
    for (size_t i = 0; i < COUNT(nouns); i++)
        if (lexicon_has(word, nouns[i].meaning))
            return nouns[i].noun;
    return NOUN_UNKNOWN;
}

Noun name_noun(const char *name) {
    NameKey words = name_words(name);
    const char *space = strrchr(words.text, ' '), *last = space ? space + 1 : words.text;
    Noun noun = word_noun(last);
    /* Words may run together, as in paperauthors. */
    for (size_t start = 4; !noun && start < strlen(last); start++)
        noun = word_noun(last + start);
    return noun;
}

bool name_means_date(const char *name) {
    NameSense sense = name_sense(name);
    return (sense.has_word[MEANS_TIME_WORD] || sense.match[MEANS_DATE] == MATCH_EXACT ||
            sense.match[MEANS_YEAR] == MATCH_EXACT) &&
           !key_contains(name_key(name, strlen(name)).text, "update modif birth delet by");
}

bool name_means_position(const char *name) {
    NameKey words = name_words(name);
    const char *space = strrchr(words.text, ' ');
    return key_in_list(space ? space + 1 : words.text,
                       "position pos order ordering ord ordinal seq sequence rank index idx sort "
                       "orderindex authororder authorposition",
                       ' ');
}
