ht1621_add_cosim(cosim_faulty DEVICES rtl-32x4 SOURCES faulty_device.cpp)
ht1621_add_suite(cosim files.c mismatches.c random.c DEPENDS ht1621cosim cosim_faulty LABELS cosim)

# The regression: 20 million cycles over every part, which must also reach every functional bin.
# The sanitizers need every kind of stimulus, but not so much of it.
if(HT1621_SANITIZE)
    add_test(NAME cosim.regression COMMAND ht1621cosim --random --seed 1 --cycles 2000000)
else()
    add_test(NAME cosim.regression COMMAND ht1621cosim --random --directed --cycles 20000000 --coverage)
endif()
add_test(NAME cosim.small_parts_on_large_rtl
    COMMAND ht1621cosim --random --seed 2 --cycles 1000000 --device rtl-64x16)
set_tests_properties(cosim.regression cosim.small_parts_on_large_rtl PROPERTIES LABELS cosim)

set(HT1621_SEEDS "" CACHE STRING "More lockstep tests, one for each seed range, such as 1-50;51-100")
foreach(seeds ${HT1621_SEEDS})
    add_test(NAME cosim.seeds.${seeds} COMMAND ht1621cosim --random --seed ${seeds} --cycles 10000000
        --mismatch-vcd mismatch-${seeds}.vcd)
    set_tests_properties(cosim.seeds.${seeds} PROPERTIES LABELS "cosim;seeds" TIMEOUT 0)
endforeach()

# What synthesis made of the 32 x 4 RTL.
if(TARGET ht1621_netlist)
    set(netlist ${PROJECT_BINARY_DIR}/tb/fpga/ht1621_netlist.v)
    set_source_files_properties(${netlist} PROPERTIES GENERATED ON)
    ht1621_add_device(netlist SOURCES ${netlist} DEPENDS ht1621_netlist OPTIMISE -O1)
    ht1621_add_cosim(cosim_netlist DEVICES netlist)
    add_test(NAME cosim.netlist COMMAND cosim_netlist --random --seed 1-4 --cycles 500000)
    set_tests_properties(cosim.netlist PROPERTIES LABELS cosim)
endif()
