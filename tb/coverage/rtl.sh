#!/usr/bin/env bash
# Verilator's line and toggle coverage of the RTL, from random lockstep. Fails below 100%.
#
# Usage: rtl.sh BUILD_FOLDER      (it leaves tb/coverage/rtl-coverage.dat there)
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cd "${1:?usage: rtl.sh BUILD_FOLDER}/tb/coverage"
rm -f rtl-coverage.dat
./cosim_covered --random --seed 1-20 --cycles 50000

# A record is "C '<1>key<2>value<1>key<2>value...' count". Verilator counts a change in either
# direction, so a bit has gone both ways once it has two.
awk -F '\001' '/^C / {
    for (i = 2; i <= NF; i++) {
        split($i, pair, "\002")
        field[pair[1]] = pair[2]
    }
    count = $NF
    sub(/.* /, "", count)
    sub(/.*\//, "", field["f"])
    if (field["page"] ~ /^v_toggle/)
        printf "rtl_toggles\t%s %s\t%d\n", field["f"], field["o"], (count + 0 >= 2)
    else
        printf "rtl_lines\t%s:%s %s\t%d\n", field["f"], field["l"], field["o"], (count + 0 >= 1)
}' rtl-coverage.dat >rtl-points.txt
awk -f "$here/judge.awk" "$here/rtl.waivers" rtl-points.txt
