#include "base/names.h"

#include <string.h>

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length) {
    const unsigned char *byte = bytes;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ byte[i]) * UINT64_C(1099511628211);
    return hash;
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

/* The slot that holds the name, or the free one where it belongs. */
static int *slot_for(const Names *names, const void *name, size_t length) {
    uint64_t hash = hash_bytes(HASH_START, name, length);
    for (size_t i = hash ^ (hash >> 32);; i++) {
        int *slot = &names->slots[i & (names->slot_count - 1)];
        if (!*slot || (length_of(names, *slot - 1) == length &&
                       (!length || memcmp(names_get(names, *slot - 1), name, length) == 0)))
            return slot;
    }
}

static void grow(Names *names) {
    free(names->slots);
    names->slot_count = MAX(64, names->slot_count * 2);
    names->slots = NEW(int, names->slot_count);
    for (int i = 0; i < names->count; i++)
        *slot_for(names, names_get(names, i), length_of(names, i)) = i + 1;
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
