#include "support/command.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

static Strings kept_texts;
static json_t *cached_json;

static void release(void) {
    strings_free(&kept_texts);
    json_decref(cached_json);
}

static void release_at_exit(void) {
    if (cached_json)
        return;
    cached_json = json_array();
    atexit(release);
}

static const char *keep(char *text) {
    release_at_exit();
    ARRAY_PUSH(kept_texts, text);
    return text;
}

static const char *actfeat_path(void) {
    static char path[PATH_MAX];
    const char *given = getenv("ACTFEAT");
    REQUIRE(given && realpath(given, path), "ACTFEAT must name the program to test");
    return path;
}

static void redirect(int descriptor, const char *path, int flags) {
    int opened = open(path, flags, 0644);
    if (opened < 0 || dup2(opened, descriptor) < 0)
        _exit(126);
    if (opened != descriptor)
        close(opened);
}

static void set_environment(const Launch *launch, const char *actfeat) {
    const char *path = getenv("PATH");
    int folder = (int)(strrchr(actfeat, '/') - actfeat);
    setenv("PATH", keep(format_string("%.*s:%s", folder, actfeat, path ? path : "/usr/bin")), 1);
    setenv("HOME", scratch_path("home"), 1);
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    unsetenv("COLUMNS");
    for (const char *const *entry = launch->environment; entry && *entry; entry++) {
        if (strchr(*entry, '='))
            putenv((char *)*entry);
        else
            unsetenv(*entry);
    }
}

Process process_start(const Launch *launch) {
    static int serial;
    serial++;
    const char *actfeat = actfeat_path(), *folder = scratch_path(".");
    Process process = {.out_path = scratch_path(keep(format_string(".out%d", serial))),
                       .err_path = scratch_path(keep(format_string(".err%d", serial)))};
    fflush(NULL);
    process.pid = fork();
    REQUIRE(process.pid >= 0, "fork: %s", strerror(errno));
    if (process.pid)
        return process;

    redirect(STDIN_FILENO, launch->input ? launch->input : "/dev/null", O_RDONLY);
    redirect(STDOUT_FILENO, process.out_path, O_WRONLY | O_CREAT);
    redirect(STDERR_FILENO, process.err_path, O_WRONLY | O_CREAT);
    set_environment(launch, actfeat);
    Strings words = {0};
    ARRAY_PUSH(words, (char *)(launch->program ? launch->program : actfeat));
    for (const char *const *word = launch->arguments; word && *word; word++)
        ARRAY_PUSH(words, (char *)*word);
    ARRAY_PUSH(words, NULL);
    if (chdir(folder) != 0)
        _exit(126);
    if (launch->prepare)
        launch->prepare();
    execvp(words.items[0], words.items);
    _exit(127);
}

static const char *take_file(const char *path) {
    if (access(path, F_OK) != 0) /* killed before it had started */
        return "";
    Text text = read_whole_file(path);
    unlink(path);
    return keep(text_take(&text));
}

Outcome process_wait(Process process) {
    int status = 0;
    while (waitpid(process.pid, &status, 0) < 0)
        REQUIRE(errno == EINTR, "waitpid: %s", strerror(errno));
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     take_file(process.out_path), take_file(process.err_path)};
}

Outcome run_launch(const Launch *launch) {
    return process_wait(process_start(launch));
}

Outcome run_shell(const char *line) {
    return run_launch(&(Launch){.program = "sh", .arguments = WORDS("-c", line)});
}

const char *check_success(Outcome outcome, const char *file, int line) {
    if (outcome.status != 0)
        fail_at(file, line, "exit status %d: %s", outcome.status, outcome.err);
    return outcome.out;
}

void check_refusal(Outcome outcome, int status, const char *cause, const char *file, int line) {
    if (outcome.status != status)
        fail_at(file, line, "exit status %d, not %d: %s", outcome.status, status, outcome.err);
    if (*outcome.out)
        fail_at(file, line, "output beside an error: %s", outcome.out);
    const char *end = strchr(outcome.err, '\n');
    if (!end || end[1])
        fail_at(file, line, "the error is not one line: %s", outcome.err);
    check_contains(outcome.err, cause, file, line);
}

json_t *parse_json(const char *text) {
    json_error_t error;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    REQUIRE(json_is_object(root), "not a JSON object (%s): %s", error.text, text);
    release_at_exit();
    json_array_append_new(cached_json, root);
    return root;
}

json_t *json_at(json_t *root, const char *path) {
    for (const char *step = path; *step;) {
        size_t length = strcspn(step, ".");
        root = json_is_array(root) ? json_array_get(root, strtoul(step, NULL, 10))
                                   : json_object_getn(root, step, length);
        REQUIRE(root, "the JSON has no %s", path);
        step += length + (step[length] == '.');
    }
    return root;
}

double number_at(json_t *root, const char *path) {
    json_t *value = json_at(root, path);
    REQUIRE(json_is_number(value), "%s is not a number", path);
    return json_number_value(value);
}

bool make_german_locale(void) {
    if (run_shell("mkdir locales && localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8").status != 0)
        return false;
    assert_string_equal(assert_success(run_shell(IN_GERMAN "locale decimal_point")), ",\n");
    return true;
}
