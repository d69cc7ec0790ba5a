#include "base/memory.h"

#include "base/resources.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

static void *checked(void *block) {
    if (!block) {
        fputs("actfeat: out of memory\n", stderr);
        exit(1);
    }
    return block;
}

void *xcalloc(size_t count, size_t size) {
    return checked(calloc(MAX(count, 1), size));
}

void *xcalloc_aligned(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(MAX(count, 1), size, &bytes))
        return checked(NULL);
    return memset(checked(aligned_alloc(64, bytes)), 0, bytes);
}

void *xrealloc(void *block, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        return checked(NULL);
    return checked(realloc(block, MAX(bytes, 1)));
}

char *xstrdup(const char *text) {
    return text ? checked(strdup(text)) : NULL;
}

char *xstrndup(const char *text, size_t length) {
    return checked(strndup(text, length));
}

double memory_limit(void) {
    double limit = resources_available().bytes;
    struct rlimit set;
    if (getrlimit(RLIMIT_AS, &set) == 0 && set.rlim_cur != RLIM_INFINITY)
        limit = fmin(limit, (double)set.rlim_cur);
    if (getrlimit(RLIMIT_DATA, &set) == 0 && set.rlim_cur != RLIM_INFINITY)
        limit = fmin(limit, (double)set.rlim_cur);
    return limit;
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    *capacity = MAX(MAX(needed, 8), *capacity * 2);
    return xrealloc(items, *capacity, size);
}

void strings_free(Strings *strings) {
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    ARRAY_FREE(*strings);
}

int compare_ints(const void *a, const void *b) {
    int x = *(const int *)a, y = *(const int *)b;
    return (x > y) - (x < y);
}
