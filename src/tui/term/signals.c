/* Signals while the explorer has the terminal; see signals.h. */
#include "tui/term/signals.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

static const int noted[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGALRM, SIGUSR1,
                            SIGUSR2, SIGPIPE, SIGTSTP, SIGCONT, SIGWINCH};
static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGSYS, SIGXCPU};

static struct sigaction earlier[NSIG];
static int wake_pipe[2] = {-1, -1}; /* never closed: a stuck job may yet write to it */
static atomic_bool suspend, resumed;
static atomic_int ending;
static void (*rescue_terminal)(void);

bool nonblocking_pipe(int ends[2]) {
    if (pipe(ends) != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    return true;
}

void signals_wake(void) {
    int saved = errno;
    ssize_t written = write(wake_pipe[1], "", 1);
    (void)written; /* a full pipe wakes the loop just as well */
    errno = saved;
}

static void note(int number) {
    if (number == SIGTSTP)
        suspend = true;
    else if (number == SIGCONT)
        resumed = true;
    else if (number != SIGWINCH)
        ending = number;
    signals_wake();
}

static void crash(int number) {
    rescue_terminal();
    sigaction(number, &earlier[number], NULL);
    raise(number);
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

int signals_catch(void (*rescue)(void), Error *err) {
    if (!nonblocking_pipe(wake_pipe)) {
        error_set(err, ERROR_FAILED, "cannot make a pipe: %s", strerror(errno));
        return -1;
    }
    rescue_terminal = rescue;
    for (size_t i = 0; i < COUNT(noted); i++) {
        sigaction(noted[i], NULL, &earlier[noted[i]]);
        if (earlier[noted[i]].sa_handler != SIG_IGN)
            handle(noted[i], note);
    }
    for (size_t i = 0; i < COUNT(fatal); i++) {
        sigaction(fatal[i], NULL, &earlier[fatal[i]]);
        handle(fatal[i], crash);
    }
    return wake_pipe[0];
}

Signals signals_take(void) {
    char bytes[64];
    while (read(wake_pipe[0], bytes, sizeof bytes) > 0) {
    }
    return (Signals){atomic_exchange(&suspend, false), atomic_exchange(&resumed, false), ending};
}

void signals_suspend(void) {
    handle(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    handle(SIGTSTP, note);
    resumed = false;
}

void signals_release(void) {
    for (size_t i = 0; i < COUNT(noted); i++)
        sigaction(noted[i], &earlier[noted[i]], NULL);
    for (size_t i = 0; i < COUNT(fatal); i++)
        sigaction(fatal[i], &earlier[fatal[i]], NULL);
    if (ending) {
        handle(ending, SIG_DFL);
        raise(ending);
    }
}
