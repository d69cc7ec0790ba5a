/* Text is cut into numbers, a month and a clock, which are then put in their places. */
#include "import/dates/date.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "import/values/cell.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define LONGEST_DATE 100

typedef struct {
    int value, digits;
    char before; /* the character before it */
} DateNumber;

typedef struct {
    DateNumber number[6];
    int count;
    int month;
    bool season; /* the month only stands for a season or quarter */
    bool timed, zoned;
    double clock, offset;
} Pieces;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80);
}

static int take_digits(const char **text, int most) {
    int value = 0;
    for (; most > 0 && is_digit(**text); most--)
        value = (value * 10) + (*(*text)++ - '0');
    return value;
}

/* The place, from 1, of the entry that has a word which `word` is, or starts with three letters. */
static int find_word(const char *const *entries, size_t count, const char *word, size_t length) {
    for (size_t i = 0; i < count; i++)
        for (const char *known = entries[i]; *known; known += strspn(known, " ")) {
            size_t size = strcspn(known, " ");
            if (length <= size && length >= MIN(size, 3) && !ascii_ncasecmp(word, known, length))
                return (int)i + 1;
            known += size;
        }
    return 0;
}

static int month_named(const char *word, size_t length) {
    static const char *const months[] = {
        "january januar janvier enero gennaio janeiro",
        "february februar février fevrier febrero febbraio fevereiro",
        "march märz mrz mars marzo março maart",
        "april avril abril aprile",
        "may mai mayo maggio maio mei",
        "june juni juin junio giugno junho",
        "july juli juillet julio luglio julho",
        "august août aout agosto augustus",
        "september septembre septiembre settembre setembro",
        "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro",
        "december dezember décembre diciembre dicembre dezembro"};
    return find_word(months, COUNT(months), word, length);
}

static bool zone_named(const char *word, size_t length, double *offset) {
    static const struct {
        const char *name;
        double hours;
    } zones[] = {{"Z", 0},    {"UT", 0},   {"UTC", 0},  {"GMT", 0},   {"WET", 0},   {"BST", 1},
                 {"WEST", 1}, {"CET", 1},  {"MET", 1},  {"MEZ", 1},   {"CEST", 2},  {"MEST", 2},
                 {"MESZ", 2}, {"EET", 2},  {"EEST", 3}, {"MSK", 3},   {"IST", 5.5}, {"SGT", 8},
                 {"HKT", 8},  {"JST", 9},  {"KST", 9},  {"AEST", 10}, {"AEDT", 11}, {"BRT", -3},
                 {"EDT", -4}, {"EST", -5}, {"CDT", -5}, {"CST", -6},  {"MDT", -6},  {"MST", -7},
                 {"PDT", -7}, {"PST", -8}};
    for (size_t i = 0; i < COUNT(zones); i++)
        if (strlen(zones[i].name) == length && !ascii_ncasecmp(word, zones[i].name, length)) {
            *offset = zones[i].hours * 3600;
            return true;
        }
    return false;
}

static bool take_word(const char **text, Pieces *pieces) {
    static const char *const seasons[] = {"spring", "summer", "autumn fall", "winter"};
    static const char *const fillers[] = {"t st nd rd th of at de m uhr"};
    static const char *const halves[] = {"am a", "pm p"};
    const char *word = *text;
    while (is_letter(**text))
        ++*text;
    size_t length = (size_t)(*text - word);
    int half = pieces->timed ? find_word(halves, 2, word, length) : 0;
    if (half) {
        if (pieces->clock < 13 * 3600)
            pieces->clock = fmod(pieces->clock, 12 * 3600) + ((half - 1) * 12 * 3600);
        return true;
    }
    int month = month_named(word, length), season = 0;
    if (!month)
        month = season = 3 * find_word(seasons, COUNT(seasons), word, length);
    if (length == 1 && (*word | 0x20) == 'q' && **text >= '1' && **text <= '4')
        month = season = (3 * take_digits(text, 1)) - 2;
    if (month && !pieces->month) {
        pieces->month = month;
        pieces->season = season;
    }
    double offset = 0;
    bool zone = !month && zone_named(word, length, &offset);
    if (zone && !pieces->zoned)
        pieces->offset = offset;
    return month || zone || weekday_from_name(word, length) >= 0 ||
           find_word(fillers, 1, word, length);
}

/* 14:05, 14:05:09.25 or, after a T, 140509. */
static bool take_clock(const char **text, Pieces *pieces) {
    int hour = take_digits(text, 2);
    *text += **text == ':' || **text == '.';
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
    int hours = take_digits(text, strspn(*text, DIGITS) == 3 ? 1 : 2);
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
    size_t digits = strspn(*text, DIGITS);
    char after = (*text)[digits];
    bool dotted_clock = pieces->count == 3 && before == ' ' && after == '.';
    bool after_date = pieces->count == 3 && (before == 'T' || (before == ' ' && digits == 6));
    if (!pieces->timed && (after_date || (digits <= 2 && (after == ':' || dotted_clock))))
        return take_clock(text, pieces);
    if (!pieces->count && is_compact(*text, digits))
        return add_number(text, 4, before, pieces) && add_number(text, 2, '-', pieces) &&
               add_number(text, 2, '-', pieces) && (digits == 8 || take_clock(text, pieces));
    return digits <= 4 && add_number(text, (int)digits, before, pieces);
}

static bool cut(const char *start, bool lenient, Pieces *pieces) {
    for (const char *text = start; *text;) {
        char before = (char)(text > start ? text[-1] : ' ');
        bool ok = true;
        if (is_digit(*text))
            ok = take_number(&text, before, pieces);
        else if (!strncmp(text, "\xe2\x80", 2) && text[2]) /* dashes and narrow spaces */
            text += 3;
        else if (!strncmp(text, "\xc2\xa0", 2))
            text += 2;
        else if (is_letter(*text))
            ok = take_word(&text, pieces) || lenient;
        else if (pieces->timed && !pieces->zoned && strchr("+-", *text) && is_digit(text[1]))
            ok = take_offset(&text, pieces);
        else if (*text == '(' && pieces->count)
            text += strcspn(text, ")");
        else
            ok = strchr(" \t\n-/.,'()[]_:", *text++) || lenient;
        if (!ok)
            return false;
    }
    return true;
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
                      (count > 1 || pieces->season || strchr("-/'", number[0].before));
    if (at < 0 && !year_hint && short_year)
        at = count - 1;
    int day = 0;
    for (int i = count - 1; i >= 0; i--)
        if (i != at && number[i].digits <= 2 && !pieces->season)
            day = number[i].value;
    return set_date(date, at < 0 ? year_hint : date_full_year(number[at].value), pieces->month,
                    day);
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

static bool place_numbers(const Pieces *pieces, int year_hint, Date *date) {
    const DateNumber *number = pieces->number;
    int first = number[0].value, second = number[1].value, count = pieces->count;
    if (number[0].digits == 4) {
        bool years = count == 2 && (second > first || (second > 12 && second == (first + 1) % 100));
        return set_date(date, first, years ? 0 : second, number[2].value);
    }
    if (count == 2 && number[1].digits == 4)
        return set_date(date, second, first, 0);
    if (count >= 3)
        return leave_open(number, date);
    return count && set_date(date, year_hint, first, second);
}

/* The ranges that a lone number falls in do not overlap, for dates that anyone has data for. */
static bool from_count(double value, Date *date) {
    if (value >= 1e4 && value < 8e4) { /* a spreadsheet's days from the end of 1899 */
        *date = date_from_epoch(round((value - 25569) * 86400));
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

bool date_parse(const char *text, DateHints hints, Date *date) {
    *date = (Date){0};
    if (strnlen(text, LONGEST_DATE) == LONGEST_DATE)
        return false;
    size_t digits = strspn(text, DIGITS);
    double value = 0;
    Pieces pieces = {0};
    bool ok = false;
    if (digits > 4 && !is_compact(text, digits) &&
        (text[digits] == ',' ? number_read(text, ',', &value) : parse_double(text, &value))) {
        ok = from_count(value, date);
    } else if (cut(text, hints.lenient, &pieces)) {
        ok = pieces.month ? place_around_month(&pieces, hints.year, date)
                          : place_numbers(&pieces, hints.year, date);
        if (ok && pieces.timed && date->precision == DATE_DAY) {
            date->precision = DATE_TIME;
            date->clock = pieces.clock - pieces.offset;
        }
    }
    if (!ok)
        *date = (Date){0};
    return ok;
}

bool date_from_arxiv(const char *text, Date *date) {
    bool named = ascii_casestr(text, "arxiv") != NULL;
    for (const char *at = text; *(at += strcspn(at, DIGITS));) {
        size_t digits = strspn(at, DIGITS);
        size_t before = (size_t)(at - text);
        size_t serial = at[digits] == '.' ? strspn(at + digits + 1, DIGITS) : 0;
        bool old_style = digits == 7 && before >= 3 && at[-1] == '/' && is_letter(at[-2]) &&
                         (named || strcspn(text, ":" DIGITS) == before);
        bool new_style = digits == 4 && (serial == 4 || serial == 5) && (named || !before);
        const char *number = at;
        int year = date_full_year(take_digits(&number, 2)), month = take_digits(&number, 2);
        if (((old_style && year >= 1991 && year <= 2007) || (new_style && year >= 2007)) &&
            month >= 1 && month <= 12)
            return set_date(date, year, month, 0);
        at += digits;
    }
    return false;
}
