/* Strings and lists in expressions. A result shares its argument's bytes where it can. */
#include <pads/runtime/eval.h>
#include <pads/text.h>

/* The end of the first `count` characters, or NULL if there are fewer. */
static const char *skip_characters(const char *at, const char *end, pads_int count) {
    for (pads_char character = 0; count > 0 && at < end; count--)
        at = pads_utf8_next(at, end, &character);
    return count == 0 ? at : NULL;
}

/* An empty string may have no bytes to point at. */
static pads_string anchored(pads_string text) { return text.data ? text : PADS_TEXT(""); }

pads_int pads_character_count(pads_string text) {
    pads_char character = 0;
    size_t count = 0;
    text = anchored(text);
    for (const char *at = text.data, *end = at + text.length; at < end; count++)
        at = (signed char)*at >= 0 ? at + 1 : pads_utf8_next(at, end, &character);
    return (pads_int)count;
}

bool pads_eval_substring(pads_input *in, pads_int start, pads_int count, pads_string text, pads_string *result) {
    text = anchored(text);
    const char *begin = skip_characters(text.data, text.data + text.length, start);
    const char *end = begin ? skip_characters(begin, text.data + text.length, count) : NULL;
    if (!end)
        return pads_check_index(in, 0, 0);
    *result = pads_string_between(begin, end);
    return true;
}

bool pads_character_at(pads_input *in, pads_string text, pads_int index, pads_char *result) {
    if (!pads_eval_substring(in, index, 1, text, &text))
        return false;
    pads_utf8_next(text.data, text.data + text.length, result);
    return true;
}

bool pads_string_of_char(pads_input *in, pads_char character, pads_string *result) {
    char *bytes = pads_input_allocate(in, PADS_FORMAT_ROOM);
    if (bytes)
        *result = pads_string_between(bytes, pads_format_char(bytes, character));
    return bytes != NULL;
}

static char *append(char *to, const void *bytes, size_t size) {
    return size ? (char *)memcpy(to, bytes, size) + size : to;
}

/* Building counts as work, so that doubling a string in a loop meets the limit. */
static char *build(pads_input *in, size_t size) {
    enum { BYTES_IN_A_STEP = 16 };
    return pads_spend(in, in->furthest, size / BYTES_IN_A_STEP) ? pads_input_allocate(in, size) : NULL;
}

bool pads_eval_join(pads_input *in, pads_string separator, pads_list strings, pads_string *result) {
    const pads_string *parts = strings.items;
    size_t length = 0;
    for (size_t i = 0; i < strings.length; i++)
        length += parts[i].length + (i ? separator.length : 0);
    char *to = build(in, length);
    *result = (pads_string){to, length};
    for (size_t i = 0; to && i < strings.length; i++)
        to = append(append(to, separator.data, i ? separator.length : 0), parts[i].data, parts[i].length);
    return to != NULL;
}

bool pads_concatenate(pads_input *in, pads_string a, pads_string b, pads_string *result) {
    return pads_eval_join(in, PADS_TEXT(""), (pads_list){(pads_string[]){a, b}, 2}, result);
}

bool pads_eval_flatten(pads_input *in, size_t element_size, pads_list lists, pads_list *result) {
    size_t length = 0;
    for (size_t i = 0; i < lists.length; i++)
        length += pads_list_of((pads_list *)lists.items + i).length;
    char *to = build(in, length * element_size);
    *result = (pads_list){to, length};
    for (size_t i = 0; to && i < lists.length; i++) {
        pads_list list = pads_list_of((pads_list *)lists.items + i);
        to = append(to, list.items, list.length * element_size);
    }
    return to != NULL;
}

static const char *find(pads_string part, const char *from, const char *end) {
    return memmem(from, (size_t)(end - from), anchored(part).data, part.length);
}

bool pads_eval_split(pads_input *in, pads_string separator, pads_string text, pads_list *result) {
    if (separator.length == 0)
        return pads_cannot(in, "splitting at an empty string in `{code}`");
    text = anchored(text);
    const char *end = text.data + text.length;
    size_t count = 1;
    for (const char *at = text.data; (at = find(separator, at, end)); at += separator.length)
        count++;
    pads_string *parts = pads_input_allocate(in, count * sizeof *parts);
    *result = (pads_list){parts, count};
    for (size_t i = 0; parts && i < count; i++) {
        const char *stop = find(separator, text.data, end);
        parts[i] = pads_string_between(text.data, stop ? stop : end);
        text.data = stop ? stop + separator.length : end;
    }
    return parts != NULL;
}

bool pads_eval_lines(pads_input *in, pads_string text, pads_list *result) {
    if (!pads_eval_split(
            in, in->cr_ends_line && !memchr(anchored(text).data, '\n', text.length) ? PADS_TEXT("\r") : PADS_TEXT("\n"),
            text, result))
        return false;
    pads_string *lines = result->items;
    result->length -= lines[result->length - 1].length == 0;
    for (size_t i = 0; i < result->length; i++)
        lines[i].length -= lines[i].length > 0 && lines[i].data[lines[i].length - 1] == '\r';
    return true;
}

static bool is_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

bool pads_eval_trim(pads_input *in, pads_string text, pads_string *result) {
    (void)in;
    while (text.length > 0 && is_space(text.data[0]))
        text = (pads_string){text.data + 1, text.length - 1};
    while (text.length > 0 && is_space(text.data[text.length - 1]))
        text.length--;
    *result = text;
    return true;
}

/* Only ASCII letters change, so that no locale matters. */
static bool change_case(pads_input *in, pads_string text, char from, char to, pads_string *result) {
    char *bytes = pads_input_allocate(in, text.length);
    for (size_t i = 0; bytes && i < text.length; i++)
        bytes[i] = (char)(text.data[i] >= from && text.data[i] <= from + ('z' - 'a') ? text.data[i] - from + to
                                                                                     : text.data[i]);
    *result = (pads_string){bytes, text.length};
    return bytes != NULL;
}

bool pads_eval_lowercase(pads_input *in, pads_string text, pads_string *result) {
    return change_case(in, text, 'A', 'a', result);
}

bool pads_eval_uppercase(pads_input *in, pads_string text, pads_string *result) {
    return change_case(in, text, 'a', 'A', result);
}

bool pads_eval_starts_with(pads_input *in, pads_string prefix, pads_string text, bool *result) {
    text.length = text.length < prefix.length ? text.length : prefix.length;
    *result = pads_relate_strings(in, text, PADS_SAME, prefix);
    return true;
}

bool pads_eval_ends_with(pads_input *in, pads_string suffix, pads_string text, bool *result) {
    if (text.length > suffix.length)
        text = (pads_string){text.data + text.length - suffix.length, suffix.length};
    return pads_eval_starts_with(in, suffix, text, result);
}

/* A part that is absent is compared with the middle of the text, so that the log shows a place for it. */
bool pads_eval_contains(pads_input *in, pads_string part, pads_string text, bool *result) {
    text = anchored(text);
    const char *end = text.data + text.length;
    const char *place = find(part, text.data, end);
    if (!place)
        place = text.data + (text.length > part.length ? (text.length - part.length) / 2 : 0);
    return pads_eval_starts_with(in, part, pads_string_between(place, end), result);
}
