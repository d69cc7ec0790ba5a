/* Reads a git repository: a commit is an action, and its files are the features. */
#include "import/formats/git.h"

#include "base/ascii.h"
#include "base/number.h"
#include "import/dates/date.h"
#include "import/formats/git_names.h"
#include "import/formats/git_process.h"

#include <string.h>
#include <unistd.h>

#define CO_AUTHOR "co-authored-by:"
#define LONGEST_CONTACT 400

/* Every piece of the log ends with NUL. A commit is an empty piece, these, and its changes: each a
 * letter and a path, or for a rename R and two paths. */
#define LOG_FORMAT "--format=%x00%H%x00%at%x00%aN%x00%s%x00%b"
enum { PIECE_HASH, PIECE_TIME, PIECE_AUTHOR, PIECE_SUBJECT, PIECE_BODY, PIECE_FILES };

typedef struct {
    Text pieces[PIECE_FILES + 1]; /* of the present commit */
    int next;                     /* piece */
    char change;                  /* the letter whose path comes next, or 0 */
    Text renamed_from;
    long number;
    GitFiles files;
    Names contacts; /* of the co-authors */
} GitLog;

static void add_item(Text *list, const char *item) {
    text_add_char(list, ITEM_MARK);
    text_add(list, item);
}

static void add_co_authors(GitLog *log, const char *body) {
    for (const char *line = body; *(line += strspn(line, " \t\r\n")); line += strcspn(line, "\n")) {
        if (ascii_ncasecmp(line, CO_AUTHOR, strlen(CO_AUTHOR)) != 0)
            continue;
        const char *start = line + strlen(CO_AUTHOR);
        size_t name = strcspn(start, "<\n"), end = name + strcspn(start + name, ">\n");
        bool addressed = start[end] == '>' && end > name + 1 && end < LONGEST_CONTACT;
        char *copy = xstrndup(start, addressed ? end + 1 : name), *contact = trim(copy);
        add_item(&log->pieces[PIECE_AUTHOR], contact);
        if (addressed)
            names_add(&log->contacts, contact);
        free(copy);
    }
}

static void take_change(GitLog *log, const char *piece) {
    if (!log->change) {
        log->change = piece[*piece == '\n'];
    } else if (log->change == 'R' && !log->renamed_from.count) {
        text_add(&log->renamed_from, piece);
    } else {
        const char *from = log->change == 'R' ? log->renamed_from.items : NULL;
        add_item(&log->pieces[PIECE_FILES],
                 git_files_touch(&log->files, piece, from, log->change == 'A'));
        text_truncate(&log->renamed_from, 0);
        log->change = 0;
    }
}

static void take_piece(GitLog *log, const char *piece) {
    if (log->next == PIECE_FILES) {
        take_change(log, piece);
        return;
    }
    if (log->next == PIECE_AUTHOR)
        add_item(&log->pieces[PIECE_AUTHOR], piece);
    else if (log->next == PIECE_BODY)
        add_co_authors(log, piece);
    else
        text_add(&log->pieces[log->next], piece);
    log->next++;
}

static bool send_commit(GitLog *log, Sink *sink, Error *err) {
    Text *pieces = log->pieces;
    long long seconds = 0;
    parse_integer(text_string(&pieces[PIECE_TIME]), &seconds);
    DateText date = date_text(date_from_epoch((double)CLAMP(seconds, 0, 1LL << 34)));
    const char *cells[] = {text_string(&pieces[PIECE_HASH]), date.text,
                           text_string(&pieces[PIECE_AUTHOR]), text_string(&pieces[PIECE_FILES]),
                           text_string(&pieces[PIECE_SUBJECT])};
    bool ok = !*cells[0] || sink->row(sink, ++log->number, cells, err);
    for (int i = 0; i <= PIECE_FILES; i++)
        text_truncate(&pieces[i], 0);
    log->next = PIECE_HASH;
    return ok;
}

static bool read_log(FILE *output, GitLog *log, Sink *sink, Error *err) {
    static const char *const names[] = {"commit", "date", "authors", "files", "title"};
    Text room = {0};
    char *piece = NULL;
    size_t size = 0;
    bool ok = sink->header(sink, names, COUNT(names), err);
    while (ok && getdelim(&piece, &size, '\0', output) > 0) {
        for (char *mark = piece; (mark = strchr(mark, ITEM_MARK));)
            *mark = '?';
        if (log->next == PIECE_FILES && !*piece)
            ok = send_commit(log, sink, err);
        else
            take_piece(log, as_utf8(piece, &room));
    }
    text_free(&room);
    free(piece);
    return ok && send_commit(log, sink, err);
}

/* From a folder whose own .git is broken, git goes on to the repository around it. */
static bool check_repository(const char *folder, Sink *sink, Error *err) {
    static const char *const arguments[] = {"rev-parse", "--is-shallow-repository", "--show-prefix",
                                            NULL};
    Text answer = {0};
    char *own = format_string("%s/.git", folder);
    bool ok = git_output(folder, arguments, &answer, err);
    const char *prefix = strchrnul(text_string(&answer), '\n');
    if (ok && prefix[strspn(prefix, "\n")] && !access(own, F_OK))
        ok = FAIL(err, "its .git is empty or damaged, so it is no git repository");
    if (ok && starts_with(text_string(&answer), "true"))
        sink->warn(sink, "the clone is shallow, so its first commit seems to add every file; "
                         "`git fetch --unshallow` gets the rest");
    free(own);
    text_free(&answer);
    return ok;
}

static bool is_partial_clone(const char *folder) {
    static const char *const arguments[] = {
        "config", "--get-regexp", "^(remote\\..*\\.promisor|extensions\\.partialclone)$", NULL};
    Text answer = {0};
    Error none_set;
    bool partial = git_output(folder, arguments, &answer, &none_set);
    text_free(&answer);
    return partial;
}

/* Each option overrides a setting that would run a program or change the output. */
static bool start_log(GitProcess *git, const char *folder, bool exact_renames, Error *err) {
    const char *const arguments[] = {"log",
                                     "--no-show-signature",
                                     "--no-ext-diff",
                                     "--no-textconv",
                                     "--no-notes",
                                     "--no-color",
                                     "--no-decorate",
                                     "--no-relative",
                                     exact_renames ? "--find-renames=100%" : "--find-renames",
                                     "-l1000",
                                     "--no-merges",
                                     "--root",
                                     "-O/dev/null",
                                     "--ignore-submodules=none",
                                     "--encoding=UTF-8",
                                     "--date-order",
                                     "--reverse",
                                     "--name-status",
                                     "-z",
                                     LOG_FORMAT,
                                     "--",
                                     NULL};
    return git_start(git, folder, arguments, err);
}

static void finish_names(GitLog *log, const char *folder, Sink *sink) {
    git_name_co_authors(folder, &log->contacts, sink);
    int renamed = git_files_finish(&log->files, sink);
    if (renamed)
        sink_note(sink, "a renamed file is one feature, under its last name: %d file%s", renamed,
                  plural(renamed));
}

static bool read_history(const char *folder, Sink *sink, Error *err) {
    if (!check_repository(folder, sink, err))
        return false;
    bool partial = is_partial_clone(folder);
    if (partial)
        sink->warn(sink, "the clone is partial, so a file that was renamed and changed in one "
                         "commit seems to be new; a clone without --filter has the contents");
    GitProcess git;
    if (!start_log(&git, folder, partial, err))
        return false;
    GitLog log = {.next = PIECE_FILES};
    bool ok = git_finish(&git, read_log(git.output, &log, sink, err), err);
    sink->note(sink, "each commit of the current branch, but for merges, is an action");
    finish_names(&log, folder, sink); /* after a failure too, as a preview ends with one */
    for (int i = 0; i <= PIECE_FILES; i++)
        text_free(&log.pieces[i]);
    text_free(&log.renamed_from);
    names_free(&log.contacts);
    return ok;
}

/* Git finds .mailmap only from the working tree, which is around a folder called .git. */
bool git_read(const char *folder, Sink *sink, Error *err) {
    char *full = realpath(folder, NULL), *slash = full ? strrchr(full, '/') : NULL;
    bool inside = slash && !strcmp(slash, "/.git");
    if (inside)
        slash[1] = '\0';
    bool ok = read_history(inside ? full : folder, sink, err);
    free(full);
    return ok;
}
