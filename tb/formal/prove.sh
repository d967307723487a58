#!/usr/bin/env bash
# Proves the properties of ht1621_properties.sv by induction at both sizes of the RTL. Then plants a
# fault for each, and requires a trace from reset that breaks that property.
#
# Usage: prove.sh WORK_DIR     Logs, and a VCD of each trace, are left there.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
rtl=$here/../../rtl_ref
work=${1:?usage: prove.sh WORK_DIR}
mkdir -p "$work"
cd "$work"

properties=(data_released one_com buzzer_apart irq_masked ram_stable flag_sticks)
sizes=(32x4 64x16)
induction_steps=4
trace_steps=48

# Copies the design into directory $1, where a fault may be planted and no path has a space.
copy_design() {
    mkdir -p "$1"
    cp "$rtl"/*.sv "$rtl/ht1621.f" "$here"/*.sv "$1"
}

# run_sat DIR SIZE PRUNE SAT_OPTIONS: PRUNE is a Yosys command that drops assertions.
run_sat() {
    (cd "$1" && yosys -q -l yosys.log -p "
        read_verilog -sv $(xargs <ht1621.f)
        read_verilog -sv -formal ht1621_bus_monitor.sv ht1621_properties.sv
        chparam -set NumSeg ${2%x*} -set NumCom ${2#*x} ht1621_properties
        hierarchy -top ht1621_properties; proc; flatten
        select -assert-count ${#properties[@]} t:\$assert c:lemma_* %d
        $3
        opt_expr; opt_clean; check -assert; clk2fflogic; opt -fast -keepdc
        sat -prove-asserts -set-assumes -show-inputs -dump_vcd trace.vcd $4")
}

# replace FILE OLD NEW
replace() {
    local text
    text=$(<"$1")
    if [[ $text != *"$2"* ]]; then
        echo "$1: no '$2' to plant a fault in; update plant_fault in $0" >&2
        exit 2
    fi
    printf '%s\n' "${text/"$2"/"$3"}" >"$1"
}

# A real time-out is 2,048 steps away, too far for a search. This breaks no property by itself.
hasten_watchdog() {
    replace "$1/ht1621_timer.sv" 'overflow && &wdt_count' 'tick_i'
}

# plant_fault PROPERTY DIR: prints what the fault is.
plant_fault() {
    case $1 in
    data_released)
        echo "CS does not reset the token that releases DATA"
        replace "$2/ht1621_serial.sv" 'negedge wr_ni or negedge frame_rst_n' 'negedge wr_ni or negedge rst_ni'
        replace "$2/ht1621_serial.sv" 'if (!frame_rst_n) release_token_q' 'if (!rst_ni) release_token_q'
        ;;
    one_com)
        echo "the COM decoder misses a bit"
        replace "$2/ht1621_lcd.sv" "com_index_q == ComWidth'(c)" "com_index_q == ComWidth'(c % 2)"
        ;;
    buzzer_apart)
        echo "/BZ always takes the 2 kHz wave"
        replace "$2/ht1621_tone.sv" 'sounding && !wave' 'sounding && !wave_2k_i'
        ;;
    irq_masked)
        echo "IRQ DIS does not mask the watchdog"
        hasten_watchdog "$2"
        replace "$2/ht1621_timer.sv" 'irq_en_i && pending' '(irq_en_i || irq_source_i[1]) && pending'
        ;;
    ram_stable)
        echo "a nibble is stored at its third bit too"
        replace "$2/ht1621_serial.sv" 'StWrite && last_bit' 'StWrite && bit_count_q[1]'
        ;;
    flag_sticks)
        echo "CLR TIMER clears the watchdog"
        hasten_watchdog "$2"
        replace "$2/ht1621_command.sv" 'known_clear && clr_wdt' 'known_clear && (clr_wdt || clr_timer)'
        ;;
    esac
}

proved=0
for size in "${sizes[@]}"; do
    copy_design "proof-$size"
    run_sat "proof-$size" "$size" "" "-tempinduct -maxsteps $induction_steps"
    if grep -q 'Induction step proven: SUCCESS' "proof-$size/yosys.log"; then
        echo "proved at $size: ${properties[*]}"
        proved=$((proved + ${#properties[@]}))
    else
        echo "NOT PROVED at $size; see yosys.log and trace.vcd in $PWD/proof-$size"
    fi
done

# The search for a trace has less to try if reset comes once and WR runs as fast as it can.
steady_frame=
for ((step = 2; step <= trace_steps; step++)); do
    steady_frame+=" -set-at $step rst_ni 1 -set-at $step wr_ni $((step % 2))"
    ((step == trace_steps)) || steady_frame+=" -set-at $step cs_ni 0"
done

caught=0
for property in "${properties[@]}"; do
    copy_design "fault-$property"
    fault=$(set -e; plant_fault "$property" "fault-$property")
    run_sat "fault-$property" "${sizes[0]}" "chformal -remove t:\$assert c:$property %d" \
        "-seq $trace_steps $steady_frame"
    if grep -q 'model found: FAIL' "fault-$property/yosys.log"; then
        echo "$property fails, as it must, when $fault"
        caught=$((caught + 1))
    else
        echo "NOT CAUGHT by $property: $fault; see $PWD/fault-$property/yosys.log"
    fi
done

proofs=$((${#properties[@]} * ${#sizes[@]}))
echo "SIGNOFF proofs proved=$proved total=$proofs faults_caught=$caught faults=${#properties[@]}"
((proved == proofs && caught == ${#properties[@]}))
