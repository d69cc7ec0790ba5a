#include "import/formats/git.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/dates/date.h"
#include "import/values/cell.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define CO_AUTHOR "co-authored-by:"

/* Every piece of the log ends with NUL. A commit is an empty piece, these, and its files. */
#define LOG_FORMAT "--format=%x00%H%x00%at%x00%aN%x00%s%x00%b"
enum { PIECE_HASH, PIECE_TIME, PIECE_AUTHOR, PIECE_SUBJECT, PIECE_BODY, PIECE_FILES };

/* The caller's GIT_DIR and the like would lead git elsewhere. With no protocol allowed, a partial
 * clone cannot fetch, nor run what its configuration names for that. */
static char **git_environment(void) {
    static char *const own[] = {"GIT_ALLOW_PROTOCOL=",
                                "GIT_NO_LAZY_FETCH=1",
                                "GIT_OPTIONAL_LOCKS=0",
                                "GIT_TERMINAL_PROMPT=0",
                                "LC_ALL=C",
                                NULL};
    Strings variables = {0};
    for (char **variable = environ; *variable; variable++)
        if (!starts_with(*variable, "GIT_") && !starts_with(*variable, "LC_ALL="))
            ARRAY_PUSH(variables, *variable);
    for (size_t i = 0; i < COUNT(own); i++)
        ARRAY_PUSH(variables, own[i]);
    return variables.items;
}

/* Each option after "log" overrides a setting that would run a program or change the output. */
static int spawn_git(const char *folder, int output, int errors, pid_t *child) {
    const char *const arguments[] = {"git",
                                     "-C",
                                     folder,
                                     "--no-pager",
                                     "-c",
                                     "core.fsmonitor=false",
                                     "-c",
                                     "core.hooksPath=/dev/null",
                                     "log",
                                     "--no-show-signature",
                                     "--no-ext-diff",
                                     "--no-textconv",
                                     "--no-notes",
                                     "--no-color",
                                     "--no-decorate",
                                     "--no-relative",
                                     "--no-renames",
                                     "--no-merges",
                                     "--root",
                                     "-O/dev/null",
                                     "--ignore-submodules=none",
                                     "--encoding=UTF-8",
                                     "--date-order",
                                     "--reverse",
                                     "--name-only",
                                     "-z",
                                     LOG_FORMAT,
                                     "--",
                                     NULL};
    char **environment = git_environment();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    int failure = posix_spawnp(child, "git", &files, NULL, (char *const *)arguments, environment);
    posix_spawn_file_actions_destroy(&files);
    free((void *)environment);
    return failure;
}

static void add_item(Text *list, const char *item, size_t length) {
    text_add_char(list, ITEM_MARK);
    for (size_t i = 0; i < length; i++)
        text_add_char(list, (char)(item[i] == ITEM_MARK ? '?' : item[i]));
}

static void add_co_authors(Text *agents, const char *body) {
    for (const char *line = body; *(line += strspn(line, " \t\r\n")); line += strcspn(line, "\n"))
        if (!ascii_ncasecmp(line, CO_AUTHOR, strlen(CO_AUTHOR)))
            add_item(agents, line + strlen(CO_AUTHOR), strcspn(line + strlen(CO_AUTHOR), "<\n"));
}

typedef struct {
    Text pieces[PIECE_FILES + 1];
    int next; /* piece */
    long number;
} Commit;

static void take_piece(Commit *commit, const char *piece) {
    Text *pieces = commit->pieces;
    if (commit->next == PIECE_FILES) {
        piece += !pieces[PIECE_FILES].count && *piece == '\n';
        add_item(&pieces[PIECE_FILES], piece, strlen(piece));
        return;
    }
    if (commit->next == PIECE_AUTHOR)
        add_item(&pieces[PIECE_AUTHOR], piece, strlen(piece));
    else if (commit->next == PIECE_BODY)
        add_co_authors(&pieces[PIECE_AUTHOR], piece);
    else
        text_add(&pieces[commit->next], piece);
    commit->next++;
}

static bool send_commit(Commit *commit, Sink *sink, Error *err) {
    Text *pieces = commit->pieces;
    long long seconds = 0;
    parse_integer(text_string(&pieces[PIECE_TIME]), &seconds);
    DateText date = date_text(date_from_epoch((double)CLAMP(seconds, 0, 1LL << 34)));
    const char *cells[] = {text_string(&pieces[PIECE_HASH]), date.text,
                           text_string(&pieces[PIECE_AUTHOR]), text_string(&pieces[PIECE_FILES]),
                           text_string(&pieces[PIECE_SUBJECT])};
    bool ok = !*cells[0] || sink->row(sink, ++commit->number, cells, err);
    for (int i = 0; i <= PIECE_FILES; i++)
        text_truncate(&pieces[i], 0);
    commit->next = PIECE_HASH;
    return ok;
}

static bool read_log(FILE *log, Sink *sink, Error *err) {
    static const char *const names[] = {"commit", "date", "authors", "files", "title"};
    Commit commit = {.next = PIECE_FILES};
    Text room = {0};
    char *piece = NULL;
    size_t size = 0;
    bool ok = sink->header(sink, names, COUNT(names), err);
    while (ok && getdelim(&piece, &size, '\0', log) > 0)
        if (commit.next == PIECE_FILES && !*piece)
            ok = send_commit(&commit, sink, err);
        else
            take_piece(&commit, as_utf8(piece, &room));
    ok = ok && (!ferror(log) || FAIL(err, "reading from git was interrupted")) &&
         send_commit(&commit, sink, err);
    for (int i = 0; i <= PIECE_FILES; i++)
        text_free(&commit.pieces[i]);
    text_free(&room);
    free(piece);
    return ok;
}

static bool wait_for_git(pid_t child, int errors, Error *err) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(status) && !WEXITSTATUS(status))
        return true;
    char said[400] = "";
    if (read(errors, said, sizeof said - 1) <= 0)
        return FAIL(err, "git failed");
    return FAIL(err, "git: %s", cell_unwrap(said));
}

bool git_read(const char *folder, Sink *sink, Error *err) {
    int output[2] = {-1, -1}, errors[2] = {-1, -1};
    pid_t child = 0;
    /* Git must never wait for its complaints to be read. */
    int failure = pipe2(output, O_CLOEXEC) || pipe2(errors, O_CLOEXEC | O_NONBLOCK)
                      ? errno
                      : spawn_git(folder, output[1], errors[1], &child);
    close(output[1]);
    close(errors[1]);
    bool ok = !failure ||
              FAIL(err, "git, which reads a repository, cannot be run: %s", strerror(failure));
    FILE *log = ok ? fdopen(output[0], "r") : NULL;
    ok = ok && (log || FAIL(err, "%s", strerror(errno))) && read_log(log, sink, err);
    if (!ok && child > 0)
        kill(child, SIGKILL);
    if (log)
        (void)fclose(log);
    else
        close(output[0]);
    if (child > 0)
        ok = wait_for_git(child, errors[0], ok ? err : &(Error){0}) && ok;
    close(errors[0]);
    sink->note(sink, "each commit of the current branch, but for merges, is an action");
    char *cut = format_string("%s/.git/shallow", folder);
    if (!access(cut, F_OK))
        sink->note(sink, "the clone is shallow, so its first commit seems to add every file; "
                         "`git fetch --unshallow` gets the rest");
    free(cut);
    return ok;
}
