#!/usr/bin/env bash
# Builds the iCE40 bitstream, checks its timing, and simulates what the bitstream holds at its pads.
#
# Usage: build.sh WORK_DIR     The bitstream is WORK_DIR/ht1621_ice40.bin, beside the tools' logs.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
rtl=$here/../../rtl_ref
work=${1:?usage: build.sh WORK_DIR}
top=ht1621_ice40
pins=$rtl/ice40/$top.pcf
# Half a period of 12 MHz is 41 ns. The rest is left for the clock networks, which nextpnr leaves
# out of a path between two clocks.
longest_crossing_ns=20

mapfile -t core <"$rtl/ht1621.f"
mapfile -t shell <"$rtl/ice40/$top.f"
mkdir -p "$work"
cd "$work"
rm -f "$top.bin"

yosys -q -l yosys.log -w 'limited support for tri-state' -f 'verilog -sv' \
    -p "hierarchy -top $top; proc; select -assert-none t:\$*latch*
        synth_ice40 -top $top -json $top.json" \
    "${core[@]/#/$rtl/}" "${shell[@]/#/$rtl/ice40/}"
nextpnr-ice40 -q -l nextpnr.log --hx1k --package tq144 --freq 12 --seed 1 \
    --json "$top.json" --pcf "$pins" --asc "$top.asc"
icepack "$top.asc" "$top.bin"

# nextpnr reports timing twice; only the report after routing counts.
sed -n '/Routing complete/,$p' nextpnr.log >timing.log

# mhz CLOCK: its highest rate. Fails if nextpnr found no such clock.
mhz() {
    sed -n "s/.*Max frequency for clock *'$1[^']*': \([0-9]*\).*/\1/p" timing.log | grep .
}

mhz_clk=$(mhz system_clk)
mhz_wr=$(mhz wr_n)
mhz_rd=$(mhz rd_n)
mhz_board=$(mhz clk_12mhz)
cells=$(sed -n 's|.*ICESTORM_LC: *\([0-9]*\)/ *\([0-9]*\).*|logic_cells=\1 of=\2|p' nextpnr.log | grep .)
crossing=$(sed -n 's/.*Max delay .*: \([0-9.]*\) ns/\1/p' timing.log | sort -n | tail -n 1 | grep .)
if ((${crossing%.*} >= longest_crossing_ns)); then
    echo "$PWD/timing.log: a path between clocks takes $crossing ns; it must be under $longest_crossing_ns" >&2
    exit 1
fi

iceunpack "$top.bin" unpacked.asc
sed 's/ -pullup yes//' "$pins" >plain.pcf # icebox_vlog knows no options in a pin file
icebox_vlog -c -s -n "$top" -p plain.pcf unpacked.asc >unpacked.v
iverilog -g2012 -Wno-timescale -o pads.vvp "$here/pads_tb.sv" unpacked.v
vvp -N pads.vvp

echo "SIGNOFF synthesis device=ice40hx1k $cells mhz_clk=$mhz_clk mhz_wr=$mhz_wr mhz_rd=$mhz_rd" \
    "mhz_board=$mhz_board crossing_ns=$crossing"
