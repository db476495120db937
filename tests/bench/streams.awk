# What the transformer `pipeline` of streams.pads does.
$9 == 200 {
    total += $10
    if (++kept % 100 == 0) {
        printf "%.0f\n", total
        total = 0
    }
}

END { if (kept % 100) printf "%.0f\n", total }
