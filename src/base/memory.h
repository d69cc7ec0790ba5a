/* Allocation and growing arrays. Running out of memory ends the program through exit(), so work
 * whose size the user chooses is checked against memory_limit() first. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, low, high) MAX(low, MIN(x, high))

void *xcalloc(size_t count, size_t size) __attribute__((returns_nonnull));
/* Each item starts a cache line. `size` is a multiple of 64. */
void *xcalloc_aligned(size_t count, size_t size) __attribute__((returns_nonnull));
void *xrealloc(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *xstrdup(const char *text); /* NULL for NULL */
char *xstrndup(const char *text, size_t length) __attribute__((returns_nonnull));

/* `count` zeroed items. */
#define NEW(type, count) ((type *)xcalloc(count, sizeof(type)))

/* Bytes that this process may hope to use: physical memory, less any limit set on it. */
double memory_limit(void);

/* A growing array; zero is empty. The macros evaluate `array` more than once. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#define ARRAY_RESERVE(array, needed)                                                               \
    ((void)((!(array).items || (size_t)(needed) > (array).capacity) &&                             \
            ((array).items =                                                                       \
                 array_grow((array).items, &(array).capacity, needed, sizeof *(array).items))))
#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array).count + 1), (array).items[(array).count] = (__VA_ARGS__),        \
     (void)(array).count++)
#define ARRAY_FREE(array)                                                                          \
    (free((array).items), (array).items = NULL, (void)((array).count = (array).capacity = 0))

typedef ARRAY(int) Ints;
typedef ARRAY(double) Doubles;
typedef ARRAY(char *) Strings;

void strings_free(Strings *strings); /* and each string */

/* Rising order, for qsort. */
int compare_ints(const void *a, const void *b);
