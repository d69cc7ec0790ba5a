/* JSON: an object on each line, an array of objects, or an API's answer that wraps such an array.
 */
#include "import/formats/bibliographies.h"
#include "import/formats/hypergraphs.h"
#include "import/formats/json_posts.h"
#include "import/formats/json_record.h"
#include "import/formats/json_wrapping.h"

#include <string.h>

#define BLANKS " \t\n\r"

typedef struct {
    Sink *sink;
    Record record;
    JsonKind kind; /* the last one seen, for a record too bare to show its own */
    long line;
    json_t *notes; /* see notes_index(); or NULL */
    long cut_posts, first_cut_line;
} Reader;

static bool sniff(const char *head) {
    head += wrapping_script(head);
    head += strspn(head, BLANKS);
    const char *inner = head + (*head != '\0');
    inner += strspn(inner, BLANKS);
    return (*head == '{' && (*inner == '"' || *inner == '}')) ||
           (*head == '[' && (*inner == '{' || *inner == ']' || *inner == '['));
}

/* The code unit that an escape such as \u00e9 stands for, or -1. */
static long escaped_unit(const char *at) {
    if (!starts_with(at, "\\u") || strspn(at + 2, "0123456789abcdefABCDEF") < 4)
        return -1;
    return strtol((char[]){at[2], at[3], at[4], at[5], '\0'}, NULL, 16);
}

/* Returns the length of an escape. A NUL would end the text, and half an emoji, which cutting a
 * post short leaves, would be refused; each becomes a space. */
static size_t mend_escape(char *at) {
    long unit = escaped_unit(at);
    if ((unit & ~0x3ff) == 0xd800 && (escaped_unit(at + 6) & ~0x3ff) == 0xdc00)
        return 12;
    if (unit == 0 || (unit >= 0xd800 && unit <= 0xdfff))
        memset(at, ' ', 6);
    return 2;
}

/* Python writes NaN and Infinity, and people a comma after the last member. Makes those JSON, in
 * place and at the same length. */
static char *relax(char *text) {
    for (char *at = text; *(at += strcspn(at, "\",NI")); at += *at != '\0') {
        const char *next = at + 1 + strspn(at + 1, BLANKS);
        if (*at == '"') {
            for (at++; *(at += strcspn(at, "\"\\\n")) == '\\' && at[1];)
                at += mend_escape(at);
        } else if (*at == ',' && (*next == ']' || *next == '}')) {
            *at = ' ';
        } else if (starts_with(at, "NaN") || starts_with(at, "Infinity")) {
            memset(at, ' ', strspn(at, "NaInfity"));
            at[0] = '[';
            at[1] = ']';
            if (at > text && at[-1] == '-')
                at[-1] = ' ';
        }
    }
    return text;
}

/* The value at the start of the text. `problem->position` then says where it ends. */
static json_t *load(const char *text, size_t length, size_t flags, json_error_t *problem) {
    flags |= JSON_DECODE_ANY;
    json_t *value = json_loadb(text, length, flags, problem);
    if (!value && json_error_code(problem) == json_error_numeric_overflow)
        value = json_loadb(text, length, flags | JSON_DECODE_INT_AS_REAL, problem);
    return value;
}

static bool skip_value(const Reader *reader, const json_t *value, const char *reason, Error *err) {
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT);
    bool ok = reader->sink->skip(reader->sink, reader->line, reason, text ? text : "", err);
    free(text);
    return ok;
}

static bool send_record(Reader *reader, json_t *value, Error *err) {
    if (!json_is_object(value))
        return skip_value(reader, value, "a JSON record must be an object, in { }", err);
    value = wrapping_record(value);
    const char *no_action = activity_complete(value);
    if (no_action)
        return skip_value(reader, value, no_action, err);
    post_join_note(value, reader->notes);
    if (!post_complete(value) && !reader->cut_posts++)
        reader->first_cut_line = reader->line;
    JsonKind kind = json_record_kind(value);
    reader->kind = kind == KIND_FLAT ? reader->kind : kind;
    record_clear(&reader->record);
    reader->record.line = reader->line;
    if (!json_record_fill(value, reader->kind, &reader->record, err)) {
        error_prefix(err, "line %ld", reader->line);
        return false;
    }
    return reader->sink->record(reader->sink, &reader->record, err);
}

static bool send_list(Reader *reader, const json_t *list, Error *err) {
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(list); i++)
        ok = send_record(reader, json_array_get(list, i), err);
    return ok;
}

/* Where a value stands: in the outer array, as one of several, or as the whole file. */
typedef enum { IN_ARRAY, IN_SERIES, ALONE } JsonPlace;

/* Takes over the value. */
static bool send_top(Reader *reader, json_t *value, JsonPlace place, Error *err) {
    json_t *rewritten = place == ALONE ? hif_from_other(value) : NULL;
    if (rewritten) {
        json_decref(value);
        value = rewritten;
    }
    bool hypergraph = place == ALONE && hif_is(value);
    json_t *made = posts_of_page(value);
    made = made ? made : activities_of_outbox(value);
    made = made || hypergraph || place != ALONE ? made : wrapping_table(value);
    const json_t *list = made;
    if (!list && !hypergraph && place != IN_ARRAY && !activity_is_profile(value))
        list = json_is_array(value) ? value : wrapping_list(value, place == ALONE);
    bool ok = hypergraph ? hif_send(value, reader->sink, err)
              : list     ? send_list(reader, list, err)
                         : send_record(reader, value, err);
    json_decref(made);
    json_decref(value);
    return ok;
}

static bool refuse(const Reader *reader, const json_error_t *problem, Error *err) {
    long line = reader->line + MAX(problem->line, 1) - 1;
    if (json_error_code(problem) == json_error_stack_overflow)
        return FAIL(err, "line %ld: the record nests deeper than the limit of %d", line,
                    MAX_NESTING);
    if (json_error_code(problem) == json_error_premature_end_of_input)
        return FAIL(err, "line %ld: the JSON is cut short", line);
    return FAIL(err, "line %ld: bad JSON: %s", line, problem->text);
}

static const char *advance(Reader *reader, const char *at, size_t length) {
    length += strspn(at + length, BLANKS);
    for (size_t i = 0; i < length; i++)
        reader->line += at[i] == '\n';
    return at + length;
}

/* An outer array is walked here, so that only one record is in memory as a tree. */
static bool read_document(Reader *reader, const char *at, size_t length, Error *err) {
    const char *end = at + length;
    bool in_array = false, first = true;
    for (at = advance(reader, at, 0); at < end; first = false) {
        if (*at == (in_array ? ']' : '[') || (*at == ',' && !first)) {
            in_array ^= *at != ',';
            at = advance(reader, at, 1);
            continue;
        }
        json_error_t problem;
        json_t *value = load(at, (size_t)(end - at), JSON_DISABLE_EOF_CHECK, &problem);
        if (!value)
            return refuse(reader, &problem, err);
        size_t size = (size_t)problem.position;
        bool alone = first && !at[size + strspn(at + size, BLANKS)];
        if (!send_top(reader, value, in_array ? IN_ARRAY : alone ? ALONE : IN_SERIES, err))
            return false;
        at = advance(reader, at, size);
    }
    return !in_array ||
           FAIL(err, "line %ld: the JSON is cut short: its [ is never closed", reader->line);
}

static bool read_lines(Reader *reader, Input *input, Error *err) {
    for (char *line; (line = input_line(input));) {
        reader->line = input_line_number(input);
        if (!*(line = trim(line)))
            continue;
        json_error_t problem;
        json_t *value = load(relax(line), strlen(line), 0, &problem);
        if (!value && json_error_code(&problem) == json_error_stack_overflow)
            return refuse(reader, &problem, err);
        bool cut = !value && json_error_code(&problem) == json_error_premature_end_of_input;
        if (value ? !send_top(reader, value, IN_SERIES, err)
                  : !reader->sink->skip(
                        reader->sink, reader->line,
                        cut ? "the record is cut short" : "the line is not valid JSON", line, err))
            return false;
    }
    return true;
}

/* In JSON Lines the second line starts another object, where a document's would be indented. */
static bool has_lines(const char *head) {
    head += strspn(head, BLANKS);
    size_t length = strcspn(head, "\n");
    const char *second = head + length + strspn(head + length, "\n");
    size_t last = length;
    while (last && strchr(BLANKS, head[last - 1]))
        last--;
    return *head == '{' && *second == '{' && !strchr("[,:", head[last - 1]);
}

static json_t *read_notes(Input *input, Error *err) {
    char *text = relax(input_rest(input, NULL));
    text += strcspn(text, "[");
    json_error_t problem;
    json_t *notes = load(text, strlen(text), JSON_DISABLE_EOF_CHECK, &problem);
    json_t *index = notes ? notes_index(notes) : NULL;
    if (!notes)
        error_set(err, ERROR_FAILED, "its note-tweet.js, line %d: bad JSON: %s", problem.line,
                  problem.text);
    json_decref(notes);
    return index;
}

bool json_read_with_notes(Input *input, Input *notes, Sink *sink, Error *err) {
    Reader reader = {.sink = sink, .line = 1, .notes = notes ? read_notes(notes, err) : NULL};
    bool ok;
    if (notes && !reader.notes)
        return false;
    if (has_lines(input_head(input))) {
        ok = read_lines(&reader, input, err);
    } else {
        size_t length = 0;
        const char *text = relax(input_rest(input, &length));
        size_t script = wrapping_script(text);
        ok = read_document(&reader, text + script, length - script, err);
    }
    char *doubt =
        format_string("posts that are cut short, and whose whole text is not in the file, may "
                      "lack hashtags: %ld, the first at line %ld",
                      reader.cut_posts, reader.first_cut_line);
    if (reader.cut_posts)
        sink->warn(sink, doubt);
    free(doubt);
    record_free(&reader.record);
    json_decref(reader.notes);
    return ok;
}

static bool read_json(Input *input, Sink *sink, Error *err) {
    return json_read_with_notes(input, NULL, sink, err);
}

const Format json_format = {"json", "JSON", sniff, read_json};
