/* The stand-ins for what some C libraries lack. */
#include "base/portable.h"
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>

static int sign(int order) {
    return (order > 0) - (order < 0);
}

static void names_sort_by_their_numbers(void **state) {
    (void)state;
    const char *names[] = {"", "000", "00", "01", "010", "09", "0", "1", "9", "10", "a2", "a10"};
    for (int i = 0; i < (int)COUNT(names); i++)
        for (int j = 0; j < (int)COUNT(names); j++)
            assert_int_equal(sign(portable_strverscmp(names[i], names[j])), sign(i - j));
}

/* The digits of `number` in bijective base 5, so that every short name comes up once. */
static void spell(int number, char *name) {
    for (; number; number = (number - 1) / 5)
        *name++ = ".019a"[(number - 1) % 5];
    *name = '\0';
}

static void the_order_is_that_of_the_c_library(void **state) {
    (void)state;
#ifndef __GLIBC__
    skip();
#endif
    enum { UP_TO_FOUR_LETTERS = 781 };
    struct dirent a, b;
    const struct dirent *first = &a, *second = &b;
    for (int i = 0; i < UP_TO_FOUR_LETTERS; i++) {
        spell(i, a.d_name);
        for (int j = 0; j <= i; j++) {
            spell(j, b.d_name);
            REQUIRE(sign(portable_versionsort(&first, &second)) ==
                        sign(versionsort(&first, &second)),
                    "%s, %s", a.d_name, b.d_name);
        }
    }
}

static void a_pipe_has_the_flags_asked_for(void **state) {
    (void)state;
    int ends[2];
    char byte;
    assert_int_equal(portable_pipe2(ends, O_CLOEXEC | O_NONBLOCK), 0);
    assert_true(read(ends[0], &byte, 1) < 0 && errno == EAGAIN);
    assert_true(fcntl(ends[1], F_GETFD) & FD_CLOEXEC);
    assert_int_equal(portable_pipe2(ends, 0), 0);
    assert_false(fcntl(ends[0], F_GETFD) & FD_CLOEXEC);
    assert_false(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
}

static void a_search_stops_at_the_character_or_the_end(void **state) {
    (void)state;
    const char *text = "a,b,\xe9";
    assert_ptr_equal(portable_strchrnul(text, ','), text + 1);
    assert_ptr_equal(portable_strchrnul(text, 0xe9), text + 4);
    assert_ptr_equal(portable_strchrnul(text, ';'), text + 5);
    assert_ptr_equal(portable_strchrnul(text, '\0'), text + 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_sort_by_their_numbers),
        cmocka_unit_test(the_order_is_that_of_the_c_library),
        cmocka_unit_test(a_pipe_has_the_flags_asked_for),
        cmocka_unit_test(a_search_stops_at_the_character_or_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
