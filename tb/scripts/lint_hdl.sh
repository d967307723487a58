#!/usr/bin/env bash
# Verilator's lint, with every warning on, for each Verilog and SystemVerilog file.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

lint() {
    verilator --lint-only -Wall "$@" || {
        echo "in: $*" >&2
        exit 1
    }
}

lint -F rtl_ref/ht1621.f
lint -F rtl_ref/ht1621.f -GNumSeg=64 -GNumCom=16
lint -F rtl_ref/ht1621.f -F rtl_ref/ice40/ht1621_ice40.f

# The rest, each as a top of its own, with what it instantiates.
find sim tb docs -name '*.v' -o -name '*.sv' | sort | while read -r file; do
    top=$(sed -n 's/^module \([a-z0-9_]*\).*/\1/p' "$file" | head -n 1)
    more=()
    case $file in
    */bench.v | */probe.v) more=(sim/adapters/hdl/ht1621_model_dpi.sv) ;;
    *_vpi.v | tb/formal/*) more=(--bbox-sys) ;;
    esac
    lint tb/scripts/lint_hdl.vlt --timing --timescale 1ns/1ps --top-module "$top" \
        -y "$(dirname "$file")" -y rtl_ref -y rtl_ref/ice40 rtl_ref/ht1621_pkg.sv "$file" "${more[@]}"
done
