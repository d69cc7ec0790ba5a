#include "support/expected.h"

#include <sys/stat.h>
#include <unistd.h>

static void rewrite(const char *path, const char *text) {
    char *folder = xstrndup(path, (size_t)(strrchr(path, '/') - path));
    mkdir(folder, 0777);
    free(folder);
    FILE *file = fopen(path, "w");
    REQUIRE(file, "cannot write %s", path);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
    fprintf(stderr, "wrote %s\n", path);
}

static void print_difference(const char *expected, const char *found) {
    while (*expected || *found) {
        int old = (int)strcspn(expected, "\n"), new = (int)strcspn(found, "\n");
        if (old == new &&memcmp(expected, found, (size_t)old) == 0)
            fprintf(stderr, "  %.*s\n", old, expected);
        else
            fprintf(stderr, "- %.*s\n+ %.*s\n", old, expected, new, found);
        expected += old + (expected[old] != '\0');
        found += new + (found[new] != '\0');
    }
}

void check_file(const char *name, const char *text, const char *file, int line) {
    const char *path = source_path(name), *update = getenv("ACTFEAT_UPDATE_SCREENS");
    Text expected = access(path, F_OK) == 0 ? read_whole_file(path) : (Text){0};
    bool same = strcmp(text_string(&expected), text) == 0;
    bool updating = update && strcmp(update, "1") == 0;
    if (!same && !updating)
        print_difference(text_string(&expected), text);
    text_free(&expected);
    if (!same && updating)
        rewrite(path, text);
    else if (!same)
        fail_at(file, line, "%s has - where the program has +; if + is right, run make screens",
                name);
}
