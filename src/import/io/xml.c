/* Reads XML element by element, with libxml2. */
#include "import/io/xml.h"

#include "base/ascii.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <string.h>

#define BLANKS " \t\n"

#if LIBXML_VERSION >= 21200
typedef const xmlError *XmlProblem;
#else
typedef xmlError *XmlProblem;
#endif

struct Xml {
    const XmlHandler *handler;
    void *context;
    xmlParserCtxt *parser;
    const char *names[MAX_XML_NESTING]; /* of the open elements, in the parser's dictionary */
    int depth;
    int gathered, skipped; /* the depth of such an element, or 0 */
    Text text;
    Text attributes; /* names and values in turn, each with its NUL */
    long lines_before;
    long fed, root_end; /* bytes of this document: given so far, and up to its last tag */
    bool started, finishing, stopped;
    Error error;
};

long xml_line(const Xml *xml) {
    return xml->lines_before + xmlSAX2GetLineNumber(xml->parser);
}

int xml_depth(const Xml *xml) {
    return xml->depth;
}

const char *xml_ancestor(const Xml *xml, int up) {
    return up < xml->depth ? xml->names[xml->depth - 1 - up] : "";
}

const char *xml_text(const Xml *xml) {
    return text_string(&xml->text);
}

void xml_gather(Xml *xml) {
    xml->gathered = xml->depth;
}

void xml_skip(Xml *xml) {
    xml->skipped = xml->depth;
}

void xml_stop(Xml *xml) {
    xml->stopped = true;
    xml->error.kind = ERROR_CANCELLED; /* which ends all work, and is not reported */
}

const char *xml_attribute(const Xml *xml, const char *name) {
    for (size_t at = 0; at < xml->attributes.count;) {
        const char *key = xml->attributes.items + at, *value = key + strlen(key) + 1;
        if (!strcmp(key, name))
            return value;
        at += strlen(key) + strlen(value) + 2;
    }
    return NULL;
}

/* With their prefixes gone, two attributes may have one name. */
bool xml_attribute_is(const Xml *xml, const char *name, const char *value) {
    for (size_t at = 0; at < xml->attributes.count;) {
        const char *key = xml->attributes.items + at, *found = key + strlen(key) + 1;
        if (!strcmp(key, name) && !strcmp(found, value))
            return true;
        at += strlen(key) + strlen(found) + 2;
    }
    return false;
}

/* Each is five pointers: name, prefix, namespace, and the value's start and end. The parser leaves
 * an ampersand as &#38;. */
static void keep_attributes(Xml *xml, const xmlChar **attributes, int count) {
    Text *kept = &xml->attributes;
    kept->count = 0;
    for (; count > 0; count--, attributes += 5) {
        text_add_bytes(kept, (const char *)attributes[0], strlen((const char *)attributes[0]) + 1);
        const char *at = (const char *)attributes[3], *end = (const char *)attributes[4];
        for (const char *mark = NULL; (mark = memmem(at, (size_t)(end - at), "&#38;", 5));
             at = mark + 5)
            text_add_bytes(kept, at, (size_t)(mark + 1 - at));
        text_add_bytes(kept, at, (size_t)(end - at));
        text_add_bytes(kept, "", 1);
    }
}

static void refuse(Xml *xml, const char *format, ...) PRINTF_LIKE(2, 3);

static void refuse(Xml *xml, const char *format, ...) {
    if (xml->error.kind)
        return;
    Text cause = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&cause, format, args);
    va_end(args);
    error_set(&xml->error, ERROR_FAILED, "line %ld: %s", xml_line(xml), cause.items);
    xml->error.code = CODE_BAD_XML;
    text_free(&cause);
}

/* The handler may leave an error behind even where it succeeds. */
static void keep_failure(Xml *xml, bool ok, const Error *err) {
    if (!ok)
        xml->error = *err;
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted;
    Xml *xml = context;
    if (xml->depth == MAX_XML_NESTING)
        refuse(xml, "elements nest deeper than the limit of %d", MAX_XML_NESTING);
    if (xml->error.kind || xml->root_end)
        return;
    xml->started = true;
    xml->names[xml->depth++] = (const char *)name;
    if (xml->gathered || xml->skipped)
        return;
    if (xml->handler->start) {
        Error err;
        keep_attributes(xml, attributes, attribute_count);
        keep_failure(xml, xml->handler->start(xml->context, xml, (const char *)name, &err), &err);
    }
    text_truncate(&xml->text, 0);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)prefix, (void)uri;
    Xml *xml = context;
    if (xml->error.kind || xml->root_end)
        return;
    if (xml->gathered == xml->depth)
        xml->gathered = 0;
    if (!xml->gathered && !xml->skipped) {
        Error err;
        if (xml->handler->end)
            keep_failure(
                xml,
                xml->handler->end(xml->context, xml, (const char *)name, xml->text.items, &err),
                &err);
        text_truncate(&xml->text, 0);
    }
    if (xml->skipped == xml->depth)
        xml->skipped = 0;
    if (!--xml->depth)
        xml->root_end = xmlByteConsumed(xml->parser);
}

static void on_text(void *context, const xmlChar *text, int length) {
    Xml *xml = context;
    if (xml->skipped || xml->error.kind || xml->root_end)
        return;
    if (xml->text.count + (size_t)length > MAX_FIELD_BYTES)
        refuse(xml, "the text of %s is longer than %zu MiB, which is the limit",
               xml_ancestor(xml, 0), MAX_FIELD_BYTES >> 20);
    else
        text_add_bytes(&xml->text, (const char *)text, (size_t)length);
}

/* NOLINTBEGIN(readability-non-const-parameter): libxml2's own signature */
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)type, (void)public_id, (void)system_id, (void)content;
    Xml *xml = context;
    if (xml->root_end)
        return;
    refuse(xml, "the XML declares the entity %s, and entities are not read", (const char *)name);
    xmlStopParser(xml->parser);
}
/* NOLINTEND(readability-non-const-parameter) */

static void on_problem(void *context, XmlProblem problem) {
    Xml *xml = context;
    if (xml->root_end || problem->domain == XML_FROM_NAMESPACE ||
        (problem->level == XML_ERR_WARNING && problem->code != XML_WAR_UNDECLARED_ENTITY))
        return;
    const char *message = problem->message ? problem->message : "";
    if (xml->finishing)
        refuse(xml, "the XML is cut short");
    else
        refuse(xml, "bad XML: %.*s", (int)strcspn(message, "\n"), message);
}

static void open_document(Xml *xml) {
    xmlSAXHandler events = {.initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .ignorableWhitespace = on_text,
                            .cdataBlock = on_text,
                            .entityDecl = on_entity,
                            .serror = on_problem};
    xml->parser = xmlCreatePushParserCtxt(&events, xml, NULL, 0, NULL);
    if (xml->parser) /* an Input is UTF-8, whatever the document says */
        xmlCtxtUseOptions(xml->parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    else
        error_set(&xml->error, ERROR_FAILED, "there is no memory to read XML");
    xml->fed = xml->root_end = 0;
    xml->started = false;
}

static void close_document(Xml *xml) {
    if (!xml->parser)
        return;
    xmlFreeDoc(xml->parser->myDoc); /* the parser makes one for an entity */
    xmlFreeParserCtxt(xml->parser);
    xml->parser = NULL;
}

/* Returns how much of the text belongs to the present document, or to the space before it. */
static size_t feed(Xml *xml, const char *text, size_t length) {
    if (!xml->parser && strchr(BLANKS, *text))
        return strspn(text, BLANKS);
    if (!xml->parser)
        open_document(xml);
    if (!xml->parser)
        return length;
    if (xmlParseChunk(xml->parser, text, (int)length, 0) && !xml->root_end &&
        !xml->parser->wellFormed)
        refuse(xml, "bad XML");
    if (xml->root_end) {
        length = (size_t)CLAMP(xml->root_end - xml->fed, 0, (long)length);
        close_document(xml);
    }
    xml->fed += (long)length;
    return length;
}

/* An Input takes what is not UTF-8 for Windows-1252, which a declaration may contradict. */
static char *foreign_encoding(const char *head) {
    const char *end = starts_with(head, "<?xml") ? strchr(head, '>') : NULL;
    const char *at = end ? memmem(head, (size_t)(end - head), "encoding", 8) : NULL;
    if (!at)
        return NULL;
    at += 8 + strspn(at + 8, BLANKS "=\"'");
    char *name = xstrndup(at, strcspn(at, "\"'>"));
    if (ascii_ncasecmp(name, "utf", 3) && ascii_casecmp(name, "iso-8859-1") &&
        !ascii_casestr(name, "1252") && !ascii_casestr(name, "ascii") &&
        ascii_casecmp(name, "latin1"))
        return name;
    free(name);
    return NULL;
}

bool xml_read(Input *input, const XmlHandler *handler, void *context, Error *err) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    Xml xml = {.handler = handler, .context = context};
    text_add(&xml.text, "");
    char *declared = foreign_encoding(input_head(input));
    long lines = 0;
    bool whole = false; /* after one document, what has no root is only a comment */
    size_t length = 0;
    for (const char *text = NULL; !xml.error.kind && (text = input_block(input, &length));)
        for (const char *end = text + length; text < end && !xml.error.kind;) {
            xml.lines_before = xml.parser ? xml.lines_before : lines;
            const char *next = text + feed(&xml, text, (size_t)(end - text));
            whole |= xml.root_end > 0;
            while ((text = memchr(text, '\n', (size_t)(next - text))) && ++text)
                lines++;
            text = next;
        }
    if (!xml.error.kind && input_ok(input, &xml.error) && xml.parser && (xml.started || !whole)) {
        xml.finishing = true;
        xmlParseChunk(xml.parser, NULL, 0, 1);
        if (!xml.root_end)
            refuse(&xml, "the XML is cut short");
    }
    if (!xml.error.kind && declared && input_is_guessed(input))
        error_set(&xml.error, ERROR_FAILED, "line 1: the XML is in %s: give --encoding %s",
                  declared, declared);
    close_document(&xml);
    free(declared);
    text_free(&xml.text);
    text_free(&xml.attributes);
    bool ok = xml.stopped || !xml.error.kind;
    if (!ok)
        *err = xml.error;
    return ok;
}

bool xml_has_root(const char *head, const char *name) {
    for (head += strspn(head, BLANKS); *head == '<' && (head[1] == '?' || head[1] == '!');) {
        bool subset = starts_with(head, "<!DOCTYPE") && head[strcspn(head, "[>")] == '[';
        const char *end = starts_with(head, "<!--") ? strstr(head, "-->")
                          : subset                  ? strchr(head, ']')
                                                    : head;
        if (!end || !(end = strchr(end, '>')))
            return false;
        head = end + 1 + strspn(end + 1, BLANKS);
    }
    if (*head++ != '<')
        return false;
    size_t length = strcspn(head, BLANKS "/>");
    const char *colon = memchr(head, ':', length), *local = colon ? colon + 1 : head;
    return (size_t)(head + length - local) == strlen(name) && starts_with(local, name);
}
