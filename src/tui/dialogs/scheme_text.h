/* What the weight picker says of each scheme. */
#pragma once

#include "model/scheme/spec.h"
#include "tui/widgets/pane.h"

extern const GlossaryEntry scheme_terms[];

/* Appends how to type the preset's options; for NULL, a product or a formula. */
void scheme_add_help(Text *out, const Preset *preset, bool product);
void scheme_draw_help(bool product, Area area);

/* Its formula, meaning and options. Takes their rows off the top of the area. */
void scheme_draw_description(const Spec *spec, Area *area);

/* A line for each preset, then for products and for formulas. */
void scheme_draw_overview(Area area);
