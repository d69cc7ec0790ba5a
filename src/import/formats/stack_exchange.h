/* The questions of a Stack Exchange site, from its data dump. */
#pragma once

#include "import/reader/reader.h"

extern const Format stack_exchange_format;
