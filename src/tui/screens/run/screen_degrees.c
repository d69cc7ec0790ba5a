/* The view of degrees: how unequal popularity is at t, as the model is stepped and tuned. */
#include "tui/dialogs/model_editor.h"
#include "tui/dialogs/share.h"
#include "tui/screens/run/degrees.h"

enum { MIN_PLOT_ROWS = 9 };

static void draw(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    const LiveDegrees *degrees = live_degrees(explorer);
    if (degrees) {
        Table table = live_degrees_table(degrees);
        if (session->t < session->steps)
            text_add(&table.sentence, " G goes to the last action.");
        int rows = table_draw(&table, area_part(area, 0, 0, area.width, 0));
        table_draw(&table, area_cut_bottom(&area, MIN(rows, area.height - MIN_PLOT_ROWS)));
        table_free(&table);
    }
    model_editor_draw(explorer, true, &area);
    if (!run_or_notice(explorer, area))
        return;
    Plot plot = live_degrees_plot(degrees);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static Text command(Explorer *explorer) {
    return explorer->session.source ? share_model_command(explorer, "check") : (Text){0};
}

static bool save_plot(Explorer *explorer, Plots *out) {
    if (live_degrees(explorer))
        ARRAY_PUSH(*out, live_degrees_plot(live_degrees(explorer)));
    return out->count > 0;
}

static bool save_table(Explorer *explorer, Tables *out) {
    if (live_degrees(explorer))
        ARRAY_PUSH(*out, live_degrees_table(live_degrees(explorer)));
    return out->count > 0;
}

const Screen degrees_screen = {
    .name = "degrees",
    .title = "degrees",
    .tab = TAB_NETWORK,
    .clock = CLOCK_NOW,
    .summary = "A straight line here is a power law. Tune delta, or step, and watch.",
    .question = "How unequal is popularity?",
    .actions = {&time_bindings, &tuning_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"degree", "here, how many of the actions up to t show a feature"},
            {"the points", "the features of degree 1, 2-3, 4-7, ..., over the width of that range"},
            {"before", "the run as it was before your last change"},
            {0},
        },
    .draw = draw,
    .list = model_editor_list,
    .command = command,
    .saveables =
        (const Saveable[]){
            {"degrees", "the plot", save_plot, NULL},
            {"degrees", "its numbers", NULL, save_table},
            {0},
        },
};
