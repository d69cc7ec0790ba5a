/* Dates in their many forms, and the order of day and month. */
#include "import/reads.h"

#include "import/dates/date.h"

static void every_form_is_read(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"2001", "2001"},
        {"2001-03", "2001-03"},
        {"2001/03/09/", "2001-03-09"},
        {"2001///", "2001"},
        {"2001-00-00", "2001"},
        {"20010309", "2001-03-09"},
        {"200103", "2001-03"},
        {"3/2001", "2001-03"},
        {"2001-03-09T14:00:05.25Z", "2001-03-09 14:00:05"},
        {"2001-03-09 00:30+02:00", "2001-03-08 22:30:00"},
        {"20010309T140005Z", "2001-03-09 14:00:05"},
        {"Fri, 9 Mar 2001 14:00:05 -0500", "2001-03-09 19:00:05"},
        {"Fri, 9 Mar 01 14:00:05 EST   (12kb)", "2001-03-09 19:00:05"},
        {"Fri Mar 09 14:00:05 +0000 2001", "2001-03-09 14:00:05"},
        {"March 9th, 2001 12:15 AM", "2001-03-09 00:15:00"},
        {"9 Mar 2001 2:00 p.m.", "2001-03-09 14:00:00"},
        {"09-MAR-99", "1999-03-09"},
        {"Mar-01", "2001-03"},
        {"9. März 2001", "2001-03-09"},
        {"9-12 Sept. 2001", "2001-09-09"},
        {"2001 Nov-Dec", "2001-11"},
        {"2001 Dec 30-2002 Jan 5", "2001-12-30"},
        {"2001-2002", "2001"},
        {"Spring 2001", "2001-03"},
        {"FAL 2001", "2001-09"},
        {"2001 Q3", "2001-07"},
        {"2001 4th Quarter", "2001-10"},
        {"2001 3d Quart", "2001-07"},
        {"Second Quarter 2001", "2001-04"},
        {"Quarter 4, 2001", "2001-10"},
        {"4Q01", "2001-10"},
        {"2001Q2", "2001-04"},
        {"2001 Q2-Q3", "2001-04"},
        {"3. Quartal 2001", "2001-07"},
        {"2e trimestre 2001", "2001-04"},
        {"H2 2001", "2001-07"},
        {"Été 2001", "2001-06"},
        {"2001-W10-5", "2001-03-09"},
        {"2020-W01", "2019-12-30"},
        {"mar, 4 may 2021", "2021-05-04"},
        {"mar. 4 mai 2021 à 14h05", "2021-05-04 14:05:00"},
        {"mar mag  4 12:00:00 CEST 2021", "2021-05-04 10:00:00"},
        {"mar 4-may-2021", "2021-05-04"},
        {"mar 2021-05-04", "2021-05-04"},
        {"mar, 9 mar 2021", "2021-03-09"},
        {"MIÉRCOLES, 5 DE MAYO DE 2021", "2021-05-05"},
        {"terça-feira, 4 de maio de 2021", "2021-05-04"},
        {"Di., 4. Mai 2021 um 14:05 Uhr", "2021-05-04 14:05:00"},
        {"2021-05-04, mar", "2021-05-04"},
        {"martedì 4 maggio 2021 ore 14:05", "2021-05-04 14:05:00"},
        {"2T2001", "2001-04"},
        {"wtorek, 2021-05-04", "2021-05-04"},
        {"2021年5月4日", "2021-05-04"},
        {"Mar 4, 2021", "2021-03-04"},
        {"Mar 9-12, 2021", "2021-03-09"},
        {"Mar-Apr 2021", "2021-03"},
        {"Mar 30-Apr 2021", "2021-03-30"},
        {"Mar 30 - Apr 2, 2021", "2021-03-30"},
        {"2001-03/2001-05", "2001-03"},
        {"2001/2002-05", "2001"},
        {"2001-03-09T10:00/2001-03-10T12:00", "2001-03-09 10:00:00"},
        {"2002/09//Sep/Oct2002", "2002-09"},
        {"2002/03/15/3/15/2002", "2002-03-15"},
        {"2002///Summer2002 Supplement 2", "2002-06"},
        {"2002///Part 2", "2002"},
        {"2002///4th Quarter", "2002-10"},
        {"25-Mar-65", "1965-03-25"},
        {"'98", "1998"},
        {"984146405", "2001-03-09 14:00:05"},
        {"984146405250", "2001-03-09 14:00:05"},
        {"984146405,25", "2001-03-09 14:00:05"},
        {"200103091400", "2001-03-09 14:00:00"},
        {"36959,5", "2001-03-09 12:00:00"},
        {"36959", "2001-03-09"},
        {"2451978.0", "2001-03-09 12:00:00"},
        {"2000-02-29", "2000-02-29"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Date date;
        REQUIRE(date_parse(cases[i][0], (DateHints){0}, &date), "%s is not read", cases[i][0]);
        assert_string_equal(date_text(date).text, cases[i][1]);
    }
}

static void nonsense_is_no_date(void **state) {
    (void)state;
    static const char *const cases[] = {
        "",        "soon",       "2001-02-29",       "2001-13-01", "31/31/2001", "12",
        "Mar 9",   "9 Foo 2001", "2001-03-09 25:00", "0000-00-00", "1.6E+09",    "1.60847E+12",
        "SO-2001", "A2001",      "2001 5th Quarter", "2001-W60",   "first 2001"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Date date;
        REQUIRE(!date_parse(cases[i], (DateHints){0}, &date), "%s is read", cases[i]);
    }
}

static void arxiv_numbers_give_a_month(void **state) {
    (void)state;
    Date date;
    assert_true(date_from_arxiv("hep-th/9912001", &date));
    assert_string_equal(date_text(date).text, "1999-12");
    assert_true(date_from_arxiv("https://arxiv.org/abs/2103.01234v2", &date));
    assert_string_equal(date_text(date).text, "2021-03");
    assert_false(date_from_arxiv("10.1109/TIT.2012.12345", &date));
    assert_false(date_from_arxiv("https://example.org/item/0102003", &date));
}

#define HEADER "date,agents,features\n"

static void the_file_settles_day_and_month(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER "01/02/2020,a,x\n13/01/2020,b,y\n", ""),
                        "2020-01-13|b|y\n2020-02-01|a|x\n");
    assert_contains(last_notes(), "day first");
    assert_string_equal(read_text(HEADER "1/2/20,a,x\n1/13/20,b,y\n", ""),
                        "2020-01-02|a|x\n2020-01-13|b|y\n");
    assert_string_equal(read_text(HEADER "01.02.2020,a,x\n", ""), "2020-02-01|a|x\n");
    assert_string_equal(read_text(HEADER "02/02/2020,a,x\n", ""), "2020-02-02|a|x\n");
}

static void ambiguity_names_the_option(void **state) {
    (void)state;
    const char *table = HEADER "01/02/2020,a,x\n02/01/2020,b,y\n";
    assert_contains(read_text(table, ""), "line 2: the date '01/02/2020' is ambiguous");
    assert_contains(read_text(table, ""), "--dates dmy");
    assert_string_equal(read_text(table, "dates|mdy"), "2020-01-02|a|x\n2020-02-01|b|y\n");
    assert_contains(read_text(HEADER "20-12-25,a,x\n2022,b,y\n", ""), "--dates ymd");
    assert_string_equal(read_text(HEADER "20-12-25,a,x\n", "dates|ymd"), "2020-12-25|a|x\n");
    assert_contains(read_text(HEADER "13/01/2020,a,x\n01/13/2020,a,x\n", ""),
                    "line 3: the date '01/13/2020' is month first");
}

static void an_ambiguity_that_changes_nothing_is_a_warning(void **state) {
    (void)state;
    const char *table = HEADER "2019-01-01,c,z\n05/11/2018,b,y\n2017-12-31,a,x\n";
    assert_string_equal(read_text(table, ""), "2017-12-31|a|x\n2018-11-05|b|y\n2019-01-01|c|z\n");
    assert_contains(last_network()->warnings.items[0],
                    "line 3: the date '05/11/2018' is ambiguous");
    assert_contains(read_text(table, "from|2018-08"), "error: ");
    assert_string_equal(read_text(table, "from|2019"), "2019-01-01|c|z\n");
    assert_contains(read_text(HEADER "05/11/2018,b,y\n2018-08-01,a,x\n", ""), "error: ");
}

/* Forty rows whose dates are a year from 1950 with `usual` before or after it, and then the
 * `others`. */
static const char *read_among_many(const char *usual, const char *others) {
    Text table = {0};
    text_add(&table, HEADER);
    for (int year = 1950; year < 1990; year++)
        text_printf(&table, "%s%d%s,a,y\n", *usual == '-' ? "" : usual, year,
                    *usual == '-' ? usual : "");
    text_add(&table, others);
    const char *read = read_text(table.items, "");
    text_free(&table);
    return read;
}

static void a_few_doubtful_dates_keep_what_is_sure(void **state) {
    (void)state;
    assert_contains(read_among_many("-08-15", "06/12/1970,b,x\n"), "\n1970|b|x\n1970-08-15|");
    assert_contains(last_notes(),
                    "line 42: the date '06/12/1970' could be day first or month first");
    const char *read =
        read_among_many("-08-15", "13/01/1990,b,x\n01/14/1990,c,x\n03/04/1991,d,x\n");
    assert_contains(read, "1990-01-13|b|x\n1990-01-14|c|x\n1991|d|x\n");
    assert_contains(read_among_many("25/03/", "01/14/1990,c,x\n03/04/1991,d,x\n"),
                    "1990-01-14|c|x\n1991-04-03|d|x\n");
    assert_contains(last_notes(), "can only be read month first");
}

static void short_years_are_in_the_past(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER "12/31/29,b,y\n12/31/30,a,x\n", ""),
                        "1930-12-31|a|x\n2029-12-31|b|y\n");
    assert_string_equal(read_text(HEADER "12/31/03,c,z\n12/31/66,a,x\n12/31/99,b,y\n", ""),
                        "1966-12-31|a|x\n1999-12-31|b|y\n2003-12-31|c|z\n");
    assert_contains(last_notes(), "two-digit years are read as 1966 to 2003");
    assert_string_equal(read_text("year,user,tags\n01,b,y\n68,a,x\n", ""), "1968|a|x\n2001|b|y\n");
    assert_contains(last_notes(), "1968 to 2001");
}

static void a_winter_is_said_to_be_december(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER "Winter 2001,b,y\nQ1 2001,a,x\n", ""),
                        "2001-01|a|x\n2001-12|b|y\n");
    assert_contains(last_notes(), "winter by December");
}

static void joined_rows_take_their_earliest_date(void **state) {
    (void)state;
    assert_string_equal(read_text("post,date,tag\n1,2003,x\n2,2002,y\n1,2001,z\n", ""),
                        "2001||x+z\n2002||y\n");
    assert_contains(last_notes(), "the rows of 1 action differ in date");
}

static void undated_records_are_kept_with_a_reason(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER "2020,a,x\nsoon,b,y\n,c,z\n", ""), "2020|a|x\n");
    const Network *network = last_network();
    assert_int_equal(network->skipped.count, 2);
    assert_contains(network->skipped.items[0].place, "line 3");
    assert_string_equal(network->skipped.items[0].reason, "'soon' is no usable date");
    assert_string_equal(network->skipped.items[1].record, "c | z");
    assert_contains(read_text(HEADER "soon,b,y\n", ""), "--time none");
}

static void without_dates_the_order_stays(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER ",b,y\n,a,x\n", ""), "|b|y\n|a|x\n");
    assert_string_equal(read_text("user,tags,Access Date\nb,y,2021-01-01\na,x,2020-01-01\n", ""),
                        "|b|y\n|a|x\n");
    assert_contains(last_notes(), "no dates");
    assert_string_equal(read_text("step,user,tags\n10,b,y\n9,a,x\n", ""), "|a|x\n|b|y\n");
    assert_string_equal(last_network()->labels[2].id, "10");
    assert_string_equal(read_text("user,tags,city\nb,y,\n,,Rome\nb,z,\n", ""), "|b|y\n|b|z\n");
    assert_contains(last_notes(), "line 3: no date, agents or features");
    assert_string_equal(read_text(HEADER "2020,c,x\n2020,b,x\n2020,a,x\n", ""),
                        "2020|c|x\n2020|b|x\n2020|a|x\n");
    assert_contains(last_notes(), "the order is the file's");
}

static void dates_come_from_several_columns(void **state) {
    (void)state;
    assert_string_equal(
        read_text("year,month,day,user,tags\n2020,3,9,a,x\n2019,Feb,,b,y\n2018.0,,,c,z\n", ""),
        "2018|c|z\n2019-02|b|y\n2020-03-09|a|x\n");
    assert_string_equal(read_text("date,time,user,tags\n2020-03-09,14:00,a,x\n", ""),
                        "2020-03-09 14:00:00|a|x\n");
    assert_string_equal(read_text("arxiv,date,user,tags\n0704.0001,,a,x\n,2020,b,y\n", ""),
                        "2007-04|a|x\n2020|b|y\n");
}

static void filters_select_actions(void **state) {
    (void)state;
    /* 1 February 2014 was a Saturday. */
    const char *table =
        HEADER "2014-01-31,a,x\n2014-02-01,b,x;y;x\n2014-02-02 23:59,c,x;y;z\n2014-02-03,d,x\n";
    assert_string_equal(read_text(table, "from|2014-02|to|2014-02-02"),
                        "2014-02-01|b|x+y\n2014-02-02 23:59:00|c|x+y+z\n");
    assert_string_equal(read_text(table, "weekdays|sat,sun|min-features|3"),
                        "2014-02-02 23:59:00|c|x+y+z\n");
    assert_contains(last_notes(), "2 by --weekdays, 1 by --min-features");
    assert_string_equal(read_text(table, "weekdays|Mon-Fri"), "2014-01-31|a|x\n2014-02-03|d|x\n");
    assert_contains(read_text(table, "from|2015"), "leave out every action");
    assert_contains(read_text(table, "from|01/02/2014"), "--from takes a date");
    assert_contains(read_text(table, "weekdays|caturday"), "--weekdays takes");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_is_read),
        cmocka_unit_test(nonsense_is_no_date),
        cmocka_unit_test(arxiv_numbers_give_a_month),
        cmocka_unit_test(the_file_settles_day_and_month),
        cmocka_unit_test(ambiguity_names_the_option),
        cmocka_unit_test(an_ambiguity_that_changes_nothing_is_a_warning),
        cmocka_unit_test(a_few_doubtful_dates_keep_what_is_sure),
        cmocka_unit_test(short_years_are_in_the_past),
        cmocka_unit_test(a_winter_is_said_to_be_december),
        cmocka_unit_test(joined_rows_take_their_earliest_date),
        cmocka_unit_test(undated_records_are_kept_with_a_reason),
        cmocka_unit_test(without_dates_the_order_stays),
        cmocka_unit_test(dates_come_from_several_columns),
        cmocka_unit_test(filters_select_actions),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
