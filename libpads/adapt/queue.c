#include "adapt/graph.h"

static size_t place_of(const pads_read *read) { return read->start.spare >> PADS_FLAG_BITS; }

static void note_place(pads_read *read, size_t place) {
    read->start.spare = (uint32_t)place << PADS_FLAG_BITS | (read->start.spare & ((1U << PADS_FLAG_BITS) - 1));
}

static void put(pads_queue *queue, size_t place, pads_read *read) {
    queue->reads[place] = read;
    note_place(read, place);
}

static bool is_earlier(const pads_order *order, const pads_read *a, const pads_read *b) {
    return pads_order_precedes(order, &a->start, &b->start);
}

/* Puts `read` into the hole at `place`, or wherever above or below that it belongs. */
static void settle(pads_queue *queue, const pads_order *order, size_t place, pads_read *read) {
    pads_read **reads = queue->reads;
    for (; place > 1 && is_earlier(order, read, reads[place / 2]); place /= 2)
        put(queue, place, reads[place / 2]);
    for (size_t child = 2 * place; child <= queue->count; place = child, child *= 2) {
        child += child < queue->count && is_earlier(order, reads[child + 1], reads[child]);
        if (!is_earlier(order, reads[child], read))
            break;
        put(queue, place, reads[child]);
    }
    put(queue, place, read);
}

bool pads_queue_add(pads_queue *queue, const pads_order *order, pads_read *read) {
    if (place_of(read))
        return true;
    if (queue->count + 1 >= queue->capacity) {
        size_t capacity = 2 * queue->capacity + 64;
        void *reads = capacity <= UINT32_MAX >> PADS_FLAG_BITS
                          ? pads_resize(order->allocator, (void *)queue->reads, capacity * sizeof(pads_read *))
                          : NULL;
        if (!reads)
            return false;
        queue->reads = (pads_read **)reads;
        queue->capacity = capacity;
    }
    settle(queue, order, ++queue->count, read);
    return true;
}

void pads_queue_remove(pads_queue *queue, const pads_order *order, pads_read *read) {
    size_t place = place_of(read);
    if (!place)
        return;
    note_place(read, 0);
    pads_read *last = queue->reads[queue->count--];
    if (last != read)
        settle(queue, order, place, last);
}
