/* The HTML and XML that publishers leave in titles and abstracts. */
#pragma once

#include "base/text.h"

/* Appends the text without tags, and with entities as characters. */
void html_strip(const char *text, Text *out);
