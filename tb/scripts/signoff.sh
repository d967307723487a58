#!/usr/bin/env bash
# Builds and runs every pre-silicon check, then prints the sign-off table. docs/signoff.md explains it.
set -uo pipefail

usage() {
    cat <<'END'
Usage: signoff.sh [--build FOLDER] [--seeds N-M] [--add FILE]... [--jobs N] [--recount]
  --build FOLDER  where to build, and to keep the logs under signoff/ (build)
  --seeds N-M     lockstep seeds to run, of 10 million cycles each, or "none" (1-100).
                  The lockstep row fails with less than 1,000 million cycles in all
  --add FILE      also count what "ht1621cosim --random --json" printed on another machine
  --jobs N        how many things to run at once (the number of processors)
  --recount       run nothing: use the logs of the last run, and the files added now
Exit status: 0 every check passed, 1 one did not, 2 they could not be run.
END
}

refuse() {
    echo "signoff.sh: $1" >&2
    exit 2
}

root=$(cd "$(dirname "$0")/../.." && pwd)
build=$root/build seeds=1-100 jobs=$(nproc) added=() recount=
while (($#)); do
    case $1 in
    --help | -h) usage && exit ;;
    --recount) recount=yes && shift && continue ;;
    --build) build=$(realpath -m "${2:-.}") ;;
    --seeds) seeds=${2:-} ;;
    --jobs) jobs=${2:-} ;;
    --add) added+=("${2:-}") ;;
    *) refuse "there is no option '$1'; see --help" ;;
    esac
    (($# >= 2)) || refuse "$1: its value is missing; see --help"
    shift 2
done
number='[1-9][0-9]{0,8}'
[[ $jobs =~ ^$number$ ]] || refuse "--jobs: '$jobs' is no count; give one such as 2"
[[ $seeds == none || ($seeds =~ ^$number(-$number)?$ && ${seeds%-*} -le ${seeds#*-}) ]] ||
    refuse "--seeds: '$seeds' is no range; give one such as 1-100"
command -v jq >/dev/null || refuse "jq is missing; ./test.sh installs what this needs"
for file in "${added[@]}"; do
    jq -es 'length > 0 and all(.first_seed and .cosim.cycles)' "$file" >/dev/null 2>&1 ||
        refuse "$file: it is not the output of ht1621cosim --random --json"
done
added_results=$(cat /dev/null "${added[@]}")

logs=$build/signoff
least_cycles=1000000000 # what the default seeds give

build_programs() {
    mkdir -p "$logs" || exit 2
    echo "Building in $build" >&2
    {
        cmake -S "$root" -B "$build" &&
            cmake --build "$build" --parallel "$jobs" \
                --target ht1621cosim cosim_covered cosim_mutants datasheet_mutants \
                cosim_netlist model_counted
    } >"$logs/build.log" 2>&1 || refuse "the build failed; see $logs/build.log. ./test.sh installs what it needs"
}

# Usage: check NAME COMMAND... Runs it in the background, into NAME.log and NAME.status.
check() {
    while (($(jobs -rp | wc -l) >= jobs)); do wait -n; done
    echo "Running $1" >&2
    {
        "${@:2}" >"$1.log" 2>&1
        echo $? >"$1.status"
    } &
}

# Usage: lockstep NAME PROGRAM OPTION... As check, and turns the JSON into a SIGNOFF line.
lockstep() {
    "$2" --random --json --mismatch-vcd "$1.vcd" "${@:3}" >"$1.json"
    local status=$?
    sum_up <"$1.json" && return $status
}

# A seed that was run twice on a part repeats itself, so it must not count twice.
sum_up() {
    jq -rs '
        [.[] | .parts[] as $part | range(.first_seed; .last_seed + 1) | [., $part]] as $runs
        | if ($runs | length) != ($runs | unique | length) then error("a seed was run twice") else . end
        | "SIGNOFF lockstep cycles=\(map(.cosim.cycles) | add) comparisons=\(map(.cosim.comparisons) | add)"
          + " mismatches=\(map(.cosim.mismatches) | add) seeds=\($runs | map(.[0]) | unique | length)"
          + " parts=\($runs | map(.[1]) | unique | length) reached=\(.[0].coverage.reached // 0)"
          + " total=\(.[0].coverage.bins // 0)",
          if all(.passed) then empty else error("a run failed") end'
}

all_seeds() {
    local file status=0
    echo "$added_results" >seeds.json
    for file in seed-*.status; do
        [[ -f $file ]] || continue
        [[ $(<"$file") == 0 ]] || { cat "${file%.*}.log" && status=1; }
        cat "${file%.*}.json" >>seeds.json
    done
    [[ $(<seeds.json) ]] && sum_up <seeds.json || return
    if ! jq -es "map(.cosim.cycles) | add >= $least_cycles" seeds.json >/dev/null; then
        echo "Sign-off takes at least $least_cycles cycles of lockstep; run or add more seeds"
        return 1
    fi
    return $status
}

run_checks() {
    rm -f ./*.status ./*.json ./*.vcd
    check mutants "$root/tb/mutation/run.sh" "$build"
    check datasheet "$root/tb/mutation/run.sh" --datasheet "$build"
    check functional lockstep functional "$build/bin/ht1621cosim" --directed --cycles 20000000 --coverage
    check rtl "$root/tb/coverage/rtl.sh" "$build"
    check model "$root/tb/coverage/model.sh" "$build"
    check proofs "$root/tb/formal/prove.sh" "$logs/proofs"
    check synthesis "$root/tb/fpga/build.sh" "$logs/synthesis"
    check netlist lockstep netlist "$build/tb/cosim/tests/cosim_netlist" --directed --cycles 10000000 --coverage
    for seed in $([[ $seeds == none ]] || seq "${seeds%-*}" "${seeds#*-}"); do
        check "seed-$seed" lockstep "seed-$seed" "$build/bin/ht1621cosim" --seed "$seed" --cycles 10000000
    done
    wait
}

[[ $recount ]] || build_programs
[[ ! $recount || -f $logs/seeds.status ]] || refuse "--recount: no run has finished in $logs"
cd "$logs" || exit 2
[[ $recount ]] || run_checks
check seeds all_seeds
wait

# Usage: row TITLE CHECK TOPIC TEXT. Each {key} in the text is a figure of the topic's SIGNOFF line.
failures=0
row() {
    local text=$4 verdict=pass figure figures
    read -ra figures < <(sed -n "s/^SIGNOFF $3 //p" "$2.log")
    for figure in "${figures[@]}"; do
        text=${text//"{${figure%=*}}"/$(sed -E ':a; s/^([0-9]+)([0-9]{3})/\1,\2/; ta' <<<"${figure#*=}")}
    done
    [[ $text != *'{'* ]] || text="no result"
    if [[ $(<"$2.status") != 0 || $text == "no result" ]]; then
        verdict="FAIL: see $logs/$2.log"
        failures=$((failures + 1))
    fi
    echo "| $1 | $text | $verdict |"
}

covered='{reached} of {total} reached, {waived} waived'
echo "| Check | Result | Verdict |"
echo "|---|---|---|"
row "Lockstep" seeds lockstep \
    '{cycles} cycles, {comparisons} comparisons, {mismatches} mismatches; {seeds} seeds, {parts} parts'
row "Lockstep on the netlist" netlist lockstep \
    '{cycles} cycles, {mismatches} mismatches; {parts} parts, {reached} of {total} bins'
row "Functional coverage" functional lockstep '{reached} of {total} bins in {cycles} cycles'
row "RTL lines and branches" rtl rtl_lines "$covered"
row "RTL toggles" rtl rtl_toggles "$covered"
row "C model lines" model model_lines "$covered"
row "C model branches" model model_branches "$covered"
row "Mutants" mutants mutants '{judged} planted: {caught} caught, {equivalent} proved equivalent'
row "Mutants in datasheet mode" datasheet datasheet_mutants \
    '{judged} planted: {caught} caught, {equivalent} proved alike on its parts, {explained} touch an assumption or a phase'
row "Proofs" proofs proofs '{proved} of {total} proved; {faults_caught} of {faults} planted faults break them'
row "Synthesis" synthesis synthesis \
    '{device}: {logic_cells} of {of} logic cells; clock {mhz_clk}, WR {mhz_wr}, RD {mhz_rd} MHz'
((failures == 0))
