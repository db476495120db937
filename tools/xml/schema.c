/* The XSD: a complex type for each type of the description. All content is optional, since any value may be bad. */
#include "xml.h"

/* libxml2 holds 24 digits of an xs:decimal, and XSD has no Infinity and no year 0: hence the unions. */
static const char preamble[] = XML_DECLARATION
    "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n"
    "  <xs:simpleType name=\"status\">\n"
    "    <xs:restriction base=\"xs:string\"><xs:pattern value=\"GOOD|SYN|SEM|NEST|MISSING\"/></xs:restriction>\n"
    "  </xs:simpleType>\n"
    "  <xs:attributeGroup name=\"descriptor\">\n"
    "    <xs:attribute name=\"size\" type=\"xs:nonNegativeInteger\"/>\n"
    "    <xs:attribute name=\"status\" type=\"status\"/>\n"
    "    <xs:attribute name=\"error\" type=\"xs:string\"/>\n"
    "  </xs:attributeGroup>\n"
    "  <xs:complexType name=\"text\">\n"
    "    <xs:simpleContent>\n"
    "      <xs:extension base=\"xs:string\"><xs:attribute name=\"encoding\" fixed=\"hex\"/></xs:extension>\n"
    "    </xs:simpleContent>\n"
    "  </xs:complexType>\n"
    "  <xs:complexType name=\"empty\"/>\n"
    "  <xs:complexType name=\"nothing\">\n"
    "    <xs:sequence><xs:element name=\"val\" type=\"empty\"/></xs:sequence>\n"
    "  </xs:complexType>\n"
    "  <xs:group name=\"trouble\">\n"
    "    <xs:choice>\n"
    "      <xs:element name=\"raw-text\" type=\"text\"/>\n"
    "      <xs:element name=\"late-error\">\n"
    "        <xs:complexType>\n"
    "          <xs:sequence><xs:element name=\"raw-text\" type=\"text\" minOccurs=\"0\"/></xs:sequence>\n"
    "          <xs:attributeGroup ref=\"descriptor\"/>\n"
    "        </xs:complexType>\n"
    "      </xs:element>\n"
    "    </xs:choice>\n"
    "  </xs:group>\n";

static const struct {
    const char *name, *pattern;
} widened[] = {
    {"decimal", "-?[0-9]+(\\.[0-9]+)?"},
    {"double", "-?Infinity"},
    {"date", "-?[0-9]{4,}-[0-9]{2}-[0-9]{2}"},
    {"dateTime", "-?[0-9]{4,}-[0-9]{2}-[0-9]{2}T[0-9:.]+Z"},
};

typedef struct {
    pads_buffer *out;
    pads_buffer types; /* of pads_type pointers: those that have been referred to, in that order */
} schema;

static size_t count_types(const schema *xsd) { return xsd->types.length / sizeof(const pads_type *); }

static const pads_type *type_at(const schema *xsd, size_t index) {
    return ((const pads_type *const *)(void *)xsd->types.data)[index];
}

static void put_type_name(schema *xsd, const pads_type *type) {
    size_t index = 0;
    while (index < count_types(xsd) && type_at(xsd, index) != type)
        index++;
    if (index == count_types(xsd))
        pads_buffer_append(&xsd->types, (const void *)&type, sizeof(const pads_type *));
    pads_xml_put_name(xsd->out, NULL, &(pads_member){.type = type});
    pads_buffer_printf(xsd->out, "-%zu", index + 1);
}

static const char *val_type(const pads_type *type) {
    static const char *const integers[][2] = {[1] = {"xs:byte", "xs:unsignedByte"},
                                              [2] = {"xs:short", "xs:unsignedShort"},
                                              [4] = {"xs:int", "xs:unsignedInt"},
                                              [8] = {"xs:long", "xs:unsignedLong"},
                                              [16] = {"decimal", "decimal"}};
    static const char *const others[PADS_RECORD] = {
        [PADS_UNIT] = "empty",        [PADS_BOOL] = "xs:boolean",  [PADS_CHAR] = "text",  [PADS_FLOAT] = "double",
        [PADS_DECIMAL] = "decimal",   [PADS_STRING] = "text",      [PADS_BYTES] = "text", [PADS_DATE] = "date",
        [PADS_TIMESTAMP] = "xs:long", [PADS_DATETIME] = "dateTime"};
    return others[type->kind] ? others[type->kind] : integers[type->size][type->kind == PADS_UINT];
}

/* XSD lets the parts of a tuple share a name only if they share a type. */
static bool clashes(const pads_type *owner, const pads_type *type) {
    for (size_t i = 0; owner && owner->kind == PADS_TUPLE && i < owner->member_count; i++) {
        const pads_type *other = owner->members[i].type;
        if (other != type && strcmp(other->name ? other->name : "", type->name ? type->name : "") == 0)
            return true;
    }
    return false;
}

static void put_element(schema *xsd, int indent, const pads_type *owner, const pads_member *member) {
    pads_buffer_printf(xsd->out, "%*s<xs:element name=\"", indent, "");
    pads_xml_put_name(xsd->out, owner, member);
    if (!clashes(owner, member->type)) {
        pads_buffer_put(xsd->out, "\" type=\"");
        put_type_name(xsd, member->type);
    }
    pads_buffer_put(xsd->out, "\"/>\n");
}

static void put_type(schema *xsd, const pads_type *type) {
    pads_buffer *out = xsd->out;
    const char *group = type->kind == PADS_DATATYPE || type->kind == PADS_OPTION ? "choice" : "sequence";
    pads_buffer_put(out, "  <xs:complexType name=\"");
    put_type_name(xsd, type);
    pads_buffer_printf(out, "\">\n    <xs:sequence>\n      <xs:%s minOccurs=\"0\"%s>\n", group,
                       type->kind == PADS_LIST ? " maxOccurs=\"unbounded\"" : "");
    if (pads_type_is_scalar(type))
        pads_buffer_printf(out, "        <xs:element name=\"val\" type=\"%s\"/>\n", val_type(type));
    for (size_t i = 0; i < type->member_count; i++)
        put_element(xsd, 8, type, &type->members[i]);
    if (type->kind == PADS_OPTION)
        pads_buffer_put(out, "        <xs:element name=\"Nothing\" type=\"nothing\"/>\n");
    pads_buffer_printf(out,
                       "      </xs:%s>\n"
                       "      <xs:group ref=\"trouble\" minOccurs=\"0\"/>\n"
                       "    </xs:sequence>\n"
                       "    <xs:attributeGroup ref=\"descriptor\"/>\n"
                       "  </xs:complexType>\n",
                       group);
}

static void put_documents(schema *xsd, const pads_type *root) {
    put_element(xsd, 2, NULL, &(pads_member){.type = root});
    pads_buffer_put(xsd->out, "  <xs:element name=\"all-sources\">\n"
                              "    <xs:complexType>\n"
                              "      <xs:sequence minOccurs=\"0\" maxOccurs=\"unbounded\">\n");
    put_element(xsd, 8, NULL, &(pads_member){.type = root});
    pads_buffer_put(xsd->out, "      </xs:sequence>\n"
                              "    </xs:complexType>\n"
                              "  </xs:element>\n");
}

void pads_xml_put_schema(pads_buffer *out, const pads_description *description) {
    schema xsd = {.out = out};
    pads_buffer_put(out, preamble);
    for (size_t i = 0; i < sizeof widened / sizeof *widened; i++)
        pads_buffer_printf(out,
                           "  <xs:simpleType name=\"%s\">\n"
                           "    <xs:union memberTypes=\"xs:%s\">\n"
                           "      <xs:simpleType>\n"
                           "        <xs:restriction base=\"xs:string\"><xs:pattern value=\"%s\"/></xs:restriction>\n"
                           "      </xs:simpleType>\n"
                           "    </xs:union>\n"
                           "  </xs:simpleType>\n",
                           widened[i].name, widened[i].name, widened[i].pattern);
    put_documents(&xsd, description->root);
    for (size_t i = 0; i < count_types(&xsd); i++)
        put_type(&xsd, type_at(&xsd, i));
    pads_buffer_put(out, "</xs:schema>\n");
    out->failed |= xsd.types.failed;
    pads_buffer_release(&xsd.types);
}
