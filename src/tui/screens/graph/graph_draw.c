/* Drawing a graph in two columns; see graph_draw.h. */
#include "tui/screens/graph/graph_draw.h"

#include <math.h>

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4, LONGEST_TEAM = 3 };

int graph_row(int place, size_t count, int height) {
    return (int)((2 * (size_t)place + 1) * (size_t)height / (2 * count));
}

/* Braille dots. Where the selected node's lines pass, a cell shows them alone. */
typedef struct {
    Area area;
    unsigned char *dots;
    bool selected; /* these are the selected node's lines, which are drawn last */
} Canvas;

static void put_dot(const Canvas *canvas, int x, int y, Style style) {
    Area cell = area_part(canvas->area, x / DOTS_ACROSS, y / DOTS_DOWN, 1, 1);
    if (!cell.width || !cell.height)
        return;
    unsigned char *dots = &canvas->dots[y / DOTS_DOWN * canvas->area.width + x / DOTS_ACROSS];
    *dots |= (unsigned char)braille_dot(x % DOTS_ACROSS, y % DOTS_DOWN);
    area_text(cell, 0, 0, style, braille_glyph(*dots).text);
}

static void draw_ascii_edge(const Canvas *canvas, int from, int to, bool first, Style style) {
    int steps = MAX(canvas->area.width - 1, abs(to - from));
    for (int i = 0; i <= steps; i++) {
        double y = from + (double)(to - from) * i / MAX(steps, 1), below = y - round(y);
        area_text(canvas->area, i * (canvas->area.width - 1) / MAX(steps, 1), (int)round(y), style,
                  canvas->selected ? (first ? "+" : "#")
                  : below > 0.17   ? "."
                  : below < -0.17  ? "'"
                                   : "-");
    }
}

/* From one row at the left edge to another at the right. */
static void draw_edge(const Canvas *canvas, int from, int to, Style style) {
    int width = canvas->area.width * DOTS_ACROSS - 1, fall = (to - from) * DOTS_DOWN;
    int steps = MAX(MAX(width, abs(fall)), 1);
    const Grid *grid = canvas->area.grid;
    for (int i = 0; i <= steps; i++) {
        int x = i * width / steps, y = from * DOTS_DOWN + 1 + (int)lround((double)fall * i / steps);
        put_dot(canvas, x, y, style);
        if (canvas->selected && (grid->thick || !grid->colour))
            put_dot(canvas, x, y + 1, style);
    }
}

static Style side_style(const GraphPicture *picture) {
    return picture->names.real ? STYLE_REAL : STYLE_RUN;
}

static void draw_edges(const GraphPicture *picture, bool selected, Area area) {
    const Subgraph *graph = picture->graph;
    Canvas canvas = {area, NEW(unsigned char, (size_t)area.width *area.height), selected};
    for (size_t i = 0; i < graph->edges.count; i++) {
        const GraphEdge *edge = &graph->edges.items[i];
        if ((edge->end[picture->kind] == picture->place) != selected)
            continue;
        int row[NODE_KINDS];
        for (NodeKind kind = 0; kind < NODE_KINDS; kind++)
            row[kind] = graph_row(edge->end[kind], graph->nodes[kind].count, area.height);
        Style style = !selected ? STYLE_DIM : edge->first ? STYLE_NEW : side_style(picture);
        if (area.grid->ascii)
            draw_ascii_edge(&canvas, row[NODE_ACTION], row[NODE_FEATURE], edge->first, style);
        else
            draw_edge(&canvas, row[NODE_ACTION], row[NODE_FEATURE], style);
    }
    free(canvas.dots);
}

/* The edge between a node and the selected one, or NULL. */
static const GraphEdge *edge_to_selected(const GraphPicture *picture, NodeKind kind, int place) {
    const Subgraph *graph = picture->graph;
    for (size_t i = 0; kind != picture->kind && i < graph->edges.count; i++)
        if (graph->edges.items[i].end[kind] == place &&
            graph->edges.items[i].end[picture->kind] == picture->place)
            return &graph->edges.items[i];
    return NULL;
}

static void add_label(Text *out, const GraphPicture *picture, NodeKind kind, int index) {
    const Teams *teams = picture->names.teams;
    if (kind == NODE_FEATURE) {
        profile_add_feature(out, &picture->names, index);
        return;
    }
    text_printf(out, "%d ", index);
    if (index <= teams->actions)
        profile_add_team(out, &picture->names, teams_members(teams, index),
                         teams_size(teams, index), LONGEST_TEAM);
}

static void draw_node(const GraphPicture *picture, NodeKind kind, int place, Area row) {
    const Node *node = &picture->graph->nodes[kind].items[place];
    const GraphEdge *edge = edge_to_selected(picture, kind, place);
    bool selected = kind == picture->kind && place == picture->place;
    Style style = selected      ? STYLE_TITLE | STYLE_SELECTED
                  : !edge       ? STYLE_PLAIN
                  : edge->first ? STYLE_NEW | STYLE_BOLD
                                : side_style(picture) | STYLE_BOLD;
    const char *mark = selected      ? area_symbol(row, "●", "@")
                       : !edge       ? area_symbol(row, "○", "o")
                       : edge->first ? area_symbol(row, "◆", "+")
                                     : area_symbol(row, "■", "#");
    Text label = {0};
    add_label(&label, picture, kind, node->index);
    if (kind == NODE_ACTION) {
        area_text(area_cut_right(&row, 2), 1, 0, style, mark);
        int spare = row.width - glyphs_width(text_string(&label), row.grid->ascii);
        area_text(row, MAX(spare, 0), 0, style, text_string(&label));
    } else {
        area_text(area_cut_left(&row, 2), 0, 0, style, mark);
        NumberText uses = format_count(node->degree);
        area_text_right(area_cut_right(&row, glyphs_width(uses.text, true) + 1), 0, STYLE_DIM,
                        uses.text);
        area_text(row, 0, 0, style, text_string(&label));
    }
    text_free(&label);
}

void graph_draw(const GraphPicture *picture, Area area) {
    int width = MIN(area.width * 3 / 10, 40);
    Area columns[NODE_KINDS] = {area_cut_left(&area, width)};
    columns[NODE_FEATURE] = area_cut_right(&area, width);
    area_text_right(area_cut_top(&columns[NODE_ACTION], 1), 0, STYLE_TITLE, "action, and by whom");
    Area heads = area_cut_top(&columns[NODE_FEATURE], 1);
    area_text(heads, 0, 0, STYLE_TITLE, "feature");
    area_text_right(heads, 0, STYLE_TITLE, "uses");
    Area key = area_cut_top(&area, 1);
    area_text(key, key.width / 2 - 9, 0, side_style(picture),
              area_symbol(key, "■ reuse", "# reuse"));
    area_text(key, key.width / 2, 0, STYLE_NEW, area_symbol(key, "◆ first use", "+ first use"));
    draw_edges(picture, false, area);
    draw_edges(picture, true, area);
    for (NodeKind kind = 0; kind < NODE_KINDS; kind++) {
        size_t count = picture->graph->nodes[kind].count;
        for (int place = 0; place < (int)count; place++)
            draw_node(picture, kind, place,
                      area_part(columns[kind], 0, graph_row(place, count, area.height), width, 1));
    }
}
