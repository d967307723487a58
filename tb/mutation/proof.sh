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
# Usage: proves AIG MUTANT registers|signals PARTS DATASHEET (the last two are the miter's inputs)
proves() {
    local bit tie="cof datasheet_i $5; " method='lcorr; pdr -F 3'
    for bit in {0..15}; do
        tie+="cof mutant_i[$bit] $(($2 >> bit & 1)); cof parts_i[$bit] $(($4 >> bit & 1)); "
    done
    [[ $3 == registers ]] || method='lcorr; scorr; pdr -F 12'
    [[ $(yosys-abc -c "read $1; logic; $tie strash; cycle -F 1; zero; $method") == *"Property proved"* ]]
}

# A fault may change how a counter holds its count and nothing else, which neither method can merge.
# So this keeps only the straps and the registers that the faulty line feeds. Every other register
# becomes a free input of both sides, and what goes into it must be the same on both.
#
# Usage: proves_locally AIG MUTANT
proves_locally() {
    local fault lines
    fault=$(sed -E -n "$2s/-ctrl [^ ]+ [0-9]+ [0-9]+ //p" mutants.ys)
    lines=$(grep -oP -- '-src \Kht1621_\S+' <<<"$fault" | sed 's/.*/a:src=*&* %u/' | tr '\n' ' ')
    cp "$here/flip_flops.techmap" "$1.techmap"
    yosys -q design.il -p "
        select -set near ht1621 ht1621 %d $lines %co1 %coe* %co1 a:src=*ht1621_parts.sv* %u
        submod -name rest t:\$dff t:\$adff %u @near %d
        copy ht1621 reference; $fault; rename ht1621 mutant
        rename -enumerate t:rest; expose -evert t:rest
        techmap -map $1.techmap reference mutant
        miter -equiv -flatten reference mutant miter; hierarchy -top miter; opt_merge; opt_clean -purge
        techmap; setundef -undriven -zero -init; aigmap
        write_aiger -zinit $1" || return
    [[ $(yosys-abc -c "read $1; strash; lcorr; dc2; pdr -F 100") == *"Property proved"* ]]
}
