/* Dates as people and programs write them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* How three numbers, as in 01/02/03, are to be read. Each is a bit, so that they make sets. */
typedef enum { ORDER_DMY = 1, ORDER_MDY = 2, ORDER_YMD = 4, ORDER_ANY = 7 } DateOrder;

typedef enum { DATE_NONE, DATE_YEAR, DATE_MONTH, DATE_DAY, DATE_TIME } DatePrecision;

/* A date whose order of day and month may still be open; zero is no date. */
typedef struct {
    double clock;      /* seconds from the day's start in UTC, which a zone may make negative */
    int16_t part[3];   /* year, month and day; or the numbers as written, if `possible` is set */
    uint8_t precision; /* a DatePrecision */
    uint8_t possible;  /* the orders that give a real day */
    uint8_t likely;    /* those of them that anyone writes in this way */
    bool short_year;   /* its century is a guess */
    bool season;       /* its month is that in which a season starts */
} Date;

typedef struct {
    int year;                  /* from another column, for a date that has none; or 0 */
    bool lenient;              /* pass over words such as "Suppl", as bibliographies need */
    bool seasons_are_quarters; /* winter starts in January and spring in April, as in PubMed */
    bool days_from_1904;       /* where a spreadsheet's day numbers start */
} DateHints;

/* ISO 8601, RFC 2822, month names, three numbers, epoch seconds and their thousandths, a
 * spreadsheet's day number, a year, a week, a season or a quarter. A range gives its start. */
bool date_parse(const char *text, DateHints hints, Date *date);

/* The month of an arXiv number, such as "hep-th/0001001" or "arXiv:0704.0001v2". */
bool date_from_arxiv(const char *text, Date *date);

Date date_from_epoch(double seconds);

/* The year that two digits stand for: from 1930 to 2029. */
int date_full_year(int year);

/* Fixes the order, which is one of `possible`. Does nothing to a date that was never open. */
Date date_settle(Date date, DateOrder order);

/* The rest take a settled date. */

/* Whether the calendar has it, between the years 1000 and 2999. */
bool date_is_real(Date date);

/* Seconds since 1970 at which its year, month, day or moment starts, and at which the next does. */
double date_start(Date date);
double date_end(Date date);

/* 0 for Sunday, in UTC; -1 if the day is not known. */
int date_weekday(Date date);

typedef struct {
    char text[32];
} DateText;

/* As ActionLabel.date has it. */
DateText date_text(Date date);

/* 0 for "Sun" or "Sunday", and so on; or -1. */
int weekday_from_name(const char *word, size_t length);

/* Days such as "sat,sun" or "mon-fri", as a bit for each weekday. */
bool weekdays_parse(const char *text, unsigned *days);
