#!/usr/bin/env bash
# examples.sh PAGE...: runs what the pages show, from a scratch folder, with the programs on the PATH.
#   - A scenario block must pass.
#   - In an sh block, a command of ours that names a file in docs/examples must pass.
#   - In a console block, the lines after a command must be in its output, in order; ... skips some.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$root/docs" "$scratch"
ln -s "$root"/{include,models} "$scratch"

count=0
fail() {
    echo "$page: $*" >&2
    exit 1
}

run_example() {
    count=$((count + 1))
    (cd "$scratch" && bash -c "$1" 2>&1 </dev/null)
}

is_runnable() {
    [[ $1 =~ ^(ht1621sim|ht1621cosim).*docs/examples/ || $1 == avr-gcc*models/* ]]
}

check_page() {
    local line kind='' scenario='' output=''
    while IFS= read -r line; do
        line=${line/#.\/run.sh /ht1621sim run }
        line=${line/#build\/bin\//}
        if [[ $line == '```'* ]]; then
            if [[ $kind == scenario ]]; then
                printf '%s' "$scenario" >"$scratch/page.scn"
                run_example "ht1621sim run page.scn" >"$scratch/out" || fail "$(<"$scratch/out")"
            fi
            kind=${line#'```'} scenario=''
        elif [[ $kind == scenario ]]; then
            scenario+=$line$'\n'
        elif [[ $kind == sh ]] && is_runnable "$line"; then
            run_example "$line" >"$scratch/out" || fail "$line: $(<"$scratch/out")"
        elif [[ $kind == console && $line == '$ '* ]]; then
            line=${line/#'$ ./run.sh '/'$ ht1621sim run '}
            run_example "${line#'$ '}" >"$scratch/out" || true
            output=$(<"$scratch/out")
        elif [[ $kind == console && $line != ... ]]; then
            [[ $output == *"$line"* ]] || fail "the output lacks: $line"
            output=${output#*"$line"}
        fi
    done <"$page"
}

for page in "$@"; do
    check_page
done
echo "$count examples ran"
