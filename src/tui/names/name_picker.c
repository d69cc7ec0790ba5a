/* The box that finds a feature or an agent by its name; see name_picker.h. */
#include "tui/names/name_picker.h"

#include "stats/profile/agent_profile.h"
#include "stats/profile/lookup.h"
#include "tui/widgets/line_editor.h"

enum { WIDTH = 56, ROWS = 12, MOST_LISTED = 300 };

typedef struct {
    NameRequest request;
    int serial; /* of the source that the names are from */
    Names names;
    int *count;   /* [name]: its actions */
    bool *ticked; /* [name] */
    LineEditor editor;
    Ints found;
    List list;
} NamePicker;

static void find(NamePicker *picker) {
    picker->found.count = 0;
    lookup_nearest(&picker->names, picker->count, text_string(&picker->editor.text), MOST_LISTED,
                   &picker->found);
    picker->list = (List){.count = (int)picker->found.count};
}

static void draw(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    NamePicker *picker = state;
    int width = MIN(WIDTH, area.width - 4), rows = CLAMP(picker->names.count, 1, ROWS);
    Area inside =
        overlay_box(area, width, 2 + rows + wrapped_height(area, width, picker->request.help),
                    picker->request.title);
    cut_wrapped(&inside, STYLE_DIM, picker->request.help);
    Area line = area_cut_top(&inside, 1);
    area_text(area_cut_left(&line, 6), 0, 0, STYLE_TITLE, "Name:");
    line_editor_draw(&picker->editor, line, 0);
    area_text_right(area_part(area_cut_top(&inside, 1), 0, 0, width - 2, 1), 0, STYLE_TITLE,
                    "actions");
    rows = list_place(&picker->list, (int)picker->found.count, inside);
    for (int y = 0; y < rows; y++) {
        int index = picker->found.items[picker->list.top + y];
        line = area_part(inside, 1, y, inside.width - 3, 1);
        area_text_right(area_cut_right(&line, 9), 0, STYLE_PLAIN,
                        format_count(picker->count[index]).text);
        Style style = picker->ticked[index] ? STYLE_GOOD : STYLE_PLAIN;
        int x = area_text(line, 0, 0, style, picker->ticked[index] ? "[x] " : "");
        area_name(line, x, 0, style, names_get(&picker->names, index));
    }
    list_mark(&picker->list);
    if (!rows)
        area_text(inside, 1, 0, STYLE_WARNING, "No name is anything like that.");
}

static bool input(Explorer *explorer, void *state, const InputEvent *event) {
    NamePicker *picker = state;
    if (list_chosen(&picker->list, event)) {
        Link link = {picker->request.kind, picker->found.items[picker->list.selected],
                     picker->request.among.real};
        if (picker->serial == explorer->session.serial)
            picker->request.choose(explorer, link);
        return true;
    }
    if (event->kind != INPUT_KEY || input_is(event, "Up Down PgUp PgDn"))
        list_input(&picker->list, event);
    else if (line_editor_input(&picker->editor, event))
        find(picker);
    return false;
}

static void release(Explorer *explorer, void *state) {
    (void)explorer;
    NamePicker *picker = state;
    names_free(&picker->names);
    free(picker->count);
    free(picker->ticked);
    line_editor_free(&picker->editor);
    ARRAY_FREE(picker->found);
    free(picker);
}

void name_picker_open(Explorer *explorer, const NameRequest *request) {
    static const OverlayKind kind = {"Enter choose  Up/Down move  Esc cancel", draw, input,
                                     release};
    const DerivedKey *key = &request->among;
    ProfileNames names = derived_names(key);
    Matrix matrix = derived_matrix(key);
    bool agents = request->kind == LINK_AGENT;
    int count = agents ? names.teams->agents : matrix.features[key->steps];
    if (!count) {
        explorer_say(explorer, "There are no %s here.", agents ? "agents" : "features");
        return;
    }
    NamePicker *picker = NEW(NamePicker, 1);
    *picker = (NamePicker){.request = *request,
                           .serial = explorer->session.serial,
                           .count = agents ? agent_action_totals(names.teams, key->steps)
                                           : matrix_degrees(&matrix, key->steps),
                           .ticked = NEW(bool, count)};
    Text name = {0};
    for (int i = 0; i < count; i++) {
        text_truncate(&name, 0);
        (agents ? profile_add_agent : profile_add_feature)(&name, &names, i);
        names_add(&picker->names, text_string(&name));
    }
    text_free(&name);
    for (size_t i = 0; i < key->team.count; i++)
        picker->ticked[key->team.items[i]] = true;
    find(picker);
    overlay_open(explorer, &kind, picker);
}
