# shellcheck shell=bash
# What run.sh, test.sh and the lint share. Set root to the checkout before sourcing it.
# shellcheck disable=SC2154

# shellcheck source=tb/scripts/packages.sh
source "$root/tb/scripts/packages.sh"

# shellcheck disable=SC2034 # for the scripts that source this file
jobs=$(getconf _NPROCESSORS_ONLN)

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    return 2
}
