/* Users' text as text in each output format. Each function appends to `out`. */
#pragma once

#include "base/text.h"

/* For XML and HTML, in content or a quoted attribute. What XML forbids becomes U+FFFD. */
void escape_xml(Text *out, const char *text);

void escape_latex(Text *out, const char *text);
void escape_markdown(Text *out, const char *text);

/* Escapes each line of the text that is not empty, between `before` and `after`. */
void escape_lines(Text *out, const char *before, void (*escape)(Text *, const char *),
                  const char *text, const char *after);

/* Whether a spreadsheet would take a cell with this text for a formula. */
bool looks_like_formula(const char *text);

/* One CSV cell as it stands, in quotes if it needs them. */
void escape_csv_quotes(Text *out, const char *text);

/* The same, behind a backslash if it looks like a formula, or would without its backslashes. */
void escape_csv(Text *out, const char *text);
void escape_tsv(Text *out, const char *text); /* where a comma needs no quotes */

/* Any output, without the characters that would control a terminal. Lines and tabs stay. */
void escape_terminal(Text *out, const char *text);
