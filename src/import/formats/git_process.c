#include "import/formats/git_process.h"

#include "import/values/cell.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The caller's GIT_DIR and the like would lead git elsewhere, but its choice of settings counts.
 * With no protocol allowed, a partial clone cannot fetch, nor run what its configuration names for
 * that. */
static char **git_environment(void) {
    static char *const own[] = {"GIT_ALLOW_PROTOCOL=",
                                "GIT_NO_LAZY_FETCH=1",
                                "GIT_OPTIONAL_LOCKS=0",
                                "GIT_TERMINAL_PROMPT=0",
                                "LC_ALL=C",
                                NULL};
    Strings variables = {0};
    for (char **variable = environ; *variable; variable++)
        if (starts_with(*variable, "GIT_CONFIG_") ||
            (!starts_with(*variable, "GIT_") && !starts_with(*variable, "LC_ALL=")))
            ARRAY_PUSH(variables, *variable);
    for (size_t i = 0; i < COUNT(own); i++)
        ARRAY_PUSH(variables, own[i]);
    return variables.items;
}

static int spawn_git(const char *folder, const char *const *arguments, int output, int errors,
                     pid_t *child) {
    const char *const first[] = {"git",  "-C",
                                 folder, "--no-pager",
                                 "-c",   "core.fsmonitor=false",
                                 "-c",   "core.hooksPath=/dev/null"};
    ARRAY(const char *) line = {0};
    for (size_t i = 0; i < COUNT(first); i++)
        ARRAY_PUSH(line, first[i]);
    do
        ARRAY_PUSH(line, *arguments);
    while (*arguments++);
    char **environment = git_environment();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    int failure = posix_spawnp(child, "git", &files, NULL, (char *const *)line.items, environment);
    posix_spawn_file_actions_destroy(&files);
    free((void *)environment);
    ARRAY_FREE(line);
    return failure;
}

bool git_start(GitProcess *git, const char *folder, const char *const *arguments, Error *err) {
    int output[2] = {-1, -1}, errors[2] = {-1, -1};
    *git = (GitProcess){0};
    /* Git must never wait for its complaints to be read. */
    bool ready = !pipe2(output, O_CLOEXEC) && !pipe2(errors, O_CLOEXEC | O_NONBLOCK);
    git->output = ready ? fdopen(output[0], "r") : NULL;
    int failure =
        git->output ? spawn_git(folder, arguments, output[1], errors[1], &git->child) : errno;
    git->errors = errors[0];
    close(output[1]);
    close(errors[1]);
    if (git->output && !failure)
        return true;
    if (git->output)
        (void)fclose(git->output);
    else
        close(output[0]);
    close(errors[0]);
    return FAIL(err, "git, which reads a repository, cannot be run: %s", strerror(failure));
}

bool git_finish(GitProcess *git, bool ok, Error *err) {
    ok = ok && (!ferror(git->output) || FAIL(err, "reading from git was interrupted"));
    if (!ok)
        kill(git->child, SIGKILL);
    (void)fclose(git->output);
    int status = 0;
    while (waitpid(git->child, &status, 0) < 0 && errno == EINTR)
        continue;
    char said[400] = "";
    if (ok && (!WIFEXITED(status) || WEXITSTATUS(status)))
        ok = read(git->errors, said, sizeof said - 1) > 0 ? FAIL(err, "git: %s", cell_unwrap(said))
                                                          : FAIL(err, "git failed");
    close(git->errors);
    return ok;
}

bool git_output(const char *folder, const char *const *arguments, Text *out, Error *err) {
    GitProcess git;
    if (!git_start(&git, folder, arguments, err))
        return false;
    char block[4096];
    while (!feof(git.output) && !ferror(git.output))
        text_add_bytes(out, block, fread(block, 1, sizeof block, git.output));
    return git_finish(&git, true, err);
}
