#include "accum/report/report.h"

pads_report_writer *pads_report_writer_of(pads_worker *worker) {
    const char *format = pads_worker_flag(worker, "format");
    if (!format || strcmp(format, "text") == 0)
        return pads_report_text;
    if (strcmp(format, "json") == 0)
        return pads_report_json;
    if (strcmp(format, "html") == 0)
        return pads_report_html;
    pads_worker_fail(worker, "--format takes text, json or html, not '%s'", format);
    return NULL;
}

void pads_report_warn(const pads_report *report, pads_worker *worker) {
    if (report->met_stray)
        pads_worker_warn(worker,
                         "bytes that are not UTF-8 were read as Windows-1252; --encoding names the input's encoding");
}
