#include "import/text/author_columns.h"

#include "base/ascii.h"
#include "import/text/unicode.h"

#include <string.h>

#define NEVER_SURNAMES "mc mac fitz" /* a capital after these is always within a surname */

/* Whether the text starts with a given name or initial that more of the name follows. The
 * "Blanc" of "LeBlanc" is followed by nothing, or by the next person's capital. */
static bool starts_full_name(const char *text) {
    bool lower = false;
    for (const char *at = text;;) {
        int32_t c = char_next(&at);
        if (c == ' ' || c == '.')
            return *at != '\0';
        if (!c || c == ',' || c == ';' || (lower && char_is_upper(c)))
            return false;
        lower = char_is_lower(c);
    }
}

/* As above, or with capitals within the given name, as in "JiHoon Park". */
static bool person_follows(const char *word, size_t length, const char *rest) {
    if (word_in(word, length, NEVER_SURNAMES))
        return false;
    bool particle = length <= 2 || word_in(word, length, "del van von der den dal ten ter");
    return starts_full_name(rest) || (!particle && strchr(rest, ' '));
}

/* The length of the academic degree at this place, with the marks before it; or 0. */
static size_t degree_length(const char *at) {
    static const char *const degrees[] = {"Ph.D.", "PhD", "M.D.", "MD",   "M.Sc.", "MSc",
                                          "MPH",   "MBA", "MBBS", "FRCS", "FRCP",  "FACS"};
    size_t marks = strspn(at, ", ");
    for (size_t i = 0; marks && i < COUNT(degrees); i++) {
        size_t length = marks + strlen(degrees[i]);
        if (starts_with(at + marks, degrees[i]) && !ascii_is_lower(at[length]))
            return length;
    }
    return 0;
}

void authors_part_run_together(const char *list, Text *out) {
    const char *word = list;
    bool surname_begun = false;
    int32_t before = 0;
    for (const char *at = list, *next = list; *at; at = next) {
        if (surname_begun && degree_length(at)) {
            while (degree_length(next))
                next += degree_length(next);
            text_add(out, "; ");
            word = next += strspn(next, ",; ");
            surname_begun = false;
            continue;
        }
        int32_t c = char_next(&next);
        size_t length = (size_t)(at - word);
        bool ends_name = char_is_lower(before) || word_in(word, length, "jr. sr.") ||
                         (char_is_upper(before) && char_is_lower(char_first(next)));
        if (surname_begun && char_is_upper(c) && ends_name && person_follows(word, length, at)) {
            text_add(out, "; ");
            surname_begun = false;
            word = at;
        }
        if (char_is_space(c) || c == '-' || c == ';')
            word = next;
        surname_begun = c != ';' && (surname_begun || (char_is_space(c) && before != ';'));
        text_add_bytes(out, at, (size_t)(next - at));
        before = c;
    }
}

void authors_drop_affiliations(const char *list, Text *out) {
    for (int depth = 0; *list; list++) {
        depth += *list == '(';
        if (!depth)
            text_add_char(out, *list);
        depth -= depth && *list == ')';
    }
}

/* Whether "LAST, REST" is a group's name turned round. */
static bool is_turned_group(const char *last, size_t length, const char *rest) {
    static const char group_words[] =
        "collaboration collaborations collaborators collaborative consortium group groups team "
        "committee network investigators researchers project initiative society association "
        "organization organisation commission study trial program programme alliance registry";
    static const char surnames_too[] = "council force panel board unit";
    bool several_words = strchr(rest, ' ') && !strchr(rest, '.');
    return word_in(last, length, group_words) ||
           (several_words && word_in(last, length, surnames_too)) ||
           !ascii_ncasecmp(rest, "on behalf of ", 13) || !ascii_ncasecmp(rest, "for the ", 8) ||
           !ascii_ncasecmp(rest, "the ", 4);
}

bool authors_mark_group(const char *item, Text *out) {
    size_t length = strcspn(item, ",");
    const char *rest = item + length + strspn(item + length, ", ");
    bool group = *rest ? is_turned_group(item, length, rest) : memchr(item, ' ', length) != NULL;
    if (group)
        text_printf(out, "{%s%s%.*s}", rest, *rest ? " " : "", (int)length, item);
    return group;
}
