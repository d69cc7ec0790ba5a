#include "study/filter.h"

#include "import/cleaning/network_filter.h"

const ImportOption *first_option_for_files(const ImportOptions *import_options) {
    const ImportOption *first = import_options_first_set(import_options);
    return first && first < &import_option_table[READ_FROM] ? first : NULL;
}

bool filter_network(Network **network, const ImportOptions *import_options, Task *task,
                    Error *err) {
    if (filters_apply(*network, import_options, task, err))
        return true;
    if (err->kind != ERROR_CANCELLED)
        error_prefix(err, "%s", (*network)->name);
    return false;
}
