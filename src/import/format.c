#include "import/format.h"

#include "import/formats/bibliographies.h"
#include "import/formats/table.h"

#include <strings.h>

const Format *const formats[] = {
    &json_format, &abs_format,    &pubmed_format, &ris_format,
    &wos_format,  &bibtex_format, &tsv_format, /* the tables come last */
    &csv_format,  NULL,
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
