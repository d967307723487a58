#!/usr/bin/env bash
# Plants faults in the reference RTL with Yosys's mutate. The number in mutant_i switches one of them
# on, and 0 none. The design is the 64 x 16 one, which holds the logic of every part.
#
# Usage: plant.sh FOLDER COUNT
# Leaves design.il (no faults), mutants.ys (line N plants mutant N) and mutants.v in the folder.
set -euo pipefail

rtl=$(cd "$(dirname "$0")/../../rtl_ref" && pwd)
folder=$(cd "${1:?usage: plant.sh FOLDER COUNT}" && pwd)
count=${2:?usage: plant.sh FOLDER COUNT}

# From here cells' names hold no path, so the seed picks the same cells in every checkout.
cd "$rtl"
yosys -q -b rtlil -o "$folder/design.il" -p "
    read_verilog -sv $(tr '\n' ' ' <ht1621.f)
    chparam -set NumSeg 64 -set NumCom 16 ht1621
    hierarchy -top ht1621; rename -top ht1621
    proc; flatten; opt -nodffe -nosdff -fine; wreduce; opt -nodffe -nosdff -purge"

cd "$folder"
yosys -q design.il -p "mutate -list $count -seed 1621 -ctrl mutant_i 16 1 -o mutants.ys"
yosys -q design.il -p "
    script mutants.ys
    splitnets -driver; opt_clean -purge; rename -hide
    write_verilog -noattr mutants.v"

# As an input, the number would make a simulator work out all the logic again at every step.
# shellcheck disable=SC2016 # the dollar signs are Verilog's
sed -i -E -e 's/, mutant_i\);/);/; /^  input .* mutant_i;/d' \
    -e 's/^  wire (.*) mutant_i;/  reg \1 mutant_i;\n  initial if (!$value$plusargs("mutant=%d", mutant_i)) mutant_i = 0;/' mutants.v
