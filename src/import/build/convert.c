/* Reads a row's agents, features, numbers and texts as its plan says. */
#include "import/build/convert.h"

#include "import/cleaning/identifier.h"
#include "import/io/walk.h"
#include "import/text/author_columns.h"
#include "import/text/authors.h"
#include "import/text/hashtags.h"
#include "import/text/markup.h"

#include <string.h>
#include <utf8proc.h>

/* Rows of a table that has shown no date yet are kept whole only up to here. */
#define RECORDS_KEPT 10000

/* Folding turns a lone accent into a space and a mark. */
static void collect(void *items, const char *word) {
    word += strspn(word, (char[]){' ', ITEM_MARK, '\0'});
    size_t length = strlen(word);
    while (length && word[length - 1] == ' ')
        length--;
    if (length)
        items_add(items, word, length);
}

/* An accent may be typed as part of its letter or after it; both give one name. */
static void collect_composed(Items *items, const char *word) {
    bool marks = strpbrk(word, "\xcc\xcd\xe1\xe3");
    char *composed = marks ? (char *)utf8proc_NFC((const utf8proc_uint8_t *)word) : NULL;
    collect(items, composed ? composed : word);
    free(composed);
}

void convert_name(Items *items, const char *name) {
    char *copy = xstrdup(name);
    collect_composed(items, cell_trim(copy));
    free(copy);
}

static void collect_item(const Plan *plan, Items *items, const char *item) {
    if (*item && plan->plain)
        collect(items, item);
    else if (*item)
        collect_composed(items, item);
}

static void split(const Plan *plan, const char *cell, char separator, Items *items) {
    items_clear(items);
    if (plan->plain && *cell != ITEM_MARK)
        list_split_plain(cell, separator, items);
    else if (!cell_is_missing(cell) || (plan->pairs && *cell))
        list_split(cell, separator, items);
}

/* A cell that lists people in any of the ways of bibliographies. */
static void read_authors(Converter *converter, const Plan *plan, const char *cell,
                         NameStyle style) {
    Text *text = &converter->scratch;
    text_truncate(text, 0);
    if (plan->authors_form == AUTHORS_RUN_TOGETHER) {
        authors_part_run_together(cell, text);
        cell = text_string(text);
    }
    if (plan->authors_form != AUTHORS_WITH_GROUPS) {
        authors_split(cell, plan->inverted_names, style, collect, &converter->agents);
        return;
    }
    authors_drop_affiliations(cell, text);
    split(plan, text_string(text), ';', &converter->items);
    for (size_t i = 0; i < converter->items.starts.count; i++) {
        const char *item = items_get(&converter->items, i);
        text_truncate(text, 0);
        authors_one(authors_mark_group(item, text) ? text->items : item, style, collect,
                    &converter->agents);
    }
}

static void add_agents(Converter *converter, const Plan *plan, const char *cell) {
    Items *agents = &converter->agents, *items = &converter->items;
    if (!plan->plain && cell_is_missing(cell))
        return;
    NameStyle style = plan->initials ? NAMES_INITIALS : NAMES_VERBATIM;
    bool people = (plan->bibliographic || plan->initials) && !plan->agents_are_numbers;
    if (people && !plan->plain && !list_is_marked(cell) && plan->agent_separator != ITEM_MARK &&
        !converter->options->value[READ_SEPARATOR]) {
        read_authors(converter, plan, cell, style);
        return;
    }
    split(plan, cell, plan->agent_separator, items);
    for (size_t i = 0; i < items->starts.count; i++)
        if (people && items->starts.count == 1 && !plan->plain &&
            authors_are_several(items_get(items, i), !plan->teams_in_items))
            authors_split(items_get(items, i), !plan->teams_in_items, style, collect, agents);
        else if (people)
            authors_one(items_get(items, i), style, collect, agents);
        else
            collect_item(plan, agents, items_get(items, i));
}

static void read_agents(Converter *converter, const Plan *plan, const Row *row) {
    items_clear(&converter->agents);
    const char *cell = row_cell(row, plan->agents);
    add_agents(converter, plan, *cell ? cell : row_cell(row, plan->spare_agents));
    for (size_t i = 0; i < plan->more_agents.count; i++)
        add_agents(converter, plan, row_cell(row, plan->more_agents.items[i]));
}

/* The weight of the list's i-th item; one weight serves a whole list, and none means 1. */
static bool weight_of(Converter *converter, const Plan *plan, size_t i, double *weight,
                      Error *why) {
    const Items *values = &converter->values;
    size_t count = values->starts.count;
    const char *text = count == 1 || i < count ? items_get(values, count == 1 ? 0 : i) : "";
    *weight = 1;
    if (count > 1 && i >= count)
        return FAIL(why, "it has fewer weights than features");
    if (!cell_is_missing(text) && (!number_read(text, plan->weight_mark, weight) || *weight < 0))
        return FAIL(why, "the weight '%s' is not a number from 0 up", text);
    return true;
}

static bool read_list(Converter *converter, const Plan *plan, const Row *row, int column,
                      Error *why) {
    Items *items = &converter->items, *features = &converter->features;
    const char *cell = row_cell(row, column);
    bool tags = column == plan->hashtags, weighed = plan->weight >= 0;
    if (tags && plan->hashtags_in_text) {
        split(plan, cell, ITEM_MARK, items);
        for (size_t i = 0; i < items->starts.count; i++)
            hashtags_find(items_get(items, i), collect, features);
        return true;
    }
    split(plan, cell, plan->feature_separator, items);
    for (size_t i = 0; i < items->starts.count; i++) {
        char *item = items_get(items, i), *rest = item;
        double weight = 1;
        if (*item && weighed && !weight_of(converter, plan, i, &weight, why))
            return false;
        while (tags && (item = strsep(&rest, " ,;|")))
            hashtags_item(item, collect, features);
        if (!tags && plan->bibliographic)
            keyword_phrase(item, collect, features);
        else if (!tags)
            collect_item(plan, features, item);
        while (weighed && converter->weights.count < features->starts.count)
            ARRAY_PUSH(converter->weights, weight);
    }
    for (size_t i = MAX(items->starts.count, 1); i < converter->values.starts.count; i++)
        if (*items_get(&converter->values, i))
            return FAIL(why, "it has more weights than features");
    return true;
}

static bool read_matrix_row(Converter *converter, const Plan *plan, const Row *row, Error *why) {
    bool weighed = false;
    for (size_t i = 0; i < plan->matrix.count; i++) {
        const char *cell = row_cell(row, plan->matrix.items[i]),
                   *name = plan->matrix_names.items[i];
        double value = 0;
        if (!cell_amount(cell, &value))
            return FAIL(why, "'%s', in the column %s, is not a number from 0 up", cell, name);
        if (value > 0)
            collect_composed(&converter->features, name);
        while (converter->weights.count < converter->features.starts.count)
            ARRAY_PUSH(converter->weights, value);
        weighed |= value > 0 && value != 1;
    }
    if (!weighed)
        converter->weights.count = 0;
    return true;
}

static bool is_absent(const Plan *plan, const Row *row) {
    const char *cell = row_cell(row, plan->presence);
    double value = 0;
    return *cell && cell_amount(cell, &value) && value == 0;
}

static bool read_features(Converter *converter, const Plan *plan, const Row *row, Error *why) {
    items_clear(&converter->features);
    items_clear(&converter->values);
    converter->weights.count = 0;
    if (plan->matrix.count)
        return read_matrix_row(converter, plan, row, why);
    if (is_absent(plan, row))
        return true;
    const char *weights = row_cell(row, plan->weight);
    bool listed =
        !plan->pairs && !strchr(weights, ';') && plan->weight_mark != plan->feature_separator;
    split(plan, weights, (char)(listed ? plan->feature_separator : ';'), &converter->values);
    if ((plan->features >= 0 && !read_list(converter, plan, row, plan->features, why)) ||
        (plan->hashtags >= 0 && !read_list(converter, plan, row, plan->hashtags, why)))
        return false;
    for (size_t i = 0; i < plan->more_features.count; i++)
        if (!read_list(converter, plan, row, plan->more_features.items[i], why))
            return false;
    for (size_t i = 0; i < plan->text.count; i++)
        if (!cell_is_missing(row_cell(row, plan->text.items[i])))
            keywords_find(converter->keywords, row_cell(row, plan->text.items[i]), collect,
                          &converter->features);
    return true;
}

static bool load_keywords(Converter *converter, Error *err) {
    converter->keywords = keywords_new(err);
    const char *path = converter->options->value[READ_STOP_WORDS];
    if (!converter->keywords || !path)
        return converter->keywords != NULL;
    char *list = file_text(path, err);
    if (list)
        keywords_stop(converter->keywords, list);
    free(list);
    return list != NULL;
}

/* A keyword's weight is its count. */
static void add_counted(Converter *converter) {
    StagedRecords *staged = converter->staged;
    Ints *places = &converter->places;
    size_t first = staged->features.count;
    for (size_t i = 0; i < converter->features.starts.count; i++) {
        const char *name = items_get(&converter->features, i);
        size_t number = (size_t)names_add(&staged->feature_names, name);
        while (places->count <= number)
            ARRAY_PUSH(*places, 0);
        size_t place = first + (size_t)places->items[number];
        if (place < staged->features.count && (size_t)staged->features.items[place] == number) {
            staged->weights.items[place]++;
        } else {
            places->items[number] = (int)(staged->features.count - first);
            staged_add_feature(staged, name, &(double){1});
        }
    }
}

static void add_lists(Converter *converter, const Plan *plan) {
    for (size_t i = 0; i < converter->agents.starts.count; i++)
        staged_add_agent(converter->staged, items_get(&converter->agents, i));
    bool weighed = converter->values.starts.count || plan->matrix.count;
    if (plan->text.count && !weighed) {
        add_counted(converter);
        return;
    }
    for (size_t i = 0; i < converter->features.starts.count; i++)
        staged_add_feature(converter->staged, items_get(&converter->features, i),
                           weighed && i < converter->weights.count ? &converter->weights.items[i]
                                                                   : NULL);
}

static void add_numbers(Converter *converter, const Plan *plan, const Row *row) {
    for (size_t i = 0; i < plan->numbers.count; i++) {
        const NumberColumn *number = &plan->numbers.items[i];
        const char *cell = cell_unguard(row_cell(row, number->column));
        double value = 0;
        if (number_read(cell, number->mark, &value))
            staged_add_number(converter->staged, number->name, value);
        else if (!cell_is_missing(cell) && !converter->unreadable++)
            converter->first_unreadable = staged_place(converter->staged, row->file, row->line);
    }
}

static void add_texts(Converter *converter, const Plan *plan, const Row *row) {
    Text *text = &converter->title;
    for (size_t i = 0; i < plan->categories.count; i++) {
        const char *cell =
            cell_single(row_cell(row, plan->categories.items[i]), &converter->scratch);
        if (plan->plain ? !*cell : cell_is_missing(cell))
            continue;
        text_truncate(text, 0);
        if (plan->bibliographic)
            markup_strip(cell, MATH_KEEP, text);
        else
            text_add(text, plan->plain ? cell_unguard(cell) : cell);
        if (text->count)
            staged_add_text(converter->staged, plan->category_names.items[i],
                            cell_unwrap(text->items));
    }
}

static const char *read_title(Converter *converter, const Plan *plan, const Row *row) {
    const char *cell = cell_single(row_cell(row, plan->title), &converter->scratch);
    if (plan->plain)
        return cell_unguard(cell);
    text_truncate(&converter->title, 0);
    if (plan->bibliographic)
        markup_strip(cell, MATH_KEEP, &converter->title);
    else
        text_add(&converter->title, cell);
    return converter->title.count ? cell_unwrap(converter->title.items) : "";
}

const char *convert_row_text(Converter *converter, const Row *row) {
    Text *text = &converter->record;
    text_truncate(text, 0);
    for (size_t i = 0; i < row->count; i++)
        if (*row->cells[i])
            text_printf(text, "%s%s", text->count ? " | " : "",
                        row->cells[i] + (*row->cells[i] == ITEM_MARK));
    for (size_t i = 0; i < text->count; i++)
        if (text->items[i] == ITEM_MARK)
            text->items[i] = ';';
    return text_string(text);
}

/* The entry that this row of a table of pairs continues, or -1 if it starts an action. */
static int find_group(Converter *converter, const Plan *plan, const Row *row, const char *id) {
    Text *key = &converter->scratch;
    text_truncate(key, 0);
    text_add(key, id);
    if (!identifier_is_usable(id))
        text_printf(key, "\n%s\n%s\n%s\n%s", text_string(&converter->date),
                    row_cell(row, plan->year), row_cell(row, plan->agents),
                    row_cell(row, plan->title));
    size_t group = (size_t)names_add(&converter->groups, key->items);
    converter->pair_rows++;
    if (group < converter->group_first.count)
        return converter->group_first.items[group];
    ARRAY_PUSH(converter->group_first, (int)converter->staged->entries.count);
    return -1;
}

static const char *identifier(const Plan *plan, const Row *row, int column) {
    const char *cell = row_cell(row, column);
    if (plan->plain)
        return cell_unguard(cell);
    return cell_is_missing(cell) ? "" : cell + (*cell == ITEM_MARK);
}

/* An identifier of several columns has slashes between their values. */
static const char *read_id(Converter *converter, const Plan *plan, const Row *row) {
    const char *first = identifier(plan, row, plan->id);
    if (!plan->more_ids.count)
        return first;
    text_truncate(&converter->id, 0);
    text_add(&converter->id, first);
    for (size_t i = 0; i < plan->more_ids.count; i++)
        text_printf(&converter->id, " / %s", identifier(plan, row, plan->more_ids.items[i]));
    return converter->id.items;
}

bool convert_row(Converter *converter, const Plan *plan, const Row *row, Error *err) {
    StagedRecords *staged = converter->staged;
    if (plan->text.count && !converter->keywords && !load_keywords(converter, err))
        return false;
    Error why;
    if (!read_features(converter, plan, row, &why)) {
        staged_skip(staged, row->file, row->line, why.message, convert_row_text(converter, row));
        return true;
    }
    read_agents(converter, plan, row);
    Entry when = {0};
    convert_date(converter, plan, row, &when);
    bool dated = when.date.precision || when.ordinal;
    staged->any_dated |= dated;
    bool keep = !dated && (staged->any_dated || staged->entries.count < RECORDS_KEPT);
    const char *id = read_id(converter, plan, row);
    int first = plan->pairs ? find_group(converter, plan, row,
                                         plan->id >= 0 ? id : row_cell(row, plan->doi))
                            : -1;
    const char *labels[LABEL_COUNT] = {
        [LABEL_ID] = id,
        [LABEL_KEY] = identifier(plan, row, plan->key),
        [LABEL_DOI] = identifier(plan, row, plan->doi),
        [LABEL_TITLE] = first < 0 ? read_title(converter, plan, row) : "",
        [LABEL_DATE] = dated && !when.date.possible ? "" : text_string(&converter->date),
        [LABEL_RECORD] = keep ? convert_row_text(converter, row) : ""};
    Entry *entry = staged_add(staged, row->file, row->line, labels);
    entry->date = when.date;
    entry->ordinal = when.ordinal;
    entry->spare = when.spare;
    add_lists(converter, plan);
    if (first >= 0) {
        staged_join(staged, first);
    } else {
        add_numbers(converter, plan, row);
        add_texts(converter, plan, row);
    }
    return staged->entries.count % 4096 || staged_fits(staged, err);
}

void convert_end_table(Converter *converter) {
    size_t actions = converter->group_first.count;
    if (converter->pair_rows > actions)
        staged_note(converter->staged,
                    "a row is an action and one feature: %zu rows make %zu action%s "
                    "(--rows actions keeps them apart)",
                    converter->pair_rows, actions, plural(actions));
    if (converter->unreadable)
        staged_note(converter->staged,
                    "cells that are no number, in columns of numbers, count as empty: %ld, the "
                    "first at %s",
                    converter->unreadable, converter->first_unreadable);
    names_free(&converter->groups);
    ARRAY_FREE(converter->group_first);
    free(converter->first_unreadable);
    converter->first_unreadable = NULL;
    converter->unreadable = 0;
    converter->pair_rows = 0;
}

void converter_free(Converter *converter) {
    convert_end_table(converter);
    if (converter->keywords)
        keywords_free(converter->keywords);
    items_free(&converter->items);
    items_free(&converter->values);
    items_free(&converter->agents);
    items_free(&converter->features);
    ARRAY_FREE(converter->weights);
    ARRAY_FREE(converter->places);
    text_free(&converter->id);
    text_free(&converter->date);
    text_free(&converter->title);
    text_free(&converter->record);
    text_free(&converter->scratch);
}
