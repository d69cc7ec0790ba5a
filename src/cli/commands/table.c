/* The table of commands. */
#include "cli/command.h"

/* In the order of --help. ROW(fit) is the fit_command of fit.c. */
#define COMMANDS(ROW)                                                                              \
    ROW(explore)                                                                                   \
    ROW(import)                                                                                    \
    ROW(list)                                                                                      \
    ROW(info)                                                                                      \
    ROW(simulate)                                                                                  \
    ROW(inspect)                                                                                   \
    ROW(feature)                                                                                   \
    ROW(agent)                                                                                     \
    ROW(forecast)                                                                                  \
    ROW(whatif)                                                                                    \
    ROW(race)                                                                                      \
    ROW(fit)                                                                                       \
    ROW(likelihood)                                                                                \
    ROW(check)                                                                                     \
    ROW(compare)                                                                                   \
    ROW(predict)                                                                                   \
    ROW(surprises)                                                                                 \
    ROW(sweep)                                                                                     \
    ROW(theory)                                                                                    \
    ROW(homework)                                                                                  \
    ROW(report)                                                                                    \
    ROW(export)                                                                                    \
    ROW(rename)                                                                                    \
    ROW(delete)                                                                                    \
    ROW(weights)                                                                                   \
    ROW(settings)

#define DECLARE(name) extern const Command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)

const Command *const commands[] = {COMMANDS(ADDRESS) NULL};
