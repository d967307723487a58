#!/usr/bin/env bash
# check.sh ROOT: prints whatever below ROOT breaks the rules of docs/architecture.md, and fails if
# anything does.
set -euo pipefail
cd "$1"

mapfile -t files < <(find models sim -name '*.[ch]' -o -name '*.[ch]pp' | sort)

# shellcheck disable=SC2016 # this is awk
rules='
function fault(what) {
    print FILENAME ":" FNR ": " what > "/dev/stderr"
    failed = 1
}
function folder_of(path) {
    return sub(/\/[^\/]*$/, "", path) ? path : ""
}
function wing_of(path) {
    sub(/\/.*/, "", path)
    return path
}
BEGIN {
    uses["models"] = ""
    uses["library"] = "library"
    uses["run"] = "run library"
    uses["sources"] = "sources run library"
    uses["outputs"] = "outputs run library"
    uses["adapters"] = "adapters run library"
    uses["program"] = "program sources outputs adapters run library"
}
FNR == 1 {
    path = FILENAME
    sub(/^sim\//, "", path)
    wing = wing_of(path)
    may_call_system = path ~ /^library\/system\/[a-z]+\//
    if (!(wing in uses))
        fault("it is in none of the wings")
}
/^ *# *include *"/ {
    split($0, parts, "\"")
    if (parts[2] ~ /\.\./)
        fault("name the header from sim/")
    else if (parts[2] ~ /\// && index(" " uses[wing] " ", " " wing_of(parts[2]) " ") == 0)
        fault(wing " may not use " wing_of(parts[2]))
    else if (parts[2] ~ /\//)
        print folder_of(path), folder_of(parts[2])
}
may_call_system { next }
/^ *# *include *<(sys\/|(unistd|fcntl|poll|pthread|threads|signal|time|dlfcn|dirent|spawn|strings|termios|windows|io)\.h)/ ||
/(^|[^a-z_])(fopen|freopen|tmpfile|rename|remove|system)\([^)]/ {
    fault("only library/system may call the operating system")
}
/^ *# *(el)?if.*(_WIN|_MSC_|__MINGW|__CYGWIN|__linux|__APPLE|__MACH|__unix|__wasi|__wasm|__EMSCRIPTEN|BSD|_POSIX)/ {
    fault("only library/system may ask which system this is")
}
END { exit failed }
'

# tsort fails on a circle, and names its folders.
awk "$rules" "${files[@]}" | tsort >/dev/null
