#include "import/dates/date_words.h"

#include "import/dates/date.h"
#include "import/text/unicode.h"

#include <string.h>

#define LONGEST_WORD 16

/* English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages. */
static const char *const months[] = {
    "january januari janvier enero gennaio janeiro janner",
    "february februari fevrier febrero febbraio fevereiro",
    "march mrz mars marzo marco maart mrt marts maerz",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre setiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro desember"};

static const char *const english_seasons[] = {"spring", "summer", "autumn fall", "winter"};
static const char *const seasons[] = {
    "fruhling fruhjahr printemps primavera lente", "sommer ete verano estate verao zomer",
    "herbst automne otono autunno outono herfst", "hiver invierno inverno"};
static const char *const ordinals[] = {"first", "second", "third", "fourth"};

static const char weekdays[] =
    "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag mo di mi do fr sa so "
    "lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes "
    "sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica segunda terca quarta "
    "quinta sexta feira maandag dinsdag woensdag donderdag vrijdag zaterdag zondag ma wo vr za zo "
    "mandag tisdag tirsdag onsdag torsdag fredag lordag sondag tu we su";

/* With the signs for year, month and day in Chinese, Japanese and Korean. */
static const char fillers[] = "t st nd rd th d e er o a of at de del le el il den um am om las as "
                              "alle ore kl m uhr \u5e74 \u6708 \u65e5 \ub144 \uc6d4 \uc77c";

/* Whether the word is one of the list's, or the first three or more letters of one. */
static bool abbreviates(const char *word, size_t length, const char *list) {
    for (; *list; list += strspn(list, " ")) {
        size_t size = strcspn(list, " ");
        if (length <= size && length >= MIN(size, 3) && !memcmp(word, list, length))
            return true;
        list += size;
    }
    return false;
}

/* The place, from 1, of the first list that has the word; or 0. */
static int place_of(const char *word, size_t length, const char *const *lists, size_t count,
                    bool (*has)(const char *word, size_t length, const char *list)) {
    for (size_t i = 0; i < count; i++)
        if (has(word, length, lists[i]))
            return (int)i + 1;
    return 0;
}

static DateWord zone_named(const char *word) {
    static const struct {
        const char *name;
        double hours;
    } zones[] = {{"z", 0},    {"ut", 0},   {"utc", 0},  {"gmt", 0},   {"wet", 0},   {"bst", 1},
                 {"west", 1}, {"cet", 1},  {"met", 1},  {"mez", 1},   {"cest", 2},  {"mest", 2},
                 {"mesz", 2}, {"eet", 2},  {"eest", 3}, {"msk", 3},   {"ist", 5.5}, {"sgt", 8},
                 {"hkt", 8},  {"jst", 9},  {"kst", 9},  {"aest", 10}, {"aedt", 11}, {"brt", -3},
                 {"edt", -4}, {"est", -5}, {"cdt", -5}, {"cst", -6},  {"mdt", -6},  {"mst", -7},
                 {"pdt", -7}, {"pst", -8}};
    for (size_t i = 0; i < COUNT(zones); i++)
        if (*word == *zones[i].name && !strcmp(word, zones[i].name))
            return (DateWord){DATE_WORD_ZONE, (int)(zones[i].hours * 3600)};
    return (DateWord){0};
}

static DateWord bare_word(const char *word, size_t length) {
    DateWord zone = zone_named(word);
    if (zone.kind)
        return zone;
    if (weekday_from_name(word, length) >= 0)
        return (DateWord){DATE_WORD_WEEKDAY, 0};
    int place = place_of(word, length, months, COUNT(months), abbreviates);
    if (place)
        return (DateWord){DATE_WORD_MONTH, place};
    if ((place = place_of(word, length, english_seasons, COUNT(english_seasons), abbreviates)) ||
        (place = place_of(word, length, seasons, COUNT(seasons), word_in)))
        return (DateWord){DATE_WORD_SEASON, place};
    if ((place = place_of(word, length, ordinals, COUNT(ordinals), word_in)))
        return (DateWord){DATE_WORD_ORDINAL, place};
    if (word_in(word, length, "q qtr quart quarter quartal kwartaal trim trimester trimestre"))
        return (DateWord){DATE_WORD_PERIOD, 3};
    if (word_in(word, length, "h half semester semestre halbjahr"))
        return (DateWord){DATE_WORD_PERIOD, 6};
    if (word_in(word, length, fillers))
        return (DateWord){DATE_WORD_FILLER, 0};
    return (DateWord){abbreviates(word, length, weekdays) ? DATE_WORD_WEEKDAY : DATE_WORD_UNKNOWN,
                      0};
}

DateWord date_word(const char *word, size_t length) {
    if (length > LONGEST_WORD)
        return (DateWord){0};
    Text bare = {0};
    unicode_add(&bare, word, length, FORM_BARE);
    DateWord found = bare.count ? bare_word(bare.items, bare.count) : (DateWord){0};
    text_free(&bare);
    return found;
}
