/* --help, from the tables of commands and options. The caller frees the text. */
#pragma once

#include "cli/command.h"

/* For the explorer, it also lists the commands. */
char *help_text(const Command *command);

/* "actfeat fit SOURCE ..." */
char *help_usage(const Command *command);
