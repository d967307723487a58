#!/usr/bin/env bash
# ./run.sh             installs what is missing, builds, and runs an example in lockstep with the RTL
# ./run.sh ARGUMENTS   the same set-up, then ht1621sim ARGUMENTS; "run" may be left out
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tb/scripts/build.sh
source "$root/tb/scripts/build.sh"

build=$root/build
install_packages "${PACKAGES_TO_RUN[@]}"
[[ -x $build/bin/ht1621sim ]] || echo "Building in $build ..." >&2
quietly configure "$build" -DHT1621_REQUIRE_ALL=OFF
quietly cmake --build "$build" -j "$jobs" --target ht1621sim

if (($#)); then
    case $1 in
    run | sweep | chips | explain | help | -h | --help | --version) ;;
    *) set -- run "$@" ;;
    esac
    exec "$build/bin/ht1621sim" "$@"
fi

[[ -x $build/bin/ht1621cosim ]] || echo "Compiling the RTL with Verilator ..." >&2
if ! quietly cmake --build "$build" -j "$jobs" --target ht1621cosim; then
    echo "Lockstep needs Verilator and SystemC. Without them: ./run.sh docs/examples/hello.scn" >&2
    exit 2
fi
cd "$root"
build/bin/ht1621cosim docs/examples/hello.scn --log --vcd build/hello.vcd
echo
echo "The waveform is $build/hello.vcd. To look at it (Debian's package is gtkwave):"
printf '    gtkwave %q\n' "$build/hello.gtkw"
