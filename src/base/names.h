/* A set of byte strings, numbered from 0 in the order they were added; zero is empty. */
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef struct {
    int count;
    Text bytes;         /* every name, each followed by NUL */
    ARRAY(size_t) ends; /* where each name's successor starts */
    int *slots;         /* hash table of number + 1 */
    size_t slot_count;
} Names;

/* The number of the name, which is added if it is new. */
int names_add(Names *names, const char *name);
int names_add_bytes(Names *names, const void *name, size_t length);

/* The number of the name, or -1. */
int names_find(const Names *names, const char *name);
int names_find_bytes(const Names *names, const void *name, size_t length);

/* Valid until the next name is added. */
const char *names_get(const Names *names, int number);

void names_free(Names *names);

/* FNV-1a, continued from `hash`; start from HASH_START. */
#define HASH_START UINT64_C(14695981039346656037)
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

/* The same in use, and several times as fast; but its values depend on the byte order. */
uint64_t hash_words(uint64_t hash, const void *bytes, size_t length);
