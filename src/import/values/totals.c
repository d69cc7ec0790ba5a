#include "import/values/totals.h"

#include "base/ascii.h"
#include "import/text/unicode.h"
#include "import/values/cell.h"

#include <string.h>

#define LONGEST_LABEL 40

bool is_total_label(const char *cell) {
    static const char totals[] =
        "total totals subtotal grandtotal gesamt gesamtergebnis insgesamt "
        "totale totaal totalgeneral totalgnral totalgeral totalecomplessivo";
    static const char words_too[] = "sum sums summe somme suma average mean overall";
    size_t length = strnlen(cell, LONGEST_LABEL), count = 0;
    if (length == LONGEST_LABEL)
        return false;
    if (length > strlen(" Total") && !strcmp(cell + length - strlen(" Total"), " Total"))
        return true;
    if (*cell & 0x80)
        return word_in(cell, strcspn(cell, ":"), "Σ ∑ Итого Всего 合计 合計 总计 総計 합계");
    if (!strchr("tTgGsSiIAMO", *cell))
        return false;
    char letters[LONGEST_LABEL];
    for (size_t i = 0; i < length && !strchr(":(=", cell[i]); i++) {
        if (ascii_is_digit(cell[i]))
            return false;
        if (ascii_is_alpha(cell[i]))
            letters[count++] = cell[i];
    }
    return count && (word_in(letters, count, totals) ||
                     (ascii_is_upper(*cell) && word_in(letters, count, words_too)));
}

/* A number, perhaps with its unit, or a formula. */
static bool is_amount(const char *cell) {
    return cell_is_missing(cell) || cell_is_number(cell) || *cell == '=' ||
           (ascii_is_digit(*cell) && !strpbrk(cell, "-/:;|") && strchr(cell, ' ') &&
            strchr(cell, ' ') == strrchr(cell, ' '));
}

static bool is_row_count(const char *cell) {
    size_t digits = *cell == '(' ? strspn(cell + 1, ASCII_DIGITS) : 0;
    return digits && starts_with(cell + 1 + digits, " row");
}

int totals_row_label(const char *const *cells, size_t count) {
    size_t label = 0;
    while (label < count && !is_total_label(cells[label]) && !is_row_count(cells[label]))
        label++;
    if (label == count)
        return -1;
    size_t gaps = 0, numbers = 0, remarks = 0, before = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == label)
            continue;
        if (!is_amount(cells[i]) && ascii_is_digit(*cells[i])) /* a date */
            return -1;
        gaps += !*cells[i];
        numbers += cell_is_number(cells[i]);
        remarks += !is_amount(cells[i]);
        before += i < label && *cells[i];
    }
    bool totals = remarks + before == 0 || (gaps && numbers && remarks <= 1);
    return totals ? (int)label : -1;
}
