/* The characters that LaTeX and HTML call by name. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The text of \alpha or &alpha;, \ss or &szlig;; NULL for an unknown name. */
const char *symbol_text(const char *name, size_t length);

/* The combining accent of LaTeX's \' or \c, or of the end of &eacute; or &ccedil;; or 0. */
int32_t latex_accent(char command);
int32_t html_accent(const char *name, size_t length);
