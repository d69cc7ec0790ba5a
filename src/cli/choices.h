/* The values that options and operands take, for help, the manual page and the completions. */
#pragma once

#include "cli/command.h"

/* The options of cli/options.def by their OptionKey, then the READING ones. */
enum { ALL_OPTION_COUNT = OPT_COUNT + READ_OPTION_COUNT };

Option option_at(int index);
bool command_takes(const Command *command, int index);

/* Read from the option's `argument` unless its row says. */
Values option_values(const Command *command, const Option *option);

/* Of the first operand, read from the command's `usage`. */
Values operand_values(const Command *command);

/* The words that are known when the program is built, or "". `argument` is for VALUES_LISTED. The
 * caller frees the text. */
char *values_join(Values values, const char *argument, const char *separator);

/* The option's help, followed by its values if they come from a table. The caller frees it. */
char *option_help(const Command *command, const Option *option);
