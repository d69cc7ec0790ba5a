/* Figures as files: their size, their symbols, their lines in grey, and their numbers. */
#include "render/plot_file.h"
#include "render/table.h"
#include "support/support.h"

static Error err;

/* Italics between stars, subscripts after _ and exponents after ^, each in braces. */
static const char *set(const char *label, TypesetMode mode) {
    static Text text;
    text_truncate(&text, 0);
    TextSpans spans = typeset(label, mode);
    for (size_t i = 0; i < spans.count; i++) {
        TextSpan span = spans.items[i];
        const char *star = span.italic ? "*" : "";
        text_add(&text, span.rise < 0 ? "_{" : span.rise > 0 ? "^{" : "");
        text_printf(&text, "%s%s%s%s", star, span.text, star, span.rise != 0 ? "}" : "");
    }
    text_spans_free(&spans);
    return text_string(&text);
}

static void symbols_are_set_and_names_are_not(void **state) {
    (void)state;
    assert_string_equal(set("L_t  features", TYPESET_LABEL), "*L*_{*t*}  features");
    assert_string_equal(set("e(t)", TYPESET_LABEL), "*e*(*t*)");
    assert_string_equal(set("alpha t^(1+beta) / 2", TYPESET_LABEL), "*α* *t*^{1+}^{*β*} / 2");
    assert_string_equal(set("beta = 0.5", TYPESET_LABEL), "*β* = 0.5");
    assert_string_equal(set("L_T against delta", TYPESET_LABEL), "*L*_{*T*} against *δ*");
    assert_string_equal(set("10^-3", TYPESET_FORMULA), "10^{-3}");
    static const char *const names[] = {"beta function", "a_b",       "L_type",        "x^2",
                                        "don't",         "pub:eta=1", "degree^(-eta)", "beta"};
    for (size_t i = 0; i < COUNT(names); i++)
        assert_string_equal(set(names[i], TYPESET_LABEL), names[i]);
    assert_string_equal(set("t^(open", TYPESET_LABEL), "*t*^(open");
}

static void sizes_are_read_in_any_unit(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double width, height; /* in inches */
    } sizes[] = {{"127mm", 5, 0},
                 {"5.08x2.54cm", 2, 1},
                 {"3in x 144PT", 3, 2},
                 {"480pxx96px", 5, 1},
                 {"4inx3", 4, 3}};
    FigureSize size;
    for (size_t i = 0; i < COUNT(sizes); i++) {
        assert_ok(figure_size_parse(sizes[i].text, &size, &err), err);
        assert_near(size.width, 96 * sizes[i].width, 1e-9);
        assert_near(size.height, 96 * sizes[i].height, 1e-9);
    }
    static const char *const bad[] = {"",    "6x4", "cm",   "8cmx", "8x0cm",
                                      "1mm", "9m",  "-8cm", "999in"};
    for (size_t i = 0; i < COUNT(bad); i++)
        REQUIRE(!figure_size_parse(bad[i], &size, &err) && err.kind == ERROR_USAGE, "%s", bad[i]);
}

static Plot crowded_plot(int lines) {
    Plot plot = {.x.label = "t", .y.label = "L_t"};
    plot_title(&plot, "A title that is much too long to fit above a narrow panel, 日本");
    for (int i = 0; i < lines; i++)
        plot_line(&plot, "one of the weight schemes", i % 2 ? STYLE_REAL : STYLE_RUN + i % 3, NULL,
                  (double[]){0, 1000.0 * i, 20000}, 3);
    return plot;
}

static void all_text_stays_on_a_page_of_the_chosen_size(void **state) {
    (void)state;
    Plot plots[] = {crowded_plot(9), crowded_plot(2), crowded_plot(1), crowded_plot(0)};
    static const FigureSize sizes[] = {{320, 0}, {320, 240}, {80, 80}, {700, 200}, {300, 1000}};
    for (size_t n = 0; n < COUNT(sizes) * COUNT(plots); n++) {
        FigureSize size = sizes[n % COUNT(sizes)];
        Drawing drawing = plots_drawing(plots, 1 + (int)(n / COUNT(sizes)), size);
        assert_near(drawing.width * drawing.scale, size.width, 1e-6);
        if (size.height > 0)
            assert_near(drawing.height * drawing.scale, size.height, 1e-6);
        for (size_t i = 0; i < drawing.shapes.count; i++) {
            const Shape *shape = &drawing.shapes.items[i];
            double width = 0;
            for (size_t j = 0; j < shape->spans.count && !shape->upward; j++)
                width += shape->size * typeset_width(shape->spans.items[j].text, TYPESET_VERBATIM);
            double left = shape->box.x - width * shape->anchor / 2;
            assert_true(left >= 0 && left + width <= drawing.width);
            assert_true(shape->box.y >= 0 && shape->box.y <= drawing.height);
        }
        drawing_free(&drawing);
    }
    for (size_t i = 0; i < COUNT(plots); i++)
        plot_free(&plots[i]);
}

static void no_two_lines_share_their_dashes(void **state) {
    (void)state;
    Plot plot = crowded_plot(14);
    Drawing drawing = plots_drawing(&plot, 1, (FigureSize){0});
    ARRAY(Dashes) seen = {0};
    for (size_t i = 0; drawing.shapes.items[i].kind != SHAPE_UNCLIP; i++) {
        const Shape *shape = &drawing.shapes.items[i];
        if (shape->kind != SHAPE_STROKE || shape->size != 2)
            continue;
        for (size_t j = 0; j < seen.count; j++)
            assert_memory_not_equal(&seen.items[j], &shape->dashes, sizeof(Dashes));
        ARRAY_PUSH(seen, shape->dashes);
    }
    assert_int_equal(seen.count, 14);
    ARRAY_FREE(seen);
    drawing_free(&drawing);
    plot_free(&plot);
}

static void a_band_from_zero_reaches_down_a_log_axis(void **state) {
    (void)state;
    Plot plot = {.y = {.log = true, .low = 1, .high = 100}};
    plot_band(&plot, NULL, (double[]){0, 1}, (double[]){0, 0}, (double[]){10, 10}, 2);
    Drawing drawing = plots_drawing(&plot, 1, (FigureSize){0});
    const Shape *clip = drawing.shapes.items;
    while (clip->kind != SHAPE_CLIP)
        clip++;
    assert_int_equal(clip[1].path.count, 4);
    assert_near(clip[1].path.items[0].y, clip->box.y + clip->box.height, 5);
    assert_near(clip[1].path.items[3].y, clip->box.y + clip->box.height / 2, 1e-9);
    drawing_free(&drawing);
    plot_free(&plot);
}

static Text saved(const Plot *plot, FigureSize size, const char *name) {
    assert_ok(plots_save(plot, 1, size, scratch_path(name), &err), err);
    return read_whole_file(scratch_path(name));
}

static void files_have_the_size_and_repeat_exactly(void **state) {
    (void)state;
    Plot plot = crowded_plot(2);
    FigureSize size = {4 * 96, 3 * 96};
    Text svg = saved(&plot, size, "a.svg"), pdf = saved(&plot, size, "a.PDF");
    assert_contains(svg.items, "width=\"101.6mm\" height=\"76.2mm\"");
    assert_contains(svg.items,
                    ">L</tspan><tspan dy=\"2.64\" font-size=\"9\" font-style=\"italic\">t<");
    assert_memory_equal(pdf.items, "%PDF-1.", 7);
    assert_non_null(memmem(pdf.items + pdf.count - 8, 8, "%%EOF", 5));
    if (!memmem(pdf.items, pdf.count, "/ObjStm", 7)) { /* a later Cairo compresses these */
        assert_non_null(memmem(pdf.items, pdf.count, "[ 0 0 288 216 ]", 15));
        assert_null(memmem(pdf.items, pdf.count, "(D:2", 4));
    }
    Text again = saved(&plot, size, "b.pdf");
    assert_int_equal(again.count, pdf.count);
    assert_memory_equal(again.items, pdf.items, pdf.count);
    text_free(&svg);
    text_free(&pdf);
    text_free(&again);
    plot_free(&plot);
}

static void csv_has_each_number_in_full(void **state) {
    (void)state;
    Plot plots[2] = {{.x.label = "t", .y.label = "L_t"}};
    plot_title(plots, "Up, down");
    plot_line(plots, "=data", STYLE_REAL, (double[]){1, 2}, (double[]){0.1 + 0.2, NAN}, 2);
    plot_band(plots, NULL, (double[]){1}, (double[]){-2}, (double[]){3}, 1);
    axis_add_name(&plots[1].x, "2-3");
    plot_bars(&plots[1], "bar", STYLE_RUN, NULL, (double[]){-4}, 1);
    plot_intervals(&plots[1], "fit", STYLE_RUN, NULL, (double[]){2}, (double[]){1},
                   (double[]){INFINITY}, 1);
    Text csv = {0};
    plots_to_csv(plots, 2, &csv);
    assert_string_equal(csv.items, "panel,series,x,y,low,high,x_axis,y_axis,title\n"
                                   "1,\\=data,1,0.30000000000000004,,,t,L_t,\"Up, down\"\n"
                                   "1,\\=data,2,,,,t,L_t,\"Up, down\"\n"
                                   "1,series 2,1,,-2,3,t,L_t,\"Up, down\"\n"
                                   "2,bar,2-3,-4,,,,,\n"
                                   "2,fit,2-3,2,1,inf,,,\n");
    text_free(&csv);
    plot_free(plots);
    plot_free(&plots[1]);
}

static void latex_tables_get_distinct_labels(void **state) {
    (void)state;
    Tables tables = {0};
    for (int i = 0; i < 2; i++) {
        ARRAY_PUSH(tables, (Table){0});
        table_title(&tables.items[i], "#Fit of {café_1}, 50%%");
        table_column(&tables.items[i], "x", COLUMN_NUMBER);
    }
    Text out = {0};
    tables_write(&tables, TABLE_LATEX, 0, false, &out);
    assert_contains(out.items, "50\\%}\n\\label{tab:fit-of-cafe-1-50}\n");
    assert_contains(out.items, "\\label{tab:fit-of-cafe-1-50-2}\n");
    text_free(&out);
    tables_free(&tables);
}

static void a_bin_is_a_number_in_csv(void **state) {
    (void)state;
    Plot plot = {0};
    const double starts[] = {1024, 16384, 1e5};
    const char *const names[] = {"1024", "16384", "100k"};
    for (int bin = 0; bin < 3; bin++) {
        axis_add_bin(&plot.x, starts[bin]);
        assert_string_equal(axis_name_at(&plot.x, bin), names[bin]);
    }
    plot_line(&plot, "s", STYLE_MEAN, (double[]){-0.5, 1, 2.5}, (double[]){7, 8, 9}, 3);
    Text csv = {0};
    plots_to_csv(&plot, 1, &csv);
    assert_contains(csv.items, "1,s,1024,7,,,,,\n1,s,16384,8,,,,,\n1,s,100000,9,");
    text_free(&csv);
    plot_free(&plot);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symbols_are_set_and_names_are_not),
        cmocka_unit_test(sizes_are_read_in_any_unit),
        cmocka_unit_test(all_text_stays_on_a_page_of_the_chosen_size),
        cmocka_unit_test(no_two_lines_share_their_dashes),
        cmocka_unit_test(a_band_from_zero_reaches_down_a_log_axis),
        cmocka_unit_test(files_have_the_size_and_repeat_exactly),
        cmocka_unit_test(csv_has_each_number_in_full),
        cmocka_unit_test(latex_tables_get_distinct_labels),
        cmocka_unit_test(a_bin_is_a_number_in_csv),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
