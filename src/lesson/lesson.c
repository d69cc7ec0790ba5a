/* Reads a lesson's file into pages; see lesson.h. */
#include "lesson/lesson.h"

#include "base/ascii.h"
#include "import/io/input.h"
#include "import/text/unicode.h"
#include "lesson/prose.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define LONGEST_LESSON ((size_t)1 << 20)

typedef struct {
    Lesson *lesson;
    Page *page;
    Scene scene;
    bool scene_pending; /* no cue of this page has it yet */
    int line;
    unsigned variant;
    Facts *facts; /* with nothing to measure: it only checks formulas */
} Parser;

static bool check_formula(Parser *p, const char *text, Error *err) {
    double value;
    return facts_evaluate(p->facts, text, &value, err);
}

static bool check_prose(Parser *p, const char *text, Error *err) {
    Text ignored = {0};
    bool ok = prose_expand(text, p->facts, &ignored, err);
    text_free(&ignored);
    return ok;
}

/* Text after a question or task continues it. */
static bool add_text(Parser *p, char *line, Error *err) {
    Text *text = p->page->kind == PAGE_READ ? &p->page->text : &p->page->prompt;
    if (*line && text->count && text->items[text->count - 1] != '\n')
        text_add_char(text, ' ');
    if (*line)
        text_add(text, line);
    else if (text->count && text->items[text->count - 1] != '\n')
        text_add_char(text, '\n');
    return check_prose(p, line, err);
}

/* Where no choice is marked as right, it is the one that names the hidden scheme. */
static int choice_of_hidden_scheme(const Page *page, const Scene *scene) {
    for (int i = 0; i < page->choice_count && !strcmp(scene->source, SOURCE_SECRET); i++)
        if (!strcmp(page->choices[i], spec_name(&scene->secret.spec).text))
            return i;
    return -1;
}

static bool close_page(Parser *p, Error *err) {
    Page *page = p->page;
    if (!page)
        return true;
    if (p->scene_pending)
        ARRAY_PUSH(page->cues, (Cue){.scene = p->scene});
    if (page->right < 0)
        page->right = choice_of_hidden_scheme(page, &p->scene);
    p->lesson->takes_source |= !strcmp(p->scene.source, SOURCE_CURRENT);
    const char *lack = NULL;
    if (page->kind == PAGE_ASK && (page->choice_count < 2 || page->right < 0))
        lack =
            "a question needs two or more choices, with + before the right one and - before others";
    else if (page->kind == PAGE_TRY && (!(page->until || page->awaited.text) || !page->keys.text))
        lack = "a task needs 'until:' and 'keys:'";
    else if (!page->text.count && !page->prompt.count)
        lack = "this has no text";
    if (lack)
        p->line = page->line;
    return !lack || FAIL(err, "%s", lack);
}

static bool open_page(Parser *p, const char *title, bool follows, Error *err) {
    PageKind before = p->page ? p->page->kind : PAGE_READ;
    if (!close_page(p, err))
        return false;
    if (!follows && before != PAGE_READ)
        return FAIL(err, "the step before needs a 'then:' that says what happened");
    Lesson *lesson = p->lesson;
    lesson->steps += !follows;
    ARRAY_PUSH(lesson->pages, (Page){.line = p->line,
                                     .step = lesson->steps,
                                     .follows = follows,
                                     .title = title,
                                     .right = -1});
    p->page = &lesson->pages.items[lesson->pages.count - 1];
    /* What the learner did in a task stays, but an answer is about the scene that was asked of. */
    p->scene_pending = !follows || before == PAGE_ASK || before == PAGE_GUESS;
    return true;
}

static bool read_title(Parser *p, char *value, Error *err) {
    if (p->lesson->title)
        return FAIL(err, "a file holds one lesson");
    p->lesson->title = value;
    return true;
}

static bool read_summary(Parser *p, char *value, Error *err) {
    p->lesson->summary = value;
    return !p->page || FAIL(err, "the summary comes before the first step");
}

static bool read_step(Parser *p, char *value, Error *err) {
    return open_page(p, value, false, err);
}

static bool read_then(Parser *p, char *value, Error *err) {
    return open_page(p, p->page->title, true, err) && add_text(p, value, err);
}

static bool read_do(Parser *p, char *value, Error *err) {
    if (strchr(value, ' '))
        return FAIL(err, "'do:' takes the name of one action");
    ARRAY_PUSH(p->page->cues, (Cue){p->scene, value, p->line});
    p->scene_pending = false;
    return true;
}

static bool begin_prompt(Parser *p, PageKind kind, char *value, Error *err) {
    if (p->page->kind != PAGE_READ)
        return FAIL(err, "one question or task at a time: put 'then:' or 'step:' before this");
    p->page->kind = kind;
    return add_text(p, value, err);
}

static bool read_ask(Parser *p, char *value, Error *err) {
    return begin_prompt(p, PAGE_ASK, value, err);
}

static bool read_try(Parser *p, char *value, Error *err) {
    return begin_prompt(p, PAGE_TRY, value, err);
}

/* Parts "name = rest". */
static bool split_name(char **value, const char **name, Error *err) {
    char *equals = strchr(*value, '=');
    if (!equals)
        return FAIL(err, "a name and = must come first, as in 'before = ...'");
    *equals = '\0';
    *name = trim(*value);
    *value = trim(equals + 1);
    return true;
}

static bool declare(Parser *p, const char *name, Error *err) {
    if (names_find(&p->lesson->variables, name) >= 0)
        return true;
    if (!facts_name_is_free(name))
        return FAIL(err, "'%s' is taken or is no name: use other letters, digits and _", name);
    names_add(&p->lesson->variables, name);
    facts_keep(p->facts, name, 0);
    return true;
}

static bool read_guess(Parser *p, char *value, Error *err) {
    return split_name(&value, &p->page->guess_name, err) &&
           begin_prompt(p, PAGE_GUESS, value, err) && declare(p, p->page->guess_name, err);
}

static bool read_let(Parser *p, char *value, Error *err) {
    const char *name;
    if (!split_name(&value, &name, err) || !check_formula(p, value, err))
        return false;
    ARRAY_PUSH(p->page->lets, (Formula){name, value, p->line});
    return declare(p, name, err);
}

static bool read_claim(Parser *p, char *value, Error *err) {
    ARRAY_PUSH(p->page->claims, (Formula){NULL, value, p->line});
    return check_formula(p, value, err);
}

static bool read_until(Parser *p, char *value, Error *err) {
    if (p->page->kind != PAGE_TRY)
        return FAIL(err, "'until:' belongs after 'try:'");
    if (starts_with(value, "do ")) {
        p->page->awaited = (Formula){NULL, trim(value + strlen("do ")), p->line};
        return true;
    }
    p->page->until = value;
    return check_formula(p, value, err);
}

static bool read_keys(Parser *p, char *value, Error *err) {
    char *last = strrchr(value, ' ');
    p->page->repeats = last && !strcmp(last, " ...");
    if (p->page->repeats)
        *last = '\0';
    p->page->keys = (Formula){NULL, trim(value), p->line};
    return p->page->kind == PAGE_TRY || FAIL(err, "'keys:' belongs after 'try:'");
}

static bool read_compare(Parser *p, char *value, Error *err) {
    if (!strcmp(p->scene.source, SOURCE_NONE) || !scene_shows(&p->scene, "compare"))
        return FAIL(err, "'compare:' must follow a source with data, and 'screen: compare'");
    p->scene_pending = true;
    if (p->page->compared_count == MAX_COMPARED)
        return FAIL(err, "at most %d schemes can be compared", MAX_COMPARED);
    return spec_parse(value, &p->page->compared[p->page->compared_count++], err);
}

static bool read_choice(Parser *p, char *line, Error *err) {
    Page *page = p->page;
    if (page->choice_count == MAX_CHOICES)
        return FAIL(err, "a question has at most %d choices", MAX_CHOICES);
    if (*line == '+' && page->right >= 0)
        return FAIL(err, "only one choice can be right");
    if (*line == '+')
        page->right = page->choice_count;
    page->choices[page->choice_count++] = trim(line + 1);
    return check_prose(p, line + 1, err);
}

static const struct {
    const char *key;
    bool (*read)(Parser *p, char *value, Error *err);
    bool outside; /* it needs no step before it */
} keys[] = {
    {"lesson", read_title, true},     {"summary", read_summary, true}, {"step", read_step, true},
    {"then", read_then, false},       {"do", read_do, false},          {"ask", read_ask, false},
    {"guess", read_guess, false},     {"try", read_try, false},        {"until", read_until, false},
    {"keys", read_keys, false},       {"let", read_let, false},        {"claim", read_claim, false},
    {"compare", read_compare, false},
};

static size_t find_key(const char *key) {
    size_t i = 0;
    while (i < COUNT(keys) && strcmp(keys[i].key, key) != 0)
        i++;
    return i;
}

static bool read_key(Parser *p, const char *key, char *value, Error *err) {
    size_t i = find_key(key);
    SceneReader reader = scene_reader(key);
    if (!reader && i == COUNT(keys))
        return FAIL(err, "there is no key '%s:'; if this line is text, indent it", key);
    if (!*value && strcmp(key, "then") != 0)
        return FAIL(err, "'%s:' needs a value", key);
    if (reader) {
        p->scene_pending = true;
        return reader(&p->scene, (SceneLine){value, p->line, p->variant}, err);
    }
    if (!p->page && !keys[i].outside)
        return FAIL(err, "'%s:' must follow a 'step:'", key);
    return keys[i].read(p, value, err);
}

/* The key that the line starts with, or NULL; the caller frees it. "Step :" is one too, but a
 * capitalised word that is no key starts a sentence. */
static char *leading_key(const char *line) {
    size_t length = strspn(line, ASCII_LETTERS);
    if (!length || line[length + strspn(line + length, " \t")] != ':')
        return NULL;
    char *key = xstrndup(line, length);
    for (char *c = key; *c; c++)
        *c = ascii_lower(*c);
    if (*key == *line || (scene_reader(key) && !scene_key_starts_sentences(key)) ||
        find_key(key) < COUNT(keys))
        return key;
    free(key);
    return NULL;
}

static bool read_line(Parser *p, char *line, Error *err) {
    if (*line == '#' && !ascii_is_digit(line[1]))
        return true;
    char *key = leading_key(line);
    if (key) {
        bool ok = read_key(p, key, trim(strchr(line, ':') + 1), err);
        free(key);
        return ok;
    }
    line = trim(line);
    if (!p->page)
        return !*line || FAIL(err, "text must follow a 'step:'");
    if (p->page->kind == PAGE_ASK && (*line == '+' || *line == '-') && line[1] == ' ')
        return read_choice(p, line, err);
    return add_text(p, line, err);
}

static bool finish(Parser *p, Error *err) {
    if (!close_page(p, err))
        return false;
    if (p->page && p->page->kind != PAGE_READ) {
        p->line = p->page->line;
        return FAIL(err, "this needs a 'then:' that says what happened");
    }
    p->line = 1;
    return (p->lesson->title && p->page) ||
           FAIL(err, "a lesson needs 'lesson: TITLE' and at least one 'step: TITLE'");
}

/* Word processors put no-break spaces where plain ones were typed. The caller frees the copy. */
static char *with_plain_spaces(const char *text) {
    char *copy = xstrdup(text), *to = copy;
    for (; *text; text++) {
        bool no_break = starts_with(text, "\xc2\xa0");
        *to++ = no_break ? ' ' : *text;
        text += no_break;
    }
    *to = '\0';
    return copy;
}

static Lesson *parse_variant(const char *text, unsigned variant, unsigned *schemes, Error *err) {
    Lesson *lesson = NEW(Lesson, 1);
    char *rest = lesson->storage = with_plain_spaces(text);
    Parser p = {lesson, .scene = scene_default(), .variant = variant, .facts = facts_new()};
    bool ok = true;
    for (char *line; ok && (line = strsep(&rest, "\n"));) {
        p.line++;
        ok = read_line(&p, line, err);
    }
    ok = ok && finish(&p, err);
    facts_free(p.facts);
    *schemes = p.scene.schemes;
    if (ok)
        return lesson;
    err->kind = ERROR_FAILED;
    error_prefix(err, "line %d", p.line);
    lesson_free(lesson);
    return NULL;
}

/* What follows a choice of schemes may suit only some, so the lesson is read with each. */
Lesson *lesson_parse(const char *text, unsigned variant, Error *err) {
    unsigned schemes;
    Lesson *lesson = parse_variant(text, variant, &schemes, err);
    for (unsigned i = 0; lesson && schemes > 1 && i < schemes; i++) {
        Lesson *other = parse_variant(text, i, &schemes, err);
        if (!other) {
            lesson_free(lesson);
            lesson = NULL;
        }
        lesson_free(other);
    }
    return lesson;
}

typedef struct {
    int descriptor;
    size_t size;
} OpenFile;

static ssize_t read_bytes(void *context, char *bytes, size_t size, Error *err) {
    OpenFile *file = context;
    ssize_t count = read(file->descriptor, bytes, size);
    file->size += (size_t)MAX(count, 0);
    if (count < 0)
        error_set(err, ERROR_FAILED, "%s", strerror(errno));
    else if (file->size > LONGEST_LESSON)
        error_set(err, ERROR_FAILED, "a lesson may be at most 1 MB long");
    return file->size > LONGEST_LESSON ? -1 : count;
}

Lesson *lesson_read(const char *path, const char *encoding, unsigned variant, Error *err) {
    OpenFile file = {.descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (file.descriptor < 0) {
        error_set(err, ERROR_FAILED, "cannot read the lesson %s: %s", path, strerror(errno));
        return NULL;
    }
    Input *input = input_new(read_bytes, &file, encoding);
    const char *text = input_rest(input, NULL);
    Lesson *lesson = input_ok(input, err) ? lesson_parse(text ? text : "", variant, err) : NULL;
    if (!lesson)
        error_prefix(err, "%s", path);
    input_free(input);
    close(file.descriptor);
    return lesson;
}

void lesson_free(Lesson *lesson) {
    if (!lesson)
        return;
    for (size_t i = 0; i < lesson->pages.count; i++) {
        Page *page = &lesson->pages.items[i];
        ARRAY_FREE(page->cues);
        ARRAY_FREE(page->lets);
        ARRAY_FREE(page->claims);
        text_free(&page->text);
        text_free(&page->prompt);
    }
    ARRAY_FREE(lesson->pages);
    names_free(&lesson->variables);
    free(lesson->storage);
    free(lesson);
}
