/* Running the real program, or any other, and looking at what it did. HOME and XDG_DATA_HOME point
 * into the scratch folder, which is also the working folder; standard input is empty. */
#pragma once

#include "support/support.h"

#include <jansson.h>
#include <sys/types.h>

/* Its texts last until the test program ends. */
typedef struct {
    int status; /* the exit status, or 128 + the signal */
    const char *out, *err;
} Outcome;

typedef struct {
    const char *program;            /* looked up in PATH; NULL for actfeat */
    const char *const *arguments;   /* ends with NULL */
    const char *const *environment; /* NAME=VALUE to set or NAME to unset; ends with NULL */
    const char *input;              /* a file for standard input */
    void (*prepare)(void);          /* runs in the child just before the program */
} Launch;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    pid_t pid;
    const char *out_path, *err_path;
} Process;

Process process_start(const Launch *launch);
Outcome process_wait(Process process);
Outcome run_launch(const Launch *launch);

#define run_actfeat(...) run_launch(&(Launch){.arguments = WORDS(__VA_ARGS__)})

/* A line for `sh -c`, with actfeat in its PATH. */
Outcome run_shell(const char *line);

/* Builds a locale with decimal commas, or returns false. A shell line enters it by IN_GERMAN. */
bool make_german_locale(void);
#define IN_GERMAN "LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8 "

/* Requires exit status 0, and gives standard output. */
const char *check_success(Outcome outcome, const char *file, int line);
#define assert_success(outcome) check_success(outcome, __FILE__, __LINE__)
#define actfeat_output(...) assert_success(run_actfeat(__VA_ARGS__))

/* Requires the status, no output, and one line of error that contains `cause`. */
void check_refusal(Outcome outcome, int status, const char *cause, const char *file, int line);
#define assert_refused(outcome, status, cause)                                                     \
    check_refusal(outcome, status, cause, __FILE__, __LINE__)

/* Requires one JSON object, which lasts until the test program ends. */
json_t *parse_json(const char *text);
#define actfeat_json(...) parse_json(actfeat_output(__VA_ARGS__, "--json"))

/* The value at a path such as "schemes.0.aic", which must exist. */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);
