/* Writes the parts of the manual page and of the completions that come from the tables. Each
 * function fills in the line of a template that is its name between @ signs; see main.c. */
#pragma once

#include "cli/choices.h"

void man_commands(Text *out);
void man_options(Text *out);
void man_presets(Text *out);

void bash_commands(Text *out);
void bash_options(Text *out);
void bash_values(Text *out);
void bash_operands(Text *out);

void zsh_commands(Text *out);
void zsh_arguments(Text *out);
