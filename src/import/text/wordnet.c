#include "import/text/wordnet.h"

#include "base/names.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    int weight[PART_COUNT];
    int base[PART_COUNT]; /* of an irregular form: the word's number + 1 */
} Entry;

struct WordNet {
    Names words;
    ARRAY(Entry) entries;
};

static Entry *add_entry(WordNet *wordnet, const char *word, size_t length) {
    size_t number = (size_t)names_add_bytes(&wordnet->words, word, length);
    if (number == wordnet->entries.count)
        ARRAY_PUSH(wordnet->entries, (Entry){0});
    return &wordnet->entries.items[number];
}

/* "lemma n 3 ..."; the licence's lines start with a space, and phrases hold an underscore. */
static void read_index(WordNet *wordnet, const char *line, PartOfSpeech part) {
    size_t length = strcspn(line, " _");
    if (length && line[length] == ' ')
        add_entry(wordnet, line, length)->weight[part] = 1;
}

/* "inflection base ..." */
static void read_exception(WordNet *wordnet, const char *line, PartOfSpeech part) {
    size_t length = strcspn(line, " ");
    const char *base = line + length + (line[length] == ' ');
    int number = names_find_bytes(&wordnet->words, base, strcspn(base, " \r\n"));
    if (length && number >= 0)
        add_entry(wordnet, line, length)->base[part] = number + 1;
}

/* "lemma%2:30:00:: sense count", where the digit after % is the part of speech, and 5 is a kind of
 * adjective. */
static void read_count(WordNet *wordnet, const char *line, PartOfSpeech part) {
    size_t length = strcspn(line, "%");
    int number = names_find_bytes(&wordnet->words, line, length);
    const char *count = strrchr(line, ' ');
    if (number < 0 || !count || !line[length] || line[length + 1] < '1' || line[length + 1] > '5')
        return;
    part = line[length + 1] == '5' ? ADJECTIVE : (PartOfSpeech)(line[length + 1] - '1');
    int *weight = &wordnet->entries.items[number].weight[part];
    if (*weight)
        *weight += (int)strtol(count, NULL, 10);
}

static const struct {
    const char *name;
    void (*read)(WordNet *wordnet, const char *line, PartOfSpeech part);
    PartOfSpeech part;
} files[] = {
    {"index.noun", read_index, NOUN},       {"index.verb", read_index, VERB},
    {"index.adj", read_index, ADJECTIVE},   {"index.adv", read_index, ADVERB},
    {"noun.exc", read_exception, NOUN},     {"verb.exc", read_exception, VERB},
    {"adj.exc", read_exception, ADJECTIVE}, {"cntlist.rev", read_count, NOUN},
};

static bool read_file(WordNet *wordnet, const char *folder, size_t which, Error *err) {
    char *path = format_string("%s/%s", folder, files[which].name), *line = NULL;
    FILE *file = fopen(path, "r");
    size_t room = 0, lines = 0;
    for (; file && getline(&line, &room, file) > 0; lines++)
        files[which].read(wordnet, line, files[which].part);
    if (!lines)
        error_set(err, ERROR_FAILED,
                  "keywords need WordNet, but %s cannot be read (%s): install wordnet-base, set "
                  "WNSEARCHDIR to its folder, or choose a list with --features",
                  path, file ? "it is empty" : strerror(errno));
    if (file)
        (void)fclose(file);
    free(line);
    free(path);
    return lines > 0;
}

WordNet *wordnet_load(Error *err) {
    const char *folder = getenv("WNSEARCHDIR");
    WordNet *wordnet = NEW(WordNet, 1);
    for (size_t i = 0; i < COUNT(files); i++)
        if (!read_file(wordnet, folder && *folder ? folder : WORDNET_DIR, i, err)) {
            wordnet_free(wordnet);
            return NULL;
        }
    return wordnet;
}

int wordnet_weight(const WordNet *wordnet, const char *word, PartOfSpeech part) {
    int number = names_find(&wordnet->words, word);
    return number < 0 ? 0 : wordnet->entries.items[number].weight[part];
}

static const struct {
    const char *ending, *base;
    PartOfSpeech part;
} endings[] = {
    {"s", "", NOUN},        {"ses", "s", NOUN},     {"xes", "x", NOUN},      {"zes", "z", NOUN},
    {"ches", "ch", NOUN},   {"shes", "sh", NOUN},   {"men", "man", NOUN},    {"ies", "y", NOUN},
    {"s", "", VERB},        {"ies", "y", VERB},     {"es", "", VERB},        {"ed", "e", VERB},
    {"ed", "", VERB},       {"ing", "e", VERB},     {"ing", "", VERB},       {"er", "", ADJECTIVE},
    {"est", "", ADJECTIVE}, {"er", "e", ADJECTIVE}, {"est", "e", ADJECTIVE},
};

const char *wordnet_base(const WordNet *wordnet, const char *word, PartOfSpeech part) {
    int best = names_find(&wordnet->words, word), best_weight = 0;
    if (best >= 0 && wordnet->entries.items[best].base[part])
        return names_get(&wordnet->words, wordnet->entries.items[best].base[part] - 1);
    size_t length = strlen(word);
    Text base = {0};
    for (size_t i = 0; i < COUNT(endings); i++) {
        size_t size = strlen(endings[i].ending);
        if (endings[i].part != part || length <= size ||
            strcmp(word + length - size, endings[i].ending) != 0)
            continue;
        text_truncate(&base, 0);
        text_add_bytes(&base, word, length - size);
        text_add(&base, endings[i].base);
        int weight = wordnet_weight(wordnet, base.items, part);
        if (weight > best_weight) {
            best_weight = weight;
            best = names_find(&wordnet->words, base.items);
        }
    }
    text_free(&base);
    return best_weight ? names_get(&wordnet->words, best) : NULL;
}

void wordnet_free(WordNet *wordnet) {
    if (!wordnet)
        return;
    names_free(&wordnet->words);
    ARRAY_FREE(wordnet->entries);
    free(wordnet);
}
