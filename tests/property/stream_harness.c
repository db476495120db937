/* Runs the transformers of laws.pads as stream_laws.py tells it, in lines: `open NAME`, `LANE EVENT [VALUE]`, `push`
 * and `close`. It prints the result's events in the same form. With an argument, it prints each transformer's types. */
#include <pads/stream.h>
#include <pads/text.h>

#include <stdio.h>
#include <stdlib.h>

extern const pads_description laws_description;

enum { MOST_EVENTS = 1 << 16, LONGEST_WORD = 64 };

static const char *const event_names[] = {"value", "element", "more", "end", "left", "right"};

typedef struct {
    union {
        pads_int number;
        pads_string string;
    };
    char text[LONGEST_WORD];
} pushed_value;

static void require(bool holds, const char *message) {
    if (holds)
        return;
    fprintf(stderr, "harness: %s\n", message);
    exit(1);
}

static void print_type(const pads_stream_type *type) {
    static const char *const forms[] = {"eps", "int", "*", "+", ".", "||"};
    printf(" %s", type->whole->kind == PADS_STRING ? "string" : forms[type->kind]);
    if (type->first)
        print_type(type->first);
    if (type->second)
        print_type(type->second);
}

static bool receive(void *context, const pads_event *event) {
    pads_buffer *text = context;
    text->length = 0;
    if (event->value) {
        pads_buffer_put_byte(text, ' ');
        pads_put_scalar(text, event->type, event->value);
    }
    printf("%zu %s%s\n", event->lane, event_names[event->kind], pads_buffer_c_string(text));
    return true;
}

static pads_transform *open_named(const char *name, pads_buffer *text) {
    const pads_transformer *const *each = laws_description.transformers;
    while (strcmp((*each)->name, name) != 0)
        each++;
    pads_error error;
    pads_transform *transform =
        pads_transform_open(*each, NULL, &(pads_transform_options){.receive = receive, .context = text}, &error);
    require(transform != NULL, error.message);
    return transform;
}

static pads_event event_of(const char *lane, const char *name, const char *word) {
    pads_event event = {.lane = strtoul(lane, NULL, 10)};
    while (event.kind < PADS_EVENT_RIGHT && strcmp(event_names[event.kind], name) != 0)
        event.kind++;
    if (event.kind > PADS_EVENT_ELEMENT)
        return event;
    pushed_value *value = calloc(1, sizeof *value);
    require(value != NULL, "out of memory");
    if (*word == 'w')
        value->string = pads_string_of(memcpy(value->text, word, strlen(word) + 1));
    else
        value->number = strtol(word, NULL, 10);
    event.value = value;
    return event;
}

/* The values are spoilt afterwards, so that a transform which still pointed to one would show it. */
static void push(pads_transform *transform, const pads_event *events, size_t count) {
    pads_error error;
    require(pads_transform_push(transform, events, count, &error), error.message);
    for (size_t i = 0; i < count; i++)
        if (events[i].value)
            free(memset((void *)events[i].value, '?', sizeof(pushed_value)));
}

static void obey(void) {
    static pads_event events[MOST_EVENTS];
    size_t count = 0;
    pads_transform *transform = NULL;
    pads_buffer text = {0};
    for (char line[4 * LONGEST_WORD]; fgets(line, sizeof line, stdin);) {
        char words[3][LONGEST_WORD] = {""};
        require(sscanf(line, "%63s %63s %63s", words[0], words[1], words[2]) > 0 && count < MOST_EVENTS, line);
        if (strcmp(words[0], "open") == 0) {
            transform = open_named(words[1], &text);
        } else if (strcmp(words[0], "push") == 0) {
            push(transform, events, count);
            count = 0;
        } else if (strcmp(words[0], "close") == 0) {
            pads_transform_close(transform);
            transform = NULL;
            puts("closed");
        } else {
            events[count++] = event_of(words[0], words[1], words[2]);
        }
    }
    pads_buffer_release(&text);
}

int main(int argc, char **argv) {
    (void)argv;
    if (argc == 1)
        obey();
    for (const pads_transformer *const *each = laws_description.transformers; argc > 1 && *each; each++) {
        fputs((*each)->name, stdout);
        print_type((*each)->inputs.type);
        print_type((*each)->result.type);
        putchar('\n');
    }
    return 0;
}
