#!/usr/bin/env bash
# Judges the mutants: each must be caught in lockstep, or be proved equivalent to the reference.
#
# Usage: run.sh [--every N] BUILD_FOLDER      (--every 10 takes mutants 10, 20, 30 and so on)
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tb/mutation/proof.sh
source "$here/proof.sh"

every=1
if [[ ${1:-} == --every && ${2:-} =~ ^[1-9][0-9]*$ ]]; then
    every=$2
    shift 2
fi
if (($# != 1)) || [[ ! -x $1/tb/mutation/cosim_mutants ]]; then
    echo "usage: run.sh [--every N] BUILD_FOLDER, in which the target cosim_mutants is built" >&2
    exit 2
fi
cd "$1/tb/mutation"
work=$(mktemp -d work-XXXXXX)
trap 'rm -rf "$work"' EXIT

describe() {
    sed -E -n "$1{s/.*-mode ([^ ]+) .*-port ([^ ]+) -portbit ([0-9]+)(.*-src ([^ .]+\.sv:[1-9][0-9]*))?.*/\1 on \2[\3] \5/p}" mutants.ys
}

# Usage: lockstep_catches MUTANT SEEDS CYCLES. Leaves the first line of the report in $evidence.
lockstep_catches() {
    local status=0
    ./cosim_mutants --random --device "mutant:$1" --seed "$2" --cycles "$3" \
        --mismatch-vcd "$work/mismatch.vcd" >/dev/null 2>"$work/report" || status=$?
    if ((status > 1)); then
        cat "$work/report" >&2
        exit 2
    fi
    evidence=$(head -n 1 "$work/report")
    ((status == 1))
}

proof_holds() {
    evidence="by induction over $2"
    proves "$work/miter.aig" "$1" "$2"
}

# Usage: sift VERDICT TEST ARGUMENT... Gives the verdict to each open mutant that passes the test.
sift() {
    local verdict=$1 test=$2 mutant rest=()
    shift 2
    for mutant in "${open[@]}"; do
        if "$test" "$mutant" "$@"; then
            echo "mutant $mutant, $(describe "$mutant"): $verdict, $evidence"
            if [[ $verdict == caught ]]; then caught+=("$mutant"); else equivalent+=("$mutant"); fi
        else
            rest+=("$mutant")
        fi
    done
    open=("${rest[@]}")
}

planted=$(wc -l <mutants.ys)
mapfile -t open < <(seq "$every" "$every" "$planted")
total=${#open[@]} caught=() equivalent=()

# Usage: simulate SEEDS CYCLES
# A catch means nothing unless the same run passes with no fault switched on.
simulate() {
    local before=${#caught[@]}
    sift caught lockstep_catches "$@"
    if ((${#caught[@]} > before)) && lockstep_catches 0 "$@"; then
        give_up "With no mutant switched on: $evidence"
    fi
}

# Usage: prove METHOD
# Nor does a proof, unless it fails for a mutant that is known to differ.
prove() {
    local before=${#equivalent[@]}
    ((${#caught[@]})) || give_up "No mutant was caught"
    ((${#open[@]})) || return 0
    [[ -f $work/miter.aig ]] || build_miter "$work/miter.aig" "${open[@]}" "${caught[0]}"
    sift equivalent proof_holds "$1"
    if ((${#equivalent[@]} > before)) && proof_holds "${caught[0]}" "$1"; then
        give_up "Mutant ${caught[0]} was both caught and proved equivalent"
    fi
}

give_up() {
    echo "$1"
    exit 1
}

# From the cheapest to the dearest.
simulate 1-3 100000
prove registers
simulate 4-9 400000
prove signals
simulate 1 20000000

for mutant in "${open[@]}"; do
    echo "mutant $mutant, $(describe "$mutant"): SURVIVED; strengthen tb/cosim/stimulus.cpp"
done
echo "SIGNOFF mutants planted=$planted judged=$total caught=${#caught[@]} equivalent=${#equivalent[@]}"
((${#open[@]} == 0))
