#!/usr/bin/env bash
# gcov's line and branch coverage of models/, from the model's unit tests. Fails below 100%.
#
# Usage: model.sh BUILD_FOLDER      (it leaves gcov's listing in tb/coverage/model.gcov there)
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cd "${1:?usage: model.sh BUILD_FOLDER}/tb/coverage"
objects=CMakeFiles/ht1621_core_counted.dir
find "$objects" -name '*.gcda' -delete
./model_counted --jobs 1
find "$objects" -name '*.gcno' -exec "$(cat gcov-path.txt)" --stdout --branch-probabilities --branch-counts {} + >model.gcov

# A point is named by the text of its line, so that a waiver outlives edits elsewhere. A function
# in a header has a copy in each file that uses it, and the copies count as one.
awk '
function note(kind, name, count, key) {
    key = kind SUBSEP file SUBSEP line SUBSEP name
    if (!(key in reached))
        order[++points] = key
    reached[key] += count > 0
}
/^ *-: *0:Source:/ { file = $0; sub(/.*[:\/]/, "", file); next }
/^ *([0-9]+\*?|#####): *[0-9]+:/ {
    split($0, part, ":")
    line = part[2] + 0
    text = $0
    sub(/^[^:]*:[^:]*: */, "", text)
    note("model_lines", file ": " text, part[1] + 0)
}
/^branch / { note("model_branches", file ": " text " branch " $2, $3 == "taken" ? $4 + 0 : 0) }
END {
    for (p = 1; p <= points; p++) {
        split(order[p], part, SUBSEP)
        printf "%s\t%s\t%d\n", part[1], part[4], (reached[order[p]] > 0)
    }
}' model.gcov >model-points.txt
awk -f "$here/judge.awk" "$here/model.waivers" model-points.txt
