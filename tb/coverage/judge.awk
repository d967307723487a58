# Judges coverage points against a file of waivers.
#     awk -f judge.awk WAIVERS POINTS
#
# A point is a line of KIND, NAME and 1 or 0 for reached, with tabs between. A waiver is a regular
# expression for whole names, under a comment that gives its reason. The status is 1 if a point is
# neither reached nor waived, or if a waiver has no reason, matches nothing or matches a point that
# was reached.
BEGIN { FS = "\t" }

function complain(text) {
    print text
    failed = 1
}

FILENAME == ARGV[1] {
    if (/^#/) {
        has_reason = 1
    } else if (/^$/) {
        has_reason = 0
    } else {
        pattern[++waivers] = "^(" $0 ")$"
        place[waivers] = FILENAME ":" FNR
        if (!has_reason)
            complain(place[waivers] ": this waiver has no reason; write one in a comment above it")
    }
    next
}

{
    if (!total[$1]++)
        kinds[++kind_count] = $1
    for (w = 1; w <= waivers && $2 !~ pattern[w]; w++)
        continue
    if (w > waivers && !$3)
        complain("not reached: " $1 " " $2)
    if (w <= waivers && $3)
        complain(place[w] ": stale waiver, since " $2 " was reached; narrow it or remove it")
    used[w] = 1
    reached[$1] += $3
    waived[$1] += w <= waivers && !$3
}

END {
    for (w = 1; w <= waivers; w++) {
        if (!used[w])
            complain(place[w] ": stale waiver, since it matches nothing; remove it")
    }
    if (!kind_count)
        complain("no coverage points were recorded")
    for (k = 1; k <= kind_count; k++) {
        kind = kinds[k]
        printf "SIGNOFF %s reached=%d waived=%d total=%d\n", kind, reached[kind], waived[kind], total[kind]
    }
    exit failed
}
