/* Lists and numbers within a cell. */
#include "import/values/cell.h"

#include "base/number.h"
#include "import/text/unicode.h"

#include <math.h>
#include <string.h>
#include <utf8proc.h>

#define FROZEN_SET "frozenset({"
#define NUMPY_STRING "np.str_("
#define MINUS_SIGN "\xe2\x88\x92"

void items_add(Items *items, const char *item, size_t length) {
    ARRAY_PUSH(items->starts, items->bytes.count);
    text_add_bytes(&items->bytes, item, length);
    items->bytes.count++;
}

void items_clear(Items *items) {
    items->bytes.count = items->starts.count = 0;
}

void items_free(Items *items) {
    text_free(&items->bytes);
    ARRAY_FREE(items->starts);
}

/* The length of the space that the text starts with, or 0. */
static size_t space_at(const char *text) {
    if (*text == ' ' || (*text >= '\t' && *text <= '\r'))
        return 1;
    if (!(*text & 0x80))
        return 0;
    if (starts_with(text, "\xc2\xa0"))
        return 2;
    return starts_with(text, "\xe2\x80\x8b") || starts_with(text, "\xe2\x80\xaf") ? 3 : 0;
}

char *cell_trim(char *cell) {
    while (space_at(cell))
        cell += space_at(cell);
    size_t length = strlen(cell);
    for (size_t size = 1; size <= MIN(length, 3); size++)
        if (space_at(cell + length - size) == size) {
            length -= size;
            size = 0;
        }
    cell[length] = '\0';
    return cell;
}

char *cell_unwrap(char *cell) {
    char *to = cell = cell_trim(cell);
    for (const char *from = cell; *from;) {
        size_t space = space_at(from);
        if (!space)
            *to++ = *from++;
        else if (to[-1] != ' ')
            *to++ = ' ';
        from += space;
    }
    *to = '\0';
    return cell;
}

bool cell_is_missing(const char *cell) {
    static const char *const missing[] = {
        "",     "NA",  "N/A", "n/a", "#N/A", "NaN",          "nan",   "null",       "NULL",
        "None", "\\N", "-",   "[]",  "<NA>", "character(0)", "set()", "frozenset()"};
    for (size_t i = 0; i < COUNT(missing); i++)
        if (*cell == *missing[i] && !strcmp(cell, missing[i]))
            return true;
    return false;
}

const char *cell_unguard(const char *cell) {
    const char *after = cell + strspn(cell, "\\");
    return after > cell && *after && strchr("=+-@\t\r\n", *after) ? cell + 1 : cell;
}

const char *cell_single(const char *cell, Text *room) {
    if (*cell != ITEM_MARK)
        return cell;
    text_truncate(room, 0);
    text_add_bytes(room, cell + 1, strcspn(cell + 1, (char[]){ITEM_MARK, '\0'}));
    return room->items;
}

static void begin_item(Items *items) {
    ARRAY_PUSH(items->starts, items->bytes.count);
    text_add(&items->bytes, "");
}

static void end_item(Items *items, char *(*tidy)(char *)) {
    size_t last = items->starts.count - 1;
    items->bytes.count++;
    items->starts.items[last] = (size_t)(tidy(items_get(items, last)) - items->bytes.items);
}

void list_split_plain(const char *cell, char separator, Items *items) {
    if (!*cell)
        return;
    /* Backslashes that come in pairs are the list's own. */
    if (strspn(cell, "\\") % 2)
        cell = cell_unguard(cell);
    const char stops[] = {'\\', separator, '\0'};
    begin_item(items);
    for (;; cell++) {
        size_t length = strcspn(cell, stops);
        text_add_bytes(&items->bytes, cell, length);
        cell += length;
        if (*cell == '\\') {
            cell += cell[1] == '\\' || cell[1] == separator;
            text_add_char(&items->bytes, *cell);
            continue;
        }
        end_item(items, cell_trim);
        if (!*cell)
            return;
        begin_item(items);
    }
}

static bool is_quote(char c) {
    return c == '\'' || c == '"';
}

static bool is_object(const char *text) {
    return *text == '{' && is_quote(text[1 + (text[1] == 'u')]);
}

/* Stack Exchange's tags: <a><b>. */
static bool is_angled(const char *cell) {
    return *cell == '<' && cell[strlen(cell) - 1] == '>' && !strpbrk(cell, " /") &&
           !cell_is_missing(cell);
}

/* The length of the list's opening bracket, or 0 if it is not in brackets. */
static size_t opening(const char *cell) {
    if (starts_with(cell, FROZEN_SET) && cell[strlen(cell) - 1] == ')')
        return strlen(FROZEN_SET);
    size_t start =
        starts_with(cell, "c(\"") || starts_with(cell, "list(\"") ? strcspn(cell, "\"") : 1;
    const char *bracket = *cell ? strchr("[{(", cell[start - 1]) : NULL;
    if (!bracket)
        return 0;
    char closer = "]})"[strcspn("[{(", (char[]){*bracket, '\0'})];
    bool quoted = is_quote(cell[start]) || is_object(cell + start);
    const char *end = quoted ? strrchr(cell, closer) : strchr(cell, closer);
    return end && !end[1] && (quoted || closer != ')') ? start : 0;
}

bool list_is_marked(const char *cell) {
    return *cell == ITEM_MARK || opening(cell) || is_angled(cell);
}

static utf8proc_int32_t take_hex(const char **text, size_t digits) {
    char hex[9] = {0};
    if (strspn(*text, ASCII_DIGITS "abcdefABCDEF") < digits)
        return 0;
    memcpy(hex, *text, digits);
    *text += digits;
    return (utf8proc_int32_t)(strtoul(hex, NULL, 16) & 0x1fffff);
}

/* What follows a backslash in a string of Python's or JSON's. */
static const char *take_escape(const char *text, Text *item) {
    char kind = *text++;
    if (!strchr("xuU", kind)) {
        text_add_char(item, (char)(strchr("ntr", kind) ? ' ' : kind));
        return text;
    }
    utf8proc_int32_t code = take_hex(&text, (size_t)2 << strcspn("xuU", (char[]){kind, '\0'}));
    if (code >= 0xd800 && code < 0xdc00 && starts_with(text, "\\u")) {
        text += 2;
        code = 0x10000 + ((code & 0x3ff) << 10) + (take_hex(&text, 4) & 0x3ff);
    }
    utf8proc_uint8_t bytes[4];
    if (code && utf8proc_codepoint_valid(code))
        text_add_bytes(item, (char *)bytes, (size_t)utf8proc_encode_char(code, bytes));
    return text;
}

static const char *take_quoted(const char *text, const char *end, Text *item) {
    char quote = *text++;
    while (text < end && *text != quote)
        if (*text == '\\' && text + 1 < end)
            text = take_escape(text + 1, item);
        else
            text_add_char(item, *text++);
    return text + (text < end);
}

/* Of an object such as {'name': 'a', 'id': 7}, the name. Gives the place after the object. */
static const char *take_object(const char *text, const char *end, Text *item) {
    Text word = {0};
    bool wanted = false, taken = false;
    for (int depth = 0; text < end;) {
        if (is_quote(*text)) {
            text_truncate(&word, 0);
            text = take_quoted(text, end, wanted ? item : &word);
            taken |= wanted;
            wanted =
                !taken && *text == ':' &&
                word_in(text_string(&word), word.count, "name display_name full_name text tag");
            continue;
        }
        wanted &= *text != ',';
        depth += (*text == '{') - (*text == '}');
        text++;
        if (!depth)
            break;
    }
    text_free(&word);
    return text;
}

static void split_brackets(const char *cell, Items *items) {
    const char *text = cell + opening(cell),
               *end = cell + strlen(cell) - 1 - starts_with(cell, FROZEN_SET);
    while ((text += strspn(text, ", \t\n")) < end) {
        size_t index = strspn(text, ASCII_DIGITS); /* as in {0: 'a', 1: 'b'} */
        text += index && starts_with(text + index, ": '") ? index + 2 : 0;
        text += *text == 'u' && text[1] == '\''; /* Python 2 */
        bool wrapped = starts_with(text, NUMPY_STRING);
        text += wrapped ? strlen(NUMPY_STRING) : 0;
        begin_item(items);
        if (is_object(text)) {
            text = take_object(text, end, &items->bytes);
        } else if (is_quote(*text)) {
            text = take_quoted(text, end, &items->bytes);
            text += wrapped && *text == ')';
        } else {
            size_t length = text < end ? MIN(strcspn(text, ","), (size_t)(end - text)) : 0;
            text_add_bytes(&items->bytes, text, length);
            text += length;
        }
        end_item(items, cell_unwrap);
    }
}

/* The quote that closes an item which opens with one, and that a separator or the end follows. */
static const char *closing_quote(const char *item, char separator) {
    for (const char *at = item; is_quote(*item) && (at = strchr(at + 1, *item));) {
        char next = at[1 + (separator == ' ' ? 0 : strspn(at + 1, " "))];
        if (!next || next == separator)
            return at;
        if (*item == '"')
            break;
    }
    return NULL;
}

/* Items may stand in quotes, as in "a"|"b". A table's reader takes the outer two of those for the
 * cell's own, and leaves a"|"b. */
static void split_separated(const char *cell, char separator, Items *items) {
    const char *inner = strchr(cell, '"'), *after = inner ? inner + 1 + strspn(inner + 1, " ") : "";
    bool peeled = inner && inner != cell && separator != ITEM_MARK && separator &&
                  *after == separator && after[1 + strspn(after + 1, " ")] == '"';
    char *whole = peeled ? format_string("\"%s\"", cell) : NULL;
    for (cell = peeled ? whole : cell; *cell;) {
        const char *start = cell + (separator == ' ' ? 0 : strspn(cell, " "));
        const char *quote = separator == ITEM_MARK ? NULL : closing_quote(start, separator);
        const char *end = strchrnul(quote ? quote : cell, separator);
        begin_item(items);
        if (quote)
            text_add_bytes(&items->bytes, start + 1, (size_t)(quote - start) - 1);
        else
            text_add_bytes(&items->bytes, cell, (size_t)(end - cell));
        end_item(items, separator == ITEM_MARK ? cell_trim : cell_unwrap);
        cell = end + (*end != '\0');
    }
    free(whole);
}

/* A copy with ';' for the semicolon and the list comma of Chinese and Japanese, or NULL if it has
 * none. */
static char *with_narrow_marks(const char *cell) {
    if (!strstr(cell, "\uff1b") && !strstr(cell, "\u3001"))
        return NULL;
    Text copy = {0};
    for (int32_t c = 0; (c = char_next(&cell));)
        char_add(&copy, c == 0xff1b || c == 0x3001 ? ';' : c);
    return text_take(&copy);
}

void list_split(const char *cell, char separator, Items *items) {
    if (opening(cell)) {
        split_brackets(cell, items);
        return;
    }
    if (is_angled(cell)) {
        while (*(cell += strspn(cell, "<>"))) {
            begin_item(items);
            text_add_bytes(&items->bytes, cell, strcspn(cell, "<>"));
            end_item(items, cell_unwrap);
            cell += strcspn(cell, "<>");
        }
    }
    if (*cell == ITEM_MARK)
        separator = *cell++;
    char *narrow = separator == ';' ? with_narrow_marks(cell) : NULL;
    split_separated(narrow ? narrow : cell, separator, items);
    free(narrow);
}

char number_decimal_mark(const char *cell) {
    cell += strspn(cell, "+-");
    const char *first = strpbrk(cell, ".,"), *last = first;
    if (!first)
        return 0;
    for (const char *next = first; next; next = strpbrk(next + 1, ".,"))
        last = next;
    if (last != first && *last == *first)
        return *first == '.' ? ',' : '.';
    bool groups = last == first && strspn(last + 1, ASCII_DIGITS) == 3 && !last[4] &&
                  first > cell && first - cell <= 3 && *cell != '0';
    return (char)(groups ? 0 : *last);
}

bool number_read(const char *cell, char mark, double *value) {
    char digits[400];
    size_t length = 0;
    double scale = 1;
    if (starts_with(cell, MINUS_SIGN)) {
        digits[length++] = '-';
        cell += strlen(MINUS_SIGN);
    }
    for (cell += *cell == '$'; *cell && length + 1 < sizeof digits;) {
        size_t gap = *cell != mark && strchr(".,'", *cell) ? 1 : space_at(cell);
        if (gap && length && (strspn(cell + gap, ASCII_DIGITS) == 3 || cell[gap] == '%')) {
            cell += gap;
        } else if (!cell[1] && strchr("kKmM%", *cell)) {
            scale = *cell == '%' ? 0.01 : pow(1000, (*cell | 0x20) == 'k' ? 1 : 2);
            cell++;
        } else {
            /* A mark that cannot be grouping is decimal, whatever the column's habit. */
            digits[length++] = (char)(*cell == ',' ? '.' : *cell);
            cell++;
        }
    }
    digits[length] = '\0';
    if (*cell || !parse_double(digits, value))
        return false;
    *value = scale > 1 ? round(*value * scale) : *value * scale;
    return isfinite(*value);
}

bool cell_is_number(const char *cell) {
    double value = 0;
    cell = cell_unguard(cell);
    return number_read(cell, '.', &value) || number_read(cell, ',', &value);
}

bool cell_has_digit(const char *cell) {
    return strpbrk(cell, ASCII_DIGITS) != NULL;
}

bool cell_is_clock(const char *cell) {
    size_t hour = strspn(cell, ASCII_DIGITS);
    return hour >= 1 && hour <= 2 && cell[hour] == ':' &&
           strspn(cell + hour + 1, ASCII_DIGITS) == 2 && strlen(cell) <= 24;
}

bool cell_amount(const char *cell, double *value) {
    *value = *cell == '1';
    if (!*cell || ((*cell == '0' || *cell == '1') && !cell[1]))
        return true;
    size_t length = strlen(cell);
    *value = word_in(cell, length, "true t yes y x wahr vrai verdadero \u2713 \u2714");
    if (*value > 0 || cell_is_missing(cell) ||
        word_in(cell, length, "false f no n falsch faux falso ."))
        return true;
    return number_read(cell, number_decimal_mark(cell) == ',' ? ',' : '.', value) && *value >= 0;
}
