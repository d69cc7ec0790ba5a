#include "export/document.h"

#include "render/escape.h"

static const char stylesheet[] =
    "body { margin: 0; background: #f3f5f7; color: #24292f;\n"
    "  font: 16px/1.55 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif }\n"
    "main { max-width: 960px; margin: 0 auto; padding: 2.5rem clamp(1rem, 4vw, 3rem) 4rem;\n"
    "  background: #fff; border-top: 6px solid #0072b2; overflow-wrap: break-word }\n"
    "h1 { margin: 0 0 .5rem; font-size: 2rem; line-height: 1.2 }\n"
    "h2 { margin: 2.75rem 0 .75rem; padding-bottom: .3rem; font-size: 1.35rem; color: #005a8d;\n"
    "  border-bottom: 1px solid #d8dee4; break-after: avoid }\n"
    "p, ul { max-width: 50rem }\n"
    "li { margin: .3rem 0 }\n"
    ".table { margin: 1.5rem 0; overflow-x: auto; break-inside: avoid }\n"
    "table { min-width: 60%; border-collapse: collapse; font-size: .94rem;\n"
    "  font-variant-numeric: tabular-nums; border-bottom: 2px solid #57606a }\n"
    ".row { display: flex; flex-wrap: wrap; column-gap: 2.5rem }\n"
    ".row .table { flex: 1 1 18rem; margin-top: 0 }\n"
    ".row table { width: 100% }\n"
    "caption { padding-bottom: .4rem; font-weight: 600; text-align: left }\n"
    "thead { border-top: 2px solid #57606a; border-bottom: 1px solid #57606a }\n"
    "th, td { padding: .3rem .9rem; text-align: left }\n"
    "tbody tr:nth-child(even) { background: #f6f8fa }\n"
    ".number { text-align: right; white-space: nowrap }\n"
    "small { color: #57606a }\n"
    ".sentence { margin: .75rem 0 0; padding: .45rem .9rem; background: #eef6fb;\n"
    "  border-left: 3px solid #0072b2 }\n"
    "figure { margin: 1.25rem 0; break-inside: avoid }\n"
    "figure > svg { max-width: 100%; height: auto }\n"
    "pre { padding: .75rem 1rem; background: #f6f8fa; white-space: pre-wrap }\n"
    "@media print { body { background: none } main { padding: 0; border: 0 } }\n";

static void add_element(Text *out, const char *tag, const char *text) {
    text_printf(out, "<%s>", tag);
    escape_xml(out, text);
    text_printf(out, "</%s>\n", tag);
}

static void begin(Text *out, const char *title) {
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n");
    add_element(out, "title", title);
    text_printf(out, "<style>\n%s</style>\n</head>\n<body>\n<main>\n", stylesheet);
    add_element(out, "h1", title);
}

static void heading(Text *out, const char *text) {
    add_element(out, "h2", text);
}

static void paragraph(Text *out, const char *text) {
    add_element(out, "p", text);
}

static void list(Text *out, const Strings *items) {
    text_add(out, "<ul>\n");
    for (size_t i = 0; i < items->count; i++)
        add_element(out, "li", items->items[i]);
    text_add(out, "</ul>\n");
}

static void code(Text *out, const char *line) {
    add_element(out, "pre", line);
}

static void add_plots(Text *out, const Plot *plots, int count) {
    text_add(out, "<figure>\n");
    plots_to_svg(plots, count, out);
    text_add(out, "</figure>\n");
}

static void add_pictures(Text *out, const Picture *pictures, int count, PictureWindow window) {
    text_add(out, "<figure>\n");
    pictures_to_svg(pictures, count, window, out);
    text_add(out, "</figure>\n");
}

const DocumentFormat html_document = {.tables = TABLE_HTML,
                                      .begin = begin,
                                      .heading = heading,
                                      .paragraph = paragraph,
                                      .list = list,
                                      .code = code,
                                      .plots = add_plots,
                                      .pictures = add_pictures,
                                      .table_start = "<div class=\"table\">\n",
                                      .table_end = "</div>\n",
                                      .row_start = "<div class=\"row\">\n",
                                      .row_end = "</div>\n",
                                      .end = "</main>\n</body>\n</html>\n"};
