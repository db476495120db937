/* A job on the public API that sums the fields of each order. Usage: sum_fields FILE */
#include "sirius.h"

#include <inttypes.h>
#include <stdio.h>

static uint64_t sum_of(const sirius_Order *order) {
    uint64_t sum = (uint64_t)(order->header.order_num + order->header.att_order_num + order->header.ord_version +
                              order->header.order_details);
    for (size_t i = 0; i < order->events.length; i++)
        sum += (uint64_t)order->events.items[i].time + order->events.items[i].state.length;
    return sum;
}

int main(int argc, char **argv) {
    pads_error error;
    sirius_reader *in = sirius_open(argc > 1 ? argv[1] : NULL, NULL, &error);
    uint64_t records = 0, bad = 0, events = 0, sum = 0;
    sirius_Order order;
    pads_pd pd;
    for (; in && sirius_next(in, &order, &pd); records++)
        if (pd.code == PADS_GOOD) {
            events += order.events.length;
            sum += sum_of(&order);
        } else {
            bad++;
        }
    if (!in || !sirius_close(in, &error)) {
        fprintf(stderr, "sum_fields: %s\n", error.message);
        return 2;
    }
    printf("%" PRIu64 " records, %" PRIu64 " bad, %" PRIu64 " events, sum %" PRIu64 "\n", records, bad, events, sum);
    return bad != 0;
}
