/* CSV and TSV, as programs and people save them. */
#pragma once

#include "import/format.h"

extern const Format csv_format, tsv_format;
