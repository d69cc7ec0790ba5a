/* CSV and TSV, as programs and people save them. */
#pragma once

#include "import/reader/reader.h"

extern const Format csv_format, tsv_format;
