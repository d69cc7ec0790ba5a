/* The Inspect screen's views of its selected feature. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "tui/inspector.h"

/* "P = ... = 0.365; u = 0.121 < P, so it is shown" */
void anatomy_equation(Text *out, const Inspector *inspector);

/* The past actions that its weight comes from; the selection shows only if `focused`. */
void anatomy_draw_sources(Inspector *inspector, bool focused, Area area);
Table anatomy_sources_table(const Inspector *inspector);

/* Its degree and P through time; false while they are not known. */
bool anatomy_history(const Session *session, const Inspector *inspector, Plot plots[2]);

/* Its urn, under the scheme of that name. */
void anatomy_draw_urn(const Inspector *inspector, Area area);
