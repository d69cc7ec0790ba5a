/* How a table writes its lists, names and numbers. */
#include "import/columns/plan.h"

#include "import/columns/planner.h"
#include "import/text/authors.h"

#include <string.h>

/* "Kaste, P." */
static bool ends_in_initial(const char *cell) {
    const char *comma = strchr(cell, ',');
    if (!comma)
        return false;
    comma += 1 + strspn(comma + 1, " ");
    return *comma >= 'A' && *comma <= 'Z' && (!comma[1] || comma[1] == '.');
}

/* "Bee, Ann; Dee, Cy" */
static bool is_inverted_list(const char *cell) {
    size_t first = strcspn(cell, ";|");
    return cell[first] && memchr(cell, ',', first);
}

/* "Ann Bee, Cy Dee, Ed Gee" */
static bool is_comma_list(const char *cell) {
    return !strpbrk(cell, ";|") && strchr(cell, ',') != strrchr(cell, ',');
}

/* "hep-th gr-qc" and "cs.LG stat.ML" */
static bool is_spaced_codes(const char *cell) {
    for (; *cell; cell += strspn(cell, " ")) {
        size_t length = strcspn(cell, " ");
        if (strcspn(cell, "-.") + 1 >= length)
            return false;
        cell += length;
    }
    return true;
}

static char list_separator(const Sample *sample, int column, bool commas) {
    size_t semicolons = sample_count(sample, column, ';'), bars = sample_count(sample, column, '|');
    size_t with_comma = commas ? sample_count(sample, column, ',') : 0;
    if (with_comma > 10 * MAX(semicolons, bars))
        return ',';
    if (semicolons || bars)
        return bars > semicolons ? '|' : ';';
    if (commas && sample_share(sample, column, is_spaced_codes) > 0.95)
        return ' ';
    return commas && sample_count(sample, column, '\n') ? '\n' : ';';
}

static void choose_separators(Plan *plan, const Sample *sample, const ImportOptions *options) {
    char stated = import_options_character(options, READ_SEPARATOR);
    plan->agent_separator = plan->feature_separator = (char)(stated ? stated : ';');
    if (stated == ' ')
        plan->agent_separator = ';';
    if (stated || plan->plain)
        return;
    bool one_feature =
        plan->shape || plan->long_form || plan_names_one_feature(plan, sample, plan->features);
    plan->feature_separator = list_separator(sample, plan->features, !one_feature);
    if (plan->agents < 0)
        return;
    const char *key = sample_key(sample, plan->agents);
    const NameSense *sense = sample_sense(sample, plan->agents);
    bool several = *key && key[strlen(key) - 1] == 's' &&
                   sample_share(sample, plan->agents, ends_in_initial) == 0;
    plan->agent_separator = list_separator(sample, plan->agents, several);
    /* A display name may hold any sign. */
    if (plan->agent_separator == ' ' || plan->agent_separator == '\n')
        plan->agent_separator = ';';
    if (plan->aliases->kind == KIND_ANY && !sense->list &&
        (sense->match[MEANS_AGENT] == MATCH_EXACT || strstr(key, "channel")))
        plan->agent_separator = ITEM_MARK;
}

static bool choose_pairs(const Plan *plan, const Sample *sample, const ImportOptions *options) {
    if (options->value[READ_ROWS])
        return import_options_is(options, READ_ROWS, "pairs");
    if (plan->shape)
        return plan->shape != SHAPE_MATRIX;
    int column = plan->features >= 0 ? plan->features : plan->hashtags;
    if (plan->plain || column < 0 || plan->hashtags_in_text ||
        plan->aliases->kind == KIND_BIBLIOGRAPHY)
        return false;
    /* Where many rows share an identifier, more of the separators may be within names. */
    size_t filled = 0, distinct = sample_distinct(sample, plan->id, &filled);
    size_t one_in = filled && 3 * distinct <= 2 * filled ? 3 : 10;
    if (sample_share(sample, column, list_is_marked) > 0 ||
        sample_count(sample, column, plan->feature_separator) * one_in > sample->rows.count)
        return false;
    if (plan->more_ids.count)
        return true;
    bool singular = plan->long_form || plan_names_one_feature(plan, sample, column) ||
                    !strcmp(sample_key(sample, column), "hashtag");
    if (plan->id >= 0 || plan->doi >= 0)
        return singular || sample_repeats(sample, plan->id >= 0 ? plan->id : plan->doi);
    return singular && (plan->dates.count || plan->year >= 0 || plan->title >= 0);
}

/* The decimal mark that the column's own numbers give away, or 0. */
static char shown_mark(const Sample *sample, int column) {
    Items items = {0};
    char mark = 0;
    for (size_t i = 0; i < sample->rows.count && !mark; i++) {
        items_clear(&items);
        list_split(row_cell(&sample->rows.items[i], column), ';', &items);
        for (size_t j = 0; j < items.starts.count && !mark; j++)
            if (cell_is_number(items_get(&items, j)))
                mark = number_decimal_mark(items_get(&items, j));
    }
    items_free(&items);
    return mark;
}

static void choose_marks(Plan *plan, const Sample *sample, const ImportOptions *options) {
    char stated = 0, weights = shown_mark(sample, plan->weight), usual = weights;
    if (options->value[READ_DECIMAL])
        stated = import_options_is(options, READ_DECIMAL, "comma") ? ',' : '.';
    for (size_t i = 0; i < plan->numbers.count; i++) {
        NumberColumn *number = &plan->numbers.items[i];
        number->mark = (char)(stated ? stated : shown_mark(sample, number->column));
        usual = (char)(usual ? usual : number->mark);
    }
    /* Semicolons part the cells where commas are decimal marks. */
    for (size_t i = 0; i < plan->numbers.count; i++) {
        NumberColumn *number = &plan->numbers.items[i];
        bool commas = sample_count(sample, number->column, ',');
        bool points = sample_count(sample, number->column, '.');
        if (number->mark)
            continue;
        bool local = sample->conventions.delimiter == ';' || sample->conventions.workbook;
        bool whole = !strcmp(number->name, FOLLOWERS); /* so any mark groups them */
        number->guessed = commas || (points && (local || whole));
        if (whole)
            number->mark = points && (!plan->plain || local) ? ',' : '.';
        else if (usual)
            number->mark = usual;
        else
            number->mark = commas && sample->conventions.delimiter == ';' ? ',' : '.';
    }
    if (!weights)
        weights = usual == ',' || sample->conventions.delimiter == ';' ? ',' : '.';
    if (!sample_count(sample, plan->weight, ','))
        weights = '.';
    plan->weight_mark = (char)(stated ? stated : weights);
}

static bool has_comma(const char *cell) {
    return strchr(cell, ',') != NULL;
}

static bool lists_numbers(const char *cell) {
    return !cell[strspn(cell, "0123456789;,| \x1f")];
}

static bool is_team_in_item(const char *cell) {
    return *cell == ITEM_MARK && !strchr(cell + 1, ITEM_MARK) &&
           authors_are_several(cell + 1, true);
}

static AuthorsForm authors_form(const Plan *plan, const Sample *sample) {
    if (!plan->bibliographic)
        return AUTHORS_USUAL;
    if (has_all_keys(&sample->keys, "itemtitle authors")) /* Springer Link */
        return AUTHORS_RUN_TOGETHER;
    bool dimensions = has_all_keys(&sample->keys, "publicationid pubyear") &&
                      sample_share(sample, plan->agents, has_comma) > 0;
    return dimensions ? AUTHORS_WITH_GROUPS : AUTHORS_USUAL;
}

void plan_syntax(Plan *plan, const Sample *sample, const ImportOptions *options) {
    plan->initials = options->value[READ_NAMES] ? import_options_is(options, READ_NAMES, "initials")
                                                : plan->bibliographic;
    plan->inverted_names = sample_share(sample, plan->agents, is_inverted_list) >
                           10 * sample_share(sample, plan->agents, is_comma_list);
    plan->teams_in_items = sample_share(sample, plan->agents, is_team_in_item) > 0.1;
    plan->agents_are_numbers = sample_share(sample, plan->agents, lists_numbers) == 1;
    plan->authors_form = authors_form(plan, sample);
    choose_separators(plan, sample, options);
    plan->pairs = choose_pairs(plan, sample, options);
    if (plan->pairs && plan->feature_separator == ',' && !options->value[READ_SEPARATOR] &&
        !options->value[READ_ROWS] && plan->features >= 0)
        plan->feature_separator = ';'; /* the few commas are within names */
    choose_marks(plan, sample, options);
}
