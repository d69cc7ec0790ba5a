/* The Inspect screen's views of its selected feature. */
#pragma once

#include "render/plot.h"
#include "render/table.h"
#include "tui/screens/inspect/inspector.h"

/* "P = ... = 0.365; u = 0.121 < P, so it is shown"; or that it is born here. */
void feature_detail_equation(Text *out, const Inspector *inspector);

/* The past actions that its weight comes from; the selection shows only if `focused`. */
void feature_detail_draw_sources(Explorer *explorer, Inspector *inspector, bool focused, Area area);
Table feature_detail_sources_table(const Inspector *inspector);

/* Its degree and P through time; false while they are not known. */
bool feature_detail_history(const Inspector *inspector, Plot plots[2]);

/* Its urn, under the scheme of that name. */
void feature_detail_draw_urn(const Inspector *inspector, Area area);
