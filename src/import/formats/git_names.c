#include "import/formats/git_names.h"

#include "import/formats/git_process.h"

#include <string.h>

#define CONTACTS_AT_ONCE 200

static GitPath *path_named(GitFiles *files, const char *path, int *number) {
    *number = names_add(&files->paths, path);
    if ((size_t)*number == files->at_path.count)
        ARRAY_PUSH(files->at_path, (GitPath){.file = -1});
    return &files->at_path.items[*number];
}

/* A change at a path that is free comes from a branch which has not seen the rename. */
static int file_at(GitFiles *files, const char *path, bool added) {
    int number = 0;
    GitPath *place = path_named(files, path, &number);
    if (place->file >= 0 && !(added && place->moved))
        return place->file;
    int file = files->files.count;
    /* No path has two slashes in a row. */
    char *name = place->file < 0 ? xstrdup(path) : format_string("%s//%d", path, file);
    *place = (GitPath){.file = names_add(&files->files, name)};
    free(name);
    if (place->file == file)
        ARRAY_PUSH(files->last_path, number);
    return place->file;
}

const char *git_files_touch(GitFiles *files, const char *path, const char *from, bool added) {
    int file = file_at(files, from ? from : path, added), number = 0;
    if (from) {
        path_named(files, from, &number)->moved = true;
        *path_named(files, path, &number) = (GitPath){.file = file};
        files->last_path.items[file] = number;
    }
    return names_get(&files->files, file);
}

int git_files_finish(GitFiles *files, Sink *sink) {
    int renamed = 0;
    for (int file = 0; file < files->files.count; file++) {
        const char *first = names_get(&files->files, file);
        const char *last = names_get(&files->paths, files->last_path.items[file]);
        if (!strcmp(first, last))
            continue;
        sink->rename(sink, READ_FEATURES, first, last);
        renamed += !starts_with(first, last) || !starts_with(first + strlen(last), "//");
    }
    names_free(&files->paths);
    names_free(&files->files);
    ARRAY_FREE(files->at_path);
    ARRAY_FREE(files->last_path);
    return renamed;
}

/* With no name, the address stands for one. */
static void rename_contact(Sink *sink, const char *contact, const char *mapped) {
    Text room = {0};
    mapped = as_utf8(mapped, &room);
    mapped += *mapped == '<';
    char *name = xstrndup(mapped, strcspn(mapped, "<>"));
    sink->rename(sink, READ_AGENTS, contact, name);
    free(name);
    text_free(&room);
}

void git_name_co_authors(const char *folder, const Names *contacts, Sink *sink) {
    for (int first = 0; first < contacts->count; first += CONTACTS_AT_ONCE) {
        int count = MIN(CONTACTS_AT_ONCE, contacts->count - first);
        const char *arguments[CONTACTS_AT_ONCE + 3] = {"check-mailmap", "--"};
        for (int i = 0; i < count; i++)
            arguments[2 + i] = names_get(contacts, first + i);
        Text answer = {0};
        Error why;
        char *lines = git_output(folder, arguments, &answer, &why) ? answer.items : NULL;
        if (!lines)
            sink->warn(sink, "git could not apply .mailmap to the co-authors");
        for (int i = 0; i < count; i++) {
            const char *line = strsep(&lines, "\n");
            rename_contact(sink, arguments[2 + i], line && *line ? line : arguments[2 + i]);
        }
        text_free(&answer);
    }
}
