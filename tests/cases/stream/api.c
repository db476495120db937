/* The transformers of t.pads, which api.md writes, through the C interface. */
#include <pads/stream.h>

#include <stdio.h>
#include <stdlib.h>

extern const pads_transformer t_transformer_staged, t_transformer_count_from, t_transformer_busy;

static bool print_event(void *context, const pads_event *event) {
    static const char *const names[] = {"value", "element", "more", "end", "left", "right"};
    int *wanted = context;
    printf(" %zu:%s", event->lane, names[event->kind]);
    if (event->value && event->type->kind == PADS_INT)
        printf("=%d", (int)pads_int_load(event->type, event->value));
    return !wanted || --*wanted > 0;
}

static void push(pads_transform *transform, pads_event_kind kind, size_t lane, const void *value) {
    pads_error error;
    if (!pads_transform_push(transform, &(pads_event){.kind = kind, .lane = lane, .value = value}, 1, &error))
        printf(" [%s]", error.message);
}

static void show_lanes(pads_transform *transform) {
    for (size_t lane = 0; lane < 3; lane++)
        printf(" %s", pads_transform_wants(transform, lane)     ? "wanted"
                      : pads_transform_is_open(transform, lane) ? "open"
                                                                : "closed");
    puts(pads_transform_is_done(transform) ? " done" : "");
}

static void lanes(void) {
    pads_transform_options options = {.receive = print_event};
    pads_transform *transform = pads_transform_open(&t_transformer_staged, NULL, &options, NULL);
    pads_int numbers[] = {4, 5};
    push(transform, PADS_EVENT_ELEMENT, 0, &numbers[0]);
    show_lanes(transform);
    push(transform, PADS_EVENT_VALUE, 1, &(pads_list){numbers, 2});
    push(transform, PADS_EVENT_END, 0, NULL);
    show_lanes(transform);
    push(transform, PADS_EVENT_VALUE, 2, &numbers[1]);
    show_lanes(transform);
    pads_transform_close(transform);
}

static void misuse(void) {
    static const pads_event events[] = {{.kind = PADS_EVENT_LEFT},
                                        {.kind = PADS_EVENT_ELEMENT},
                                        {.kind = PADS_EVENT_END, .lane = 2},
                                        {.kind = PADS_EVENT_END, .lane = 3}};
    for (size_t i = 0; i < sizeof events / sizeof *events; i++) {
        pads_transform *transform =
            pads_transform_open(&t_transformer_staged, NULL, &(pads_transform_options){.receive = print_event}, NULL);
        push(transform, events[i].kind, events[i].lane, NULL);
        printf(" %d\n", pads_transform_push(transform, NULL, 0, NULL));
        pads_transform_close(transform);
    }
}

static void decline(void) {
    int wanted = 3;
    pads_transform_options options = {.receive = print_event, .context = &wanted, .whole = true};
    pads_transform *transform =
        pads_transform_open(&t_transformer_count_from, (const void *[]){&(pads_int){7}}, &options, NULL);
    pads_transform_push(transform, NULL, 0, NULL);
    show_lanes(transform);
    pads_transform_close(transform);
}

static bool ignore(void *context, const pads_event *event) {
    (void)context, (void)event;
    return true;
}

/* The most that is held between pushes of so many words; 0 after a failure. */
static size_t most_held(size_t count, const pads_allocator *allocator, pads_error *error) {
    char known[] = "aa";
    pads_string word = pads_string_of(known);
    pads_transform_options options = {.receive = ignore, .allocator = allocator};
    pads_transform *transform =
        pads_transform_open(&t_transformer_busy, (const void *[]){&(pads_list){&word, 1}}, &options, error);
    size_t most = 0;
    for (size_t i = 0; transform && i < count; i++) {
        known[0] = (char)('a' + i % 5);
        if (!pads_transform_push(transform, &(pads_event){.kind = PADS_EVENT_ELEMENT, .value = &word}, 1, error)) {
            most = 0;
            break;
        }
        most = pads_transform_buffered(transform) > most ? pads_transform_buffered(transform) : most;
    }
    pads_transform_close(transform);
    return most;
}

typedef struct {
    size_t left, live;
} ration;

static void *rationed(void *context, void *block, size_t size) {
    ration *memory = context;
    if (size == 0) {
        memory->live -= block != NULL;
        free(block);
        return NULL;
    }
    if (memory->left == 0)
        return NULL;
    memory->left--;
    memory->live += block == NULL;
    return realloc(block, size);
}

static void memory(void) {
    pads_error error;
    size_t early = most_held(200, NULL, &error);
    printf("%s\n", early > 0 && early == most_held(50000, NULL, &error) ? "constant" : "growing");
    size_t failures = 0;
    bool is_clean = true;
    for (ration given = {0}; !most_held(200, &(pads_allocator){rationed, &given}, &error); given.left = ++failures)
        is_clean &= error.status == PADS_ERROR_MEMORY && given.live == 0;
    printf("%s\n", failures > 2 && is_clean ? "fails cleanly" : "leaks");
}

int main(void) {
    lanes();
    misuse();
    decline();
    memory();
    return 0;
}
