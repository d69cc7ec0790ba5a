#include "import/reader/record.h"

#include <string.h>

static RecordField *find_field(const Record *record, const char *name) {
    for (size_t i = record->fields.count; i-- > 0;)
        if (!strcmp(record_name(record, i), name))
            return &record->fields.items[i];
    return NULL;
}

static size_t store(Record *record, const char *string) {
    size_t offset = record->bytes.count;
    text_add_bytes(&record->bytes, string, strlen(string) + 1);
    return offset;
}

void record_add(Record *record, const char *name, const char *value) {
    if (!value || find_field(record, name))
        return;
    RecordField field = {.name = store(record, name)};
    field.value = store(record, value);
    field.end = field.room = record->bytes.count - 1;
    ARRAY_PUSH(record->fields, field);
}

/* Moves a value to the end with twice the room that it needs, so that lists which grow in turn
 * still take linear time. */
static void make_room(Record *record, RecordField *field, size_t more) {
    size_t length = field->end - field->value, start = record->bytes.count;
    size_t room = 2 * (length + more);
    ARRAY_RESERVE(record->bytes, start + room + 2);
    memcpy(record->bytes.items + start, record->bytes.items + field->value, length);
    record->bytes.count = start + room + 1;
    *field = (RecordField){field->name, start, start + length, start + room};
}

void record_add_item(Record *record, const char *name, const char *item) {
    if (!item)
        return;
    record_add(record, name, "");
    RecordField *field = find_field(record, name);
    size_t length = strlen(item);
    if (field->end + length + 1 > field->room)
        make_room(record, field, length + 1);
    record->bytes.items[field->end] = ITEM_MARK;
    memcpy(record->bytes.items + field->end + 1, item, length + 1);
    field->end += length + 1;
}

const char *record_get(const Record *record, const char *name) {
    const RecordField *field = find_field(record, name);
    return field ? record->bytes.items + field->value : NULL;
}

void record_clear(Record *record) {
    record->line = 0;
    record->fields.count = record->bytes.count = 0;
}

void record_free(Record *record) {
    ARRAY_FREE(record->fields);
    text_free(&record->bytes);
}
