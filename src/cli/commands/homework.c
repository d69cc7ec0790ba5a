/* actfeat homework: a dataset for each student, a sheet of questions, and the key. */
#include "figures/homework.h"
#include "base/outfile.h"
#include "cli/command.h"
#include "export/export.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The paths to write: the students' datasets, then the sheet, then the key. */
static Strings list_paths(const char *folder, int students) {
    Strings paths = {0};
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < students; i++) {
        char *file = exercise_file(i, students);
        ARRAY_PUSH(paths, format_string("%s%sstudents/%s", folder, slash, file));
        free(file);
    }
    ARRAY_PUSH(paths, format_string("%s%sstudents/questions.md", folder, slash));
    ARRAY_PUSH(paths, format_string("%s%skey.csv", folder, slash));
    return paths;
}

static bool check_absent(const Strings *paths, Error *err) {
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (lstat(paths->items[i], &status) == 0)
            return FAIL(err, "%s exists, so nothing was written; choose another folder",
                        paths->items[i]);
        if (errno != ENOENT)
            return FAIL(err, "cannot write %s: %s", paths->items[i], strerror(errno));
    }
    return true;
}

static bool write_dataset(const Homework *homework, const Exercise *exercise, const char *path,
                          const Task *whole, Error *err) {
    Task part = {.threads = 1, .parent = whole};
    Network *data = exercise_dataset(homework, exercise, &part, err);
    bool ok = data && export_network(data, export_format("csv", path, err), path, &part, err);
    network_free(data);
    return ok;
}

/* On failure it removes what it has written. */
static bool write_files(const Homework *homework, const Exercise *exercises, int students,
                        const Strings *paths, Task *task, Error *err) {
    Table table = figure_homework_key(homework, exercises, students);
    Text key = {0};
    table_write(&table, TABLE_CSV, 0, false, &key);
    char *sheet = homework_sheet(homework, students);
    task_stage(task, "writing", (long long)paths->count);
    bool ok = check_absent(paths, err) && make_parent_folders(paths->items[0], err);
    int written = 0;
    while (ok && written < (int)paths->count) {
        const char *path = paths->items[written];
        ok = task_advance(task, 1, err) &&
             (written < students
                  ? write_dataset(homework, &exercises[written], path, task, err)
                  : outfile_write(path, written == students ? sheet : text_string(&key), err));
        written += ok;
    }
    while (!ok && written > 0)
        unlink(paths->items[--written]);
    free(sheet);
    text_free(&key);
    table_free(&table);
    return ok;
}

/* With the usual seed of 1, any student could make the key again. */
static bool choose_seed(uint64_t *seed, Error *err) {
    FILE *random = fopen("/dev/urandom", "rb");
    bool ok = random && fread(seed, sizeof *seed, 1, random) == 1;
    if (random)
        fclose(random);
    *seed >>= 16; /* short enough to copy, and exact in any reader of JSON */
    return ok || FAIL(err, "cannot read /dev/urandom for a seed: give one with --seed");
}

static void show(Call *call, const Homework *homework, const Strings *paths, int students) {
    json_t *files = json_array();
    for (int i = 0; i < students; i++)
        json_array_append_new(files, json_text(paths->items[i]));
    const char *sheet = paths->items[students], *key = paths->items[students + 1];
    char *seed = format_string("%llu", (unsigned long long)homework->seed);
    call->json = json_pack("{so so so ss}", "files", files, "questions", json_text(sheet), "key",
                           json_text(key), "seed", seed);
    ARRAY_PUSH(call->remarks,
               format_string("Wrote %d synthetic dataset%s of %d actions, from %s on.", students,
                             plural(students), homework->steps, paths->items[0]));
    ARRAY_PUSH(call->remarks, format_string("Hand each out with %s.", sheet));
    ARRAY_PUSH(
        call->remarks,
        format_string("Keep to yourself %s, and --seed %s, which makes it all again.", key, seed));
    free(seed);
}

static bool run(Call *call, Error *err) {
    static const char *const usual[] = {"flat", "pub", "habit", "recency"};
    Arguments *args = &call->args;
    const char *folder = args->text[OPT_OUTPUT];
    int students = args->number[OPT_STUDENTS];
    if (!students || !folder || !strcmp(folder, "-"))
        return FAIL_USAGE(err,
                          "homework needs --students and a folder, as in --students 30 -o week1");
    for (size_t i = 0; !args->text[OPT_WEIGHTS] && i < COUNT(usual); i++)
        ARRAY_PUSH(args->specs, spec_default(preset_find(usual[i])));
    Homework homework = {args->specs.items, (int)args->specs.count,
                         args->text[OPT_STEPS] ? args->number[OPT_STEPS] : HOMEWORK_STEPS,
                         args->given.seed};
    Strings paths = list_paths(folder, students);
    Exercise *exercises = NEW(Exercise, students);
    bool ok = check_absent(&paths, err) &&
              (args->text[OPT_SEED] || choose_seed(&homework.seed, err)) &&
              homework_draw(&homework, exercises, students, call->task, err) &&
              write_files(&homework, exercises, students, &paths, call->task, err);
    if (ok)
        show(call, &homework, &paths, students);
    free(exercises);
    strings_free(&paths);
    return ok;
}

const Command homework_command = {
    .name = "homework",
    .usage = "--students N -o DIR [-w SPEC]... [--steps T] [--seed N]",
    .summary = "write a synthetic dataset for each student, with questions and a key",
    .details = "Writes DIR/students/01.csv and so on, each of 300 actions by default, with the "
               "sheet questions.md beside them. Each has a hidden scheme, by default flat, pub, "
               "habit or recency, and hidden alpha, beta, delta and parameters marked fit. Its own "
               "scheme always comes first by AIC. DIR/key.csv has the truth, and what a correct "
               "fit finds. Without --seed a secret one is drawn and shown. If any of the files "
               "exists, nothing is written.",
    .options = TAKES(STUDENTS) | TAKES(OUTPUT) | TAKES(WEIGHTS) | TAKES(STEPS) | TAKES(SEED),
    .several_schemes = true,
    .own_output = true,
    .run = run};
