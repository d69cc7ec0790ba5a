/* Replacements for functions that some C libraries lack. */
#include "base/portable.h"

#include <fcntl.h>

int portable_pipe2(int ends[2], int flags) {
    if (pipe(ends) != 0)
        return -1;
    for (int i = 0; i < 2; i++) {
        if (flags & O_CLOEXEC)
            fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        if (flags & O_NONBLOCK)
            fcntl(ends[i], F_SETFL, fcntl(ends[i], F_GETFL) | O_NONBLOCK);
    }
    return 0;
}

char *portable_strchrnul(const char *text, int wanted) {
    while (*text && *text != (char)wanted)
        text++;
    return (char *)text;
}

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

int portable_strverscmp(const char *a, const char *b) {
    size_t at = 0, start = 0; /* the first difference, and the digits that lead up to it */
    for (; a[at] && a[at] == b[at]; at++)
        if (a[at] < '0' || a[at] > '9')
            start = at + 1;
    size_t in_a = digits_at(a + start), in_b = digits_at(b + start), shared = at - start;
    if (in_a && in_b && in_a != in_b && a[start] != '0' && b[start] != '0')
        return in_a < in_b ? -1 : 1;
    if (shared && strspn(a + start, "0") >= shared && (in_a > shared) != (in_b > shared))
        return in_a > shared ? -1 : 1;
    return (unsigned char)a[at] - (unsigned char)b[at];
}

int portable_versionsort(const struct dirent **a, const struct dirent **b) {
    return portable_strverscmp((*a)->d_name, (*b)->d_name);
}
