/* Standard error: the data's errors, warnings, the failure of the run, and progress. */
#include "driver.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { ERRORS_SHOWN = 20 };

static const double seconds_before_progress = 1.0, seconds_between_progress = 0.2;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void pads_console_start(pads_driver *driver) {
    console *screen = &driver->console;
    screen->shows_progress = isatty(STDERR_FILENO);
    screen->began = now();
    screen->progress_due = screen->began + seconds_before_progress;
}

void pads_console_erase(pads_driver *driver) {
    if (driver->console.progress_visible)
        fputs("\r\033[K", stderr);
    driver->console.progress_visible = false;
}

void pads_console_progress(pads_driver *driver, size_t bytes) {
    console *screen = &driver->console;
    pthread_mutex_lock(&driver->lock);
    screen->bytes += bytes;
    if (screen->shows_progress && now() >= screen->progress_due) {
        double megabytes = (double)screen->bytes / 1e6;
        fprintf(stderr, "\r%" PRIu64 " records, %" PRIu64 " bad, %.0f MB at %.0f MB/s\033[K", driver->totals.records,
                driver->totals.bad_records, megabytes, megabytes / (now() - screen->began));
        screen->progress_visible = true;
        screen->progress_due = now() + seconds_between_progress;
    }
    pthread_mutex_unlock(&driver->lock);
}

void pads_console_say(pads_driver *driver, const char *format, ...) {
    pthread_mutex_lock(&driver->lock);
    pads_console_erase(driver);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    pthread_mutex_unlock(&driver->lock);
}

bool pads_console_has_room(const pads_driver *driver) { return driver->console.shown < ERRORS_SHOWN; }

static bool take_room(pads_driver *driver) {
    bool has_room = pads_console_has_room(driver);
    driver->console.shown += has_room;
    return has_room;
}

static void show_error(pads_worker *worker, pads_position position, const char *path, const char *message) {
    pads_driver *driver = worker->driver;
    if (!take_room(driver))
        return;
    char place[2 * PADS_FORMAT_ROOM];
    if (position.line)
        snprintf(place, sizeof place, "%" PRIu64 ":%" PRIu64, position.line, position.column);
    else
        snprintf(place, sizeof place, "@%" PRIu64, position.offset);
    pads_console_say(driver, "%s:%s: %s%s%s", worker->source, place, path, *path ? ": " : "", message);
}

static void show_data_error(void *context, const pads_data_error *error) {
    pads_worker *worker = context;
    if (pads_console_has_room(worker->driver))
        show_error(worker, pads_worker_locate(worker, error->at), error->path, error->message);
}

void pads_console_errors(pads_worker *worker, const pads_pd *pd) {
    if (!pads_pd_is_good(pd) && !pads_pd_visit_errors(pd, NULL, show_data_error, worker))
        pads_worker_fail(worker, "out of memory");
}

void pads_console_count(pads_driver *driver) {
    uint64_t rest = driver->totals.errors - driver->console.shown;
    driver->console.shown += rest;
    if (rest)
        pads_console_say(driver, "%s: %" PRIu64 " more error%s not shown", driver->program, rest, rest > 1 ? "s" : "");
    pthread_mutex_lock(&driver->lock);
    pads_console_erase(driver);
    pthread_mutex_unlock(&driver->lock);
}

void pads_worker_report(pads_worker *worker, pads_position position, const char *path, const char *message) {
    worker->driver->totals.errors++;
    show_error(worker, position, path, message);
}

void pads_worker_complain(pads_worker *worker, const char *line) {
    worker->driver->totals.errors++;
    if (take_room(worker->driver))
        pads_console_say(worker->driver, "%s", line);
}

void pads_worker_fail(pads_worker *worker, const char *format, ...) {
    pads_driver *driver = worker->driver;
    pthread_mutex_lock(&driver->lock);
    if (!driver->failed) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(driver->failure.message, sizeof driver->failure.message, format, arguments);
        va_end(arguments);
        driver->failed = true;
    }
    pthread_mutex_unlock(&driver->lock);
}

bool pads_worker_failed(const pads_worker *worker) { return worker->driver->failed; }

static bool is_new_warning(pads_buffer *warnings, const char *message) {
    for (size_t at = 0; at < warnings->length; at += strlen(warnings->data + at) + 1)
        if (strcmp(warnings->data + at, message) == 0)
            return false;
    pads_buffer_append(warnings, message, strlen(message) + 1);
    return true;
}

void pads_worker_warn(pads_worker *worker, const char *message) {
    pads_driver *driver = worker->driver;
    pthread_mutex_lock(&driver->lock);
    bool is_new = is_new_warning(&driver->console.warnings, message);
    pthread_mutex_unlock(&driver->lock);
    if (is_new)
        pads_console_say(driver, "%s: warning: %s", driver->program, message);
}
