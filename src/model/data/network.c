/* Views, hashes and frees a Network. */
#include "model/data/network.h"

#include <math.h>
#include <string.h>

void network_scale_weights(Network *network) {
    Matrix *matrix = &network->matrix;
    free(matrix->weight);
    matrix->weight = network->edge_value ? NEW(double, matrix->edge_capacity) : NULL;
    for (int t = 1; network->edge_value && t <= matrix->actions; t++) {
        double largest = 0;
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            largest = fmax(largest, network->edge_value[edge]);
        for (size_t edge = matrix->edges[t - 1]; largest > 0 && edge < matrix->edges[t]; edge++)
            matrix->weight[edge] = network->edge_value[edge] / largest;
    }
}

int *network_name_counts(const Network *network, NameKind kind) {
    const Teams *teams = &network->teams;
    if (kind == FEATURE_NAME)
        return matrix_degrees(&network->matrix, network->matrix.actions);
    int *counts = NEW(int, teams->agents);
    for (size_t i = 0; i < teams->ends[teams->actions]; i++)
        counts[teams->member[i]]++;
    return counts;
}

Network network_head(const Network *network, int actions) {
    Network head = *network;
    head.matrix.actions = actions;
    head.teams = teams_head(&network->teams, actions);
    return head;
}

static uint64_t hash_text_column(uint64_t hash, const TextColumn *column, int actions) {
    int last = -1;
    for (int t = 1; t <= actions; t++)
        last = MAX(last, column->value[t]);
    hash = hash_bytes(hash, column->name, strlen(column->name) + 1);
    for (int v = 0; v <= last; v++) {
        const char *value = names_get(&column->values, v);
        hash = hash_bytes(hash, value, strlen(value) + 1);
    }
    return hash_words(hash, column->value + 1, actions * sizeof(int));
}

uint64_t network_fingerprint(const Network *network) {
    const Matrix *matrix = &network->matrix;
    const Teams *teams = &network->teams;
    int actions = matrix->actions;
    uint64_t hash = HASH_START;
    for (int t = 1; t <= actions; t++) {
        int sizes[] = {(int)(matrix->edges[t] - matrix->edges[t - 1]), teams_size(teams, t)};
        hash = hash_words(hash, sizes, sizeof sizes);
    }
    hash = hash_words(hash, matrix->column, matrix->edges[actions] * sizeof(int));
    if (matrix->weight)
        hash = hash_words(hash, matrix->weight, matrix->edges[actions] * sizeof(double));
    hash = hash_words(hash, teams->member, teams->ends[actions] * sizeof(int));
    for (int i = 0; i < teams->attribute_count; i++) {
        const Attribute *attribute = &teams->attributes[i];
        hash = hash_bytes(hash, attribute->name, strlen(attribute->name) + 1);
        for (int t = 1; t <= actions; t++) {
            double value = isnan(attribute->value[t]) ? INFINITY : attribute->value[t] + 0.0;
            hash = hash_bytes(hash, &value, sizeof value);
        }
    }
    for (int i = 0; i < teams->text_column_count; i++)
        hash = hash_text_column(hash, &teams->text_columns[i], actions);
    return hash;
}

void action_label_free(ActionLabel *label) {
    free(label->id);
    free(label->date);
    free(label->title);
    free(label->originals);
}

void network_note(Network *network, NoteCode code, char *text) {
    ARRAY_PUSH(network->notes, text);
    ARRAY_PUSH(network->note_codes, code);
}

bool network_has_note(const Network *network, NoteCode code) {
    for (size_t i = 0; i < network->note_codes.count; i++)
        if (network->note_codes.items[i] == (int)code)
            return true;
    return false;
}

void network_forget_notes(Network *network, NoteCode code) {
    size_t kept = 0;
    for (size_t i = 0; i < network->notes.count; i++) {
        if (network->note_codes.items[i] == (int)code) {
            free(network->notes.items[i]);
            continue;
        }
        network->notes.items[kept] = network->notes.items[i];
        network->note_codes.items[kept++] = network->note_codes.items[i];
    }
    network->notes.count = network->note_codes.count = kept;
}

void network_free(Network *network) {
    if (!network)
        return;
    for (int t = 1; network->labels && t <= network->matrix.actions; t++)
        action_label_free(&network->labels[t]);
    for (size_t i = 0; i < network->skipped.count; i++) {
        free(network->skipped.items[i].place);
        free(network->skipped.items[i].reason);
        free(network->skipped.items[i].record);
    }
    ARRAY_FREE(network->skipped);
    strings_free(&network->notes);
    ARRAY_FREE(network->note_codes);
    strings_free(&network->warnings);
    rules_free(&network->rules);
    strings_free(&network->read_options);
    free(network->filter);
    matrix_free(&network->matrix);
    teams_free(&network->teams);
    names_free(&network->feature_names);
    names_free(&network->agent_names);
    free(network->edge_value);
    free(network->labels);
    free(network->name);
    free(network->origin);
    free(network);
}
