/* Whether one run of a model fits in memory. Each check sets model->run_bytes, and fails with the
 * sizes and what to lower. */
#pragma once

#include "model/sim/model.h"

/* From new features and coin flips alone. It answers at once, and needs no weights. */
bool run_size_check_least(Model *model, Error *err);

/* From the exact mean of the edges. Where there is only an upper bound, and that is large, it goes
 * by the start of a run instead. */
bool run_size_check_expected(Model *model, Task *task, Error *err);
