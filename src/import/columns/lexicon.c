/* Reads the lexicon once, and matches names against it word by word. */
#include "import/columns/lexicon.h"

#include "base/ascii.h"
#include "base/embedded.h"
#include "base/names.h"

#include <pthread.h>
#include <string.h>
#include <utf8proc.h>

#define MOST_WORDS 12
#define SHORTEST_PART 3 /* of words that run together, but for a last one such as "id" */

extern const Embedded lexicon_files[];

static const char *const headings[MEANING_COUNT] = {
    [MEANS_DATE] = "[date]",
    [MEANS_YEAR] = "[year]",
    [MEANS_MONTH] = "[month]",
    [MEANS_DAY] = "[day]",
    [MEANS_CLOCK] = "[clock]",
    [MEANS_EARLY_DATE] = "[early date]",
    [MEANS_ARXIV] = "[arxiv]",
    [MEANS_AGENT] = "[agent]",
    [MEANS_MAKER] = "[maker]",
    [MEANS_FEATURES] = "[features]",
    [MEANS_KEYWORD] = "[keyword]",
    [MEANS_TOPIC] = "[topic]",
    [MEANS_THING] = "[thing]",
    [MEANS_HASHTAGS] = "[hashtags]",
    [MEANS_LIST] = "[list]",
    [MEANS_TITLE] = "[title]",
    [MEANS_ABSTRACT] = "[abstract]",
    [MEANS_TEXT] = "[text]",
    [MEANS_FOLLOWERS] = "[followers]",
    [MEANS_ID] = "[id]",
    [MEANS_KEY] = "[key]",
    [MEANS_DOI] = "[doi]",
    [MEANS_WEIGHT] = "[weight]",
    [MEANS_CATEGORY] = "[category]",
    [MEANS_ACTION] = "[action]",
    [MEANS_PERSON] = "[person]",
    [MEANS_SUFFIX] = "[suffix]",
    [MEANS_KEY_WORD] = "[key word]",
    [MEANS_OTHER] = "[other]",
    [MEANS_ASIDE] = "[aside]",
    [MEANS_TIME_WORD] = "[time word]",
    [MEANS_OTHER_DATE] = "[other date]",
    [MEANS_SPARE_DATE] = "[spare date]",
    [MEANS_PAPER_DATE] = "[paper date]",
    [MEANS_PAPER] = "[paper]",
    [MEANS_RATER] = "[rater]",
    [MEANS_ITEM] = "[item]",
    [MEANS_RATING] = "[rating]",
    [MEANS_MEASURE] = "[measure]",
    [MEANS_LABEL] = "[label]",
};

/* An entry's place under each heading, or 0. */
typedef struct {
    uint8_t under[MEANING_COUNT];
    bool phrase; /* it has several words */
} Places;

/* Neither changes after load(). */
static Names entries;
static ARRAY(Places) places;

NameKey name_key(const char *name, size_t length) {
    NameKey key = {{0}};
    for (size_t i = 0, used = 0; i < length && used + 1 < sizeof key.text; i++) {
        utf8proc_int32_t c = 0;
        utf8proc_ssize_t size = 0;
        if (name[i] & 0x80 && used + 4 < sizeof key.text)
            size = utf8proc_iterate((const uint8_t *)name + i, (utf8proc_ssize_t)(length - i), &c);
        if (size > 0) {
            used += (size_t)utf8proc_encode_char(utf8proc_tolower(c), (uint8_t *)key.text + used);
            i += (size_t)size - 1;
        } else if (ascii_is_alnum(name[i]) || name[i] & 0x80) {
            key.text[used++] = ascii_lower(name[i]);
        }
    }
    return key;
}

bool next_key(const char **list, char separator, NameKey *key) {
    if (!*list || !**list)
        return false;
    size_t length = strcspn(*list, (char[]){separator, '\0'});
    *key = name_key(*list, length);
    *list += length + ((*list)[length] != '\0');
    return true;
}

bool key_in_list(const char *key, const char *list, char separator) {
    for (NameKey listed; next_key(&list, separator, &listed);)
        if (!strcmp(listed.text, key))
            return true;
    return false;
}

bool key_contains(const char *key, const char *words) {
    for (NameKey word; next_key(&words, ' ', &word);)
        if (strstr(key, word.text))
            return true;
    return false;
}

static void load(void) {
    Meaning meaning = 0;
    int place = 0;
    for (const char *at = lexicon_files[0].text; *(at += strspn(at, " \n"));) {
        size_t length = strcspn(at, strchr("#[", *at) ? "\n" : " \n");
        if (*at == '[') {
            place = 0;
            for (Meaning each = 0; each < MEANING_COUNT; each++)
                if (headings[each] && starts_with(at, headings[each]))
                    meaning = each;
        } else if (*at != '#') {
            size_t entry = (size_t)names_add(&entries, name_key(at, length).text);
            if (entry == places.count)
                ARRAY_PUSH(places, (Places){.phrase = memchr(at, '_', length)});
            place += place < UINT8_MAX;
            places.items[entry].under[meaning] = (uint8_t)place;
        }
        at += length;
    }
}

static const Places *find(const char *key) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    int entry = names_find(&entries, key);
    return entry < 0 ? NULL : &places.items[entry];
}

bool lexicon_has(const char *key, Meaning meaning) {
    const Places *found = find(key);
    return found && found->under[meaning];
}

static bool is_letter(char c) {
    return ascii_is_alpha(c) || c & 0x80;
}

bool name_next_word(const char **name, NameKey *word) {
    const char *start = *name;
    while (*start && !is_letter(*start) && !ascii_is_digit(*start))
        start++;
    const char *end = start + strspn(start, "0123456789");
    while (is_letter(*start) && is_letter(*end) &&
           !(end > start && ascii_is_upper(*end) && ascii_is_lower(end[-1])))
        end++;
    *word = name_key(start, (size_t)(end - start));
    *name = end;
    return end > start;
}

NameKey key_singular(NameKey word) {
    char *text = word.text;
    size_t length = strlen(text);
    if (!strcmp(text, "people"))
        return (NameKey){"person"};
    if (ends_with(text, "species") || ends_with(text, "series"))
        return word;
    if (length > 4 && ends_with(text, "ies") && !ends_with(text, "movies"))
        memcpy(text + length - 3, "y", 2);
    else if (ends_with(text, "sses") || ends_with(text, "shes") || ends_with(text, "xes"))
        text[length - 2] = '\0';
    else if ((length > 3 && text[length - 1] == 's' && !strchr("siu", text[length - 2])) ||
             !strcmp(text, "ids"))
        text[length - 1] = '\0';
    return word;
}

typedef struct {
    NameKey word[MOST_WORDS]; /* in the singular */
    int count;
    bool plural;
} Words;

static void add_word(Words *words, NameKey word) {
    NameKey one = key_singular(word);
    words->plural |= strcmp(one.text, word.text) != 0;
    words->count += words->count < MOST_WORDS;
    words->word[words->count - 1] = one;
}

static bool is_word(const char *text, size_t length) {
    NameKey key = name_key(text, length);
    const Places *found = find(key.text);
    found = found ? found : find(key_singular(key).text);
    return found && !found->phrase;
}

/* Adds the words that run together in it, as in "transactionid"; or else itself. */
static void add_parts(Words *words, NameKey run) {
    size_t length = strlen(run.text), part[sizeof run.text] = {0}; /* the word that starts there */
    part[0] = is_word(run.text, length) ? length : 0;
    for (size_t start = length; !part[0] && start-- > 0;)
        for (size_t end = length; end >= start + 2 && !part[start]; end--)
            if ((end == length || (part[end] && end - start >= SHORTEST_PART)) &&
                is_word(run.text + start, end - start))
                part[start] = end - start;
    if (!part[0])
        add_word(words, run);
    for (size_t start = 0; part[start]; start += part[start])
        add_word(words, name_key(run.text + start, part[start]));
}

static NameKey joined(const Words *words, int first, int end) {
    NameKey key = {{0}};
    for (int i = first; i < end; i++)
        strncat(key.text, words->word[i].text, sizeof key.text - 1 - strlen(key.text));
    return key;
}

/* Better matches are offered first. */
static void offer(NameSense *sense, NameKey key, NameMatch match) {
    const Places *found = find(key.text);
    for (Meaning meaning = 0; found && meaning < MEANING_COUNT; meaning++)
        if (found->under[meaning] && !sense->match[meaning]) {
            sense->match[meaning] = (uint8_t)match;
            sense->place[meaning] = found->under[meaning];
        }
}

static void offer_parts(NameSense *sense, const Words *words) {
    int first = 0, end = words->count;
    while (first + 1 < end && lexicon_has(words->word[first].text, MEANS_ACTION))
        offer(sense, joined(words, ++first, end), MATCH_CLOSE);
    for (bool more = true; more && end > 1;) {
        const char *last = words->word[end - 1].text;
        more = lexicon_has(last, MEANS_SUFFIX) || lexicon_has(last, MEANS_KEY_WORD);
        end -= more;
        if (more)
            offer(sense, joined(words, MIN(first, end - 1), end), MATCH_SUFFIX);
    }
    if (end == 2 && !words->plural && lexicon_has(words->word[0].text, MEANS_KEY_WORD))
        offer(sense, words->word[1], MATCH_SUFFIX);
    if (end)
        offer(sense, words->word[end - 1], MATCH_LOOSE);
}

NameSense name_sense(const char *name) {
    NameSense sense = {0};
    NameKey key = name_key(name, strlen(name));
    Words words = {0};
    const char *remark = *name ? strchr(name + 1, '[') : NULL;
    for (NameKey word; name_next_word(&name, &word) && (!remark || name <= remark);)
        add_parts(&words, word);
    for (int i = 0; i < words.count; i++) {
        const Places *found = find(words.word[i].text);
        for (Meaning meaning = 0; found && meaning < MEANING_COUNT; meaning++)
            sense.has_word[meaning] |= found->under[meaning] != 0;
    }
    offer(&sense, key, MATCH_EXACT);
    NameSense as_written = sense;
    offer(&sense, key_singular(key), MATCH_EXACT);
    offer(&sense, joined(&words, 0, words.count), MATCH_EXACT);
    /* The plural of any other name is most often a count, as "comments" and "days" are. */
    for (Meaning meaning = 0; meaning < MEANING_COUNT; meaning++)
        if (sense.match[meaning] && !as_written.match[meaning] && meaning != MEANS_AGENT &&
            meaning != MEANS_KEYWORD && meaning != MEANS_HASHTAGS && meaning != MEANS_WEIGHT &&
            meaning != MEANS_RATING)
            sense.match[meaning] = MATCH_CLOSE;
    if (!sense.has_word[MEANS_OTHER] && !sense.match[MEANS_OTHER])
        offer_parts(&sense, &words);
    sense.list =
        words.plural || (words.count > 1 && !strcmp(words.word[words.count - 1].text, "list")) ||
        strcmp(key_singular(key).text, key.text) != 0 || sense.match[MEANS_LIST] >= MATCH_CLOSE;
    return sense;
}
