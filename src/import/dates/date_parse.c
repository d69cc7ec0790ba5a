/* Text is cut into numbers, a month and a clock, which are then put in their places. */
#include "import/dates/date.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "import/dates/date_words.h"
#include "import/text/unicode.h"
#include "import/values/cell.h"

#include <math.h>
#include <string.h>

#define LONGEST_DATE 100

typedef struct {
    int value, digits;
    char before; /* the character before it */
} DateNumber;

typedef struct {
    DateNumber number[6];
    int count;
    int month, week;
    int ordinal;       /* as in "fourth", while it waits for "quarter" */
    bool whole_period; /* the month only stands for a season, a quarter or a half */
    bool season;
    bool weekday, filler; /* such a word was passed over */
    bool timed, zoned;
    double clock, offset;
} Pieces;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80);
}

/* The length of a dash, a typographic apostrophe or a narrow or no-break space; or 0. */
static size_t mark_length(const char *text) {
    if (text[0] == '\xe2' && text[1] == '\x80' && text[2])
        return 3;
    return text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
}

static int take_digits(const char **text, int most) {
    int value = 0;
    for (; most > 0 && is_digit(**text); most--)
        value = (value * 10) + (*(*text)++ - '0');
    return value;
}

/* Only the first month, season or quarter counts, as the others end a range. */
static void set_month(Pieces *pieces, int month, bool whole_period) {
    if (pieces->month)
        return;
    pieces->month = month;
    pieces->whole_period = whole_period;
}

/* "4th quarter", "fourth quarter", "4Q", "Q4" or "quarter 4"; and so for halves. */
static bool take_period(const char **text, int months, Pieces *pieces) {
    const DateNumber *last = pieces->count ? &pieces->number[pieces->count - 1] : NULL;
    const char *after = *text + strspn(*text, " .-");
    int place = pieces->ordinal;
    if (!place && last && last->digits == 1) {
        place = last->value;
        pieces->count--;
    } else if (!place && strspn(after, ASCII_DIGITS) == 1) {
        place = take_digits(&after, 1);
        *text = after;
    }
    pieces->ordinal = 0;
    if (place < 1 || place * months > 12)
        return false;
    set_month(pieces, ((place - 1) * months) + 1, true);
    return true;
}

/* Three numbers with one mark between them, and no month by name. */
static bool is_numeric_date(const Pieces *pieces) {
    return pieces->count == 3 && !pieces->month &&
           pieces->number[1].before == pieces->number[2].before;
}

static bool take_half_day(const char *word, size_t length, Pieces *pieces) {
    bool after_noon = word_in(word, length, "pm p");
    if (!pieces->timed || !(after_noon || word_in(word, length, "am a")))
        return false;
    if (pieces->clock < 13 * 3600)
        pieces->clock = fmod(pieces->clock, 12 * 3600) + (after_noon * 12 * 3600);
    return true;
}

static bool take_word(const char **text, DateHints hints, Pieces *pieces) {
    const char *word = *text;
    while (is_letter(**text) && !mark_length(*text))
        ++*text;
    size_t length = (size_t)(*text - word);
    if (take_half_day(word, length, pieces) || (length == 1 && *word == 'T' && pieces->count == 3))
        return true;
    if (length == 1 && *word == 'W' && pieces->count == 1 && is_digit(**text)) {
        pieces->week = take_digits(text, 2);
        return pieces->week >= 1 && pieces->week <= 53;
    }
    DateWord found = date_word(word, length);
    if (length == 1 && *word == 'T' && pieces->count <= 1 && !pieces->month)
        found = (DateWord){DATE_WORD_PERIOD, 3}; /* trimestre */
    if (word_in(word, length, "mar") && is_numeric_date(pieces))
        found.kind = DATE_WORD_WEEKDAY;
    switch (found.kind) {
    case DATE_WORD_MONTH:
        set_month(pieces, found.value, false);
        break;
    case DATE_WORD_SEASON:
        pieces->season |= !pieces->month;
        set_month(pieces,
                  hints.seasons_are_quarters ? (3 * (found.value % 4)) + 1 : 3 * found.value, true);
        break;
    case DATE_WORD_PERIOD:
        return take_period(text, found.value, pieces);
    case DATE_WORD_ORDINAL:
        pieces->ordinal = found.value;
        break;
    case DATE_WORD_ZONE:
        pieces->offset = pieces->zoned ? pieces->offset : found.value;
        break;
    default:
        pieces->weekday |= found.kind == DATE_WORD_WEEKDAY;
        pieces->filler |= found.kind == DATE_WORD_FILLER && ascii_is_alpha(*word);
        break;
    }
    return found.kind != DATE_WORD_UNKNOWN;
}

/* 14:05, 14h05, 14:05:09.25 or, after a T, 140509. */
static bool take_clock(const char **text, Pieces *pieces) {
    int hour = take_digits(text, 2);
    *text += **text == ':' || **text == '.' || **text == 'h';
    int minute = take_digits(text, 2);
    *text += **text == ':' || **text == '.';
    double second = take_digits(text, 2);
    if ((**text == '.' || **text == ',') && is_digit((*text)[1])) {
        ++*text;
        for (int place = -1; is_digit(**text); place--)
            second += take_digits(text, 1) * pow(10, place);
    }
    pieces->timed = true;
    pieces->clock = (hour * 3600) + (minute * 60) + second;
    return pieces->clock <= 86400 && minute < 60 && second < 61 && !is_digit(**text);
}

static bool take_offset(const char **text, Pieces *pieces) {
    int sign = *(*text)++ == '-' ? -1 : 1;
    int hours = take_digits(text, strspn(*text, ASCII_DIGITS) == 3 ? 1 : 2);
    *text += **text == ':';
    int minutes = take_digits(text, 2);
    pieces->zoned = true;
    pieces->offset = sign * ((hours * 3600) + (minutes * 60));
    return hours <= 14 && minutes < 60;
}

static bool add_number(const char **text, int digits, char before, Pieces *pieces) {
    if (pieces->count == COUNT(pieces->number))
        return false;
    pieces->number[pieces->count++] = (DateNumber){take_digits(text, digits), digits, before};
    return true;
}

/* 20010309, with 1400 or 140005 after it. As milliseconds, 200103091400 would fall in 1976. */
static bool is_compact(const char *text, size_t digits) {
    return digits == 8 || digits == 14 ||
           (digits == 12 && (!strncmp(text, "19", 2) || !strncmp(text, "20", 2)));
}

static bool take_number(const char **text, char before, Pieces *pieces) {
    size_t digits = strspn(*text, ASCII_DIGITS);
    char after = (*text)[digits];
    bool dotted_clock = before == ' ' && ((pieces->count == 3 && after == '.') ||
                                          (pieces->count >= 2 && after == 'h'));
    bool after_date = pieces->count == 3 && (before == 'T' || (before == ' ' && digits == 6));
    if (!pieces->timed && (after_date || (digits <= 2 && (after == ':' || dotted_clock))))
        return take_clock(text, pieces);
    if (!pieces->count && is_compact(*text, digits))
        return add_number(text, 4, before, pieces) && add_number(text, 2, '-', pieces) &&
               add_number(text, 2, '-', pieces) && (digits == 8 || take_clock(text, pieces));
    return digits <= 4 && add_number(text, (int)digits, before, pieces);
}

static bool cut(const char *start, DateHints hints, Pieces *pieces) {
    bool lenient = hints.lenient;
    for (const char *text = start; *text;) {
        char before = (char)(text > start ? text[-1] : ' ');
        bool ok = true;
        if (is_digit(*text))
            ok = take_number(&text, before, pieces);
        else if (mark_length(text))
            text += mark_length(text);
        else if (is_letter(*text))
            ok = take_word(&text, hints, pieces) || lenient;
        else if (pieces->timed && !pieces->zoned && strchr("+-", *text) && is_digit(text[1]))
            ok = take_offset(&text, pieces);
        else if (*text == '(' && pieces->count)
            text += strcspn(text, ")");
        else
            ok = strchr(" \t\n-/.,'()[]_:", *text++) || lenient;
        if (!ok)
            return false;
    }
    return !pieces->ordinal || lenient;
}

/* A month or a day of 0 is unknown. */
static bool set_date(Date *date, int year, int month, int day) {
    *date = (Date){.part = {(int16_t)year, (int16_t)month, (int16_t)day}, .precision = DATE_YEAR};
    if (month)
        date->precision = day ? DATE_DAY : DATE_MONTH;
    return month <= 12 && date_is_real(*date);
}

static bool place_around_month(const Pieces *pieces, int year_hint, Date *date) {
    const DateNumber *number = pieces->number;
    int at = -1, count = pieces->count;
    for (int i = count - 1; i >= 0; i--)
        if (number[i].digits == 4 || (at < 0 && number[i].value > 31))
            at = i;
    bool short_year = count && number[count - 1].digits == 2 &&
                      (count > 1 || pieces->whole_period || strchr("-/'", number[0].before));
    if (at < 0 && !year_hint && short_year)
        at = count - 1;
    int day = 0;
    for (int i = count - 1; i >= 0; i--)
        if (i != at && number[i].digits <= 2 && !pieces->whole_period)
            day = number[i].value;
    bool ok =
        set_date(date, at < 0 ? year_hint : date_full_year(number[at].value), pieces->month, day);
    date->short_year = at >= 0 && number[at].digits == 2;
    date->season = pieces->season;
    return ok;
}

/* Three numbers of which the first is no full year. */
static bool leave_open(const DateNumber *number, Date *date) {
    Date open = {.precision = DATE_DAY, .possible = ORDER_ANY};
    for (int i = 0; i < 3; i++)
        open.part[i] = (int16_t)number[i].value;
    *date = open;
    for (unsigned order = ORDER_DMY; order <= ORDER_YMD; order *= 2)
        if (number[order == ORDER_YMD ? 0 : 2].digits % 2 ||
            !date_is_real(date_settle(open, (DateOrder)order)))
            date->possible &= (uint8_t)~order;
    unsigned usual = ORDER_DMY | ORDER_MDY;
    if (number[1].before != '/')
        usual = number[1].before == '.' ? ORDER_DMY : ORDER_ANY;
    date->likely = date->possible & usual ? date->possible & usual : date->possible;
    return date->possible != 0;
}

/* ISO 8601's week 1 is the one with 4 January. A day of the week may follow, 1 for Monday. */
static bool place_week(const Pieces *pieces, Date *date) {
    int day = pieces->count > 1 ? pieces->number[1].value : 1;
    if (day < 1 || day > 7 || !set_date(date, pieces->number[0].value, 1, 4))
        return false;
    int days = (7 * (pieces->week - 1)) + (day - 1) - ((date_weekday(*date) + 6) % 7);
    *date = date_from_epoch(date_start(*date) + (86400.0 * days));
    date->precision = DATE_DAY;
    return true;
}

static bool place_numbers(const Pieces *pieces, int year_hint, Date *date) {
    const DateNumber *number = pieces->number;
    int first = number[0].value, second = number[1].value, count = pieces->count;
    if (number[0].digits == 4) {
        bool years = (number[1].digits == 4 && second >= first) ||
                     (count == 2 && second > 12 && second == (first + 1) % 100);
        return set_date(date, first, years ? 0 : second,
                        number[2].digits == 4 ? 0 : number[2].value);
    }
    if (count == 1 && number[0].digits == 2 && number[0].before == '\'' &&
        set_date(date, date_full_year(first), 0, 0))
        return date->short_year = true;
    if (count == 2 && number[1].digits == 4)
        return set_date(date, second, first, 0);
    if (count >= 3)
        return leave_open(number, date);
    return count && set_date(date, year_hint, first, second);
}

/* The ranges that a lone number falls in do not overlap, for dates that anyone has data for. */
static bool from_count(double value, DateHints hints, Date *date) {
    if (value >= 1e4 && value < 8e4) { /* a spreadsheet's days from the end of 1899 */
        *date = date_from_epoch(round((value - (hints.days_from_1904 ? 24107 : 25569)) * 86400));
        if (value == floor(value))
            date->precision = DATE_DAY;
        return true;
    }
    if (value >= 1e5 && value < 3e5 && value == floor(value))
        return (int)value % 100 && set_date(date, (int)value / 100, (int)value % 100, 0);
    if (value >= 2.4e6 && value < 2.5e6) /* SQLite's Julian days */
        value = round((value - 2440587.5) * 86400);
    for (int unit = 0; unit < 3 && value >= 1e11; unit++)
        value /= 1000;
    if (value < 1e8 || value >= 5e9)
        return false;
    *date = date_from_epoch(value);
    return true;
}

static bool from_pieces(const char *text, DateHints hints, Pieces *pieces, Date *date) {
    *pieces = (Pieces){0};
    if (!cut(text, hints, pieces))
        return false;
    bool ok = false;
    if (pieces->week)
        ok = place_week(pieces, date);
    else if (pieces->month)
        ok = place_around_month(pieces, hints.year, date);
    else
        ok = place_numbers(pieces, hints.year, date);
    if (ok && pieces->timed && date->precision == DATE_DAY) {
        date->precision = DATE_TIME;
        date->clock = pieces->clock - pieces->offset;
    }
    /* "SO-2001" and "A2001" are codes. */
    bool code = date->precision < DATE_DAY && !pieces->month && (pieces->weekday || pieces->filler);
    return ok && (hints.lenient || !code);
}

/* A word before a whole date is its weekday, in any language if a comma follows. So is "mar", in
 * Spanish, French and Italian, unless it starts a range such as "Mar 30-Apr 2021". */
static bool after_weekday(const char *text, DateHints hints, Date *date) {
    const char *rest = text;
    while (is_letter(*rest) && !mark_length(rest))
        rest++;
    size_t length = (size_t)(rest - text);
    rest += *rest == '.';
    bool mar = word_in(text, length, "mar");
    if (!mar && (!length || *rest != ',' || date_word(text, length).kind))
        return false;
    Pieces pieces;
    hints.lenient = false;
    if (!from_pieces(rest, hints, &pieces, date) || date->precision < DATE_DAY)
        return false;
    if (!pieces.month)
        return is_numeric_date(&pieces);
    const char *clock = strchrnul(rest, ':');
    bool range = *rest != ',' && (rest + strcspn(rest, "-/\xe2") < clock || strstr(rest, " to "));
    return pieces.count == 2 && (!mar || !range || date_weekday(*date) == 2);
}

/* The length of the date itself. ISO 8601 puts a slash before the end of a range, and RIS puts free
 * text after the third slash of "2002/03/15/", which counts only if there is no month. */
static size_t own_length(const char *text) {
    if (strspn(text, ASCII_DIGITS) != 4)
        return strlen(text);
    if (text[4] == '-')
        return strcspn(text, "/");
    const char *end = text + 4;
    for (int part = 0; part < 2 && *end == '/'; part++)
        end += 1 + MIN(strspn(end + 1, ASCII_DIGITS), 2);
    if (*end != '/')
        return strlen(text);
    if (end > text + 6)
        return (size_t)(end - text);
    size_t letters = strspn(end + 1, ASCII_LETTERS);
    DateWordKind kind = date_word(end + 1, letters).kind;
    if (kind == DATE_WORD_MONTH || kind == DATE_WORD_SEASON)
        return (size_t)(end + 1 + letters - text);
    return strpbrk(end, "Qq") ? strlen(text) : 4;
}

bool date_parse(const char *whole, DateHints hints, Date *date) {
    *date = (Date){0};
    char text[LONGEST_DATE];
    size_t length = own_length(whole);
    if (length >= sizeof text)
        return false;
    memcpy(text, whole, length);
    text[length] = '\0';
    size_t digits = strspn(text, ASCII_DIGITS);
    double value = 0;
    Pieces pieces;
    bool ok = false;
    if (digits > 4 && !is_compact(text, digits) &&
        (text[digits] == ',' ? number_read(text, ',', &value) : parse_double(text, &value)))
        ok = from_count(value, hints, date);
    else
        ok = (!digits && after_weekday(text, hints, date)) ||
             from_pieces(text, hints, &pieces, date);
    if (!ok)
        *date = (Date){0};
    return ok;
}

bool date_from_arxiv(const char *text, Date *date) {
    bool named = ascii_casestr(text, "arxiv") != NULL;
    for (const char *at = text; *(at += strcspn(at, ASCII_DIGITS));) {
        size_t digits = strspn(at, ASCII_DIGITS);
        size_t before = (size_t)(at - text);
        size_t serial = at[digits] == '.' ? strspn(at + digits + 1, ASCII_DIGITS) : 0;
        bool old_style = digits == 7 && before >= 3 && at[-1] == '/' && is_letter(at[-2]) &&
                         (named || strcspn(text, ":" ASCII_DIGITS) == before);
        bool new_style = digits == 4 && (serial == 4 || serial == 5) && (named || !before);
        const char *number = at;
        int year = take_digits(&number, 2), month = take_digits(&number, 2);
        year += year >= 91 ? 1900 : 2000; /* arXiv began in 1991 */
        if (((old_style && year >= 1991 && year <= 2007) ||
             (new_style && year >= 2007 && year < 2050)) &&
            month >= 1 && month <= 12)
            return set_date(date, year, month, 0);
        at += digits;
    }
    return false;
}
