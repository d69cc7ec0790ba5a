#include "base/names.h"

#include <string.h>

#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15) /* its fraction, in 64 bits */

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length) {
    const unsigned char *byte = bytes;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ byte[i]) * UINT64_C(1099511628211);
    return hash;
}

uint64_t hash_words(uint64_t hash, const void *bytes, size_t length) {
    const unsigned char *byte = bytes;
    for (uint64_t word; length >= sizeof word; length -= sizeof word, byte += sizeof word) {
        memcpy(&word, byte, sizeof word);
        hash = (hash ^ word) * GOLDEN_RATIO;
        hash ^= hash >> 32;
    }
    return hash_bytes(hash, byte, length);
}

static size_t start_of(const Names *names, int number) {
    return number ? names->ends.items[number - 1] : 0;
}

static size_t length_of(const Names *names, int number) {
    return names->ends.items[number] - start_of(names, number) - 1;
}

const char *names_get(const Names *names, int number) {
    return names->bytes.items + start_of(names, number);
}

static size_t first_slot(const void *name, size_t length) {
    return hash_words(HASH_START, name, length) * GOLDEN_RATIO >> 32;
}

/* The slot that holds the name, or the free one where it belongs. */
static int *slot_for(const Names *names, const void *name, size_t length) {
    for (size_t i = first_slot(name, length);; i++) {
        int *slot = &names->slots[i & (names->slot_count - 1)];
        if (!*slot || (length_of(names, *slot - 1) == length &&
                       (!length || memcmp(names_get(names, *slot - 1), name, length) == 0)))
            return slot;
    }
}

static void grow(Names *names) {
    free(names->slots);
    names->slot_count = MAX(64, names->slot_count * 4);
    names->slots = NEW(int, names->slot_count);
    for (int i = 0; i < names->count; i++) {
        size_t slot = first_slot(names_get(names, i), length_of(names, i));
        while (names->slots[slot & (names->slot_count - 1)])
            slot++;
        names->slots[slot & (names->slot_count - 1)] = i + 1;
    }
}

int names_add_bytes(Names *names, const void *name, size_t length) {
    if (!names->slots || (size_t)names->count * 2 >= names->slot_count)
        grow(names);
    int *slot = slot_for(names, name, length);
    if (!*slot) {
        text_add_bytes(&names->bytes, name, length);
        text_add_char(&names->bytes, '\0');
        ARRAY_PUSH(names->ends, names->bytes.count);
        *slot = ++names->count;
    }
    return *slot - 1;
}

int names_add(Names *names, const char *name) {
    return names_add_bytes(names, name, strlen(name));
}

int names_find_bytes(const Names *names, const void *name, size_t length) {
    return names->slots ? *slot_for(names, name, length) - 1 : -1;
}

int names_find(const Names *names, const char *name) {
    return names_find_bytes(names, name, strlen(name));
}

void names_free(Names *names) {
    text_free(&names->bytes);
    ARRAY_FREE(names->ends);
    free(names->slots);
    *names = (Names){0};
}
