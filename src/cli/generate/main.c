/* generate <TEMPLATE >FILE. It runs during the build, and is not installed. */
#include "cli/generate/generate.h"

#include <stdio.h>
#include <string.h>

#define PART(name)                                                                                 \
    { "@" #name "@\n", name }

static const struct {
    const char *line;
    void (*write)(Text *out);
} parts[] = {PART(man_commands),  PART(man_options),       PART(man_presets),   PART(bash_commands),
             PART(bash_options),  PART(bash_values),       PART(bash_operands), PART(zsh_commands),
             PART(zsh_arguments), PART(markdown_reference)};

static bool fill_in(const char *line, Text *out) {
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (strcmp(line, parts[i].line) == 0) {
            parts[i].write(out);
            return true;
        }
    }
    fprintf(stderr, "generate: no part is named %s", line);
    return false;
}

int main(void) {
    Text out = {0};
    char *line = NULL;
    size_t size = 0;
    bool ok = true;
    while (ok && getline(&line, &size, stdin) > 0) {
        if (*line == '@')
            ok = fill_in(line, &out);
        else
            text_add(&out, line);
    }
    ok = ok && fputs(text_string(&out), stdout) != EOF && fflush(stdout) == 0;
    free(line);
    text_free(&out);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
