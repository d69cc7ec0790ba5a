/* Scales, and plots in a grid. */
#include "support/support.h"

#include "render/scale.h"

static void ticks_are_round(void **state) {
    (void)state;
    Scale scale = scale_fit(&(Axis){0}, 0, 4712, 6, true);
    assert_int_equal(scale.tick_count, 6);
    assert_near(scale.ticks[1], 1000, 0);
    assert_near(scale.high, 5000, 0);
    scale = scale_fit(&(Axis){.log = true}, 1, 10610, 6, false);
    assert_int_equal(scale.tick_count, 5);
    assert_near(scale.ticks[4], 10000, 1e-9);
    assert_near(scale_place(&scale, sqrt(10610)), 0.5, 1e-12);
    scale = scale_fit(&(Axis){.whole = true}, 0, 2, 10, false);
    assert_int_equal(scale.tick_count, 3);
}

static void any_range_gives_a_scale(void **state) {
    (void)state;
    static const double ends[] = {-1e308, -3,        -1e-320, 0,    1e-320, 1e-9,
                                  1,      1 + 1e-15, 7,       1e18, 1e308};
    for (size_t i = 0; i < COUNT(ends); i++) {
        for (size_t j = 0; j < COUNT(ends); j++) {
            for (int mode = 0; mode < 16; mode++) {
                Axis axis = {.log = mode & 1, .whole = mode & 2};
                Scale scale = scale_fit(&axis, ends[i], ends[j], mode & 4 ? 0 : 99, mode & 8);
                assert_true(scale.low < scale.high);
                for (int k = 0; k < scale.tick_count; k++)
                    assert_near(scale_place(&scale, scale.ticks[k]), 0.5, 0.501);
            }
        }
    }
}

static void a_line_lands_on_its_cells(void **state) {
    (void)state;
    Plot plot = {0};
    plot_line(&plot, "real", STYLE_REAL, NULL, (double[]){0, 1, 2, 3, 4}, 5);
    Text text = {0};
    plots_to_text(&plot, 1, 10, 8, true, &text);
    assert_string_equal(text.items, "   4+    o\n"
                                    "    |   o\n"
                                    "   2+  o\n"
                                    "    | o\n"
                                    "   0+o\n"
                                    "    ++-+-+\n"
                                    "     0 2 4\n"
                                    "o real\n");
    text_free(&text);
    plot_free(&plot);
}

static void lines_are_labelled_at_their_ends(void **state) {
    (void)state;
    Plot plot = {0};
    plot_line(&plot, "low", STYLE_REAL, NULL, (double[]){0, 2}, 2);
    plot_line(&plot, "high", STYLE_RUN, NULL, (double[]){0, 4}, 2);
    plot_line(&plot, "same: as high", STYLE_EXTRA_1, NULL, (double[]){0, 4}, 2);
    Text text = {0};
    plots_to_text(&plot, 1, 40, 8, true, &text);
    static const char *const ends[] = {"* high", "1 same", "o low", "",
                                       "",       "",       "",      "1 same: as high"};
    char *rest = text.items;
    for (size_t i = 0; i < COUNT(ends); i++) {
        const char *line = strsep(&rest, "\n");
        assert_string_equal(line + strlen(line) - strlen(ends[i]), ends[i]);
    }
    text_free(&text);
    plot_free(&plot);
}

static void a_calendar_has_years_months_or_days(void **state) {
    (void)state;
    static const struct {
        double low, high;
        const char *first, *second;
    } spans[] = {{1990.3, 2023.9, "2000", "2010"},
                 {2000.9, 2002.2, "2001-01", "2001-07"},
                 {2000 + 59 / 366.0, 2000 + 61 / 366.0, "2000-02-29", "2000-03-01"}};
    for (size_t i = 0; i < COUNT(spans); i++) {
        Scale scale = scale_fit(&(Axis){.calendar = true}, spans[i].low, spans[i].high, 5, false);
        assert_string_equal(scale_tick_text(&scale, 0).text, spans[i].first);
        assert_string_equal(scale_tick_text(&scale, 1).text, spans[i].second);
    }
}

static void equal_series_both_show(void **state) {
    (void)state;
    Plot plot = {.no_legend = true};
    plot_line(&plot, "a", STYLE_REAL, NULL, (double[]){1, 2}, 2);
    plot_line(&plot, "b", STYLE_RUN, NULL, (double[]){1, 2}, 2);
    for (int ascii = 0; ascii < 2; ascii++) {
        Text text = {0};
        plots_to_text(&plot, 1, 40, 10, ascii, &text);
        assert_contains(text.items, "o");
        assert_contains(text.items, "*");
        assert_int_equal(strstr(text.items, "\xe2\xa0") != NULL, !ascii);
        text_free(&text);
    }
    plot_free(&plot);
}

static void a_band_from_zero_reaches_down_a_log_axis(void **state) {
    (void)state;
    Plot plot = {.y = {.log = true, .low = 1, .high = 100}, .no_legend = true};
    plot_band(&plot, NULL, (double[]){0, 1}, (double[]){0, 0}, (double[]){10, 10}, 2);
    Text text = {0};
    plots_to_text(&plot, 1, 10, 7, true, &text);
    assert_contains(text.items, "  10+:::::\n    |\n   1+:::::\n");
    text_free(&text);
    plot_free(&plot);
}

static void bars_and_intervals_stand_over_their_names(void **state) {
    (void)state;
    Plot plot = {.y = {.low = 0, .high = 4}};
    axis_add_name(&plot.x, "one");
    axis_add_name(&plot.x, "two");
    plot_bars(&plot, NULL, STYLE_RUN, NULL, (double[]){2, NAN}, 2);
    plot_intervals(&plot, NULL, STYLE_REAL, NULL, (double[]){NAN, 2}, (double[]){NAN, 1},
                   (double[]){NAN, INFINITY}, 2);
    Text text = {0};
    plots_to_text(&plot, 1, 18, 7, true, &text);
    assert_string_equal(text.items, "   4+         |\n"
                                    "    |         |\n"
                                    "   2+ *****   o\n"
                                    "    | *****   |\n"
                                    "   0+ *****\n"
                                    "    +---+-----+---\n"
                                    "       one   two\n");
    text_free(&text);
    plot_free(&plot);
}

static void thinning_keeps_peaks_and_ends(void **state) {
    (void)state;
    enum { POINTS = 1000000 };
    double *y = NEW(double, POINTS), peak = 0;
    y[654321] = 9;
    Plot plot = {0};
    const Series *series = plot_line(&plot, NULL, STYLE_RUN, NULL, y, POINTS);
    assert_in_range(series->points.count, 800, 4000);
    for (size_t i = 0; i < series->points.count; i++)
        peak = fmax(peak, series->points.items[i].y);
    assert_near(peak, 9, 0);
    assert_near(series->points.items[series->points.count - 1].x, POINTS - 1, 0);
    plot_free(&plot);
    free(y);
}

static void odd_values_and_sizes_are_safe(void **state) {
    (void)state;
    const double x[] = {0, 1, 2, 3, 4, 5}, y[] = {-5, NAN, 1e300, 0, INFINITY, 1e-300};
    for (int mode = 0; mode < 8; mode++) {
        Plot plot = {.x.log = mode & 1, .y = {.log = mode & 2, .high = mode & 4 ? 2 : 0}};
        plot_title(&plot, "<script>");
        plot_line(&plot, "a&b", STYLE_REAL, x, y, COUNT(x));
        plot_line(&plot, "empty", STYLE_GUIDE, x, y, 0);
        plot_band(&plot, "band", x, x, y, COUNT(x));
        plot_marker(&plot, "T*", 3);
        for (int size = 0; size < 400; size++) {
            Grid grid = grid_new(size % 20, size / 20, size % 3 == 0, size % 2);
            plot_draw(&plot, grid_area(&grid));
            grid_free(&grid);
        }
        Text svg = {0};
        plots_to_svg(&plot, 1, &svg);
        assert_contains(svg.items, "&lt;script&gt;");
        assert_contains(svg.items, "a&amp;b");
        assert_null(strstr(svg.items, "nan"));
        assert_null(strstr(svg.items, "inf"));
        text_free(&svg);
        plot_free(&plot);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_are_round),
        cmocka_unit_test(any_range_gives_a_scale),
        cmocka_unit_test(a_line_lands_on_its_cells),
        cmocka_unit_test(lines_are_labelled_at_their_ends),
        cmocka_unit_test(a_calendar_has_years_months_or_days),
        cmocka_unit_test(equal_series_both_show),
        cmocka_unit_test(a_band_from_zero_reaches_down_a_log_axis),
        cmocka_unit_test(bars_and_intervals_stand_over_their_names),
        cmocka_unit_test(thinning_keeps_peaks_and_ends),
        cmocka_unit_test(odd_values_and_sizes_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
