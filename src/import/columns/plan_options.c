/* The roles that options give to columns. */
#include "import/columns/planner.h"

#include "base/number.h"

#include <string.h>

static int find_column(const Planner *planner, const char *name) {
    const Sample *sample = planner->sample;
    for (size_t i = 0; i < sample->names.count; i++)
        if (!strcmp(sample->names.items[i], name))
            return (int)i;
    NameKey key = name_key(name, strlen(name));
    int column = names_find(&sample->keys, key.text);
    long long number = 0;
    /* Every source's own keywords go by these names too. */
    if (column < 0 && key_in_list(key.text, "keywords authorkeywords", ' '))
        column = planner_named(planner, MEANS_KEYWORD);
    if (column < 0 && parse_integer(name, &number) && number >= 1 && number <= sample->keys.count)
        column = (int)number - 1;
    return column;
}

bool fail_with_columns(const Sample *sample, ErrorCode code, Error *err) {
    Text names = {0};
    for (size_t i = 0; i < sample->names.count && names.count < 400; i++)
        text_printf(&names, "%s%s", i ? ", " : "", sample->names.items[i]);
    Error cause = *err;
    error_set(err, ERROR_FAILED, "%s; the columns are %.440s%s", cause.message, text_string(&names),
              names.count < 400 ? "" : "...");
    err->code = code;
    text_free(&names);
    return false;
}

/* "--features FIRST..LAST" names the columns of a matrix. */
static bool is_range(const Planner *planner, ImportKey key) {
    const char *value = planner->options->value[key];
    return key == READ_FEATURES && value && strstr(value, "..") && find_column(planner, value) < 0;
}

/* An end that is left out is the table's. Columns that have a role keep it. */
static bool take_range(Planner *planner, Error *err) {
    Plan *plan = planner->plan;
    char *from = xstrdup(planner->options->value[READ_FEATURES]), *to = strstr(from, "..");
    *to = '\0';
    to += 2;
    int first = *from ? find_column(planner, from) : 0;
    int last = *to ? find_column(planner, to) : plan->columns - 1;
    bool ok = (first >= 0 && last >= 0) ||
              FAIL(err, "there is no column '%s' for --features", first < 0 ? from : to);
    for (int column = MIN(first, last); ok && column <= MAX(first, last); column++)
        if (planner_is_free(planner, column))
            ARRAY_PUSH(plan->matrix, planner_give(planner, column, ROLE_FEATURES));
    plan->shape = SHAPE_MATRIX;
    free(from);
    return ok || fail_with_columns(planner->sample, CODE_NO_COLUMN, err);
}

/* Adds the columns that an option names. */
static bool stated(Planner *planner, ImportKey key, Ints *columns, Error *err) {
    const char *value = planner->options->value[key];
    if (!value || import_options_is(planner->options, key, NO_COLUMN) || is_range(planner, key))
        return true;
    bool list = (key == READ_ID || strchr(import_option_table[key].argument, ',')) &&
                find_column(planner, value) < 0;
    char *copy = xstrdup(value), *rest = copy;
    bool ok = true;
    for (char *name = NULL; ok && (name = strsep(&rest, list ? "," : ""));) {
        int column = find_column(planner, trim(name));
        if (column >= 0)
            ARRAY_PUSH(*columns, column);
        else if (key != READ_IGNORE || !planner->sample->bibliographic)
            ok = FAIL(err, "there is no column '%s' for --%s", name, import_option_table[key].name);
    }
    free(copy);
    return ok || fail_with_columns(planner->sample, CODE_NO_COLUMN, err);
}

bool planner_take_options(Planner *planner, int *followers, Error *err) {
    Plan *plan = planner->plan;
    int *single[ROLE_COUNT] = {[ROLE_AGENTS] = &plan->agents,
                               [ROLE_FEATURES] = &plan->features,
                               [ROLE_HASHTAGS] = &plan->hashtags,
                               [ROLE_FOLLOWERS] = followers,
                               [ROLE_ID] = &plan->id,
                               [ROLE_TITLE] = &plan->title,
                               [ROLE_WEIGHT] = &plan->weight};
    Ints columns = {0};
    bool ok = true;
    for (Role role = ROLE_UNUSED; ok && role < ROLE_NUMBER; role++) {
        columns.count = 0;
        ok = stated(planner, role_info[role].option, &columns, err);
        if (role == ROLE_ID && columns.count > 1) { /* they stay free for other roles */
            plan->id = columns.items[0];
            for (size_t i = 1; i < columns.count; i++)
                ARRAY_PUSH(plan->more_ids, columns.items[i]);
            continue;
        }
        for (size_t i = 0; i < columns.count; i++) {
            int column = planner_give(planner, columns.items[i], role);
            planner->stated[column] = true;
            if (single[role])
                *single[role] = column;
            else if (role == ROLE_TIME)
                ARRAY_PUSH(plan->dates, column);
            else if (role == ROLE_TEXT)
                ARRAY_PUSH(plan->text, column);
            else
                planner->ignored[column] = true;
        }
    }
    ARRAY_FREE(columns);
    return ok && (!is_range(planner, READ_FEATURES) || take_range(planner, err));
}
