# shellcheck shell=bash
# Proving with ABC that no sequence of inputs, of any length, shows a mutant at the pins.
# The functions work in the folder that plant.sh filled, and $here is this one.

# Usage: build_miter AIG MUTANT...
build_miter() {
    local aig=$1 mutant
    shift
    for mutant in "$@"; do
        sed -n "${mutant}p" mutants.ys
    done >"$aig.ys"
    # shellcheck disable=SC2154 # the script that sources this one sets here
    cp "$here/flip_flops.techmap" "$aig.techmap"
    yosys -q -f 'verilog -sv -DREFERENCE=reference -DMUTANT=mutant' "$here/miter.sv" -p "
        read_rtlil design.il; copy ht1621 reference
        script $aig.ys; rename ht1621 mutant
        techmap -map $aig.techmap reference mutant
        hierarchy -top miter; proc; flatten; opt_clean -purge
        techmap; setundef -undriven -zero -init; aigmap
        write_aiger -zinit -symbols $aig"
}

# Both methods merge what induction shows the two sides to share: registers, or any signals.
# PDR then looks for an invariant that covers the rest. Limits are counts, not seconds, so that the
# verdict does not depend on the machine.
#
# Usage: proves AIG MUTANT registers|signals
proves() {
    local bit tie='' method='lcorr; pdr -F 3'
    for bit in {0..15}; do
        tie+="cof mutant_i[$bit] $(($2 >> bit & 1)); "
    done
    [[ $3 == registers ]] || method='lcorr; scorr; pdr -F 12'
    [[ $(yosys-abc -c "read $1; logic; $tie strash; cycle -F 1; zero; $method") == *"Property proved"* ]]
}
