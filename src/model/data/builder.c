/* Turns actions given by name and in any order into a Network. */
#include "model/data/network.h"

#include <math.h>

/* The agents or the features of every draft, numbered in the order of input. */
typedef struct {
    Names names;
    Ints items;
    Ints last_draft; /* for each name, so that a repeat within one draft is seen */
} Mentions;

typedef struct {
    double time;
    size_t input; /* its place in the input */
    size_t first_agent, end_agent, first_feature, end_feature;
    ActionLabel label;
} Draft;

/* A text column, numbered in the order of input. */
typedef struct {
    Names values;
    Ints items; /* by input place, as far as it was set; -1 for none */
} TextDraft;

struct Builder {
    ARRAY(Draft) drafts;
    Mentions agents, features;
    Doubles weights; /* parallel to features.items, as far as any draft had weights */
    Names attribute_names;
    ARRAY(Doubles) attributes; /* each by input place, as far as it was set */
    Names text_names;
    ARRAY(TextDraft) texts;
};

Builder *builder_new(void) {
    return NEW(Builder, 1);
}

static bool mention(Mentions *mentions, const char *name, int draft) {
    int number = names_add(&mentions->names, name);
    if ((size_t)number == mentions->last_draft.count)
        ARRAY_PUSH(mentions->last_draft, -1);
    if (mentions->last_draft.items[number] == draft)
        return false;
    mentions->last_draft.items[number] = draft;
    ARRAY_PUSH(mentions->items, number);
    return true;
}

static void put(Doubles *values, size_t index, double value, double padding) {
    while (values->count <= index)
        ARRAY_PUSH(*values, padding);
    values->items[index] = value;
}

static double get(const Doubles *values, size_t index, double padding) {
    return index < values->count ? values->items[index] : padding;
}

static char *copy_label(const char *text) {
    return text && *text ? xstrdup(text) : NULL;
}

void builder_add(Builder *builder, const ActionDraft *draft) {
    Draft added = {
        .time = draft->time,
        .input = builder->drafts.count,
        .first_agent = builder->agents.items.count,
        .first_feature = builder->features.items.count,
        .label = {copy_label(draft->id), copy_label(draft->date), copy_label(draft->title), NULL}};
    for (size_t i = 0; i < draft->agent_count; i++)
        mention(&builder->agents, draft->agents[i], (int)added.input);
    for (size_t i = 0; i < draft->feature_count; i++)
        if (mention(&builder->features, draft->features[i], (int)added.input) && draft->weights)
            put(&builder->weights, builder->features.items.count - 1, draft->weights[i], 1);
    added.end_agent = builder->agents.items.count;
    added.end_feature = builder->features.items.count;
    ARRAY_PUSH(builder->drafts, added);
}

void builder_set(Builder *builder, const char *attribute, double value) {
    size_t number = names_add(&builder->attribute_names, attribute);
    if (number == builder->attributes.count)
        ARRAY_PUSH(builder->attributes, (Doubles){0});
    put(&builder->attributes.items[number], builder->drafts.count - 1, value, NAN);
}

void builder_set_text(Builder *builder, const char *column, const char *value) {
    size_t number = names_add(&builder->text_names, column);
    if (number == builder->texts.count)
        ARRAY_PUSH(builder->texts, (TextDraft){0});
    TextDraft *text = &builder->texts.items[number];
    while (text->items.count < builder->drafts.count)
        ARRAY_PUSH(text->items, -1);
    if (value && *value)
        text->items.items[builder->drafts.count - 1] = names_add(&text->values, value);
}

void builder_set_originals(Builder *builder, const char *originals) {
    builder->drafts.items[builder->drafts.count - 1].label.originals = copy_label(originals);
}

void builder_copy_columns(Builder *builder, const Teams *teams, int t) {
    for (int i = 0; i < teams->attribute_count; i++)
        if (!isnan(teams->attributes[i].value[t]))
            builder_set(builder, teams->attributes[i].name, teams->attributes[i].value[t]);
    for (int i = 0; i < teams->text_column_count; i++)
        builder_set_text(builder, teams->text_columns[i].name,
                         text_column_at(&teams->text_columns[i], t));
}

static int compare_drafts(const void *a, const void *b) {
    const Draft *x = a, *y = b;
    if (x->time != y->time)
        return x->time < y->time ? -1 : 1;
    return x->input < y->input ? -1 : 1;
}

/* The final number of mention i. `renumbered` holds number + 1 for the names met so far. */
static int renumber(const Mentions *mentions, size_t i, int *renumbered, Names *names) {
    int number = mentions->items.items[i];
    if (!renumbered[number])
        renumbered[number] = names_add(names, names_get(&mentions->names, number)) + 1;
    return renumbered[number] - 1;
}

static void build_matrix(const Builder *builder, Network *network) {
    Matrix *matrix = &network->matrix;
    matrix_init(matrix, builder->weights.count > 0);
    int *renumbered = NEW(int, builder->features.names.count);
    for (size_t d = 0; d < builder->drafts.count; d++) {
        const Draft *draft = &builder->drafts.items[d];
        matrix_begin_row(matrix, draft->end_feature - draft->first_feature);
        for (size_t i = draft->first_feature; i < draft->end_feature; i++)
            matrix_add(matrix, renumber(&builder->features, i, renumbered, &network->feature_names),
                       get(&builder->weights, i, 1));
    }
    free(renumbered);
    matrix_sort_rows(matrix);
    network->edge_value = matrix->weight;
    matrix->weight = NULL;
    network_scale_weights(network);
}

static void build_teams(const Builder *builder, Network *network) {
    Teams *teams = &network->teams;
    teams->actions = (int)builder->drafts.count;
    teams->agents = builder->agents.names.count;
    teams->ends = NEW(size_t, teams->actions + 1);
    teams->member = NEW(int, builder->agents.items.count);
    int *renumbered = NEW(int, teams->agents);
    size_t members = 0;
    for (int t = 1; t <= teams->actions; t++) {
        const Draft *draft = &builder->drafts.items[t - 1];
        for (size_t i = draft->first_agent; i < draft->end_agent; i++)
            teams->member[members++] =
                renumber(&builder->agents, i, renumbered, &network->agent_names);
        teams->ends[t] = members;
    }
    free(renumbered);

    teams->attribute_count = builder->attribute_names.count;
    teams->attributes = NEW(Attribute, teams->attribute_count);
    for (int i = 0; i < teams->attribute_count; i++) {
        double *value = NEW(double, teams->actions + 1);
        for (int t = 1; t <= teams->actions; t++)
            value[t] = get(&builder->attributes.items[i], builder->drafts.items[t - 1].input, NAN);
        teams->attributes[i] = (Attribute){xstrdup(names_get(&builder->attribute_names, i)), value};
    }
}

static void build_text_columns(const Builder *builder, Teams *teams) {
    teams->text_columns = NEW(TextColumn, builder->texts.count);
    for (int i = 0; i < builder->text_names.count; i++) {
        const TextDraft *text = &builder->texts.items[i];
        if (!text->values.count)
            continue;
        TextColumn *column = &teams->text_columns[teams->text_column_count++];
        column->name = xstrdup(names_get(&builder->text_names, i));
        column->value = NEW(int, teams->actions + 1);
        for (int t = 1; t <= teams->actions; t++) {
            size_t input = builder->drafts.items[t - 1].input;
            int value = input < text->items.count ? text->items.items[input] : -1;
            column->value[t] =
                value < 0 ? -1 : names_add(&column->values, names_get(&text->values, value));
        }
    }
}

Network *builder_finish(Builder *builder) {
    if (builder->drafts.count)
        qsort(builder->drafts.items, builder->drafts.count, sizeof(Draft), compare_drafts);
    Network *network = NEW(Network, 1);
    build_matrix(builder, network);
    build_teams(builder, network);
    build_text_columns(builder, &network->teams);
    network->labels = NEW(ActionLabel, builder->drafts.count + 1);
    for (size_t d = 0; d < builder->drafts.count; d++)
        network->labels[d + 1] = builder->drafts.items[d].label;
    builder->drafts.count = 0; /* the labels have moved */
    builder_free(builder);
    return network;
}

static void mentions_free(Mentions *mentions) {
    names_free(&mentions->names);
    ARRAY_FREE(mentions->items);
    ARRAY_FREE(mentions->last_draft);
}

void builder_free(Builder *builder) {
    if (!builder)
        return;
    for (size_t d = 0; d < builder->drafts.count; d++)
        action_label_free(&builder->drafts.items[d].label);
    for (size_t i = 0; i < builder->attributes.count; i++)
        ARRAY_FREE(builder->attributes.items[i]);
    for (size_t i = 0; i < builder->texts.count; i++) {
        names_free(&builder->texts.items[i].values);
        ARRAY_FREE(builder->texts.items[i].items);
    }
    ARRAY_FREE(builder->texts);
    names_free(&builder->text_names);
    ARRAY_FREE(builder->drafts);
    ARRAY_FREE(builder->weights);
    ARRAY_FREE(builder->attributes);
    mentions_free(&builder->agents);
    mentions_free(&builder->features);
    names_free(&builder->attribute_names);
    free(builder);
}
