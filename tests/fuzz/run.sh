#!/bin/bash
# run.sh SECONDS TARGET...: in the folder of the built targets, runs each on its seeds and the kept findings, and then
# fuzzes it for so long. It finds padsc and the samples' tools on PATH, their names in $SAMPLES and the tree at $SOURCE.
#
# A new finding is left in TARGET.work. To keep it, move it to findings/TARGET. If its first byte picks a sample, drop
# that byte and name the file SAMPLE.WHAT instead, so that it outlasts changes to the list of samples.
set -eu
shopt -s nullglob
seconds=$1
shift
read -ra samples <<<"${SAMPLES:?}"

# Stores standard input as the seed $2, after the byte that picks the sample $1.
seed_for_sample() {
    for index in "${!samples[@]}"; do
        [ "${samples[index]}" != "$1" ] || { printf '%b' "\\0$(printf %o "$index")" && cat; } >"seeds/$1.$2"
    done
}

# Runs a function with the name and the data file of each sample.
each_sample() {
    for name in "${samples[@]}"; do
        for data in "$SOURCE/samples/$name/$name".*; do
            case $data in *.pads | *.cpy | *.c | *.md) ;; *) "$1" "$name" "$data" 2>/dev/null ;; esac
        done
    done
}

seed_samples() {
    seed_for_sample "$1" data <"$2"
    head -c 200 "$2" | seed_for_sample "$1" start
}

seed_import() {
    "$1-xml" "$2" | seed_for_sample "$1" xml
    "$1-json" "$2" | seed_for_sample "$1" lines
    "$1-json" --whole "$2" | seed_for_sample "$1" json
    head -c 100 "$2" | "$1-xml" | seed_for_sample "$1" cut-xml
    head -c 100 "$2" | "$1-json" --whole | seed_for_sample "$1" cut-json
}

seed_profile() {
    for track in 1 100; do
        "$1-accum" --track $track --save - -o /dev/null "$2" | seed_for_sample "$1" track-$track
    done
}

# Stores each block of the pages that is a file whose name ends in $1.
seed_from_pages() {
    find "$SOURCE/doc" "$SOURCE/tests/cases" -name '*.md' -exec awk -v start="^\`\`\`.* file=.*[.]$1\$" \
        '/^```/ { close(out); out = $0 ~ start ? "seeds/block-" NR : ""; next } out { print > out }' {} +
}

seed() {
    case $1 in
    compiler) cp --backup=numbered "$SOURCE"/samples/*/*.pads "$SOURCE"/padsc/std/*.pads seeds && seed_from_pages pads ;;
    copybook) cp "$SOURCE"/samples/*/*.cpy seeds && seed_from_pages cpy ;;
    *) each_sample "seed_$1" ;;
    esac
    for finding in "$SOURCE/tests/fuzz/findings/$1"/*; do
        name=${finding##*/}
        case $1 in
        compiler | copybook) cp "$finding" "seeds/finding-$name" ;;
        *) seed_for_sample "${name%%.*}" "finding-${name#*.}" <"$finding" ;;
        esac
    done
}

ulimit -s 262144 # padsc's passes expect a deep stack
for target; do (
    rm -rf "$target.work/seeds"
    mkdir -p "$target.work/seeds" "$target.work/corpus"
    cd "$target.work"
    seed "$target"
    if [ "$seconds" = 0 ]; then work=(-runs=0 seeds); else work=(-max_total_time="$seconds" corpus seeds); fi
    "../$target" -close_fd_mask=3 -timeout=30 -max_len=8192 "${work[@]}" </dev/null 2>log ||
        { tail -n 60 log && exit 1; }
    echo "$target: $(tail -n 1 log)"
) done
