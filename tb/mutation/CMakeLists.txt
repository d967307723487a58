# Faults planted in the RTL by Yosys, all in one build. docs/signoff.md has the method.
ht1621_add_suite(signoff table.c LABELS signoff)

find_program(YOSYS_EXECUTABLE yosys)
find_program(ABC_EXECUTABLE yosys-abc)
if(NOT TARGET ht1621cosim OR NOT YOSYS_EXECUTABLE OR NOT ABC_EXECUTABLE)
    ht1621_without("the mutation tests" "yosys, verilator and libsystemc-dev")
    return()
endif()

set(mutant_count 300)
include(${PROJECT_SOURCE_DIR}/rtl_ref/sources.cmake)
add_custom_command(
    OUTPUT mutants.v mutants.ys design.il
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/plant.sh ${CMAKE_CURRENT_BINARY_DIR} ${mutant_count}
    DEPENDS plant.sh ${HT1621_RTL_SOURCES}
    COMMENT "Planting ${mutant_count} faults in the reference RTL"
    VERBATIM)

ht1621_add_device(mutant SOURCES ${CMAKE_CURRENT_BINARY_DIR}/mutants.v SEGMENTS 64 COMMONS 16
    ADAPTER mutant_device.cpp OPTIMISE -O1 VERILATOR_ARGS -Wno-lint -Wno-UNOPTFLAT -Wno-MULTIDRIVEN)
target_compile_definitions(ht1621_device_mutant PRIVATE MUTANT_COUNT=${mutant_count})
ht1621_add_cosim(cosim_mutants DEVICES mutant)

add_executable(datasheet_mutants datasheet_mutants.cpp explain.cpp)
ht1621_own_code(datasheet_mutants)
target_compile_options(datasheet_mutants PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(datasheet_mutants PRIVATE ht1621_device_mutant ht1621_conformance)

add_test(NAME mutation.sample
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh --every 10 ${PROJECT_BINARY_DIR})
add_test(NAME mutation.datasheet
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh --datasheet --every 60 ${PROJECT_BINARY_DIR})
set_tests_properties(mutation.sample mutation.datasheet PROPERTIES LABELS "mutation;signoff")
