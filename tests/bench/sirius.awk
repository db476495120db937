# Checks the two constraints of each Sirius order.
BEGIN { FS = "|" }
NR > 1 {
    good = NF >= 13 && $2 + 0 <= $1 + 0
    for (i = 17; i <= NF; i += 2)
        good = good && $(i - 2) + 0 <= $i + 0
    bad += !good
}
END { printf "%d records, %d bad\n", NR - 1, bad }
