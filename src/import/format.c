#include "import/format.h"

#include <strings.h>

const Format *const formats[] = {
    NULL,
};

const Format *format_find(const char *name) {
    for (const Format *const *format = formats; *format; format++)
        if (!strcasecmp((*format)->name, name))
            return *format;
    return NULL;
}

const Format *format_sniff(const char *head) {
    for (const Format *const *format = formats; *format; format++)
        if ((*format)->sniff(head))
            return *format;
    return NULL;
}
