/* XML as a stream of elements. No DTD or other file is loaded, and a document that declares
 * entities is refused. Names come without their namespace prefix. */
#pragma once

#include "import/io/input.h"

#define MAX_XML_NESTING 64

typedef struct Xml Xml;

/* Either function may be NULL. One that fails ends the reading, with its error unchanged. */
typedef struct {
    bool (*start)(void *context, Xml *xml, const char *name, Error *err);
    /* `text` is what stands between the last tag and this one; but see xml_gather(). It may be
     * changed in place. */
    bool (*end)(void *context, Xml *xml, const char *name, char *text, Error *err);
} XmlHandler;

/* Reads to the end of the input, which may hold several documents in a row. Errors start with
 * "line N: ". */
bool xml_read(Input *input, const XmlHandler *handler, void *context, Error *err);

/* For sniffers: whether the text starts an XML document whose root has this name. */
bool xml_has_root(const char *head, const char *name);

/* During `start`: an attribute's value, which lasts until `start` returns, or NULL. */
const char *xml_attribute(const Xml *xml, const char *name);
bool xml_attribute_is(const Xml *xml, const char *name, const char *value);

/* During `start`: the elements within this one are not reported, and `end` gets all their text. */
void xml_gather(Xml *xml);

/* During `start`: nothing more of this element is reported, not even its end. */
void xml_skip(Xml *xml);

/* Ends the reading early, and well. */
void xml_stop(Xml *xml);

/* During `start` or `end`: the text before this tag, back to the one before it. */
const char *xml_text(const Xml *xml);

/* The name of the element `up` levels above the present one, or "". */
const char *xml_ancestor(const Xml *xml, int up);

int xml_depth(const Xml *xml); /* 1 for the root */
long xml_line(const Xml *xml);
