#!/usr/bin/env bash
# fuzz.sh BUILD TARGET [LIBFUZZER OPTION...]: fuzzes one target, starting from its seeds.
# What it finds is left in BUILD/tb/fuzz.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$1/tb/fuzz
target=$2
shift 2

longest=8192
[[ $target != elf ]] || longest=32768 # to keep the seeds' debugging information
corpus=$(mktemp -d)
trap 'rm -rf "$corpus"' EXIT
seeds=()
for folder in "$here/seeds/$target" "$work/seeds/$target"; do
    if [[ -d $folder ]]; then
        seeds+=("$folder")
    fi
done
"$work/fuzz_$target" -timeout=20 -max_len="$longest" -verbosity=0 -print_final_stats=1 \
    -artifact_prefix="$work/$target-" "$@" "$corpus" "${seeds[@]}"
