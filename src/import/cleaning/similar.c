/* Groups the names that are equal once their differences of form are taken away. */
#include "import/cleaning/similar.h"

#include "base/ascii.h"
#include "import/text/unicode.h"
#include "import/text/wordnet.h"

#include <string.h>

enum {
    LONGEST_NAME = 200,  /* bytes */
    SHORTEST_TYPO = 8,   /* letters; short words differ by one letter all the time */
    TYPO_RATIO = 3,      /* the right spelling is at least so many times as common */
    LARGEST_FAMILY = 200 /* agents of one surname and initial */
};

/* Each step takes one more kind of difference away. */
typedef enum { PUNCTUATION, PLURAL, SPELLING, ABBREVIATION, STEP_COUNT } Step;

static const char *const step_names[STEP_COUNT] = {"punctuation", "plural", "spelling",
                                                   "abbreviation"};

typedef struct {
    const char *ending, *replacement;
    size_t shortest; /* word that it applies to */
} Ending;

/* The first that fits applies. A singular in -e loses it too, so that "cache" meets "caches". */
static const Ending plurals[] = {
    {"ss", "ss", 0},       {"us", "us", 0},   {"yses", "ysis", 0},   {"theses", "thesis", 0},
    {"sis", "sis", 0},     {"xis", "xis", 0}, {"trices", "trix", 0}, {"tices", "tex", 8},
    {"ndices", "ndex", 0}, {"ies", "y", 5},   {"ie", "y", 4},        {"sses", "ss", 0},
    {"xes", "x", 5},       {"ches", "ch", 0}, {"che", "ch", 0},      {"shes", "sh", 0},
    {"s", "", 4}};

/* British endings, and the American ones. */
static const Ending spellings[] = {
    {"isation", "ization", 9}, {"ising", "izing", 8}, {"ised", "ized", 7},  {"iser", "izer", 7},
    {"ise", "ize", 7},         {"yse", "yze", 6},     {"oural", "oral", 8}, {"oured", "ored", 8},
    {"ouring", "oring", 9},    {"our", "or", 6},      {"tre", "ter", 5},    {"tred", "tered", 7},
    {"elling", "eling", 9},    {"elled", "eled", 8},  {"ogue", "og", 8},    {"grey", "gray", 0}};

static void change_ending(Text *key, size_t word, const Ending *endings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t length = strlen(endings[i].ending);
        if (key->count - word >= MAX(length, endings[i].shortest) &&
            !strcmp(key->items + key->count - length, endings[i].ending)) {
            text_truncate(key, key->count - length);
            text_add(key, endings[i].replacement);
            return;
        }
    }
}

/* The signs of C++, C# and 2.5 tell names apart. */
static bool is_in_word(const char *text, const char *at) {
    if (ascii_is_alnum(*at) || *at == '+' || (*at == '#' && at > text))
        return true;
    if (*at & 0x80) {
        int32_t c = char_first(at);
        return c < 0x2010 || c > 0x201F; /* dashes and quotation marks */
    }
    return at > text && ascii_is_digit(at[-1]) && *at && ascii_is_digit(at[1]);
}

/* The words of a name, in lower case and without accents. */
static Strings words_of(const char *name, size_t length) {
    Strings words = {0};
    Text bare = {0};
    unicode_add(&bare, name, length, FORM_BARE);
    const char *text = text_string(&bare);
    for (const char *at = text; *at; char_next(&at)) {
        const char *start = at;
        while (is_in_word(text, at))
            char_next(&at);
        if (at > start)
            ARRAY_PUSH(words, xstrndup(start, (size_t)(at - start)));
    }
    text_free(&bare);
    return words;
}

/* Without a closing "(PCA)" that starts with the name's own first letter. */
static size_t length_without_abbreviation(const char *name) {
    const char *open = strrchr(name, '(');
    size_t length = strlen(name);
    bool abbreviated = open && open > name && name[length - 1] == ')' && !strchr(open, ' ') &&
                       ascii_lower(open[1]) == ascii_lower(*name) &&
                       memchr(name, ' ', (size_t)(open - name) - 1);
    return abbreviated ? (size_t)(open - name) : length;
}

/* As "news" and "physics" are, which are commoner nouns than what is left without the s. */
static bool is_own_noun(const WordNet *wordnet, char *word) {
    char *last = word + strlen(word) - 1;
    int weight = wordnet && *last == 's' ? wordnet_weight(wordnet, word, NOUN) : 0;
    if (!weight)
        return false;
    *last = '\0';
    bool own = weight > wordnet_weight(wordnet, word, NOUN);
    *last = 's';
    return own;
}

static const char *feature_key(const WordNet *wordnet, const char *name, Step step, Text *key) {
    Strings words =
        words_of(name, step >= ABBREVIATION ? length_without_abbreviation(name) : strlen(name));
    text_truncate(key, 0);
    for (size_t i = 0; i < words.count; i++) {
        size_t start = key->count;
        text_add(key, words.items[i]);
        if (step >= PLURAL && !is_own_noun(wordnet, words.items[i]))
            change_ending(key, start, plurals, COUNT(plurals));
        if (step >= SPELLING)
            change_ending(key, start, spellings, COUNT(spellings));
    }
    strings_free(&words);
    return key->count ? key->items : name;
}

/* The names of one kind, each with the name that it is a variant of, or itself. */
typedef struct {
    const Names *names;
    int *actions, *target;
    const char **reason;
} Grouping;

static bool is_commoner(const Grouping *grouping, int name, int other) {
    int more = grouping->actions[name] - grouping->actions[other];
    return more ? more > 0 : name < other;
}

static const char *form_difference(const WordNet *wordnet, const char *name, const char *other) {
    Text key = {0}, other_key = {0};
    Step step = 0;
    while (step + 1 < STEP_COUNT && strcmp(feature_key(wordnet, name, step, &key),
                                           feature_key(wordnet, other, step, &other_key)) != 0)
        step++;
    text_free(&key);
    text_free(&other_key);
    return step_names[step];
}

static bool has_unknown_word(const WordNet *wordnet, const char *name, const char *other) {
    Strings words = words_of(name, strlen(name));
    bool unknown = false;
    for (size_t i = 0; i < words.count && !unknown; i++) {
        unknown = !strstr(other, words.items[i]);
        for (PartOfSpeech part = 0; part < PART_COUNT; part++)
            unknown &= !wordnet_weight(wordnet, words.items[i], part) &&
                       !wordnet_base(wordnet, words.items[i], part);
    }
    strings_free(&words);
    return unknown;
}

/* The key less its letter at `gap`, or all of it if `gap` is its length; NULL if no letter is
 * there. Two keys that share one of these differ by a letter, or by two that have changed places.
 * The first letters stay, as they tell "nonlinear" from "colinear". */
static const char *without_letter(const char *key, size_t gap, Text *room) {
    if (gap < 2 || (key[gap] && !ascii_is_alpha(key[gap])))
        return NULL;
    text_truncate(room, 0);
    text_printf(room, "%.*s%s", (int)gap, key, key + gap + (key[gap] != '\0'));
    return room->items;
}

/* The forms of the common keys without a letter, and the commonest name that has each. */
typedef struct {
    Names forms;
    Ints owners;
    Text room;
} Neighbours;

static void add_neighbours(Neighbours *near, const Grouping *grouping, const char *key, int name) {
    for (size_t gap = 0; gap <= strlen(key); gap++) {
        if (!without_letter(key, gap, &near->room))
            continue;
        size_t form = (size_t)names_add(&near->forms, near->room.items);
        if (form == near->owners.count)
            ARRAY_PUSH(near->owners, name);
        else if (near->owners.items && is_commoner(grouping, name, near->owners.items[form]))
            near->owners.items[form] = name;
    }
}

/* The commonest name that is a letter away, or else the name itself. */
static int best_neighbour(Neighbours *near, const Grouping *grouping, const char *key, int name) {
    for (size_t gap = 0; near->owners.count && gap <= strlen(key); gap++) {
        const char *shorter = without_letter(key, gap, &near->room);
        int form = shorter ? names_find(&near->forms, shorter) : -1;
        if (form >= 0 && is_commoner(grouping, near->owners.items[form], name))
            name = near->owners.items[form];
    }
    return name;
}

static bool may_have_typos(const char *key) {
    return strlen(key) >= SHORTEST_TYPO && strlen(key) <= LONGEST_NAME;
}

/* `best` is the commonest name of each key. */
static void find_typos(Grouping *grouping, const Names *keys, const int *best,
                       const WordNet *wordnet) {
    const int *actions = grouping->actions;
    Neighbours near = {0};
    for (int k = 0; wordnet && k < keys->count; k++)
        if (actions[best[k]] >= TYPO_RATIO && may_have_typos(names_get(keys, k)))
            add_neighbours(&near, grouping, names_get(keys, k), best[k]);
    for (int k = 0; wordnet && k < keys->count; k++) {
        int name = best[k];
        if (actions[name] >= TYPO_RATIO || !may_have_typos(names_get(keys, k)))
            continue;
        int right = best_neighbour(&near, grouping, names_get(keys, k), name);
        if (actions[right] >= TYPO_RATIO * actions[name] &&
            has_unknown_word(wordnet, names_get(grouping->names, name),
                             names_get(grouping->names, right)))
            grouping->target[name] = right;
    }
    names_free(&near.forms);
    ARRAY_FREE(near.owners);
    text_free(&near.room);
}

static void group_features(Grouping *grouping) {
    Error no_wordnet;
    WordNet *wordnet = wordnet_load(&no_wordnet);
    int count = grouping->names->count, *key_of = NEW(int, count), *best = NEW(int, count);
    Names keys = {0};
    Text key = {0};
    for (int i = 0; i < count; i++) {
        int known = keys.count;
        key_of[i] = names_add(
            &keys, feature_key(wordnet, names_get(grouping->names, i), ABBREVIATION, &key));
        if (key_of[i] == known || is_commoner(grouping, i, best[key_of[i]]))
            best[key_of[i]] = i;
    }
    find_typos(grouping, &keys, best, wordnet);
    for (int i = 0; i < count; i++) {
        int first = best[key_of[i]], target = grouping->target[i] = grouping->target[first];
        if (target != i)
            grouping->reason[i] = target != first
                                      ? "typo"
                                      : form_difference(wordnet, names_get(grouping->names, i),
                                                        names_get(grouping->names, target));
    }
    names_free(&keys);
    text_free(&key);
    wordnet_free(wordnet);
    free(key_of);
    free(best);
}

/* Adds the surname and first initial of "Kaste, P.J.", "p.j.kaste", "Peter Kaste" or "Kaste PJ" to
 * `key`, and returns the given names. */
static Strings parse_person(const char *name, Text *key) {
    const char *comma = strchr(name, ','), *end = name + strlen(name), *last = end;
    while (last > name && !strchr(" .", last[-1]))
        last--;
    bool capitals = !comma && last > name && last < end && end - last <= 3 &&
                    !has_char(last, char_is_lower) && has_char(last, char_is_upper);
    const char *split = comma ? comma : last;
    Strings before = words_of(name, (size_t)(split - name)), after = {0};
    for (const char *at = last; capitals && *at; at++)
        ARRAY_PUSH(after, format_string("%c", ascii_lower(*at)));
    if (!capitals)
        after = words_of(split, strlen(split));
    Strings surname = comma || capitals ? before : after,
            given = comma || capitals ? after : before;
    for (size_t i = 0; i < surname.count; i++)
        text_add(key, surname.items[i]);
    if (!surname.count) {
        text_add(key, name);
    } else if (given.count) {
        text_add_char(key, ' ');
        char_add(key, char_first(given.items[0]));
    }
    strings_free(&surname);
    return given;
}

/* Whether the given names can be one person's: as far as both go, each is the other or its initial.
 */
static bool agree(const Strings *a, const Strings *b) {
    for (size_t i = 0; i < MIN(a->count, b->count); i++) {
        const char *x = a->items[i], *y = b->items[i];
        bool initial = (char_count(x) == 1 || char_count(y) == 1) && char_is_letter(char_first(x));
        if (initial ? char_first(x) != char_first(y) : strcmp(x, y) != 0)
            return false;
    }
    return true;
}

static bool are_equal(const Strings *a, const Strings *b) {
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = !strcmp(a->items[i], b->items[i]);
    return equal;
}

/* "Chen, W." stays apart if there are both a "Chen, W.K." and a "Chen, W.Y.". */
static void group_family(Grouping *grouping, const Ints *family, const Strings *given,
                         bool act_together) {
    bool one_person = !act_together;
    for (size_t i = 0; i < family->count; i++)
        for (size_t j = 0; j < i; j++)
            one_person &= agree(&given[family->items[i]], &given[family->items[j]]);
    for (size_t i = 0; i < family->count && !act_together; i++) {
        int name = family->items[i], *target = &grouping->target[name];
        for (size_t j = 0; j < family->count; j++)
            if ((one_person || are_equal(&given[name], &given[family->items[j]])) &&
                is_commoner(grouping, family->items[j], *target))
                *target = family->items[j];
        grouping->reason[name] =
            are_equal(&given[name], &given[*target]) ? step_names[PUNCTUATION] : "initials";
    }
}

static void group_agents(Grouping *grouping, const Teams *teams) {
    int count = grouping->names->count, *family_of = NEW(int, count);
    Strings *given = NEW(Strings, count);
    Ints *families = NEW(Ints, count);
    Names keys = {0};
    Text key = {0};
    for (int i = 0; i < count; i++) {
        text_truncate(&key, 0);
        given[i] = parse_person(names_get(grouping->names, i), &key);
        family_of[i] = names_add(&keys, text_string(&key));
        ARRAY_PUSH(families[family_of[i]], i);
    }
    int *last_action = NEW(int, keys.count);
    bool *together = NEW(bool, keys.count);
    for (int t = 1; t <= teams->actions; t++) {
        for (int i = 0; i < teams_size(teams, t); i++) {
            int family = family_of[teams_members(teams, t)[i]];
            together[family] |= last_action[family] == t;
            last_action[family] = t;
        }
    }
    for (int family = 0; family < keys.count; family++)
        if (families[family].count <= LARGEST_FAMILY)
            group_family(grouping, &families[family], given, together[family]);
    for (int i = 0; i < count; i++) {
        strings_free(&given[i]);
        ARRAY_FREE(families[i]);
    }
    free(given);
    free(families);
    free(family_of);
    free(last_action);
    free(together);
    names_free(&keys);
    text_free(&key);
}

static int compare_variants(const void *a, const void *b) {
    const NameVariant *x = a, *y = b;
    if (x->kind != y->kind)
        return (int)x->kind - (int)y->kind;
    if (x->replacement_actions != y->replacement_actions)
        return y->replacement_actions - x->replacement_actions;
    int order = strcmp(x->replacement, y->replacement);
    return order ? order : strcmp(x->label, y->label);
}

NameVariants similar_names(const Network *network) {
    NameVariants variants = {0};
    for (NameKind kind = 0; kind < NAME_KINDS; kind++) {
        const Names *names = network_names(network, kind);
        Grouping grouping = {names, network_name_counts(network, kind), NEW(int, names->count),
                             NEW(const char *, names->count)};
        for (int i = 0; i < names->count; i++)
            grouping.target[i] = i;
        if (kind == FEATURE_NAME)
            group_features(&grouping);
        else
            group_agents(&grouping, &network->teams);
        for (int i = 0; i < names->count; i++) {
            int target = grouping.target[i];
            if (target != i)
                ARRAY_PUSH(variants, (NameVariant){kind, names_get(names, i),
                                                   names_get(names, target), grouping.actions[i],
                                                   grouping.actions[target], grouping.reason[i]});
        }
        free(grouping.actions);
        free(grouping.target);
        free((void *)grouping.reason);
    }
    if (variants.count)
        qsort(variants.items, variants.count, sizeof(NameVariant), compare_variants);
    return variants;
}
