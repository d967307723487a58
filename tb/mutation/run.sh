#!/usr/bin/env bash
# Judges the mutants. Each must be caught in lockstep, or be proved equivalent to the reference.
# With --datasheet it must be caught by datasheet mode, be proved alike on the parts which that mode
# knows, or be shown to touch only an assumption or a phase.
#
# Usage: run.sh [--datasheet] [--every N] BUILD_FOLDER   (--every 10 takes mutants 10, 20 and so on)
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tb/mutation/proof.sh
source "$here/proof.sh"

datasheet=0 program=cosim_mutants every=1
if [[ ${1:-} == --datasheet ]]; then
    datasheet=1 program=datasheet_mutants
    shift
fi
if [[ ${1:-} == --every && ${2:-} =~ ^[1-9][0-9]*$ ]]; then
    every=$2
    shift 2
fi
if (($# != 1)) || [[ ! -x $1/tb/mutation/$program ]]; then
    echo "usage: run.sh [--datasheet] [--every N] BUILD_FOLDER, in which the target $program is built" >&2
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
    case $2 in
    "its own registers") proves_locally "$work/local.aig" "$1" ;;
    "each part")
        local part
        for part in {0..15}; do
            ((parts >> part & 1)) || continue
            proves "$work/miter.aig" "$1" registers $((1 << part)) "$datasheet" || return
        done
        ;;
    *) proves "$work/miter.aig" "$1" "$2" "$parts" "$datasheet" ;;
    esac
}

is_decided() {
    evidence=$(sed -n "s/^$1 //p" "$work/decided")
    [[ $evidence ]]
}

# Usage: sift VERDICT TEST ARGUMENT... Gives the verdict to each open mutant that passes the test.
sift() {
    local verdict=$1 test=$2 mutant rest=()
    shift 2
    for mutant in "${open[@]}"; do
        if "$test" "$mutant" "$@"; then
            echo "mutant $mutant, $(describe "$mutant"): $verdict, $evidence"
            case $verdict in
            caught) caught+=("$mutant") ;;
            equivalent) equivalent+=("$mutant") ;;
            *) explained+=("$mutant") ;;
            esac
        else
            rest+=("$mutant")
        fi
    done
    open=("${rest[@]}")
}

planted=$(wc -l <mutants.ys)
mapfile -t open < <(seq "$every" "$every" "$planted")
total=${#open[@]} caught=() equivalent=() explained=()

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

# Usage: ask_suite VERDICT STAGE
ask_suite() {
    ((${#open[@]})) || return 0
    ./datasheet_mutants "$2" "${open[@]}" >"$work/decided" || exit 2
    sift "$1" is_decided
}

# An explanation means nothing unless it is refused to mutants that break a datasheet's statement.
explain_survivors() {
    ((${#open[@]})) || return 0
    ask_suite "left open" explain
    ./datasheet_mutants explain "${caught[@]:0:3}" >"$work/decided" || exit 2
    [[ ! -s $work/decided ]] || give_up "Both caught and explained: mutant $(<"$work/decided")"
}

give_up() {
    echo "$1"
    exit 1
}

# From the cheapest to the dearest.
if ((datasheet)); then
    parts=$(./datasheet_mutants parts) topic=datasheet_mutants remedy=tb/conformance
    ask_suite caught short
    prove registers
    ask_suite caught quick
    explain_survivors
    prove signals
    prove "its own registers"
    ask_suite caught full
else
    parts=$(((1 << $(grep -c '^ *Part.*=' "$here/../../rtl_ref/ht1621_pkg.sv")) - 1))
    topic=mutants remedy=tb/cosim/stimulus.cpp
    simulate 1-3 100000
    prove registers
    simulate 4-9 400000
    prove signals
    prove "each part"
    prove "its own registers"
    simulate 1 20000000
fi

for mutant in "${open[@]}"; do
    echo "mutant $mutant, $(describe "$mutant"): SURVIVED; strengthen $remedy"
done
echo "SIGNOFF $topic planted=$planted judged=$total caught=${#caught[@]}" \
    "equivalent=${#equivalent[@]} explained=${#explained[@]} unexplained=${#open[@]}"
((${#open[@]} == 0))
