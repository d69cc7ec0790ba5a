/* The table of formats, and which of them a file is in. */
#include "import/formats/format.h"

#include "base/ascii.h"
#include "import/formats/bibliographies.h"
#include "import/formats/hypergraphs.h"
#include "import/formats/incidence.h"
#include "import/formats/pubmed.h"
#include "import/formats/stack_exchange.h"
#include "import/tables/layout.h"
#include "import/tables/table.h"

#include <string.h>

const Format *const formats[] = {
    &json_format,
    &matrix_market_format,
    &graphml_format,
    &pubmed_xml_format,
    &stack_exchange_format,
    &konect_format,
    &abs_format,
    &pubmed_format,
    &cochrane_format,
    &ris_format,
    &wos_format,
    &bibtex_format,
    /* The tables come last. */
    &tsv_format,
    &csv_format,
    NULL,
};

const Format *format_find(const char *name) {
    for (const Format *const *format = formats; *format; format++)
        if (!ascii_casecmp((*format)->name, name))
            return *format;
    return NULL;
}

const char *format_unread(const char *head) {
    head += strspn(head, " \t\n");
    if (*head == '<')
        return "this is XML or HTML, but not PubMed's XML, Stack Exchange's Posts.xml or GraphML: "
               "export the records as CSV, "
               "RIS, BibTeX or JSON";
    if (starts_with(head, "%0 ") || (starts_with(head, "RT ") && strstr(head, "\nT1 ")))
        return "it is in EndNote's or RefWorks's own format: export the records as RIS";
    const char *second = head + strcspn(head, "\n");
    if ((starts_with(head, "```") || starts_with(head, "//")) &&
        (starts_with(second, "\n{") || starts_with(second, "\n[")))
        return "line 1: JSON may have no comments or code fences: remove them";
    return NULL;
}

const Format *format_sniff(const char *head) {
    if (*head != '<' && layout_starts_table(head))
        return tsv_format.sniff(head) ? &tsv_format : &csv_format;
    char *mended = tagged_mend(xstrdup(head));
    const Format *const *format = formats;
    /* Whatever no other format knows is tried as CSV. */
    while (*format && !(*format == &csv_format ? !format_unread(mended) : (*format)->sniff(mended)))
        format++;
    free(mended);
    return *format;
}
