#!/bin/bash
# Makes docs/images/gtkwave.png: docs/examples/waveform.c, as GTKWave opens it.
# Usage: tb/scripts/gtkwave-picture.sh [BUILD_FOLDER [PICTURE]]
set -euo pipefail

source=$(realpath "$(dirname "$0")/../..")
build=$(realpath "${1:-$source/build}")
PICTURE=$(realpath "${2:-$source/docs/images/gtkwave.png}")
export PICTURE

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$build/tb/unit/outputs/waveform/waveform_example"
cat >grab.tcl <<'TCL'
gtkwave::/File/Grab_To_File $env(PICTURE)
gtkwave::/File/Quit
TCL
xvfb-run -a -s "-screen 0 1600x1000x24" gtkwave -S grab.tcl -a waveform.gtkw waveform.vcd
