# shellcheck shell=bash
# The Debian 12 packages that the project needs, and a function that installs the missing ones.
# shellcheck disable=SC2034 # the scripts that source this file use the lists

# For ht1621sim and ht1621cosim, with every feature.
PACKAGES_TO_RUN=(
    gcc g++ libc6-dev make ninja-build cmake pkg-config
    verilator libsystemc-dev
    libjansson-dev
    libcairo2-dev fonts-dejavu-core
    libzip-dev
    zlib1g-dev
    libsimavr-dev libelf-dev libdw-dev
    arduino-builder arduino-core-avr gcc-avr avr-libc
)

PACKAGES_TO_TEST=(
    "${PACKAGES_TO_RUN[@]}"
    libcriterion-dev jq libxml2-utils
    gtkwave xvfb xauth sigrok-cli
    chromium chromium-sandbox
    iverilog
    yosys nextpnr-ice40 fpga-icestorm
    clang libclang-rt-14-dev
    git file dpkg-dev python3
)

PACKAGES_TO_LINT=(clang-format clang-tidy shellcheck mypy flake8)

is_debian_12() {
    # shellcheck disable=SC1091
    [[ -r /etc/os-release && $(. /etc/os-release && echo "${ID:-} ${VERSION_ID:-}") == "debian 12" ]]
}

# Installs those of the given packages that are missing. Elsewhere than on Debian 12 it lists them.
install_packages() {
    if ! is_debian_12; then
        echo "This is not Debian 12, so nothing is installed. If something is missing, install your"
        echo "system's equivalents of: $*"
        return
    fi >&2

    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and there is no sudo. As root, run:" >&2
            echo "    apt-get install ${missing[*]}" >&2
            return 2
        fi
        as_root=(sudo)
    fi
    {
        echo "Installing ${missing[*]}"
        "${as_root[@]}" apt-get update -qq
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"
    } >&2 </dev/null
}
