/* How the manual page and the reference arrange and word the options. */
#include "base/ascii.h"
#include "cli/generate/generate.h"

#include <string.h>

const GroupText option_groups[GROUP_COUNT] = {
    [GROUP_MODEL] = {"The model", "A parameter that is given is held. With a SOURCE the others are "
                                  "fitted."},
    [GROUP_SINGLE] = {"Single commands and the explorer", NULL},
    [GROUP_OUTPUT] = {"Output", NULL},
    [GROUP_ALWAYS] = {"Everywhere", NULL},
    [GROUP_READING] = {"Reading files",
                       "These go with `import`, and with any SOURCE that is a file."},
    [GROUP_FILTERS] = {"Filters and cleaning", "These go with `import`, and with any SOURCE."}};

OptionGroup option_group(int index) {
    if (index >= OPT_COUNT)
        return index - OPT_COUNT < READ_FROM ? GROUP_READING : GROUP_FILTERS;
    OptionSet option = (OptionSet)1 << index;
    if (option & (TAKES_MODEL | TAKES(STEPS)))
        return GROUP_MODEL;
    if (option &
        (TAKES_TABLES | TAKES(PLOT) | TAKES(SIZE) | TAKES(PANEL) | TAKES(LOG) | TAKES(CALENDAR)))
        return GROUP_OUTPUT;
    return option & TAKES_ALWAYS ? GROUP_ALWAYS : GROUP_SINGLE;
}

char *option_sentence(const Option *option) {
    char *help = option_help(commands[0], option);
    if (help[strcspn(help, " ,")] != ',') /* "alpha, beta" are names */
        *help = ascii_upper(*help);
    char *sentence = format_string("%s.", help);
    free(help);
    return sentence;
}
