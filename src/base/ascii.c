#include "base/ascii.h"

#include <stdint.h>
#include <string.h>

int ascii_ncasecmp(const char *a, const char *b, size_t length) {
    for (; length; length--, a++, b++) {
        int difference = (unsigned char)ascii_lower(*a) - (unsigned char)ascii_lower(*b);
        if (difference || !*a)
            return difference;
    }
    return 0;
}

int ascii_casecmp(const char *a, const char *b) {
    return ascii_ncasecmp(a, b, SIZE_MAX);
}

const char *ascii_casestr(const char *text, const char *part) {
    for (size_t length = strlen(part); ascii_ncasecmp(text, part, length) != 0; text++)
        if (!*text)
            return NULL;
    return text;
}
