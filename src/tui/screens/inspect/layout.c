/* Lays out the view of draws; see layout.h. */
#include "tui/screens/inspect/layout.h"

#include "stats/profile/feature_profile.h"
#include "tui/names/flow.h"
#include "tui/screens/inspect/cell_rows.h"
#include "tui/screens/inspect/feature_detail.h"
#include "tui/screens/inspect/poisson_plot.h"
#include "tui/state/labels.h"

#include <string.h>

enum { URN_WIDTH = 21, LEAST_POISSON_ROWS = 9, LEAST_LIST_ROWS = 4 };

static Style side_style(const Inspector *inspector) {
    return inspector->real ? STYLE_REAL : STYLE_RUN;
}

static Flow flow_in(Explorer *explorer, const Inspector *inspector, Area area, int lines) {
    return (Flow){explorer, area_part(area, 0, 0, area.width, lines), inspector->run,
                  .real = inspector->real};
}

static void draw_heading(Explorer *explorer, const Inspector *inspector, Area *area) {
    const Run *run = inspector->run;
    const Inspection *inspection = inspector->inspection;
    int lines = area->height > 30 ? 3 : area->height > 16 ? 2 : 1;
    Flow flow = flow_in(explorer, inspector, *area, lines);
    flow_printf(&flow, STYLE_TITLE, "Action %d, ", inspector->t);
    flow_text(&flow, side_style(inspector) | STYLE_BOLD, side_name(inspector->real));
    if (run->source)
        flow_printf(&flow, STYLE_DIM, " (r: the %s)", side_name(!inspector->real));
    flow_text(&flow, STYLE_PLAIN, " ");
    flow_action(&flow, inspector->t);
    flow_end(&flow, area);

    flow = flow_in(explorer, inspector, *area, inspection->old_count && lines < 3 ? 1 : lines);
    flow_printf(&flow, STYLE_PLAIN, "New: %s expected (lambda%s), %s %d%s",
                format_digits(inspection->lambda, 3).text,
                area->width >= 80 ? " = alpha / t^(1-beta)" : "",
                inspector->real ? "it has" : "drew", inspection->new_count,
                inspection->new_count ? ": " : "");
    flow_names(&flow, STYLE_NEW, LINK_FEATURE, NULL, inspection->old_count, inspection->new_count);
    flow_end(&flow, area);

    const Matrix *matrix = run_matrix(run, inspector->real);
    int followed = explorer->session.feature;
    if (followed >= matrix->features[inspector->t] &&
        followed < matrix->features[matrix->actions] && !inspector->search &&
        inspector->real == explorer->session.real) {
        flow = flow_in(explorer, inspector, *area, 1);
        flow_name(&flow, STYLE_WARNING, LINK_FEATURE, followed);
        flow_text(&flow, STYLE_WARNING, " is not born until ");
        flow_name(&flow, STYLE_WARNING, LINK_ACTION, feature_birth(matrix, followed));
        flow_end(&flow, area);
    }
    area_cut_top(area, lines > 2);
}

static void draw_history(const Inspector *inspector, Area area) {
    Plot plots[2];
    if (!feature_detail_history(inspector, plots))
        return;
    plot_draw(&plots[0], area_cut_left(&area, area.width / 2));
    area_cut_left(&area, 1);
    plot_draw(&plots[1], area);
    plot_free(&plots[0]);
    plot_free(&plots[1]);
}

/* Takes the room that it needs from the area. */
static void draw_feature_detail(Explorer *explorer, InspectScreen *screen, Area *area) {
    Inspector *inspector = &screen->inspector;
    const Preset *preset = spec_preset(&inspector->run->fit.params.spec);
    bool old = inspector_cell(inspector) != NULL, wide = area->width >= INSPECT_WIDE;
    Area detail;
    if (wide) {
        detail = area_cut_right(area, area->width / 2 - 4);
        area_cut_right(area, 2);
        int rows = old && !screen->history ? detail.height / 2 : detail.height - (old ? 7 : 4);
        draw_history(inspector, area_cut_bottom(&detail, rows));
        area_cut_bottom(&detail, 1);
    }
    Area *beside = wide ? &detail : area;
    if (old && preset && strcmp(preset->name, "urn") == 0 &&
        beside->width >= 54 + URN_WIDTH * !wide) {
        feature_detail_draw_urn(inspector, area_cut_right(beside, URN_WIDTH));
        area_cut_right(beside, 2);
    }
    Text equation = {0};
    feature_detail_equation(&equation, inspector);
    if (!wide) {
        int lines = wrapped_height(*area, area->width, text_string(&equation));
        int wanted = screen->history ? area->height * 2 / 3
                     : old           ? MAX(area->height * 2 / 5, lines + 2 + screen->in_sources)
                                     : lines;
        detail = area_cut_bottom(area, MIN(wanted, area->height - LEAST_LIST_ROWS + 1));
        area_cut_bottom(area, area->height > 8);
    }
    cut_wrapped(&detail, STYLE_ACCENT, text_string(&equation));
    text_free(&equation);
    area_cut_top(&detail, detail.height > 11);
    if (screen->history && !wide)
        draw_history(inspector, detail);
    else if (old && !screen->history)
        feature_detail_draw_sources(explorer, inspector, screen->in_sources, detail);
}

static void draw_beginning(const Session *session, const Inspector *inspector, Area area) {
    area_cut_top(&area, area.height > 12);
    if (inspector->feature >= 0) {
        Text birth = {0};
        feature_detail_equation(&birth, inspector);
        cut_wrapped(&area, STYLE_NEW, text_string(&birth));
        text_free(&birth);
    }
    cut_wrapped(&area, STYLE_PLAIN,
                "No earlier action has shown a feature, so there are no old ones to draw from. "
                "The number of new ones, N, is a Poisson draw with mean lambda.");
    if (!session_at_end(session))
        cut_wrapped(&area, STYLE_ACCENT, "Press n for the next action, or g to go to any.");
    area_cut_top(&area, area.height > 8);
    poisson_plot_draw(inspector->inspection, side_style(inspector), area);
}

void inspect_draw(Explorer *explorer, InspectScreen *screen, Area area) {
    Inspector *inspector = &screen->inspector;
    if (!inspector->inspection) {
        derived_or_notice(inspector->action, area);
        return;
    }
    draw_heading(explorer, inspector, &area);
    if (!inspector->inspection->old_count && (inspector->feature >= 0 || !inspector->search)) {
        draw_beginning(&explorer->session, inspector, area);
        return;
    }
    if (inspector->feature >= 0)
        draw_feature_detail(explorer, screen, &area);
    area_cut_top(&area, cell_rows_draw(inspector, !screen->in_sources, area) + 1);
    if (area.height < LEAST_POISSON_ROWS)
        return;
    area_text(area_cut_top(&area, 1), 0, 0, STYLE_TITLE,
              "The draw of N, the number of new features");
    poisson_plot_draw(inspector->inspection, side_style(inspector), area);
}
