/* Writes the parts of the manual page, of the reference and of the completions that come from the
 * tables. Each function fills in the line of a template that is its name between @ signs; see
 * main.c. */
#pragma once

#include "cli/choices.h"

typedef enum {
    GROUP_MODEL,
    GROUP_SINGLE,
    GROUP_OUTPUT,
    GROUP_ALWAYS,
    GROUP_READING,
    GROUP_FILTERS,
    GROUP_COUNT
} OptionGroup;

typedef struct {
    const char *heading;
    const char *introduction; /* or NULL */
} GroupText;

extern const GroupText option_groups[GROUP_COUNT];

/* `index` is as for option_at(). */
OptionGroup option_group(int index);

/* Its help as a sentence, which the caller frees. */
char *option_sentence(const Option *option);

void markdown_reference(Text *out);

void man_commands(Text *out);
void man_options(Text *out);
void man_presets(Text *out);

void bash_commands(Text *out);
void bash_options(Text *out);
void bash_values(Text *out);
void bash_operands(Text *out);

void zsh_commands(Text *out);
void zsh_arguments(Text *out);
