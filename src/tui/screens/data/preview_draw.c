/* Draws the preview: the columns with their roles, the warnings, and the first actions as read. */
#include "tui/screens/data/details.h"
#include "tui/screens/data/importing.h"

#include <string.h>

enum { SIDE_BY_SIDE_FROM = 130, ROLE_WIDTH = 11 };

static void draw_columns(Previewing *previewing, Area area) {
    const Preview *preview = previewing->preview;
    int names = (int)strlen("column");
    for (size_t i = 0; i < preview->columns.count; i++) {
        int width = glyphs_width(preview->columns.items[i].name, area.grid->ascii);
        names = MAX(names, MIN(width, area.width / 3));
    }
    int role_x = names + 4, sample_x = role_x + ROLE_WIDTH;
    Area head = area_cut_top(&area, 1);
    area_text(head, 2, 0, STYLE_TITLE, "column");
    area_text(head, role_x, 0, STYLE_TITLE, "role");
    area_text(head, sample_x, 0, STYLE_TITLE, "first value");
    int rows = list_place(&previewing->list, (int)previewing->order.count, area);
    area_cut_right(&area, 2);
    for (int y = 0; y < rows; y++) {
        const PreviewColumn *column =
            &preview->columns.items[previewing->order.items[previewing->list.top + y]];
        area_text(area_part(area, 2, y, names, 1), 0, 0, STYLE_PLAIN, column->name);
        area_text(area, role_x, y, column->role ? STYLE_GOOD : STYLE_DIM,
                  role_info[column->role].name);
        area_text(area, sample_x, y, STYLE_DIM, column->sample);
    }
    list_mark(&previewing->list);
}

static void draw_names(Area line, const Names *names, const int *numbers, size_t count) {
    Text text = {0};
    for (size_t i = 0; i < count && text.count < 4 * (size_t)line.width; i++)
        text_printf(&text, "%s%s", i ? "; " : "", names_get(names, numbers[i]));
    area_text(line, 0, 0, count ? STYLE_PLAIN : STYLE_DIM, count ? text.items : "(none)");
    text_free(&text);
}

static int team_width(const Network *network, int t, bool ascii) {
    int width = 0;
    for (int i = 0; i < teams_size(&network->teams, t); i++)
        width += (i ? 2 : 0) +
                 glyphs_width(
                     names_get(&network->agent_names, teams_members(&network->teams, t)[i]), ascii);
    return width;
}

static void draw_actions(const Network *network, Area area) {
    const Matrix *matrix = &network->matrix;
    int shown = MIN(matrix->actions, area.height - 1), dates = (int)strlen("(none)");
    for (int t = 1; t <= shown; t++)
        if (network->labels[t].date)
            dates = MAX(dates, (int)strlen(network->labels[t].date));
    int agents_x = dates + 6, agents = (int)strlen("agents");
    for (int t = 1; t <= shown; t++)
        agents = MAX(agents, team_width(network, t, area.grid->ascii));
    agents = MIN(agents, (area.width - agents_x) / 3);
    int features_x = agents_x + agents + 2;
    area_text(area, 2, 0, STYLE_TITLE, "t date");
    area_text(area, agents_x, 0, STYLE_TITLE, "agents");
    area_text(area, features_x, 0, STYLE_TITLE, "features");
    for (int t = 1; t <= shown; t++) {
        const char *date = network->labels[t].date;
        area_printf(area, 0, t, STYLE_DIM, "%3d", t);
        area_text(area, 4, t, date ? STYLE_PLAIN : STYLE_DIM, date ? date : "(none)");
        draw_names(area_part(area, agents_x, t, agents, 1), &network->agent_names,
                   teams_members(&network->teams, t), (size_t)teams_size(&network->teams, t));
        draw_names(area_part(area, features_x, t, area.width - features_x, 1),
                   &network->feature_names, matrix->column + matrix->edges[t - 1],
                   matrix->edges[t] - matrix->edges[t - 1]);
    }
}

static void draw_problem(const Preview *preview, Area area) {
    const Error *problem = &preview->problem;
    const char *advice = "Esc goes back, to choose another file.";
    if (import_asks(problem))
        advice = "Press Enter to choose.";
    else if (preview->remedy == READ_DATES)
        advice = "Press d to say which comes first.";
    else if (preview->remedy != READ_OPTION_COUNT || preview->columns.count)
        advice = "m moves a role to another column, and o sets any option.";
    Area last = area_cut_bottom(&area, 1);
    int used = import_asks(problem)
                   ? area_wrap(area, STYLE_PLAIN, "This database can be read in more than one way.")
                   : area_wrap(area, STYLE_ERROR, problem->message);
    area_text(used + 1 < area.height ? area_part(area, 0, used + 1, area.width, 1) : last, 0, 0,
              STYLE_ACCENT, advice);
}

/* The warnings may take all but the rows of three actions, as their ends name the remedies. */
static void cut_warnings(const Preview *preview, Area *area) {
    const Strings *warnings = &preview->network->warnings;
    int rows = area->height - 5, count = (int)warnings->count;
    for (int i = 0; i < MIN(count, rows); i++) {
        int height =
            MIN(wrapped_height(*area, area->width, warnings->items[i]), MAX(rows / count, 1));
        area_wrap(area_cut_top(area, height), STYLE_WARNING, warnings->items[i]);
    }
    if (preview->remedy == READ_OPTION_COUNT || rows < 1)
        return;
    bool role = preview->remedy >= READ_TIME && preview->remedy < READ_IGNORE;
    area_printf(area_cut_top(area, 1), 0, 0, STYLE_ACCENT,
                role ? "m moves the %s to another column." : "o sets --%s.",
                import_option_table[preview->remedy].name);
}

/* The notes get the room that the actions can spare. */
static void draw_outcome(const Previewing *previewing, Area area) {
    const Preview *preview = previewing->preview;
    const Network *network = preview->network;
    if (previewing->failure.kind)
        cut_wrapped(&area, STYLE_ERROR, previewing->failure.message);
    if (!network) {
        draw_problem(preview, area);
        return;
    }
    Text sizes = {0};
    text_add(&sizes, preview->partial ? "Its start gives " : "It gives ");
    describe_sizes(network, &sizes);
    cut_wrapped(&area, STYLE_GOOD, sizes.items);
    text_free(&sizes);
    cut_warnings(preview, &area);
    int actions = network->matrix.actions + 1;
    int spare = area.height - MIN(actions, MAX(area.height * 2 / 3, 4));
    int notes = MIN(notes_height(&network->notes, area), spare);
    int gap = spare > notes;
    draw_actions(network, area_cut_top(&area, MIN(actions, area.height - notes - gap)));
    area_cut_top(&area, gap);
    draw_notes(&network->notes, area);
}

void preview_draw(Explorer *explorer, void *state, Area area) {
    Previewing *previewing = state;
    const Strings *paths = &previewing->choice.paths;
    (void)explorer;
    const char *slash = strrchr(paths->items[0], '/');
    Text title = {0};
    text_printf(&title, "Preview of %s", slash && slash[1] ? slash + 1 : paths->items[0]);
    if (paths->count > 1)
        text_printf(&title, " and %zu more", paths->count - 1);
    Area inside = overlay_box(area, area.width, area.height, title.items);
    text_free(&title);
    if (!previewing->preview) {
        draw_notice(inside, "Reading...");
        return;
    }
    int columns = (int)previewing->order.count;
    if (columns && inside.width >= SIDE_BY_SIDE_FROM && columns > inside.height / 4) {
        draw_columns(previewing, area_cut_left(&inside, inside.width * 2 / 5));
        area_cut_left(&inside, 2);
    } else if (columns) {
        draw_columns(previewing, area_cut_top(&inside, MIN(columns + 1, inside.height * 4 / 9)));
        area_fill(area_cut_top(&inside, 1), STYLE_DIM, area_symbol(inside, "─", "-"));
    }
    draw_outcome(previewing, inside);
}
