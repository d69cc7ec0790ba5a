/* A dataset's actions in groups by the calendar. */
#pragma once

#include "model/data/network.h"
#include "model/factors/groups.h"

typedef enum { PERIOD_NONE, PERIOD_YEAR, PERIOD_MONTH, PERIOD_DAY } PeriodUnit;

/* A group for each year that has actions, named as in "2001". If there are under three, and the
 * dates are exact enough, it takes months ("2001-03"), or else days. Fails without dates. */
bool groups_of_periods(const Network *data, Groups *out, PeriodUnit *unit, Error *err);

/* A period's place in the calendar, such that the next period has the next number; and back. */
int period_number(const char *name, PeriodUnit unit);
char *period_name(int number, PeriodUnit unit);

const char *period_word(PeriodUnit unit); /* "year", "month" or "day" */
