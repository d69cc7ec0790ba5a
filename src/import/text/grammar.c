/* Judges words by WordNet's parts of speech, and finds their singulars. */
#include "import/text/grammar.h"

#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_ACRONYM 5

/* Names that technical writing is full of, and that look like plurals. */
static const char eponyms[] = "bayes gibbs higgs jones kubernetes mills reynolds simons stokes";

static bool has_ending(const char *word, const char *ending) {
    return *word && ends_with(word + 1, ending);
}

static bool has_any_ending(const char *word, const char *endings) {
    size_t length = strlen(word);
    for (size_t size = 2; size <= 4 && size < length; size++)
        if (word_in(word + length - size, size, endings))
            return true;
    return false;
}

static int any_weight(const WordNet *wordnet, const char *word, PartOfSpeech part) {
    int own = wordnet_weight(wordnet, word, part);
    const char *base = wordnet_base(wordnet, word, part);
    return MAX(own, base ? wordnet_weight(wordnet, base, part) : 0);
}

static bool is_known(const WordNet *wordnet, const char *word) {
    for (PartOfSpeech part = NOUN; part < PART_COUNT; part++)
        if (any_weight(wordnet, word, part))
            return true;
    return false;
}

static void add_singular(const WordNet *wordnet, const char *word, Text *out) {
    const char *base = wordnet_base(wordnet, word, NOUN);
    int own = wordnet_weight(wordnet, word, NOUN);
    size_t length = strlen(word);
    /* "physics", "species" and "data" are nouns in their own right; "fields" is rarely one. */
    if (base && own &&
        (has_any_ending(word, "ss us is ics") || own > wordnet_weight(wordnet, base, NOUN)))
        base = NULL;
    if (base) {
        text_add(out, base);
    } else if (length < 4 || !has_ending(word, "s") || has_any_ending(word, "ss us is ics") ||
               own || wordnet_weight(wordnet, word, ADJECTIVE)) {
        text_add(out, word);
    } else if (has_ending(word, "ies")) {
        text_add_bytes(out, word, length - 3);
        text_add_char(out, 'y');
    } else {
        text_add_bytes(out, word, length - (has_any_ending(word, "sses xes ches shes") ? 2 : 1));
    }
}

/* "AIDS" and "AdS" are no plurals, but "GPUs" is. */
static bool add_acronym(const char *written, const char *folded, Text *out) {
    size_t length = strlen(written), capitals = 0;
    for (size_t i = 0; i < length; i++)
        capitals += written[i] >= 'A' && written[i] <= 'Z';
    if (capitals < 2 || (length > LONGEST_ACRONYM && !has_char(written, char_is_lower)))
        return false;
    bool plural = written[length - 1] == 's' && char_is_upper(written[length - 2]);
    if (written[length - 1] == 's' && !plural)
        return false;
    text_add_bytes(out, folded, strlen(folded) - plural);
    return true;
}

static WordKind judge_known(const WordNet *wordnet, const char *word) {
    int noun = any_weight(wordnet, word, NOUN), adjective = any_weight(wordnet, word, ADJECTIVE);
    int verb = any_weight(wordnet, word, VERB), adverb = wordnet_weight(wordnet, word, ADVERB);
    if (!(noun + adjective) || adverb > 2 * (noun + adjective))
        return WORD_OTHER;
    if (!verb)
        return adjective > noun ? WORD_ADJECTIVE : WORD_NOUN;
    /* The verb's count covers all its forms, and WordNet's texts are stories and news, where verbs
     * are commoner than in abstracts. So a fifth is enough, and "learning" needs only be listed. */
    bool gerund = noun && has_ending(word, "ing");
    return gerund || 4 * (noun + adjective) >= verb ? WORD_MOSTLY_NOUN : WORD_MOSTLY_VERB;
}

WordKind grammar_judge(const WordNet *wordnet, const char *written, const char *folded,
                       Text *keyword) {
    /* A compound stays whole, and only its last part has a number. */
    const char *hyphen = strrchr(folded, '-'), *written_hyphen = strrchr(written, '-');
    const char *last = hyphen ? hyphen + 1 : folded;
    const char *written_last = written_hyphen ? written_hyphen + 1 : written;
    text_add_bytes(keyword, folded, (size_t)(last - folded));
    if (add_acronym(written_last, last, keyword))
        return WORD_NOUN;
    if (char_is_upper(*written_last) && word_in(last, strlen(last), eponyms)) {
        text_add(keyword, last);
        return WORD_NOUN;
    }
    add_singular(wordnet, last, keyword);
    if (!hyphen && char_count(folded) < 3 && char_first(folded) < 0x2e80) /* but for CJK */
        return has_char(written, char_is_upper) && has_char(written, char_is_digit) ? WORD_NOUN
                                                                                    : WORD_OTHER;
    if (!hyphen && is_known(wordnet, folded))
        return judge_known(wordnet, folded);
    bool adverb = has_any_ending(last, "ally ely tly sly rly dly") &&
                  !wordnet_weight(wordnet, last, NOUN) && !wordnet_weight(wordnet, last, ADJECTIVE);
    return adverb ? WORD_OTHER : WORD_NOUN;
}
