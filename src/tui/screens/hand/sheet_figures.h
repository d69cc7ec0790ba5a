/* The sentences, tables and plot of typed actions. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "tui/screens/hand/sheet.h"

/* A probability, from its logarithm. */
NumberText format_probability(double log_p);

/* One line's probability in three lines of that width; and its factors as a table. */
void sheet_explain(const SheetLine *line, int width, Text *out);
Table sheet_factors(const Sheet *sheet, const SheetLine *line);

/* Every action, and how the log-likelihood adds up. */
Table sheet_table(const Sheet *sheet);
Plot sheet_plot(const Sheet *sheet);
