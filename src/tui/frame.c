#include "tui/frame.h"

#include "figures/dataset.h"
#include "render/format.h"

#include <string.h>

enum { TITLED_TABS_FROM = 76, ROOMY_TABS_FROM = 120 };
enum { MAX_MESSAGE_LINES = 4, SIDE_PANEL_FROM = 140, SIDE_PANEL_WIDTH = 44, BAR_WIDTH = 20 };

static char *caption(const Session *session) {
    if (session->source)
        return dataset_caption(session->source->network);
    return xstrdup(session->serial ? "no data" : "");
}

/* Where the tabs are short, only the current one has its title. Each has a space before it, and on
 * a wide line room for the brackets too, so that none moves. */
static int tab_width(const Screen *screen, bool current, int line_width) {
    int title = (int)strlen(screen->title);
    if (current || line_width >= ROOMY_TABS_FROM)
        return title + 5;
    return line_width >= TITLED_TABS_FROM ? title + 3 : 2;
}

/* Takes their room off the right of the line. */
static void draw_tabs(Explorer *explorer, Area *line) {
    int width = line->width;
    for (int i = screen_count - 1; i >= 0; i--) {
        const Screen *screen = screens[i];
        if (!screen->number)
            continue;
        bool current = screen == explorer->screen;
        Area tab = area_cut_right(line, tab_width(screen, current, width));
        explorer->tabs[i].screen = screen;
        explorer->tabs[i].x = tab.x;
        explorer->tabs[i].width = tab.width;
        if (current) {
            area_printf(tab, 1, 0, STYLE_TITLE | STYLE_SELECTED, "[%d %s]", screen->number,
                        screen->title);
            continue;
        }
        int x =
            area_printf(tab, 1 + (width >= ROOMY_TABS_FROM), 0, STYLE_ACCENT, "%d", screen->number);
        if (width >= TITLED_TABS_FROM)
            area_text(tab, x + 1, 0, STYLE_PLAIN, screen->title);
    }
}

/* "Run > Feature > Agent", in place of the tabs while a page is open. */
static void draw_path(Explorer *explorer, Area *line) {
    enum { MOST_NAMED = 3 };
    memset(explorer->tabs, 0, sizeof explorer->tabs);
    Text path = {0};
    for (size_t i = 0; i < explorer->visits.count; i++) {
        if (!i || i + MOST_NAMED > explorer->visits.count)
            text_printf(&path, "%s > ", explorer->visits.items[i].screen->title);
        else if (i == 1)
            text_add(&path, "... > ");
    }
    const char *title = explorer->screen->title;
    area_printf(area_cut_right(line, (int)strlen(title) + 2), 0, 0, STYLE_TITLE | STYLE_SELECTED,
                "[%s]", title);
    area_text(area_cut_right(line, (int)path.count + 1), 1, 0, STYLE_PLAIN, text_string(&path));
    text_free(&path);
}

/* Returns whether the dataset's caption fitted. */
static bool draw_top_line(Explorer *explorer, Area line) {
    if (explorer->visits.count)
        draw_path(explorer, &line);
    else
        draw_tabs(explorer, &line);
    char *name = caption(&explorer->session);
    int width = glyphs_width(name, line.grid->ascii), x = 0;
    if (width + (int)strlen("actfeat   ") <= line.width || (width > line.width && line.width > 6))
        x = area_text(line, 0, 0, STYLE_DIM, "actfeat") + 2;
    if (width <= line.width)
        area_text(line, x, 0, STYLE_TITLE, name);
    free(name);
    return width <= line.width;
}

/* On a line of its own, which no box or message covers. */
static void draw_filter(const Session *session, Area *body) {
    const Network *data = session_data(session);
    if (data && data->filter)
        area_printf(area_cut_top(body, 1), 0, 0, STYLE_WARNING, "Filtered: %s", data->filter);
}

/* Leaves out an action whose key the panel has taken. */
static int draw_group_hints(const Explorer *explorer, Area line, int x, const BindingGroup *group,
                            Text *rest) {
    for (const Binding *action = group ? group->actions : NULL; action && action->name; action++) {
        char *key = xstrndup(action->keys, strcspn(action->keys, " "));
        InputEvent input = input_key(key);
        free(key);
        const Binding *taken = explorer_binding_for(explorer, &input);
        if (action->hint && (!explorer->panel || (taken && !strcmp(taken->name, action->name))))
            x = place_hints(line, x, action->hint, rest);
    }
    return x;
}

/* The hints that the last line has no room for. */
typedef struct {
    Text own, global;
} Overflow;

static Overflow draw_hint_line(const Explorer *explorer, Area line) {
    static const char last[] = "? help  q quit";
    Overflow rest = {0};
    if (explorer->overlays.count) {
        const Overlay *top = &explorer->overlays.items[explorer->overlays.count - 1];
        place_hints(line, 0, top->kind->hints, &rest.own);
        return rest;
    }
    draw_hints(area_cut_right(&line, (int)strlen(last)), 0, last);
    area_cut_right(&line, 2);
    int x = draw_group_hints(explorer, line, 0, explorer->panel ? explorer->panel->actions : NULL,
                             &rest.own);
    if (explorer->visits.count)
        x = place_hints(line, x, "Esc back", &rest.own);
    for (int i = 0; i < MAX_BINDING_GROUPS; i++)
        x = draw_group_hints(explorer, line, x, explorer->screen->actions[i], &rest.own);
    draw_group_hints(explorer, line, rest.own.count ? line.width : x, &global_bindings,
                     &rest.global);
    return rest;
}

static void draw_overflow(Area line, const Overflow *rest) {
    int wanted = (int)rest->global.count - 2;
    draw_hints(area_cut_right(&line, CLAMP(wanted, 0, line.width / 2)), 0,
               text_string(&rest->global));
    area_cut_right(&line, 2);
    draw_hints(line, 0, text_string(&rest->own));
}

/* Returns the x after it, or 0 if no work is under way. */
static int draw_progress(const Explorer *explorer, Area line) {
    const Session *session = &explorer->session;
    const char *label, *stage;
    double fraction;
    if (!jobs_progress(&explorer->jobs, &label, &stage, &fraction))
        return session_is_partial(session) && !session->run->at_limit
                   ? area_printf(
                         line, 0, 0, STYLE_WARNING, "Drawn to action %s of %s; the rest follows.",
                         format_count(session->run->steps).text, format_count(session->steps).text)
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

/* A screen says what it is for until its first key, and then makes way for more hints. */
static void draw_status(const Explorer *explorer, Area line, bool captioned, const Overflow *rest) {
    int busy = draw_progress(explorer, line), x = 0;
    char *name = caption(&explorer->session);
    if (!captioned && !busy)
        x = area_text(line, 0, 0, STYLE_TITLE, name) + 2;
    else if (!captioned && busy + glyphs_width(name, line.grid->ascii) < line.width)
        area_text_right(line, 0, STYLE_TITLE, name);
    free(name);
    if (busy)
        return;
    const char *summary = explorer->screen->summary;
    if (explorer->offer)
        area_text(line, x, 0, STYLE_ACCENT | STYLE_BOLD, explorer->offer);
    else if (!summary || x + (int)strlen(summary) > line.width || explorer->overlays.count ||
             (!explorer->arrived && rest->own.count + rest->global.count))
        draw_overflow(area_part(line, x, 0, line.width - x, 1), rest);
    else
        area_text(line, x, 0, STYLE_DIM, summary);
}

static int message_lines(const Explorer *explorer, Area area) {
    return CLAMP(wrapped_height(area, area.width, explorer->message), 1, MAX_MESSAGE_LINES);
}

/* A long message grows upwards, over the screen if that cannot shrink. */
static void draw_message(const Explorer *explorer, Area above) {
    Area place = area_cut_bottom(&above, message_lines(explorer, above));
    area_fill(place, STYLE_PLAIN, " ");
    area_wrap(place, explorer->message_is_error ? STYLE_ERROR : STYLE_TITLE, explorer->message);
}

static void draw_panel(Explorer *explorer, Area *body) {
    const Panel *panel = explorer->panel;
    Area place;
    if (body->width >= SIDE_PANEL_FROM) {
        place = area_cut_right(body, SIDE_PANEL_WIDTH);
        area_cut_right(body, 1);
    } else {
        int wanted = panel->height(explorer, explorer->panel_state, body->width);
        place = area_cut_bottom(body, MIN(wanted, body->height - 1 - MIN_SCREEN_HEIGHT));
    }
    panel->draw(explorer, explorer->panel_state, place);
}

void frame_draw(Explorer *explorer, Area whole) {
    explorer->links.count = 0;
    if (whole.width < MIN_WIDTH || whole.height < MIN_HEIGHT) {
        char *text = format_string("Too small: actfeat needs %d x %d, and has %d x %d. q quits.",
                                   MIN_WIDTH, MIN_HEIGHT, whole.width, whole.height);
        area_wrap(whole, STYLE_PLAIN, text);
        free(text);
        return;
    }
    Area body = whole;
    bool captioned = draw_top_line(explorer, area_cut_top(&body, 1));
    draw_filter(&explorer->session, &body);
    Area hints = area_cut_bottom(&body, 1), below_tabs = body;
    area_cut_bottom(&below_tabs, 1);
    if (explorer->panel)
        draw_panel(explorer, &body);
    Overflow rest = draw_hint_line(explorer, hints);
    Area with_status = body;
    draw_status(explorer, area_cut_bottom(&body, 1), captioned, &rest);
    text_free(&rest.own);
    text_free(&rest.global);
    Area above_status = body;
    area_cut_bottom(&body, MIN(message_lines(explorer, body) - 1, body.height - MIN_SCREEN_HEIGHT));
    explorer->screen->draw(explorer, body);
    if (explorer->message)
        draw_message(explorer, jobs_busy(&explorer->jobs) ? above_status : with_status);
    for (size_t i = 0; i < explorer->overlays.count; i++) {
        Overlay overlay = explorer->overlays.items[i];
        overlay.kind->draw(explorer, overlay.state, below_tabs);
    }
}
