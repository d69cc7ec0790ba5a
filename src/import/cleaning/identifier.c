/* Keys by which records are known again. */
#include "import/cleaning/identifier.h"

#include "base/ascii.h"
#include "import/values/cell.h"
#include "model/sim/examples.h"

#include <string.h>

enum { SHORTEST_GLOBAL = 7 };

bool identifier_is_usable(const char *id) {
    const char *exponent = id + strspn(id, "0123456789.,");
    bool rounded = exponent > id && ascii_lower(*exponent) == 'e' && exponent[1] == '+';
    return !rounded && !cell_is_missing(id);
}

bool doi_key(const char *text, Text *key) {
    const char *doi = strstr(text, "10.");
    if (!doi || !strchr(doi, '/'))
        return false;
    text_add(key, "doi ");
    for (; *doi && *doi != ' '; doi++)
        if (!strchr("\\{}\x1f", *doi))
            text_add_char(key, ascii_lower(*doi));
    return true;
}

bool identifier_key(const char *id, Text *key) {
    if (!identifier_is_usable(id) || strlen(id) < SHORTEST_GLOBAL || starts_with(id, SYNTHETIC_ID))
        return false;
    bool is_doi = starts_with(id, "10.") || ascii_casestr(id, "doi.org/10.") ||
                  !ascii_ncasecmp(id, "doi:", 4);
    if (!is_doi || !doi_key(id, key))
        text_printf(key, "id %s", id);
    return true;
}
