/* The box that picks files to import; see file_picker.h. */
#include "tui/screens/data/file_picker.h"

#include "base/ascii.h"
#include "render/format.h"
#include "tui/widgets/line_editor.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char *name;
    bool folder;
    double bytes;
} FileEntry;

/* A folder's entries, which may be slow to come from a network drive. */
typedef struct {
    char *full;
    bool repository;
    ARRAY(FileEntry) entries;
} Listing;

/* The typed path is a folder, up to its last slash, and then a part of a name to look for. */
typedef struct {
    FilesChosen chosen;
    LineEditor editor;
    long long serial; /* tells its listings from those of an earlier picker */
    Listing listing;  /* the cache's, as of the last drawing; zero while there is none */
    bool listed;
    bool entering; /* Enter came before the listing */
    Ints rows;     /* numbers of entries, or one of these: */
    List list;
    Strings marked;
} Picker;

enum { ROW_THIS_FOLDER = -1, ROW_PARENT = -2 };
enum { FIXED_ROWS = 7 }; /* those two, the path and the foot */

static int compare_entries(const void *a, const void *b) {
    const FileEntry *x = a, *y = b;
    int order = x->folder != y->folder ? x->folder - y->folder : ascii_casecmp(x->name, y->name);
    return order ? order : strcmp(x->name, y->name);
}

static bool list_folder(const DerivedKey *key, void *result, Task *task, Error *err) {
    Listing *listing = result;
    const char *path = *key->text ? key->text : ".";
    DIR *folder = opendir(path);
    if (!folder)
        return FAIL(err, "%s: %s", path, strerror(errno));
    listing->full = realpath(path, NULL);
    bool ok = true;
    for (struct dirent *entry = NULL; ok && (entry = readdir(folder));
         ok = task_advance(task, 1, err)) {
        struct stat status;
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 &&
            !fstatat(dirfd(folder), entry->d_name, &status, 0))
            ARRAY_PUSH(listing->entries,
                       (FileEntry){xstrdup(entry->d_name), S_ISDIR(status.st_mode),
                                   (double)status.st_size});
    }
    listing->repository = !faccessat(dirfd(folder), ".git", F_OK, 0);
    closedir(folder);
    if (listing->entries.count)
        qsort(listing->entries.items, listing->entries.count, sizeof(FileEntry), compare_entries);
    return ok;
}

static void release_listing(void *result) {
    Listing *listing = result;
    for (size_t i = 0; i < listing->entries.count; i++)
        free(listing->entries.items[i].name);
    ARRAY_FREE(listing->entries);
    free(listing->full);
}

static const char *typed_name(const Picker *picker) {
    const char *text = text_string(&picker->editor.text), *slash = strrchr(text, '/');
    return slash ? slash + 1 : text;
}

/* The name that was typed in full comes first, and hidden files only after a dot. */
static void find_rows(Picker *picker) {
    const char *wanted = typed_name(picker);
    picker->rows.count = 0;
    if (!*wanted && picker->listing.full) {
        ARRAY_PUSH(picker->rows, ROW_THIS_FOLDER);
        ARRAY_PUSH(picker->rows, ROW_PARENT);
    }
    int selected = picker->listing.repository ? 0 : (int)picker->rows.count;
    for (size_t i = 0; i < picker->listing.entries.count; i++) {
        const char *name = picker->listing.entries.items[i].name;
        if (!strcmp(name, wanted))
            selected = (int)picker->rows.count;
        if (ascii_casestr(name, wanted) && (*name != '.' || *wanted == '.'))
            ARRAY_PUSH(picker->rows, (int)i);
    }
    picker->list.count = (int)picker->rows.count;
    list_select(&picker->list, selected);
}

/* The typed folder, with ~ as the home folder, and then `name`. */
static char *path_of(const Picker *picker, const char *name) {
    const char *text = text_string(&picker->editor.text), *home = getenv("HOME");
    bool at_home = home && starts_with(text, "~/");
    text += at_home;
    return format_string("%s%.*s%s", at_home ? home : "", (int)(typed_name(picker) - text), text,
                         name);
}

/* With `typed`, the path has changed. */
static const Derived *follow_typing(Explorer *explorer, Picker *picker, bool typed) {
    static const DerivedKind listing = {DERIVED_JOB(""), sizeof(Listing), list_folder,
                                        .release = release_listing};
    char *folder = path_of(picker, "");
    const Derived *derived = derived_want(
        explorer, &listing, &(DerivedKey){.numbers = {(double)picker->serial}, .text = folder});
    free(folder);
    bool listed = derived->result || derived->problem.kind != ERROR_NONE;
    picker->listing = derived->result ? *(Listing *)derived->result : (Listing){0};
    if (typed || listed != picker->listed)
        find_rows(picker);
    picker->listed = listed;
    return derived;
}

static void go_to(Explorer *explorer, Picker *picker, const char *folder) {
    char *text = format_string("%s%s", folder, strcmp(folder, "/") != 0 ? "/" : "");
    line_editor_set(&picker->editor, text);
    picker->editor.untouched = false;
    follow_typing(explorer, picker, true);
    free(text);
}

static size_t find_mark(const Picker *picker, const char *path) {
    size_t at = 0;
    while (at < picker->marked.count && strcmp(picker->marked.items[at], path) != 0)
        at++;
    return at;
}

static void toggle_mark(Picker *picker) {
    int row = picker->rows.count ? picker->rows.items[picker->list.selected] : ROW_PARENT;
    if (row < 0)
        return;
    char *path = path_of(picker, picker->listing.entries.items[row].name);
    Strings *marked = &picker->marked;
    size_t at = find_mark(picker, path);
    if (at == marked->count) {
        ARRAY_PUSH(*marked, path);
    } else {
        free(path);
        free(marked->items[at]);
        memmove((void *)(marked->items + at), (void *)(marked->items + at + 1),
                (--marked->count - at) * sizeof(char *));
    }
    list_select(&picker->list, picker->list.selected + 1);
}

/* The picker stays under the preview, so that Esc comes back to it. */
static void choose(Explorer *explorer, Picker *picker, const char *path) {
    /* "-" would be standard input, where the keys may come from. */
    char *only = xstrdup(!strcmp(path, "-") ? "./-" : path);
    picker->chosen(explorer, picker->marked.count ? &picker->marked : &(Strings){&only, 1, 1});
    free(only);
}

static void enter(Explorer *explorer, Picker *picker) {
    picker->entering = !picker->listed;
    if (picker->entering)
        return;
    int row = picker->rows.count ? picker->rows.items[picker->list.selected] : 0;
    const FileEntry *entry =
        picker->rows.count && row >= 0 ? &picker->listing.entries.items[row] : NULL;
    char *path = path_of(picker, entry ? entry->name : typed_name(picker));
    if (row == ROW_PARENT) {
        const char *full = picker->listing.full;
        char *parent = xstrndup(full, (size_t)MAX(strrchr(full, '/') - full, 1));
        go_to(explorer, picker, parent);
        free(parent);
    } else if (!picker->marked.count &&
               (entry ? entry->folder : !strcmp(typed_name(picker), ".."))) {
        go_to(explorer, picker, path);
    } else if (*path || row == ROW_THIS_FOLDER) {
        choose(explorer, picker, *path ? path : ".");
    }
    free(path);
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Picker *picker = state;
    picker->entering = false;
    if (input_is(input, "Enter") || list_chosen(&picker->list, input))
        enter(explorer, picker);
    else if (input_is(input, "Tab"))
        toggle_mark(picker);
    else if ((*input->text || !list_input(&picker->list, input)) &&
             line_editor_input(&picker->editor, input))
        follow_typing(explorer, picker, true);
    return false;
}

static void draw_row(const Picker *picker, int row, Area line) {
    if (row < 0) {
        int x = area_text(line, 2, 0, STYLE_PLAIN, row == ROW_PARENT ? "../" : "./ ");
        const char *whole = picker->listing.repository ? "import this git repository's commits"
                                                       : "import every data file in this folder";
        area_text(line, x + 2, 0, STYLE_DIM, row == ROW_PARENT ? "the folder above" : whole);
        return;
    }
    const FileEntry *entry = &picker->listing.entries.items[row];
    char *path = path_of(picker, entry->name);
    if (find_mark(picker, path) < picker->marked.count)
        area_text(line, 1, 0, STYLE_ACCENT, "*");
    free(path);
    area_text_right(area_cut_right(&line, 11), 0, STYLE_DIM,
                    entry->folder ? "folder" : number_bytes(entry->bytes).text);
    area_printf(line, 2, 0, entry->folder ? STYLE_TITLE : STYLE_PLAIN, "%s%s", entry->name,
                entry->folder ? "/" : "");
}

static void draw(Explorer *explorer, void *state, Area area) {
    Picker *picker = state;
    const Derived *derived = follow_typing(explorer, picker, false);
    if (picker->entering) {
        enter(explorer, picker);
        derived = follow_typing(explorer, picker, false);
    }
    if (explorer->overlays.items[explorer->overlays.count - 1].state != state)
        return;
    int height = MAX((int)picker->listing.entries.count + FIXED_ROWS, 20);
    Area inside = overlay_box(area, 100, height, "Import: choose a file");
    Area line = area_cut_top(&inside, 1);
    area_cut_left(&line, area_text(line, 0, 0, STYLE_TITLE, "Path: "));
    line_editor_draw(&picker->editor, line, 0);
    area_printf(area_cut_top(&inside, 2), 0, 0, STYLE_DIM, "in %s",
                picker->listing.full ? picker->listing.full : derived->key.text);
    Area foot = area_cut_bottom(&inside, inside.height > 8 ? 2 : 0);
    if (picker->marked.count)
        area_printf(foot, 0, 1, STYLE_ACCENT, "%zu marked; Enter reads them as one dataset.",
                    picker->marked.count);
    else
        area_text(foot, 0, 1, STYLE_DIM,
                  "CSV, TSV, RIS, BibTeX, PubMed, JSON, SQLite, archives, git repositories");
    int rows = list_place(&picker->list, (int)picker->rows.count, inside);
    for (int y = 0; y < rows; y++)
        draw_row(picker, picker->rows.items[picker->list.top + y],
                 area_part(inside, 0, y, inside.width - 2, 1));
    list_mark(&picker->list);
    if (derived->problem.kind)
        area_wrap(inside, STYLE_ERROR, derived->problem.message);
    else if (!rows)
        area_text(inside, 2, 0, STYLE_DIM,
                  picker->listed ? "No name here has that in it." : "Listing...");
}

static void release(Explorer *explorer, void *state) {
    Picker *picker = state;
    (void)explorer;
    line_editor_free(&picker->editor);
    ARRAY_FREE(picker->rows);
    strings_free(&picker->marked);
    free(picker);
}

static const OverlayKind picker_kind = {
    "Type a name or path  Up/Down move  Enter choose  Tab mark several  Esc back", draw, input,
    release};

void file_picker_open(Explorer *explorer, FilesChosen chosen) {
    Picker *picker = NEW(Picker, 1);
    picker->chosen = chosen;
    picker->serial = ++explorer->askings;
    overlay_open(explorer, &picker_kind, picker);
}

void file_picker_close(Explorer *explorer) {
    for (size_t i = explorer->overlays.count; i-- > 0;)
        if (explorer->overlays.items[i].kind == &picker_kind)
            overlay_close(explorer, explorer->overlays.items[i].state);
}
