#include "support/support.h"

#include <ftw.h>
#include <unistd.h>

static Strings paths;
static const char *scratch_folder;
static pid_t owner;

void fail_at(const char *file, int line, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputc('\n', stderr);
    _fail(file, line);
    abort();
}

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
    if (!(fabs(value - expected) <= tolerance))
        fail_at(file, line, "%s is %.15g, not %.15g +- %.3g", what, value, expected, tolerance);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!text || !strstr(text, part))
        fail_at(file, line, "\"%s\" is not in:\n%s", part, text ? text : "(null)");
}

static char *join(const char *folder, const char *name) {
    char *path = format_string("%s/%s", folder, name);
    ARRAY_PUSH(paths, path);
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void remove_scratch(void) {
    if (getpid() == owner)
        nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    if (!scratch_folder) {
        const char *temporary = getenv("TMPDIR");
        scratch_folder = mkdtemp(join(temporary ? temporary : "/tmp", SCRATCH_PREFIX "XXXXXX"));
        REQUIRE(scratch_folder, "cannot make a scratch folder");
        owner = getpid();
        atexit(remove_scratch);
        setenv("XDG_CACHE_HOME", join(scratch_folder, "cache"), 1);
    }
    return join(scratch_folder, name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t length) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    REQUIRE(file, "cannot write %s", path);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

void scratch_remove(const char *name) {
    nftw(scratch_path(name), remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void skip_if_quick(void) {
    if (getenv("ACTFEAT_TEST_QUICK"))
        skip();
}

const char *real_data_path(const char *name) {
    const char *folder = getenv("ACTFEAT_TEST_DATA");
    if (!folder || !*folder) {
        skip();
        abort();
    }
    return join(folder, name);
}

const char *source_path(const char *name) {
    const char *folder = getenv("ACTFEAT_SOURCE");
    REQUIRE(folder, "ACTFEAT_SOURCE is not set: run the tests with make check");
    return join(folder, name);
}

Text read_whole_file(const char *path) {
    FILE *file = fopen(path, "rb");
    REQUIRE(file, "cannot read %s", path);
    Text text = {0};
    char block[BUFSIZ];
    for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;)
        text_add_bytes(&text, block, length);
    fclose(file);
    return text;
}
