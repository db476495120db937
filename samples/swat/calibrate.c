/* One step of calibrating a SWAT model: sets four parameters, runs the model, and prints the Nash-Sutcliffe efficiency
 * of a reach's outflow, 1 - sum((observed - modelled)^2) / sum((observed - mean)^2).
 * Usage: calibrate TXTINOUT ALPHA_BF GW_DELAY SURLAG ESCO REACH OBSERVED COMMAND [ARGUMENT]...
 * COMMAND runs in TXTINOUT. OBSERVED has a line for each day, month or year that the model prints; the last word of a
 * line is the flow in m3/s, and one that is negative is a gap. */
#define _POSIX_C_SOURCE 200809L

#include "swat.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FOLDER = 1, ALPHA_BF, GW_DELAY, SURLAG, ESCO, REACH, OBSERVED, COMMAND };
enum { PRINTS_MONTHS, PRINTS_DAYS, PRINTS_YEARS };

typedef struct {
    double numbers[OBSERVED];       /* by argument */
    pads_buffer observed, modelled; /* doubles */
} calibration;

static void keep_first_error(void *context, const pads_finding *finding) {
    pads_buffer *line = context;
    if (finding->code != PADS_GOOD && line->length == 0)
        pads_finding_explain(finding, "TXTINOUT", line);
}

static bool has_no_errors(pads_transaction *transaction, const pads_spec *spec, pads_error *error) {
    pads_buffer line = {0};
    bool is_sound = pads_visit_findings(transaction, spec, keep_first_error, &line, error) &&
                    (line.length == 0 || pads_fail(error, PADS_ERROR_DATA, "%s", pads_buffer_c_string(&line)));
    pads_buffer_release(&line);
    return is_sound;
}

/* An HRU's own values take precedence over the basin's. Only later versions give it a SURLAG. */
static void set_hru(swat_Hru *hru, const double *numbers) {
    hru->esco = numbers[ESCO];
    for (swat_Later_line *line = hru->more.items; line < hru->more.items + hru->more.length; line++)
        if (line->tag == swat_Later_line_Parameter &&
            pads_string_equal(line->as_Parameter.name, pads_string_of("SURLAG")))
            line->as_Parameter.value = (swat_float64_option){true, numbers[SURLAG]};
}

/* The old output goes in the same transaction, so that it cannot be taken for the new. */
static bool set_parameters(void *context, pads_transaction *transaction, pads_error *error) {
    const double *numbers = ((const calibration *)context)->numbers;
    swat_Calibration_input model;
    if (!swat_load_Calibration_input(transaction, &model, NULL, error) ||
        !has_no_errors(transaction, &swat_spec_Calibration_input, error))
        return false;
    model.bsn.surlag = numbers[SURLAG];
    model.bsn.esco = numbers[ESCO];
    for (size_t i = 0; i < model.hrus.length; i++) {
        set_hru(&model.hrus.items[i].value, numbers);
        model.gws.items[i].value.alpha_bf = numbers[ALPHA_BF];
        model.gws.items[i].value.gw_delay = numbers[GW_DELAY];
    }
    return swat_stage_Calibration_input(transaction, &model, NULL, error) && pads_remove_path(model.rch.zipper, error);
}

static bool run_model(const char *folder, char **command, pads_error *error) {
    pid_t child = fork();
    if (child == 0) {
        if (chdir(folder) == 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
            execvp(command[0], command);
        perror(command[0]);
        _exit(127);
    }
    int status = 0;
    return (child > 0 && waitpid(child, &status, 0) == child && status == 0) ||
           pads_fail(error, PADS_ERROR_IO, "%s failed", command[0]);
}

/* Rows by the month or the year are followed by an average over all the years, and each year's months by its total. */
static bool read_flows(void *context, pads_transaction *transaction, pads_error *error) {
    calibration *step = context;
    swat_Calibration_output model;
    swat_Cio cio;
    if (!swat_load_Calibration_output(transaction, &model, NULL, error) ||
        !swat_cursor_load_Cio(model.cio, &cio, NULL, error) ||
        !has_no_errors(transaction, &swat_spec_Calibration_output, error))
        return false;
    if (!model.rch.present || !model.rch.value.flow_column.present)
        return pads_fail(error, PADS_ERROR_DATA, "the model has left no output.rch with a column FLOW_OUT");
    step->modelled.length = 0;
    const swat_Reach_row_list *rows = &model.rch.value.rows;
    for (const swat_Reach_row *row = rows->items; row < rows->items + rows->length; row++)
        if ((double)row->rch == step->numbers[REACH] && (cio.iprint != PRINTS_MONTHS || row->mon <= 12))
            pads_buffer_append(&step->modelled, &row->flow_out.value, sizeof(double));
    bool has_average = cio.iprint == PRINTS_YEARS || (cio.iprint == PRINTS_MONTHS && cio.nbyr - cio.nyskip <= 12);
    step->modelled.length -= has_average && step->modelled.length ? sizeof(double) : 0;
    return !step->modelled.failed || pads_fail_memory(error);
}

static bool read_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end != text && !*end && isfinite(*number);
}

static bool read_observed(const char *path, pads_buffer *flows, pads_error *error) {
    FILE *file = fopen(path, "r");
    if (!file)
        return pads_fail(error, PADS_ERROR_IO, "%s: %s", path, strerror(errno));
    char *line = NULL;
    bool is_read = true;
    for (size_t size = 0, number = 1; is_read && getline(&line, &size, file) > 0; number++) {
        const char *last = NULL;
        for (const char *word = strtok(line, " \t\r\n,;"); word; word = strtok(NULL, " \t\r\n,;"))
            last = word;
        double flow = 0;
        if (last && read_number(last, &flow))
            pads_buffer_append(flows, &flow, sizeof flow);
        else if (last && number > 1) /* the first line may be a heading */
            is_read = pads_fail(error, PADS_ERROR_DATA, "%s:%zu: %s is not a number", path, number, last);
    }
    free(line);
    fclose(file);
    return is_read && (!flows->failed || pads_fail_memory(error));
}

static bool print_efficiency(const calibration *step, pads_error *error) {
    const double *observed = (const double *)step->observed.data, *modelled = (const double *)step->modelled.data;
    size_t count = step->observed.length / sizeof(double);
    if (step->modelled.length != step->observed.length)
        return pads_fail(error, PADS_ERROR_DATA, "there are %zu observations, but reach %g has %zu rows", count,
                         step->numbers[REACH], step->modelled.length / sizeof(double));
    double sum = 0, measured = 0, misfit = 0, spread = 0;
    for (size_t i = 0; i < count; i++) {
        sum += observed[i] >= 0 ? observed[i] : 0;
        measured += observed[i] >= 0;
    }
    for (size_t i = 0; i < count; i++)
        if (observed[i] >= 0) {
            misfit += (observed[i] - modelled[i]) * (observed[i] - modelled[i]);
            spread += (observed[i] - sum / measured) * (observed[i] - sum / measured);
        }
    if (spread == 0)
        return pads_fail(error, PADS_ERROR_DATA, "the observations do not vary, so there is no efficiency");
    printf("NSE %.6f\n", 1 - misfit / spread);
    return true;
}

int main(int argc, char **argv) {
    calibration step = {0};
    bool is_usable = argc > COMMAND;
    for (int i = ALPHA_BF; is_usable && i <= REACH; i++)
        is_usable = read_number(argv[i], &step.numbers[i]);
    if (!is_usable) {
        fputs("usage: calibrate TXTINOUT ALPHA_BF GW_DELAY SURLAG ESCO REACH OBSERVED COMMAND [ARGUMENT]...\n", stderr);
        return 2;
    }
    pads_error error;
    bool is_done = read_observed(argv[OBSERVED], &step.observed, &error) &&
                   pads_transaction_retry(argv[FOLDER], NULL, set_parameters, &step, &error) &&
                   run_model(argv[FOLDER], argv + COMMAND, &error) &&
                   pads_transaction_retry(argv[FOLDER], NULL, read_flows, &step, &error) &&
                   print_efficiency(&step, &error);
    if (!is_done)
        fprintf(stderr, "calibrate: %s\n", error.message);
    pads_buffer_release(&step.observed);
    pads_buffer_release(&step.modelled);
    return is_done ? 0 : 2;
}
