#include "cli/options.h"

const Option options[OPT_COUNT] = {
#define OPTION(key, name, argument, ...) [OPT_##key] = {name, argument, .help = __VA_ARGS__},
#include "cli/options.def"
#undef OPTION
};
