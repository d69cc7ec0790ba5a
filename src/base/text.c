/* Growing strings, and small operations on text. */
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    ARRAY_RESERVE(*text, text->count + length + 1);
    if (length)
        memcpy(text->items + text->count, bytes, length);
    text->count += length;
    text->items[text->count] = '\0';
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c) {
    text_add_bytes(text, &c, 1);
}

void text_vprintf(Text *text, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(NULL, 0, format, args);
    if (length >= 0) {
        ARRAY_RESERVE(*text, text->count + length + 1);
        vsnprintf(text->items + text->count, (size_t)length + 1, format, again);
        text->count += length;
    }
    va_end(again);
}

void text_printf(Text *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_vprintf(text, format, args);
    va_end(args);
}

void text_truncate(Text *text, size_t length) {
    if (length < text->count)
        text->items[text->count = length] = '\0';
}

const char *text_string(const Text *text) {
    return text->items ? text->items : "";
}

char *text_take(Text *text) {
    char *string = text->items ? text->items : NEW(char, 1);
    *text = (Text){0};
    return string;
}

void text_free(Text *text) {
    ARRAY_FREE(*text);
}

char *format_string(const char *format, ...) {
    Text text = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&text, format, args);
    va_end(args);
    return text_take(&text);
}

bool ends_with(const char *string, const char *suffix) {
    size_t length = strlen(string), part = strlen(suffix);
    return length >= part && strcmp(string + length - part, suffix) == 0;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

char *trim(char *string) {
    static const char blanks[] = " \t\n\r\f\v";
    string += strspn(string, blanks);
    size_t length = strlen(string);
    while (length && strchr(blanks, string[length - 1]))
        length--;
    string[length] = '\0';
    return string;
}

const char *plural(double count) {
    return count == 1 ? "" : "s";
}
