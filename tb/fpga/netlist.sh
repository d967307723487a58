#!/usr/bin/env bash
# Synthesises the core for the iCE40 and writes it as one Verilog module, ht1621, with the RTL's
# ports. Yosys's models of the iCE40 cells are folded in, so any simulator can compile it alone.
#
# Usage: netlist.sh OUTPUT.v [SEGS COMMONS]
set -euo pipefail

rtl=$(cd "$(dirname "$0")/../../rtl_ref" && pwd)
output=${1:?usage: netlist.sh OUTPUT.v [SEGS COMMONS]}
mapfile -t core <"$rtl/ht1621.f"
trap 'rm -f "$output.body"' EXIT

yosys -q -w 'limited support for tri-state' -f 'verilog -sv' -b 'verilog -noattr' -o "$output.body" -p "
    chparam -set NumSeg ${2:-32} -set NumCom ${3:-4} ht1621
    synth_ice40 -top ht1621; rename -top ht1621
    read_verilog -overwrite -D NO_ICE40_DEFAULT_ASSIGNMENTS -D EQUIV +/ice40/cells_sim.v
    hierarchy -top ht1621; proc; flatten -wb; splitnets; opt -purge
    rename -hide; check -assert" "${core[@]/#/$rtl/}"

{
    echo '/* verilator lint_off WIDTH */ /* verilator lint_off UNOPTFLAT */'
    cat "$output.body"
} >"$output"
