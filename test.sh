#!/usr/bin/env bash
# ./test.sh [CTEST OPTION...]              installs what is missing, builds, and runs every test
# ./test.sh --sanitize [CTEST OPTION...]   builds with clang, ASan and UBSan, and also fuzzes briefly
#
# HT1621_CAPTURES may name a folder of real captures; tests that need one are skipped without it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tb/scripts/build.sh
source "$root/tb/scripts/build.sh"

build=$root/build
options=()
if [[ ${1:-} == --sanitize ]]; then
    shift
    build=$root/build-sanitize
    options=(-DHT1621_SANITIZE=ON -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
        -DCMAKE_BUILD_TYPE=RelWithDebInfo)
    export ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1
fi
if is_debian_12; then
    # Every package is there, so a test that could not be built is a fault, as is a warning.
    options+=(-DHT1621_REQUIRE_ALL=ON -DHT1621_WERROR=ON)
fi
if [[ -n ${HT1621_CAPTURES:-} ]]; then
    options+=("-DHT1621_CAPTURES=$(cd "$HT1621_CAPTURES" && pwd)")
fi

install_packages "${PACKAGES_TO_TEST[@]}"
configure "$build" "${options[@]}"
cmake --build "$build" -j "$jobs"
ctest --test-dir "$build" -j "$jobs" --output-on-failure --no-tests=error "$@"
