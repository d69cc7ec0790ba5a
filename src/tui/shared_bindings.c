/* The actions that screens share; see binding.h. */
#include "tui/dialogs/help.h"
#include "tui/dialogs/menus.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/dialogs/share.h"
#include "tui/lesson/lesson_panel.h"

#include <math.h>

enum { CHECK_KEY = TAB_COUNT };

static void show_numbered(Explorer *explorer, int number) {
    explorer_show(explorer, number == CHECK_KEY ? &model_check_screen : tab_view(number, 0));
}

static void turn_view(Explorer *explorer, int direction) {
    const Screen *view = explorer_view(explorer);
    int count = 1, place = 0;
    for (; tab_view(view->tab, count); count++)
        place = tab_view(view->tab, count) == view ? count : place;
    if (count > 1 || view != explorer->screen)
        explorer_show(explorer, tab_view(view->tab, (place + direction + count) % count));
    else
        explorer_say(explorer, "This tab has one view; 1 to 7 turn to the others.");
}

static void turn_tab(Explorer *explorer, int direction) {
    const Screen *view = explorer_view(explorer);
    int number = view == &model_check_screen ? CHECK_KEY : (int)view->tab;
    show_numbered(explorer, (number + direction + CHECK_KEY - 1) % CHECK_KEY + 1);
}

static void cancel(Explorer *explorer, int unused) {
    (void)unused;
    if (!jobs_cancel(&explorer->jobs, explorer) && !explorer->session.playing)
        explorer_back(explorer);
    explorer->session.playing = false;
}

static void show_whatif(Explorer *explorer, int unused) {
    (void)unused;
    if (explorer->screen != &whatif_screen)
        explorer_open(explorer, &whatif_screen, NO_LINK);
    explorer_show_all(explorer);
}

static void go_back(Explorer *explorer, int unused) {
    (void)unused;
    if (!explorer_back(explorer))
        explorer_say(explorer, "There is nowhere to go back to.");
}

static void show_welcome(Explorer *explorer, int unused) {
    (void)unused;
    explorer_show(explorer, &welcome_screen);
}

static void project(Explorer *explorer, int unused) {
    (void)unused;
    explorer->projector = !explorer->projector;
}

const BindingGroup projector_bindings = {
    "Under the projector",
    (const Binding[]){
        {"plot", "d", "d other plot", "the next of this screen's plots", explorer_next_plot, 0},
        {0},
    },
};

static void open_example(Explorer *explorer, int unused) {
    (void)unused;
    open_default_example(explorer);
}

const BindingGroup no_data_bindings = {
    "Without data",
    (const Binding[]){
        {"example", "Enter", "Enter open an example", "open a synthetic example", open_example, 0},
        {0},
    },
};

static void redraw(Explorer *explorer, int unused) {
    (void)unused;
    explorer->repaint = true;
}

static void quit(Explorer *explorer, int unused) {
    (void)unused;
    explorer->quit =
        explorer->screen->tab || explorer->screen == &welcome_screen || !explorer_back(explorer);
}

static void resume(Explorer *explorer, int unused) {
    (void)unused;
    derived_resume(explorer);
}

const BindingGroup global_bindings = {
    "Everywhere",
    (const Binding[]){
        {"show-run", "1", NULL, "Run: watch the model grow beside the data", show_numbered, 1},
        {"show-inspect", "2", NULL, "Inspect: why an action shows a feature", show_numbered, 2},
        {"show-matrix", "3", NULL, "Network: the matrix, its features and its agents",
         show_numbered, 3},
        {"show-compare", "4", NULL, "Fit: which weights suit the data", show_numbered, 4},
        {"show-predict", "5", NULL, "Predict: the rest from the first actions", show_numbered, 5},
        {"show-theory", "6", NULL, "Theory: asymptotes and sweeps", show_numbered, 6},
        {"show-data", "7", NULL, "Data: open, import, and saved settings", show_numbered, 7},
        {"show-check", "8", NULL, "Fit, at its view check", show_numbered, 8},
        {"next-view", "Tab", NULL, "the next view of this tab", turn_view, 1},
        {"previous-view", "Shift-Tab", NULL, "the view before", turn_view, -1},
        {"next-screen", "", NULL, "the screen of the next number", turn_tab, 1},
        {"previous-screen", "", NULL, "that of the number before", turn_tab, -1},
        {"help", "? F1", NULL, "the keys of this screen", help_show_keys, 0},
        {"ask", "A", NULL, "the questions that the explorer answers", questions_menu, 0},
        {"whatif", "W", NULL, "what your last change, or flip, made different", show_whatif, 0},
        {"names", "O", NULL, "open the page of a name on this screen", names_menu, 0},
        {"back", "Backspace", NULL, "back to the screen that led here", go_back, 0},
        {"explain", "e", "e explain", "what each symbol on this screen means", help_show_terms, 0},
        {"lessons", "L", "L lessons", "the lessons", lessons_menu, 0},
        {"projector", "P", "P projector", "one large plot with thick lines; or back", project, 0},
        {"welcome", "H", NULL, "the welcome", show_welcome, 0},
        {"command", "c", "c command", "the command line for this screen", share_command, 0},
        {"save", "s", "s save", "save a plot (SVG, PDF or CSV) or a table", share_save, 0},
        {"save-settings", "S", NULL, "save these settings under a name", share_settings, 0},
        {"cancel", "Esc", NULL, "close a box, cancel work, pause, or go back", cancel, 0},
        {"resume", "R", NULL, "go on with the work that Esc has stopped", resume, 0},
        {"redraw", "Ctrl-L", NULL, "draw the terminal anew", redraw, 0},
        {"quit", "q", NULL, "close a page; elsewhere, quit", quit, 0},
        {0},
    },
};

static void step(Explorer *explorer, int steps) {
    Session *session = &explorer->session;
    session->playing = false;
    if (steps > 0 && !session->opening && session_at_end(session))
        explorer_say(explorer, "This is the last action: b steps back, and 0 starts again.");
    session_go(explorer, (long long)session_target(session) + steps);
}

static void leap(Explorer *explorer, int direction) {
    step(explorer, direction * (explorer->session.steps > 200 ? 100 : 10));
}

static void go_to_start(Explorer *explorer, int unused) {
    (void)unused;
    session_go(explorer, 1);
}

static void go_to_end(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->playing = false;
    if (session->opening) {
        const Opening *opening = session->opening;
        int usual = opening->request.reference ? MAX_STEPS : DEFAULT_STEPS;
        if (!opening->settings)
            session_go(explorer, opening->steps ? opening->steps : usual);
    } else {
        session_go(explorer, session->t < session->steps ? session->steps : 2LL * session->t);
    }
}

static void play(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->playing = !session->playing;
    if (session->playing && session_at_end(session))
        session_go(explorer, 1);
}

static void change_speed(Explorer *explorer, int direction) {
    static const int speeds[] = {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000};
    Session *session = &explorer->session;
    int index = 0, last = (int)COUNT(speeds) - 1;
    while (index < last && speeds[index] < session->speed)
        index++;
    session->speed = speeds[CLAMP(index + direction, 0, last)];
    explorer_say(explorer, "Space plays %d action%s a second.", session->speed,
                 plural(session->speed));
}

static bool accept_action(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Session *session = &explorer->session;
    int last = session->source && !session->opening ? session->steps : MAX_STEPS;
    long long t;
    if (!parse_integer(text, &t) || t < 1 || t > last)
        return FAIL_USAGE(err, "type a whole number from 1 to %d", last);
    session->playing = false;
    session_go(explorer, t);
    return true;
}

static void ask_action(Explorer *explorer, int unused) {
    (void)unused;
    const Session *session = &explorer->session;
    char *help = session->source ? format_string("From 1 to %d.", session->steps)
                                 : xstrdup("From 1 on: a run without data has no last step.");
    prompt_open(explorer,
                &(Prompt){.title = "Go to action", .help = help, .accept = accept_action});
    free(help);
}

const BindingGroup time_bindings = {
    "Time",
    (const Binding[]){
        {"step", "n .", "n/b step", "the next action", step, 1},
        {"step-back", "b ,", NULL, "the action before", step, -1},
        {"play", "Space", "Space play", "play, or pause", play, 0},
        {"go", "g", NULL, "go to any action", ask_action, 0},
        {"leap", "N", NULL, "100 actions on (10 in a short dataset)", leap, 1},
        {"leap-back", "B", NULL, "100 actions back (10 in a short dataset)", leap, -1},
        {"first", "0", NULL, "the first action", go_to_start, 0},
        {"last", "G", NULL, "the last action; without data, further each time", go_to_end, 0},
        {"faster", "]", NULL, "play faster", change_speed, 1},
        {"slower", "[", NULL, "play slower", change_speed, -1},
        {0},
    },
};

static void toggle_future(Explorer *explorer, int unused) {
    (void)unused;
    *explorer_future(explorer) = !*explorer_future(explorer);
}

const BindingGroup future_bindings = {
    "The future",
    (const Binding[]){
        {"whole", "z", "z future", "show the actions after t too, or hide them", toggle_future, 0},
        {0},
    },
};

static void fit(Explorer *explorer, int with_eta) {
    Session *session = &explorer->session;
    Params given = session->given;
    if (!session->source && session->run) {
        session_recover(explorer);
        return;
    }
    if (with_eta && !given.spec.param_count) {
        explorer_say(explorer, "These weights have no eta to fit; w picks others.");
        return;
    }
    if (session->source) {
        given.alpha = given.beta = given.delta = NAN;
        if (with_eta)
            spec_set_free(&given.spec, true);
        session->delta_chosen = false;
    }
    if (session->run && same_params(&given, &session->given))
        explorer_say(explorer, "These are the fitted values already.");
    else
        session_set_params(explorer, &given);
}

const BindingGroup model_bindings = {
    "The model",
    (const Binding[]){
        {"weights", "w", "w weights", "pick the weights, or type a formula", picker_open, 0},
        {"fit", "f", "f fit", "fit alpha, beta and delta; without data, to the run", fit, 0},
        {"fit-eta", "F", NULL, "fit eta as well", fit, 1},
        {"pin", "p", "p pin", "pin this run to compare (up to three), or unpin it", session_pin, 0},
        {"undo", "u", NULL, "undo the last change; again, the one before", session_undo, UNDO},
        {"redo", "U", NULL, "redo what u has undone", session_undo, REDO},
        {0},
    },
};

static void move_on_screen(Explorer *explorer, int how) {
    List *list = explorer->screen->list(explorer);
    if (list)
        list_move(list, how, 1);
}

const BindingGroup list_bindings = {
    "Lists",
    (const Binding[]){
        {"up", "Up k", NULL, "the row above", move_on_screen, -LIST_ROW},
        {"down", "Down j", NULL, "the row below", move_on_screen, LIST_ROW},
        {"page-up", "PgUp", NULL, "a page up", move_on_screen, -LIST_PAGE},
        {"page-down", "PgDn", NULL, "a page down", move_on_screen, LIST_PAGE},
        {"top", "Home", NULL, "the first row", move_on_screen, -LIST_ALL},
        {"bottom", "End", NULL, "the last row", move_on_screen, LIST_ALL},
        {0},
    },
};

static void follow(Explorer *explorer, int unused) {
    (void)unused;
    explorer_follow(explorer, explorer->screen->link(explorer));
}

const BindingGroup link_bindings = {
    "Names",
    (const Binding[]){
        {"follow", "Enter", "Enter open", "open the page of the selected name", follow, 0},
        {0},
    },
};
