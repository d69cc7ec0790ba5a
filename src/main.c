#include "cli/cli.h"

#include <fcntl.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

/* A closed standard stream must not pass its number on to the next file that is opened. Its
 * stand-in is opened the wrong way round, so that using it still fails. */
static void hold_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* The ThreadSanitizer of gcc 12 can lose a signal that comes during a thread's first call that may
 * block. So that call is made here, before any handler is set. */
static void block_once(void) {
    poll(NULL, 0, 0);
}

int main(int argc, char **argv) {
    hold_standard_streams();
    block_once();
    setlocale(LC_CTYPE, ""); /* and no more, so that numbers always have a decimal point */
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    signal(SIGPIPE, SIG_DFL); /* a closed pipe ends it quietly, whatever the parent had set */
    return cli_main(argc, argv);
}
