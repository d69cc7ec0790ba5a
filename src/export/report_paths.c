#include "export/report_paths.h"

#include "base/text.h"

#include <string.h>

/* Where the last part of the first `length` bytes starts. Closing slashes belong to it. */
static const char *last_part(const char *path, size_t length) {
    while (length > 1 && path[length - 1] == '/')
        length--;
    while (length > 0 && path[length - 1] != '/')
        length--;
    return path + length;
}

char *path_for_report(const char *path) {
    if (!path || *path != '/')
        return xstrdup(path);
    const char *part = last_part(path, strlen(path));
    return format_string("%s%s", *part == '-' ? "./" : "", *part ? part : ".");
}

static bool is_separator(const char *at) {
    return starts_with(at, ", ") || starts_with(at, ": ") || starts_with(at, " -") ||
           starts_with(at, "' ");
}

/* Whether a folder's name goes on at `at`, as in "/home/Lee, J/a.csv" or "/Drive - Work/a.csv". */
static bool folder_goes_on(const char *path, const char *at) {
    const char *name = last_part(path, at - path), *slash = strchr(at, '/');
    return slash && !strchr(" '\"(:", slash[-1]) && !memchr(name, '.', at - name) &&
           !starts_with(at, " --");
}

static size_t path_length(const char *path) {
    const char *at = path;
    while (*at && (!is_separator(at) || folder_goes_on(path, at)))
        at++;
    return at - path;
}

char *line_for_report(const char *line) {
    Text out = {0};
    for (const char *at = line; *at;) {
        bool starts_word = at == line || strchr(" '\"(", at[-1]);
        if (starts_word && at[0] == '/' && at[1] && !strchr(" '\"", at[1]))
            at = MAX(last_part(at, path_length(at)), at + 1);
        text_add_char(&out, *at++);
    }
    return text_take(&out);
}
