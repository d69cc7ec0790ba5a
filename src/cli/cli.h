/* The command line. */
#pragma once

/* Returns the exit status: 0, 1 for bad data or a failed operation, 2 for bad usage. */
int cli_main(int argc, char **argv);
