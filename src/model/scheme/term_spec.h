/* The text of a scheme with factors: the parts of spec_parse(), spec_format() and spec_label(). */
#pragma once

#include "model/scheme/term_params.h"

/* An option that is not the name of one parameter. `given` marks the parameters read so far. */
bool term_spec_read(Spec *spec, const char *key, const char *value, bool *given, Error *err);

void term_spec_add_options(const Spec *spec, Text *text);

/* The text without its factors of 1, or if that is long, without any. */
char *term_spec_label(const Spec *spec);
