/* The canonical XML of a value, and its schema.
 * The elements that a description does not name have a dash, so that no field can be mistaken for them. */
#ifndef TOOLS_XML_XML_H
#define TOOLS_XML_XML_H

#include "output/emitter.h"

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

/* The `self` of pads_xml_hooks. */
typedef struct {
    emitter emit;
    bool laid_out;             /* in indented lines; otherwise there is no text between elements */
    const pads_record *record; /* NULL outside the records */
    pads_string rest;          /* of the root whose tail is being written */
} xml_writer;

extern const pads_hooks pads_xml_hooks;

void pads_xml_start(xml_writer *writer, pads_worker *worker, pads_buffer *out, bool laid_out);
/* Writes a record of the worker's batch, with a walker over the record type that has pads_xml_hooks. */
void pads_xml_write_record(xml_writer *writer, pads_walker *walker, const pads_record *record);

/* Appends the name of the element for a member of `owner`, or with `owner` NULL for a whole value. */
void pads_xml_put_name(pads_buffer *out, const pads_type *owner, const pads_member *member);

/* Appends the XSD. Running out of memory shows in `out`. */
void pads_xml_put_schema(pads_buffer *out, const pads_description *description);

#endif
