/* The welcome: the model in three sentences, a small matrix that grows, and the ways in. */
#include "tui/state/explorer.h"

#include <math.h>
#include <string.h>

enum { ACTIONS = 7, FEATURES = 11, NAME_WIDTH = 13, WAY_WIDTH = 22, TEXT_WIDTH = 76, WAYS = 4 };

static const double SECONDS_PER_ACTION = 1.25;

static const char sentences[] =
    "People act, one after another: they write papers, or post photos, or cook. "
    "Each action shows some features: keywords, hashtags, ingredients. "
    "A few are new, and the rest are old ones, picked more often the more they have been used.";

/* Synthetic, and small enough to follow by eye. */
static const char *const ingredients[FEATURES] = {"rice", "salt", "leek", "egg", "lime", "mint",
                                                  "fig",  "soy",  "kale", "nut", "yam"};
static const char *const dishes[ACTIONS] = {"###",       "#..##",      "##.#.#",     "#..#..#",
                                            "##...#.##", "#..#...#.#", "##.#..#...#"};

typedef struct {
    bool started;
    double start;
    Area ways[WAYS]; /* as last drawn */
} Welcome;

static const struct {
    const char *key, *name, *about;
} ways[WAYS] = {{"Space", "Watch it", "the model grows beside a synthetic dataset"},
                {"L", "Take a lesson", "predict, try and see, in two or three minutes"},
                {"A", "Ask a question", "such as: is a feature popular by luck?"},
                {"I", "Open my data", "a spreadsheet, a bibliography, a git repository"}};

static Welcome *state(Explorer *explorer) {
    return explorer_state(explorer, &welcome_screen);
}

static int features_by(int t) {
    return t >= 1 && t <= ACTIONS ? (int)strlen(dishes[t - 1]) : 0;
}

static void draw_row(int t, int now, int cell, Area row) {
    bool newest = t == now;
    int middle = (row.height - 1) / 2;
    area_printf(row, 0, middle, newest ? STYLE_TITLE : STYLE_DIM, "%c action %d",
                newest ? '>' : ' ', t);
    for (int k = 0; t <= now && k < features_by(t); k++) {
        Area place =
            area_part(row, NAME_WIDTH + k * cell, 0, cell - 1, row.height - (row.height > 1));
        bool new = k >= features_by(t - 1);
        if (dishes[t - 1][k] != '#')
            area_text_centre(place, middle, STYLE_DIM, area_symbol(row, "·", "."));
        else if (new)
            area_fill(place, STYLE_NEW, area_symbol(row, "◆", "+"));
        else
            area_fill(place, STYLE_REAL, area_symbol(row, "■", "#"));
    }
}

static void describe(Text *out, int t) {
    text_printf(out, "Action %d", t);
    for (int k = 0, old = features_by(t - 1), listed = 0; k < features_by(t); k++) {
        if (k == old)
            text_add(out, listed ? ", and brings" : " brings");
        if (dishes[t - 1][k] == '#')
            text_printf(out, "%s %s",
                        k == old              ? ""
                        : listed++ || k > old ? ","
                                              : " reuses",
                        ingredients[k]);
    }
    text_add(out, ".");
}

static void draw_matrix(int t, Area area) {
    int cell = (area.width - NAME_WIDTH) / FEATURES, height = MAX((area.height - 2) / ACTIONS, 1);
    Area heads = area_cut_top(&area, 1);
    area_text(heads, 0, 0, STYLE_DIM, "(synthetic)");
    for (int k = 0; k < features_by(t); k++)
        area_printf(heads, NAME_WIDTH + k * cell + MAX(cell - 5, 0) / 2, 0,
                    k >= features_by(t - 1) ? STYLE_NEW | STYLE_BOLD : STYLE_PLAIN, "%.*s",
                    cell - 1, ingredients[k]);
    int rows = MIN(ACTIONS, (area.height - 1) / height);
    for (int y = 0, first = MAX(t - rows, 0) + 1; y < rows; y++)
        draw_row(first + y, t, cell, area_part(area, 0, y * height, area.width, height));
    Area line = area_part(area, 0, rows * height, area.width, 1);
    if (line.width >= TEXT_WIDTH) {
        Area key = area_cut_right(&line, 13);
        area_text(key, 0, 0, STYLE_REAL, area_symbol(key, "■ old", "# old"));
        area_text(key, 7, 0, STYLE_NEW, area_symbol(key, "◆ new", "+ new"));
    }
    Text text = {0};
    describe(&text, t);
    area_text(line, 0, 0, STYLE_ACCENT, text_string(&text));
    text_free(&text);
}

static void draw(Explorer *explorer, Area area) {
    Welcome *welcome = state(explorer);
    if (!welcome->started)
        *welcome = (Welcome){true, explorer->now, {{0}}};
    int width = MIN(MAX(TEXT_WIDTH, area.width * 3 / 4), area.width), gap = area.height / 18;
    area = area_part(area, (area.width - width) / 2, 0, width, area.height);
    if (gap)
        area_text(area_cut_top(&area, gap), 0, 0, STYLE_ACCENT | STYLE_BOLD,
                  "actfeat: how features become popular");
    cut_wrapped(&area, STYLE_PLAIN, sentences);
    area_cut_top(&area, gap);
    area_cut_bottom(&area, gap);
    for (int i = WAYS - 1; i >= 0; i--) {
        Area line = welcome->ways[i] = area_cut_bottom(&area, 1);
        area_text_right(area_part(line, 0, 0, 5, 1), 0, STYLE_ACCENT | STYLE_BOLD, ways[i].key);
        area_text(line, 7, 0, STYLE_TITLE, ways[i].name);
        area_text(line, WAY_WIDTH + 2, 0, STYLE_DIM, ways[i].about);
    }
    area_cut_bottom(&area, gap);
    /* It starts with four actions, and rests on the last. */
    int beat = (int)fmod((explorer->now - welcome->start) / SECONDS_PER_ACTION + 3, ACTIONS + 2);
    draw_matrix(CLAMP(beat + 1, 1, ACTIONS), area);
}

static void pass(Explorer *explorer, int play) {
    explorer_show(explorer, &run_screen);
    if (play)
        session_go(explorer, 1);
    explorer->session.playing = play;
}

static void import(Explorer *explorer, int unused) {
    (void)unused;
    explorer_show(explorer, &data_screen);
    explorer_act(explorer, "import");
}

static void click(Explorer *explorer, int x, int y) {
    for (int i = 0; i < WAYS; i++) {
        InputEvent key = input_key(ways[i].key);
        if (area_holds(state(explorer)->ways[i], x, y))
            explorer_input(explorer, &key);
    }
}

static const BindingGroup actions = {
    "Welcome",
    (const Binding[]){
        {"pass", "Enter", "Enter go on to the explorer", "go on to the explorer", pass, false},
        {"play", "Space", NULL, "watch the model grow from its first action", pass, true},
        {"import", "I", NULL, "choose a file of your own", import, 0},
        {0},
    },
};

const Screen welcome_screen = {
    .name = "welcome",
    .title = "welcome",
    .summary = "The actions-features model of Becatti, Crimaldi and Saracco.",
    .animated = true,
    .actions = {&actions},
    .state_size = sizeof(Welcome),
    .draw = draw,
    .click = click,
};
