/* PubMed's two formats, which give the same records. */
#pragma once

#include "import/formats/tagged.h"

extern const Format pubmed_xml_format;

/* For MEDLINE's tags. */
extern const TagRule pubmed_rules[];
