/* Prompts and confirmations; see overlay.h. */
#include "tui/widgets/line_editor.h"
#include "tui/widgets/overlay.h"

enum { WIDTH = 72 };

typedef struct {
    Prompt prompt;
    char *title, *help;
    LineEditor editor;
    Error err;
} Asking;

static void draw_prompt(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    const Asking *asking = state;
    int width = MIN(WIDTH, area.width - 4);
    int height = 2 + wrapped_height(area, width, asking->err.message) +
                 wrapped_height(area, width, asking->help);
    Area inside = overlay_box(area, width, height, asking->title);
    line_editor_draw(&asking->editor, area_cut_top(&inside, 2), asking->err.column);
    cut_wrapped(&inside, STYLE_ERROR, asking->err.message);
    cut_wrapped(&inside, STYLE_PLAIN, asking->help);
}

static bool prompt_input(Explorer *explorer, void *state, const InputEvent *input) {
    Asking *asking = state;
    if (input_is(input, "Enter")) {
        asking->err = (Error){0};
        if (asking->prompt.accept(explorer, text_string(&asking->editor.text),
                                  asking->prompt.context, &asking->err))
            return true;
        asking->editor.untouched = false;
    } else if (line_editor_input(&asking->editor, input) &&
               !input_is(input, "Left Right Home End")) {
        asking->err = (Error){0};
    }
    return false;
}

static void release_prompt(Explorer *explorer, void *state) {
    (void)explorer;
    Asking *asking = state;
    if (asking->prompt.release)
        asking->prompt.release(asking->prompt.context);
    line_editor_free(&asking->editor);
    free(asking->title);
    free(asking->help);
    free(asking);
}

void prompt_open(Explorer *explorer, const Prompt *prompt) {
    static const OverlayKind kind = {"Enter accept  Esc cancel  Ctrl-U clear", draw_prompt,
                                     prompt_input, release_prompt};
    Asking *asking = NEW(Asking, 1);
    asking->prompt = *prompt;
    asking->title = xstrdup(prompt->title);
    asking->help = xstrdup(prompt->help);
    line_editor_set(&asking->editor, prompt->initial ? prompt->initial : "");
    asking->editor.untouched = !prompt->keep_initial;
    if (prompt->error)
        asking->err = *prompt->error;
    overlay_open(explorer, &kind, asking);
}

typedef struct {
    char *question;
    void (*yes)(Explorer *explorer, void *context);
    void *context;
    void (*release)(void *context);
} Question;

static void draw_question(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    const Question *question = state;
    int width = MIN(WIDTH - 12, area.width - 4);
    Area inside =
        overlay_box(area, width, wrapped_height(area, width, question->question) + 2, "Confirm");
    area_text(area_cut_bottom(&inside, 1), 0, 0, STYLE_ACCENT, "y yes   n no");
    area_wrap(inside, STYLE_PLAIN, question->question);
}

static bool question_input(Explorer *explorer, void *state, const InputEvent *input) {
    const Question *question = state;
    if (input_is(input, "y Y"))
        question->yes(explorer, question->context);
    return input_is(input, "y Y n N q Enter");
}

static void release_question(Explorer *explorer, void *state) {
    (void)explorer;
    Question *question = state;
    if (question->release)
        question->release(question->context);
    free(question->question);
    free(question);
}

void confirm_open(Explorer *explorer, const char *question,
                  void (*yes)(Explorer *explorer, void *context), void *context,
                  void (*release)(void *context)) {
    static const OverlayKind kind = {"y yes  n no", draw_question, question_input,
                                     release_question};
    Question *state = NEW(Question, 1);
    *state = (Question){xstrdup(question), yes, context, release};
    overlay_open(explorer, &kind, state);
}
