/* Driving the explorer; ui_checks.c looks at what it draws. */
#include "support/ui.h"

#include "cli/commands/explore.h"
#include "support/semaphore.h"

#include <getopt.h>
#include <unistd.h>

static const double TICK = 0.125; /* in seconds; exact in binary */

static Semaphore job_ended = SEMAPHORE_AT_ZERO;

static void wake(void) {
    semaphore_post(&job_ended);
}

static void set_up(void) {
    static bool done;
    if (done)
        return;
    done = true;
    setenv("HOME", scratch_path("home"), 1);
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
}

void ui_empty_library(void) {
    scratch_remove("data");
}

static void draw(Ui *ui) {
    Grid grid = grid_new(ui->grid.width, ui->grid.height, ui->grid.ascii, ui->grid.colour);
    grid_free(&ui->grid);
    ui->grid = grid;
    loop_draw(&ui->loop, &ui->grid);
}

/* Jobs start only here, and all end before any is taken in. So they are taken in in the order in
 * which they were asked for, whichever thread was quicker. */
static void run_waiting_jobs(Explorer *explorer) {
    Jobs *jobs = &explorer->jobs;
    jobs->held = false;
    jobs_collect(jobs, explorer);
    jobs->held = true;
    for (size_t i = 0; i < jobs->list.count; i++)
        semaphore_wait(&job_ended);
}

static void settle(Ui *ui) {
    Explorer *explorer = &ui->loop.explorer;
    for (;;) {
        loop_advance(&ui->loop, ui->clock);
        draw(ui);
        if (ui->held || explorer->quit || !explorer->jobs.list.count)
            break;
        run_waiting_jobs(explorer);
    }
    text_truncate(&ui->text, 0);
    grid_to_text(&ui->grid, &ui->text);
    text_add(&ui->history, ui_text(ui));
}

static void read_options(Ui *ui, const char *const *arguments) {
    ARRAY_PUSH(ui->arguments, xstrdup("actfeat"));
    for (const char *const *word = arguments; word && *word; word++)
        ARRAY_PUSH(ui->arguments, xstrdup(*word));
    ARRAY_PUSH(ui->arguments, NULL);
    Call *call = &ui->call;
    const Arguments *args = &call->args;
    Error err;
    optind = 0; /* getopt starts afresh, taking operands in their order */
    (void)getopt(1, ui->arguments.items, "-");
    assert_ok(arguments_parse((int)ui->arguments.count - 1, ui->arguments.items, &call->args, &err),
              err);
    call->operands = args->operands.items;
    call->operand_count = args->operands.count;
    call->library = args->text[OPT_DB] ? xstrdup(args->text[OPT_DB]) : library_default_path();
    call->ascii = args->text[OPT_ASCII];
    ui->options = explore_options(call);
}

Ui *ui_launch(const UiLaunch *launch) {
    set_up();
    assert_int_equal(chdir(scratch_path(launch->folder ? launch->folder : ".")), 0);
    if (launch->first_start)
        ui_empty_library();
    Ui *ui = NEW(Ui, 1);
    read_options(ui, launch->arguments);
    if (!launch->half_way && !ui->options.action && !ui->options.settings && !ui->options.lesson &&
        (ui->options.source.reference || ui->options.without_data || ui->options.screen))
        ui->options.action = 1;
    ui->grid = grid_new(launch->width ? launch->width : 80, launch->height ? launch->height : 24,
                        ui->options.ascii, !launch->no_colour);
    Error err;
    assert_ok(loop_init(&ui->loop, &ui->options, wake, &err), err);
    ui->held = launch->held || launch->concurrent;
    ui->loop.explorer.jobs.held = !launch->concurrent;
    loop_start(&ui->loop, false);
    settle(ui);
    return ui;
}

void ui_close(Ui *ui) {
    Error failure = ui->loop.explorer.failure;
    loop_free(&ui->loop);
    semaphore_clear(&job_ended);
    arguments_free(&ui->call.args);
    free(ui->call.library);
    strings_free(&ui->arguments);
    grid_free(&ui->grid);
    text_free(&ui->text);
    text_free(&ui->history);
    free(ui);
    REQUIRE(failure.kind == ERROR_NONE, "the explorer failed: %s", failure.message);
}

void ui_input(Ui *ui, const InputEvent *input) {
    Explorer *explorer = &ui->loop.explorer;
    REQUIRE(!explorer->quit, "the explorer quit before %s. %s", input->key,
            explorer->failure.message);
    explorer_input(explorer, input);
    settle(ui);
}

static void press(Ui *ui, const char *name, size_t length) {
    char key[16];
    snprintf(key, sizeof key, "%.*s", (int)length, name);
    REQUIRE(input_is_name(name, length) || (*name & 0x80), "no key is named %s", key);
    InputEvent input = input_key(key);
    ui_input(ui, &input);
}

void ui_press(Ui *ui, const char *keys) {
    while (*(keys += strspn(keys, " "))) {
        size_t length = strcspn(keys, " ");
        press(ui, keys, length);
        keys += length;
    }
}

void ui_type(Ui *ui, const char *text) {
    for (size_t length; *text; text += length) {
        for (length = 1; (text[length] & 0xC0) == 0x80; length++) {
        }
        if (strchr(" \t\r\n", *text))
            ui_press(ui, *text == ' ' ? "Space" : *text == '\t' ? "Tab" : "Enter");
        else
            press(ui, text, length);
    }
}

void ui_click(Ui *ui, int x, int y) {
    InputEvent input = input_click(x, y);
    ui_input(ui, &input);
}

void ui_wheel(Ui *ui, int x, int y, bool down) {
    InputEvent input = input_wheel(x, y, down);
    ui_input(ui, &input);
}

void ui_resize(Ui *ui, int width, int height) {
    ui->grid.width = width;
    ui->grid.height = height;
    settle(ui);
}

void ui_pass(Ui *ui, double seconds) {
    for (double end = ui->clock + seconds; ui->clock < end;) {
        ui->clock = fmin(ui->clock + TICK, end);
        settle(ui);
    }
}

void ui_hold(Ui *ui) {
    ui->held = true;
}

void ui_step(Ui *ui) {
    run_waiting_jobs(&ui->loop.explorer);
    settle(ui);
}

void ui_release(Ui *ui) {
    ui->held = false;
    settle(ui);
}

bool ui_is_small(const Ui *ui) {
    enum { MOST_STEPS = 500 };
    return ui->loop.explorer.session.steps <= MOST_STEPS;
}

json_t *ui_command_json(Ui *ui) {
    Explorer *explorer = &ui->loop.explorer;
    Text line = explorer->screen->command(explorer);
    REQUIRE(line.count, "%sthe screen has no command", ui_text(ui));
    text_add(&line, " --fresh --json");
    json_t *json = parse_json(assert_success(run_shell(text_string(&line))));
    text_free(&line);
    return json;
}
