/* Running text with names in it; see flow.h. */
#include "tui/names/flow.h"

#include "tui/state/labels.h"

#include <string.h>

static int width_of(const Flow *flow, const char *text) {
    return glyphs_width(text, flow->area.grid->ascii);
}

static bool on_last_line(const Flow *flow) {
    return flow->y == flow->area.height - 1;
}

/* The last line runs on, and is cut with an ellipsis. */
static void make_room(Flow *flow, int width) {
    if (flow->x && flow->x + width > flow->area.width && !on_last_line(flow)) {
        flow->x = 0;
        flow->y++;
    }
}

void flow_text(Flow *flow, Style style, const char *text) {
    while (*text && !on_last_line(flow)) {
        size_t spaces = strspn(text, " "), length = strcspn(text + spaces, " ");
        char *word = xstrndup(text + spaces, length);
        flow->x += (int)spaces;
        if (!strchr(",.:", *word))
            make_room(flow, width_of(flow, word));
        area_text(flow->area, flow->x, flow->y, style, word);
        flow->x += width_of(flow, word);
        free(word);
        text += spaces + length;
    }
    area_text(flow->area, flow->x, flow->y, style, text);
    flow->x += width_of(flow, text);
}

void flow_printf(Flow *flow, Style style, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    flow_text(flow, style, text_string(&text));
    text_free(&text);
}

void flow_name(Flow *flow, Style style, LinkKind kind, int index) {
    Text name = label_link(flow->run, (Link){kind, index, flow->real});
    int width = width_of(flow, text_string(&name));
    make_room(flow, width + 1); /* and for a comma */
    area_link(flow->explorer, flow->area, flow->x, flow->y, style, text_string(&name),
              (Link){kind, index, flow->real});
    flow->x += width;
    text_free(&name);
}

void flow_names(Flow *flow, Style style, LinkKind kind, const int *items, int first, int count) {
    enum { MORE_WIDTH = 14, MOST_MEASURED = 200 };
    for (int i = 0; i < count && (flow->area.height || i < MOST_MEASURED); i++) {
        int index = items ? items[i] : first + i;
        Text name = label_link(flow->run, (Link){kind, index, flow->real});
        int needed = 2 + width_of(flow, text_string(&name)) + (i + 1 < count) * MORE_WIDTH;
        text_free(&name);
        if (i && on_last_line(flow) && flow->x + needed > flow->area.width) {
            flow_printf(flow, STYLE_DIM, " and %d more", count - i);
            return;
        }
        flow_text(flow, style, i ? ", " : "");
        flow_name(flow, style, kind, index);
    }
}

void flow_action(Flow *flow, int t) {
    const Teams *teams = flow->run->model->teams;
    const ActionLabel *label = flow->real ? &flow->run->source->network->labels[t] : NULL;
    if (teams_size(teams, t))
        flow_text(flow, STYLE_PLAIN, " by ");
    flow_names(flow, STYLE_PLAIN, LINK_AGENT, teams_members(teams, t), 0, teams_size(teams, t));
    if (label && label->date)
        flow_printf(flow, STYLE_DIM, "  %.10s", label->date);
    if (label && label->title && *label->title)
        flow_printf(flow, STYLE_DIM, "  \"%s\"", label->title);
}

static int flow_lines(const Flow *flow) {
    return flow->y + (flow->x > 0);
}

void flow_end(const Flow *flow, Area *area) {
    area_cut_top(area, MIN(flow_lines(flow), flow->area.height));
}
