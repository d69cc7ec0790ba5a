/* Posts.xml of a Stack Exchange data dump: a <row> for each post, whose attributes are its fields.
 * Only questions have tags. */
#include "import/formats/stack_exchange.h"

#include "import/io/xml.h"

#include <string.h>

static const struct {
    const char *column, *attribute;
} fields[] = {{"id", "Id"},       {"date", "CreationDate"}, {"user", "OwnerUserId"},
              {"title", "Title"}, {"tags", "Tags"},         {"body", "Body"},
              {"score", "Score"}, {"views", "ViewCount"},   {"answers", "AnswerCount"}};

enum { USER = 2 }; /* among the fields */

typedef struct {
    Sink *sink;
    long others; /* posts that are no questions */
} Posts;

static bool sniff(const char *head) {
    return xml_has_root(head, "posts") && strstr(head, "PostTypeId");
}

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    Posts *posts = context;
    if (strcmp(name, "row") != 0)
        return true;
    if (!xml_attribute_is(xml, "PostTypeId", "1")) {
        posts->others++;
        return true;
    }
    const char *cells[COUNT(fields)];
    for (size_t i = 0; i < COUNT(fields); i++) {
        const char *value = xml_attribute(xml, fields[i].attribute);
        if (!value && i == USER) /* the account is gone */
            value = xml_attribute(xml, "OwnerDisplayName");
        cells[i] = value ? value : "";
    }
    return posts->sink->row(posts->sink, xml_line(xml), cells, err);
}

static bool read_posts(Input *input, Sink *sink, Error *err) {
    const char *names[COUNT(fields)];
    for (size_t i = 0; i < COUNT(fields); i++)
        names[i] = fields[i].column;
    sink->conventions.verbatim = true; /* "null" is a tag */
    Posts posts = {.sink = sink};
    bool ok = sink->header(sink, names, COUNT(names), err) &&
              xml_read(input, &(XmlHandler){.start = on_start}, &posts, err);
    sink_note(sink, "the questions are the actions; answers and other posts are left out: %ld",
              posts.others);
    return ok;
}

const Format stack_exchange_format = {"stackexchange", "Stack Exchange's posts", sniff, read_posts};
