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
        "",      "soon",       "2001-02-29",       "2001-13-01", "31/31/2001", "12",
        "Mar 9", "9 Foo 2001", "2001-03-09 25:00", "0000-00-00", "1.6E+09",    "1.60847E+12"};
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
    const char *table = HEADER "01/02/2020,a,x\n";
    assert_contains(read_text(table, ""), "line 2: the date '01/02/2020' is ambiguous");
    assert_contains(read_text(table, ""), "--dates dmy");
    assert_string_equal(read_text(table, "dates|mdy"), "2020-01-02|a|x\n");
    assert_contains(read_text(HEADER "20-12-25,a,x\n", ""), "--dates ymd");
    assert_string_equal(read_text(HEADER "20-12-25,a,x\n", "dates|ymd"), "2020-12-25|a|x\n");
    assert_contains(read_text(HEADER "13/01/2020,a,x\n01/13/2020,a,x\n", ""),
                    "line 3: the date '01/13/2020' is month first");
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
        cmocka_unit_test(undated_records_are_kept_with_a_reason),
        cmocka_unit_test(without_dates_the_order_stays),
        cmocka_unit_test(dates_come_from_several_columns),
        cmocka_unit_test(filters_select_actions),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
