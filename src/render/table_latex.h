/* A table as LaTeX that needs no package, and fits an article's page. */
#pragma once

#include "base/names.h"
#include "render/table.h"

/* `labels` has those of the tables before it in the same file, and gains this one's. */
void table_to_latex(const Table *table, Names *labels, Text *out);
