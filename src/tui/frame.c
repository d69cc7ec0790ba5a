/* What surrounds every screen; see frame.h. */
#include "tui/frame.h"

#include "figures/dataset.h"
#include "render/format.h"
#include "tui/dialogs/model_editor.h"

#include <string.h>

enum { TITLED_TABS_FROM = 66, MAX_MESSAGE_LINES = 4, BAR_WIDTH = 10 };
enum { SIDE_PANEL_FROM = 140, SIDE_PANEL_WIDTH = 44 };

/* Takes it off the left of the line. Others leave room for the brackets, so that none moves. */
static void draw_tab(Explorer *explorer, const Screen *screen, const char *name, bool current,
                     Area *line) {
    Area tab = area_cut_left(line, (int)strlen(name) + 2);
    ARRAY_PUSH(explorer->tabs, (DrawnTab){screen, tab});
    area_printf(tab, !current, 0, current ? STYLE_TITLE | STYLE_SELECTED : STYLE_PLAIN,
                current ? "[%s]" : "%s", name);
}

static void draw_clock(const Explorer *explorer, Area line) {
    const Session *session = &explorer->session;
    if (!session->serial || explorer->screen->clock == CLOCK_NONE)
        return;
    Text text = {0};
    text_printf(&text, "%st = %d", *explorer_future(explorer) ? "all, " : "", session->t);
    size_t bare = text.count;
    if (session->source)
        text_printf(&text, " of %d", session->steps);
    if ((int)text.count >= line.width && session->source) {
        text_truncate(&text, bare);
        text_printf(&text, "/%d", session->steps);
    }
    if ((int)text.count >= line.width)
        text_truncate(&text, bare);
    Style style = session->playing ? STYLE_ACCENT : STYLE_TITLE;
    if ((int)text.count < line.width)
        area_text_right(line, 0, *explorer_future(explorer) ? STYLE_WARNING : style,
                        text_string(&text));
    text_free(&text);
}

static void draw_tabs(Explorer *explorer, Area line) {
    bool titled = line.width >= TITLED_TABS_FROM;
    for (Tab tab = TAB_RUN; tab < TAB_COUNT; tab++) {
        bool current = tab == explorer_view(explorer)->tab && explorer->screen != &welcome_screen;
        char *name = format_string(titled || current ? "%d %s" : "%d", tab, tab_names[tab]);
        Area place = line;
        draw_tab(explorer, tab_view(tab, 0), name, current, &line);
        if (!current)
            area_printf(place, 1, 0, STYLE_ACCENT, "%d", tab);
        free(name);
    }
    draw_clock(explorer, line);
}

/* Takes it off the right of the line. A long name loses its start, and never its "(synthetic)". */
static void draw_caption(const Session *session, Area *line) {
    char *caption = session->source ? dataset_caption(session->source->network)
                                    : xstrdup(session->serial ? "no data" : "");
    const char *shown = caption;
    while (glyphs_width(shown, line->grid->ascii) > line->width - 1 && *shown)
        character_next(&shown);
    int width = glyphs_width(shown, line->grid->ascii);
    area_text(area_cut_right(line, width), 0, 0, STYLE_TITLE, shown);
    if (shown > caption)
        area_text(area_cut_right(line, 1), 0, 0, STYLE_DIM, area_symbol(*line, "…", "~"));
    free(caption);
}

static void draw_views(Explorer *explorer, Area line) {
    enum { CAPTION_WIDTH = 12 };
    const Screen *screen = explorer->screen, *view = explorer_view(explorer), *other;
    int width = line.width;
    line.width -= CAPTION_WIDTH;
    for (int i = 0; (other = tab_view(view->tab, i)); i++)
        if (other == view || screen == view)
            draw_tab(explorer, other, other->title, other == screen, &line);
    if (screen != view) {
        area_text(area_cut_left(&line, 2), 0, 0, STYLE_DIM, ">");
        draw_tab(explorer, screen, screen->title, true, &line);
    } else if (tab_view(view->tab, 1) && line.width >= 5) {
        area_text(area_cut_left(&line, 5), 1, 0, STYLE_ACCENT, "Tab");
    }
    line.width = width - line.x;
    draw_caption(&explorer->session, &line);
    if (screen->summary && (int)strlen(screen->summary) + 4 <= line.width)
        area_text(line, 2, 0, STYLE_DIM, screen->summary);
}

/* On a line of its own, which no box or message covers. */
static void draw_filter(const Session *session, Area *body) {
    const Network *data = session_data(session);
    if (data && data->filter)
        area_printf(area_cut_top(body, 1), 0, 0, STYLE_WARNING, "Filtered: %s", data->filter);
}

/* Leaves out an action whose key an earlier group has taken. */
static int draw_group_hints(const Explorer *explorer, Area line, int x, const BindingGroup *group) {
    for (const Binding *action = group ? group->actions : NULL; action && action->name; action++) {
        char *key = xstrndup(action->keys, strcspn(action->keys, " "));
        InputEvent input = input_key(key);
        free(key);
        if (action->hint && explorer_binding_for(explorer, &input) == action)
            x = draw_hints(line, x, action->hint);
    }
    return x;
}

/* Whether a view that sums up the past still stands where t started, and so leaves much out. */
static bool is_unmoved(const Explorer *explorer) {
    const Session *session = &explorer->session;
    return explorer->screen->clock != CLOCK_NONE && explorer->screen != &run_screen &&
           !*explorer_future(explorer) &&
           (session->t == 1 || (explorer->screen->tab == TAB_NETWORK && session_at_start(session)));
}

/* From `x` on, as many as fit: the lesson's, the screen's, and then those of every screen. */
static void draw_hint_line(const Explorer *explorer, Area line, int x) {
    const Screen *screen = explorer->screen;
    if (explorer->overlays.count) {
        draw_hints(line, x, explorer->overlays.items[explorer->overlays.count - 1].kind->hints);
        return;
    }
    const char *last = screen->tab                 ? "A ask  ? help  q quit"
                       : screen == &welcome_screen ? "? help  q quit"
                                                   : "? help  q close";
    if (x || explorer->panel)
        last = "? help";
    if (x + (int)strlen(last) <= line.width)
        draw_hints(area_cut_right(&line, (int)strlen(last)), 0, last);
    area_cut_right(&line, 2);
    x = draw_group_hints(explorer, line, x, explorer->panel ? explorer->panel->actions : NULL);
    if (explorer->projector) {
        x = draw_hints(line, x, "P projector off");
        x = draw_group_hints(explorer, line, x,
                             explorer->plot_count > 1 ? &projector_bindings : NULL);
    }
    if (explorer->visits.count && screen->tab)
        x = draw_hints(line, x, "Esc back");
    if (is_unmoved(explorer) && !explorer->panel)
        x = draw_hints(line, x, "G last action");
    x = draw_group_hints(explorer, line, x, &no_data_bindings);
    for (int i = 0; i < MAX_BINDING_GROUPS; i++)
        x = draw_group_hints(explorer, line, x, screen->actions[i]);
    if (!explorer->projector && screen != &welcome_screen)
        draw_group_hints(explorer, line, x, &global_bindings);
}

/* Returns the x after it, or 0 if no work is under way. */
static int draw_progress(const Explorer *explorer, Area line) {
    const Session *session = &explorer->session;
    const char *label, *stage;
    double fraction;
    if (!jobs_progress(&explorer->jobs, &label, &stage, &fraction))
        return session_is_partial(session) && !session->run->at_limit
                   ? 2 + area_printf(line, 0, 0, STYLE_WARNING,
                                     "Drawn to action %s of %s; the rest follows.",
                                     format_count(session->run->steps).text,
                                     format_count(session->steps).text)
                   : 0;
    int x = area_text(line, 0, 0, STYLE_WARNING, label);
    if (stage && strcmp(stage, label) != 0)
        x = area_printf(line, x, 0, STYLE_WARNING, ": %s", stage);
    if (fraction >= 0) {
        area_bar(area_part(line, x + 1, 0, BAR_WIDTH, 1), STYLE_WARNING, fraction);
        x = area_printf(line, x + BAR_WIDTH + 2, 0, STYLE_WARNING, "%3.0f%%", 100 * fraction);
    } else {
        x = area_text(line, x, 0, STYLE_WARNING, "...");
    }
    return draw_hints(line, x + 2, "Esc cancels");
}

/* Those that `s` would save, if the projector is on and can show them. */
static Plots projected_plots(Explorer *explorer) {
    const Saveable *saveable = explorer->screen->saveables;
    Plots plots = {0};
    if (!explorer->projector || explorer->screen->keeps_layout || explorer_lacks_data(explorer))
        return plots;
    while (saveable && saveable->name && !saveable->plots)
        saveable++;
    if (saveable && saveable->plots && saveable->plots(explorer, &plots) && plots.count &&
        !plots.items->series.count)
        plots_free(&plots);
    return plots;
}

static void draw_lack_of_data(const Explorer *explorer, Area area) {
    char *text = format_string("%s, so it needs a dataset.\n\nPress Enter for a synthetic example, "
                               "or 7 to open or import one.",
                               explorer->screen->needs_data);
    draw_notice(area, explorer->session.opening ? "Opening..." : text);
    free(text);
}

/* A projected plot stands above the settings that the arrows tune. */
static void draw_screen(Explorer *explorer, const Plots *projected, Area area) {
    area.grid->thick = explorer->projector;
    if (explorer_lacks_data(explorer)) {
        draw_lack_of_data(explorer, area);
    } else if (!projected->count) {
        explorer->screen->draw(explorer, area);
    } else {
        if (screen_has(explorer->screen, &tuning_bindings))
            model_editor_draw_line(explorer, area_cut_bottom(&area, 1));
        plot_draw(&projected->items[(size_t)explorer->plot % projected->count], area);
    }
}

/* A message of one line takes the place of the hints, so that the screen stands still, unless the
 * hints or the progress are needed. Otherwise it takes its lines off the body, or covers one that
 * is too small. */
static void draw_screen_and_footer(Explorer *explorer, Area body, Area boxes, Area line) {
    Style style = explorer->message_is_error ? STYLE_ERROR : STYLE_TITLE;
    int lines = MIN(wrapped_height(line, line.width, explorer->message), MAX_MESSAGE_LINES);
    Plots projected = projected_plots(explorer);
    explorer->plot_count = (int)projected.count;
    int x = draw_progress(explorer, line);
    bool below = lines == 1 && !x && !explorer->panel && !explorer->overlays.count;
    if (below)
        area_text(line, 0, 0, style, explorer->message);
    else
        draw_hint_line(explorer, line, x);
    Area whole = body, place = area_cut_bottom(&whole, below ? 0 : lines);
    area_cut_bottom(&body, MIN(place.height, body.height - MIN_SCREEN_HEIGHT));
    draw_screen(explorer, &projected, body);
    plots_free(&projected);
    area_cut_bottom(&boxes, explorer->panel ? 0 : place.height);
    for (size_t i = 0; i < explorer->overlays.count; i++) {
        Overlay overlay = explorer->overlays.items[i];
        overlay.kind->draw(explorer, overlay.state, boxes);
    }
    area_fill(place, STYLE_PLAIN, " ");
    if (place.height)
        area_wrap(place, style, explorer->message);
}

static void draw_panel(Explorer *explorer, Area *body) {
    const Panel *panel = explorer->panel;
    Area place;
    if (body->width >= SIDE_PANEL_FROM) {
        place = area_cut_right(body, SIDE_PANEL_WIDTH);
        area_cut_right(body, 1);
    } else {
        int wanted = panel->height(explorer, explorer->panel_state, body->width);
        place = area_cut_bottom(body, MIN(wanted, body->height - MIN_SCREEN_HEIGHT));
    }
    panel->draw(explorer, explorer->panel_state, place);
}

void frame_draw(Explorer *explorer, Area whole) {
    explorer->links.count = explorer->tabs.count = 0;
    if (whole.width < MIN_WIDTH || whole.height < MIN_HEIGHT) {
        char *text = format_string("Too small: actfeat needs %d x %d, and has %d x %d. q quits.",
                                   MIN_WIDTH, MIN_HEIGHT, whole.width, whole.height);
        area_wrap(whole, STYLE_PLAIN, text);
        free(text);
        return;
    }
    Area body = whole;
    draw_tabs(explorer, area_cut_top(&body, 1));
    if (explorer->screen == &welcome_screen)
        draw_caption(&explorer->session, (Area[]){area_cut_top(&body, 1)});
    else
        draw_views(explorer, area_cut_top(&body, 1));
    draw_filter(&explorer->session, &body);
    Area footer = area_cut_bottom(&body, 1), below_tabs = body;
    if (explorer->panel)
        draw_panel(explorer, &body);
    draw_screen_and_footer(explorer, body, below_tabs, footer);
}
