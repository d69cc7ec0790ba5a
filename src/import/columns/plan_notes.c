/* A plan in words. */
#include "import/columns/plan.h"

#include "import/columns/planner.h"
#include "import/columns/shape.h"

#include <string.h>

#define UNUSED_NAMED 6

/* Names the column, if it has values, after `lead` for the first and `joint` for the rest. */
static void name_column(const Sample *sample, int column, const char **lead, const char *joint,
                        Text *line) {
    if (column < 0 || !*sample_first(sample, column))
        return;
    if (*lead)
        text_printf(line, "%s%s", line->count ? "; " : "", *lead);
    text_printf(line, "%s%s", *lead ? " " : joint, sample->names.items[column]);
    *lead = NULL;
}

static char *describe_roles(const Plan *plan, const Sample *sample) {
    Text line = {0};
    const char *lead = "time:";
    for (size_t i = 0; i < plan->dates.count; i++)
        name_column(sample, plan->dates.items[i], &lead, " or ", &line);
    const int parts[] = {plan->year, plan->month, plan->day, plan->clock};
    for (size_t i = 0; i < COUNT(parts); i++)
        name_column(sample, parts[i], &lead, " with ", &line);
    for (Role role = ROLE_AGENTS; role < ROLE_COUNT; role++) {
        char *name = format_string("%s:", role_info[role].name);
        lead = role == ROLE_TEXT ? "features: the keywords of" : name;
        bool matrix = role == ROLE_FEATURES && plan->matrix.count;
        if (matrix) {
            char *source = plan_feature_source(plan, sample);
            text_printf(&line, "%s%s %s", line.count ? "; " : "", name, source);
            free(source);
        }
        for (int column = 0; !matrix && column < plan->columns; column++)
            if (plan->roles[column] == role)
                name_column(sample, column, &lead, ", ", &line);
        free(name);
    }
    return text_take(&line);
}

static void describe_matrix(const Plan *plan, const Sample *sample, Strings *notes) {
    ARRAY_PUSH(*notes, xstrdup("it is a matrix, with a row for each action and a column for each "
                               "feature (--features FIRST..LAST names those columns)"));
    for (size_t i = 0; i < plan->matrix.count; i++)
        if (!column_amounts(sample, plan->matrix.items[i]).binary) {
            ARRAY_PUSH(*notes, format_string("numbers other than 0 and 1, as in %s, are weights "
                                             "(--ignore leaves out a column that is no feature)",
                                             plan->matrix_names.items[i]));
            break;
        }
}

static void describe_shape(const Plan *plan, const Sample *sample, Strings *notes,
                           Strings *warnings) {
    char *const *names = sample->names.items;
    if (plan->shape == SHAPE_MATRIX)
        describe_matrix(plan, sample, notes);
    else if (plan->shape && plan->pairs && plan->id >= 0 && !plan->more_ids.count)
        ARRAY_PUSH(*notes,
                   format_string("it is a list of %s: each value of %s is an action, and has those "
                                 "of %s as features (--id and --features choose others)",
                                 plan->shape == SHAPE_RATINGS ? "users' items" : "edges",
                                 names[plan->id], names[plan->features]));
    if (plan->presence >= 0 && column_amounts(sample, plan->presence).zeros > 0)
        ARRAY_PUSH(*notes, format_string("a row with 0 in %s is no edge", names[plan->presence]));
    if (plan->shape != SHAPE_EDGES || !plan->by_values || !sample->conventions.header_unsure)
        return;
    bool edge = sample->conventions.headless;
    const char *const *cells = edge ? sample->rows.items[0].cells : (const char *const *)names;
    ARRAY_PUSH(*warnings, format_string("the first row, with '%s' and '%s', is taken for %s",
                                        cells[0], cells[1],
                                        edge ? "an edge (--header yes makes it a header)"
                                             : "a header (--header no makes it an edge)"));
}

/* A member's purchases are one action, unless the date is made part of the identifier. */
static void describe_joining(const Plan *plan, const Sample *sample, Strings *notes) {
    if (!plan->pairs || plan->id < 0 || plan->more_ids.count || !plan->dates.count ||
        !sample_varies_within(sample, plan->id, plan->dates.items[0]))
        return;
    const char *id = sample->names.items[plan->id],
               *date = sample->names.items[plan->dates.items[0]];
    const char *quote = strchr(id, ' ') || strchr(date, ' ') ? "'" : "";
    ARRAY_PUSH(*notes, format_string("all rows of one %s are one action; --id %s%s,%s%s makes an "
                                     "action of each of their dates",
                                     id, quote, id, date, quote));
}

/* Whether most of the column's cells are lists of short items, which recur in other lists. */
static bool holds_lists(const Sample *sample, int column) {
    if (sample_share(sample, column, cell_is_list) < 0.5 ||
        sample_share(sample, column, cell_is_word) < 0.9)
        return false;
    const char *separator = ";|,";
    while (separator[1] && !sample_count(sample, column, *separator))
        separator++;
    Items items = {0};
    Names distinct = {0};
    for (size_t i = 0; i < sample->rows.count; i++)
        list_split(row_cell(&sample->rows.items[i], column), *separator, &items);
    for (size_t i = 0; i < items.starts.count; i++)
        names_add(&distinct, items_get(&items, i));
    size_t filled = 0, kinds = (size_t)distinct.count;
    bool recur = 2 * kinds <= items.starts.count &&
                 sample_distinct(sample, column, &filled) > kinds &&
                 2 * filled >= sample->rows.count;
    items_free(&items);
    names_free(&distinct);
    return recur;
}

/* Keywords are taken from a text where no name is known to mean features. */
static void describe_unused_lists(const Plan *plan, const Sample *sample, Strings *lines) {
    Text names = {0};
    for (int column = 0; column < plan->columns; column++)
        if ((!plan->roles[column] || plan->roles[column] == ROLE_CATEGORY) &&
            holds_lists(sample, column))
            text_printf(&names, "%s'%s'", names.count ? " and " : "", sample->names.items[column]);
    if (names.count)
        ARRAY_PUSH(*lines,
                   format_string("the features are taken from text, though there are lists in %s "
                                 "(--features names such a column)",
                                 names.items));
    text_free(&names);
}

void plan_describe(const Plan *plan, const Sample *sample, Strings *notes, Strings *warnings) {
    char *roles = describe_roles(plan, sample);
    if (*roles)
        ARRAY_PUSH(*notes, roles);
    else
        free(roles);
    describe_shape(plan, sample, notes, warnings);
    if (plan->features >= 0 && plan->feature_separator != ';' &&
        sample_share(sample, plan->features, list_is_marked) == 0 &&
        strchr(",| ", plan->feature_separator))
        ARRAY_PUSH(*notes, format_string("features are parted at '%c' (--separator changes that)",
                                         plan->feature_separator));
    bool bars = sample_count(sample, plan->features, '|');
    if (plan->plain && plan->feature_separator == ';' &&
        !sample_count(sample, plan->features, ';') &&
        (bars || sample_count(sample, plan->features, ',')))
        ARRAY_PUSH(*notes, format_string("no list of features has a ';', so each is one feature; "
                                         "--separator '%c' would part them",
                                         bars ? '|' : ','));
    if (plan->agents_guessed)
        ARRAY_PUSH(*warnings,
                   format_string("the column '%s' is taken for the agents, as its values are like "
                                 "names (--agents names another column, or none)",
                                 sample->names.items[plan->agents]));
    if (plan->text_guessed && !plan->bibliographic)
        describe_unused_lists(
            plan, sample,
            plan->by_values || plan->text.items[plan->text.count - 1] == plan->title ? warnings
                                                                                     : notes);
    describe_joining(plan, sample, notes);
    if (plan->authors_form == AUTHORS_RUN_TOGETHER)
        ARRAY_PUSH(*notes, xstrdup("Springer Link runs authors together, so they are parted where "
                                   "a capital starts a new name"));
    if (plan->ordinal)
        ARRAY_PUSH(*notes, xstrdup("the times are plain numbers, which give only the order"));
    for (size_t i = 0; i < plan->numbers.count; i++) {
        const NumberColumn *number = &plan->numbers.items[i];
        if (number->guessed)
            ARRAY_PUSH(*notes, format_string("in %s the decimal mark is taken to be '%c' "
                                             "(--decimal changes that)",
                                             sample->names.items[number->column], number->mark));
    }
}

char *plan_feature_source(const Plan *plan, const Sample *sample) {
    if (plan->matrix.count)
        return format_string("the %zu columns from %s to %s", plan->matrix.count,
                             plan->matrix_names.items[0],
                             plan->matrix_names.items[plan->matrix.count - 1]);
    int column = plan->text.count ? plan->text.items[plan->text.count - 1]
                                  : MAX(plan->features, plan->hashtags);
    return format_string("the column '%s'", sample->names.items[column]);
}

char *plan_unused_columns(const Plan *plan, const Sample *sample) {
    Text names = {0};
    for (int column = 0, count = 0; column < plan->columns && count <= UNUSED_NAMED; column++)
        if ((!plan->roles[column] || plan->roles[column] == ROLE_CATEGORY) &&
            *sample->names.items[column] && *sample_first(sample, column))
            text_printf(&names, "%s%s", names.count ? ", " : "",
                        count++ < UNUSED_NAMED ? sample->names.items[column] : "...");
    return names.items;
}
