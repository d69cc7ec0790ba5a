#include "stats/profile/lookup.h"

#include "base/ascii.h"
#include "base/suggest.h"

#include <string.h>

enum { NAMES_OFFERED = 5, LONGEST_WORD = 64, MOST_EDITS = 2 };
enum { SAME, AS_WORD, AS_PART, MISSPELT, UNRELATED = 100 };

int lookup_exact(const Names *names, const char *typed) {
    int found = names_find(names, typed);
    if (found >= 0)
        return found;
    for (int i = 0; i < names->count; i++) {
        if (ascii_casecmp(names_get(names, i), typed) != 0)
            continue;
        if (found >= 0)
            return -1;
        found = i;
    }
    return found;
}

/* A bit for each kind of byte in the text. */
static uint64_t letters_in(const char *text, size_t length) {
    uint64_t letters = 0;
    for (size_t i = 0; i < length; i++)
        letters |= UINT64_C(1) << (unsigned char)ascii_lower(text[i]) % 64;
    return letters;
}

static int misspelling(const char *typed, const char *word, size_t length) {
    size_t typed_length = strlen(typed);
    if (length > LONGEST_WORD || length + MOST_EDITS < typed_length ||
        length > typed_length + MOST_EDITS)
        return UNRELATED;
    if (__builtin_popcountll(letters_in(typed, typed_length) & ~letters_in(word, length)) >
        MOST_EDITS)
        return UNRELATED;
    char copy[LONGEST_WORD + 1] = {0};
    memcpy(copy, word, length);
    Suggestion suggestion = {.typed = typed};
    suggestion_offer(&suggestion, copy);
    return suggestion.best ? MISSPELT + suggestion.distance : UNRELATED;
}

static int distance(const char *typed, const char *name) {
    static const char separators[] = " .,-_/#@";
    size_t typed_length = strlen(typed);
    if (!*typed || ascii_casecmp(typed, name) == 0)
        return SAME;
    int best = ascii_casestr(name, typed) ? AS_PART : misspelling(typed, name, strlen(name));
    for (const char *word = name; *(word += strspn(word, separators));) {
        size_t length = strcspn(word, separators);
        if (length == typed_length && ascii_ncasecmp(word, typed, length) == 0)
            return AS_WORD;
        if (best > MISSPELT && (word != name || word[length])) {
            int edits = misspelling(typed, word, length);
            best = MIN(best, edits);
        }
        word += length;
    }
    return best;
}

typedef struct {
    int distance, count, number;
} NearName;

static int compare_near_names(const void *a, const void *b) {
    const NearName *x = a, *y = b;
    return x->distance != y->distance ? x->distance - y->distance
           : x->count != y->count     ? y->count - x->count
                                      : x->number - y->number;
}

void lookup_nearest(const Names *names, const int *count, const char *typed, int most, Ints *out) {
    ARRAY(NearName) near = {0};
    for (int i = 0; i < names->count; i++) {
        NearName name = {distance(typed, names_get(names, i)), count ? count[i] : 0, i};
        if (name.distance < UNRELATED)
            ARRAY_PUSH(near, name);
    }
    if (near.count)
        qsort(near.items, near.count, sizeof(NearName), compare_near_names);
    for (size_t i = 0; i < near.count && (int)i < most; i++)
        ARRAY_PUSH(*out, near.items[i].number);
    ARRAY_FREE(near);
}

bool lookup_name(const Names *names, const int *count, const char *noun, const char *typed,
                 int *found, Error *err) {
    *found = lookup_exact(names, typed);
    if (*found >= 0)
        return true;
    if (!names->count)
        return FAIL(err, "this dataset has no %ss", noun);
    Ints near = {0};
    lookup_nearest(names, count, typed, NAMES_OFFERED, &near);
    Text list = {0};
    for (size_t i = 0; i < near.count; i++)
        text_printf(&list, "%s'%.80s'",
                    !i                   ? ""
                    : i + 1 < near.count ? ", "
                                         : " or ",
                    names_get(names, near.items[i]));
    if (near.count)
        error_set(err, ERROR_FAILED, "no %s is called '%.80s'; did you mean %s?", noun, typed,
                  text_string(&list));
    else
        error_set(err, ERROR_FAILED, "no %s is called '%.80s', or anything like it", noun, typed);
    text_free(&list);
    ARRAY_FREE(near);
    return false;
}
