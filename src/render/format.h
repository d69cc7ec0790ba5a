/* Numbers for people to read. NaN is "-", and infinities are "inf" and "-inf". */
#pragma once

#include "base/number.h"
#include "base/text.h"

/* With so many decimals; past 1e12, with an exponent. */
NumberText format_fixed(double value, int decimals);

/* With so many significant digits, but the whole integer part: 0.6305, 22310, 2.35e-5, 0. */
NumberText format_digits(double value, int digits);

/* As short as can be, for ticks: 0.25, 700, 2.5k, 40M, 1e-5. */
NumberText format_short(double value);

/* A whole number for a sentence: 10,610. */
NumberText format_count(double value);
