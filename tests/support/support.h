/* What every test includes: cmocka, tolerances, scratch files and the real data. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Ends the test. Unlike cmocka's own failures, the compiler knows that it does not return. */
_Noreturn void fail_at(const char *file, int line, const char *format, ...) PRINTF_LIKE(3, 4);

#define REQUIRE(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))

/* `call` is true or not NULL; otherwise the test fails with the message of the Error `err`. */
#define assert_ok(call, err) REQUIRE(call, "%s: %s", #call, (err).message)

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line);
void check_contains(const char *text, const char *part, const char *file, int line);

#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_relative(value, expected, tolerance)                                                \
    assert_near(value, expected, fabs((double)(expected)) * (tolerance))
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

/* For a long test whose code other tests run too: skips it if $ACTFEAT_TEST_QUICK is set. */
void skip_if_quick(void);

/* The paths below last until the program ends. */

/* A path in a folder of this program's own, which is removed at exit. */
#define SCRATCH_PREFIX "actfeat-test-"
const char *scratch_path(const char *name);
const char *scratch_bytes(const char *name, const void *bytes, size_t length);
const char *scratch_file(const char *name, const char *text);
void scratch_remove(const char *name); /* a folder with all that is in it */

/* A file under $ACTFEAT_TEST_DATA; skips the test without it. */
const char *real_data_path(const char *name);

/* A file of the source tree, such as "share/doc/keys.md". */
const char *source_path(const char *name);

/* The whole file; the caller frees it. */
Text read_whole_file(const char *path);
