/* The likeliest features after T*; see likeliest.h. */
#include "tui/screens/predict/likeliest.h"

#include "stats/profile/forecast.h"

enum { MOST_FEATURES = 60, WIDE = 150, TABLE_WIDTH = 46, LEAST_ROWS = 8 };

static bool compute(const DerivedKey *key, void *result, Task *task, Error *err) {
    Likeliest *likeliest = result;
    const Network *data = key->source->network;
    int train = likeliest->train = key->steps;
    Matrix head = data->matrix;
    Teams teams = data->teams;
    head.actions = teams.horizon = train;
    ForecastRequest request = {&key->analysis.given, &teams, &head,
                               teams_members(&teams, train + 1), teams_size(&teams, train + 1)};
    Forecast forecast;
    if (!forecast_next(&request, &forecast, task, err))
        return false;
    int *degree = matrix_degrees(&data->matrix, data->matrix.actions);
    for (size_t i = 0; i < MIN(forecast.order.count, MOST_FEATURES); i++) {
        int k = forecast.order.items[i];
        const Cell *cell = &forecast.inspection.cells[k];
        ARRAY_PUSH(likeliest->features,
                   (LikelyFeature){k, cell->p, matrix_has(&data->matrix, train + 1, k),
                                   degree[k] - cell->degree});
    }
    free(degree);
    forecast_free(&forecast);
    return true;
}

static void release(void *result) {
    ARRAY_FREE(((Likeliest *)result)->features);
}

const Likeliest *likeliest_of(Explorer *explorer, const Prediction *split) {
    static const DerivedKind naming = {DERIVED_JOB(""), sizeof(Likeliest), compute,
                                       .release = release};
    static const Likeliest none;
    if (!split)
        return &none;
    DerivedKey key = {explorer->session.source, .steps = split->train,
                      .analysis.given = split->fit.params};
    const Likeliest *result = derived_want(explorer, &naming, &key)->result;
    return result ? result : &none;
}

static Table make_table(const Network *data, const Likeliest *likeliest) {
    Table table = {0};
    table_title(&table, "Likeliest for action %d", likeliest->train + 1);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "P", COLUMN_NUMBER);
    table_column(&table, "shown", COLUMN_TEXT);
    table_column(&table, "later %", COLUMN_NUMBER);
    for (size_t i = 0; i < likeliest->features.count; i++) {
        const LikelyFeature *one = &likeliest->features.items[i];
        table_text(&table, names_get(&data->feature_names, one->feature));
        table_fixed(&table, one->p, 3);
        table_text(&table, one->shown ? "yes" : "no")->style = one->shown ? STYLE_GOOD : STYLE_DIM;
        table_fixed(&table, 100.0 * one->later / (data->matrix.actions - likeliest->train), 1);
    }
    return table;
}

static int draw_name(Explorer *explorer, const LikelyFeature *one, Area area, int x, int y) {
    return area_link(explorer, area, x, y, STYLE_PLAIN,
                     names_get(&session_data(&explorer->session)->feature_names, one->feature),
                     (Link){LINK_FEATURE, one->feature, true});
}

static void draw_line(Explorer *explorer, const Likeliest *likeliest, Area line) {
    const Names *names = &session_data(&explorer->session)->feature_names;
    int x = area_printf(line, 0, 0, STYLE_TITLE, "Likeliest next:");
    for (size_t i = 0; i < likeliest->features.count; i++) {
        const LikelyFeature *one = &likeliest->features.items[i];
        int width = glyphs_width(names_get(names, one->feature), line.grid->ascii);
        if (i && x + width + 7 + 8 * one->shown > line.width)
            break;
        x = draw_name(explorer, one, line, area_text(line, x, 0, STYLE_PLAIN, i ? ", " : " "), 0);
        x = area_printf(line, x, 0, STYLE_DIM, " %.2f", one->p);
        x = area_text(line, x, 0, STYLE_GOOD, one->shown ? " (shown)" : "");
    }
}

void likeliest_draw(Explorer *explorer, const Likeliest *likeliest, Area *area) {
    if (area->height < LEAST_ROWS)
        return;
    if (area->width < WIDE) {
        Area line = area_cut_bottom(area, 1);
        if (likeliest->features.count)
            draw_line(explorer, likeliest, line);
        return;
    }
    Area place = area_cut_right(area, TABLE_WIDTH);
    area_cut_right(area, 2);
    if (!likeliest->features.count)
        return;
    Table table = make_table(session_data(&explorer->session), likeliest);
    /* The names first, as links; the table then draws over them. */
    for (size_t i = 0; i < likeliest->features.count; i++)
        draw_name(explorer, &likeliest->features.items[i],
                  area_part(place, 0, 2, TABLE_WIDTH / 2, place.height), 0, (int)i);
    area_fill(place, STYLE_PLAIN, " ");
    table_draw(&table, place);
    table_free(&table);
}

bool likeliest_save(Explorer *explorer, const Likeliest *likeliest, Tables *out) {
    if (likeliest->features.count)
        ARRAY_PUSH(*out, make_table(session_data(&explorer->session), likeliest));
    return likeliest->features.count > 0;
}
