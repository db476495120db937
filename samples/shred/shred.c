/* Shreds Regulus alarms into the two formats of normal.pads, after Figure 7 of the PADS/ML paper.
 * A bad alarm goes to standard error as it stood. Usage: shred INPUT DETAILED GENERIC */
#include "normal.h"

#include <errno.h>
#include <stdio.h>

enum { DETAILED, GENERIC, KINDS };

static bool print_alarm(pads_printer *printer, const normal_Alarm *alarm, pads_buffer *line, pads_error *error) {
    normal_Header header = {alarm->alarm,   alarm->start,    alarm->clear,  alarm->code,
                            alarm->src_dns, alarm->dest_dns, alarm->service};
    if (alarm->info.tag == normal_Info_Details)
        return normal_print_D_alarm(printer, &(normal_D_alarm){header, alarm->info.as_Details}, NULL, line, error);
    return normal_print_G_alarm(printer, &(normal_G_alarm){header, alarm->info.as_Generic}, NULL, line, error);
}

static bool shred(normal_reader *in, FILE *const files[KINDS], pads_error *error) {
    pads_printer *printer = pads_printer_new(&normal_description, NULL, NULL, error);
    pads_buffer line = {0};
    bool done = printer != NULL;
    normal_Alarm alarm;
    pads_pd pd;
    for (; done && normal_next(in, &alarm, &pd); line.length = 0)
        if (pd.code != PADS_GOOD)
            fprintf(stderr, "%.*s\n", (int)(pd.end - pd.begin), pd.begin);
        else if ((done = print_alarm(printer, &alarm, &line, error)))
            fwrite(line.data, 1, line.length, files[alarm.info.tag == normal_Info_Details ? DETAILED : GENERIC]);
    pads_buffer_release(&line);
    pads_printer_free(printer);
    return done;
}

static bool fail_for(const char *path, pads_error *error) {
    return pads_fail(error, PADS_ERROR_IO, "%s: %s", path, strerror(errno));
}

static bool shred_into(normal_reader *in, char *const paths[KINDS], pads_error *error) {
    FILE *files[KINDS] = {NULL};
    bool done = true;
    for (int kind = 0; done && kind < KINDS; kind++)
        done = (files[kind] = fopen(paths[kind], "wb")) || fail_for(paths[kind], error);
    done = done && shred(in, files, error);
    for (int kind = 0; kind < KINDS && files[kind]; kind++) {
        bool has_failed = ferror(files[kind]);
        if (fclose(files[kind]) != 0 || has_failed)
            done = fail_for(paths[kind], error);
    }
    return done;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: shred INPUT DETAILED GENERIC\n", stderr);
        return 2;
    }
    pads_error error;
    normal_reader *in = normal_open(argv[1], NULL, &error);
    bool done = in && shred_into(in, argv + 2, &error);
    if (normal_close(in, &error) && done)
        return 0;
    fprintf(stderr, "shred: %s\n", error.message);
    return 2;
}
