#include "import/io/xml.h"
#include "support/support.h"

static Text seen;

static bool on_start(void *context, Xml *xml, const char *name, Error *err) {
    (void)context;
    const char *value = xml_attribute(xml, "v");
    text_printf(&seen, "(%s%s%s", name, value ? "=" : "", value ? value : "");
    if (!strcmp(name, "gather"))
        xml_gather(xml);
    if (!strcmp(name, "skip"))
        xml_skip(xml);
    return strcmp(name, "fail") != 0 ||
           FAIL(err, "within %s on line %ld", xml_ancestor(xml, 1), xml_line(xml));
}

static bool on_end(void *context, Xml *xml, const char *name, char *text, Error *err) {
    (void)context, (void)xml, (void)name, (void)err;
    text_printf(&seen, " %s)", trim(text));
    return true;
}

static const char *events(const char *document) {
    text_truncate(&seen, 0);
    Input *input = input_from_bytes(document, strlen(document));
    Error err = {0};
    if (!xml_read(input, &(XmlHandler){on_start, on_end}, NULL, &err)) {
        text_truncate(&seen, 0);
        text_printf(&seen, "error: %s", err.message);
    }
    input_free(input);
    return text_string(&seen);
}

static void elements_come_in_order(void **state) {
    (void)state;
    assert_string_equal(events("\n<?xml version='1.0'?><x:a xmlns:x='u' x:v='1 &amp; &#50;'>"
                               "<b>&lt;<![CDATA[<c>]]></b><gather>H<sub>2</sub>O</gather>"
                               "<skip><b>no</b></skip><b/></x:a>"),
                        "(a=1 & 2(b <<c>)(gather H2O)(skip(b ) )");
    assert_string_equal(events("<a/>"), "(a )");
}

static void documents_may_follow_each_other(void **state) {
    (void)state;
    assert_string_equal(
        events("<?xml version='1.0'?><a>1</a>\n<?xml version='1.0'?>\n<a>2</a><!-- end -->"),
        "(a 1)(a 2)");
    assert_string_equal(events("<a>\n</a>\n<b>\n<fail/></b>"), "error: within b on line 4");
    Text two = {0};
    text_printf(&two, "<a><skip>%200000s</skip></a><b>2</b>", "");
    assert_string_equal(events(two.items), "(a(skip )(b 2)");
    text_free(&two);
}

static void encodings_are_not_mistaken(void **state) {
    (void)state;
    assert_string_equal(events("<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9t\xe9</a>"),
                        "(a été)");
    assert_string_equal(events("<?xml version='1.0' encoding='UTF-16'?><a>été</a>"), "(a été)");
    assert_contains(events("<?xml version='1.0' encoding='ISO-8859-2'?><a>\xb3</a>"),
                    "give --encoding ISO-8859-2");
}

static void no_entity_is_resolved(void **state) {
    (void)state;
    const char *dtd = scratch_file("a.dtd", "<!ENTITY e 'from the file'>");
    Text document = {0};
    text_printf(&document, "<!DOCTYPE a SYSTEM '%s'><a>&e;</a>", dtd);
    assert_contains(events(document.items), "error: line 1: bad XML: Entity 'e' not defined");
    text_truncate(&document, 0);
    text_printf(&document, "<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><a>&e;</a>", dtd);
    assert_contains(events(document.items), "declares the entity e");
    assert_contains(events("<!DOCTYPE a [<!ENTITY e 'x'>]><a v='&e;'/>"), "declares the entity e");
    text_free(&document);
}

static void faults_and_limits_are_named(void **state) {
    (void)state;
    assert_string_equal(events("<a>\n<b>te"), "error: line 2: the XML is cut short");
    assert_contains(events("<a>\n\n</b>"), "error: line 3: bad XML");
    Text document = {0};
    for (int i = 0; i <= MAX_XML_NESTING; i++)
        text_add(&document, "<a>");
    assert_contains(events(document.items), "deeper than the limit of 64");
    text_truncate(&document, 0);
    text_printf(&document, "<a>%*s</a>", (int)MAX_FIELD_BYTES + 1, "");
    assert_contains(events(document.items), "longer than 16 MiB");
    text_free(&document);
}

static void the_root_is_found(void **state) {
    (void)state;
    assert_true(xml_has_root("<?xml?>\n<!-- <b> --><!DOCTYPE a [<!ELEMENT a ANY>]><x:a>", "a"));
    assert_false(xml_has_root("<ab>", "a"));
    assert_false(xml_has_root("<b><a>", "a"));
    assert_false(xml_has_root("<!-- <a>", "a"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(elements_come_in_order),
                                       cmocka_unit_test(documents_may_follow_each_other),
                                       cmocka_unit_test(encodings_are_not_mistaken),
                                       cmocka_unit_test(no_entity_is_resolved),
                                       cmocka_unit_test(faults_and_limits_are_named),
                                       cmocka_unit_test(the_root_is_found)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    text_free(&seen);
    return failed;
}
