#include "render/svg.h"

#include "render/escape.h"
#include "render/format.h"

#define MUTED "fill=\"#57606a\""

/* After Okabe and Ito's palette, which colour-blind readers can tell apart. */
const char *svg_colour(Style style) {
    static const char *const colours[STYLE_COUNT] = {
        [STYLE_REAL] = "#0072b2",    [STYLE_RUN] = "#e69f00",     [STYLE_MEAN] = "#009e73",
        [STYLE_BAND] = "#f8e2b4",    [STYLE_GHOST] = "#a0a6ad",   [STYLE_GUIDE] = "#57606a",
        [STYLE_NEW] = "#c1272d",     [STYLE_EXTRA_1] = "#cc79a7", [STYLE_EXTRA_2] = "#8c6d31",
        [STYLE_EXTRA_3] = "#7b5ea7", [STYLE_WARNING] = "#d55e00"};
    const char *colour = colours[style & STYLE_MASK];
    return colour ? colour : "#24292f";
}

void svg_begin(Text *out, int panels, int legend_rows, const char *description) {
    int width = MAX(panels, 1) * SVG_PANEL_WIDTH;
    int height = SVG_LEGEND_TOP + legend_rows * SVG_LEGEND_ROW;
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" "
                "font-size=\"12\" fill=\"#24292f\" role=\"img\">\n<title>",
                width, height, width, height);
    escape_xml(out, description ? description : "Plot");
    text_printf(out, "</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", width, height);
}

void svg_end(Text *out) {
    text_add(out, "</svg>\n");
}

void svg_text(Text *out, double x, double y, const char *attributes, const char *text) {
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    escape_xml(out, text);
    text_add(out, "</text>\n");
}

void svg_begin_panel(Text *out, int index, const char *title) {
    text_printf(out, "<g transform=\"translate(%d 0)\">\n", index * SVG_PANEL_WIDTH);
    if (!title)
        return;
    /* A bold character is about 0.58 of its size wide. */
    int fitting = (int)(SVG_WIDTH / (0.58 * (glyphs_width(title, false) + 1)));
    char *attributes = format_string("font-size=\"%d\" font-weight=\"bold\" xml:space=\"preserve\"",
                                     CLAMP(fitting, 8, 14));
    svg_text(out, SVG_LEFT, SVG_TOP - 14, attributes, title);
    free(attributes);
}

void svg_end_panel(Text *out) {
    text_add(out, "</g>\n");
}

void svg_axes(Text *out, const Scale *x, const char *x_label, const Scale *y, const char *y_label,
              bool downward) {
    const int bottom = SVG_TOP + SVG_HEIGHT;
    for (int i = 0; i < y->tick_count; i++) {
        double place = scale_place(y, y->ticks[i]);
        double at = SVG_TOP + SVG_HEIGHT * (downward ? place : 1 - place);
        if (!downward)
            text_printf(out, "<path d=\"M%d %.1fh%d\" stroke=\"#e8ebee\"/>\n", SVG_LEFT, at,
                        SVG_WIDTH);
        text_printf(out, "<path d=\"M%d %.1fh-4\" stroke=\"#8c959f\"/>\n", SVG_LEFT, at);
        svg_text(out, SVG_LEFT - 7, at + 4, MUTED " text-anchor=\"end\"",
                 format_short(y->ticks[i]).text);
    }
    for (int i = 0; i < x->tick_count; i++) {
        double at = SVG_LEFT + SVG_WIDTH * scale_place(x, x->ticks[i]);
        text_printf(out, "<path d=\"M%.1f %dv4\" stroke=\"#8c959f\"/>\n", at, bottom);
        svg_text(out, at, bottom + 18, MUTED " text-anchor=\"middle\"",
                 format_short(x->ticks[i]).text);
    }
    text_printf(out, "<path d=\"M%d %dV%dh%d\" fill=\"none\" stroke=\"#8c959f\"/>\n", SVG_LEFT,
                SVG_TOP, bottom, SVG_WIDTH);
    if (x_label)
        svg_text(out, SVG_LEFT + SVG_WIDTH / 2.0, bottom + 36, "text-anchor=\"middle\"", x_label);
    if (y_label)
        svg_text(out, -(SVG_TOP + SVG_HEIGHT / 2.0), 16,
                 "text-anchor=\"middle\" transform=\"rotate(-90)\"", y_label);
}
