#!/usr/bin/env bash
# Runs the linters on all code, tests too. It needs the build that ./test.sh leaves.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tb/scripts/build.sh
source "$root/tb/scripts/build.sh"
cd "$root"

# sources PATTERN...: those files, one a line.
sources() {
    local pattern
    for pattern in "$@"; do
        find include models sim rtl_ref tb docs -name "$pattern" -not -path '*/seeds/*'
    done | sort
}

# tidy [COMPILER OPTION...] < FILES: with no options, each file gets those that the build gave it.
tidy() {
    xargs -r -P "$jobs" -I{} clang-tidy --quiet -p build --extra-arg=-Wno-unknown-warning-option {} \
        ${1:+--} "$@" 2> >(grep -v 'warnings\? generated' >&2)
}

install_packages "${PACKAGES_TO_LINT[@]}"

echo "clang-format"
sources '*.c' '*.h' '*.cpp' '*.ino' | xargs clang-format --dry-run -Werror

echo "shellcheck"
sources '*.sh' | xargs shellcheck -x run.sh test.sh .ci/run

echo "mypy and flake8"
sources '*.py' | xargs mypy --strict --cache-dir=build/mypy
sources '*.py' | xargs flake8 --max-line-length=100

echo "verilator --lint-only"
tb/scripts/lint_hdl.sh

echo "clang-tidy"
for_avr='^(docs/examples/avr/|tb/unit/sources/avr/programs/|tb/bench/firmware/|tb/package/on_avr)'
sources '*.c' | grep -E "$for_avr" | tidy --target=avr -mmcu=atmega328p -DF_CPU=16000000 -Os \
    -isystem /usr/lib/avr/include -Iinclude -Idocs/examples/avr
sources '*.c' '*.cpp' | grep -vE "$for_avr" | tidy
