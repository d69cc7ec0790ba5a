/* `make bench [BENCH='WORD...']`: times commands and the explorer, and fails if a row is over its
 * limit. It uses the Hep-Th data in $ACTFEAT_TEST_DATA, or else the synthetic example of that size.
 */
#include "bench/runner.h"

int main(int argc, char **argv) {
    runner_start(argv + 1, argc - 1);
    time_explorer();
    time_commands();
    return runner_finish();
}
