#include "base/suggest.h"

#include "base/ascii.h"
#include "base/memory.h"

#include <limits.h>
#include <string.h>

enum { LONGEST = 64 };

static bool same(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours, whatever the case. */
static int edit_distance(const char *a, const char *b) {
    size_t n = strlen(a), m = strlen(b);
    if (n > LONGEST || m > LONGEST)
        return INT_MAX;
    int d[LONGEST + 1][LONGEST + 1] = {0};
    for (size_t i = 0; i <= n; i++) {
        for (size_t j = 0; j <= m; j++) {
            if (!i || !j) {
                d[i][j] = (int)(i + j);
                continue;
            }
            int change = d[i - 1][j - 1] + !same(a[i - 1], b[j - 1]);
            int gap = MIN(d[i - 1][j], d[i][j - 1]) + 1;
            d[i][j] = MIN(change, gap);
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[n][m];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t length = strlen(suggestion->typed);
    int allowed = length < 6 ? 1 : 2, distance = edit_distance(suggestion->typed, candidate);
    if (length >= 3 && ascii_ncasecmp(suggestion->typed, candidate, length) == 0)
        distance = MIN(distance, allowed);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void suggestion_append(const Suggestion *suggestion, const char *otherwise, Error *err) {
    int column = err->column;
    if (suggestion->best)
        error_set(err, err->kind, "%s; did you mean '%s'?", err->message, suggestion->best);
    else if (otherwise)
        error_set(err, err->kind, "%s; %s", err->message, otherwise);
    err->column = column;
}
