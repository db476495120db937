#include "import.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { BLOCK_SIZE = 64 << 10, LONGEST_PATH = 160 };

bool pads_import_reject(importer *import, const char *format, ...) {
    char message[sizeof import->problem.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t length = import->path.length;
    if (import->problem.status == PADS_OK)
        pads_fail(&import->problem, PADS_ERROR_REFUSED, "%s:%" PRIu64 ": %.*s%s%s%s", import->worker->source,
                  import->line, LONGEST_PATH, pads_buffer_c_string(&import->path), length > LONGEST_PATH ? "..." : "",
                  length ? ": " : "", message);
    return false;
}

bool pads_import_lack_memory(importer *import) {
    return import->problem.status == PADS_OK && pads_fail_memory(&import->problem);
}

void *pads_import_allocate(importer *import, size_t size) {
    void *memory = pads_arena_zeroed(import->arena, size);
    if (!memory)
        pads_import_lack_memory(import);
    return memory;
}

bool pads_import_may_nest(importer *import) {
    return (uintptr_t)__builtin_frame_address(0) > import->stack_floor ||
           pads_import_reject(import, "this nests deeper than the stack allows (--max-depth)");
}

bool pads_import_scalar(importer *import, const pads_type *type, pads_string text, void *value) {
    pads_error error;
    return pads_scalar_from_text(type, text, import->arena, value, &error) ||
           pads_import_reject(import, "%s", error.message);
}

size_t pads_import_member(importer *import, const pads_type *type, pads_string name, size_t guess) {
    enum { LONGEST_SHOWN = 60 };
    for (size_t i = 0; i < type->member_count; i++) {
        size_t index = (guess + i) % type->member_count;
        if (pads_string_equal(name, pads_string_of(type->members[index].name)))
            return index;
    }
    pads_buffer shown = {0};
    pads_put_escaped(&shown, name, '`', LONGEST_SHOWN);
    pads_import_reject(import, "there is no %s `%s`", type->kind == PADS_DATATYPE ? "constructor" : "field",
                       pads_buffer_c_string(&shown));
    pads_buffer_release(&shown);
    return SIZE_MAX;
}

void *pads_import_enter_member(importer *import, const pads_type *type, size_t index, void *value) {
    const pads_member *member = &type->members[index];
    if (member->name) {
        pads_buffer_put(&import->path, import->path.length ? "." : "");
        pads_buffer_put(&import->path, member->name);
    }
    if (type->kind == PADS_OPTION)
        *(bool *)value = true;
    else if (type->kind == PADS_DATATYPE)
        memcpy(value, &(uint32_t){(uint32_t)index}, sizeof(uint32_t));
    if (!member->boxed)
        return (char *)value + member->offset;
    void *place = pads_import_allocate(import, member->type->size);
    memcpy((char *)value + member->offset, (void *)&place, sizeof place);
    return place;
}

/* A list's room doubles whenever its length is a power of two. */
void *pads_import_enter_element(importer *import, const pads_type *type, void *list) {
    pads_list grown = pads_list_of(list);
    size_t size = type->members->type->size, used = grown.length * size;
    char digits[PADS_FORMAT_ROOM];
    pads_buffer_put_byte(&import->path, '[');
    pads_buffer_put_string(&import->path, pads_string_between(digits, pads_format_uint64(digits, grown.length)));
    pads_buffer_put_byte(&import->path, ']');
    if ((grown.length & (grown.length - 1)) == 0)
        grown.items = pads_arena_extend(import->arena, used ? grown.items : NULL, used, used ? 2 * used : size);
    if (!grown.items) {
        pads_import_lack_memory(import);
        return NULL;
    }
    grown.length++;
    memcpy(list, &grown, sizeof grown);
    return memset((char *)grown.items + used, 0, size);
}

bool pads_import_has_fields(importer *import, const pads_type *type, const bool *seen, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        const pads_member *member = &type->members[i];
        if (!seen[i] && (member->boxed || (member->type->kind != PADS_OPTION && member->type->kind != PADS_UNIT)))
            return pads_import_reject(import, "the field `%s` is missing%s", member->name,
                                      end < type->member_count ? "; it must come before the records" : "");
    }
    return true;
}

static bool pass_on(importer *import, bool printed, pads_error *error) {
    pads_worker *worker = import->worker;
    bool is_written =
        printed && pads_encoder_write(import->encoder, pads_buffer_string(&import->text), &worker->out, error);
    import->text.length = 0;
    return is_written ? worker->out.length < BLOCK_SIZE || pads_worker_flush(worker)
                      : pads_import_reject(import, "%s", error->message);
}

void *pads_import_begin_source(importer *import) {
    pads_arena_reset(&import->root_arena);
    import->arena = &import->root_arena;
    import->path.length = 0;
    void *value = pads_import_allocate(import, import->description->root->size);
    import->root.value = value;
    return value;
}

bool pads_import_head(importer *import, bool has_root) {
    pads_error error;
    import->path.length = 0;
    bool printed = pads_print_head(import->printer, has_root ? &import->root : NULL, &import->text, &error);
    if (!printed && !has_root)
        return pads_import_reject(import, "%s; write the JSON with --whole", error.message);
    return pass_on(import, printed, &error);
}

bool pads_import_tail(importer *import, bool has_root) {
    pads_error error;
    return pass_on(import, pads_print_tail(import->printer, has_root ? &import->root : NULL, &import->text, &error),
                   &error);
}

void *pads_import_begin_record(importer *import) {
    pads_arena_reset(&import->record_arena);
    import->arena = &import->record_arena;
    import->path.length = 0;
    return pads_import_allocate(import, import->description->record->size);
}

static void report(importer *import, uint64_t line, const char *message) {
    pads_worker_report(import->worker, (pads_position){.line = line, .column = 1}, pads_buffer_c_string(&import->path),
                       message);
    import->stopped = import->worker->on_error == PADS_STOP;
}

bool pads_import_record(importer *import, void *value, const pads_string *raw, uint64_t line) {
    pads_error error;
    import->path.length = 0;
    import->arena = &import->root_arena;
    bool printed = true;
    if (!raw)
        printed = pads_edits_apply(&import->edits, value, NULL, &import->record_arena, &error) &&
                  pads_print_record(import->printer, value, NULL, &import->text, &error);
    else if (import->worker->on_error == PADS_KEEP)
        printed = pads_print_raw_record(import->printer, *raw, &import->text, &error);
    bool is_bad = raw || (!printed && error.status == PADS_ERROR_REFUSED && import->worker->on_error != PADS_KEEP);
    if (is_bad)
        report(import, line, raw ? "the record is marked as bad" : error.message);
    uint64_t reached = import->line;
    import->line = line;
    bool goes_on = !import->stopped && pass_on(import, printed || (is_bad && !raw), &error);
    import->line = reached;
    return goes_on;
}

bool pads_import_raw_part(importer *import, const pads_type *type, const void *value, pads_string raw) {
    report(import, import->line, "the field is marked as bad");
    return !import->stopped &&
           (pads_printer_substitute(import->printer, type, value, raw) || pads_import_lack_memory(import));
}

bool pads_import_rest(importer *import) {
    import->path.length = 0;
    report(import, import->line, "input that was left after the root is not printed");
    return !import->stopped;
}

static void read_source(void *self, const char *path) {
    importer *import = self;
    pads_worker *worker = import->worker;
    bool is_xml = strcmp(pads_worker_flag(worker, "from"), "xml") == 0;
    pads_error error;
    if (import->stopped)
        return;
    import->file = pads_file_open(path, is_xml, NULL, &error);
    import->line = 1;
    import->path.length = 0;
    import->stack_floor = (uintptr_t)__builtin_frame_address(0) - worker->options->max_stack;
    bool is_read = import->file && (is_xml ? pads_import_xml(import) : pads_import_json(import));
    if (!import->file || !pads_file_close(import->file, &error))
        pads_worker_fail(worker, "%s", error.message);
    else if (!is_read && import->problem.status != PADS_OK && pads_worker_flush(worker))
        pads_worker_fail(worker, "%s", import->problem.message);
}

static void start(void *self, pads_worker *worker) {
    importer *import = self;
    pads_error error;
    import->worker = worker;
    import->description = worker->description;
    import->form = (pads_form){.encoding = worker->description->binary ? NULL : worker->options->encoding,
                               .line_end = pads_string_of("\n")};
    pads_edits_read(&import->edits, worker);
    import->printer = pads_printer_new(worker->description, worker->options, &import->form, &error);
    import->encoder = import->printer ? pads_encoder_open(&import->form, NULL, &worker->out, &error) : NULL;
    if (!import->encoder)
        pads_worker_fail(worker, "%s", error.message);
}

static void finish(void *self) {
    importer *import = self;
    pads_error error;
    if (!pads_encoder_finish(import->encoder, &import->worker->out, &error))
        pads_worker_fail(import->worker, "%s", error.message);
}

static void stop(void *self) {
    importer *import = self;
    pads_printer_free(import->printer);
    pads_encoder_free(import->encoder);
    pads_arena_release(&import->edits.arena);
    pads_arena_release(&import->root_arena);
    pads_arena_release(&import->record_arena);
    pads_buffer_release(&import->path);
    pads_buffer_release(&import->text);
}

void pads_import_configure(pads_worker *worker, pads_tool *tool) {
    static const char *const for_data_only[] = {"rejects", "skip", "split", "follow"};
    const char *format = pads_worker_flag(worker, "from");
    if (strcmp(format, "xml") != 0 && strcmp(format, "json") != 0)
        pads_worker_fail(worker, "--from takes xml or json, not %s", format);
    for (size_t i = 0; i < sizeof for_data_only / sizeof *for_data_only; i++)
        if (pads_worker_flag(worker, for_data_only[i]))
            pads_worker_fail(worker, "--%s does not go with --from", for_data_only[i]);
    *tool = (pads_tool){
        .size = sizeof(importer), .start = start, .read_source = read_source, .finish = finish, .stop = stop};
}
